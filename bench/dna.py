"""trawl dna beside seqkit locate and edlib, as whole processes."""

import hashlib
import random
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from timing import (Command, Peer, Timing, against, figure, heading, picked, race,
                    require_same_output, row)

READS, READ_LENGTH = 1_000_000, 150
ADAPTERS = {"TruSeq": "AGATCGGAAGAGC", "Nextera": "CTGTCTCTTATACACATCT",
            "smallRNA": "TGGAATTCTCGGGTGCCAAGG"}


@dataclass(frozen=True)
class Job:
    motifs: str
    text: str
    substitutions: int = 0
    peer_mode: tuple[str, ...] | None = None  # seqkit's fastest; None where it needs many minutes
    target: int | None = None

    @property
    def name(self) -> str:
        allowed = f" -m {self.substitutions}" if self.substitutions else ""
        return f"{Path(self.motifs).stem}{allowed} in {self.text}"


JOBS = [
    Job("sites.fa", "ecoli.fa", peer_mode=("-d",), target=100),
    Job("guides-1k.fa", "ecoli.fa", peer_mode=("-F",), target=30),
    Job("guides-1k.fa", "ecoli.fa", 2, peer_mode=("-F",), target=10),
    Job("guides-100k.fa", "ecoli.fa", peer_mode=("-F",)),
    Job("adapters.fa", "reads.fq", peer_mode=()),
    Job("guides-1k.fa", "reads.fq"),
    Job("guides-1k.fa", "genome.fa", 2),
    Job("guides-100k.fa", "genome.fa"),
    Job("guides-100k.fa", "ecoli.fa", 2),
]


def write_reads(path: Path, genome: Path) -> None:
    """Reads from the genome, of which one in twenty runs into an adapter."""
    seeded = random.Random(1)
    bases = "".join(genome.read_text().splitlines()[1:])
    qualities = ["".join(seeded.choices("FFFFFF:,#@", k=READ_LENGTH)) for _ in range(1000)]
    with path.open("w") as out:
        for number in range(READS):
            start = seeded.randrange(len(bases) - READ_LENGTH)
            read = bases[start:start + READ_LENGTH]
            if number % 20 == 0:
                read = (read[:100] + seeded.choice(list(ADAPTERS.values())) + read)[:READ_LENGTH]
            out.write(f"@run1:7:{number} 1:N:0:ACGT\n{read}\n+\n{seeded.choice(qualities)}\n")


def locate(name: str, workloads: Path, scratch: Path) -> Path:
    """A workload, or else a file that is made from them. seqkit reads motifs only as FASTA."""
    if (workloads / name).exists():
        return workloads / name
    path = scratch / name
    if name == "reads.fq":
        if not path.exists():
            write_reads(path, workloads / "ecoli.fa")
    elif name == "adapters.fa":
        path.write_text("".join(f">{label}\n{motif}\n" for label, motif in ADAPTERS.items()))
    else:
        guides = (workloads / name).with_suffix(".txt").read_text().split()
        path.write_text("".join(f">g{number}\n{guide}\n" for number, guide in enumerate(guides)))
    return path


def digest_of_rows(out: Path) -> str:
    """Their number, and a digest of the seven columns that both programs have, sorted."""
    rows = sorted(b"\t".join(line.split(b"\t")[:7]) for line in out.read_bytes().splitlines()[1:])
    return f"{len(rows):,} " + hashlib.sha256(b"\n".join(rows)).hexdigest()


