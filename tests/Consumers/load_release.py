"""Loads a release as its users do, and prints what they get as one JSON object.

Usage: load_release.py RELEASE

configs: the rows of every config and split of the card, by `datasets`; streaming must give the same.
trainers: the rows in each split of the dataset that a trainer's settings name, loaded as TRL loads it.
parquet: the rows of every Parquet file, by pyarrow.
"""

import json
import os
import pathlib
import sys

import datasets
import pyarrow.parquet
import yaml


def load_config(release, config):
    loaded = {split: rows.to_list() for split, rows in datasets.load_dataset(release, config).items()}
    streamed = {split: list(rows) for split, rows in datasets.load_dataset(release, config, streaming=True).items()}
    assert loaded == streamed, f"{config} has other rows when it is streamed"
    return loaded


def load_trainer(path):
    settings = yaml.safe_load(path.read_text(encoding="utf-8"))
    return datasets.load_dataset(settings["dataset_name"], name=settings.get("dataset_config")).num_rows


def main():
    release = os.path.abspath(sys.argv[1])
    os.chdir(release)
    here = pathlib.Path()
    result = {
        "configs": {config: load_config(release, config) for config in datasets.get_dataset_config_names(release)},
        "trainers": {path.stem: load_trainer(path) for path in here.glob("configs/*.yaml")},
        "parquet": {str(path): pyarrow.parquet.read_table(path).to_pylist() for path in here.rglob("*.parquet")},
    }
    json.dump(result, sys.stdout)


main()
