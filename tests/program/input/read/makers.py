"""Archives from the real tools where Debian has them, and rar from its specification.

Each maker takes a test and a dictionary of paths and contents, and gives the archive's bytes."""

import io
import os
import shutil
import struct
import subprocess
import tempfile
import zipfile
import zlib
from pathlib import Path


def run_tool(test, command, data=b"", folder=None):
    tool = command.split()[0]
    if not shutil.which(tool):
        test.skipTest(f"needs {tool}")
    return subprocess.run(command, shell=True, input=data, cwd=folder, capture_output=True,
                          check=True, env={**os.environ, "LC_ALL": "C.UTF-8"}).stdout


def tool(command):
    """The command is given the paths on standard input. It writes ../out, or standard output."""
    def make(test, members):
        with tempfile.TemporaryDirectory() as scratch:
            for path, content in members.items():
                Path(scratch, "in", path).parent.mkdir(parents=True, exist_ok=True)
                Path(scratch, "in", path).write_bytes(content)
            paths = "".join(f"{path}\n" for path in members).encode()
            written = run_tool(test, command, paths, Path(scratch, "in"))
            return next((out.read_bytes() for out in Path(scratch).glob("out*")), written)
    return make


def python_zip(_, members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in members.items():
            archive.writestr(path, content)
    return out.getvalue()


def rar4(_, members):
    def block(kind, flags, fields=b""):
        header = struct.pack("<BHH", kind, flags, 7 + len(fields)) + fields
        return struct.pack("<H", zlib.crc32(header) & 0xffff) + header

    out = b"Rar!\x1a\x07\0" + block(0x73, 0, bytes(6))
    for path, content in members.items():
        name = path.replace("/", "\\").encode()
        out += block(0x74, 0x8000, struct.pack(
            "<IIBIIBBHI", len(content), len(content), 3, zlib.crc32(content), 0x21, 20, 0x30,
            len(name), 0o100644) + name) + content
    return out + block(0x7b, 0x4000)


def rar5(_, members):
    def numbers(*values):
        return b"".join(bytes([value]) if value < 128 else
                        bytes([value & 127 | 128]) + numbers(value >> 7) for value in values)

    def block(fields):
        header = numbers(len(fields)) + fields
        return struct.pack("<I", zlib.crc32(header)) + header

    out = b"Rar!\x1a\x07\1\0" + block(numbers(1, 0, 0))
    for path, content in members.items():
        out += block(numbers(2, 2, len(content), 4, len(content), 0o100644) +
                     struct.pack("<I", zlib.crc32(content)) +
                     numbers(0, 1, len(path.encode())) + path.encode()) + content
    return out + block(numbers(5, 4, 0))


MAKERS = {
    "zip": tool("zip -q -@ ../out.zip"),
    "zip64 with bzip2": tool("zip -q -fz -Z bzip2 -@ ../out.zip"),
    "zip that could have been split": tool("zip -q -s 9m -@ ../out.zip"),
    "zip written to a pipe": tool("zip -q -@ - | cat"),
    "zip from Python": python_zip,
    "7z": tool("7z a -bso0 -mx1 ../out.7z $(cat)"),
    "rar 4": rar4,
    "rar 5": rar5,
    "binary cpio": tool("cpio -o -H bin"),
    "octal cpio": tool("cpio -o -H odc"),
    "new cpio": tool("cpio -o -H crc"),
    "old tar": tool("tar -c --format=v7 -T -"),
    "GNU tar": tool("tar -c --format=gnu -V label -T -"),
    "pax in gzip": tool("tar -cz --format=pax -T -"),
}
