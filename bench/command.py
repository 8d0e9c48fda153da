"""The command, as whole processes: beside its peers, and against itself where it must not slow."""

import subprocess
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import peers
from library import LEAST_OF_RELEASE
from timing import (Command, Peer, Timing, against, digest_of_bytes, figure, heading, is_picked,
                    race, require_same_output, row)

PEER_PATIENCE = 30  # seconds
TARGETS = [("kw-1", 1.3), ("kw-8", 2), ("kw-64", 2.5), ("kw-1k", 2.5), ("waf-4k -i", 5),
           ("ioc-100k", 10), ("ioc-1m", 10)]


def seconds_of(timing: Timing) -> str:
    if timing.finished:
        return figure(timing.seconds)
    return f"over {PEER_PATIENCE}" if timing.seconds >= PEER_PATIENCE else "no answer"


def counting_lines(build: Path, workloads: Path) -> Iterator[str]:
    greps = peers.greps(build)
    trawls = list(map(peers.trawl_grep, [build / "trawl", peers.release(build) / "bin/trawl"]))
    yield from heading("List", *(f"{name}, s" for name in greps), "trawl, s",
                       "Times the fastest peer", "Target", f"Times {peers.RELEASE}")
    for name, target in TARGETS:
        if not is_picked(name):
            continue
        patterns, *flags = name.split()
        job: Command = ["-c", *flags, "-f", workloads / f"{patterns}.txt", workloads / "server.log"]
        *others, ours, release = timings = race(
            [*(Peer([*grep, *job]) for grep in greps.values()),
             *([*trawl, *job] for trawl in trawls)], patience=PEER_PATIENCE)
        require_same_output(name, timings)
        fastest = min(peer.seconds if peer.finished else PEER_PATIENCE for peer in others)
        ratio = against(fastest / ours.seconds, target)
        yield row(name, *map(seconds_of, timings[:-1]),
                  ratio if any(peer.finished for peer in others) else f"over {ratio}", target,
                  against(release.seconds / ours.seconds, LEAST_OF_RELEASE))


def ratio_row(what: str, timing: Timing, yardstick: str, other: Timing, most: float | None) -> str:
    return row(what, yardstick, figure(timing.seconds), figure(other.seconds),
               against(timing.seconds / other.seconds, most, at_most=True),
               f"{most:.3g}" if most else "")


def option_rows(trawl: Path, workloads: Path, scratch: Path) -> Iterator[str]:
    log = workloads / "server.log"
    flags = ["-F", "-i", "-w", "-x", "--ioc"]
    plain, *others = race([[trawl, "grep", "-c", flag, "-f", workloads / "ioc-100k.txt", log]
                           for flag in flags])
    for flag, timing in zip(flags[1:], others):
        yield ratio_row(f"`grep -c {flag}`, ioc-100k", timing, "the plain run", plain, 1.5)

    saved, empty = scratch / "saved.trawl", scratch / "empty"
    empty.touch()
    subprocess.run([trawl, "compile", "-f", workloads / "ioc-1m.txt", "-o", saved], check=True)
    opened, built = race([[trawl, "grep", "-f", patterns, empty]
                          for patterns in (saved, workloads / "ioc-1m.txt")])
    yield ratio_row("opening ioc-1m, saved", opened, "building it", built, 0.1)


def size_and_sum(out: Path) -> str:
    return f"{out.stat().st_size} {digest_of_bytes(out)}"


def pipeline_rows(trawl: Path, workloads: Path, scratch: Path) -> Iterator[str]:
    log, zipped, small = workloads / "server.log", scratch / "server.log.gz", scratch / "small.log"
    count: Command = [trawl, "grep", "-c", "-f", workloads / "kw-1k.txt"]
    with zipped.open("wb") as out:
        subprocess.run(["gzip", "-c", log], stdout=out, check=True)
    two, one, unzipping, igzip = timings = race([[*count, "-j2", log], [*count, "-j1", log],
                                                 [*count, "-j2", zipped], ["igzip", "-t", zipped]])
    require_same_output("threads and gzip", timings[:3])
    yield ratio_row("`grep -c -j2`, kw-1k", two, "`-j1`", one, 1 / 1.7)
    yield ratio_row("the same, gzipped", unzipping, "`igzip -t`", igzip, 1.3)

    with log.open("rb") as text:
        small.write_bytes(text.read(4096))
    ours, grep = timings = race([[trawl, "grep", "-c", "INFO", small],
                                 ["grep", "-cF", "INFO", small]])
    require_same_output("a small file", timings)
    yield ratio_row("`grep -c` on 4 KiB", ours, "GNU grep", grep, None)

    words: Command = ["-f", workloads / "words-104k.txt", workloads / "english.txt"]
    only, peer, found = timings = race([[trawl, "grep", "--raw", "-ob", *words],
                                        Peer([*peers.GNU_GREP, "-ob", *words]),
                                        [trawl, "find", "-j2", *words]], 2, digest=size_and_sum)
    require_same_output("grep -ob", timings[:2])
    yield ratio_row("`grep -ob`, words-104k", only, "GNU grep", peer, None)
    alone = race([[trawl, "find", "-j1", *words]], seconds=1e-9, digest=size_and_sum)
    require_same_output("find on one thread and two", [found, *alone])
    yield ratio_row(f"`find`, words-104k: {int(found.digest.split()[0]) / 1e9:.1f} GB of rows",
                    found, "GNU `grep -ob`", peer, None)


def costs(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("Job", "Against", "Job, s", "Against, s", "Ratio", "Target, at most",
                       words=2)
    with tempfile.TemporaryDirectory() as folder:
        yield from option_rows(build / "trawl", workloads, Path(folder))
        yield from pipeline_rows(build / "trawl", workloads, Path(folder))


def hostile_text(build: Path, workloads: Path) -> Iterator[str]:
    """The time to read and build the list is taken off, so that only the scan is compared."""
    @cache
    def picoseconds(words: str, patterns: str, text: str) -> float:
        command: Command = [build / "trawl", *words.split(), "-j1", "-f", workloads / patterns]
        whole, start = race([[*command, workloads / text], [*command, "/dev/null"]])
        return (whole.seconds - start.seconds) * 1e12 / (workloads / text).stat().st_size

    yield from heading("Command", "List", "Text", "Usual: server.log with", "ps a byte",
                       "Times the usual (target 20)", words=4)
    for words, patterns, text, usual in [
            ("grep -c", "trap-64", "run.txt", "kw-1k"), ("count", "trap-64", "run.txt", "kw-1k"),
            ("grep -c", "kw-1k", "near-kw.txt", "kw-1k"),
            ("grep -c", "ioc-100k", "near-ioc.txt", "ioc-100k"),
            ("grep -c", "crowded", "run-lines.txt", "ioc-100k"),
            ("grep -c", "crowded-ring", "ring-lines.txt", "ioc-100k"),
            *(("grep -c --ioc", "mixed-ioc", f"{text}.txt", "ioc-100k")
              for text in ("labels", "dotted", "colons", "escapes")),
            ("count", "nested-1k", "run.txt", "kw-1k"),
            ("grep -c", "nested-1k", "run.txt", "kw-1k"),
            ("grep -o", "nested-1k", "run.txt", "kw-1k")]:
        if not is_picked(f"{patterns} {text}"):
            continue
        taken = picoseconds(words, f"{patterns}.txt", text)
        yield row(f"`{words}`", patterns, text, usual, figure(taken),
                  against(taken / picoseconds(words, f"{usual}.txt", "server.log"), 20, True))
