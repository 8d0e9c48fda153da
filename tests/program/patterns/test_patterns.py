"""The pattern options, and what tables and messages make of any bytes."""

import csv
import io
import json
import random

from support.command import CommandTest

CONTROL = r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]"


class Patterns(CommandTest):
    def counts(self, *options, text=""):
        return self.output("count", "--no-header", *options, input=text).decode().split()

    def test_patterns_keep_the_order_of_their_options(self):
        self.write("list", "b\na\n")
        self.assertEqual(self.counts("-e", "c", "-f", "list", "-e", "d\nb")[::3], list("cbad"))

    def test_the_strictest_boundary_and_the_last_word_on_case_win(self):
        text = "a.example\nA.example\nx a.example\nx-a.example\nxa.example\n"
        for options, lines in [([], 4), (["-w"], 3), (["-wi"], 4), (["-xw"], 1), (["--ioc"], 3),
                               (["--ioc", "-w"], 3), (["--ioc", "-x"], 2),
                               (["-i", "--no-ignore-case"], 4), (["--no-ignore-case", "-y"], 5)]:
            self.assertEqual(self.counts("-e", "a.example", *options, text=text)[2], str(lines),
                             options)

    def test_options_that_would_do_nothing_are_refused(self):
        self.write("list", "oak\n")
        for options, words in [([], "no patterns"),
                               (["-f", "list", "--raw", "--trim"], "cannot go with --trim"),
                               (["-f", "list", "--raw", "--ioc"], "cannot go with --ioc"),
                               (["-f", "list", "--label-column", "1"], "needs --column"),
                               (["-e", "oak", "--column", "1"], "needs a table"),
                               (["-f", "list", "--list-encoding", "nonsense"], "nonsense"),
                               (["-f", "list", "--memory", "lots"], "--memory takes a size"),
                               (["-f", "list", "--memory", "10"], "raise --memory"),
                               (["-f", "list", "--json", "--csv"], "only one"),
                               (["--raw", "-e", ""], "empty pattern")]:
            self.assertIn(words, self.refusal("find", *options))

    def test_a_pattern_that_no_line_can_hold_is_refused(self):
        self.assertIn("line end", self.refusal("grep", "-z", "-f", self.write("list", "a\0b\n")))
        self.assertIn("line end", self.refusal("grep", "--column", "1", "-f",
                                               self.write("table", '"a\nb",c\n')))

    def test_a_list_with_no_patterns_is_pointed_out(self):
        done = self.trawl("grep", "-f", self.write("list", "\n \n"), input="oak\n")
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"warning: there are no patterns", done.stderr)

    def test_the_warning_for_a_list_of_bytes_says_what_becomes_of_case(self):
        self.write("list", "ошибка\n".encode() + b"caf\xe9\n")
        for source in [["-f", "list"], ["-e", b"caf\xe9"]]:
            self.assertRegex(self.trawl("grep", "-i", *source).stderr, b"warning: .*-i .*ASCII")
        self.assertNotIn(b"ASCII", self.trawl("grep", "-f", "list").stderr)

    def test_tables_are_valid_and_inert_for_any_bytes(self):
        seeded = random.Random(1)
        pieces = [bytes([byte]) for byte in range(256) if byte != 10]
        pieces += [letter.encode() for letter in '=+-@",\\é€\u009b\u2028😀'] * 10
        patterns = list({b"".join(seeded.choices(pieces, k=seeded.randint(1, 20))): None
                         for _ in range(2000)})
        job = ["count", "--raw", "--no-header", "-f", self.write("list", b"\n".join(patterns))]

        lines = self.output(*job, "--json").decode()
        self.assertNotRegex(lines, CONTROL)
        self.assertEqual([json.loads(line)["pattern"] for line in lines.splitlines()],
                         [pattern.decode(errors="backslashreplace") for pattern in patterns])

        fields = [row.split(b"\t")[0] for row in self.output(*job).splitlines()]
        self.assertNotRegex(b"".join(fields).decode(errors="surrogateescape"),
                            CONTROL + "|[\udc80-\udc9f]")
        self.assertEqual([field.decode("unicode_escape").encode("latin-1") for field in fields],
                         patterns)

        sheet = self.output(*job, "--csv").decode()
        self.assertNotRegex(sheet, CONTROL)
        rows = list(csv.reader(io.StringIO(sheet, newline=""), strict=True))
        self.assertEqual([len(row) for row in rows], [3] * len(patterns))
        for row in rows:
            self.assertNotRegex(row[0], "^ *[-=+@\t\r]")

    def test_a_name_cannot_drive_the_terminal_through_a_message(self):
        name, shown = b"\x1b]0;x\x07\r\n\x9b", r"\x1b]0;x\x07\r\n\x9b"
        for job in [[name], ["grep", b"--" + name], ["grep", "a", name], ["grep", "-f", name],
                    ["find", "-e", "a", "-j", name], ["compile", "-e", "a", "-o", name + b"/x"]]:
            said = self.refusal(*job)
            self.assertIn(shown, said)
            self.assertEqual(said.count("\n"), 1)
        self.assertTrue(self.refusal("\x1b" * 20000).endswith("\\x1b...\n"))
