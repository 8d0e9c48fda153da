"""Several lists in one run: their columns, their names, saved ones among them, and allowlists."""

import json
import random

from support.command import ROOT, CommandTest, rounds

EARLIER = ROOT / "tests" / "program" / "patterns" / "version-1-hosts.trawl"


class SeveralLists(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("a.csv", "word,other,kind,size\noak,ash,tree,big\nelm,,tree,\n")
        self.write("b.csv", "kind,name\nwood,oak\nherb,rue\n")
        self.write("plain", "fir\nyew, old\nbox\n")

    def listed(self, *options):
        done = self.trawl("list", "--no-header", *options)
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        return ["|".join(row.split("\t")[1:]) for row in done.stdout.decode().splitlines()]

    def test_one_column_is_for_all_and_a_list_of_one_column_is_read_whole(self):
        whole = ["fir||plain", "yew, old||plain", "box||plain"]
        self.assertEqual(self.listed("--column=word", "--label-column=kind", "-fa.csv", "-fplain"),
                         ["oak|tree|a.csv", "elm|tree|a.csv", *whole])
        self.assertEqual(self.listed("-fplain", "-fb.csv", "--column=2")[:4],
                         [*whole, "name||b.csv"])
        self.assertIn("b.csv: no column", self.refusal("list", "-fa.csv", "-fb.csv", "--col=word"))
        self.assertIn("plain: no column", self.refusal("list", "-fplain", "--column=word"))
        self.write("hosts", "0.0.0.0\ta.example\n0.0.0.0\tb.example\n")
        for column in ["name", "2"]:
            self.assertEqual(self.listed("--ioc", "-fhosts", "-fb.csv", "--column", column)[0],
                             "a.example||hosts")

    def test_several_columns_are_each_for_the_list_before(self):
        self.assertEqual(
            self.listed("-fa.csv", "--column=word", "--column=other", "--label-column=kind",
                        "--label-column=size", "-fb.csv", "--column=name", "--label-column=kind",
                        "-erue"),
            ["oak|tree; big; wood|a.csv; b.csv", "ash|tree; big|a.csv", "elm|tree|a.csv",
             "rue|herb|b.csv; -e"])
        self.assertEqual(self.listed("--column=kind", "--column=name", "-fb.csv"),
                         ["oak||b.csv", "rue||b.csv"])
        self.assertIn(b"from before the first list", self.trawl(
            "list", "--column=name", "-fa.csv", "--column=word", "-fb.csv").stderr)
        self.assertIn("at most 64", self.refusal("list", "-fa.csv", *["--column=1"] * 65))

    def test_a_saved_dictionary_keeps_its_lists_and_may_be_joined(self):
        lists = ["-fa.csv", "--column=word", "--label-column=kind", "-fb.csv", "--column=name"]
        self.output("compile", "-iw", *lists, "-o", "saved")
        self.assertEqual(self.listed("-fsaved"), self.listed(*lists))
        self.assertEqual(self.listed("-efir", "-fsaved", "-fplain"),
                         self.listed("-efir", *lists, "-fplain"))
        self.assertEqual(self.output("count", "--found", "-fsaved", "-efir", input="OAK FIR firs"),
                         b"pattern\tmatches\tlines\tlabel\noak\t1\t1\ttree; wood\nfir\t1\t1\t\n")
        self.output("compile", "-eash", "-o", "other")
        self.assertIn("compile both alike", self.refusal("list", "-fsaved", "-fother"))
        self.assertIn("-x contradicts", self.refusal("find", "-x", "-fsaved", "-efir"))
        self.output("compile", "--raw", "-eash", "-e", "", "-o", "raw")
        self.assertIn("give that too", self.refusal("list", "-fraw", "-efir"))
        self.assertEqual(self.output("grep", "--raw", "-fraw", "-efir", input="x\n"), b"x\n")

    def test_a_saved_dictionary_of_indicators_makes_the_other_lists_feeds(self):
        self.output("compile", "--ioc", "-f", self.write("a", "a.example # kit\n"), "-o", "saved")
        self.assertEqual(self.listed("-f", self.write("b", "0.0.0.0 b.example\n"), "-fsaved"),
                         ["b.example||b", "a.example|kit|a"])
        self.assertEqual(self.output("count", "-fsaved").splitlines()[0],
                         b"pattern\tmatches\tlines")

    def test_a_feed_that_the_first_release_saved_as_lines_gets_a_warning(self):
        """It is "0.0.0.0 bad.example", compiled with --ioc. It must never be made again."""
        done = self.trawl("grep", "-f", EARLIER, input="0.0.0.0 bad.example\n")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stderr, b"warning: .*'0.0.0.0 bad.example'.*trawl compile --ioc")

    def test_an_allowlist_drops_what_it_covers_in_every_command_saved_or_not(self):
        self.write("ok", "# ours\nok[.]bad.example\n")
        self.write("log", "OK.bad.example\nbad.example via ok.bad.example\n")
        self.output("compile", "--ioc", "-ebad.example", "-o", "bare")
        self.output("compile", "--ioc", "-fok", "-o", "ok.trawl")
        self.output("compile", "--ioc", "-ebad.example", "--except=ok", "-o", "whole")
        self.output("compile", "-fbare", "--except=ok", "-o", "again")
        for lists in [["--ioc", "-ebad.example", "--except=ok"], ["-fbare", "--except=ok"],
                      ["-fbare", "--except=ok.trawl"], ["-fwhole"], ["-fagain"],
                      ["-fwhole", "-fbare"]]:
            for job, printed in [(["grep", "-nob"], "2:15:bad.example\n"),
                                 (["find", "--no-header"], "log\t2\t15\t26\tbad.example\n"),
                                 (["count", "--no-header"], "bad.example\t1\t1\n"),
                                 (["redact", "--with=X"],
                                  "OK.bad.example\nX via ok.bad.example\n")]:
                self.assertEqual(self.output(*job, *lists, "log").decode(), printed, lists)
        self.assertIn("allowlist itself", self.refusal("find", "-fbare", "--except=whole", "log"))
        self.assertIn("the list itself", self.refusal("compile", "-ex", "--except=ok", "-o", "ok"))
        self.assertEqual(self.output("redact", "--with=X", "-eru", "--except=b.csv",
                                     "--column=name", input="rue run\n"), b"rue Xn\n")

    def test_an_option_that_has_no_effect_gets_a_warning(self):
        for command in ["grep", "redact", "explain"]:
            said = self.trawl(command, "-fb.csv", "--column=name", "--label-column=kind").stderr
            self.assertRegex(said, b"warning: --label-column .* find and count")
        self.assertRegex(self.trawl("list", "-w", "-eoak").stderr, b"warning: -w .* grep")
        self.assertIn(b"with -x", self.trawl("grep", "--ioc", "-x", "-e192.0.2.0/24").stderr)


