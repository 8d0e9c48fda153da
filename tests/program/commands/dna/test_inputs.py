"""Broken records, hostile text, limits and failures."""

import csv
import gzip
import itertools
import json
import os
import random
import resource
import select
import subprocess
import unittest

from support.command import SANITIZED, TRAWL, CommandTest, calls_to_fail

GOOD = "@r1 one\nGGTCTC\n+\nIIIIII\n"
ROW = b"r1\t0\t6\tGGTCTC\t0\t+\n"
JOB = ["dna", "--bed", "-p", "GGTCTC"]


class BrokenInput(CommandTest):
    def test_a_broken_read_gives_the_rows_so_far_and_its_place(self):
        for broken, said in {
            "@r2 x\nAAAA\n+\nIIIII\n" + GOOD: 'q:8: record 2 ("r2") has a quality that is not',
            "@r2\nAAAA\n+\nII\n" + GOOD: 'q:8: record 2 ("r2") has a quality that is not',
            "@r2\nAAAA\n+\nII": 'q:8: record 2 ("r2") has a quality that is not',
            "@r2\nAAAA\n+": 'q:7: record 2 ("r2") has a quality that is not',
            "@r2\nAAAA\n" + GOOD: 'q:7: record 2 ("r2") has no \'+\' line',
            "@r2\nAAAA\n": 'q:6: record 2 ("r2") ends early',
            "@r2": 'q:5: record 2 ("r2") ends early',
            "\n>r2\nAAAA\n": 'q:6: record 1 ("r1") is followed by a line',
        }.items():
            self.write("q", GOOD + broken)
            for size in ["4", "262144"]:
                with self.subTest(broken=broken, size=size):
                    done = self.trawl(*JOB, "q", "-", input=GOOD, env={"TRAWL_CHUNK_SIZE": size})
                    self.assertEqual((done.returncode, done.stdout), (2, ROW + ROW))
                    self.assertIn(said, done.stderr.decode())

    def test_a_broken_read_is_never_selected(self):
        done = self.trawl("dna", "--records", "-pGGTCTC", input=GOOD + GOOD[:-3])
        self.assertEqual((done.returncode, done.stdout), (2, GOOD.encode()))

    def test_a_later_shard_names_the_byte(self):
        self.write("q", GOOD * 100 + "@bad\nAA\n+\nIII\n")
        self.assertIn('at byte 2413: record ("bad")', self.refusal(*JOB, "--shard=2/2", "q"))

    def test_other_formats_are_refused_by_name(self):
        for text in ["GGTCTC\n", "Lorem\n", "ID,seq", "\0\1", "\xef"]:
            self.assertIn("it.gb:1: this is neither FASTA nor FASTQ",
                          self.refusal(*JOB, self.write("it.gb", text.encode("latin-1"))))
        self.assertIn(":3: record 1", self.refusal(*JOB, input=">a\nACGT\n" + GOOD))
        self.assertEqual(self.output(*JOB, input="\ufeff\n\n"), b"")

    def test_alignments_and_protein_are_refused_before_any_row(self):
        alignment = "r1\t0\tc\t5\t60\t6M\t*\t0\t0\tGGTCTC\tIIIIII\n"
        protein = "MKWVTFGGTCTCISLLFLFSSAYSRGVFRRDAHKSE"
        for text, said in {
            "@HD\tVN:1.6\n" + alignment: "samtools fastq", alignment: "samtools fastq",
            "@SQ\tSN:c\n" + alignment: "samtools fastq", "I" + alignment: "samtools fastq",
            gzip.compress(b"BAM\1" + bytes(999)): "samtools fastq", "CRAM\3\0": "samtools fastq",
            f">e\n>p\n{protein}\n": "--protein", f">p\n{protein * 99}": "--protein",
            f"LOCUS       p 36 aa\nORIGIN\n 1 {protein.lower()}\n//\n": "--protein",
        }.items():
            for size, form in [("4", "--bed"), ("262144", "--bed"), ("262144", "--count")]:
                done = self.trawl("dna", form, "-pGGTCTC", input=text,
                                  env={"TRAWL_CHUNK_SIZE": size})
                self.assertEqual((done.returncode, done.stdout), (2, b""), text)
                self.assertIn(said, done.stderr.decode())

    def test_odd_records_are_searched_and_only_doubtful_ones_warned_of(self):
        plasmid = "LOCUS       r1 6 bp DNA linear\nORIGIN\n  1 ggtctc\n//\n"
        for text, said in {
            "; a comment\n>r1\n;AAAA\n1 GGT 4 CTC\n": "", ">r1\nGGTCTCRYKMXXXXXXXX\n": "",
            ">x\nSequence unavailable\n>r1\nGGTCTC\n": "", "@HD\nA\n+\nF\n" + GOOD: "",
            "GB1.SEQ   Genetic Sequence Data Bank\n  1 loci\n\n" + plasmid: "",
            plasmid + "LOCUS       cut circular DNA 6 bp linear\nORIGIN\n 1 ctcggt\n//\n": "",
            ">r1\nGGTCTCAA\n>p\nMKLEEPQF\n": "looks like protein",
            ">r1\nGGTCTC--A.\n>r2\nA-\n": "--ungap",
            plasmid.replace("6 bp", "7 bp"): "as many bases",
            plasmid + "LOCUS       c 9 bp\nCONTIG join(x)\n//\n": "no sequence",
        }.items():
            done = self.trawl(*JOB, input=text)
            self.assertEqual((done.returncode, done.stdout), (0, ROW), text)
            self.assertEqual(done.stderr.count(b"\n"), bool(said), text)
            self.assertIn(said, done.stderr.decode())
        done = self.trawl(*JOB, "--protein", input=">a\n" + "ACGT" * 20)
        self.assertIn(b"looks like DNA", done.stderr)
        for text, said in {plasmid[:-3]: "ends early", plasmid + "x\n": "begins no record",
                           plasmid + "LOCUS       c\n" + plasmid: "before the next record"}.items():
            done = self.trawl(*JOB, input=text)
            self.assertEqual((done.returncode, done.stdout), (2, ROW), text)
            self.assertIn(said, done.stderr.decode())

    def test_a_cut_archive_gives_the_rows_so_far_and_its_place(self):
        data = gzip.compress(GOOD.encode() * 2 + b"@r3\nAAAAAAAAAAAAAAAAAAAA", compresslevel=0)
        done = self.trawl(*JOB, self.write("q.gz", data[:-12]))
        self.assertEqual((done.returncode, done.stdout), (2, ROW + ROW))
        self.assertRegex(done.stderr, b"q.gz: .*ends early.*record 3.*line 10.*incomplete")

    def test_a_header_that_lost_its_line_is_warned_of(self):
        done = self.trawl(*JOB, input=">a\nAC>b\nGGTCTC\n")
        self.assertEqual((done.returncode, done.stdout), (0, b"a\t4\t10\tGGTCTC\t0\t+\n"))
        self.assertIn(b":2: record 1 (\"a\") has a '>' inside a line", done.stderr)

    def test_selected_records_of_two_files_do_not_run_together(self):
        self.write("a", ">a\nGGTCTC")
        for size in ["4", "262144"]:
            self.assertEqual(self.output("dna", "--records", "-pGGTCTC", "a", "a",
                                         env={"TRAWL_CHUNK_SIZE": size}), b">a\nGGTCTC\n" * 2)

    def test_names_and_bases_stay_text(self):
        self.write("m.fa", '>=a"b\tc\nGGTCTC\n')
        job = ["dna", "-P", "-m1", "-f", "m.fa", "--no-header"]
        text = b'>\x1b[2J\\\xff\nGGT\x07TC\n'
        self.assertEqual(self.output(*job, input=text),
                         b'\\x1b[2J\\\\\xff\t=a"b\\tc\tGGTCTC\t+\t1\t6\tGGT\\x07TC\t1\n')
        self.assertEqual(json.loads(self.output(*job, "--json", input=text))["matched"], "GGT\aTC")
        cells = next(csv.reader([self.output(*job, "--csv", input=text).decode()]))
        self.assertEqual(cells[1], "'=a\"b\tc")
        self.assertIn(b'gene_id "=a\\x22b\\tc";', self.output(*job, "--gtf", input=text))

    def test_a_read_on_a_live_pipe_is_answered_at_once(self):
        pipe = subprocess.PIPE
        with subprocess.Popen([TRAWL, *JOB], stdin=pipe, stdout=pipe) as child:
            os.write(child.stdin.fileno(), GOOD.encode())
            self.assertTrue(select.select([child.stdout], [], [], 60)[0])
            self.assertEqual(child.stdout.readline(), ROW)

    def test_options_that_contradict_are_refused(self):
        for options, said in {"": "give motifs", "-pA --bed --count": "cannot be combined",
                              "-pA --gtf --json": "cannot be combined", "-pA -v": "needs --records",
                              "-pA,,C": "empty motif", "-f -": "standard input cannot be both",
                              "-pA -r": "IUPAC", "-pA -m x": "-m"}.items():
            self.assertIn(said, self.refusal("dna", *options.split()))


