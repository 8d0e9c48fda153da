"""trawl explain, against the automaton's definition in terms of prefixes and suffixes."""

import random
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from support.command import CommandTest


def longest_ending(text, prefixes):
    """The state of the longest suffix of the text that is a prefix of a pattern."""
    return max(state for state, prefix in enumerate(prefixes) if text.endswith(prefix))


def endings(text, patterns):
    return ", ".join(sorted(filter(text.endswith, patterns), key=len, reverse=True))


def small_lists():
    chance = random.Random(1)
    for _ in range(15):
        lengths = [chance.randint(1, 5) for _ in range(6)]
        patterns = sorted({"".join(chance.choices("abc", k=length)) for length in lengths})
        prefixes = sorted({pattern[:end] for pattern in patterns for end in range(6)},
                          key=lambda prefix: (len(prefix), prefix))
        yield patterns, prefixes, "".join(chance.choices("abcd", k=40))


class Explain(CommandTest):
    def explain(self, patterns, *arguments):
        return self.output("explain", "-e", "\n".join(patterns), *arguments).decode()

    def rows(self, patterns, *arguments):
        table = self.explain(patterns, *arguments).split("\n\n")[0]
        return [line.split("\t") for line in table.splitlines()]

    def test_states_have_their_fallbacks_and_outputs(self):
        for patterns, prefixes, _ in small_lists():
            self.assertEqual(self.rows(patterns)[1:], [
                [str(state), prefix, str(longest_ending(prefix[1:], prefixes)) if state else "-",
                 endings(prefix, patterns)] for state, prefix in enumerate(prefixes)])

    def test_the_table_is_complete(self):
        for patterns, prefixes, _ in small_lists():
            header, *rows = self.rows(patterns, "--table")
            self.assertEqual(header[2:], sorted(set("".join(patterns))) + ["other"])
            self.assertEqual([row[2:] for row in rows], [
                [str(longest_ending(prefix + letter, prefixes)) for letter in header[2:]]
                for prefix in prefixes])

    def test_a_trace_shows_each_step_and_match(self):
        for patterns, prefixes, text in small_lists():
            before, read = "", 0
            rows = self.rows(patterns, "--trace", text)[1:]
            for offset, byte, step, state, prefix, matches in rows:
                self.assertEqual((int(offset), byte), (read, text[read]))
                self.assertEqual(prefix, prefixes[int(state)])
                if step == "fallback":
                    self.assertEqual(int(state), longest_ending(before[1:], prefixes))
                else:
                    read += 1
                    self.assertEqual(int(state), longest_ending(text[:read], prefixes))
                    self.assertEqual(matches, endings(text[:read], patterns))
                before = prefix
            self.assertEqual(read, len(text))

    def test_a_trace_obeys_case_and_boundaries(self):
        rows = self.rows(["He"], "-iw", "--trace", "she HE")
        self.assertEqual([row for row in rows[1:] if row[5]], [["5", "E", "edge", "2", "he", "He"]])

    def test_the_plan_follows_the_states_and_a_saved_dictionary_is_the_same(self):
        plan = self.explain(["he", "she"], "--plan")
        self.assertRegex(plan, r"(?s)states +6\n.*engine +\w+\ninstruction set +\w+\nmemory +\d")
        states = self.explain(["he", "she"])
        self.assertTrue(states.endswith("\n\n" + plan))
        self.output("compile", "-e", "he", "-e", "she", "-o", "saved")
        self.assertIn(states.split("\n\n")[0], self.output("explain", "-f", "saved").decode())

    def test_any_bytes_stay_text_and_long_ones_are_cut(self):
        rows = self.rows(["é\t\\\x1b"])
        self.assertEqual([row[1] for row in rows[2:]],
                         [r"\xc3", "é", r"é\t", r"é\t\\", r"é\t\\\x1b"])
        last = self.rows(["a" * length for length in range(1, 100)])[-1]
        self.assertEqual(last[1], "..." + "a" * 60)
        self.assertEqual(last[3], ", ".join(["a" * 60 + "..."] * 20 + ["..."]))

    def test_the_drawing_has_dashed_fallbacks(self):
        lines = self.explain(["he", "she"], "--dot").splitlines()
        self.assertEqual([line.split()[:3] for line in lines if "style=dashed" in line],
                         [["4", "->", "1"], ["5", "->", "3"]])

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_graphviz_draws_any_pattern_as_text(self):
        patterns = ['"];x[a="', "&lt;<b>", "\\N", "é", "\uffff"]
        drawn = subprocess.run(["dot", "-Tsvg"], input=self.explain(patterns, "--dot").encode(),
                               capture_output=True, check=True)
        self.assertEqual(drawn.stderr, b"")
        texts = {text.text for text in ElementTree.fromstring(drawn.stdout).findall(".//{*}text")}
        self.assertLessEqual({'"];x[a="', "&lt;<b>", "\\\\N", "é"}, texts)

    def test_mistakes_are_named(self):
        self.assertIn("choose one", self.refusal("explain", "-e", "a", "--dot", "--table"))
        self.assertIn("no operand", self.refusal("explain", "-e", "a", "text"))
        self.assertIn("beyond ASCII", self.refusal("explain", "-i", "-e", "é", "--trace", "É"))
