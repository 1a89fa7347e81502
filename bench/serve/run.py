"""Measures `repro serve`, on loopback. Linux only.

    run.py samples VERIFIED OUT           8 samples for each of 100 statements, made from the proofs in a verified.jsonl
    run.py throughput REPRO REPL SAMPLES  CPU time of the server and of the community REPL on those samples
    run.py latency REPRO                  a one-line proof by the server and by the command
    run.py load REPRO SECONDS             32 clients, with greedy proofs and with workers killed at random
"""

import collections
import contextlib
import json
import os
import pathlib
import random
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
import urllib.error
import urllib.request

sys.path.insert(0, str(pathlib.Path(__file__).parent.parent))
from community_repl import IMPORT, Repl
from processes import Tree, read

TIMEOUT = 20
SHORT_ATTEMPTS = ["omega", "norm_num", "linarith", "nlinarith", "simp_all", "decide", "norm_num at *\n  linarith", "aesop"]
CLOSER = re.compile(r"\b(n?linarith|omega|norm_num|simp_all|ring_nf)\b")


class Server:
    def __init__(self, repro, *flags):
        self.process = subprocess.Popen([repro, "serve", "--port", "0", *flags], stderr=subprocess.PIPE, text=True)
        self.address = next(line.split()[2] for line in self.process.stderr if line.startswith("Listening"))
        self.tree = Tree(self.process.pid)

    def verify(self, rows, timeout=TIMEOUT):
        body = json.dumps({"rows": rows, "timeout": timeout}).encode()
        request = urllib.request.Request(f"{self.address}/v1/verify", body, {"Content-Type": "application/json"})
        with urllib.request.urlopen(request) as reply:
            return [row["verdict"] for row in json.load(reply)["rows"]]

    def close(self):
        self.process.terminate()
        self.process.wait()


def samples(verified, out):
    """The model's proof, three seeded changes of it, and four short attempts. No two are meant to be the same."""
    rows = [json.loads(line) for line in open(verified, encoding="utf-8")]
    usable = [row for row in rows if row["verdict"] in ("pass", "fail")][:100]
    draw = random.Random(1)
    with open(out, "w", encoding="utf-8") as table:
        for row in usable:
            statement, proof = re.split(r"(?<=:= by)", row["code"], maxsplit=1)
            lines = proof.rstrip().split("\n")
            cut, gap = draw.randrange(len(lines)) + 1, draw.randrange(len(lines))
            closer = draw.choice(list(CLOSER.finditer(proof)) or [re.search(r"\Z", proof)])
            proofs = [proof, "\n".join(lines[:cut]), "\n".join(lines[:gap] + lines[gap + 1 :])]
            proofs += [proof[: closer.start()] + "simp" + proof[closer.end() :]]
            proofs += [f"\n  {tactic}" for tactic in draw.sample(SHORT_ATTEMPTS, 4)]
            for text in proofs:
                print(json.dumps({"formal_statement": f"{statement} sorry", "code": statement + text}), file=table)


def throughput(repro, repl, table):
    """Both run at the same time. One that either side cuts short is left out, as are the first imports."""
    rows = [json.loads(line) for line in open(table, encoding="utf-8")]
    imports = "\n".join(IMPORT.findall(rows[0]["code"]))
    peer, theirs = Repl(repl, imports), []

    def compile_all():
        nonlocal peer
        for row in rows:
            before = peer.tree.seconds()
            reply = peer.ask({"cmd": IMPORT.sub("", row["code"]), "env": 0}, TIMEOUT)
            theirs.append(None if reply is None else peer.tree.seconds() - before)
            if reply is None:
                peer.stop()
                peer = Repl(repl, imports)

    with contextlib.closing(Server(repro, "--jobs", "1")) as server:
        warm_up = [{"code": f"{imports}\nexample : True := trivial"}]
        server.verify(warm_up)
        other = threading.Thread(target=compile_all)
        other.start()
        ours = []
        for row in rows:
            before = server.tree.seconds()
            [verdict] = server.verify([row])
            ours.append(None if verdict == "timeout" else server.tree.seconds() - before)
            if verdict == "timeout":
                server.verify(warm_up)
        other.join()
    peer.stop()

    pairs = [pair for pair in zip(ours, theirs) if None not in pair]
    own, others = (sum(side) for side in zip(*pairs))
    print(f"Cut short: {ours.count(None)} by the server, {theirs.count(None)} by the REPL.")
    print(f"{len(pairs)} of {len(rows)} samples: the server {own:.0f} CPU s, the REPL {others:.0f}: {others / own:.2f} times.")