class Limits(CommandTest):
    def test_header(self):
        header = ">r1 " + "x" * ((16 << 20) - 3)
        self.assertEqual(self.output(*JOB, input=header + "\nGGTCTC\n"), ROW)
        self.assertIn("header of over 16 MiB", self.refusal(*JOB, input=header + "x\nGGTCTC\n"))

    def test_substitutions(self):
        self.assertEqual(self.output(*JOB, "-P", "-m255", input=">r1\nNNNNNN"),
                         b"r1\t0\t6\tGGTCTC\t6\t+\n")
        self.assertIn("255", self.refusal(*JOB, "-m256"))

    def test_motif_length(self):
        motif = "".join(random.Random(1).choices("ACGT", k=1000000))
        self.write("m.fa", f">big\n{motif}\n")
        self.assertEqual(self.output("dna", "--bed", "-f", "m.fa", input=f">r\nA{motif}\n"),
                         b"r\t1\t1000001\tbig\t0\t+\n")
        self.write("m.fa", f">big\n{motif}\nA\n")
        self.assertIn("the limit is 1000000", self.refusal("dna", "-f", "m.fa"))

    def test_held_record(self):
        """The limit is 32,768 chunks, which are made small here."""
        job, small = ["dna", "-j1", "--records", "-pGGTCTC"], {"TRAWL_CHUNK_SIZE": "4"}
        text = b">a\n" + b"GGTCTC".ljust(4 * 32768 - 4, b"A") + b"\n"
        self.assertEqual(self.output(*job, self.write("a", text), env=small), text)
        self.assertIn("the most that --records holds",
                      self.refusal(*job, self.write("a", text + b"A"), env=small))

    @unittest.skipIf(SANITIZED, "a sanitizer needs the address space")
    def test_a_circular_record_past_four_gigabases_runs_in_flat_memory(self):
        length, filler = (1 << 32) + 13, gzip.compress(b"N" * (1 << 22))
        self.write("huge.fa.gz", gzip.compress(b">huge\nCTC") + filler * 1024
                   + gzip.compress(b"GAGACCAGGT\n"))
        cap = (256 << 20,) * 2
        rows = self.output(*JOB, "-c", "-j2", "huge.fa.gz",
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, cap))
        self.assertEqual([row.split()[1:3] for row in rows.decode().splitlines()],
                         [[str(length - 10), str(length - 4)], [str(length - 3), str(length + 3)]])


