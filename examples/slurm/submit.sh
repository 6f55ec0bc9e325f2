#!/bin/sh
# Runs a hypercut command as a Slurm job array, and then merges the shards.
#
#   submit.sh FOLDER N COMMAND FILE [FLAG...]
#
# The answer lands in FOLDER/merged.json. To rerun some shards, set SHARDS=3,7-9.
# sbatch reads its other settings from variables such as SBATCH_TIMELIMIT.
set -eu
folder=$1 count=$2
shift 2
scripts=$(dirname "$0")
mkdir -p "$folder"

array=$(sbatch --parsable --array="${SHARDS:-1-$count}" --output="$folder/shard-%a.log" \
	"$scripts/shard.sbatch" "$folder" "$count" "$@")
# afterany, because a stopped shard's cuts and bound are still worth merging.
sbatch --dependency="afterany:${array%%;*}" --output="$folder/merge.log" \
	"$scripts/merge.sbatch" "$folder"
