"""Every form of output against brute force, for any threads, cuts, shards and compression."""

import gzip
import json
import random
import shutil
import subprocess
import unittest
from collections import namedtuple

from support.command import CommandTest, rounds

MEANINGS = dict(zip("ACGTURYSWKMBDHVN",
                    "A C G T T AG CT CG AT GT AC CGT AGT ACT ACG ACGT".split()))
COLUMNS = "seqID patternName pattern strand start end matched mismatches".split()

Record = namedtuple("Record", "name bases text")
Hit = namedtuple("Hit", "record motif strand start end matched mismatches")


def reverse_complement(bases, rna):
    other = "UGCAAYR" if rna else "TGCAAYR"
    return bases.translate(str.maketrans("ACGTURYacgtury", other + other.lower()))[::-1]


def brute_force(records, motifs, allowed, circular, strands):
    for number, (_, bases, _) in enumerate(records):
        sample = bases[:1024].upper()
        rna = "U" in sample and "T" not in sample
        text = bases * 2 if circular else bases
        for start in range(len(bases)):
            for place, (_, motif) in enumerate(motifs):
                window = text[start:start + len(motif)]
                for strand in strands if len(window) == len(motif) <= len(bases) else "":
                    seen = window if strand == "+" else reverse_complement(window, rna)
                    wrong = sum(base not in MEANINGS[code] for base, code in
                                zip(seen.upper().replace("U", "T"), motif.upper()))
                    if wrong <= allowed:
                        yield Hit(number, place, strand, start + 1, start + len(motif), seen, wrong)


def lines(rows):
    return "".join("\t".join(map(str, row)) + "\n" for row in rows).encode()


class Sample:
    """Random records and motifs, and what each form of output should be."""

    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        self.fastq, self.end = draw.random() < 0.5, draw.choice(["\n", "\r\n"])
        self.width = draw.choice([1, 7, 60, 9999])
        longest = draw.choice([12, 80, 2600])
        self.records = [self.make_record(f"r{number}", draw.randrange(longest))
                        for number in range(2 if longest > 100 else 12)]
        self.text = "".join(record.text for record in self.records)
        self.motifs = [(f"m{number % 3} x", "".join(draw.choices("ACGT" * 4 + "ucRYSWKMBDHVN",
                                                                 k=draw.randint(2, 9))))
                       for number in range(draw.randint(1, 4))]
        self.allowed = draw.choice([0, 0, 1, 2])
        circular, plus_only = draw.random() < 0.5, draw.random() < 0.2
        self.options = [f"-m{self.allowed}", *["-c"] * circular, *["-P"] * plus_only]
        self.hits = list(brute_force(self.records, self.motifs, self.allowed, circular,
                                     "+" if plus_only else "+-"))

    def wrap(self, letters):
        return "".join(letters[at:at + self.width] + self.end
                       for at in range(0, max(len(letters), 1), self.width))

    def make_record(self, name, length):
        letters = self.random.choice(["ACGT", "ACGUacgu", "ACGTACGTacgtNRy-"])
        bases = "".join(self.random.choices(letters, k=length))
        text = f"{'@' if self.fastq else '>'}{name} GATC{self.end}{self.wrap(bases)}"
        if self.fastq:
            text += "+" + self.end + self.wrap("".join(self.random.choices("@+>ACG", k=length)))
        return Record(name, bases, text)

    def table(self):
        return [[self.records[hit.record].name, *self.motifs[hit.motif], *hit[2:]]
                [:8 if self.allowed else 7] for hit in self.hits]

    def counts(self):
        for place, motif in enumerate(self.motifs):
            own = [hit for hit in self.hits if hit.motif == place]
            plus = sum(hit.strand == "+" for hit in own)
            yield [*motif, plus, len(own) - plus, len({hit.record for hit in own})]

    def selected(self, with_hit):
        found = {hit.record for hit in self.hits}
        return "".join(record.text for number, record in enumerate(self.records)
                       if (number in found) == with_hit).encode()

    def forms(self):
        places = [(self.records[hit.record].name, self.motifs[hit.motif][0], hit)
                  for hit in self.hits]
        return {
            "": lines([COLUMNS[:8 if self.allowed else 7], *self.table()]),
            "--bed": lines([record, hit.start - 1, hit.end, motif, hit.mismatches, hit.strand]
                           for record, motif, hit in places),
            "--gtf": lines([record, "trawl", "location", hit.start, hit.end, hit.mismatches,
                            hit.strand, ".", f'gene_id "{motif}"; transcript_id "{motif}"; ']
                           for record, motif, hit in places),
            "--count --no-header": lines(self.counts()),
            "--records": self.selected(True),
            "--records -v": self.selected(False),
        }


