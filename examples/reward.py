"""A reward for TRL's GRPOTrainer, from `repro serve`. The dataset needs a column `formal_statement`."""

import json
import os
import urllib.request

SERVER = os.environ.get("LEANPOLISH_URL", "http://127.0.0.1:8000")
HEADERS = {"Content-Type": "application/json", "Authorization": f"Bearer {os.environ.get('LEANPOLISH_API_KEY')}"}
NOT_JUDGED = {"verifier_error", "baseline_broken", "statement_missing"}


def lean_reward(completions, formal_statement, **_):
    """1 for a proof and up to 0.2 more for a short one, 0 for a failure, and None where Lean could not tell."""
    texts = [text if isinstance(text, str) else text[-1]["content"] for text in completions]
    rows = [{"formal_statement": stated, "completion": text} for stated, text in zip(formal_statement, texts)]
    request = urllib.request.Request(f"{SERVER}/v1/verify", json.dumps({"rows": rows, "timeout": 60}).encode(), HEADERS)
    with urllib.request.urlopen(request) as reply:
        return [reward_of(row) for row in json.load(reply)["rows"]]


def reward_of(row):
    if row["verdict"] in NOT_JUDGED:
        return None
    return 1 + 0.2 / (1 + row["tokens"] / 200) if row["verdict"] == "pass" else 0.0
