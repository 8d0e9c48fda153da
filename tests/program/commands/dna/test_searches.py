"""PAMs, edits, protein, regions and gaps against brute force, in every format and for any cuts."""

import random

from support.command import CommandTest, rounds

MEANINGS = dict(zip("ACGTRYVN", "A C G T AG CT ACG ACGT".split()))


def reverse_complement(bases):
    return bases.translate(str.maketrans("ACGTRYVB", "TGCAYRBV"))[::-1]


def wrong(codes, bases):
    return sum(base not in MEANINGS[code] for code, base in zip(codes, bases))


def guide_hits(bases, circular, motif, allowed, pam, five_prime):
    """A hit that begins after the origin, and its PAM before, sorts last."""
    text, size = bases * 2 if circular else bases, len(motif) + len(pam)
    for site in range(len(bases)):
        for strand in "+-" if site + size <= len(text) and size <= len(bases) else "":
            seen = text[site:site + size]
            seen = seen if strand == "+" else reverse_complement(seen)
            own, guide = ((seen[:len(pam)], seen[len(pam):]) if five_prime else
                          (seen[len(motif):], seen[:len(motif)]))
            if wrong(pam, own) == 0 and wrong(motif, guide) <= allowed:
                start = site + len(pam) * (five_prime == (strand == "+"))
                mismatches = [wrong(motif, guide)] * (allowed > 0)
                yield start, strand, len(motif), [guide, *mismatches, own]


def best_stretches(text, target, allowed):
    """For each end: the cost, the misfit and the start."""
    best = [(allowed + 1, 0, 0)] * (len(text) + 2)
    for start in range(len(text)):
        costs = list(range(len(target) + 1))
        for end in range(start + 1, min(len(text), start + len(target) + allowed) + 1):
            before, costs = costs, [costs[0] + 1]
            for i, letter in enumerate(target):
                costs.append(min(before[i] + (letter != text[end - 1]), before[i + 1] + 1,
                                 costs[i] + 1))
            best[end] = min(best[end], (costs[-1], abs(end - start - len(target)), start))
    return best


def edited_hits(bases, circular, motif, allowed):
    before = (len(bases) + 2 * len(motif) if len(bases) < 100 else 100) * circular
    text = "".join(bases[at % len(bases)] for at in range(-before, len(bases) + before) if bases)
    for strand in "+-":
        best = best_stretches(text, motif if strand == "+" else reverse_complement(motif), allowed)
        first = 1
        while first <= len(text):
            cost, after = best[first][0], first + 1
            while 0 < cost <= allowed and best[after][0] == cost:
                after += 1
            (_, _, start), end = min((best[end], end) for end in range(first, after))
            lowest = cost == 0 or cost < min(best[first - 1][0], best[after][0])
            if lowest and 0 <= start - before < len(bases) and end - start <= len(bases):
                seen = text[start:end] if strand == "+" else reverse_complement(text[start:end])
                yield start - before, strand, end - start, [seen, cost]
            first = after


def peptide_hits(residues, circular, motif, allowed, il):
    text = residues * 2 if circular else residues
    for start in range(len(residues)):
        seen = text[start:start + len(motif)]
        others = sum(not (own == other or (own == "X" and other != "*")
                          or (il and {own, other} == set("IL"))) for own, other in zip(motif, seen))
        if len(seen) == len(motif) <= len(residues) and others <= allowed:
            yield start, "+", len(motif), [seen, *[others] * (allowed > 0)]


def numbered(bases, lead):
    lines = [bases[at:at + 60] for at in range(0, len(bases), 60)]
    blocks = [" ".join(line[at:at + 10] for at in range(0, 60, 10)) for line in lines]
    return "".join(f"{60 * n + 1:9} {line}\n" if lead else f"     {line} {60 * n + 60:9}\n"
                   for n, line in enumerate(blocks))


def written(form, name, bases, circular):
    shape, length = "circular" if circular else "linear", len(bases)
    return {
        "fasta": f">{name} x\n;GATC 12\n{numbered(bases, True)}",
        "fastq": f"@{name} x\n{bases}\n+\n{'@' * length}\n",
        "genbank": f"LOCUS       {name}  {length} bp    DNA     {shape} SYN 01-JAN-2031\n"
                   f'FEATURES\n     CDS   1..9\n        /note="ORIGIN // circular"\n'
                   f"ORIGIN      5 bp upstream\n{numbered(bases, True)}//\n",
        "embl": f"ID   {name}; SV 1; {shape}; DNA; STD; SYN; {length} BP.\nXX\nDE   SQ\n"
                f"SQ   Sequence {length} BP; 0 other;\n{numbered(bases, False)}//\n",
    }[form]


