"""Runs every ```console example of README.md and docs/, and checks their links.

A page's examples run in order, in one folder that holds corpora/, with trawl on PATH. A command
follows "$ ", and goes on if its line ends in a backslash or a bar. What it prints, on either
stream, must be the lines after it, except that spaces may stand for a tab, and a line "..." for any
lines. If the line before a block is <!-- figures vary -->, any number may stand for another.
"""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support.command import ROOT, TRAWL

PAGES = sorted(ROOT.glob("*.md")) + sorted(ROOT.glob("docs/*.md"))
BLOCK = re.compile(r"^(<!-- figures vary -->\n+)?```console\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*(?:\\| \|)\n)*.*)\n", re.MULTILINE)


def examples(text):
    for figures_vary, block in BLOCK.findall(text):
        before, *parts = COMMAND.split(block)
        assert not before, f"a console block must begin with a command: {before}"
        for command, shown in zip(parts[::2], parts[1::2]):
            yield command, shown, bool(figures_vary)


def same_line(shown, printed):
    fields = map(re.escape, printed.rstrip().split("\t"))
    return re.fullmatch(r"(?:\t| +)".join(fields), shown.rstrip())


def same_lines(shown, printed):
    if shown[:1] == ["..."]:
        return any(same_lines(shown[1:], printed[skip:]) for skip in range(len(printed) + 1))
    if not shown or not printed:
        return shown == printed
    return bool(same_line(shown[0], printed[0])) and same_lines(shown[1:], printed[1:])


def agrees(shown, printed, figures_vary=False):
    if figures_vary:
        shown, printed = (re.sub(r"[ \t]*\d[\d.,]*", " 0", text) for text in (shown, printed))
    return same_lines(shown.splitlines(), printed.splitlines())


class Docs(unittest.TestCase):
    def run_page(self, page):
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as tools:
            shutil.copytree(ROOT / "corpora", Path(folder, "corpora"))
            Path(folder, "scripts").mkdir()
            Path(folder, "scripts", "run").symlink_to(TRAWL)
            Path(tools, "trawl").symlink_to(TRAWL)
            env = {**os.environ, "PATH": f"{tools}:{os.environ['PATH']}"}
            for command, shown, figures_vary in examples(page.read_text(encoding="utf-8")):
                done = subprocess.run(["bash", "-c", command], cwd=folder, env=env, timeout=120,
                                      stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                      stderr=subprocess.STDOUT)
                printed = done.stdout.decode(errors="backslashreplace")
                with self.subTest(command):
                    self.assertTrue(agrees(shown, printed, figures_vary),
                                    f"\n--- {page.name} shows\n{shown}--- it prints\n{printed}")

    def test_the_example_program_finds_matches_across_its_pieces(self):
        done = subprocess.run([TRAWL.parent / "tests/docs/scan", "he", "she"], check=True,
                              input=b"." * 65535 + b"SHE", stdout=subprocess.PIPE)
        self.assertEqual(done.stdout, b"65535 65538 she\n65536 65538 he\n")

    def test_the_example_of_replacing_does_so_across_its_pieces(self):
        done = subprocess.run([TRAWL.parent / "tests/docs/replace", "ann", "Bo", "anna", "ann"],
                              input=b"." * 65533 + b"anna ann", check=True, stdout=subprocess.PIPE)
        self.assertEqual(done.stdout, b"." * 65533 + b"ann Bo")

    def test_links_lead_to_files(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.S)
            for target in re.findall(r"\]\(([^):#]+)[)#]", prose):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())

    def test_each_guarantee_names_tests_that_exist(self):
        page = (ROOT / "docs" / "guarantees.md").read_text(encoding="utf-8")
        cells = re.findall(r"^\|.*\| (`[^|]*) \|$", page, re.MULTILINE)
        self.assertGreater(len(cells), 40)
        for path, names in re.findall(r"`([^`]+)`((?: \w+,?)*)", " ".join(cells)):
            source = (ROOT / "tests" / path).read_text(encoding="utf-8")
            for name in re.findall(r"\w+", names):
                with self.subTest(path=path, name=name):
                    self.assertIn(name, source)

    def test_a_wrong_example_is_noticed(self):
        self.assertEqual(list(examples("```console\n$ a |\n  b\nc\n$ d\n```\n")),
                         [("a |\n  b", "c\n", False), ("d", "", False)])
        self.assertTrue(agrees("a   1\n...\nz\n", "a\t1\nb\nc\nz\n"))
        self.assertTrue(agrees("a   1.5\n", "a\t20\n", figures_vary=True))
        for printed in ["", "a\t2\n", "a1\n", "a\t1\nb\n"]:
            self.assertFalse(agrees("a   1\n", printed))


for each in PAGES:
    if "```console" in each.read_text(encoding="utf-8"):
        setattr(Docs, f"test_examples_of_{each.stem}", lambda self, page=each: self.run_page(page))
