"""Searching compressed text, against the time that each format's own tool takes to check it."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from timing import Command, figure, heading, race, require_same_output, row

# The format, its file's ending, the command that writes it, and the peer.
FORMATS = [("BGZF", "bgz", "bgzip -@2", "bgzip -@2 -t"),
           ("xz of several blocks", "xz", "xz -3 -T2", "xz -T2 -t"),
           ("zstd of several frames", "zst", "pzstd -q -p2 -c", "pzstd -q -p2 -t"),
           ("gzip", "gz", "gzip", "igzip -t")]


def compressed_copy(text: Path, ending: str, packer: str) -> Path:
    """It is kept beside the text, and made again if that is newer."""
    packed = text.with_name(f"compressed.{ending}")
    if not packed.exists() or packed.stat().st_mtime < text.stat().st_mtime:
        unfinished = packed.with_suffix(".part")
        with text.open("rb") as plain, unfinished.open("wb") as out:
            subprocess.run(packer.split(), stdin=plain, stdout=out, check=True)
        unfinished.replace(packed)
    return packed


def searching(build: Path, workloads: Path) -> Iterator[str]:
    yield from heading("Format", "Peer", "Peer, s", "trawl -j1, s", "trawl -j2, s", "Times as fast",
                       words=2)
    log = workloads / "server.log"
    grep: Command = [build / "trawl", "grep", "-c", "-f", workloads / "kw-1k.txt"]
    plain = race([[*grep, log]], seconds=0.1)
    for name, ending, packer, checker in FORMATS:
        packed = compressed_copy(log, ending, packer)
        peer, one, two = timings = race([[*checker.split(), packed], [*grep, "-j1", packed],
                                         [*grep, "-j2", packed]], seconds=3)
        require_same_output(name, [*plain, one, two])
        yield row(name, f"`{checker}`", *(figure(timing.seconds) for timing in timings),
                  figure(peer.seconds / two.seconds))
