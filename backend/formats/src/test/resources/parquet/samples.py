"""Writes the Parquet samples in this folder: one simulated table, as other programs store it. Needs pyarrow, pandas, polars and duckdb."""
from datetime import datetime, timedelta
from decimal import Decimal

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = range(150)
times = [datetime(2024, 3, 14) + timedelta(seconds=60.25 * row) for row in ROWS]


def table(time):
    return pa.table({
        "nested": [{"a": 1, "b": [2, 3]}] * len(ROWS),
        "time": time,
        "x": [None if row % 7 == 3 else row / 8 - 5 for row in ROWS],
        "single": pa.array([row / 4 for row in ROWS], pa.float32()),
        "count": pa.array([row * row - 900 for row in ROWS], pa.int32()),
        "unsigned": pa.array([4_000_000_000 + row for row in ROWS], pa.uint32()),
        "decimal": pa.array([Decimal(row - 20) / 100 for row in ROWS], pa.decimal128(9, 2)),
        "flag": [row > 99 for row in ROWS],
        "empty": pa.array([None] * len(ROWS), pa.float64()),
    })


def write(name, data, **options):
    pq.write_table(data, name + ".parquet", store_schema=False, write_statistics=False, **options)


utc = table(pa.array(times, pa.timestamp("us", "UTC")))
write("snappy", utc, row_group_size=100, dictionary_pagesize_limit=200, write_batch_size=20, data_page_size=100)
write("plain", table(pa.array(times, pa.timestamp("ms", "UTC"))), compression="none", use_dictionary=False)
write("local", table(pa.array(times, pa.timestamp("ns"))), compression="gzip", write_page_checksum=True)
write("int96", utc, compression="lz4", use_deprecated_int96_timestamps=True, store_decimal_as_integer=True)
write("text", table([time.isoformat() for time in times]), compression="zstd")
write("version2", table([time.isoformat() for time in times]), data_page_version="2.0", use_dictionary=False,
      column_encoding={"time": "DELTA_BYTE_ARRAY", "x": "BYTE_STREAM_SPLIT", "count": "DELTA_BINARY_PACKED"})
write("date", table([time.date() for time in times]).append_column("clock", [[time.time() for time in times]]))
polars.from_arrow(utc).write_parquet("polars.parquet", statistics=False)
duckdb.sql("copy (from 'snappy.parquet') to 'duckdb.parquet' (parquet_version v2)")

few = pa.table({"time": pa.array([times[0]] * 2 + [times[4]] * 2), "sensor": ["A", "B"] * 2, "value": [1.5, 2, 3, 4]})
write("long", few)
write("brotli", few, compression="brotli")
few.to_pandas().iloc[[0, 2, 3]][["value"]].astype("float16").to_parquet("pandas.parquet")
