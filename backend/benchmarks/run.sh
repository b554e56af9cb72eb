#!/usr/bin/env bash
# Builds the server and measures it: run.sh quick|full [part...]. See docs/performance.md.
set -euo pipefail
cd "$(dirname "$0")/../.."

./mvnw --quiet -Dmaven.test.skip -pl '!backend/spark' package >&2
exec java -Xmx2g -jar backend/benchmarks/target/benchmarks.jar "$@"
