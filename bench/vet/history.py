"""Uses a benchmark's history as an answer key for `repro vet`.

    history.py REPRO GIT_DIR FOLDER OUT [SINCE]

It takes each theorem in FOLDER whose statement one commit changed, if that commit changed at most three statements.
Larger commits port notation, and correct nothing. It vets the first version before such a change, and the last after.
"""

import collections
import json
import pathlib
import re
import subprocess
import sys

repro, repository, folder, out = sys.argv[1], sys.argv[2], sys.argv[3], pathlib.Path(sys.argv[4])
THEOREM = re.compile(r"^theorem\s+(\S+)(.*?):=\s*(by\b|sorry)", re.MULTILINE | re.DOTALL)
# Some versions import and open a tactic's library, which the statements do not need.
SETTING = re.compile(r"^(import|set_option|open LeanInfer).*\n", re.MULTILINE)
COMMENT = re.compile(r"/-.*?-/|--[^\n]*", re.DOTALL)


def git(*arguments):
    return subprocess.run(["git", "--git-dir", repository, *arguments], capture_output=True, text=True).stdout


def statements(commit, path):
    """Each theorem's statement without layout, and a file for it. A file of one theorem keeps its definitions."""
    text = SETTING.sub("", git("show", f"{commit}:{path}"))
    found = list(THEOREM.finditer(text))
    header = "".join(re.findall(r"^open .*\n", text, re.MULTILINE))
    start = lambda theorem: text[: theorem.start()] if len(found) == 1 else header
    return {
        theorem[1]: (re.sub(r"[\s()]", "", COMMENT.sub("", theorem[2])), f"import Mathlib\n{start(theorem)}theorem {theorem[1]}{theorem[2]}:= by sorry")
        for theorem in found
    }


before, after = {}, {}
for commit in git("log", "--reverse", "--no-merges", "--format=%H", *[f"--since={day}" for day in sys.argv[5:]], "--", folder).split():
    paths = git("diff", "--name-only", "--diff-filter=M", f"{commit}^", commit, "--", folder).split()
    versions = [(statements(f"{commit}^", path), statements(commit, path)) for path in paths[:10]]
    changed = [(name, old[name][1], new[name][1]) for old, new in versions for name in old if name in new and old[name][0] != new[name][0]]
    for name, old, new in changed if len(changed) <= 3 and len(paths) <= 10 else []:
        before.setdefault(name, old)
        after[name] = new

out.mkdir(parents=True, exist_ok=True)
for side, files in [("before", before), ("after", after)]:
    table = out / f"{side}.jsonl"
    table.write_text("".join(json.dumps({"id": name, "formal_statement": text}) + "\n" for name, text in files.items()))
    subprocess.run([repro, "vet", table, "--out", out / side], capture_output=True)
    kinds = collections.defaultdict(set)
    for finding in map(json.loads, open(out / side / "findings.jsonl", encoding="utf-8")):
        kinds[finding["id"]].add(finding["kind"])
    unread = sum(bool(found & {"broken", "unchecked"}) for found in kinds.values())
    flagged = sum(bool(found - {"broken", "unchecked", "trivial"}) for found in kinds.values())
    print(f"{side}: {len(files)} statements, {unread} not elaborated, {flagged} flagged")