class Rows(CommandTest):
    def prepare(self, seed):
        sample = Sample(seed)
        self.write("motifs.fa", "".join(f">{name}\n{motif}\n" for name, motif in sample.motifs))
        self.write("plain", sample.text)
        return sample

    def search(self, sample, *arguments, **options):
        size = str(sample.random.choice([4, 19, 300, 262144]))
        return self.output("dna", "-f", "motifs.fa", f"-j{sample.random.choice([1, 2, 5])}",
                           *sample.options, *arguments, env={"TRAWL_CHUNK_SIZE": size}, **options)

    def test_every_form_agrees_with_brute_force(self):
        for seed in range(rounds(36)):
            sample = self.prepare(seed)
            data = ("\ufeff" * (seed % 2) + sample.text).encode()
            self.write("packed", b"".join(gzip.compress(data[at:at + 500])
                                          for at in range(0, len(data), 500)))
            for form, wanted in sample.forms().items():
                source = sample.random.choice(["plain", "packed", "-"])
                with self.subTest(seed=seed, form=form, source=source):
                    self.assertEqual(self.search(sample, *form.split(), source, input=data), wanted)

    def test_json_has_the_same_rows(self):
        for seed in range(5):
            sample = self.prepare(seed)
            rows = map(json.loads, self.search(sample, "--json", "plain").splitlines())
            self.assertEqual(list(rows), [dict(zip(COLUMNS, row)) for row in sample.table()])

    def test_shards_add_up_to_the_whole_run(self):
        for seed in range(100, 100 + rounds(12)):
            sample = self.prepare(seed)
            self.write("packed", gzip.compress(sample.text.encode()))
            files, count = ["plain", "packed", "plain"][:1 + seed % 3], 2 + seed % 5

            def shards(form):
                return [self.search(sample, *form.split(), f"--shard={part + 1}/{count}", *files)
                        for part in range(count)]

            for form in ["", "--records"]:
                self.assertEqual(b"".join(shards(form)), self.search(sample, *form.split(), *files))
            parts = [part.splitlines() for part in shards("--count")]
            self.assertEqual(parts[0].pop(0), b"patternName\tpattern\tplus\tminus\trecords")
            sums = [[sum(int(row.split(b"\t")[column]) for row in rows) for column in (2, 3, 4)]
                    for rows in zip(*parts)]
            self.assertEqual(sums, [[len(files) * n for n in row[2:]] for row in sample.counts()])

    def test_each_shard_takes_its_own_part_of_the_reads(self):
        self.write("reads", "".join(f"@r{n:04}\nGGTCTC\n+\n@IIIII\n" for n in range(4000)))
        for part in range(4):
            rows = self.output("dna", "--bed", "-pGGTCTC", f"--shard={part + 1}/4", "reads")
            self.assertEqual([row.split()[0] for row in rows.splitlines()],
                             [b"r%04d" % n for n in range(1000 * part, 1000 * part + 1000)])

    @unittest.skipUnless(shutil.which("bedtools"), "bedtools is not installed")
    def test_bedtools_gives_back_the_matched_text(self):
        draw = random.Random(1)
        self.write("genome.fa", "".join(
            f">c{number} note\n" + "".join("".join(draw.choices("ACGTacgtN", k=60)) + "\n"
                                           for _ in range(50)) for number in range(3)))
        job = ["dna", "-m1", "-pGGTCTC,GANTCRA", "--no-header", "genome.fa"]
        self.write("hits.bed", self.output(*job, "--bed"))
        fetched = subprocess.run("bedtools getfasta -s -tab -fi genome.fa -bed hits.bed".split(),
                                 cwd=self.folder, capture_output=True, check=True).stdout
        matched = [row.split(b"\t")[6] for row in self.output(*job).splitlines()]
        self.assertGreater(len(matched), 50)
        self.assertEqual([row.split(b"\t")[1] for row in fetched.splitlines()], matched)
