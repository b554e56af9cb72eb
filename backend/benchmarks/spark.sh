#!/usr/bin/env bash
# Measures a fit on Spark with two executor processes: spark.sh quick|full [folder]. See docs/spark.md.
# The simulated Parquet files stay in the folder, if one is given, and are used again.
set -euo pipefail
root="$(cd "$(dirname "$0")/../.." && pwd)"
target="$root/backend/spark/target"

(cd "$root" && ./mvnw --quiet -DskipTests -pl backend/spark -am package >&2)
export SPARK_HOME="$target/spark-home" SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost
exec java -Xmx1g --add-opens=java.base/sun.nio.ch=ALL-UNNAMED -Djava.io.tmpdir="${TMPDIR:-/tmp}" \
  -cp "$target/test-classes:$target/isotherm-spark.jar:$SPARK_HOME/jars/*" \
  org.isotherm.spark.benchmark.SparkBenchmark "$@"
