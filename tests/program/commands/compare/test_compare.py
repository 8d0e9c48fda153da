"""trawl compare: its rows, estimates and chart."""

import csv
import gzip
import json
import random
from xml.etree import ElementTree

from support.command import CommandTest

ENGINES = ["naive", "mp", "kmp", "fallback", "table", "tuned"]
COLUMNS = "engine build_ms memory scan_ms mb_per_s comparisons matches digest".split()
PATTERNS = ["ab", "b", "abab", "baa", "aaaa"]
TEXT = "".join(random.Random(1).choices("ab", k=5000))


def occurrences(patterns):
    return sum(TEXT.startswith(pattern, at) for pattern in patterns for at in range(len(TEXT)))


def rows_of(printed, delimiter="\t"):
    return list(csv.DictReader(printed.decode().splitlines(), delimiter=delimiter))


class Compare(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("list", "\n".join(PATTERNS))
        self.write("text", TEXT)

    def rows(self, *arguments, **options):
        return rows_of(self.output("compare", *arguments, **options))

    def test_every_engine_finds_every_match(self):
        rows = self.rows("-f", "list", "text")
        self.assertEqual(list(rows[0]), COLUMNS)
        self.assertEqual([row["engine"] for row in rows], ENGINES)
        self.assertEqual({row["matches"] for row in rows}, {str(occurrences(PATTERNS))})
        self.assertEqual(len({row["digest"] for row in rows}), 1)
        self.assertEqual([row["comparisons"] == "-" for row in rows], [False] * 3 + [True] * 3)

    def test_two_more_engines_run_when_they_are_named(self):
        long_text = TEXT * 5
        self.write("list", "\n".join([*PATTERNS, long_text[100:9000]]))
        for patterns in (["-f", "list"], ["-e", "abab"]):
            rows = self.rows("--engines=tuned,duel,automaton", *patterns, input=long_text)
            self.assertEqual([row["engine"] for row in rows], ["automaton", "duel", "tuned"])
            self.assertEqual(len({(row["digest"], row["matches"]) for row in rows}), 1)
        self.assertEqual(int(rows[0]["comparisons"]), len(long_text))
        self.output("compare", "--engines=duel,automaton", "--plot=chart.svg", "-f", "list", "text")
        chart = ElementTree.parse(self.folder / "chart.svg")
        self.assertLessEqual({"duel", "automaton"},
                             {text.text for text in chart.findall(".//{*}text")})

    def test_comparisons_are_summed_over_the_patterns(self):
        rows = self.rows("--engines", "kmp,naive", "-e", "aab", "-e", "b", input="a" * 3000)
        self.assertEqual([int(row["comparisons"]) for row in rows],
                         [3 * 2998 + 3000, 2 * 3000 - 2 + 3000])

    def test_the_digest_is_the_same_from_any_source_and_in_any_format(self):
        digest = self.rows("-f", "list", "text")[0]["digest"]
        self.output("compile", "-f", "list", "-o", "saved")
        piped = self.rows("-f", "saved", input=gzip.compress(TEXT.encode()))
        commas = rows_of(self.output("compare", "--csv", "-f", "list", "text"), ",")
        lines = self.output("compare", "--json", "-f", "list", "text").splitlines()
        objects = [json.loads(line) for line in lines]
        self.assertEqual([row["digest"] for row in piped + commas + objects], [digest] * 18)
        self.assertEqual(list(objects[0]), COLUMNS + ["estimate", "scanned_bytes"])
        self.assertEqual((objects[5]["comparisons"], objects[5]["estimate"]), (None, False))

    def test_a_slow_engine_is_estimated_from_a_stated_part(self):
        self.write("slow", "a" * 20000 + "b\naa")
        self.write("run", "a" * 4_000_000)
        arguments = ["compare", "--time-limit", "1", "--engines", "naive,kmp", "-f", "slow", "run"]
        done = self.trawl(*arguments)
        naive, kmp = rows_of(done.stdout)
        self.assertEqual((done.returncode, naive["digest"]), (0, kmp["digest"]))
        self.assertEqual((naive["scan_ms"][0], naive["matches"][0]), ("~", "~"))
        self.assertAlmostEqual(int(naive["matches"][1:]), 4_000_000, delta=1000)
        self.assertRegex(done.stderr.decode(), r"naive \d+\.0 KiB.* of 3\.8 MiB")

    def test_a_sweep_doubles_the_patterns(self):
        rows = self.rows("--sweep", "--engines", "kmp", "--engines", "table", "-f", "list", "text")
        self.assertEqual([(int(row["patterns"]), int(row["matches"])) for row in rows],
                         [(n, occurrences(PATTERNS[:n])) for n in [1, 1, 2, 2, 4, 4, 5, 5]])

    def test_the_chart_has_a_line_for_each_engine_and_stays_in_its_frame(self):
        for arguments, points in [(["-f", "list", "text"], 4), (["-e", "a", "-"], 1)]:
            self.output("compare", "--plot", "chart.svg", *arguments)
            chart = ElementTree.parse(self.folder / "chart.svg")
            lines = [line.get("points").split() for line in chart.findall("{*}polyline")]
            self.assertEqual([len(line) for line in lines], [points] * len(ENGINES))
            for x, y in (map(float, point.split(",")) for line in lines for point in line):
                self.assertTrue(0 < x < 800 and 0 < y < 480)
            notes = ["".join(note.itertext()) for note in chart.findall("*[@class='crossover']")]
            self.assertEqual([note.split()[0] for note in notes], ENGINES[3:])

    def test_an_engine_that_fails_leaves_the_other_rows(self):
        done = self.trawl("compare", "--memory", "1", "-f", "list", "text")
        self.assertEqual([row["engine"] for row in rows_of(done.stdout)], ENGINES[:3])
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"table: the memory budget is too small", done.stderr)

    def test_mistakes_are_named(self):
        self.write("cut.gz", gzip.compress(TEXT.encode())[:-20])
        for cause, *arguments in [
            ["'kmq' is not an engine", "--engines", "mp,kmq", "text"],
            ["exact bytes", "-i", "text"],
            ["exact bytes", "-w", "text"],
            ["one file", "text", "text"],
            ["both the list and the text", "-f", "-"],
            ["absent: No such file", "absent"],
            ["cut.gz", "cut.gz"],
            ["name of a .svg file", "--plot", "text"],
            ["absent/chart.svg: cannot write: No such", "--plot", "absent/chart.svg", "text"],
        ]:
            self.assertIn(cause, self.refusal("compare", "-f", "list", *arguments))
        self.assertEqual((self.folder / "text").read_text(), TEXT)
