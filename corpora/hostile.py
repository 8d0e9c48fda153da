#!/usr/bin/env python3
"""Write lists and texts that make the index and the rules for indicators work their hardest."""

import random
from pathlib import Path

from common import MIB, parser_for, write_lines

LARGE = 10_000  # patterns; so many get an index


def main() -> None:
    args = parser_for(__doc__, 8, "each text").parse_args()
    rng, size = random.Random(args.seed), args.mib * MIB
    out: Path = args.out

    def write_text(name: str, unit: bytes) -> None:
        line = unit * (4000 // len(unit) + 1) + b"\n"
        (out / name).write_bytes(line * (size // len(line)))

    # Every start has a key, and each pattern differs from the text only in its last byte. In the
    # ring, as many share each key as may. No collision of hashes can lead to more.
    filler = [rng.randbytes(32).hex().encode() for _ in range(LARGE)]
    write_lines(out / "crowded.txt", [b"a" * (254 - n) + b"b" for n in range(16)] + filler)
    write_text("run-lines.txt", b"a")
    ring = rng.randbytes(50).hex().encode()
    write_lines(out / "crowded-ring.txt", [(ring * 4)[start:start + 254 - n] + b"~"
                                           for start in range(100) for n in range(8)] + filler)
    write_text("ring-lines.txt", ring)
    write_lines(out / "mixed-ioc.txt", [b"10.0.0.1", b"2001:db8::1", b"a.b/c"] + filler
                + [item[:rng.randrange(1, 9)] + b".xy" * rng.randrange(1, 70) for item in filler])
    write_text("labels.txt", b"a." * 120 + b"a ")
    write_text("dotted.txt", b"%201.1.1.1.")
    write_text("colons.txt", b"1:")
    write_text("escapes.txt", b"%2E")


if __name__ == "__main__":
    main()