class Searches(CommandTest):
    def check(self, draw, letters, motifs, options, find):
        """Gives the number of rows."""
        form = draw.choice(["fasta", "fastq", "genbank", "embl"])
        end = draw.choice(["\n", "\r\n", "\r"])
        region = draw.choice([None] * 6 + [(1, 12), (-15, -1), (5, -7), (1100, 2000), (-1200, -30)])
        all_circular, gapped = not region and draw.random() < 0.3, draw.random() < 0.3
        options += ["-c"] * all_circular + ["--ungap"] * gapped + ["-p", ",".join(motifs)]
        options += ["-R", "%d:%d" % region] if region else []
        texts, rows, selected = [], [], ""
        for number in range(5):
            length = draw.randrange(2600, 3600) if number == 2 else draw.randrange(40)
            bases, stated = "".join(draw.choices(letters, k=length)), draw.random() < 0.5
            circular = all_circular or (stated and form in ("genbank", "embl") and not region)
            shown = "".join(base + draw.choice(["", "", "--", "."]) * gapped for base in bases)
            texts.append(written(form, f"r{number}", shown, stated).replace("\n", end))
            first, last = (at + (length + 1) * (at < 0) for at in region or (1, 9999))
            hits = sorted((start, place, strand, size, cells) for place, motif in enumerate(motifs)
                          for start, strand, size, cells in find(bases, circular, motif)
                          if not region or first <= start + 1 and start + size <= last)
            rows += [[f"r{number}", motifs[place], motifs[place], strand, start % length + 1,
                      start % length + size, *cells] for start, place, strand, size, cells in hits]
            selected += texts[-1] * bool(hits)
        self.write("in", "".join(texts))

        def run(*more):
            size = str(draw.choice([5, 300, 1500, 262144]))
            done = self.trawl("dna", *options, *more, "in", f"-j{draw.choice([1, 3])}",
                              env={"TRAWL_CHUNK_SIZE": size})
            self.assertEqual((done.returncode, done.stderr), (0, b""), options)
            return done.stdout.decode()

        wanted = ["\t".join(map(str, row)) for row in rows]
        self.assertTrue(run("--no-header").splitlines() == wanted, (options, form))
        shards = "".join(run("--records", f"--shard={part}/3") for part in (1, 2, 3))
        self.assertTrue(shards == selected, (options, form))
        return len(rows)

    def test_a_pam(self):
        rows = 0
        for seed in range(rounds(24)):
            draw = random.Random(seed)
            pam, five_prime = draw.choice(["NGG", "TV", "R"]), draw.random() < 0.5
            allowed = draw.randrange(3)
            motifs = ["".join(draw.choices("ACGTACGTY", k=draw.randint(2, 6))) for _ in range(2)]
            rows += self.check(draw, "ACGTGCN", motifs,
                               [f"-m{allowed}", "--pam5" if five_prime else "--pam", pam],
                               lambda *job: guide_hits(*job, allowed, pam, five_prime))
        self.assertGreater(rows, 100)

    def test_edits(self):
        rows = 0
        for seed in range(rounds(16)):
            draw = random.Random(seed)
            allowed = draw.randint(1, 2)
            motifs = ["".join(draw.choices("ACGT", k=draw.randint(4, 6)))]
            rows += self.check(draw, "AAACGTN", motifs, ["--edits", str(allowed)],
                               lambda *job: edited_hits(*job, allowed))
        self.assertGreater(rows, 100)

    def test_protein(self):
        rows = 0
        for seed in range(rounds(12)):
            draw = random.Random(seed)
            allowed, il = draw.randrange(2), draw.random() < 0.5
            motifs = ["".join(draw.choices("ILKEFX", k=draw.randint(2, 5))) for _ in range(3)]
            rows += self.check(draw, "ILKEFILKEFX*", motifs,
                               ["--protein", f"-m{allowed}", *["--il"] * il],
                               lambda *job: peptide_hits(*job, allowed, il))
        self.assertGreater(rows, 100)

    def test_the_last_columns_are_named(self):
        for options, columns in {"--pam G": "matched pam", "-m1 --pam5 G": "matched mismatches pam",
                                 "--edits 0": "matched edits"}.items():
            header = self.output("dna", "-pACGT", *options.split()).decode().split()
            self.assertEqual(header[6:], columns.split())

    def test_what_cannot_be_done_is_refused_at_once(self):
        for options, said in {
            "--edits 1 -m1": "--edits and -m cannot", "--edits 1 --pam G": "--edits and --pam",
            "--pam G --pam5 T": "--pam and --pam5", "--protein --edits 1": "--edits and --protein",
            "--protein --pam G": "--pam and --protein", "-c -R 1:2": "-R and -c",
            "--il": "needs --protein", "-C": "needs --records", "--edits 51": "50",
            "--edits 4": 'motif "ACGT" has 4 bases', "--edits 1 -pA{1001}": "2 to 1000",
            "--pam NGX": "IUPAC", "--pam=": "IUPAC", "--pam " + "G" * 33: "1 to 32",
            "-R 0:5": "START:END", "-R 5": "START:END", "-R 5:2": "before it starts",
            "-R -1:5": "before it starts", "-R 1:-1000001": "limit",
        }.items():
            self.assertIn(said, self.refusal("dna", "-pACGT", *options.split()))

    def test_the_largest_circle_for_edits(self):
        job = ["dna", "-c", "-P", "--bed", "--edits", "1", "-p", "GATTACAGGCATCGTA"]
        text = b">c\nGCTCGTA" + b"C" * (20_000_000 - 15) + b"GATTACAG"
        done = self.trawl(*job, input=text)
        self.assertEqual(done.stdout, b"c\t19999992\t20000007\tGATTACAGGCATCGTA\t1\t+\n")
        self.assertIn(b"bedtools drops", done.stderr)
        self.assertIn("over 20,000,000 bases", self.refusal(*job, input=text + b"C"))
