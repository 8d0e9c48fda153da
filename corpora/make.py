#!/usr/bin/env python3
"""Write the benchmark texts and dictionaries into a folder, the same for the same seed.

Real data comes from Debian packages, unpacked under OUT/debs and never installed.
Log text is the sample lines of --logs with their numbers drawn afresh.
"""

import ast
import gzip
import random
import re
from pathlib import Path

from common import MIB, WORDS, parser_for, unpack_packages, write_lines

PACKAGES = ["dict-gcide", "wamerican", "bowtie-examples", "modsecurity-crs", "python3-biopython"]
SEVERITIES = [b"FATAL", b"panic", b"segfault", b"Out of memory", b"authentication failure",
              b"BREAK-IN", b"Exception", b"timed out"]


def make_log(samples: Path, size: int, rng: random.Random) -> bytes:
    sources = [path.read_bytes().splitlines() for path in sorted(samples.glob("*.log"))]
    if not sources:
        raise SystemExit(f"make.py: {samples} has no *.log files")
    out = bytearray()
    while len(out) < size:
        lines = rng.choice(sources)
        for line in rng.choices(lines, k=500):
            digits = bytes(rng.sample(b"0123456789", 10))
            out += line.translate(bytes.maketrans(b"0123456789", digits)) + b"\n"
    return bytes(out)


def make_genome(bases: bytes, size: int, rng: random.Random) -> list[bytes]:
    """Chromosomes: the real genome first, then copies with one base in eight redrawn."""
    chromosomes = [bases]
    while len(chromosomes) * len(bases) < size:
        copy = bytearray(bases)
        for _ in range(len(bases) // 8):
            draw = rng.getrandbits(40)
            copy[(draw >> 2) % len(bases)] = b"ACGT"[draw & 3]
        chromosomes.append(bytes(copy))
    return chromosomes


def as_fasta(chromosomes: list[bytes]) -> bytes:
    out = []
    for number, bases in enumerate(chromosomes, 1):
        out.append(b">chr%d" % number)
        out.extend(bases[at:at + 60] for at in range(0, len(bases), 60))
    return b"\n".join(out) + b"\n"


def make_indicators(count: int, log: bytes, words: list[bytes], rng: random.Random) -> list[bytes]:
    """Addresses, domains and digests, as in a threat feed; 100 of them occur in the log."""
    seen = sorted(set(re.findall(rb"\b\d{2,3}(?:\.\d{2,3}){3}\b", log[:8 * MIB])))
    found = dict.fromkeys(rng.sample(seen, min(100, len(seen))))
    while len(found) < count:
        kind = rng.random()
        if kind < 0.4:
            item = b".".join(b"%d" % rng.randrange(1, 255) for _ in range(4))
        elif kind < 0.7:
            item = rng.choice(words) + rng.choice(words) + rng.choice([b".com", b".net", b".ru"])
        else:
            item = rng.randbytes(rng.choice([16, 32])).hex().encode()
        found[item] = None
    return list(found)


def make_guides(count: int, bases: bytes, rng: random.Random) -> list[bytes]:
    """20-mers; one in ten is cut from the genome, the rest are random."""
    found: dict[bytes, None] = {}
    while len(found) < count:
        at = rng.randrange(len(bases) - 20)
        found[bases[at:at + 20] if rng.random() < 0.1 else bytes(rng.choices(b"ACGT", k=20))] = None
    return list(found)


def make_near_misses(patterns: list[bytes], size: int, rng: random.Random) -> list[bytes]:
    """Lines of patterns, each with its last byte changed."""
    misses = [pattern[:-1] + b"~" for pattern in patterns]
    count = size * len(misses) // sum(map(len, misses)) // 8
    return [b"".join(rng.choices(misses, k=8)) for _ in range(count)]


def read_phrases(rules: Path) -> list[bytes]:
    texts = (path.read_bytes() for path in rules.glob("*.data"))
    lines = (line.strip() for text in texts for line in text.splitlines())
    return sorted({line.lower() for line in lines if line and not line.startswith(b"#")})


def read_sites(module: Path) -> dict[str, str]:
    """Restriction sites of six bases or more, each under the first enzyme that cuts it."""
    sites: dict[str, str] = {}
    for node in ast.parse(module.read_text()).body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]).startswith("rest_dict["):
            name, site = ast.unparse(node.targets[0])[11:-2], ast.literal_eval(node.value)["site"]
            if re.fullmatch("[A-Z]+", site) and len(site.replace("N", "")) >= 6:
                sites.setdefault(site, name)
    return {name: site for site, name in sites.items()}


