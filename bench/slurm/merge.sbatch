#!/usr/bin/env bash
#SBATCH --job-name=orderly-merge
#SBATCH --nodes=1
#SBATCH --ntasks=1
# Joins the shards of the job array.
set -euo pipefail
orderly=$1 out=$2 shards=$3

folders=()
for ((shard = 1; shard <= shards; shard++)); do
    folders+=("$out/shards/$shard")
done
exec "$orderly" merge "${folders[@]}" --out "$out"
