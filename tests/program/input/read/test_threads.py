"""What the real tools write in pieces gives the same results and messages on any number of
threads, in flat memory."""

import random
import shutil
import subprocess
import unittest

from support.command import SANITIZED, TRAWL, CommandTest

SMALL_CHUNKS = {"TRAWL_CHUNK_SIZE": "4096"}
LOG = b"".join(b"line %d %s\n" % (number, b"fail" if number % 97 == 0 else b"ok")
               for number in range(80000))


class Pieces:
    """A test case adds `tool`, the command that compresses."""

    def pack(self, data):
        if not shutil.which(self.tool[0]):
            self.skipTest(f"needs {self.tool[0]}")
        packed = subprocess.run(self.tool, input=data, capture_output=True, check=True).stdout
        if b"this build cannot" in self.trawl("grep", "-q", "a", input=packed[:99]).stderr:
            self.skipTest("the build lacks this format")
        return packed

    def assert_same_on_threads(self, *arguments, **options):
        alone, *others = (self.trawl(*arguments, threads, env=SMALL_CHUNKS, **options)
                          for threads in ("-j1", "-j2", "-j7"))
        for other in others:
            self.assertEqual((other.returncode, other.stderr), (alone.returncode, alone.stderr))
            self.assertTrue(other.stdout == alone.stdout)
        return alone

    def test_lines_from_files_and_a_pipe(self):
        packed = self.pack(LOG)
        done = self.assert_same_on_threads("grep", "-h", "line", self.write("t", packed), "-", "t",
                                           input=packed)
        self.assertTrue(done.stdout == LOG * 3)
        self.assertEqual(self.assert_same_on_threads("grep", "-cm500", "fail", "t").stdout,
                         b"500\n")

    def test_damage_and_cuts(self):
        packed = self.pack(LOG)
        at = len(packed) * 2 // 3
        for broken in packed[:at], packed[:at] + b"\xff" * 40 + packed[at + 40:]:
            done = self.assert_same_on_threads("grep", "-n", "fail", self.write("t", broken))
            self.assertEqual(done.returncode, 2)
            self.assertIn(b"line 9700 fail", done.stdout)

    def test_dna(self):
        seeded = random.Random(1)
        bases = "".join(seeded.choices("ACGT", k=600_000))
        records = f">chr\n{bases}\n".encode()
        done = self.assert_same_on_threads("dna", "-pGAATTC", self.write("t", self.pack(records)))
        self.assertEqual(done.stdout, self.output("dna", "-pGAATTC", input=records))
        self.assertEqual(done.stdout.count(b"\nchr\t"), 2 * bases.count("GAATTC"))

    @unittest.skipIf(SANITIZED, "a sanitizer holds freed memory back")
    @unittest.skipUnless(shutil.which("time"), "needs GNU time")
    def test_memory_is_flat(self):
        self.write("t", self.pack(b"a line that says little\n" * 100_000) * 40)
        done = subprocess.run(["time", "-f%M", TRAWL, "grep", "-cj2", "little", self.folder / "t"],
                              capture_output=True, check=True)
        self.assertEqual(done.stdout, b"4000000\n")
        self.assertLess(int(done.stderr), 32 << 10)


class Bgzf(Pieces, CommandTest):
    tool = ["bgzip"]

    def test_a_cut_between_members_is_pointed_out(self):
        packed = self.pack(LOG)
        cut = packed[:packed.index(packed[:16], len(packed) // 2)]
        for text, warns in (packed, False), (packed * 2, False), (cut, True), (packed + cut, True):
            done = self.assert_same_on_threads("grep", "-c", "fail", self.write("t", text))
            self.assertEqual((done.returncode, b"may have been cut" in done.stderr), (0, warns))


class XzWithSizes(Pieces, CommandTest):
    tool = ["xz", "-0", "-T2", "--block-size=100000", "--check=sha256"]


class XzWithoutSizes(Pieces, CommandTest):
    tool = ["xz", "-T1", "--block-size=100000", "--x86", "--lzma2=preset=0"]


class ZstdFrames(Pieces, CommandTest):
    tool = ["split", "--bytes=100000", "--filter=zstd -1"]

    def test_a_frame_that_understates_its_window(self):
        packed = bytearray(self.pack(LOG))
        start = bytes(packed[:6])
        packed[packed.index(start, len(packed) // 2) + 5] = 0
        done = self.assert_same_on_threads("grep", "-c", "fail", self.write("t", bytes(packed)))
        self.assertEqual(done.returncode, 2)
