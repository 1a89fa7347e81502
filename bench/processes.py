"""CPU time and memory of a process with all that it starts. Linux only."""

import contextlib
import os
import pathlib
import re
import signal


class Tree:
    """A process and its descendants. Each is remembered as last seen, since one that is killed is counted nowhere else."""

    def __init__(self, root):
        self.root = root
        self.ticks = {}

    def members(self, pid=None):
        pid = pid or self.root
        found = [pid]
        try:
            for children in pathlib.Path(f"/proc/{pid}/task").glob("*/children"):
                for child in children.read_text().split():
                    found += self.members(int(child))
        except OSError:
            pass
        return found

    def seconds(self):
        for pid in self.members():
            fields = read(pid, "stat").rpartition(")")[2].split()
            if fields:
                self.ticks[pid] = int(fields[11]) + int(fields[12])
        return sum(self.ticks.values()) / os.sysconf("SC_CLK_TCK")

    @contextlib.contextmanager
    def paused(self):
        members = self.members()
        send(members, signal.SIGSTOP)
        try:
            yield
        finally:
            send(members, signal.SIGCONT)

    def megabytes(self):
        """The private memory of the root, and of the rest."""
        sizes = [re.search(r"RssAnon:\s*(\d+)", read(pid, "status")) for pid in self.members()]
        own, *rest = [int(size[1]) / 1024 if size else 0 for size in sizes]
        return own, sum(rest)


def send(pids, number):
    for pid in pids:
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, number)


def read(pid, name):
    try:
        return pathlib.Path(f"/proc/{pid}/{name}").read_text()
    except OSError:
        return ""
