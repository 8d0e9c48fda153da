"""Motif lists as people save them give the clean list's motifs, or a message."""

import gzip

from support.command import CommandTest

NAMED = [["EcoRI", "GAATTC"], ["Hinc II", "GTYRAC"]]
UNNAMED = [["GAATTC", "GAATTC"], ["GTYRAC", "GTYRAC"]]

FASTA = ">EcoRI\nGAATTC\n>Hinc II\nGTYRAC\n"
TABLE = "EcoRI\tGAATTC\nHinc II\tGTYRAC\n"
LINES = "GAATTC\nGTYRAC\n"


class Lists(CommandTest):
    def motifs(self, text, *options):
        done = self.trawl("dna", "--count", "--no-header", "-f", self.write("m", text), *options)
        self.assertEqual((done.returncode, done.stderr), (0, b""), text)
        return [row.split("\t")[:2] for row in done.stdout.decode().splitlines()]

    def test_encodings_line_ends_and_empty_rows_change_nothing(self):
        for text, wanted in [(FASTA, NAMED), (TABLE, NAMED), (LINES, UNNAMED)]:
            for saved in [text, text[:-1], text.replace("\n", "\r\n"), text.replace("\n", "\r"),
                          text.replace("\n", " \n\n \n"), "# my list\n\n" + text,
                          gzip.compress(text.encode()),
                          *map(text.encode, ["utf-8-sig", "utf-16", "utf-32"])]:
                self.assertEqual(self.motifs(saved), wanted, saved)

    def test_tables_in_many_layouts(self):
        for text in [TABLE.replace("\t", ","), TABLE.replace("\t", " ; "),
                     TABLE.replace("\t", "  "),
                     '"EcoRI","GAATTC"\n,\n"Hinc II","GTYRAC"\n',
                     "GAATTC\tEcoRI\nGTYRAC\tHinc II\n",
                     "Enzyme\tRecognition sequence\n" + TABLE,
                     "Our enzymes, by sequence\n\nname\tmotif\n" + TABLE,
                     "sep=;\nNo;Site;Site name\n1;GAATTC;EcoRI\n2;GTYRAC;Hinc II\n",
                     ">EcoRI\nGAA\nT TC\n; wrapped\n>Hinc II\nGTYRAC"]:
            self.assertEqual(self.motifs(text), NAMED, text)
        self.assertEqual(self.motifs("Sequence\n" + LINES), UNNAMED)

    def test_a_name_with_a_word_of_headers_does_not_hide_its_motif(self):
        for first in [["primer1", "ACGTACGTAC"], ["p53 site", "RRRCWWGYYY"], ["motif", "RGCY"],
                      ["sgRNA", "GAATTC"], ["GATA", "RRRCWWGYYY"]]:
            for rest in [[], [["seq2", "RGCY"]], [["MYC", "CACGTG"]]]:
                for header in [[], [["name", "sequence"]]]:
                    for separator in "\t," if first[0] == "GATA" else "\t, ":
                        text = "".join(separator.join(row) + "\n"
                                       for row in [*header, first, *rest])
                        self.assertEqual(self.motifs(text), [first, *rest], text)
        self.assertEqual(self.motifs("name,seq\nseq,GAATTC\n", "--column", "seq"),
                         [["seq", "GAATTC"]])

    def test_headings_that_look_like_bases_are_still_headings(self):
        rows = "EcoRI,GAATTC,6\nHinc II,GTYRAC,6\n"
        for header in ["Name,Sequence,GC%", "name,site,count", "name,motif,strand", "Gene,sgRNA,n",
                       "Gene,gRNA,nt", "Guide,Target,Cut", "Name,Sequence,Sequence length"]:
            self.assertEqual(self.motifs(f"{header}\n{rows}"), NAMED, header)
        self.assertEqual(self.motifs("sgRNA\n" + LINES), UNNAMED)

    def test_empty_cells_after_lone_motifs_change_nothing(self):
        self.assertEqual(self.motifs("GAATTC,\nRGCY,\n"), [UNNAMED[0], ["RGCY", "RGCY"]])

    def test_columns_can_be_chosen(self):
        text = "lot,fwd,rev,what\n1,ACGTACGT,GAATTC,EcoRI\n2,TTGACAAT,GTYRAC,Hinc II\n"
        self.assertEqual(self.motifs(text, "--column", "REV", "--label-column", "what"), NAMED)
        rows = text.split("\n", 1)[1]
        self.assertEqual(self.motifs(rows, "--column=3", "--label-column=4"), NAMED)
        self.assertIn('no column "left"', self.refusal("dna", "-f", "m", "--column", "left"))

    def test_a_named_encoding(self):
        self.assertEqual(self.motifs("é,GAATTC\n".encode("cp1252"), "--list-encoding", "cp1252"),
                         [["é", "GAATTC"]])
        self.assertIn(b"--list-encoding", self.trawl("dna", "-f", "m").stderr)

    def test_arguments_and_files_keep_their_order(self):
        self.assertEqual(self.motifs(LINES, "-p", "aa, GAATTC"),
                         [*UNNAMED, ["aa", "aa"], UNNAMED[0]])

    def test_what_is_wrong_or_in_doubt_is_named(self):
        self.output("compile", "-e", "GAATTC", "-o", "saved")
        for text, said in {
            ">a\nACGT\n>probe-7\nAC\nGZ\n": "m:5: 'Z' is not an IUPAC base (motif \"probe-7\")",
            "GAAXTC\n" + LINES: "m:1: 'X' is not",
            "primer1\tGAAXTC\n" + TABLE: "m:1: 'X' is not",
            "primer1 3'-GAATTC-5'\nEcoRI GAATTC\n": "m:1: '3' is not",
            "primer1\n" + TABLE: "m:1: motif \"primer1\" has no bases",
            LINES + "GAΑTTC\n": "m:3: 'Α' is not",
            "Enzymes of March\n" + LINES: "title",
            "Lab list\n" + TABLE: "title",
            "Lab list\n" + FASTA: "title",
            ">a\n>b\nACGT\n": "m:1: motif \"a\" has no bases",
            "\n# nothing\n": "no motifs",
            (self.folder / "saved").read_bytes(): "saved dictionary",
        }.items():
            self.assertIn(said, self.refusal("dna", "-f", self.write("m", text)))
