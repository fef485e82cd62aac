#!/bin/bash
# One shard of a study for each task of a job array. From the folder that has bin/ecovsl, on a shared file system:
#
#   job=$(sbatch --parsable examples/slurm/study.sbatch)
#   sbatch --dependency=afterok:$job --wrap 'bin/ecovsl merge out/shards/* --out out/study'
#
# A task that is pre-empted or runs out of time resumes when it is submitted again, such as with --array=7.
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
