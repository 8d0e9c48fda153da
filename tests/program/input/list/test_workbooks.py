"""A workbook's sheet gives the patterns that the same table would as CSV."""

import csv
import datetime
import gzip
import importlib
import json
import random

from support.command import CommandTest
from support.workbooks import written_by_hand, zip_of

ROWS = [["Report of May"], [], ["Threat", "Indicator", "Note"], ["bot; old", "bad.example", "x"],
        ["worm", "evil.test"], [None, "a, \"b\"\tc"]]


class Workbooks(CommandTest):
    def need(self, module):
        try:
            return importlib.import_module(module)
        except ImportError:
            self.skipTest(f"needs python3-{module}")

    def save(self, sheets, **options):
        """A cell may be a value and its number format. A name that ends in "?" is hidden."""
        book = self.need("xlsxwriter").Workbook(self.folder / "t.xlsx", options)
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name.rstrip("?"))
            (sheet.hide if name.endswith("?") else sheet.activate)()
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    value, code = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.write(number, column, value, book.add_format({"num_format": code}))
        book.close()
        return "t.xlsx"

    def entries(self, *arguments, warning="", **options):
        done = self.trawl("count", "--json", *arguments, "/dev/null", **options)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stderr.decode(), warning or r"\A\Z")
        rows = map(json.loads, done.stdout.splitlines())
        return [(row["pattern"], row["label"]) if "label" in row else row["pattern"]
                for row in rows]

    def test_columns_and_labels_from_each_writer(self):
        book = self.need("openpyxl").Workbook()
        for row in ROWS:
            book.active.append(row)
        book.save(self.folder / "other")
        wanted = [("bad.example", "bot; old"), ("evil.test", "worm"), ("a, \"b\"\tc", "")]
        columns = ["--column", "indicator", "--label-column", "threat"]
        self.assertEqual(self.entries("-f", "other", *columns), wanted)
        for inline in False, True:
            saved = (self.folder / self.save({"S": ROWS}, constant_memory=inline)).read_bytes()
            for packed in saved, gzip.compress(saved), zip_of({"in.xlsx": saved}):
                self.assertEqual(self.entries("-f-", *columns, input=packed), wanted)

    def test_random_tables_are_as_in_csv(self):
        seeded = random.Random(1)
        for _ in range(10):
            rows = [["one", "two", "three"]] + [
                ["".join(seeded.choices('ab,;"\t<&é_', k=seeded.choice([0, 1, 4]))) for _ in "abc"]
                for _ in range(30)]
            with open(self.folder / "t.csv", "w", newline="", encoding="utf-8") as table:
                csv.writer(table, quoting=csv.QUOTE_ALL).writerows(rows)
            columns = ["--trim", "--column", seeded.choice(rows[0]), "--label-column=three"]
            self.assertEqual(self.entries("-f", self.save({"S": rows}), *columns),
                             self.entries("-ft.csv", *columns))

    def test_one_column_needs_no_choosing_and_several_get_a_warning(self):
        names = ["Smith, Ann", "Jones, Bo", '"Al"', "_x0041_"]
        for lead in [], [None, None]:
            book = self.save({"S": [[*lead, name] for name in names]})
            self.assertEqual(self.entries("-f", book), names)
            self.assertEqual(self.entries("-f", book, f"--column={len(lead) + 1}"), names)
        self.entries("-f", self.save({"S": [["a", "b"]]}), warning="--column")

    def test_sheets_by_name_and_number(self):
        book = self.save({"Secret?": [["a"]], "First": [["b"]], "Été & 2": [["c"]], "1": [["d"]]})
        for options, wanted in (([], "b"), (["--sheet=secret"], "a"), (["--sheet", "Été & 2"], "c"),
                                (["--sheet=3"], "c"), (["--sheet=1"], "d"),
                                (["--sheet=2", "-f", book, "--sheet=3"], "bc"),
                                (["-f", self.write("list", "e"), "--sheet=3"], "ce")):
            self.assertEqual(self.entries("-f", book, *options), list(wanted))
        self.assertIn("one of 'Secret', 'First'", self.refusal("count", "-f", book, "--sheet=9"))
        self.assertIn("needs an .xlsx", self.refusal("count", "-flist", "--sheet=1"))

    def test_numbers_are_as_the_user_sees_them(self):
        day = datetime.datetime(2024, 2, 29, 13, 5, 9)
        cells = {"42": 42, "1.1": 1.1, "0.3": 0.1 + 0.2, "-7": -7, "TRUE": True,
                 "123456789012345": 123456789012345, "00501": (501, "00000"),
                 "012-34-5678": (12345678, r"000\-00\-0000"), "ID 1234": (1234, '"ID "00'),
                 "1234.5": (1234.5, "#,##0.00 [$USD]"), "2024-02-29": (day, 14),
                 "2024-02-29 13:05:09": (day, "d/m/yy h:mm"), "13:05:09": (day.time(), 21)}
        for epoch in False, True:
            book = self.save({"S": [[cell] for cell in cells.values()]}, date_1904=epoch)
            self.assertEqual(self.entries("-f", book), list(cells))
        book = self.save({"S": [["a"], [1.23456789012345e17]]})
        self.assertEqual(self.entries("-f", book, warning="t.xlsx:2: column 1 .* 15 digits"),
                         ["a", "123456789012345000"])

    def test_feeds_pairs_and_motifs(self):
        book = self.save({"Feed": ROWS[:5], "Pairs": [["ann", "user1"], ["bo", "user2"]],
                          "Sites": [["Name", "Sequence"], ["EcoRI", "GAATTC"]]})
        self.assertEqual(self.output("grep", "--ioc", "-of", book, input="www.evil.test old\n"),
                         b"evil.test\n")
        self.assertEqual(self.output("replace", "-f", book, "--sheet=pairs", input="ann bo\n"),
                         b"user1 user2\n")
        self.assertIn(b"\nr\tEcoRI\t", self.output("dna", "-f", book, "--sheet=sites",
                                                   input=">r\nGAATTC\n"))

    def test_what_other_programs_write(self):
        strings = ("<si><r><t>ri</t></r> <r><t>ch</t></r></si><si><t/></si>"
                   "<si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>")
        cells = ['t="s"><x:v>0</x:v>', 't="s"><x:v>1</x:v>', 't="s"><x:v>2</x:v>',
                 't="str"><x:f>A1</x:f><x:v>a_x0009_b</x:v>', "><x:f>1+1</x:f>"]
        rows = "".join(f"<x:row><x:c {cell}</x:c></x:row>" for cell in cells)
        self.assertEqual(self.entries("-f-", input=written_by_hand(rows, strings),
                                      warning="-:5: column 1 has a formula with no result"),
                         ["rich", "東京", "a\tb"])

    def test_what_cannot_be_read_is_refused(self):
        cell = "<x:c><x:v>1</x:v></x:c>"
        for content, cause in (
                (written_by_hand("<x:row>"), "XML is damaged"),
                (written_by_hand("", prolog='<!DOCTYPE a [<!ENTITY b "c">]>'), "document type"),
                (written_by_hand("<a>" * 300), "too deep"),
                (written_by_hand(f'<row r="2">{cell}</row><row r="1"/>'), "out of place"),
                (written_by_hand('<row><c r="ZZZZ1"/></row>'), "out of place"),
                (written_by_hand('<row><c t="s"><v>3</v></c></row>'), "string is missing"),
                (written_by_hand('<row><c r="XFD1"><v>1</v></c></row>' +
                                 f"<row>{cell}</row>" * 250_000), "larger than the limit"),
                (written_by_hand("")[:-30], "zip archive"),
                (zip_of({"_rels/.rels": "<a/>"}), "no .xlsx workbook"),
                (zip_of({"mimetype": "", "content.xml": ""}), "OpenDocument"),
                (zip_of({"a": "", "b": ""}), "holds 2 files")):
            self.assertIn(cause, self.refusal("count", "-f", self.write("t", content)))

    def test_a_zip_of_one_file_is_that_list(self):
        self.write("t", zip_of({"__MACOSX/._a": "x", "d/": "", "a": "oak\r\n".encode("utf-16")}))
        self.assertEqual(self.entries("-ft"), ["oak"])

    def test_without_expat_it_says_so(self):
        self.write("lib/libexpat.so.1", "no library")
        self.assertIn("needs expat", self.refusal("count", "-f-", input=written_by_hand(""),
                                                  env={"LD_LIBRARY_PATH": f"{self.folder}/lib"}))