class Show(CommandTest):
    def rows(self, *options, **more):
        return list(map(json.loads, self.output("find", "--json", *options, **more).splitlines()))

    def test_columns_come_in_the_order_given_and_only_when_asked_for(self):
        self.write("feed", "indicator,threat\nbad.example,kit\n")
        for options, columns in [([], []), (["--label-column=threat"], ["label"]),
                                 (["--show=text,list", "--show=text"], ["text", "list"]),
                                 (["--label-column=threat", "--show=list"], ["label", "list"]),
                                 (["--label-column=2", "--show=list,label"], ["list", "label"])]:
            row, = self.rows("--ioc", "-ffeed", *options, input="bad.example\n")
            self.assertEqual(list(row)[5:], columns)
        self.assertEqual(self.output("count", "--ioc", "-ffeed", "--show=label,list", "--no-h"),
                         b"bad.example\t0\t0\tkit\tfeed\n")
        self.assertIn("not 'host'", self.refusal("find", "-ex", "--show=list,host"))
        self.assertIn("not 'text'", self.refusal("count", "-ex", "--show=text"))

    def test_matched_is_the_whole_name_of_a_host(self):
        for before, host in [("q ", "BAD.example"), ("q=", "a-1.b_2.bad.example"),
                             ("http://", "www.bad.example"), ("%2F", "a1.bad.example"),
                             ("%252F", "a1.bad.example"), ("x\\t", "a1.bad.example"),
                             ("x\\u0020", "a1.bad.example"), ("#011", "a1.bad.example"),
                             ("\x1b[1;31m", "a1.bad.example"), ("访问", "bücher.bad.example"),
                             ("so...", "bad.example"), ("me@", "mx.bad.example")]:
            row, = self.rows("--ioc", "-ebad.example", "--show=matched", input=before + host + " x")
            self.assertEqual(row["matched"], host)

    def test_text_is_the_line_around_the_hit_wherever_the_chunks_are_cut(self):
        seeded = random.Random(1)
        for _ in range(rounds(12)):
            lines = ["".join(seeded.choices(["oak", "é", "€", "x", " "], [1, 20, 20, 20, 9],
                                            k=seeded.choice([3, 90, 900]))) for _ in range(9)]
            text = seeded.choice(["\n", "\r\n"]).join(lines + ["OAK"]).encode()
            expected = [(line[at:at + 3].decode(),
                         line[max(at - 200, 0):at + 203].decode(errors="ignore"))
                        for line in text.splitlines() for at in range(len(line))
                        if line[at:at + 3].lower() == b"oak"]
            for size in ["4", "300", "262144"]:
                rows = self.rows("-ieoak", "--show=matched,text", self.write("log", text),
                                 env={"TRAWL_CHUNK_SIZE": size})
                self.assertEqual([(row["matched"], row["text"]) for row in rows], expected)
