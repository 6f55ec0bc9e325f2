#!/bin/sh
#SBATCH --job-name=hypercut-merge
exec hypercut merge "$1"/shard-*.json --output "$1/merged.json"
