#!/usr/bin/env python3
"""Times `repro audit` on a table of statements, at its default levels, against DuckDB only reading that table. For Linux."""
import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import statements
from run import HERE, ROOT, compare, measure


def audit(name, train, folder):
    corpora = ["--train", folder / train, "--heldout", folder / "heldout.jsonl"]
    return measure(name, ["dotnet", ROOT / "artifacts/bin/Cli/release/repro.dll", "audit", *corpora, "--json", "--out", folder / "audit"])


def read(name, folder, columns):
    return measure(name, ["dotnet", ROOT / "artifacts/bin/DuckDbAudit/release/LeanPolish.DuckDbAudit.dll", "--read", folder / "train.jsonl", *columns])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--statements", type=int, default=1_000_000)
    parser.add_argument("--bare", action="store_true", help="rows with only a name and a statement, which DuckDB reads fastest")
    options = parser.parse_args()
    for project in (ROOT / "src/Cli", HERE / "DuckDbAudit"):
        subprocess.run(["dotnet", "build", project, "--configuration", "Release", "--verbosity", "quiet"], check=True, stdout=sys.stderr)

    with tempfile.TemporaryDirectory(prefix="leanpolish-bench-") as scratch:
        folder = Path(scratch)
        planted = statements.generate(folder, options.statements, options.bare)
        print(f"{options.statements:,} statements, {(folder / 'train.jsonl').stat().st_size:,} bytes", flush=True)
        with open(folder / "train.jsonl", encoding="utf-8") as table:
            columns = list(json.loads(table.readline()))
        duckdb = read("DuckDB, reading the table", folder, columns)
        one_column = read("DuckDB, reading the statements alone", folder, ["formal_statement"])
        ours = audit("repro audit", "train.jsonl", folder)
        tenth = audit("repro audit, a tenth", "tenth.jsonl", folder)

    summary = json.loads(ours.output)
    found = next(overlap["intersection"] for overlap in summary["overlaps"] if overlap["level"] == "canonical")
    if found < planted or summary["train"][0]["theorems"] != {"read": int(duckdb.output.split()[0]), "unparsed": 0, "empty_rows": 0}:
        sys.exit("The audit missed a planted theorem, or did not parse every row.")
    print(f"{summary['theorems']['summary']}; {planted} were planted.")
    compare("repro over DuckDB", ours, duckdb)
    compare("repro over DuckDB on the statements alone", ours, one_column)
    compare("the whole over a tenth", ours, tenth)


if __name__ == "__main__":
    main()
