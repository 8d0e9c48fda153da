#!/usr/bin/env python3
"""Measure trawl dna beside seqkit locate, as whole processes, and print Markdown tables.

WORKLOADS is the folder that corpora/make.py writes. The run fails if the sorted rows differ.
"""

import argparse
import hashlib
import json
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

READS, READ_LENGTH = 1_000_000, 150
ADAPTERS = {"TruSeq": "AGATCGGAAGAGC", "Nextera": "CTGTCTCTTATACACATCT",
            "smallRNA": "TGGAATTCTCGGGTGCCAAGG"}
PATIENCE = 3.0  # seconds, after which a command is not run again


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
    Job("guides-100k.fa", "genome.fa", 2),
]


@dataclass(frozen=True)
class Outcome:
    seconds: float
    rows: int
    digest: str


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


def best_seconds(command: list[str], out: Path) -> float:
    times: list[float] = []
    while len(times) < 9 and sum(times) < PATIENCE:
        with out.open("wb") as sink:
            start = time.perf_counter()
            subprocess.run(command, stdout=sink, check=True)
            times.append(time.perf_counter() - start)
    return min(times)


def measure(command: list[str], scratch: Path) -> Outcome:
    """The digest covers the seven columns that both programs have."""
    out = scratch / "rows.tsv"
    seconds = best_seconds(command, out)
    rows = sorted(b"\t".join(row.split(b"\t")[:7]) for row in out.read_bytes().splitlines()[1:])
    return Outcome(seconds, len(rows), hashlib.sha256(b"\n".join(rows)).hexdigest())


def measure_peer(job: Job, command: list[str], scratch: Path) -> Outcome:
    kept = scratch / f"seqkit {job.name}.json"
    if not kept.exists():
        kept.write_text(json.dumps(vars(measure(command, scratch))))
    return Outcome(**json.loads(kept.read_text()))


def compare(job: Job, args: argparse.Namespace, scratch: Path) -> bool:
    """Prints the job's row, and says whether the two programs agree."""
    motifs, text = (str(locate(name, args.workloads, scratch)) for name in (job.motifs, job.text))
    common = ["-j", str(args.threads), "-m", str(job.substitutions), "-f", motifs, text]
    ours = measure([str(args.trawl), "dna", *common], scratch)
    cells = [job.name, f"{ours.rows:,}", f"{ours.seconds:.3f}", "not run", "", ""]
    agree = True
    if job.peer_mode is not None:
        peer = measure_peer(job, ["seqkit", "locate", *job.peer_mode, *common], scratch)
        agree = peer.digest == ours.digest
        cells[3:] = [" ".join([f"{peer.seconds:.2f}", *(f"(`{o}`)" for o in job.peer_mode)]),
                     f"{peer.seconds / ours.seconds:.0f}" if agree else "ROWS DIFFER",
                     str(job.target or "")]
    print("|", " | ".join(cells), "|", flush=True)
    return agree


def show_parsing(args: argparse.Namespace, library: Path, scratch: Path) -> None:
    """What reading and unwrapping FASTA add to the search itself."""
    guides = str(args.workloads / "guides-1k.txt")
    said = subprocess.run([library, "0", guides, args.workloads / "genome.seq"], check=True,
                          stdout=subprocess.PIPE).stdout.split()
    bare = float(said[1])
    print("\n| guides-1k | Seconds | Times the library's |\n|---|--:|--:|")
    print(f"| the library's scan of genome.seq, one thread | {bare:.3f} | 1 |")
    for threads in sorted({1, args.threads}):
        taken = best_seconds([str(args.trawl), "dna", "--count", f"-j{threads}", "-f", guides,
                              str(args.workloads / "genome.fa")], scratch / "rows.tsv")
        print(f"| `trawl dna --count -j{threads}`, genome.fa | {taken:.3f} | {taken / bare:.2f} |")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workloads", type=Path)
    parser.add_argument("--trawl", type=Path, default=Path("build/trawl"))
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--only", default="", help="run the jobs whose names hold this")
    parser.add_argument("--keep", type=Path,
                        help="a folder to keep the reads and seqkit's results for later runs")
    args = parser.parse_args()
    args.trawl = args.trawl.resolve()
    with tempfile.TemporaryDirectory() as folder:
        scratch = args.keep or Path(folder)
        scratch.mkdir(parents=True, exist_ok=True)
        print("| Job | Rows | trawl, s | seqkit, s | Times as fast | Target |")
        print("|---|--:|--:|--:|--:|--:|")
        agreed = [compare(job, args, scratch) for job in JOBS if args.only in job.name]
        library = args.trawl.parent / "bench" / "bench-motifs"
        if library.exists():
            show_parsing(args, library, scratch)
        else:
            print(f"\n{library} is not built (-Dbench=true), so parsing was not measured.")
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
