"""What the writers of workloads share."""

import argparse
import subprocess
from collections.abc import Iterable
from pathlib import Path

MIB = 1 << 20
WORDS = "usr/share/dict/american-english"  # in the package wamerican


def parser_for(description: str, mib: int, sized: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("out", type=Path)
    parser.add_argument("--mib", type=int, default=mib, help=f"size of {sized}")
    parser.add_argument("--seed", type=int, default=1)
    return parser


def unpack_packages(packages: list[str], folder: Path) -> Path:
    """Gives the root of their files. They are never installed."""
    root = folder / "root"
    if not root.exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "-qq", "download", *packages], cwd=folder, check=True)
        for package in folder.glob("*.deb"):
            subprocess.run(["dpkg", "-x", package, folder / "partial"], check=True)
        (folder / "partial").rename(root)
    return root


def write_lines(path: Path, lines: Iterable[bytes]) -> None:
    path.write_bytes(b"\n".join(lines) + b"\n")
