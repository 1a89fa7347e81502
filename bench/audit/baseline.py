"""The paper-level audit as a plain loop. Prints the distinct goals that each pair of shards shares."""
import gzip
import hashlib
import json
import sys
from pathlib import Path

hashes = {}
for path in sorted(Path(sys.argv[1]).glob("*/*.jsonl.gz")):
    seen = hashes.setdefault(path.parent.name, set())
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        for line in lines:
            row = json.loads(line)
            if goal := row.get("goal_type") or row.get("goal_state") or row.get("goal_pretty"):
                seen.add(hashlib.sha256(" ".join(goal.split()).encode()).hexdigest())

for first in hashes:
    for second in hashes:
        print(first, second, len(hashes[first] & hashes[second]))
