"""Archives that the real tools wrote, read by the program, and in bounded memory."""

import resource
import shutil
import subprocess
import unittest
import zlib

from support.command import SANITIZED, CommandTest

TEXT = b"".join(b"line %d fail\n" % number for number in range(30000))


def capped(mebibytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20, mebibytes << 20))


class Archives(CommandTest):
    def pack(self, *command, data=TEXT):
        if not shutil.which(command[0]):
            self.skipTest(f"needs {command[0]}")
        return subprocess.run(command, input=data, capture_output=True, check=True).stdout

    def need_codec(self, packed):
        if b"this build cannot" in self.trawl("grep", "-c", "fail", input=packed).stderr:
            self.skipTest("the build lacks this format")

    def assert_read(self, *command):
        packed = self.pack(*command)
        self.need_codec(packed)
        self.assertEqual(self.output("grep", "fail", self.write("t", packed * 2)), TEXT * 2)
        self.assertEqual(self.output("grep", "-cf", "t", input=packed), b"30000\n")

    def test_bgzf(self):
        self.assert_read("bgzip")

    def test_zstd_with_skippable_frames(self):
        self.assert_read("pzstd", "-c")

    def test_xz_in_blocks(self):
        self.assert_read("xz", "-1", "--block-size=50000", "--check=sha256")

    def test_bzip2_in_blocks(self):
        self.assert_read("bzip2", "-1")

    def test_a_tar_gives_its_plain_members_and_names_a_compressed_one(self):
        self.write("a.log", "\nfail 1\n")
        self.write("b.log.gz", self.pack("gzip"))
        archive = self.pack("tar", "czf", "-", "-C", self.folder, "a.log", "b.log.gz")
        done = self.trawl("grep", "-x", "fail 1", input=archive)
        self.assertEqual((done.returncode, done.stdout), (2, b"fail 1\n"))
        self.assertIn(b"'b.log.gz' is gzip", done.stderr)

    @unittest.skipIf(SANITIZED, "a sanitizer cannot run under a cap on memory")
    def test_a_window_that_does_not_fit_is_out_of_memory(self):
        for command in (["zstd", "--long=28"], ["xz", "--lzma2=preset=0,dict=256M"]):
            packed = self.pack(*command)
            self.need_codec(packed)
            self.assertIn("out of memory", self.refusal("grep", "-j1", "fail", input=packed,
                                                        preexec_fn=capped(128)))

    @unittest.skipIf(SANITIZED, "a sanitizer cannot run under a cap on memory")
    def test_ten_gigabytes_of_zeros_stream_in_flat_memory(self):
        zeros, last = zlib.compressobj(wbits=31), zlib.compressobj(wbits=31)
        member = zeros.compress(bytes(10_000_000)) + zeros.flush()
        self.write("z.gz", member * 1000 + last.compress(b"fail") + last.flush())
        row = self.output("find", "-j1", "--no-header", "-efail", "z.gz", preexec_fn=capped(64))
        self.assertEqual(row, b"z.gz\t1\t10000000000\t10000000004\tfail\n")
