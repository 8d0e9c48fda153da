"""Memory stays flat, and the one limit, on a line held from a pipe, is told of when it is met."""

import gzip
import os
import subprocess
import unittest

from support.command import SANITIZED, TRAWL, CommandTest

MEBIBYTE = 1 << 20

# All limits are in proportion to the chunk size: 8 chunks are held in memory, and 4096 in a file.
SMALL = {"TRAWL_CHUNK_SIZE": "16"}
HELD_LIMIT = 4096 * 16


class HeldLines(CommandTest):
    def test_a_line_is_held_up_to_the_limit(self):
        line = b"." * (HELD_LIMIT - 100) + b"oak\n"
        self.assertEqual(self.output("grep", "oak", input=line * 3, env=SMALL), line * 3)

    def test_past_it_the_earlier_results_stand_and_the_line_is_refused(self):
        text = b"oak\n" + b"." * HELD_LIMIT + b"oak\n"
        self.write("log.gz", gzip.compress(text))
        for file in ("-", "log.gz"):
            done = self.trawl("grep", "-n", "oak", file, input=text, env=SMALL)
            self.assertEqual((done.stdout, done.returncode), (b"1:oak\n", 2))
            self.assertIn(b"limit of 65536 bytes", done.stderr)

    def test_only_what_comes_before_the_match_counts(self):
        line = b"...oak" + b"." * (2 * HELD_LIMIT) + b"\n"
        self.assertEqual(self.output("grep", "oak", input=line, env=SMALL), line)

    def test_a_line_that_is_not_printed_has_no_limit(self):
        text = b"." * (2 * HELD_LIMIT) + b"\n" + b"-" * 999 + b"\noak\n"
        self.assertEqual(self.output("grep", "-B1", "oak", input=text, env=SMALL), text[-1004:])
        self.assertIn("limit", self.refusal("grep", "-B2", "oak", input=text, env=SMALL))

    def test_nor_has_a_line_of_a_plain_file(self):
        text = b"." * (2 * HELD_LIMIT) + b"oak\n"
        self.assertEqual(self.output("grep", "oak", self.write("log", text), env=SMALL), text)

    def test_context_may_pass_through_the_temporary_file_for_ever(self):
        lines = [b"line %d\n" % number for number in range(20000)]
        self.assertEqual(self.output("grep", "-B500", "19999", input=b"".join(lines), env=SMALL),
                         b"".join(lines[-501:]))

    def test_the_temporary_folder_is_needed_only_to_print_and_is_left_empty(self):
        line = b"." * 5000 + b"oak\n"
        nowhere = {**SMALL, "TMPDIR": "nowhere"}
        self.assertIn("TMPDIR", self.refusal("grep", "oak", input=line, env=nowhere))
        self.assertEqual(self.output("grep", "elm", input=line + b"elm\n", env=nowhere), b"elm\n")
        for command in ("grep -c", "grep -l", "grep -q", "grep -o", "find", "count", "redact"):
            self.output(*command.split(), "-e", "oak", input=line, env=nowhere)
        self.output("grep", "oak", input=line, env={**SMALL, "TMPDIR": "."})
        self.assertEqual(list(self.folder.iterdir()), [])


@unittest.skipIf(SANITIZED or not os.path.exists("/proc/self/status"),
                 "needs /proc, and a build without a sanitizer's own memory")
class FlatMemory(CommandTest):
    def assert_flat(self, *arguments, stdout=subprocess.DEVNULL):
        """The run ends by waiting at a named pipe, where its peak can be read."""
        fifo = self.folder / "fifo"
        os.mkfifo(fifo)
        with subprocess.Popen([TRAWL, *arguments, "-j2", "fifo"], cwd=self.folder,
                              stdout=stdout) as child:
            with open(fifo, "wb"), open(f"/proc/{child.pid}/status") as status:
                peak = next(int(line.split()[1]) for line in status if line.startswith("VmHWM"))
        fifo.unlink()
        self.assertEqual(child.returncode, 0, arguments)
        self.assertLess(peak * 1024, 32_000_000, arguments)

    def test_with_a_long_line(self):
        with open(self.folder / "line", "wb") as line:
            line.seek(64 * MEBIBYTE)
            line.write(b"oak")
        self.write("line.gz", gzip.compress(bytes(MEBIBYTE)) * 64 + gzip.compress(b"oak"))
        for command in ("grep", "grep -C1 --color=always", "grep -o", "find", "count", "redact"):
            self.assert_flat(*command.split(), "-e", "oak", "line", "line.gz")

    def test_when_the_output_is_thousands_of_times_the_input_and_is_held_up(self):
        self.write("list", "".join("a" * length + "\n" for length in range(1, 301)))
        self.write("log", ("a" * 1000 + "\n") * 2 + ("." * 99 + "\n") * 12000)
        with subprocess.Popen("sleep 1; cat", shell=True, stdin=subprocess.PIPE,
                              stdout=subprocess.DEVNULL) as slow:
            self.assert_flat("find", "-f", "list", "log", "log", stdout=slow.stdin)

    def test_when_every_other_line_is_selected(self):
        self.write("log.gz", gzip.compress(b"a\n\n" * MEBIBYTE) * 3)
        self.assert_flat("grep", "-n", "a", "log.gz", "log.gz")
