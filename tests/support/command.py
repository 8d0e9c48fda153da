"""Running the built program from a test. $TRAWL names it; the default is build/trawl."""

import itertools
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TRAWL = Path(os.environ.get("TRAWL", ROOT / "build" / "trawl")).resolve()

# A sanitizer's runtime cannot live with a cap on address space or a preloaded allocator.
SANITIZED = os.environ.get("TRAWL_SANITIZER", "none") != "none"


def reads_json():
    """It is an option of the build."""
    done = subprocess.run([TRAWL, "list", "--ioc", "-f-"], input=b"[]", capture_output=True)
    return done.returncode == 0


def rounds(usual):
    """How many random cases to try: fewer under a sanitizer, where each process starts slowly."""
    return int(os.environ.get("TRAWL_TEST_ROUNDS", usual // 4 if SANITIZED else usual))


def calls_to_fail(turn):
    """The numbers of the calls to fail, one at a time: all, but under a sanitizer every fifth, from
    a start that moves with the turn."""
    step = 5 if SANITIZED else 1
    return itertools.count(1 + turn % step, step)


def as_bytes(data):
    return data.encode() if isinstance(data, str) else data


class CommandTest(unittest.TestCase):
    """Each test has an empty folder, self.folder, in which the program runs."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, data):
        """Makes a file of text or bytes in the folder, and returns its name."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(data))
        return name

    def trawl(self, *arguments, input=b"", env=None, **options):
        """Runs the program. `env` adds variables; other options are subprocess.run's."""
        settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120,
                    "cwd": self.folder, "env": {**os.environ, **(env or {})}, **options}
        if "stdin" not in options:
            settings["input"] = as_bytes(input)
        return subprocess.run([TRAWL, *arguments], **settings)

    def output(self, *arguments, status=0, **options):
        """The bytes of standard output, from a run that must end with `status`."""
        done = self.trawl(*arguments, **options)
        self.assertEqual(done.returncode, status, (arguments, done.stderr))
        return done.stdout

    def refusal(self, *arguments, **options):
        """The message, as text, from a run that must end with status 2."""
        done = self.trawl(*arguments, **options)
        self.assertEqual(done.returncode, 2, (arguments, done.stderr))
        self.assertTrue(done.stderr.startswith(b"trawl: "), done.stderr)
        return done.stderr.decode()
