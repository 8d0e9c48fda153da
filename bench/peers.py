"""The peers that are no Debian program. Each is made in build/peers/ when a row first needs it."""

import os
import platform
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

from timing import Command

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "1.0"
RIPGREP_PACKAGE = "1.18.0"  # the version of @vscode/ripgrep that holds ripgrep 15
GNU_GREP = ["env", "LC_ALL=C", "grep", "-aF"]

# Only such a processor needs each row measured again, with everyone held to AVX2.
BEYOND_AVX2 = "avx512bw" in Path("/proc/cpuinfo").read_text()


@cache
def release(build: Path) -> Path:
    """The prefix under which it is installed."""
    folder = build / "peers" / RELEASE
    if not (folder / "usr/bin/trawl").exists():
        if subprocess.run([ROOT / "scripts/release", RELEASE, folder]).returncode != 0:
            raise SystemExit(2)
    return folder / "usr"


@cache
def crate(build: Path) -> Path:
    """Built by Debian's compiler from Debian's sources, whatever other Rust there is."""
    folder = build / "peers" / "crate"
    shutil.copytree(ROOT / "bench/crate", folder, dirs_exist_ok=True)
    subprocess.run(["/usr/bin/cargo", "build", "--quiet", "--release", "--offline",
                    "--config", "source.crates-io.replace-with='debian'",
                    "--config", "source.debian.directory='/usr/share/cargo/registry'"],
                   env={**os.environ, "RUSTC": "/usr/bin/rustc", "CARGO_HOME": str(folder / "home"),
                        "CARGO_TARGET_DIR": str(folder / "target")}, cwd=folder, check=True)
    return folder / "target/release/libcrate_peer.so"


@cache
def ripgrep(build: Path) -> Path | None:
    """Debian's is 13, and much slower. None, and a message, if npm cannot get it."""
    machine = {"x86_64": "x64", "aarch64": "arm64"}.get(platform.machine(), platform.machine())
    package, folder = f"@vscode/ripgrep-linux-{machine}", build / "peers" / "ripgrep"
    program = folder / "node_modules" / package / "bin/rg"
    if not program.exists() and shutil.which("npm"):
        subprocess.run(["npm", "install", "--silent", "--ignore-scripts", "--no-audit", "--no-fund",
                        "--prefix", folder, f"{package}@{RIPGREP_PACKAGE}"], stdout=sys.stderr)
    if not program.exists():
        print(f"bench: npm could not get {package}, so ripgrep is not run", file=sys.stderr)
        return None
    return program


def greps(build: Path) -> dict[str, Command]:
    """Each takes fixed strings, and counts as `grep -c` does."""
    every: dict[str, Command] = {"GNU grep": GNU_GREP}
    if program := ripgrep(build):
        every["ripgrep"] = [program, "--no-config", "-aF", "--include-zero"]
    return every | {"ugrep": ["ugrep", "-aF"]}


def trawl_grep(program: Path) -> Command:
    return [program, "grep", "-j2"]


def trawls(build: Path) -> list[Path]:
    """The command, and then the one that is held to AVX2, if that is any different."""
    return [build / "trawl"] + [build / "bench/trawl-avx2"] * BEYOND_AVX2


def and_with_avx2(name: str) -> list[str]:
    """The names of a column for each of `trawls`."""
    return [name] + [f"{name}, at AVX2"] * BEYOND_AVX2
