"""Prints the rows of a JSON lines, Parquet or CSV file as `datasets` loads them.

Usage: load_table.py FILE
"""

import json
import sys

import datasets

path = sys.argv[1]
builder = {"jsonl": "json", "parquet": "parquet", "csv": "csv"}[path.rsplit(".", 1)[1]]
json.dump(datasets.load_dataset(builder, data_files=path, split="train").to_list(), sys.stdout)
