"""The guard can fail. Each test breaks a copy of a build in one way, and shows it to the guard."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import dictionaries
import examples
import flags
import interface
from builds import ROOT, Build, Finding, build, releases
from verdict import judge, read_exceptions

# Enough of a library to bring the structures and enumerations into its interface.
STUB = """#include <trawl/trawl.h>
trawl_status trawl_dict_build(const trawl_pattern *patterns, size_t count,
                              const trawl_options *options, trawl_dict **out) { return 0; }
const trawl_dict_info *trawl_dict_describe(const trawl_dict *dict) { return 0; }
"""
GROWTH = [("} trawl_options;", "int added;\n} trawl_options;"),
          ("TRAWL_ISA_AUTO, 0, NULL ", "TRAWL_ISA_AUTO, 0, NULL, 0 "),
          ("} trawl_dict_info;", "size_t added;\n} trawl_dict_info;"),
          ("} trawl_engine;", ", TRAWL_ENGINE_ADDED } trawl_engine;"),
          ("200000000U", "300000000U"), ("return 0; }\nconst", "return 0; }\nvoid f() {}\nconst")]


def setUpModule():
    global RELEASE, TODAY
    RELEASE, TODAY = build(releases()[0]), build("today")


def problems(findings):
    return "\n".join(finding.problem for finding in findings if finding.problem)


class Scratch(unittest.TestCase):
    def folder(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        return Path(scratch.name)

    def copy(self, original):
        copy = Build(self.folder())
        shutil.copytree(original.folder / "usr", copy.folder / "usr", symlinks=True)
        return copy

    def edit(self, paths, changes):
        for old, new in ((old.encode("latin-1"), new.encode("latin-1")) for old, new in changes):
            holders = [path for path in paths if old in path.read_bytes()]
            self.assertTrue(holders, old)
            for path in holders:
                path.write_bytes(path.read_bytes().replace(old, new))

    def patched(self, *changes):
        """Today's program and library, with some strings changed for others as long."""
        copy = self.copy(TODAY)
        self.edit([copy.program, copy.library], changes)
        return copy


class Interface(Scratch):
    def stub(self, changes):
        copy = self.copy(RELEASE)
        source = copy.folder / "stub.c"
        source.write_text(STUB)
        self.edit([source, *copy.headers.rglob("*.h")], changes)
        copy.must_run("cc", "-g", "-shared", "-fPIC", "-I", copy.headers, source,
                      "-o", copy.library)
        return copy

    def problems_with(self, *changes):
        """Every break comes with growth, which must not hide it."""
        return problems(interface.check(self.stub([]), self.stub([*GROWTH, *changes])))

    def test_growth_at_the_end_passes(self):
        self.assertEqual(self.problems_with(), "")

    def test_a_moved_field_fails(self):
        swap = ("bool ignore_case, raw;", "bool raw, ignore_case;")
        self.assertIn("ignore_case", self.problems_with(swap))
        swap = ("engine engine;\n    trawl_isa isa;", "isa isa;\n    trawl_engine engine;")
        self.assertIn("trawl_options", self.problems_with(swap))

    def test_a_field_anywhere_else_fails(self):
        for before in ["size_t memory_budget;", "trawl_boundary boundary;\n    trawl_engine",
                       "} trawl_pattern;"]:
            with self.subTest(before):
                self.assertIn("inserted", self.problems_with((before, f"bool inserted; {before}")))

    def test_a_renamed_field_or_enumerator_fails(self):
        self.assertIn("folds_unicode", self.problems_with(("folds_unicode", "folds")))
        self.assertIn("TRAWL_ISA_NEON", self.problems_with(("TRAWL_ISA_NEON", "TRAWL_ISA_ARM")))

    def test_a_renumbered_enumerator_fails(self):
        self.assertIn("TRAWL_ISA_NEON",
                      self.problems_with(("TRAWL_ISA_NEON", "TRAWL_ISA_SVE, TRAWL_ISA_NEON")))

    def test_a_lost_function_fails(self):
        self.assertIn("Removed function", self.problems_with(("_describe", "_tell")))

    def test_a_changed_default_or_a_lower_limit_fails(self):
        self.assertIn("TRAWL_OPTIONS_INIT", self.problems_with(("false, '\\n'", "true, '\\n'")))
        self.assertIn("TRAWL_MAX_PATTERNS", self.problems_with(("300000000U", "100U")))


