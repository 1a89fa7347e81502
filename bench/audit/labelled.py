"""Holds `repro audit --confirm` against pairs of statements that people labelled as the same or not.

    labelled.py REPRO HUMAN_EVALUATION_JSON OUT

The file is one of experiment/*/human_evaluation.json in github.com/XiaoyangLiu-sjtu/GTED. Names are hidden.
"""

import csv
import json
import pathlib
import re
import subprocess
import sys

repro, labels, out = sys.argv[1], sys.argv[2], pathlib.Path(sys.argv[3])
pairs = [(problem, guess) for problem in json.load(open(labels)) for guess in problem["sub_questions"]]


def write(name, sides):
    with open(out / name, "w", encoding="utf-8") as table:
        for number, (header, statement) in enumerate(sides):
            hidden = re.sub(r"\b(theorem|lemma) \S+", "theorem t", statement, count=1)
            print(json.dumps({"id": f"n{number}", "header": header, "formal_statement": hidden}), file=table)
    return out / name


def own_pairs(name):
    rows = csv.DictReader(open(out / "audit" / name, encoding="utf-8"))
    return [row for row in rows if row["train_id"] == row["heldout_id"]]


def scores(found, half):
    truth = {f"n{number}": guess["Human_Evaluation"] for number, (_, guess) in list(enumerate(pairs))[half::2]}
    hits, said, same = sum(truth.get(id, False) for id in found), len(found & truth.keys()), sum(truth.values())
    agreed = (len(truth) - said - same + 2 * hits) / len(truth)
    chance = (said * same + (len(truth) - said) * (len(truth) - same)) / len(truth) ** 2
    return f"precision {hits}/{said}, recall {hits}/{same}, kappa {(agreed - chance) / (1 - chance):.2f}"


out.mkdir(parents=True, exist_ok=True)
train = write("guesses.jsonl", [(guess["header"], guess["FL (Prediction)"]) for _, guess in pairs])
heldout = write("labels.jsonl", [(problem["header"], problem["FL (Label)"]) for problem, _ in pairs])
if not (out / "audit").exists():
    subprocess.run([repro, "audit", "--train", train, "--heldout", heldout, "--confirm", "--out", out / "audit"], check=True)

matches, confirmed = own_pairs("leaks.csv"), own_pairs("confirmed.csv")
exact = {row["train_id"] for row in matches if row["level"] in ("statement", "canonical")}
rules = {
    "any match": {row["train_id"] for row in matches},
    "exact": exact,
    "exact or equivalent": exact | {row["train_id"] for row in confirmed if row["verdict"] == "equivalent"},
    "exact, equivalent or implies": exact | {row["train_id"] for row in confirmed if row["verdict"] != "unproved"},
}
for rule, found in rules.items():
    print(f"{rule}: first half {scores(found, 0)}; second half {scores(found, 1)}")
print(f"Pairs that Lean could not read: {sum(row['error'] != '' for row in confirmed)} of {len(confirmed)}")
