#!/bin/bash
# Submits study.sbatch, and a job that merges its shards. From the folder that has bin/ecovsl, on a shared file system:
#
#   bash examples/slurm/submit.sh [options of sbatch, such as --account=traffic]
#
# Slurm does not requeue a task that runs out of time, and the merge is then cancelled. When the other tasks have
# ended, run this again: every shard resumes. Add --time=04:00:00 for longer, or --array=7,12 for only those shards.
set -euo pipefail

# The answer is "id", or "id;cluster" where there are several clusters.
answer=$(sbatch --parsable "$@" "$(dirname -- "$0")/study.sbatch")
IFS=';' read -r job cluster <<<"$answer"
echo "Submitted the shards as job $job${cluster:+ on cluster $cluster}"

# The merge takes the same options, but is no array.
merge=(--job-name=ecovsl-merge --mem=2G --time=00:15:00)
while (($#)); do
  case $1 in
    -a | --array) shift ;;
    -a* | --array=*) ;;
    *) merge+=("$1") ;;
  esac
  shift
done

# A job's id means something only on its own cluster, so the merge goes there too.
sbatch "${merge[@]}" ${cluster:+"--clusters=$cluster"} "--dependency=afterok:$job" --kill-on-invalid-dep=yes \
  --wrap 'JAVA_OPTS=-Xmx1500m "${ECOVSL:-bin/ecovsl}" merge out/shards/* --out out/study'
