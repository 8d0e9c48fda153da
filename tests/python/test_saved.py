"""Saved files, those of the command among them, and pickles."""

import copy
import multiprocessing
import operator
import os
import pickle
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from pathlib import Path

import trawl
from support.command import ROOT, CommandTest

CITIES = {"NYC": "New York", "Köln": "Cologne", "gone": "", b"\xff!": b"\xfe"}
TEXT = "köln, nyc gone nycx".encode()


class Saved(CommandTest):
    def setUp(self):
        super().setUp()
        self.path = self.folder / "saved.trawl"
        self.built = trawl.Dictionary(CITIES, ignore_case=True, boundary="word")
        self.built.save(self.path)

    def test_all_comes_back(self):
        for mapped in (True, False):
            loaded = trawl.Dictionary.load(self.path, mapped=mapped)
            self.assertEqual(str(self.path) in Path("/proc/self/maps").read_text(), mapped)
            self.assertEqual(dict(zip(loaded.patterns, loaded.values)), CITIES)
            self.assertEqual((loaded.ignore_case, loaded.boundary), (True, "word"))
            self.assertEqual(loaded.find(TEXT), self.built.find(TEXT))
            self.assertEqual(loaded.replace(TEXT), b"Cologne, New York  nycx")
            del loaded

    def test_what_the_command_compiles_opens(self):
        self.write("t.csv", "name,town\nnyc,New York\nkö,Köln\n")
        self.output("compile", "-iw", "-f", "t.csv", "--column", "name", "--label-column", "town",
                    "-o", self.path)
        self.assertEqual(trawl.Dictionary.load(self.path).find("KÖ NYC"),
                         [(0, 2, 1, "kö", "Köln"), (3, 6, 0, "nyc", "New York")])

    def test_the_allowlist_that_the_command_compiles_holds(self):
        self.output("compile", "-e", "oak", "--except", self.write("ok", "soak\n"), "-o", self.path)
        for more, count in [(None, 2), (["cloak"], 1)]:
            loaded = trawl.Dictionary.load(self.path, allowlist=more)
            self.assertEqual(loaded.count("oak soak cloak"), [count])

    def test_a_file_of_version_1_opens_as_the_command_opens_it(self):
        path = next(ROOT.glob("tests/**/version-1.trawl"))
        loaded = trawl.Dictionary.load(path)
        text = " ".join(loaded.patterns)
        rows = self.output("find", "--no-header", "-f", path, input=text).decode().splitlines()
        self.assertGreater(len(rows), 1)
        self.assertEqual([row.split("\t")[4:6] for row in rows],
                         [[match.pattern, match.value] for match in loaded.find(text)])

    def test_the_command_opens_what_is_saved(self):
        self.assertEqual(self.output("find", "--no-header", "-f", self.path, input="to nyc"),
                         b"-\t1\t3\t6\tNYC\tNew York\n")
        trawl.Dictionary(["10.0.0[.]1"], boundary="indicator").save(self.path)
        for more in ([], ["-e", "joined"]):
            self.assertEqual(self.output("grep", "--ioc", "-f", self.path, *more,
                                         input="10.0.0.1\n"), b"10.0.0.1\n")

    def test_the_command_replaces_by_values_and_refuses_a_pattern_of_two_lines(self):
        trawl.Dictionary({"a": " b; c"}).save(self.path)
        self.assertEqual(self.output("replace", "-f", self.path, input="a"), b" b; c")
        trawl.Dictionary(["a\nb"]).save(self.path)
        self.assertIn("holds a line end", self.refusal("grep", "-f", self.path))

    def test_an_allowlist_is_given_on_loading(self):
        loaded = trawl.Dictionary.load(self.path, allowlist=["NYC GONE"])
        for each in (loaded, pickle.loads(pickle.dumps(loaded))):
            self.assertEqual([match.value for match in each.find(TEXT + b" nyc")],
                             ["Cologne", "New York"])
        self.assertRaisesRegex(ValueError, "cannot be saved", loaded.save, self.path)

    def test_an_allowlist_is_saved(self):
        trawl.Dictionary(["ann"], allowlist=["annual"]).save(self.path)
        trawl.Dictionary.load(self.path).save(self.path)
        self.assertEqual(trawl.Dictionary.load(self.path).count("ann annual"), [1])
        self.assertEqual(self.output("redact", "--with=X", "-f", self.path, input="ann annual"),
                         b"X annual")

    def test_cut_and_changed_files_are_refused_by_name(self):
        whole = self.path.read_bytes()
        places = [*range(200), *range(200, len(whole), 97), len(whole) - 1]
        for at in places:
            for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1:]):
                self.path.write_bytes(damaged)
                with self.assertRaisesRegex(ValueError, "saved.trawl: .*(damaged|saved)"):
                    trawl.Dictionary.load(self.path, mapped=at % 2)
        self.assertRaises(FileNotFoundError, trawl.Dictionary.load, self.folder / "none")
        self.assertRaises(IsADirectoryError, trawl.Dictionary.load, self.folder)

    def test_an_empty_pattern_of_raw_is_refused(self):
        self.output("compile", "--raw", "-e", "a", "-e", "", "-o", self.path)
        self.assertRaisesRegex(ValueError, "empty line", trawl.Dictionary.load, self.path)

    def test_a_file_that_is_overwritten_gives_an_error_and_no_crash(self):
        whole = self.path.read_bytes()
        for content, stamp in [(b"", None), (b"\xff" * 99 + whole[99:], None),
                               (b"\xff" * len(whole), (0, 0))]:
            self.path.write_bytes(whole)
            os.utime(self.path, stamp)
            loaded = trawl.Dictionary.load(self.path)
            stream = loaded.stream()
            self.path.write_bytes(content)
            os.utime(self.path, stamp)  # as cp -p may
            for call in (loaded.find, loaded.search, loaded.count, loaded.replace, stream.feed,
                         lambda text: loaded.find_many([text]), lambda _: loaded.patterns,
                         lambda _: pickle.dumps(loaded)):
                self.assertRaisesRegex(RuntimeError, "has been written to", call, TEXT)

    def test_saving_over_a_file_in_use_leaves_its_users_alone(self):
        self.path.chmod(0o640)
        owner = (12, 34) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
        os.chown(self.path, *owner)
        (self.folder / "link").symlink_to(self.path)
        loaded = trawl.Dictionary.load(self.path)
        loaded.save(self.path)
        self.assertEqual(trawl.Dictionary.load(self.path).values, self.built.values)
        trawl.Dictionary(["other"]).save(self.folder / "link")
        self.assertEqual(loaded.find(TEXT), self.built.find(TEXT))
        self.assertEqual(trawl.Dictionary.load(self.path).search("other").value, None)
        self.assertEqual(self.path.stat().st_mode & 0o777, 0o640)
        self.assertEqual((self.path.stat().st_uid, self.path.stat().st_gid), owner)

    def test_a_failed_save_leaves_the_old_file_alone(self):
        whole = self.path.read_bytes()
        with self.assertRaisesRegex(TypeError, "pickle keeps any value.* value 1 .* not int"):
            trawl.Dictionary({"a": "", "b": 1}).save(self.path)
        self.assertEqual(os.listdir(self.folder), ["saved.trawl"])
        self.assertEqual(self.path.read_bytes(), whole)
        self.assertRaisesRegex(OSError, "none/x'", self.built.save, self.folder / "none" / "x")

    def test_pickles_keep_any_values_and_all_options(self):
        values = {"é": Decimal(1), b"b": None, "c": []}
        built = trawl.Dictionary(values, ignore_case=True, allowlist=["bb"])
        built.note = "mine"
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            again = pickle.loads(pickle.dumps(built, protocol))
            self.assertEqual((again.find("É b bb c"), again.note), (built.find("É b bb c"), "mine"))
        values["c"].append(built)
        again = copy.deepcopy(built)
        self.assertIs(again.search("c").value[0], again)

    def test_pickling_into_a_worker_process(self):
        loaded = trawl.Dictionary.load(self.path)
        self.path.unlink()
        jobs = [(self.built, "find", TEXT), (loaded, "find", TEXT), (loaded, "replace", TEXT),
                (trawl.Motifs(["GTYRAC"], substitutions=1), "find", "GTTAAT")]
        with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
            for owner, name, text in jobs:
                call = operator.methodcaller(name, text)
                self.assertEqual(pool.submit(call, owner).result(), call(owner))
            found = pool.submit(loaded.find_many, [b"", TEXT]).result()
        self.assertEqual(list(found.text), [1, 1, 1])
