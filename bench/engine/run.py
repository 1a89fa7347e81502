"""What `repro polish` saves and costs, file by file, against compiling each file once with plain `lean`. Linux only.

    run.py polish REPRO PROOFS OUT FLAG...    polishes into OUT with one worker, and prints a table
    run.py chain STEPS FILE                   writes one theorem that is a chain of so many facts
"""

import collections
import json
import os
import pathlib
import statistics
import subprocess
import sys
import time

sys.path.insert(0, str(pathlib.Path(__file__).parent.parent))
from processes import Tree

POLL = 0.2

# The speed of a shared core drifts, so a file is compiled again after so many CPU seconds of work on it.
SECONDS_BETWEEN_COMPILES = 40


def compile_seconds(path):
    lean = subprocess.Popen(["lean", "--threads=2", path], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(lean.pid, 0)
    assert status == 0, f"{path} does not compile."
    return usage.ru_utime + usage.ru_stime


def measure(command, proofs, folder):
    """A file has a journal for as long as it is worked on. Start-up goes to the first file."""
    process = subprocess.Popen(command)
    tree = Tree(process.pid)
    seconds, compiles, current = collections.Counter(), collections.defaultdict(list), None
    while process.poll() is None:
        current = next((path.name.split(".")[0] for path in folder.glob("**/*.journal")), current)
        if current:
            seconds[current] += tree.seconds() - sum(seconds.values())
        if current and seconds[current] >= SECONDS_BETWEEN_COMPILES * len(compiles[current]):
            with tree.paused():
                compiles[current].append(compile_seconds(proofs / f"{current}.lean"))
        time.sleep(POLL)

    stems = sorted(path.stem for path in proofs.glob("*.lean"))
    once = {stem: statistics.mean(compiles[stem] or [compile_seconds(proofs / f"{stem}.lean")]) for stem in stems}
    return seconds, once


def polish(repro, proofs, out, *flags):
    folder = pathlib.Path(out)
    if folder.exists():
        sys.exit(f"{folder} may hold results already, which would cost nothing. Choose another folder.")
    command = [repro, "polish", proofs, "--workers", "1", "--out", folder, *flags]
    seconds, once = measure(command, pathlib.Path(proofs), folder)
    (folder / "cpu.json").write_text(json.dumps({"polish": seconds, "plain": once}, indent=1))

    reports = {stem: json.loads((folder / f"{stem}_report.json").read_text(encoding="utf-8")) for stem in once}
    rows = [(stem, one["tokens_original"], one["tokens_saved"], seconds[stem], once[stem]) for stem, one in reports.items()]
    rows.sort(key=lambda row: row[3] / row[4])
    rows.append(("all", *map(sum, list(zip(*rows))[1:])))
    for stem, tokens, saved, cpu, compile_cpu in rows:
        print(f"{stem:40} {saved:6} of {tokens:6} tokens, {saved / tokens:6.1%} {cpu:7.1f} CPU s, {cpu / compile_cpu:5.1f} compiles")


def chain(steps, file):
    values = [3]
    for k in range(int(steps)):
        values.append((values[k] ** 2 + k) % 1009)

    lines = [
        "set_option maxHeartbeats 0",
        "set_option maxRecDepth 100000",
        "theorem chain (f : Nat → Nat) (at0 : f 0 = 3)",
        f"    (rule : ∀ k, f (k + 1) = (f k * f k + k) % 1009) : f {steps} = {values[-1]} := by",
    ]
    for k, value in enumerate(values[1:]):
        lines += [f"  have at{k + 1} : f {k + 1} = {value} := by", f"    have step := rule {k}", f"    rw [at{k}] at step", "    exact step"]
    pathlib.Path(file).write_text("\n".join([*lines, f"  exact at{steps}", ""]), encoding="utf-8")


COMMANDS = {"polish": polish, "chain": chain}
if len(sys.argv) < 2 or sys.argv[1] not in COMMANDS:
    sys.exit(__doc__)
COMMANDS[sys.argv[1]](*sys.argv[2:])