def main() -> None:
    parser = parser_for(__doc__, 128, "the log and of the genome")
    parser.add_argument("--logs", type=Path, default=Path(__file__).parent / "lines",
                        help="a folder of *.log files to draw lines from")
    args = parser.parse_args()
    rng, size = random.Random(args.seed), args.mib * MIB
    root = unpack_packages(PACKAGES, args.out / "debs")

    def write_list(name: str, items: list[bytes]) -> None:
        write_lines(args.out / name, items)

    log = make_log(args.logs, size, rng)
    (args.out / "server.log").write_bytes(log)
    english = gzip.decompress((root / "usr/share/dictd/gcide.dict.dz").read_bytes())
    (args.out / "english.txt").write_bytes(english)
    genomes = root / "usr/share/doc/bowtie/examples/genomes"
    ecoli = gzip.decompress((genomes / "NC_008253.fna.gz").read_bytes())
    bases = b"".join(ecoli.splitlines()[1:])
    chromosomes = make_genome(bases, size, rng)
    (args.out / "ecoli.fa").write_bytes(ecoli)
    (args.out / "genome.fa").write_bytes(as_fasta(chromosomes))
    (args.out / "genome.seq").write_bytes(b"".join(chromosomes))
    (args.out / "run.txt").write_bytes(b"a" * 32 * MIB)

    words = (root / WORDS).read_bytes().splitlines()
    plain = [word for word in words if re.fullmatch(rb"[a-z]{5,}", word)]
    write_list("kw-1.txt", [b"segfault"])
    write_list("kw-8.txt", SEVERITIES)
    write_list("kw-64.txt", rng.sample(plain, 64))
    keywords = rng.sample(plain, 1000)
    write_list("kw-1k.txt", keywords)
    write_list("waf-4k.txt", read_phrases(root / "usr/share/modsecurity-crs/rules"))
    indicators = make_indicators(100_000, log, plain, rng)
    write_list("ioc-100k.txt", indicators)
    write_list("ioc-1m.txt", make_indicators(1_000_000, log, plain, rng))
    write_list("words-104k.txt", words)
    write_list("long-33k.txt", [word for word in words if len(word) >= 10])
    write_list("guides-1k.txt", make_guides(1000, bases, rng))
    write_list("guides-100k.txt", make_guides(100_000, bases, rng))
    write_list("trap-64.txt", [b"a" * n + b"b" + b"a" * 16 for n in range(16, 80)])
    write_list("nested-1k.txt", [b"a" * n for n in range(1, 1001)])
    restriction = root / "usr/lib/python3/dist-packages/Bio/Restriction"
    sites = read_sites(restriction / "Restriction_Dictionary.py")
    write_list("sites.fa", [f">{name}\n{site}".encode() for name, site in sites.items()])
    write_list("sites-plain.txt", [s.encode() for s in sites.values() if not s.strip("ACGT")])
    write_list("near-kw.txt", make_near_misses(keywords, size // 4, rng))
    write_list("near-ioc.txt", make_near_misses(indicators, size // 4, rng))
    write_list("ioc-10m.txt", make_indicators(10_000_000, log, plain, rng))


if __name__ == "__main__":
    main()
