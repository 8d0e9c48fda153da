"""trawl grep --raw against LC_ALL=C grep -aF, on seeded random options, patterns and texts.

Chunks are forced down to a few bytes, so that cuts fall everywhere and most lines are long ones.
TRAWL_TEST_ROUNDS and TRAWL_TEST_SEED give a longer or another run.
"""

import gzip
import os
import random
import shutil
import subprocess
import unittest

from support.command import TRAWL, CommandTest, rounds

ROUNDS = rounds(400)
SEED = int(os.environ.get("TRAWL_TEST_SEED", 1))
SWITCHES = {"-i": .2, "-w": .2, "-x": .1, "-v": .3, "-c": .1, "-n": .4, "-b": .3, "-o": .3,
            "-l": .04, "-L": .04, "-q": .03, "-s": .1, "-H": .1, "-h": .1, "-Z": .1, "-z": .1,
            "--color=always": .25, "--line-buffered": .05, "--label=in": .1, "-T": .2, "-U": .05,
            "--group-separator=a b": .1, "--group-separator=": .05, "--no-group-separator": .1,
            "--colour=FORCE": .03, "--color=yes": .03, "--color=none": .03, "--color=if-tty": .03,
            "-dskip": .1, "--directories=read": .05}
COLORS = ["", "", "ms=4:mc=5", "mt=7:ne", "fn=:se=1;2:ln=33:bn=34", "ms=:mc=3", "ln=x:fn=1"]


def has_gnu_grep():
    return shutil.which("grep") and b"GNU grep" in subprocess.run(
        ["grep", "--version"], capture_output=True).stdout


def random_options(chance):
    options = [name for name, share in SWITCHES.items() if chance.random() < share]
    options += [f"{name}{chance.choice([0, 1, 1, 2, 3, 7])}" for name in ("-A", "-B", "-C", "-m")
                if chance.random() < .2]
    if {"-w", "-x"} <= set(options) and any(word.startswith(("-o", "--col")) for word in options):
        options.remove("-w")  # GNU grep would take the line end for part of the match
    chance.shuffle(options)
    return options


def random_text(chance, letters, line_end):
    longest = chance.choice([2, 5, 12, 40, 150])
    lines = [bytes(chance.choices(letters, k=chance.randint(0, chance.choice([3, longest]))))
             for _ in range(chance.choice([0, 1, 3, 10, 40]))]
    return line_end.join(lines) + chance.choice([line_end, line_end, b""])


