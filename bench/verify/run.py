"""CPU time and memory of `repro verify`. Linux only.

    run.py verdicts REPRO PROOFS STATEMENTS OUT    verifies once, and keeps each proof's CPU seconds in OUT/cpu.json
    run.py repl REPL PROOFS OUT [SECONDS]          the community REPL on the same proofs, until it has used SECONDS of CPU
    run.py memory REPRO OUT                        2,000 small proofs that need no Mathlib
"""

import json
import pathlib
import subprocess
import sys
import time

sys.path.insert(0, str(pathlib.Path(__file__).parent.parent))
from community_repl import IMPORT, Repl
from processes import Tree

TIMEOUT = 60
POLL = 0.05


def watch(repro, arguments, out, poll):
    """Runs verify with one job, and yields its process tree and the number of verdicts so far."""
    if (out / ".verdicts").exists():
        sys.exit(f"{out} holds verdicts already, which would cost nothing. Choose another folder.")
    process = subprocess.Popen([repro, "verify", *arguments, "--out", out, "--jobs", "1", "--timeout-sec", str(TIMEOUT)])
    tree = Tree(process.pid)
    while True:
        ended = process.poll() is not None
        yield tree, len(list(out.glob(".verdicts/*/*.json")))
        if ended:
            return
        time.sleep(poll)


def verdicts(repro, proofs, statements, out):
    out = pathlib.Path(out)
    marks = [0.0]
    for tree, done in watch(repro, [proofs, "--statements", statements], out, 4 * POLL):
        seconds = tree.seconds()
        marks += [seconds] * (done + 1 - len(marks))

    rows = [json.loads(line) for line in (out / "verified.jsonl").read_text(encoding="utf-8").splitlines()]
    assert len(marks) == len(rows) + 1, "Each proof must have gone to Lean."
    assert len({tuple(IMPORT.findall(row["code"])) for row in rows}) == 1, "Proofs with other imports change places."
    costs = {row["file"]: {"verdict": row["verdict"], "cpu": end - start} for row, start, end in zip(rows, marks, marks[1:])}
    (out / "cpu.json").write_text(json.dumps(costs, indent=1))
    print(f"{len(rows)} proofs in {seconds:.0f} CPU seconds")


def outcome(reply):
    if reply is None:
        return "timeout"
    return "fail" if any(message["severity"] == "error" for message in reply.get("messages", [])) else "pass"


def repl(program, proofs, out, budget="inf"):
    """Takes the proofs in verify's order. One that verify cut short or never checked costs neither side the same work."""
    costs = json.loads((pathlib.Path(out) / "cpu.json").read_text())
    peer, counted, pairs = None, 0.0, []
    for name, ours in costs.items():
        if sum(theirs["cpu"] for _, theirs in pairs) > float(budget):
            break
        if ours["verdict"] in ("timeout", "baseline_broken"):
            continue

        text = (pathlib.Path(proofs) / name).read_text(encoding="utf-8")
        if peer is None:
            peer, counted = Repl(program, "\n".join(IMPORT.findall(text))), 0.0
        reply = peer.ask({"cmd": IMPORT.sub("", text), "env": 0}, TIMEOUT)
        seconds = peer.tree.seconds()
        pairs.append((ours, {"verdict": outcome(reply), "cpu": seconds - counted}))
        print(name, *pairs[-1], flush=True)
        counted = seconds
        if reply is None:
            peer.stop()
            peer = None

    if peer:
        peer.stop()
    if not pairs:
        sys.exit("verify checked none of these proofs to the end, so there is nothing to compare.")
    ours, theirs = (sum(pair[side]["cpu"] for pair in pairs) for side in (0, 1))
    print(f"{len(pairs)} proofs: verify {ours:.0f} CPU s, the REPL {theirs:.0f}. verify is {theirs / ours:.2f} times as fast.")


def memory(repro, out):
    out = pathlib.Path(out)
    out.mkdir(parents=True, exist_ok=True)
    with open(out / "small.jsonl", "w", encoding="utf-8") as table:
        for number in range(2000):
            statement = f"theorem t{number} (a b : Nat) (h : a + {number} < b) : a < b := by"
            tactic = ["omega", "simp_all <;> omega", "exact Nat.lt_of_add_right_lt h", "rfl"][number % 4]
            print(json.dumps({"formal_statement": statement, "proof": f"\n  {tactic}\n"}), file=table)

    peaks = {}
    for tree, done in watch(repro, [out / "small.jsonl"], out, 5 * POLL):
        quarter = min(done // 500, 3)
        peaks[quarter] = list(map(max, peaks.get(quarter, (0, 0)), tree.megabytes()))
    for quarter, (tool, lean) in peaks.items():
        print(f"proofs {500 * quarter + 1} to {500 * quarter + 500}: at most {tool:.0f} MB in the tool, {lean:.0f} MB in Lean")


COMMANDS = {"verdicts": verdicts, "repl": repl, "memory": memory}
if len(sys.argv) < 2 or sys.argv[1] not in COMMANDS:
    sys.exit(__doc__)
COMMANDS[sys.argv[1]](*sys.argv[2:])
