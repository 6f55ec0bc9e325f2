#!/bin/sh
#SBATCH --job-name=hypercut
#SBATCH --cpus-per-task=1
folder=$1 count=$2
shift 2
# exec, so that hypercut itself gets Slurm's SIGTERM and saves its best result.
exec hypercut "$@" --shard "$SLURM_ARRAY_TASK_ID/$count" --threads "$SLURM_CPUS_PER_TASK" \
	--output "$folder/shard-$SLURM_ARRAY_TASK_ID.json"
