"""Includes run one way, as docs/code.md says."""

import re
import unittest

from support.command import ROOT

LIBRARY = ["base", "word", "single", "dict", "scan", "dna"]
PROGRAM = ["input/read", "input/list", "input/pipeline", "input/sequence", "cli/core"]
COMMANDS = ["cli/text", "cli/dna", "cli/study"]


def folder_of(path):
    """None for a path that is in no folder of src/."""
    return next((f for f in LIBRARY + PROGRAM + COMMANDS if path.startswith(f + "/")), None)


def may_include(folder, header):
    """The program reaches the library through <trawl/...>, and no command reaches another."""
    order = LIBRARY if folder in LIBRARY else [*PROGRAM, folder]
    return ".." not in header and folder_of(header) in order[:order.index(folder) + 1]


class Includes(unittest.TestCase):
    def test_a_folder_includes_only_itself_and_those_before_it(self):
        sources = sorted((ROOT / "src").rglob("*.[ch]"))
        self.assertGreater(len(sources), 100)
        for source in sources:
            name = source.relative_to(ROOT / "src").as_posix()
            self.assertIsNotNone(folder_of(name), name)
            text = source.read_text(encoding="utf-8")
            for bracket, header in re.findall(r'^\s*#\s*include\s*(["<])([^">]+)', text, re.M):
                if bracket == '"' or folder_of(header):
                    self.assertTrue(may_include(folder_of(name), header), (name, header))

    def test_a_wrong_include_is_noticed(self):
        self.assertTrue(may_include("scan", "dict/tree.h"))
        for folder, header in [("dict", "scan/walk.h"), ("cli/core", "base/utf8.h"),
                               ("dna", "input/read/reader.h"), ("cli/dna", "cli/text/sweep.h"),
                               ("cli/core", "cli/text/grep.h"), ("base", "base/../dna/plan.h")]:
            self.assertFalse(may_include(folder, header), (folder, header))
