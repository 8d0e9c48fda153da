"""What trawl-cluster adds to trawl: at the start, for each task, and for the output.

A small text is run as few shards and as many, so that the scan costs the same and the difference is
the tasks'. Each run starts its own workers on loopback.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import Command, figure, heading, race, require_same_output, row

SMALL_TEXT = 1 << 20
WORKERS, FEW_SHARDS, MANY_SHARDS = 2, 2, 200


def cluster_seconds(build: Path, words: Command, *shards: int) -> list[float]:
    cluster: Command = [build / "trawl-cluster", f"--local={WORKERS}"]
    timings = race([[*cluster, f"--shards={count}", *words] for count in shards], seconds=4)
    require_same_output("trawl-cluster", timings + race([[build / "trawl", *words]], seconds=1e-9))
    return [timing.seconds for timing in timings]


def overhead(build: Path, workloads: Path) -> Iterator[str]:
    log = workloads / "server.log"
    yield from heading("Command", "List", f"Whole run with {FEW_SHARDS} shards, s",
                       "Worker time for each more, ms", words=2)
    with tempfile.NamedTemporaryFile() as small, log.open("rb") as source:
        small.write(source.read(SMALL_TEXT))
        small.flush()
        for command, name in [("grep", "kw-1k"), ("grep -n", "kw-1k"), ("grep", "ioc-1m"),
                              ("count", "ioc-100k")]:
            words: Command = [*command.split(), "-f", workloads / f"{name}.txt", small.name]
            few, many = cluster_seconds(build, words, FEW_SHARDS, MANY_SHARDS)
            each = (many - few) * WORKERS / (MANY_SHARDS - FEW_SHARDS)
            yield row(f"`{command}`", name, figure(few), figure(each * 1000))

    copies = [log] * 4
    nothing, everything = (cluster_seconds(build, ["grep", flags, "no such text", *copies], 8)[0]
                           for flags in ("-he", "-hve"))
    rate = len(copies) * log.stat().st_size / (everything - nothing)
    yield ""
    yield f"Output passes through the driver at {figure(rate / 1e6)} MB/s."
