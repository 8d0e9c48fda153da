"""Pairs, and output to files."""

import gzip
import random
import zipfile

from support.command import CommandTest, rounds


def reads(draw, mate, count, fasta):
    for number in range(count):
        bases = "".join(draw.choices("ACGT", k=draw.choice([0, 20, 60, 60, 700])))
        name = [f"r{number}/{mate}", f"r{number} {mate}:N", f"r.{number}.{mate}"][number % 3]
        yield f">{name}\n{bases}\n" if fasta else f"@{name}\n{bases}\n+\n{'@' * len(bases)}\n"


class Outputs(CommandTest):
    def read(self, name):
        data = (self.folder / name).read_bytes()
        return (gzip.decompress(data) if name.endswith(".gz") else data).decode()

    def test_pairs_stay_together(self):
        for seed in range(rounds(24)):
            draw = random.Random(seed)
            count, inverted = draw.randrange(60), seed % 2
            firsts, seconds = (list(reads(draw, mate, count, seed % 3 == 0)) for mate in (1, 2))
            self.write("1", "".join(firsts))
            self.write("2", gzip.compress("".join(seconds).encode()))
            kept = [pair for pair in zip(firsts, seconds)
                    if any(site in "".join(pair) for site in ("GGAC", "GTCC")) != inverted]
            job = ["dna", "-s", "-pGGAC", "--records", *["-v"] * inverted, "--paired", "1", "2",
                   f"-j{draw.choice([1, 2, 5])}"]
            cuts = {"TRAWL_CHUNK_SIZE": str(draw.choice([4, 90, 1000, 262144]))}
            self.assertEqual(self.output(*job, env=cuts).decode(), "".join(map("".join, kept)))
            self.assertEqual(int(self.output(*job, "-C", env=cuts)), len(kept))
            names = draw.sample(["a", "b", "c.gz", "d.gz"], 2)
            self.output(*job, "--out1", names[0], "--out2", names[1], env=cuts)
            for side, name in enumerate(names):
                self.assertEqual(self.read(name), "".join(pair[side] for pair in kept))

    def test_mates_out_of_step_end_the_run_after_the_sound_pairs(self):
        def read(name):
            return f"@{name}\nACGT\n+\nFFFF\n"

        self.write("1", read("a/1") + read("b/1"))
        for second, pairs, said in [
            (read("a/2") + read("c/2"), 1, 'record 2 is "c/2", but in 1 it is "b/1"'),
            (read("a/2"), 1, "ends after 1 records"), ("", 0, "ends after 0 records"),
            (read("a/2") + read("b/2") + read("c/2"), 2, "goes on after the 2 records"),
            (read("a/2") + read("b/2")[:-3], 1, "2:8: record 2"),
            (gzip.compress((read("a/2") + read("b/2")).encode(), 0)[:-12], 1, "ends early"),
        ]:
            for size in ["4", "262144"]:
                done = self.trawl("dna", "-pACGT", "--records", "--paired", "1",
                                  self.write("2", second), env={"TRAWL_CHUNK_SIZE": size})
                self.assertEqual((done.returncode, done.stdout.count(b"\n")), (2, 8 * pairs))
                self.assertIn(said, done.stderr.decode())

    def test_every_form_goes_to_a_file_plain_or_packed(self):
        self.write("in", "".join(reads(random.Random(1), 1, 900, False)))
        for form in ["", "--count", "--records", "--records -C", "--bed -R 1:2"]:
            job = ["dna", "-pGAC", *form.split(), "in"]
            for name in ["out", "out.gz"]:
                self.assertEqual(self.output(*job, "-o", name), b"")
                self.assertEqual(self.read(name), self.output(*job).decode())

    def test_no_input_is_written_over_and_no_failure_is_silent(self):
        for name in "12m":
            self.write(name, ">a\nACGT\n")
        with zipfile.ZipFile(self.folder / "z", "w") as archive:
            archive.writestr("1", ">a\nACGT\n")
        pair = "--records --paired 1 2"
        for options, said in {
            "1 -o 1": "also an input", "1 -o m": "also an input", "1 -o x.xz": "only plain",
            "1 -o no/x": "no/x: No such", "1 -o /dev/full": "No space",
            f"{pair} --out1 x --out2 ./2": "also an input", f"{pair} --out1 x": "needs --out2",
            f"{pair} --out1 x --out2 ./x": "same file", f"{pair} 1": "two files",
            f"{pair} --out1 x --out2 /dev/full": "/dev/full: No space",
            f"{pair} --shard 1/2": "--shard", "--paired 1 2": "needs --records",
            "--records --paired z 2": "archive", "--records --paired 1 z": "archive",
            "--records --paired 1 gone": "gone: No such",
        }.items():
            self.assertIn(said, self.refusal("dna", "-f", "m", *options.split()))
        self.assertEqual([self.read(name) for name in "12m"], [">a\nACGT\n"] * 3)
