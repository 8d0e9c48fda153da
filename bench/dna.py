"""trawl dna beside seqkit locate and edlib, as whole processes."""

import hashlib
import random
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import peers
from peers import and_with_avx2
from timing import Command, Peer, figure, heading, picked, race, require_same_output, row

READS, READ_LENGTH = 1_000_000, 150
ADAPTERS = {"TruSeq": "AGATCGGAAGAGC", "Nextera": "CTGTCTCTTATACACATCT",
            "smallRNA": "TGGAATTCTCGGGTGCCAAGG"}


@dataclass(frozen=True)
class Job:
    motifs: str
    text: str
    substitutions: int = 0
    peer_mode: tuple[str, ...] | None = None  # seqkit's fastest; None where it needs many minutes

    @property
    def name(self) -> str:
        allowed = f" -m {self.substitutions}" if self.substitutions else ""
        return f"{Path(self.motifs).stem}{allowed} in {self.text}"


JOBS = [
    Job("sites.fa", "ecoli.fa", peer_mode=("-d",)),
    Job("guides-1k.fa", "ecoli.fa", peer_mode=("-F",)),
    Job("guides-1k.fa", "ecoli.fa", 2, peer_mode=("-F",)),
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
    yield from heading("Job", "Rows", "seqkit, s", "trawl, s", *and_with_avx2("Times as fast"))
    with tempfile.TemporaryDirectory() as folder:
        for job in picked(JOBS):
            motifs = locate(job.motifs, workloads, Path(folder))
            text = locate(job.text, workloads, Path(folder))
            common: Command = ["-j", "2", "-m", str(job.substitutions), "-f", motifs, text]
            commands: list[Command] = [[trawl, "dna", *common] for trawl in peers.trawls(build)]
            count = len(commands)
            if job.peer_mode is not None:
                commands.append(Peer(["seqkit", "locate", *job.peer_mode, *common]))
            timings = race(commands, digest=digest_of_rows)
            require_same_output(job.name, timings)
            ours, peer = timings[:count], timings[count].seconds if timings[count:] else None
            mode = "".join(f" (`{flag}`)" for flag in job.peer_mode or ())
            yield row(job.name, ours[0].digest.split()[0],
                      figure(peer) + mode if peer else "not run", figure(ours[0].seconds),
                      *(figure(peer / one.seconds) if peer else "" for one in ours))


def parsing(build: Path, workloads: Path) -> Iterator[str]:
    """What reading and unwrapping FASTA add to the search itself."""
    guides = workloads / "guides-1k.txt"
    said = subprocess.run([build / "bench" / "bench-motifs", "0", guides, workloads / "genome.seq"],
                          check=True, stdout=subprocess.PIPE).stdout.split()
    bare = float(said[1])
    yield from heading("guides-1k", "Seconds", "Times the library's")
    yield row("the library's scan of genome.seq, one thread", figure(bare), 1)
    threads = ["-j2", "-j1"]
    for flag, timing in zip(threads, race([[build / "trawl", "dna", "--count", flag, "-f", guides,
                                            workloads / "genome.fa"] for flag in threads])):
        yield row(f"`trawl dna --count {flag}` on genome.fa", figure(timing.seconds),
                  figure(timing.seconds / bare))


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


def comparison(build: Path, job: str, words: Command, other: str, its_command: Command,
               digest: Callable[[Path], str] | None = None) -> str:
    """With a digest, the answers must agree."""
    trawls: list[Command] = [[trawl, "dna", *words] for trawl in peers.trawls(build)]
    theirs, *ours = timings = race([its_command, *trawls], digest=digest or (lambda _: ""))
    require_same_output(job, timings)
    return row(job, other, figure(theirs.seconds), figure(ours[0].seconds),
               *(figure(theirs.seconds / one.seconds) for one in ours))


def beside_a_pam(build: Path, workloads: Path) -> str:
    words: Command = ["-j2", "-m4", "-f", workloads / "guides-1k.txt", workloads / "genome.fa"]
    return comparison(build, "guides-1k `-m 4 --pam NGG` in genome.fa", [*words, "--pam", "NGG"],
                      "no PAM", [build / "trawl", "dna", *words])


def with_edits(build: Path, workloads: Path, scratch: Path, edits: int, length: int) -> str:
    barcodes, reads = write_barcoded(scratch, workloads / "ecoli.fa", 1_500_000 // length, length)
    return comparison(build, f"96 barcodes `--edits {edits}` in reads of {length:,}, one core",
                      ["-j1", "--count", "--no-header", f"--edits={edits}", "-f", barcodes, reads],
                      "a loop over edlib",
                      [build / "bench" / "bench-edlib-loop", str(edits), barcodes, reads],
                      last_column)


def in_pairs(build: Path, workloads: Path, scratch: Path) -> str:
    """The mates are the same reads, so both commands select and write the same."""
    first, second = locate("reads.fq", workloads, scratch), scratch / "mates.fq"
    shutil.copy(first, second)
    words: Command = ["-j2", "--records", "-v", "-f", locate("adapters.fa", workloads, scratch),
                      first, second]
    return comparison(build, "adapters `--records -v --paired`", [*words, "--paired"],
                      "one file after the other", [build / "trawl", "dna", *words],
                      lambda out: str(out.stat().st_size))


def searches(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("Job", "Against", "That, s", "trawl, s", *and_with_avx2("Times as fast"),
                       words=2)
    yield beside_a_pam(build, workloads)
    with tempfile.TemporaryDirectory() as folder:
        for edits, length in (3, READ_LENGTH), (3, 3000), (6, 3000):
            yield with_edits(build, workloads, Path(folder), edits, length)
        yield in_pairs(build, workloads, Path(folder))
