"""The scripts install what they can, here from a stand-in for apt that lacks some packages."""

import os
import subprocess

from support.command import ROOT, CommandTest

TOOLS = {
    "dpkg-query": "echo installed present",
    "sudo": 'exec "$@"',
    "apt-get": """
        case " $* " in
        *" lacking"* | *" one clashing"*) exit 100 ;;
        *" --simulate "* | *" update "*) ;;
        *) echo "$*" | sed 's/.*-recommends //' >> installed ;;
        esac""",
}


class Packages(CommandTest):
    def need(self, *packages):
        """What was installed, whether `need` says so, and what it told the user."""
        for name, script in TOOLS.items():
            (self.folder / self.write(f"tools/{name}", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        self.write("installed", "")
        done = subprocess.run(
            ["bash", "-euc", 'source "$0"; need "$@"; echo "${installed:-no}"',
             ROOT / "scripts/common.sh", *packages],
            env={**os.environ, "PATH": f"{self.folder / 'tools'}:{os.environ['PATH']}"},
            cwd=self.folder, capture_output=True, text=True, check=True)
        return (self.folder / "installed").read_text(), done.stdout.strip(), done.stderr

    def test_those_that_are_missing_are_installed_at_once(self):
        self.assertEqual(self.need("one", "present", "two")[:2], ("one two\n", "yes"))
        self.assertEqual(self.need("present"), ("", "no", ""))

    def test_one_that_cannot_be_had_is_named_and_does_not_stop_the_rest(self):
        *result, said = self.need("lacking", "one", "clashing", "two")
        self.assertEqual(result, ["one two\n", "yes"])
        self.assertIn("no lacking clashing ", said)
        self.assertEqual(self.need("lacking")[:2], ("", "no"))
