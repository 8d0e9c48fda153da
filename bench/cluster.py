#!/usr/bin/env python3
"""Measure what trawl-cluster adds to trawl: at the start, for each task, and for the output.

A small text is run as few shards and as many, so that the scan costs the same and the difference is
the tasks'. Each run starts its own workers on loopback. It fails if an output is not trawl's.
"""

import argparse
import hashlib
import subprocess
import tempfile
import time
from pathlib import Path

SMALL_TEXT = 1 << 20
FEW_SHARDS = 2


def timed(command: list[str], runs: int) -> tuple[float, str]:
    """The best time in seconds, and a digest of the output."""
    times = []
    with tempfile.TemporaryFile() as out:
        for _ in range(runs):
            out.seek(0)
            out.truncate()
            start = time.perf_counter()
            if subprocess.run(command, stdout=out).returncode > 1:
                raise SystemExit(f"cluster.py: {' '.join(command)} failed")
            times.append(time.perf_counter() - start)
        out.seek(0)
        digest = hashlib.sha256()
        while piece := out.read(1 << 20):
            digest.update(piece)
    return min(times), digest.hexdigest()


def cluster_seconds(options: argparse.Namespace, words: list[str], shards: int) -> float:
    expected = timed([str(options.build / "trawl"), *words], 1)[1]
    seconds, digest = timed([str(options.build / "trawl-cluster"), f"--local={options.workers}",
                             f"--shards={shards}", *words], options.runs)
    if digest != expected:
        raise SystemExit(f"cluster.py: the outputs differ for {' '.join(words)}")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workloads", type=Path, help="the folder that corpora/make.py wrote")
    parser.add_argument("--build", type=Path, default=Path(__file__).parents[1] / "build")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--shards", type=int, default=200, help="the larger number of shards")
    parser.add_argument("--runs", type=int, default=3, help="the best of these is taken")
    options = parser.parse_args()
    log = options.workloads / "server.log"

    print("| Command | List | Whole run with 2 shards, s | Worker time for each more, ms |")
    print("|---|---|--:|--:|")
    with tempfile.NamedTemporaryFile() as small, log.open("rb") as source:
        small.write(source.read(SMALL_TEXT))
        small.flush()
        for command, name in [("grep", "kw-1k"), ("grep -n", "kw-1k"), ("grep", "ioc-1m"),
                              ("count", "ioc-100k")]:
            words = [*command.split(), "-f", str(options.workloads / f"{name}.txt"), small.name]
            few = cluster_seconds(options, words, FEW_SHARDS)
            many = cluster_seconds(options, words, options.shards)
            each = (many - few) * options.workers / (options.shards - FEW_SHARDS)
            print(f"| `{command}` | {name} | {few:.1f} | {each * 1000:.0f} |", flush=True)

    copies = [str(log)] * 4
    nothing, everything = (cluster_seconds(options, ["grep", flags, "no such text", *copies], 8)
                           for flags in ("-he", "-hve"))
    rate = len(copies) * log.stat().st_size / (everything - nothing)
    print(f"\nOutput passes through the driver at {rate / 1e6:.0f} MB/s.")


if __name__ == "__main__":
    main()
