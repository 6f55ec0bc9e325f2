#!/bin/sh
# Runs a hypercut command as a Slurm job array, and then merges the shards.
#
#   submit.sh FOLDER N COMMAND FILE [FLAG...]
#
# The answer lands in FOLDER/merged.json, and with --proof each shard writes
# FOLDER/shard-I.proof. To rerun some shards, set SHARDS=3,7-9.
# sbatch reads its other settings from variables such as SBATCH_TIMELIMIT.
set -eu
folder=$1 count=$2
shift 2
scripts=$(dirname "$0")

# A folder holds one job. If new shards failed, an older job's would be merged in their place.
job=$(
	echo "$count"
	for word in "$@"; do
		printf '%s\n' "$word"
		if [ -f "${word#--*=}" ]; then cksum <"${word#--*=}"; fi
	done
)
if [ -z "${SHARDS:-}" ] && [ -n "$(find "$folder/" -name 'shard-*.json' 2>/dev/null)" ]; then
	echo "$folder holds the shards of an earlier run: use a new folder, or set SHARDS to rerun some" >&2
	exit 1
elif [ -n "${SHARDS:-}" ] && [ "$job" != "$(cat "$folder/job" 2>/dev/null)" ]; then
	echo "$folder was not made by this command with these files: use a new folder, without SHARDS" >&2
	exit 1
fi
mkdir -p "$folder"
printf '%s\n' "$job" >"$folder/job"
rm -f "$folder/merged.json" "$folder/merge.log"

array=$(sbatch --parsable --array="${SHARDS:-1-$count}" --output="$folder/shard-%a.log" \
	"$scripts/shard.sbatch" "$folder" "$count" "$@")
# afterany, because a stopped shard's cuts and bound are still worth merging.
sbatch --dependency="afterany:${array%%;*}" --output="$folder/merge.log" \
	"$scripts/merge.sbatch" "$folder"
