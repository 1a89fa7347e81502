"""The Lean community's REPL, as the peer of some benchmarks."""

import json
import os
import re
import select
import subprocess
import time

from processes import Tree

IMPORT = re.compile(r"^import .*$", re.MULTILINE)


class Repl:
    def __init__(self, program, imports):
        self.process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.tree = Tree(self.process.pid)
        assert self.ask({"cmd": imports}, timeout=600)["env"] == 0

    def ask(self, request, timeout):
        """The reply, or None if none comes."""
        self.process.stdin.write(json.dumps(request, ensure_ascii=False).encode() + b"\n\n")
        self.process.stdin.flush()
        reply, deadline = b"", time.monotonic() + timeout
        while not reply.endswith(b"\n\n"):
            ready = select.select([self.process.stdout], [], [], max(0, deadline - time.monotonic()))[0]
            piece = os.read(self.process.stdout.fileno(), 1 << 16) if ready else b""
            if not piece:
                return None
            reply += piece
        return json.loads(reply)

    def stop(self):
        self.process.kill()
        self.process.wait()
