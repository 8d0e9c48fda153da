"""A program compiled with the release's headers, on today's library; and the dictionaries that the
release saves, through that program and through the command. The release's answers are the judge.
"""

import random
import tempfile
from contextlib import contextmanager
from pathlib import Path

from builds import HERE, Finding, compare

NAMES = ["Straße", "привет", "evil.example", "198.51.100.7", "2001:db8::17", "needle", "needles"]
RANDOM = random.Random(1)
WORDS = ["".join(RANDOM.choices("abcdefghijklmnop", k=RANDOM.randint(9, 14))) for _ in range(300)]

# For each kind of filter, a list for which the plan builds it, and the engine that it belongs to.
FILTERS = {
    "pair": (["needle"], "pair"),
    "shuffle": (NAMES + ["he", "she"], "shuffle"),
    "sample": (NAMES + WORDS, "sample"),
    "sample and shuffle": (NAMES + WORDS + ["he", "she"], "sample"),
    "no filter": (NAMES + sorted({word[:3] for word in WORDS}), "table"),
}

# The command's matching options, each with the same in the words of caller.c.
MATCHING = {
    "plain": "", "-i": "ignore_case", "-w": "word", "-x": "line", "--ioc": "ignore_case indicator",
    "--raw": "raw", "-x -z": "line null", "-i -w --raw": "ignore_case word raw",
}

# The options that only the command saves, each with a list that needs them.
READING = {
    "--column 1 --label-column 2": "value,kind\nneedle,\"sharp, thin\"\nпривет,слово\n".encode(),
    "--ioc --column value --label-column kind": b"kind,value\nbot,EVIL[.]example\n",
    "--trim --comments": b"# she\n  needle \n",
    "--list-encoding cp1252": "Straße\n".encode("cp1252"),
    "--raw": b"needle\n\n",  # with an empty pattern, which only grep takes
}

# Where a boundary is a matter of judgement. Each is a check of its own, so that the exception for a
# corrected rule excuses nothing else.
EDGES = [
    ("--ioc", "198.51.100.7", ["198.51.100.77", "1.198.51.100.7", "v198.51.100.7",
                               "198.51.100.7:443", "198.51.100.7.443", "198.051.100.007",
                               "從198.51.100.7"]),
    ("--ioc", "2001:db8::17", ["2001:db8::17:1", "[2001:db8::17]:443", "2001:db8:0:0:0:0:0:17",
                               "IPv6:2001:db8::17"]),
    ("--ioc", "evil.example", ["www.evil.example", "evil.example.", "evil.example.org",
                               "not-evil.example", "éevil.example", "%2Fevil.example",
                               "從evil.example"]),
    ("--ioc", "0123456789abcdef" * 2, [f"{side}{'0123456789abcdef' * 2}" for side in "f=_"]),
    ("-w", "cafe", ["cafe_", "cafe-", "cafe\u0301", "cafe٣"]),
]


def text():
    """Each option changes what is found in it."""
    lines = []
    for word in NAMES + WORDS[:3] + ["she"]:
        lines += [word, word.upper(), f"a {word} b", f"x{word}x", f"\0{word}\0"]
    return "\n".join(lines + ["needle\r", "éneedle", "not-evil.example", ""]).encode()


@contextmanager
def workplace(release):
    """A folder with the text, and with caller.c compiled against the release."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "text").write_bytes(text())
        compile_caller(release, folder / "caller").check_returncode()
        yield folder


def compile_caller(build, program):
    return build.run("cc", "-std=c11", "-D_GNU_SOURCE", "-Wall", "-Werror", "-I", build.headers,
                     HERE / "caller.c", "-L", build.library.parent, "-ltrawl", "-o", program)


def both_libraries(release, today, folder, *words):
    return [build.run(folder / "caller", *words, cwd=folder) for build in (release, today)]


def both_commands(release, today, folder, flags, grep_only):
    """A saved dictionary must remember its options, and accept them when they are given again."""
    others = [["find", "--json"], ["count", *flags]]
    for words in [["grep", "-n", *flags]] + ([] if grep_only else others):
        yield [build.run(build.program, *words, "-f", "saved", "text", cwd=folder)
               for build in (release, today)]


def check_dictionary(release, today, folder, kind, flags):
    patterns, engine = FILTERS[kind]
    options = [engine, *MATCHING[flags].split()]
    (folder / "list").write_text("".join(f"{pattern}\n" for pattern in patterns))
    name = f"{kind}, {flags}"
    yield compare(f"old program builds: {name}", [
        both_libraries(release, today, folder, "build", "list", "text", *words)
        for words in (options, options[1:])])

    # Forcing the engine fails unless the file holds that filter, and it is opened.
    release.must_run(folder / "caller", "save", "list", "saved", *options, cwd=folder)
    yield compare(f"saved by the library: {name}", [
        both_libraries(release, today, folder, "open", "saved", "text", *words)
        for words in ([engine], [])])

    given = [flag for flag in flags.split() if flag != "plain"]
    release.must_run(release.program, "compile", *given, "-f", "list", "-o", "saved", cwd=folder)
    yield compare(f"saved by the command: {name}", [
        *both_commands(release, today, folder, given, grep_only="-z" in given),
        both_libraries(release, today, folder, "open", "saved", "text", engine)])


def check_reading(release, today, folder, flags):
    (folder / "list").write_bytes(READING[flags])
    release.must_run(release.program, "compile", *flags.split(), "-f", "list", "-o", "saved",
                     cwd=folder)
    return compare(f"saved by the command: a list read with {flags}",
                   both_commands(release, today, folder, flags.split(), flags == "--raw"))


def check_edge(release, today, folder, flag, pattern, line):
    (folder / "edge").write_text(f"{pattern}\n{line}\n")
    release.must_run(release.program, "compile", flag, "-e", pattern, "-o", "saved", cwd=folder)
    return compare(f"{flag} {pattern} in {ascii(line)}", [
        [build.run(build.program, "find", *patterns, "edge", cwd=folder)
         for build in (release, today)] for patterns in (["-f", "saved"], [flag, "-e", pattern])])


def check(release, today):
    with workplace(release) as folder:
        done = compile_caller(today, folder / "recompiled")
        yield Finding("old program compiles", done.stderr if done.returncode else "")
        for part in ("names", "motifs", "single", "words"):
            yield compare(f"old program: {part}", [both_libraries(release, today, folder, part)])
        for kind in FILTERS:
            for flags in MATCHING:
                yield from check_dictionary(release, today, folder, kind, flags)
        for flags in READING:
            yield check_reading(release, today, folder, flags)
        for flag, pattern, lines in EDGES:
            for line in lines:
                yield check_edge(release, today, folder, flag, pattern, line)
