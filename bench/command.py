"""The command, as whole processes: beside its peers, and against itself where it must not slow."""

import subprocess
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import peers
from peers import and_with_avx2
from timing import (Command, Peer, Timing, digest_of_bytes, figure, heading, is_picked, race,
                    require_same_output, row)

PEER_PATIENCE = 30  # seconds
LISTS = ["kw-1", "kw-8", "kw-64", "kw-1k", "waf-4k -i", "ioc-100k", "ioc-1m"]


def seconds_of(timing: Timing) -> str:
    if timing.finished:
        return figure(timing.seconds)
    return f"over {PEER_PATIENCE}" if timing.seconds >= PEER_PATIENCE else "no answer"


def counting_lines(build: Path, workloads: Path) -> Iterator[str]:
    greps = peers.greps(build)
    trawls = list(map(peers.trawl_grep, [*peers.trawls(build), peers.release(build) / "bin/trawl"]))
    yield from heading("List", *(f"{name}, s" for name in greps), "trawl, s",
                       *and_with_avx2("Times the fastest peer"), f"Times {peers.RELEASE}")
    for name in filter(is_picked, LISTS):
        patterns, *flags = name.split()
        job: Command = ["-c", *flags, "-f", workloads / f"{patterns}.txt", workloads / "server.log"]
        timings = race([*(Peer([*grep, *job]) for grep in greps.values()),
                        *([*trawl, *job] for trawl in trawls)], patience=PEER_PATIENCE)
        require_same_output(name, timings)
        others, (*ours, release) = timings[:len(greps)], timings[len(greps):]
        fastest = min(peer.seconds if peer.finished else PEER_PATIENCE for peer in others)
        over = "" if any(peer.finished for peer in others) else "over "
        yield row(name, *map(seconds_of, [*others, ours[0]]),
                  *(over + figure(fastest / one.seconds) for one in ours),
                  figure(release.seconds / ours[0].seconds))


def ratio_row(what: str, timing: Timing, yardstick: str, other: Timing) -> str:
    return row(what, yardstick, figure(timing.seconds), figure(other.seconds),
               figure(timing.seconds / other.seconds))


def option_rows(trawl: Path, workloads: Path, scratch: Path) -> Iterator[str]:
    log = workloads / "server.log"
    flags = ["-F", "-i", "-w", "-x", "--ioc"]
    plain, *others = race([[trawl, "grep", "-c", flag, "-f", workloads / "ioc-100k.txt", log]
                           for flag in flags])
    for flag, timing in zip(flags[1:], others):
        yield ratio_row(f"`grep -c {flag}`, ioc-100k", timing, "the plain run", plain)

    saved, empty = scratch / "saved.trawl", scratch / "empty"
    empty.touch()
    subprocess.run([trawl, "compile", "-f", workloads / "ioc-1m.txt", "-o", saved], check=True)
    opened, built = race([[trawl, "grep", "-f", patterns, empty]
                          for patterns in (saved, workloads / "ioc-1m.txt")])
    yield ratio_row("opening ioc-1m, saved", opened, "building it", built)


def size_and_sum(out: Path) -> str:
    return f"{out.stat().st_size} {digest_of_bytes(out)}"


def pipeline_rows(trawl: Path, workloads: Path, scratch: Path) -> Iterator[str]:
    log, small = workloads / "server.log", scratch / "small.log"
    two, one = timings = race([[trawl, "grep", "-c", threads, "-f", workloads / "kw-1k.txt", log]
                               for threads in ("-j2", "-j1")])
    require_same_output("threads", timings)
    yield ratio_row("`grep -c -j2`, kw-1k", two, "`-j1`", one)

    with log.open("rb") as text:
        small.write_bytes(text.read(4096))
    ours, grep = timings = race([[trawl, "grep", "-c", "INFO", small],
                                 ["grep", "-cF", "INFO", small]])
    require_same_output("a small file", timings)
    yield ratio_row("`grep -c` on 4 KiB", ours, "GNU grep", grep)

    words: Command = ["-f", workloads / "words-104k.txt", workloads / "english.txt"]
    only, peer, found = timings = race([[trawl, "grep", "--raw", "-ob", *words],
                                        Peer([*peers.GNU_GREP, "-ob", *words]),
                                        [trawl, "find", "-j2", *words]], 2, digest=size_and_sum)
    require_same_output("grep -ob", timings[:2])
    yield ratio_row("`grep -ob`, words-104k", only, "GNU grep", peer)
    alone = race([[trawl, "find", "-j1", *words]], seconds=1e-9, digest=size_and_sum)
    require_same_output("find on one thread and two", [found, *alone])
    yield ratio_row(f"`find`, words-104k: {int(found.digest.split()[0]) / 1e9:.1f} GB of rows",
                    found, "GNU `grep -ob`", peer)


def costs(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("Job", "Against", "Job, s", "Against, s", "Ratio", words=2)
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
                       "Times the usual", words=4)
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
                  figure(taken / picoseconds(words, f"{usual}.txt", "server.log")))
