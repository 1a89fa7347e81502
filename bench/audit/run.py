#!/usr/bin/env python3
"""Times `repro audit --level paper` against a Python loop and DuckDB, on Linux. All three must give the same counts."""
import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

import shards

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
Run = namedtuple("Run", "wall cpu megabytes output")


def measure(name, command):
    start = time.perf_counter()
    child = subprocess.Popen([str(part) for part in command], stdout=subprocess.PIPE, text=True)
    output = child.stdout.read()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{name} failed.")
    run = Run(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output)
    print(f"{name:44} {run.wall:7.1f} s wall {run.cpu:7.1f} s CPU {run.megabytes:7.0f} MB", flush=True)
    return run


def audit(name, folder):
    # A folder would stand for its accepted edits alone; the files take in every stream.
    sides = [part for shard in shards.SHAPE for part in ("--train" if shard in shards.TRAIN else "--heldout", f"{shard}={folder / shard}/*.gz")]
    return measure(name, ["dotnet", ROOT / "artifacts/bin/Cli/release/repro.dll", "audit", *sides, "--level", "paper", "--json", "--out", folder.parent / "audit"])


def check(ours, theirs):
    shared = {tuple(line.split()[:2]): int(line.split()[2]) for line in theirs.output.splitlines()}
    for overlap in json.loads(ours.output)["overlaps"]:
        train, heldout = overlap["train"], overlap["heldout"]
        if [overlap[key] for key in ("size_train", "size_heldout", "intersection")] != [shared.get(pair, 0) for pair in ((train, train), (heldout, heldout), (train, heldout))]:
            sys.exit(f"The counts differ for {train} and {heldout}.")


def compare(name, run, base):
    print(f"{name:44} {run.wall / base.wall:7.1f} x wall {run.cpu / base.cpu:7.1f} x CPU {run.megabytes / base.megabytes:7.1f} x memory")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1, help="the share of the release's rows to generate")
    scale = parser.parse_args().scale
    for project in (ROOT / "src/Cli", HERE / "DuckDbAudit"):
        subprocess.run(["dotnet", "build", project, "--configuration", "Release", "--verbosity", "quiet"], check=True, stdout=sys.stderr)

    with tempfile.TemporaryDirectory(prefix="leanpolish-bench-") as scratch:
        full, tenth, least = (Path(scratch, name) for name in ("full", "tenth", "least"))
        print("{:,} rows, {:,} bytes unpacked".format(*shards.generate(full, scale)), flush=True)
        shards.generate(tenth, scale / 10)
        shards.generate(least, 0)
        ours = audit("repro audit", full)
        python = measure("Python", [sys.executable, HERE / "baseline.py", full])
        duckdb = measure("DuckDB", ["dotnet", ROOT / "artifacts/bin/DuckDbAudit/release/LeanPolish.DuckDbAudit.dll", full])
        check(ours, python)
        check(ours, duckdb)
        idle = audit("repro audit, one row a file (start-up)", least)
        small = audit("repro audit, a tenth of the rows", tenth)
        for path in list(tenth.glob("*/*.gz")):
            for copy in range(9):
                os.link(path, path.with_name(f"copy{copy}_{path.name}"))
        repeated = audit("repro audit, that tenth ten times over", tenth)

    compare("Python over repro", python, ours)
    compare("DuckDB over repro", duckdb, ours)
    for name, run in (("ten times the rows and keys", ours), ("ten times the rows, the same keys", repeated)):
        compare(name, run, small)
        compare("  less start-up time", *(each._replace(wall=each.wall - idle.wall, cpu=each.cpu - idle.cpu) for each in (run, small)))


if __name__ == "__main__":
    main()
