"""The members of archives are searched as the files that they were made from would be."""

import gzip
import lzma
import os
import random
import select
import subprocess
import unittest

from makers import MAKERS, python_zip, run_tool, tool
from support.command import SANITIZED, TRAWL, CommandTest

# With no zone named, each of libarchive's calls of mktime looks it up again, under a lock of
# glibc's that ThreadSanitizer cannot see.
os.environ["TZ"] = "UTC0"

SMALL_CHUNKS = {"TRAWL_CHUNK_SIZE": "64"}
LONG = b"".join(b"%d %s\n" % (number, b"ok" if number % 999 else b"fail")
                for number in range(40000))
TEXTS = {"a.log": b"ok\nfail 1\n", "b.gz": b"fail 2", "d/empty": b"", "long": LONG,
         "né.txt": "fail é\n".encode()}
STORED = {**TEXTS, "b.gz": gzip.compress(TEXTS["b.gz"]), "né.txt": "fail é\n".encode("utf-16")}
SMALL = {"a": b"ok\nfail 1\n", "b": b"fail 2\n"}
BETWEEN_MEMBERS = {("old tar", 1024), ("GNU tar", 1536)}  # of SMALL


def failing_lines(archive, texts):
    return [b"%s{%s}:%d:%s" % (archive.encode(), path.encode(), number, line)
            for path, text in texts.items()
            for number, line in enumerate(text.splitlines(), 1) if b"fail" in line]


