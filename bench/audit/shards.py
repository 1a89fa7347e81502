"""Generates shards with the row counts and unpacked sizes of the authors' release."""
import gzip
import json
import random

# (rows, unpacked bytes) of each file, from the release's shards/MANIFEST.json.
MATHLIB_EDITS = zip([670] * 9 + [665], [187048724, 969576139, 832757380, 63036440, 3286775, 14469424, 52115381, 6456200, 74415134, 126957728])
MATHLIB_SIBLINGS = zip([2692, 2691] * 4 + [2692, 2688], [130981015, 91438923, 63679888, 245111163, 8851892, 14612012, 153985406, 16935169, 130884781, 176642456])
SHAPE = {
    "goedel": ([(20822, 48398402)], [(28525, 107389749)], [(4112, 3518408)]),
    "mathlib": (list(MATHLIB_EDITS), list(MATHLIB_SIBLINGS), [(3664, 3467492)]),
    "putnam_bench": ([(4354, 7962201)], [(5930, 18118403)], [(3570, 4960108)]),
    "minif2f": ([(1184, 3232180)], [(3753, 10263578)], [(954, 1015682)]),
    "putnam_verified": ([(80, 219259)], [(254, 760577)], [(144, 143350)]),
    "putnam2025_per_file": ([(142, 525224)], [(147, 346688)], [(12, 11898)]),
    "putnam2025_pool": ([(125, 537539)], [(75, 217395)], [(12, 10974)]),
}
TRAIN = ("goedel", "mathlib", "putnam_bench")
STREAMS = ("training_pairs", "rejected_pairs", "l2_detections")
WORDS = "(HAdd.hAdd.{0,0,0} (HMul.hMul.{u_1,u_1,u_1} Real Real.instAdd) (OfNat.ofNat.{0} 2)) _uniq.1045 (Semiring.toNonAssocSemiring.{u_2} α (CommRing.toRing.{u_1} inst._@.Mathlib._hyg.88) R)".split()
SHARED_GOALS = ["dead_code", "cleanup", "False"] + [f"LT.lt.{{0}} Nat\n  {n} {n + 1}" for n in range(40)]


def goal(rng, size):
    if size < 5000 and rng.random() < 0.1:
        return rng.choice(SHARED_GOALS)
    # Real terms repeat their instances, which is why the release packs a hundredfold.
    block = " ".join(rng.choices(WORDS, k=min(200, size // 14 + 1))) + " "
    return f"Eq _uniq.{rng.getrandbits(48)} " + (block * (size // len(block) + 1))[:size]


def write(path, rows, size, siblings, rng):
    row = {
        "schema_version": 2, "type": "tactic_replacement", "kind": "Lean.Parser.Term.byTactic", "outcome": "accepted",
        "start_byte": 120, "end_byte": 160, "line": 7, "original": "by\n  nlinarith [sq_nonneg (a - b)]", "replacement": "by positivity",
        "goal_pretty": "0 ≤ a ^ 2", "goal_state": "a b : ℝ\nh₀ : 0 < a\n⊢ 0 ≤ a ^ 2", "context": "  have h₁ : 0 < a * b := by\n" * 8,
        "failed_attempts": [{"tac": "rfl", "err": "unsolved goals (1)", "wall_ms": 3}], "file": "", "goal_type": "",
    }
    room = max(size / rows - len(json.dumps(row)), 40)
    weights = [rng.lognormvariate(0, 1) for _ in range(0, rows, siblings)]
    unit = room * len(weights) / sum(weights)
    with gzip.open(path, "wt", encoding="utf-8", compresslevel=6) as out:
        for index in range(rows):
            if index % siblings == 0:
                row.update(file=f"proofs/{index // 3}.lean", goal_type=goal(rng, int(unit * weights[index // siblings])))
            out.write(json.dumps(row, ensure_ascii=False) + "\n")
        out.flush()
        return out.buffer.tell()


def generate(folder, scale):
    """Returns the rows and unpacked bytes written."""
    rng, total_rows, total_bytes = random.Random(1), 0, 0
    for shard, streams in SHAPE.items():
        (folder / shard).mkdir(parents=True)
        for stream, parts in zip(STREAMS, streams):
            for part, (rows, size) in enumerate(parts):
                count = max(1, round(rows * scale))
                path = folder / shard / f"{stream}_{part:02}.jsonl.gz"
                total_bytes += write(path, count, size * count / rows, 4 if stream == "rejected_pairs" else 1, rng)
                total_rows += count
    return total_rows, total_bytes