def locating(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("Job", "Rows", "seqkit, s", "trawl, s", "Times as fast", "Target")
    with tempfile.TemporaryDirectory() as folder:
        for job in picked(JOBS):
            motifs = locate(job.motifs, workloads, Path(folder))
            text = locate(job.text, workloads, Path(folder))
            common: Command = ["-j", "2", "-m", str(job.substitutions), "-f", motifs, text]
            commands: list[Command] = [[build / "trawl", "dna", *common]]
            if job.peer_mode is not None:
                commands.append(Peer(["seqkit", "locate", *job.peer_mode, *common]))
            ours, *peers = timings = race(commands, digest=digest_of_rows)
            require_same_output(job.name, timings)
            mode = "".join(f" (`{flag}`)" for flag in job.peer_mode or ())
            yield row(job.name, ours.digest.split()[0],
                      figure(peers[0].seconds) + mode if peers else "not run", figure(ours.seconds),
                      against(peers[0].seconds / ours.seconds, job.target) if peers else "",
                      job.target or "")


def parsing(build: Path, workloads: Path) -> Iterator[str]:
    """What reading and unwrapping FASTA add to the search itself."""
    guides = workloads / "guides-1k.txt"
    said = subprocess.run([build / "bench" / "bench-motifs", "0", guides, workloads / "genome.seq"],
                          check=True, stdout=subprocess.PIPE).stdout.split()
    bare = float(said[1])
    yield from heading("guides-1k", "Seconds", "Times the library's (target 2)")
    yield row("the library's scan of genome.seq, one thread", figure(bare), 1)
    threads = ["-j2", "-j1"]
    for flag, timing in zip(threads, race([[build / "trawl", "dna", "--count", flag, "-f", guides,
                                            workloads / "genome.fa"] for flag in threads])):
        yield row(f"`trawl dna --count {flag}` on genome.fa", figure(timing.seconds),
                  against(timing.seconds / bare, 2, at_most=True))


def write_barcoded(folder: Path, genome: Path, count: int, length: int) -> tuple[Path, Path]:
    """96 barcodes of 24 bases, and reads that each begin with one, with up to four edits."""
    seeded = random.Random(2)
    bases = "".join(genome.read_text().splitlines()[1:])
    barcodes = ["".join(seeded.choices("ACGT", k=24)) for _ in range(96)]
    paths = folder / "barcodes.txt", folder / f"barcoded-{length}.fq"
    paths[0].write_text("".join(f"{barcode}\n" for barcode in barcodes))
    with paths[1].open("w") as out:
        for number in range(count):
            barcode = list(seeded.choice(barcodes))
            for _ in range(seeded.randrange(5)):
                at = seeded.randrange(len(barcode))
                barcode[at:at + seeded.randrange(2)] = seeded.choices("ACGT", k=seeded.randrange(2))
            start = seeded.randrange(len(bases) - length)
            read = ("".join(barcode) + bases[start:start + length])[:length]
            out.write(f"@r{number}\n{read}\n+\n{'F' * length}\n")
    return paths


def last_column(out: Path) -> str:
    return " ".join(line.split("\t")[-1] for line in out.read_text().splitlines())


def comparison(job: str, other: str, timings: list[Timing], target: float | None,
               at_most: bool = False) -> str:
    ours, theirs = (timing.seconds for timing in timings)
    ratio = (f"{against(ours / theirs, target, True)} times the time" if at_most else
             f"{against(theirs / ours, target)} times as fast")
    return row(job, other, figure(theirs), figure(ours), ratio, target or "")


def beside_a_pam(build: Path, workloads: Path) -> str:
    job: Command = [build / "trawl", "dna", "-j2", "-m4", "-f", workloads / "guides-1k.txt",
                    workloads / "genome.fa"]
    return comparison("guides-1k `-m 4 --pam NGG` in genome.fa", "no PAM",
                      race([[*job, "--pam", "NGG"], job]), 3)


def with_edits(build: Path, workloads: Path, scratch: Path, edits: int, length: int) -> str:
    barcodes, reads = write_barcoded(scratch, workloads / "ecoli.fa", 1_500_000 // length, length)
    timings = race([[build / "trawl", "dna", "-j1", "--count", "--no-header", f"--edits={edits}",
                     "-f", barcodes, reads],
                    [build / "bench" / "bench-edlib-loop", str(edits), barcodes, reads]],
                   digest=last_column)
    job = f"96 barcodes `--edits {edits}` in reads of {length:,}, one core"
    require_same_output(job, timings)
    return comparison(job, "a loop over edlib", timings, 100 if edits == 3 else None)


def in_pairs(build: Path, workloads: Path, scratch: Path) -> str:
    """The mates are the same reads, so both commands select and write the same."""
    first, second = locate("reads.fq", workloads, scratch), scratch / "mates.fq"
    shutil.copy(first, second)
    job: Command = [build / "trawl", "dna", "-j2", "--records", "-v", "-f",
                    locate("adapters.fa", workloads, scratch), first, second]
    timings = race([[*job, "--paired"], job], digest=lambda out: str(out.stat().st_size))
    require_same_output("pairs", timings)
    return comparison("adapters `--records -v --paired`", "one file after the other", timings, 1.2,
                      at_most=True)


def searches(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("Job", "Against", "That, s", "trawl, s", "Ratio", "Target", words=2)
    yield beside_a_pam(build, workloads)
    with tempfile.TemporaryDirectory() as folder:
        for edits, length in (3, READ_LENGTH), (3, 3000), (6, 3000):
            yield with_edits(build, workloads, Path(folder), edits, length)
        yield in_pairs(build, workloads, Path(folder))
