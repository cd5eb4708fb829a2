#!/bin/sh
# A survey as a Slurm job array:
#
#   sbatch --array=1-8 scripts/survey.sbatch 8 --ci-type 3,3,4 --up-to-symmetry --out type-334
#
# The first argument is the number N of shards, and the rest go to `borderlocus survey`. Task K runs shard K. To
# resume, submit the same line again, or list in --array just the shards that `borderlocus survey --summary` names.
#
# By default Slurm has no array index above 1000. For more shards, set FIRST_SHARD: task K then runs shard
# FIRST_SHARD + K - 1, and fails if that is past N. The summary gives both settings for the shards that are left.
#
#   FIRST_SHARD=1001 sbatch --array=1-500 scripts/survey.sbatch 1500 --ci-type 3,4,4 --out type-344
#
# Options given to sbatch override those below. Memory is not among them, since Slurm refuses --mem beside
# --mem-per-cpu: give either. BORDERLOCUS names the program if it is not on the PATH.
#SBATCH --job-name=borderlocus
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --output=borderlocus-%A-%a.log
#SBATCH --open-mode=append
set -eu
shards=${1:?give the number of shards, then the options of borderlocus survey}
shift
first=${FIRST_SHARD:-1}
task=${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array}
# The shell would read a leading zero as octal.
for number in "$shards" "$first" "$task"; do
    case $number in 0* | *[!0-9]*)
        echo "error: N, FIRST_SHARD and the tasks count from 1, with no leading zero, so '$number' is none" >&2
        exit 2
    esac
done
shard=$((first + task - 1))
if [ "$shard" -gt "$shards" ]; then
    echo "error: with FIRST_SHARD=$first, task $task is shard $shard, and there are $shards;" \
        "task 1 runs shard $first" >&2
    exit 2
fi
exec "${BORDERLOCUS:-borderlocus}" survey "$@" --shard "$shard/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}"