def latency(repro):
    def seconds(action):
        started = time.perf_counter()
        action()
        return time.perf_counter() - started

    def row(number):
        statement = f"import Mathlib\ntheorem t (x : ℝ) (h : x + {number} = 1000) : x = 1000 - {number} := by sorry"
        return {"formal_statement": statement, "proof": "linarith"}

    def command(number):
        with tempfile.TemporaryDirectory() as folder:
            pathlib.Path(folder, "one.jsonl").write_text(json.dumps(row(number)))
            subprocess.run([repro, "verify", "one.jsonl"], cwd=folder, check=True, capture_output=True)

    with contextlib.closing(Server(repro)) as server:
        assert server.verify([row(0)]) == ["pass"]
        served = statistics.median(seconds(lambda: server.verify([row(number)])) for number in range(1, 22))
    run = statistics.median(seconds(lambda: command(number)) for number in range(5))
    print(f"The server {1000 * served:.0f} ms, the command {1000 * run:.0f} ms: 1/{run / served:.0f}.")


def load(repro, duration):
    """A greedy proof may end by time or by memory, and must never pass."""
    kinds = [("omega", {"pass"})] * 100 + [("rfl", {"fail"})] * 60 + [("sorry", {"introduces_sorry"})] * 38
    kinds += [("sleep 600000\nomega", {"timeout"}), ("have : (Array.range 4000000000).size = 0 := by native_decide", {"fail", "timeout"})]
    counts, memory, end = collections.Counter(), [], time.monotonic() + float(duration)

    def client(seed):
        draw = random.Random(seed)
        while time.monotonic() < end:
            chosen = draw.choices(kinds, k=draw.randint(1, 4))
            statement = f"import Mathlib\ntheorem t (a b : ℕ) (h : a + {draw.randrange(2000)} < b) : a < b := by sorry"
            try:
                verdicts = server.verify([{"formal_statement": statement, "proof": proof} for proof, _ in chosen], timeout=5)
                counts.update("right" if got in wanted else f"wrong: {got}" for got, (_, wanted) in zip(verdicts, chosen))
            except urllib.error.HTTPError as refusal:
                counts[refusal.code] += 1
                time.sleep(1)

    with contextlib.closing(Server(repro, "--jobs", "2", "--max-queue", "64", "--memory-mb", "4096")) as server:
        clients = [threading.Thread(target=client, args=[seed]) for seed in range(32)]
        for thread in clients:
            thread.start()
        draw = random.Random(0)
        while time.monotonic() < end:
            time.sleep(draw.uniform(0, 20))
            memory.append(server.tree.megabytes())
            workers = [pid for pid in server.tree.members() if read(pid, "comm").strip() == "worker"]
            with contextlib.suppress(ProcessLookupError, IndexError):
                os.kill(draw.choice(workers), signal.SIGKILL)
                counts["kills"] += 1
        for thread in clients:
            thread.join()

    print(dict(counts))
    for quarter in range(4):
        own, lean = zip(*memory[quarter * len(memory) // 4 : (quarter + 1) * len(memory) // 4])
        print(f"Quarter {quarter + 1}: at most {max(own):.0f} MB in the server, and a median of {statistics.median(lean):.0f} in Lean.")


COMMANDS = {"samples": samples, "throughput": throughput, "latency": latency, "load": load}
if len(sys.argv) < 2 or sys.argv[1] not in COMMANDS:
    sys.exit(__doc__)
COMMANDS[sys.argv[1]](*sys.argv[2:])
