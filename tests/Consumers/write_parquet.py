"""Writes the same rows as Parquet in the ways that pyarrow and `datasets` offer, and prints the rows.

Usage: write_parquet.py FOLDER

A file in empty/ has the schema and no rows. A file in pages-2/ has one column, in version 2 data pages.
"""

import json
import os
import sys

import datasets
import pyarrow as pa
import pyarrow.parquet as pq

COMPRESSIONS = ["none", "snappy", "gzip", "brotli", "lz4", "zstd"]

ROWS = [
    {
        "text": None if index % 7 == 0 else f"⊢ 𝓝 {index % 5} = x\n" * (index % 40),
        "whole": None if index % 5 == 0 else index * 10**10,
        "real": index / 4 + 0.125,
        "flag": None if index % 3 == 0 else index % 2 == 0,
        "nothing": None,
        "words": [None, [], ["a", None, "b"]][index % 3],
        "no_words": [],
        "turns": [None, [], [{"role": "user", "content": None}, {"role": "assistant", "content": "é"}]][index % 3],
        "record": None if index % 4 == 0 else {"scores": [index, 1], "nothing": None},
    }
    for index in range(300)
]


def with_type(table, column, kind):
    return table.set_column(table.column_names.index(column), column, table[column].cast(kind))


def main():
    folder = sys.argv[1]
    table = pa.Table.from_pylist(ROWS)
    os.mkdir(f"{folder}/empty")
    os.mkdir(f"{folder}/pages-2")
    for compression in COMPRESSIONS:
        pq.write_table(table, f"{folder}/{compression}.parquet", compression=compression)
    for column in table.column_names:
        pq.write_table(table.select([column]), f"{folder}/pages-2/{column}.parquet", data_page_version="2.0")
    datasets.Dataset.from_list(ROWS).to_parquet(f"{folder}/datasets.parquet")

    small = {"row_group_size": 128, "data_page_size": 64, "write_batch_size": 16}
    pq.write_table(table, f"{folder}/small-pages.parquet", **small)
    pq.write_table(table, f"{folder}/full-dictionary.parquet", dictionary_pagesize_limit=256, **small)
    pq.write_table(table, f"{folder}/plain.parquet", use_dictionary=False)
    pq.write_table(table, f"{folder}/old-lists.parquet", use_compliant_nested_type=False)
    pq.write_table(with_type(table, "text", pa.large_string()), f"{folder}/large-strings.parquet")
    pq.write_table(with_type(table, "text", pa.dictionary(pa.int32(), pa.string())), f"{folder}/categories.parquet")
    pq.write_table(table.slice(0, 0), f"{folder}/empty/pyarrow.parquet")
    datasets.Dataset.from_list(ROWS).select([]).to_parquet(f"{folder}/empty/datasets.parquet")
    json.dump(ROWS, sys.stdout)


main()
