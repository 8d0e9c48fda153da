"""Includes run one way, as docs/code.md says."""

import re
import unittest

from support.command import ROOT

ORDERS = {
    "lib": ["base", "word", "single", "indicator", "dict", "scan", "uses", "dna"],
    "program": ["output", "arguments", "input/read", "input/list", "input/feed", "input/sequence",
                "pipeline", "patterns", "commands"],
}


def folder_of(path):
    """The kernels for a processor belong to the folder above theirs."""
    return re.sub("/(x86|arm)$", "", path.rpartition("/")[0])


def may_include(side, folder, header):
    """The program reaches the library through <trawl/...>, and no command reaches another."""
    order = ORDERS[side] + ([folder] if folder.startswith("commands/") else [])
    return folder_of(header) in ["system"] + order[:order.index(folder) + 1]


class Includes(unittest.TestCase):
    def test_a_folder_includes_only_itself_and_those_before_it(self):
        for side in ORDERS:
            sources = sorted((ROOT / "src" / side).rglob("*.[ch]"))
            self.assertGreater(len(sources), 50)
            for source in sources:
                name = source.relative_to(ROOT / "src" / side).as_posix()
                folder = folder_of(name)
                text = source.read_text(encoding="utf-8")
                for bracket, header in re.findall(r'^\s*#\s*include\s*(["<])([^">]+)', text, re.M):
                    if bracket == '"' or (ROOT / "src" / side / header).exists():
                        self.assertTrue(may_include(side, folder, header), (name, header))

    def test_a_wrong_include_is_noticed(self):
        self.assertTrue(may_include("lib", "scan", "dict/tree.h"))
        for wrong in [("lib", "dict", "scan/step.h"), ("program", "commands", "base/utf8.h"),
                      ("lib", "dna", "input/read/reader.h"), ("lib", "base", "base/../dna/plan.h"),
                      ("program", "commands/dna", "commands/grep/grep.h"),
                      ("program", "commands", "commands/grep/grep.h"),
                      ("program", "output", "patterns/guard.h")]:
            self.assertFalse(may_include(*wrong), wrong)
