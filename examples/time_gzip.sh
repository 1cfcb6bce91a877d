#!/usr/bin/env bash
# A noisy benchmark: prints the microseconds that gzip takes at one level. Usage: time_gzip.sh LEVEL
set -euo pipefail
start=${EPOCHREALTIME/[.,]/}
seq 60000 | gzip "-$1" >/dev/null
echo $((${EPOCHREALTIME/[.,]/} - start))
