#!/bin/bash
# One shard of a study for each task of a job array. submit.sh, beside this file, submits it and the merge.
#
# A task that is pre-empted is requeued, and resumes. One that runs out of time is not: run submit.sh again, perhaps
# with a longer --time, or with --array=7 for that task alone. It resumes too.
#SBATCH --job-name=ecovsl
#SBATCH --array=1-20
#SBATCH --cpus-per-task=4
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --requeue
set -euo pipefail

# The size of the array above. SLURM_ARRAY_TASK_COUNT would be wrong when only some tasks are submitted again.
shards=20

export JAVA_OPTS=-Xmx1500m
"${ECOVSL:-bin/ecovsl}" robustness scenarios/paper.yaml --runs 10000 --seed 1 \
  --vary objective.emission_weight=0.333333333,0.666666667 --vary noise.correlation=0,0.8 \
  --threads "$SLURM_CPUS_PER_TASK" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "out/shards/$SLURM_ARRAY_TASK_ID"
