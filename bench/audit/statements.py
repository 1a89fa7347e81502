"""Writes made-up competition statements, in rows with the columns and about the sizes of DeepSeek-Prover's miniF2F."""
import json
import random

HEADER = "import Mathlib\nimport Aesop\n\nset_option maxHeartbeats 0\n\nopen BigOperators Real Nat Topology Rat\n\n"
WORDS = "let be real numbers such that find the value of show it is positive integer sum product and with for all".split()
FUNCTIONS = {"ℝ": ["Real.sqrt", "Real.log", "Real.sin", "Real.cos", "abs"], "ℤ": ["abs"], "ℕ": ["Nat.factorial", "Nat.sqrt"]}
VARIABLES = ["x", "x y", "x y z"]
ENCODER = json.JSONEncoder(ensure_ascii=False)
CLAIMS_OF_A_KIND = 20_000


def term(draw, names, kind, depth):
    choice = draw.random()
    if depth == 0 or choice < 0.25:
        return draw.choice(names) if draw.random() < 0.6 else str(int(draw.paretovariate(0.6)) % 2025)
    left, right = (term(draw, names, kind, depth - 1) for _ in range(2))
    if choice < 0.33:
        return f"{draw.choice(FUNCTIONS[kind])} ({left})"
    if choice < 0.35:
        return f"(∑ k in Finset.range {draw.randrange(2, 100)}, k * {left})"
    if choice < 0.47:
        return f"{draw.choice(names)} ^ {draw.choice([2, 2, 2, 3, 4])}"
    text = f"{left} {draw.choice('++--***/')} {right}"
    return f"({text})" if draw.random() < 0.2 else text


def claim(draw, names, kind):
    if draw.random() < 0.15:
        return " ∧ ".join(f"0 < {name}" for name in names)
    return f"{term(draw, names, kind, 3)} {draw.choice('====<≤≥≠')} {term(draw, names, kind, 2)}"


class Statements:
    """Puts statements together from a stock of claims, since drawing a million afresh would take minutes."""

    def __init__(self, seed):
        self.draw = random.Random(seed)
        kinds = [(names, kind) for names in VARIABLES for kind in FUNCTIONS]
        self.claims = {(names, kind): [claim(self.draw, names.split(), kind) for _ in range(CLAIMS_OF_A_KIND)] for names, kind in kinds}
        self.kinds = kinds + [kind for kind in kinds if kind[1] == "ℝ"] * 2
        self.prose = [f"/-- {' '.join(self.draw.choices(WORDS, k=self.draw.randrange(15, 65)))}-/\n" for _ in range(1000)]

    def next(self):
        names, kind = self.draw.choice(self.kinds)
        *hypotheses, conclusion = self.draw.choices(self.claims[names, kind], k=self.draw.randrange(2, 5))
        return names, kind, hypotheses, f"{conclusion} + {self.draw.randrange(1, 1000)}"

    def row(self, name, statement, reworded, bare):
        names, kind, hypotheses, conclusion = statement
        if reworded:
            signature = f": ∀ {names} : {kind}, " + "".join(f"({text}) -> " for text in reversed(hypotheses))
        else:
            signature = f"({names} : {kind}) " + "".join(f"(h{'₀₁₂'[at]} : {text}) " for at, text in enumerate(hypotheses)) + ":\n  "
        row = {"name": name, "formal_statement": f"theorem {name} {signature}{conclusion} := by\n"}
        if not bare:
            goal = f"{names} : {kind}\n" + "".join(f"h : {text}\n" for text in hypotheses) + f"⊢ {conclusion}"
            row |= {"split": "train", "informal_prefix": self.draw.choice(self.prose), "goal": goal, "header": HEADER}
        return ENCODER.encode(row) + "\n"


def generate(folder, count, bare=False, heldout_count=1000):
    """Writes heldout.jsonl, train.jsonl and its first tenth. Returns how many held-out theorems were planted in train.jsonl."""
    source = Statements(seed=1)
    heldout = [source.next() for _ in range(heldout_count)]
    training_prose, source.prose = source.prose, Statements(seed=2).prose
    with open(folder / "heldout.jsonl", "w", encoding="utf-8") as file:
        file.writelines(source.row(f"heldout_{at}", statement, False, bare) for at, statement in enumerate(heldout))

    source.prose = training_prose
    planted = dict(zip(source.draw.sample(range(count), heldout_count // 2), heldout))
    with open(folder / "train.jsonl", "w", encoding="utf-8") as whole, open(folder / "tenth.jsonl", "w", encoding="utf-8") as tenth:
        for at in range(count):
            line = source.row(f"problem_{at}", planted.get(at) or source.next(), at in planted, bare)
            whole.write(line)
            if at < count // 10:
                tenth.write(line)
    return len(planted)