class Failures(CommandTest):
    def test_each_allocation_and_read_may_fail_where_records_span_chunks(self):
        faulty = TRAWL.parent / "tests" / "program" / "commands" / "trawl-faulty"
        self.write("m.csv", "name,fwd,rev\na,GGTCTC,GA[AT]C\n")
        self.write("mates.fq", GOOD * 100)
        self.write("p.gb", "LOCUS       p circular\n" + "X\n" * 400 + "ORIGIN\n"
                   + "GAC" * 400 + "\n//")
        self.write("long.fa", ">a\nTC" + "ACGAG" * 500 + "GGTC\n>b\n" + "A" * 700 + "\n")
        self.write("reads.fq", GOOD * 100)
        jobs = ["-c long.fa", "--count long.fa", "--records long.fa", "--shard=2/3 reads.fq",
                "--edits=1 p.gb", "--records --paired reads.fq mates.fq", "-P reads.fq -o x.gz"]
        for turn, (job, kind) in enumerate(itertools.product(jobs, ["memory", "read"])):
            arguments = ["dna", "-j1", "-f", "m.csv", *job.split()]
            whole, mark = self.output(*arguments), self.folder / "struck"
            for call in calls_to_fail(turn):
                done = subprocess.run(
                    [faulty, *arguments], cwd=self.folder, capture_output=True, timeout=60,
                    env={**os.environ, "FAULT": f"{kind} {call}", "TRAWL_CHUNK_SIZE": "600"})
                if not mark.exists():
                    break
                mark.unlink()
                with self.subTest(job=job, kind=kind, call=call, said=done.stderr):
                    if (done.returncode, done.stdout) != (0, whole):
                        self.assertEqual(done.returncode, 2)
                        self.assertRegex(done.stderr, b"^trawl: .*(memory|Input/output)")
            self.assertGreater(call, 3)
