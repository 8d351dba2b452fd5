#!/usr/bin/env bash
#SBATCH --job-name=orderly-shard
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --requeue
# One task of the job array. If it is requeued, it keeps the runs that it had finished.
set -euo pipefail
orderly=$1 suite=$2 out=$3 shards=$4
shift 4

exec "$orderly" bench "$suite" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --out "$out/shards/$SLURM_ARRAY_TASK_ID" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
