"""What every check of the guard takes, two builds, and what it gives, findings."""

import difflib
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


class Finding(NamedTuple):
    name: str
    problem: str  # empty if the check passed
    of_result: bool = False  # only a result can have been wrong, and so be an exception


@dataclass(frozen=True)
class Build:
    """A folder that scripts/release has filled."""
    folder: Path

    source = property(lambda self: self.folder / "source")
    program = property(lambda self: self.folder / "usr/bin/trawl")
    headers = property(lambda self: self.folder / "usr/include")
    library = property(lambda self: self.folder / "usr/lib/libtrawl.so")

    def run(self, *words, **options):
        """Runs any program, with this build's library as the one that it loads."""
        env = {**os.environ, "LD_LIBRARY_PATH": str(self.library.parent)}
        return subprocess.run(words, env=env, stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, errors="backslashreplace", timeout=600, **options)

    def must_run(self, *words, **options):
        done = self.run(*words, **options)
        if done.returncode != 0:
            raise RuntimeError(f"status {done.returncode} from {done.args}\n{done.stderr}")
        return done.stdout


def build(version):
    """With debugging information for abidiff, and unoptimised, which builds four times as fast."""
    folder = ROOT / "build-release" / version
    if subprocess.run([ROOT / "scripts/release", version, folder, "-Dbuildtype=debug"]).returncode:
        raise SystemExit(2)
    return Build(folder)


def lines_of(path):
    """Those of a list, without its comments."""
    return [line for line in path.read_text().splitlines() if line.strip() and line[0] != "#"]


def releases():
    return [line.split()[0] for line in lines_of(HERE / "releases.txt")]


def compare(name, pairs):
    """The finding for pairs of runs, the release's and today's, that should give the same."""
    differences = []
    for then, now in pairs:
        called = " ".join(map(str, then.args[1:]))
        if then.returncode != 0:
            return Finding(name, f"the release itself fails on {called}\n{then.stderr}")
        if now.returncode not in (0, 1):
            return Finding(name, f"status {now.returncode} from {called}\n{now.stderr}")
        if (now.returncode, now.stdout) != (0, then.stdout):
            lines = difflib.unified_diff(then.stdout.splitlines(), now.stdout.splitlines(),
                                         "the release", "today", n=0, lineterm="")
            differences += [f"{called}: status {now.returncode}", *list(lines)[:12]]
    return Finding(name, "\n".join(differences), of_result=True)
