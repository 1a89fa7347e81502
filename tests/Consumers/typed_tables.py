"""Writes tables of theorems with a column of every type, and prints the ways in which outputs differ from them.

Usage: typed_tables.py write FOLDER
       typed_tables.py curated FOLDER      each table NAME.parquet has been curated into FOLDER/NAME
       typed_tables.py carried INPUT OUTPUT
"""

import datetime
import decimal
import glob
import json
import sys
import uuid

import datasets
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 600
LEAKED = 7


def cells(kind, *values):
    return pa.array([values[index % len(values)] for index in range(ROWS)], kind)


def typed():
    day = datetime.datetime(2024, 2, 29, 1, 2, 3, 456000)
    record = pa.struct([("when", pa.timestamp("ms")), ("sizes", pa.list_(pa.int16()))])
    table = pa.table(
        {
            "number": pa.array(range(ROWS), pa.int32()),
            "code": [f"theorem t{index} : {index} + 1 = {index + 1} := by\n  skip\n  rfl" for index in range(ROWS)],
            "nanoseconds": cells(pa.timestamp("ns", "Europe/Paris"), 1_700_000_000_123_456_789, None),
            "far": cells(pa.timestamp("us"), 2**62, -(2**62), 0),
            "date": cells(pa.date32(), day.date(), None, 2**30),
            "time": cells(pa.time64("us"), day.time()),
            "duration": cells(pa.duration("ms"), 5, None),
            "decimal": cells(pa.decimal128(38, 9), decimal.Decimal("-12345678901234567890123456789.000000001"), None),
            "wide": cells(pa.decimal256(60, 2), decimal.Decimal("0.10")),
            "half": cells(pa.float32(), 0.5, None, float("inf")).cast(pa.float16()),
            "single": cells(pa.float32(), 0.1, None),
            "logprob": cells(pa.float64(), float("-inf"), -1.5, None),
            "unsigned": cells(pa.uint64(), 2**64 - 1, 0),
            "small": cells(pa.int8(), -128, None),
            "flag": cells(pa.bool_(), True, False, None),
            "bytes": cells(pa.binary(), b"\xff\x00", b"", None),
            "digest": cells(pa.binary(2), b"\xff\x00", None),
            "uuid": cells(pa.uuid(), uuid.UUID(int=7).bytes, None),
            "large": cells(pa.large_string(), "⊢", None),
            "category": cells(pa.string(), "b", "a", None).dictionary_encode(),
            "nothing": cells(pa.null(), None),
            "vector": cells(pa.list_(pa.float32(), 2), [1, 2], [3, 4]),
            "long_list": cells(pa.large_list(pa.bool_()), [True, None], [], None),
            "records": cells(pa.list_(record), [{"when": day, "sizes": [1]}, None, {"sizes": []}], None, []),
            "unknown": cells(pa.list_(pa.struct([("nothing", pa.null())])), [{}, None], []),
            "map": cells(pa.map_(pa.int32(), pa.string()), [(1, "a"), (2, None)], None, []),
        }
    )
    required = table.schema.set(0, pa.field("number", pa.int32(), nullable=False, metadata={"unit": "rows"}))
    return table.cast(required.with_metadata({"made_by": "a test"}))


def write(folder):
    table = typed()
    pq.write_table(table, f"{folder}/typed.parquet")
    pq.write_table(table, f"{folder}/pages2.parquet", data_page_version="2.0", row_group_size=70)
    pq.write_table(table.slice(0, 3), f"{folder}/few.parquet")
    labelled = datasets.Dataset(table.select(["number", "code"])).add_column("level", [0, 1] * (ROWS // 2))
    labelled.cast_column("level", datasets.ClassLabel(names=["easy", "hard"])).to_parquet(f"{folder}/labelled.parquet")
    return []


def differing(expected, actual, name):
    columns = [column for column in expected.column_names if not expected[column].equals(actual[column])]
    return [f"{name}: {column}" for column in columns]


def curated(folder):
    problems = []
    for name in ["typed", "pages2", "labelled"]:
        table = pq.read_table(f"{folder}/{name}.parquet")
        for path in glob.glob(f"{folder}/{name}/**/*.parquet", recursive=True):
            written = pq.read_table(path)
            numbers = written["number"].to_pylist() if "splits" in path else [n for n in range(ROWS) if n != LEAKED]
            kept = table.take(numbers)
            problems += differing(kept, written, path)
            problems += [] if kept.equals(written, check_metadata=True) else [path]

    mixed = pq.read_table(f"{folder}/mixed/splits/parquet/theorems/train.parquet")
    own = mixed.slice(0, mixed["number"].drop_null().length()).drop_columns(["code", "vector"])
    problems += differing(own, pq.read_table(f"{folder}/typed.parquet").take(own["number"]), "mixed")

    names = datasets.load_dataset(f"{folder}/labelled")["train"].features["level"].names
    problems += [] if names == ["easy", "hard"] else ["the label's names"]

    with open(f"{folder}/typed/splits/theorems/train.jsonl", encoding="utf-8") as lines:
        logprobs = {json.loads(line)["logprob"] for line in lines}
    return problems + ([] if logprobs == {float("-inf"), -1.5, None} else ["infinity in JSON"])


def carried(source, output):
    table = pq.read_table(source)
    written = pq.read_table(output).select(table.column_names)
    return differing(table, written, output) + ([] if table.equals(written, check_metadata=True) else ["the schema"])


json.dump({"write": write, "curated": curated, "carried": carried}[sys.argv[1]](*sys.argv[2:]), sys.stdout)