class Flags(Scratch):
    def changes(self, *changes):
        return "\n".join(flags.changes(RELEASE, self.patched(*changes), "explain"))

    def test_a_renamed_flag_fails_even_if_it_was_never_listed(self):
        said = self.changes(("word-regexp\0", "whole-words\0"),
                            ("no-ignore-case\0", "case-sensitive\0"))
        self.assertIn("--word-regexp was taken alone; today: trawl: unknown option", said)
        self.assertIn("-w was listed as --word-regexp, and is --whole-words", said)
        self.assertIn("--no-ignore-case was taken alone", said)

    def test_an_abbreviation_that_became_ambiguous_fails(self):
        rival = ("comments\0", "planning\0")
        self.assertNotIn("--pla ", self.changes(rival))
        self.assertIn("--pla could be any of", self.changes(rival, (" plan ", " xxxx ")))

    def test_a_new_flag_that_takes_over_an_abbreviation_fails(self):
        self.assertIn("--ignore meant --ignore-case, and means --ignore",
                      self.changes(("comments\0", "ignore\0\0\0")))

    def test_a_flag_that_the_driver_lost_fails(self):
        today = self.copy(TODAY)
        self.edit([*today.folder.rglob("command.py")], [(" with=", " mask=")])
        self.assertIn("trawl-cluster: --with meant with with a value, and does not today",
                      flags.changes(RELEASE, today, "redact"))

    def test_a_lost_choice_fails(self):
        today = self.patched(("|fish\0", "|tcsh\0"))
        self.assertIn("--completion=fish is refused", flags.changes(RELEASE, today, "help"))


class Results(Scratch):
    def findings(self, today):
        with dictionaries.workplace(RELEASE) as folder:
            return list(dictionaries.check_dictionary(RELEASE, today, folder, "sample", "-w"))

    def test_a_refused_old_file_fails_and_no_exception_excuses_it(self):
        built, *saved = self.findings(self.patched(("\x89TRAWL\x1a\n", "\x89TRAWL\x1b\n")))
        self.assertEqual((built.problem, len(saved)), ("", 2))
        exceptions = {("1.0", finding.name): "a reason" for finding in saved}
        for _, problem in judge("1.0", saved, exceptions):
            self.assertIn("status 2", problem)

    def test_changed_output_fails(self):
        today = self.patched(("matches\0", "numbers\0"))
        self.assertIn("+pattern\tnumbers", problems(self.findings(today)))
        cases = RELEASE.source / "tests/cases/logs.cases"
        self.assertIn("pattern|numbers", problems(examples.check_file(RELEASE, today, cases)))


class Exceptions(unittest.TestCase):
    def test_one_excuses_only_its_own_changed_result(self):
        exceptions = read_exceptions([f"1.0 | {name} | why" for name in "abde"] + ["2.0 | c | why"],
                                     ["1.0", "2.0"])
        findings = [Finding("a", "differs", True), Finding("b", "", True),
                    Finding("c", "differs", True), Finding("d", "a flag is gone")]
        self.assertEqual([problem[:22] for _, problem in judge("1.0", findings, exceptions)],
                         ["", "the exception is stale", "differs", "a flag is gone",
                          "the exception is stale"])

    def test_one_needs_a_reason_and_a_release(self):
        for line in ["1.0 | a", "1.0 | a | ", "0.9 | a | why"]:
            self.assertRaises(SystemExit, read_exceptions, [line], ["1.0"])


class History(Scratch):
    def test_a_copy_without_it_is_told_so(self):
        tarball, clone = self.folder(), self.folder()
        for name in ["scripts", "tests/release"]:
            shutil.copytree(ROOT / name, tarball / name)

        def refusal(root):
            done = subprocess.run([root / "scripts/release", releases()[0], root / "out"],
                                  capture_output=True, text=True)
            self.assertEqual(done.returncode, 2)
            return done.stderr

        self.assertIn("has no history", refusal(tarball))
        git = ["git", "-C", tarball, "-c", "user.name=test", "-c", "user.email=test@localhost"]
        for step in [["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"],
                     ["commit", "--no-gpg-sign", "--allow-empty", "-m", "More"],
                     ["clone", "--depth=1", tarball.as_uri(), clone]]:
            subprocess.run([*git, *step], check=True, capture_output=True)
        self.assertIn("is not in this repository", refusal(tarball))
        self.assertIn("git fetch --unshallow", refusal(clone))