class Formats(CommandTest):
    def test_each_format_from_a_file_and_a_pipe(self):
        for kind, make in MAKERS.items():
            with self.subTest(kind):
                archive = make(self, STORED)
                found = self.output("grep", "-n", "--members", "fail", self.write("t", archive),
                                    "-", input=archive)
                self.assertEqual(found.splitlines(), failing_lines("t", TEXTS) +
                                 failing_lines("(standard input)", TEXTS))

    def test_a_cut_is_an_error_unless_it_loses_nothing(self):
        for kind, make in MAKERS.items():
            archive, whole = make(self, SMALL), failing_lines("t", SMALL)
            first = {"tar": 512, "cpio": 120}.get(kind.split()[-1], 8)  # bytes that show the format
            last = len(archive.rstrip(b"\0"))
            for cut in *range(first, last, (last - first) // 12 | 1), *range(1024, last, 512):
                done = self.trawl("grep", "-n", "--members", "fail", self.write("t", archive[:cut]))
                if (kind, cut) in BETWEEN_MEMBERS:
                    self.assertIn(b"may have been cut", done.stderr)
                elif done.stdout.splitlines() != whole:
                    self.assertEqual(done.returncode, 2, (kind, cut))

    def test_a_rar_or_tar_with_no_end_is_pointed_out(self):
        tar = MAKERS["old tar"](self, SMALL)[:2048]
        rar = MAKERS["rar 4"](self, SMALL)[:-7]
        for options, archive in ([], rar), ([], tar), (["--members"], tar):
            done = self.trawl("grep", *options, "fail 2", input=archive)
            self.assertEqual(done.returncode, 0)
            self.assertIn(b"may have been cut", done.stderr)

    def test_a_cut_member_gives_its_text_so_far(self):
        archive = python_zip(self, TEXTS)
        done = self.trawl("grep", "fail", self.write("t", archive[:len(archive) // 2]))
        self.assertIn(b"t{long}:9990 fail\n", done.stdout)
        self.assertIn(b"t{long}: the member ends early", done.stderr)
        self.assertIn(b"t: the zip archive ends early", self.trawl("grep", "-l", "1", "t").stderr)

    def test_a_wrong_checksum_is_an_error_and_later_members_are_searched(self):
        archive = tool("zip -q0 -@ ../out.zip")(self, SMALL).replace(b"ok\n", b"no\n")
        done = self.trawl("grep", "-h", "fail", self.write("t", archive))
        self.assertEqual((done.returncode, done.stdout), (2, b"fail 1\nfail 2\n"))
        self.assertIn(b"t{a}: the member cannot be read", done.stderr)

    def test_the_directory_leads_past_a_damaged_member(self):
        archive = python_zip(self, {"long": LONG, **SMALL})
        self.write("t", archive[:34] + b"\xff" * 9 + archive[43:])
        self.assertEqual(self.output("grep", "-h", "fail", "t", status=2), b"fail 1\nfail 2\n")

    def test_encryption_is_an_error_even_in_a_folder(self):
        for command in "zip -qPx ../out.zip a; zip -q ../out.zip b", "7z a -px ../out.7z a b":
            self.write("d/t", tool(command)(self, SMALL))
            self.assertIn("d/t{a}: the member is encrypted", self.refusal("grep", "-r", "x", "d"))
        self.write("t", tool("7z a -px -mhe ../out.7z a")(self, SMALL))
        self.assertRegex(self.refusal("grep", "fail", "t"), "encrypted.*as with '7z x -so'")

    def test_joined_archives_are_all_read_and_rubbish_after_one_is_an_error(self):
        for kind in "zip", "zip written to a pipe", "rar 4", "rar 5", "new cpio", "old tar":
            with self.subTest(kind):
                archive = MAKERS[kind](self, SMALL)
                self.write("t", archive + bytes(200_000) + archive)
                self.assertEqual(self.output("grep", "-n", "--members", "fail", "t").splitlines(),
                                 2 * failing_lines("t", SMALL))
                self.assertIn("followed by bytes",
                              self.refusal("grep", "--members", "x", input=archive + b"fail\n" * 9))

    def test_no_part_of_a_split_zip_is_no_match(self):
        self.write("noise", random.Random(1).randbytes(200_000))
        run_tool(self, "zip -qs 64k t.zip noise", folder=self.folder)
        for part in "t.z01", "t.z02", "t.z03", "t.zip":
            self.assertIn("split zip", self.refusal("grep", "fail", part))
        last = (self.folder / "t.zip").read_bytes()
        self.assertIn(b"ends as a zip", self.trawl("grep", "fail", input=last).stderr)

    def test_nor_is_any_volume_that_7zip_has_made(self):
        self.write("noise", random.Random(1).randbytes(150_000))
        for name in "t.7z", "t.zip":
            run_tool(self, f"7z a -v64k {name} noise", folder=self.folder)
            self.refusal("grep", "fail", f"{name}.001")
            for part in "002", "003":
                self.assertIn("split archive", self.refusal("grep", "fail", f"{name}.{part}"))
        self.write("log.001", STORED["b.gz"])
        self.assertEqual(self.output("grep", "fail", self.write("log.002", "fail\n")), b"fail\n")

    def test_a_zip_after_a_program_is_opened_by_its_name_and_pointed_out_without(self):
        archive = b"#!/bin/sh\n" + python_zip(self, SMALL)
        self.assertEqual(self.output("grep", "-l", "2", self.write("t.jar", archive)),
                         b"t.jar{b}\n")
        self.assertIn(b"ends as a zip", self.trawl("grep", "x", self.write("t", archive)).stderr)

    def test_holes_count_in_offsets_and_links_are_passed_over(self):
        archive = run_tool(self, "truncate -s 1M s; echo fail >> s; truncate -s 2M s; ln s hard; "
                           "ln -s s fail; tar -cS s hard fail", folder=self.folder)
        self.assertEqual(self.output("grep", "--members", "-hob", "fail", input=archive),
                         b"1048576:fail\n")
        self.assertEqual(len(self.output("redact", "--members", "-ex", input=archive)), 2 << 20)

    def test_nesting_up_to_the_limit(self):
        archive, name = b"fail\n", ""
        for kind in "7z", "old tar", "new cpio", "zip":
            archive, name = gzip.compress(MAKERS[kind](self, {"m": archive})), name + "{m}"
            self.assertEqual(self.output("grep", "--members", "fail", self.write("t", archive)),
                             f"t{name}:fail\n".encode())
        self.write("t", python_zip(self, {"m": archive, "n": b"fail\n"}))
        done = self.trawl("grep", "--members", "fail", "t")
        self.assertEqual((done.returncode, done.stdout), (2, b"t{n}:fail\n"))
        self.assertIn(b"more than 4 deep", done.stderr)

    def test_a_7z_on_a_pipe_is_held_up_to_the_limit(self):
        archive = MAKERS["7z"](self, {"m": random.Random(2).randbytes(300_000)})
        self.assertIn("limit of 262144", self.refusal("grep", "a", input=archive, env=SMALL_CHUNKS))
        self.output("grep", "-c", "a", self.write("t", archive), env=SMALL_CHUNKS)

    def test_text_that_begins_like_an_archive_is_text(self):
        for text in b"070701 fail\n", b"070707" + b"0" * 200 + b" fail\n", b"q\xc7 fail\n" * 9:
            self.assertEqual(self.output("grep", "fail", input=text), text)


class Streams(CommandTest):
    def test_each_is_read_whole_or_is_an_error(self):
        for command in "lz4", "lz4 -BD -B4 -BX", "lzip -0", "lzma -0", "lzma --lzma1=lc=1,dict=1M":
            with self.subTest(command):
                packed, empty = run_tool(self, command, LONG), run_tool(self, command)
                self.write("t", packed + empty + bytes(9) + packed)
                self.assertTrue(self.output("redact", "-ex", "t") == 2 * LONG)
                self.assertIn("ends early", self.refusal("grep", "x", input=packed[:-2]))
                self.assertIn("followed by", self.refusal("grep", "x", input=packed + b"fail\n"))

    def test_those_with_no_end_mark(self):
        for command in "compress", "lz4 -l":
            packed = run_tool(self, command, LONG)
            self.assertTrue(self.output("redact", "-ex", input=packed) == LONG)

    def test_lzma_that_states_its_size(self):
        packed = lzma.compress(LONG, lzma.FORMAT_ALONE, preset=0)
        self.write("t", packed[:5] + len(LONG).to_bytes(8, "little") + packed[13:])
        self.assertEqual(self.output("grep", "-c", "fail", "t"), b"41\n")

    def test_a_live_pipe_is_answered_at_once(self):
        for options, start in ((["--members"], MAKERS["new cpio"](self, SMALL)[:250]),
                               ([], MAKERS["old tar"](self, SMALL)[:600]),
                               ([], run_tool(self, "lz4", SMALL["a"] * 9))):
            with subprocess.Popen([TRAWL, "grep", "-h", *options, "fail"], stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
                os.write(process.stdin.fileno(), start)
                self.assertTrue(select.select([process.stdout], [], [], 30)[0], start)
                self.assertEqual(process.stdout.readline(), b"fail 1\n")


class TarAsText(CommandTest):
    def test_a_plain_tar_is_its_bytes_with_whatever_follows(self):
        archive = MAKERS["GNU tar"](self, TEXTS) + b"\nfail 3\n"
        done = self.trawl("grep", "-b", "fail", self.write("t", archive))
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        self.assertEqual(done.stdout, self.output("grep", "--raw", "-b", "fail", "t"))

    def test_what_hides_text_and_what_is_cut_are_errors(self):
        for kind in "old tar", "GNU tar", "pax in gzip":
            inner = MAKERS["old tar"](self, {"long": LONG, "deep.zip": python_zip(self, SMALL)})
            for options in [], ["--encoding", "latin1"]:
                for members, name in (STORED, "b.gz"), ({"inner.tar": inner}, "deep.zip"):
                    message = self.refusal("grep", *options, "x", input=MAKERS[kind](self, members))
                    self.assertRegex(message, f"member '{name}' is .*--members")
                cut = MAKERS[kind](self, TEXTS)[:40_000]
                self.assertIn("ends early", self.refusal("grep", *options, "x", input=cut))

    def test_a_cut_at_any_block_of_a_member_is_an_error(self):
        archive = MAKERS["old tar"](self, {"long": LONG})
        for cut in 512, 1024, 64 << 10, 256 << 10, 512 + len(LONG) // 512 * 512, 512 + len(LONG):
            for options in [], ["--members"]:
                message = self.refusal("grep", *options, "x", input=archive[:cut])
                self.assertIn("ends early", message)

    def test_so_is_one_after_a_long_name(self):
        for form in "gnu", "pax":
            archive = tool(f"tar -c --format={form} -T -")(self, {"n" * 200: b"fail\n"})
            for options in [], ["--members"]:
                self.refusal("grep", *options, "fail", input=archive[:1024])

    def test_a_member_in_the_named_encoding_hides_nothing(self):
        archive = MAKERS["old tar"](self, {"w": "\ufefffail\n".encode("utf-16-le")})
        self.assertEqual(self.output("grep", "-c", "--encoding=UTF-16LE", "fail", input=archive),
                         b"1\n")

    def test_utf16_is_found_or_pointed_out_whatever_the_headers_look_like(self):
        folders = {f"{number}{'b0' * 40}": b"" for number in range(12)}
        for order, mark in ("le", ""), ("le", "\ufeff"), ("be", ""), ("be", "\ufeff"):
            text = f"{mark}fail\n".encode(f"utf-16-{order}")
            archive = MAKERS["old tar"](self, {**folders, "w": text})
            self.assertIn(b"member 'w'", self.trawl("grep", "fail", input=archive).stderr)
            done = self.trawl("grep", "-o", "--encoding=UTF-16", "fail", input=archive)
            self.assertEqual(done.stdout, b"fail\n" if order == "le" else b"")
            self.assertEqual(b"UTF-16BE" in done.stderr, order == "be")

    @unittest.skipIf(SANITIZED, "a sanitizer holds freed memory back")
    def test_memory_is_flat(self):
        self.write("t", MAKERS["old tar"](self, {"zeros": bytes(50 << 20)}) + bytes(50 << 20))
        for options in "", "--members":
            peak = run_tool(self, f"time -f%M {TRAWL} count -j2 {options} -ex t 2>&1 >/dev/null",
                            folder=self.folder)
            self.assertLess(int(peak), 32 << 10)


class Commands(CommandTest):
    def test_results_and_messages_are_the_same_for_any_threads(self):
        seeded = random.Random(3)
        texts = {f"m{number}": LONG[:seeded.choice([0, 20, 20, 900])] for number in range(1500)}
        inner = python_zip(self, {"long": LONG[:20000], "cut": STORED["b.gz"][:-3]})
        self.write("t", python_zip(self, {**texts, "inner": inner, "last": b"1 ok\n"}))
        self.write("plain", LONG[:30000])
        for options in ["-n"], ["-l"], ["-m2", "-A1"]:
            alone, *others = (self.trawl("grep", *options, threads, "1", "plain", "t", "t", "plain",
                                         env=SMALL_CHUNKS) for threads in ("-j1", "-j2", "-j6"))
            self.assertEqual(alone.stdout.count(b"t{last}"), 2)
            for other in others:
                self.assertEqual(other.stderr, alone.stderr)
                self.assertTrue(other.stdout == alone.stdout)

    def test_shards_end_to_end_are_the_whole_run(self):
        self.write("t", python_zip(self, STORED))
        self.write("u", MAKERS["pax in gzip"](self, STORED))
        for files in ["t"], ["u"], ["t", "u", "t"]:
            for option in "-c", "-n":
                grep = ["grep", "--members", option, "fail", *files]
                parts = [self.trawl(*grep, f"--shard={number}/3").stdout for number in (1, 2, 3)]
                self.assertEqual(b"".join(parts), self.output(*grep))


class WithoutLibarchive(CommandTest):
    def test_only_archives_need_it(self):
        self.write("lib/libarchive.so.13", "no library")
        for name in "libarchive.13.dylib", "libarchive.dylib", "libarchive.so":
            self.write(f"lib/{name}", "no library")
        env = {"LD_LIBRARY_PATH": str(self.folder / "lib")}
        self.write("d/t", python_zip(self, SMALL))
        self.assertIn("zip data needs libarchive", self.refusal("grep", "x", "d/t", env=env))
        self.assertIn(b"install libarchive", self.trawl("grep", "-r", "x", "d", env=env).stderr)
        done = self.trawl("grep", "-x", "fail 1", input=MAKERS["old tar"](self, SMALL), env=env)
        self.assertEqual((done.returncode, done.stdout), (0, b"fail 1\n"))
        self.assertIn(b"not checked", done.stderr)

    def test_it_is_loaded_only_for_them(self):
        archive = python_zip(self, SMALL)
        for text, loads in (b"a\n", False), (STORED["b.gz"], False), (archive, True):
            trace = self.trawl("grep", "a", input=text, env={"LD_DEBUG": "files"}).stderr
            if b"file=" not in trace:
                self.skipTest("needs the GNU loader")
            self.assertEqual(b"libarchive" in trace, loads)
            self.assertNotIn(b"libexpat", trace)
