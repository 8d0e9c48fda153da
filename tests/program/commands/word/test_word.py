"""trawl word: how words come in and answers go out. tests/word checks the answers themselves."""

import gzip
import json
import os
import pty
import random
import resource
import unittest

from support.command import SANITIZED, CommandTest

METHODS = ["naive", "mp", "kmp", "automaton", "duel"]

# Each operation on "été" and then "tétée": the line, and the JSON object.
ANSWERS = [
    ("borders", 1, "1 0", {"borders": [1, 0]}),
    ("table", 1, "-1 0 0 1", {"table": [-1, 0, 0, 1]}),
    ("table --strict", 1, "-1 0 -1 1", {"strict_table": [-1, 0, -1, 1]}),
    ("periods", 1, "2 3", {"periods": [2, 3]}),
    ("root", 1, "été 1", {"root": "été", "exponent": 1}),
    ("primitive", 1, "yes", {"primitive": True}),
    ("repeat", 1, "é", {"repeat": "é"}),
    ("square", 1, "no", {"square": None}),
    ("square --prefix", 1, "no", {"square_prefix": None}),
    ("palindromes", 1, "1 3", {"palindromes": [1, 3]}),
    ("palindromes --even", 1, "", {"palindromes": []}),
    ("radii", 1, "0 0", {"radii": [0, 0]}),
    ("palindrome", 1, "été", {"palindrome": "été"}),
    ("prefixes", 1, "3 0 1", {"prefixes": [3, 0, 1]}),
    ("witnesses", 1, "1 0", {"witnesses": [1, 0]}),
    ("conjugate", 2, "no", {"shift": None}),
    ("search", 2, "1", {"starts": [1]}),
    ("subsequence", 2, "yes", {"subsequence": True}),
    ("distance", 2, "2", {"distance": 2}),
    ("lcs", 2, "été", {"lcs": "été"}),
    ("factor", 2, "été", {"factor": "été"}),
]

OF_EMPTY_WORDS = {"table": "-1", "table --strict": "-1", "root": " 0", "primitive": "no",
                  "square": "no", "square --prefix": "no", "conjugate": "0", "search": "0",
                  "subsequence": "yes", "distance": "0"}