@unittest.skipUnless(has_gnu_grep(), "GNU grep is not installed")
class AgainstGnuGrep(CommandTest):
    def both(self, arguments, threads="2", env=None, **streams):
        env = {"LC_ALL": "C", **(env or {})}
        ours = self.trawl("grep", "--raw", "-j", threads, *arguments, env=env, **streams)
        theirs = subprocess.run(["grep", "-aF", *arguments], cwd=self.folder, capture_output=True,
                                env={**os.environ, **env}, input=streams.get("input", b""))
        return (ours.stdout, ours.returncode, bool(ours.stderr)), \
            (theirs.stdout, theirs.returncode, bool(theirs.stderr))

    def one_round(self, chance):
        options = random_options(chance)
        letters = chance.choice([b"ab", b"ab ", b"aAb_ -", b"abc  \r\xe9\xc9", b"abcdefg "])
        line_end, other = (b"\0", b"\n") if "-z" in options else (b"\n", b"\0")
        patterns = [bytes(chance.choices(letters, k=chance.choice([1, 1, 2, 2, 3, 3, 4, 9])))
                    for _ in range(chance.choice([0] + 4 * [1, 2, 3, 6]))]
        patterns += [b""] * (chance.random() < .12)
        self.write("list", b"".join(pattern + b"\n" for pattern in patterns))
        letters += other * (chance.random() < .2)
        texts = {name: random_text(chance, letters, line_end) for name in ("one", "two", "-")}
        self.write("one", texts["one"])
        self.write("two", texts["two"])
        files = chance.choice([[], [], ["one"], ["one"], ["one", "two"], ["two", "-", "one"],
                               ["one", "gone", "two"], [".", "one"]])
        env = {"TRAWL_CHUNK_SIZE": str(chance.choice([4, 4, 5, 7, 16, 64, 4096])),
               "GREP_COLORS": chance.choice(COLORS)}
        threads = str(chance.randint(1, 4))
        ours, theirs = self.both([*options, "-f", "list", *files], threads, env, input=texts["-"])
        self.assertEqual(ours, theirs, (options, patterns, files, env, threads, texts))

    def test_random_runs_give_the_same_bytes_and_status(self):
        for number in range(ROUNDS):
            self.one_round(random.Random(f"{SEED} {number}"))

    def test_so_does_context_around_rare_matches_among_long_and_short_lines(self):
        chance = random.Random(SEED)
        pieces = [b"\n", b".\n", b"." * 30, b"rare hit"]
        for _ in range(ROUNDS // 8):
            text = b"".join(chance.choices(pieces, [8, 8, 8, 2], k=400))
            arguments = [*chance.choice([["-o"], ["-ov"], ["--color=always"], []]), "-nb",
                         f"-B{chance.randint(0, 9)}", f"-A{chance.randint(0, 2)}", "rare hit"]
            env = {"TRAWL_CHUNK_SIZE": "4"}
            self.assertEqual(*self.both(arguments, env=env, input=text), (arguments, text))

    def test_globs_choose_the_same_files(self):
        for name in ("a.log", "b.txt", "old/a.log", "old/c.gz", "new/old/d.log", "new/.e.log"):
            self.write(f"top/{name}", "hit\n")
        globs = ["--include=*.log", "--include=[bc]*", "--exclude=a*", "--exclude=*.txt",
                 "--exclude-dir=old", "--exclude-dir=n*/", "--exclude=top/b.txt",
                 "--exclude-dir=top/old", "--include=old/a.log", "--exclude-from=globs",
                 "-dskip", "-drec", "-dread", "-R"]
        self.write("globs", "*.txt \r\n\n a.log\n[d]*")
        places = [[], ["."], ["top"], ["top//"], ["top/old", "top/b.txt"], ["top/old/a.log"]]
        chance = random.Random(SEED)
        for _ in range(ROUNDS // 5):
            arguments = ["-r", "hit", *chance.sample(globs, chance.randint(0, 3)),
                         *chance.choice(places)]
            ours, theirs = self.both(arguments)
            self.assertEqual((sorted(ours[0].split()), ours[1]),
                             (sorted(theirs[0].split()), theirs[1]), arguments)

    def test_binary_files_are_skipped_or_only_named(self):
        """No NUL is inside a line, which GNU grep would end there."""
        texts = {"text": b"a\nb\nab\n", "first": b"b\0\na\n", "last": b"a\nb\n" * 20 + b"b\0",
                 "edge": b"a\n" + b"b" * ((96 << 10) - 3) + b"\0\n", "none": b"b\0\n", "empty": b""}
        for name, text in texts.items():
            self.write(name, text)
        ways = ["-I", "-I", "-a", *(f"--binary-files={way}" for way in
                                    ("binary", "binary", "text", "without-match"))]
        chance = random.Random(SEED)
        for _ in range(ROUNDS // 3):
            options = [option for option in random_options(chance) if option != "-v"]
            arguments = [*chance.sample(ways, chance.randint(1, 2)), *options, "a",
                         *chance.sample(list(texts), chance.randint(1, 3))]
            if "-c" in options:
                arguments.append("-m1")
            env = {"TRAWL_CHUNK_SIZE": chance.choice(["16", "4096", ""])}
            self.assertEqual(*self.both(arguments, env=env), (arguments, env))

    def test_a_stream_is_binary_as_its_text_would_be(self):
        for text in [b"a\n", b"a\nb\0", b"\0\na\n", b"b\0\n"]:
            self.write("packed", gzip.compress(text))
            for options in (["-I"], ["-Ic"], ["-IL"], ["--binary-files=binary"]):
                ours, theirs = self.both([*options, "--label=packed", "a"], input=text)
                done = self.trawl("grep", *options, "a", "packed")
                self.assertEqual(ours, theirs, (text, options))
                self.assertEqual((done.stdout, done.returncode, bool(done.stderr)), theirs)

    def test_devices_are_read_or_skipped(self):
        self.write("top/file", "hit\n")
        (self.folder / "top/link").symlink_to("/dev/null")
        for arguments in (["-Dskip", "/dev/null", "top/file", "-"], ["-Dread", "/dev/null"],
                          ["-r", "-Dread", "top"], ["-R", "-Dread", "top"], ["-RDskip", "top"],
                          ["-rDskip", "top/link"], ["-Dskip", "-Dread", "top/link"]):
            ours, theirs = self.both(["-c", "hit", *arguments], input=b"hit\n")
            self.assertEqual((sorted(ours[0].split()), ours[1:]),
                             (sorted(theirs[0].split()), theirs[1:]), arguments)

    def test_standard_input_is_left_where_gnu_grep_leaves_it(self):
        self.write("text", "skipped\n" + "a\nb\n" * 20)
        for options in ("-m2", "-m3 -A1", "-c -m1", "-v -m2", "-m99", "-l", "-b"):
            outputs = [subprocess.run(
                ["sh", "-c", f'{{ read line; "$@" {options} a; echo rest; cat; }} < text', "sh",
                 *program], cwd=self.folder, capture_output=True,
                env={**os.environ, "TRAWL_CHUNK_SIZE": "6"}).stdout
                for program in ([TRAWL, "grep"], ["grep"])]
            self.assertEqual(*outputs, options)
