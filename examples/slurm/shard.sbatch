#!/bin/sh
#SBATCH --job-name=hypercut
#SBATCH --cpus-per-task=1
folder=$1 count=$2
shift 2
shard=$folder/shard-$SLURM_ARRAY_TASK_ID

# Each shard needs a proof of its own. Of the name given to --proof, only the compression is kept.
named=no
for word; do
	shift
	case $word in
	*.gz | *.xz | *.zst | *.zstd) proof=$shard.proof.${word##*.} ;;
	*) proof=$shard.proof ;;
	esac
	case "$named $word" in
	"yes "*) set -- "$@" "$proof" ;;
	"no --proof="*) set -- "$@" "--proof=$proof" ;;
	*) set -- "$@" "$word" ;;
	esac
	if [ "$word" = --proof ]; then named=yes; else named=no; fi
done

# exec, so that hypercut itself gets Slurm's SIGTERM and saves its best result.
exec hypercut "$@" --shard "$SLURM_ARRAY_TASK_ID/$count" --threads "$SLURM_CPUS_PER_TASK" --output "$shard.json"