class Word(CommandTest):
    def says(self, line, *arguments, **options):
        printed = self.output("word", *arguments, status=int(line == "no"), **options)
        self.assertEqual(printed.decode(), line + "\n", arguments)

    def json(self, *arguments, **options):
        return json.loads(self.output("word", "--json", *arguments, **options))

    def test_every_operation_counts_in_code_points_and_has_json(self):
        for operation, count, line, value in ANSWERS:
            arguments = operation.split() + ["été", "tétée"][:count]
            self.says(line, *arguments)
            self.assertEqual(self.json(*arguments, status=int(line == "no")), value)

    def test_every_operation_takes_the_empty_word(self):
        for operation, count, _, _ in ANSWERS:
            self.says(OF_EMPTY_WORDS.get(operation, ""), *operation.split(), *[""] * count)

    def test_odd_radii_are_no_part_of_all(self):
        self.says("0 1 0", "radii", "--odd", "été")
        self.says("", "radii", "--odd", "")
        self.assertEqual(self.json("radii", "--odd", "aaaa"), {"odd_radii": [0, 1, 1, 0]})

    def test_all_gathers_the_operations_on_one_word(self):
        wanted = {"word": "été", "length": 3}
        for operation, count, _, value in ANSWERS:
            if count == 1 and "--even" not in operation:
                wanted.update(value)
        self.assertEqual(self.json("all", "été"), wanted)
        lines = self.output("word", "all", "a\nb").decode().splitlines()
        self.assertEqual([line.split()[0] for line in lines], list(wanted))
        self.assertEqual(self.json("all", "cabab")["square"], {"start": 1, "half_length": 2})

    def test_every_search_counts_in_letters(self):
        for method in METHODS:
            self.says("1 3", "search", "--with", method, "a€a", "😀a€a€a")
            self.says("4 8", "search", "--bytes", "--with", method, "a€a", "😀a€a€a")
            self.says("1", "search", "--with", method, "a", "éa")
            self.says("no", "search", "--with", method, "\u0100", "\u0001\U00010000\u0001")
        self.assertEqual(self.json("search", "b", "a", status=1), {"starts": []})

    def test_an_alignment_spells_both_words_and_costs_the_distance(self):
        chance = random.Random(1)
        for _ in range(40):
            u, v = ("".join(chance.choices("aé\n\"", k=chance.randrange(12))) for _ in "uv")
            got = self.json("distance", "--align", u, v)
            edits = [pair for edit in got["alignment"] for pair in edit.items()]
            self.assertEqual("".join(text for kind, text in edits if kind != "insert"), u)
            self.assertEqual("".join(text for kind, text in edits if kind != "delete"), v)
            cost = sum(len(text) for kind, text in edits if kind != "keep")
            self.assertEqual(cost, got["distance"])
            self.says(str(cost), "distance", u, v)

    def test_a_file_is_one_word_however_it_was_saved(self):
        word = "é\0\né\0\n"
        for end in ["\n", "\r\n"]:
            for encoding in ["utf-8", "utf-8-sig", "utf-16"]:
                data = (word + end).encode(encoding)
                self.says("é\0\n 2", "root", "@" + self.write("word", data))
                self.says("é\0\n 2", "root", "@-", input=gzip.compress(data))

    def test_bytes_are_taken_as_they_are(self):
        self.write("word", b"\xff\xfe\xff\xfe\n")
        self.assertEqual(self.output("word", "root", "--bytes", "@word"), b"\xff\xfe 2\n")
        self.assertEqual(self.json("root", "--bytes", "@word")["root"], r"\xff\xfe")
        self.assertIn("not UTF-8 at byte 2; use --bytes", self.refusal("word", "root", b"ab\xff"))

    def test_words_that_look_like_files_or_options(self):
        self.says("@a 2", "root", "@@a@a")
        self.says("-a 2", "root", "--", "-a-a")

    def test_a_word_cannot_drive_a_terminal(self):
        screen, terminal = pty.openpty()
        self.output("word", "root", "\x1b[2J", stdout=terminal)
        self.assertEqual(os.read(screen, 100), b"\\x1b[2J 1\r\n")
        os.close(screen)
        os.close(terminal)

    def test_mistakes_are_named(self):
        for cause, *arguments in [
            ["an operation is needed"],
            ["did you mean 'borders'", "border", "a"],
            ["trawl word distance U V", "distance", "a"],
            ["trawl word lcs U V...", "lcs", "a"],
            ["trawl word root W", "root", "a", "b"],
            ["--strict is not an option of 'root'", "root", "--strict", "a"],
            ["automaton", "search", "--with", "regex", "a", "a"],
            ["absent: No such file", "root", "@absent"],
            ["names no file", "root", "@"],
            ["given twice", "lcs", "@-", "@-"],
        ]:
            self.assertIn(cause, self.refusal("word", *arguments))

    def test_a_file_past_the_limit_is_refused(self):
        os.truncate(self.folder / self.write("word", "a"), 1_000_000_001)
        self.assertIn("limit of 1000000000 bytes", self.refusal("word", "root", "@word"))

    def test_lcs_of_many_long_words_is_refused(self):
        chance = random.Random(2)
        words = ["".join(chance.choices("ACGT", k=200)) for _ in range(60)]
        self.assertIn("limit of 30000000 steps", self.refusal("word", "lcs", *words))

    def test_ten_million_letters(self):
        self.says("ab 5000000", "root", "@" + self.write("word", "ab" * 5_000_000))

    def test_a_full_disk_is_an_error(self):
        self.write("word", "a" * 100_000)
        with open("/dev/full", "wb") as full:
            for arguments in [["periods", "@word"], ["search", "a", "@word"], ["root", "a"]]:
                self.assertEqual(self.refusal("word", *arguments, stdout=full).count("No space"), 1)

    @unittest.skipIf(SANITIZED, "a sanitizer cannot run under a cap on memory")
    def test_running_out_of_memory_is_an_error(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))

        self.write("word", "a" * 5_000_000)
        self.assertIn("memory", self.refusal("word", "factor", "@word", "@word", preexec_fn=cap))


class Duels(CommandTest):
    def trace(self, pattern, text, *options):
        done = self.trawl("word", "search", "--with=duel", "--trace", *options, pattern, text)
        self.assertEqual(done.returncode, int(pattern not in text), done.stderr)
        return done.stdout.decode()

    def test_each_step_is_true_and_the_windows_that_are_left_are_the_matches(self):
        chance = random.Random(1)
        for letters in ["ab", "ab", "abc", "aé"] * 10:
            pattern, text = ("".join(chance.choices(letters, k=chance.randint(1, most)))
                             for most in (6, 30))
            told = json.loads(self.trace(pattern, text, "--json"))
            left = set(range(len(text) - len(pattern) + 1))
            for step in told["steps"]:
                at, out = step["offset"], step["out"]
                self.assertEqual((step["letter"], step["wanted"]),
                                 (text[at], pattern[at - step["window"]]))
                self.assertLessEqual({step["window"], step["rival"]} - {None}, left)
                self.assertTrue(text[at] != pattern[at - out] if out is not None
                                else step["step"] == "check")
                left.discard(out)
            self.assertEqual([sorted(left), told["starts"]],
                             [[at for at in range(len(text)) if text.startswith(pattern, at)]] * 2)
            if text.isascii() and pattern.isascii():
                counted = self.output("compare", "--json", "--engines=duel", "-e", pattern,
                                      input=text)
                self.assertEqual(len(told["steps"]), json.loads(counted)["comparisons"])

    def test_the_table_stays_a_table_and_may_be_empty(self):
        header = "step\twindow\trival\toffset\tletter\twanted\tout\n"
        self.assertEqual(self.trace("\t", "\n"), header + "check\t0\t-\t0\t\\n\t\\t\t0\n\nno\n")
        self.assertEqual(self.trace("", "a"), header + "\n0 1\n")
        self.assertEqual(self.trace("ab", "a"), header + "\nno\n")

    def test_only_duels_are_traced(self):
        self.assertIn("--with duel", self.refusal("word", "search", "--trace", "a", "b"))
        self.assertIn("not an option of", self.refusal("word", "radii", "--trace", "a"))
