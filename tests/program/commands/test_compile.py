"""trawl compile, and opening what it saves."""

import contextlib
import gzip
import lzma
import os
import random
import shutil
import socket
import stat
import subprocess
import unittest
from pathlib import Path

from support.command import SANITIZED, TRAWL, CommandTest

TABLE = "name,kind\nbad[.]example,domain\n10.0.0.1,address\nÉchec,\n"
COLUMNS = ["--column", "name", "--label-column", "kind"]
TEXT = "cdn.BAD.example 10.0.0.15\n10.0.0.1 échec\noak\nOaks oak\n"


class Compile(CommandTest):
    def compile(self, *options):
        self.assertEqual(self.output("compile", *options, "-o", "saved"), b"")
        return (self.folder / "saved").read_bytes()

    def test_a_saved_dictionary_scans_as_its_list_does(self):
        self.write("table", TABLE)
        self.write("list", "oak\n# note\n 10.0.0.1\nÉCHEC\n")
        for source, options in [("list", []), ("list", ["-i", "-w", "--trim", "--comments"]),
                                ("list", ["-x"]), ("list", ["--raw", "-i"]), ("list", ["--ioc"]),
                                ("table", ["--ioc", *COLUMNS])]:
            self.compile("-f", source, *options)
            for command in ["grep", "find", "count", "redact"]:
                with self.subTest(command=command, options=options):
                    wanted = self.output(command, "-f", source, *options, input=TEXT)
                    self.assertEqual(self.output(command, "-f", "saved", input=TEXT), wanted)
                    self.assertEqual(self.output(command, "-f", "saved", *options, input=TEXT),
                                     wanted)

    def test_no_patterns_an_empty_one_and_nul_lines_are_kept(self):
        self.compile("-f", self.write("list", ""))
        self.output("grep", "-f", "saved", input=TEXT, status=1)
        self.compile("--raw", "-e", "", "-e", "oak")
        self.assertEqual(self.output("grep", "-c", "-f", "saved", input=TEXT), b"4\n")
        self.compile("-z", "-x", "-e", "oak")
        self.assertEqual(self.output("grep", "-z", "-f", "saved", input="oak\0oak\n\0"), b"oak\0")

    def test_it_passes_through_pipes(self):
        saved = self.output("compile", "-e", "oak", "-o", "-")
        self.assertEqual(saved, self.compile("-e", "oak"))
        self.assertEqual(saved, self.output("compile", "-f", "saved", "-o", "/dev/stdout"))
        for form in [saved, gzip.compress(saved)]:
            self.assertEqual(self.output("grep", "-c", "-f", "-", self.write("text", TEXT),
                                         input=form), b"2\n")

    def test_an_option_that_contradicts_it_is_refused(self):
        self.compile("-e", "oak")
        for option in ["-i", "-w", "-x", "--ioc", "--raw", "-z", "--trim", "--comments",
                       "--column=2", "--list-encoding=latin1"]:
            self.assertIn(f"saved: {option.split('=')[0]} contradicts",
                          self.refusal("grep", "-f", "saved", option))
        self.compile("-iw", "-f", self.write("table", TABLE), *COLUMNS)
        for options in [["-x"], ["--no-ignore-case"], ["--column", "kind"]]:
            self.assertIn(f"{options[0]} contradicts",
                          self.refusal("grep", "-f", "saved", *options))
        self.assertIn("--memory", self.refusal("grep", "-f", "saved", "--memory", "10"))

    def test_cuts_and_changed_bits_are_all_refused(self):
        seeded = random.Random(1)
        saved = self.compile("-f", self.write("list", "".join(f"w{n}x\n" for n in range(500))))
        cuts = [*range(1, 41), *seeded.sample(range(41, len(saved)), 109), len(saved) - 1]
        bits = [*range(96), *seeded.sample(range(96, 8 * len(saved)), 103), 8 * len(saved) - 1]
        whole = int.from_bytes(saved, "little")
        forms = [saved[:cut] for cut in cuts] + [saved + b"\0", saved.replace(b"\n", b"\r\n")]
        forms += [(whole ^ 1 << bit).to_bytes(len(saved), "little") for bit in bits]
        for number, form in enumerate(forms[::5] if SANITIZED else forms):
            raw = ["--raw"] if number % 2 else []
            with self.subTest(number):
                self.assertRegex(self.refusal("grep", *raw, "-f", self.write("bad", form)),
                                 "^trawl: bad: .*damaged")

    def test_an_empty_file_is_a_cut_dictionary_only_by_its_name(self):
        self.assertIn("cut short", self.refusal("grep", "-f", self.write("empty.trawl", "")))
        self.output("grep", "-f", self.write("empty.txt", ""), input=TEXT, status=1)

    def scan_around(self, change, more, stay_open=False):
        """Redacts a line, changes the dictionary, and sends `more`."""
        self.compile("-e", "oak")
        os.utime(self.folder / "saved", (0, 0))  # the clock may not tick before the change
        with subprocess.Popen([TRAWL, "redact", "-f", "saved"], cwd=self.folder, bufsize=0,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as child:
            child.stdin.write(b"oak\n")
            self.assertEqual(child.stdout.readline(), b"[REDACTED]\n")
            change(self.folder / "saved")
            with contextlib.suppress(BrokenPipeError):
                child.stdin.write(more)
            if stay_open:
                child.wait(timeout=60)
            out, said = child.communicate(timeout=60)
        return child.returncode, out, said

    def test_overwriting_it_during_a_scan_is_an_error_before_any_wrong_result(self):
        other = self.compile("-e", "elm")
        changes = [lambda path: os.truncate(path, 0), lambda path: path.write_bytes(other),
                   lambda path: path.write_bytes(b"\xff" * path.stat().st_size)]
        for case in [*((change, b"oak\n", True) for change in changes), (changes[1], b"")]:
            status, out, said = self.scan_around(*case)
            self.assertEqual((status, out), (2, b""))
            self.assertRegex(said, b"^trawl: saved: .* changed while in use.*\n$")

    def test_so_is_overwriting_it_and_putting_back_its_size_and_time(self):
        def in_place(content):
            def change(path):
                old = path.stat()
                while path.stat().st_ctime_ns == old.st_ctime_ns:  # until the clock has ticked
                    with open(path, "r+b") as file:
                        file.write(content)
                    os.utime(path, ns=(old.st_atime_ns, old.st_mtime_ns))
                self.assertEqual(path.stat().st_size, old.st_size)
            return change

        def then_renamed_over(path):
            in_place(other)(path)
            self.compile("-e", "oak")

        other = self.compile("-e", "elm")
        for change in [in_place(other), in_place(other[:-8]), then_renamed_over]:
            status, out, said = self.scan_around(change, b"oak elm\n")
            self.assertEqual((status, out), (2, b""))
            self.assertIn(b"changed while in use", said)

    def test_compiling_over_it_or_removing_it_does_not_disturb_a_scan(self):
        for change in [lambda path: self.compile("-e", "elm"), Path.unlink,
                       lambda path: path.rename(self.folder / "old"),
                       lambda path: (self.folder / self.write("new", "elm")).rename(path),
                       lambda path: path.chmod(0o600),
                       lambda path: os.link(path, self.folder / "twin")]:
            self.assertEqual(self.scan_around(change, b"oak\n"), (0, b"[REDACTED]\n", b""))

    def test_a_file_of_version_1_still_opens(self):
        """It is TABLE, compiled with --ioc and COLUMNS. It must never be made again."""
        kept = Path(__file__).with_name("version-1.trawl")
        rows = self.output("count", "--no-header", "-f", kept, input=TEXT)
        self.assertEqual(rows.decode(),
                         "bad.example\t1\t1\tdomain\n10.0.0.1\t1\t1\taddress\nÉchec\t1\t1\t\n")

    def test_a_file_of_version_2_still_opens(self):
        """It has an index of h0.test to h7999.test, and an allowlist. Never make it again."""
        kept = Path(__file__).with_name("version-2.trawl.xz")
        self.write("kept", lzma.decompress(kept.read_bytes()))
        names = [f"h{number}.test" for number in range(8000)]
        text = TEXT + "10.8.0.9 xn--bcher-kva.example/x\n" + " ".join(names)
        rows = self.output("count", "--no-header", "-f", "kept", input=text)
        self.assertEqual(rows.decode().splitlines(), [
            "bad.example\t1\t1\tdomain", "10.0.0.1\t1\t1\taddress", "Échec\t1\t1\t",
            "10.8.0.0/16\t1\t1\trange", "http://bücher.example/x\t1\t1\turl",
            *(f"{name}\t0\t0\t" if name == "h7.test" else f"{name}\t1\t1\t" for name in names)])

    def test_replacing_keeps_links_and_permissions_and_open_readers(self):
        real = self.folder / self.write("deep/real", "old")
        real.chmod(0o664)
        (self.folder / "saved").symlink_to("deep/real")
        with open(real) as reader:
            saved = self.compile("-e", "oak")
            self.assertEqual(reader.read(), "old")
        self.assertEqual(real.read_bytes(), saved)
        self.assertEqual(stat.S_IMODE(real.stat().st_mode), 0o664)
        self.assertEqual(os.listdir(real.parent), ["real"])

    def test_links_to_nothing_yet_are_followed(self):
        (self.folder / "deep").mkdir()
        links = {"saved": "deep/second", "deep/second": self.folder / "deep/third",
                 "deep/third": "../real", "loop": "loop", "astray": "no/real"}
        for name, target in links.items():
            (self.folder / name).symlink_to(target)
        self.assertEqual(self.compile("-e", "oak"), (self.folder / "real").read_bytes())
        self.assertIn("symbolic links", self.refusal("compile", "-eoak", "-o", "loop"))
        self.assertIn("No such", self.refusal("compile", "-eoak", "-o", "astray"))
        self.assertTrue(all((self.folder / name).is_symlink() for name in links))

    def test_a_descriptor_is_written_where_it_stands(self):
        saved = self.compile("-e", "oak")
        (self.folder / "link").symlink_to("/dev/stdout")
        for name in ["/dev/stdout", "/dev/fd/1", "link"]:
            with open(self.folder / self.write("out", "before"), "a+b") as out:
                self.output("compile", "-eoak", "-o", name, stdout=out)
                out.seek(0)
                self.assertEqual(out.read(), b"before" + saved)
        ours, theirs = socket.socketpair()
        with ours, theirs:
            self.output("compile", "-eoak", "-o", "/dev/stdout", stdout=theirs)
            self.assertEqual(ours.recv(len(saved) + 1), saved)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file to another")
    def test_the_owner_is_kept_or_its_loss_pointed_out(self):
        saved = self.folder / self.write("saved", "old")
        os.chown(saved, 1234, 5678)
        self.compile("-e", "oak")
        self.assertEqual((saved.stat().st_uid, saved.stat().st_gid), (1234, 5678))
        self.folder.chmod(0o777)
        done = subprocess.run([shutil.copy(TRAWL, self.folder), "compile", "-eelm", "-o", saved],
                              capture_output=True, user=4321, group=4321, extra_groups=[5678])
        self.assertEqual((done.returncode, saved.stat().st_gid), (0, 5678))
        self.assertIn(b"cannot keep its owner:", done.stderr)

    def test_a_hard_link_that_is_left_behind_is_pointed_out(self):
        os.link(self.folder / self.write("saved", "old"), self.folder / "twin")
        self.assertIn(b"hard links", self.trawl("compile", "-eoak", "-o", "saved").stderr)
        self.assertEqual((self.folder / "twin").read_text(), "old")

    def test_mistakes_leave_files_alone(self):
        self.write("list", "oak\n")
        self.assertIn("-o FILE", self.refusal("compile", "-f", "list"))
        self.assertIn("with -f", self.refusal("compile", "list", "-o", "saved"))
        self.assertIn("list itself", self.refusal("compile", "-f", "list", "-o", "./list"))
        self.assertIn("gone: No such", self.refusal("compile", "-f", "gone", "-o", "list"))
        for place, cause in [("no/saved", "No such"), (".", "directory"), ("/dev/full", "space")]:
            self.assertRegex(self.refusal("compile", "-f", "list", "-o", place),
                             f"{place}: cannot write: .*{cause}")
        self.assertEqual(os.listdir(self.folder), ["list"])
        self.assertEqual((self.folder / "list").read_text(), "oak\n")
