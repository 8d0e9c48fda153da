"""The package as its page describes it: what it takes, what it gives, and what it refuses."""

import array
import doctest
import gc
import inspect
import io
import itertools
import mmap
import os
import subprocess
import sys
import tracemalloc
import unittest
import warnings
import weakref

import numpy
import pandas
import trawl
from support.command import ROOT, CommandTest

WORDS = trawl.Dictionary(["time", "timeout"])
TIME = trawl.Match(start=2, end=6, index=0, pattern="time", value=None)


class Pages(CommandTest):
    def test_the_examples_run_as_shown(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        os.symlink(ROOT / "corpora", "corpora")
        for name in ["README.md", "docs/python.md"]:
            page = (ROOT / name).read_text(encoding="utf-8").replace("\n```", "\n\n")
            examples = doctest.DocTestParser().get_doctest(page, {}, name, name, 0)
            report = []
            result = doctest.DocTestRunner().run(examples, out=report.append)
            self.assertEqual(result.failed, 0, "".join(report))
            self.assertGreater(result.attempted, 1)

    def test_all_that_is_public_has_a_docstring(self):
        public = [getattr(module, name) for module in (trawl, trawl.word)
                  for name in module.__all__]
        for kind in (trawl.Dictionary, trawl.Stream, trawl.Motifs, trawl.Matches):
            public += [member for name, member in inspect.getmembers(kind) if name[0] != "_"]
        self.assertEqual([each for each in public if not each.__doc__], [])

    def test_no_name_is_public_by_accident(self):
        self.assertEqual([name for name in dir(trawl) if name[0] != "_"], trawl.__all__)
        self.assertEqual(self.output("--version").split()[1].decode(), trawl.__version__)

    def test_nothing_but_the_standard_library_is_imported(self):
        code = "import trawl; trawl.Dictionary(['a']).find_many(['a'])"
        subprocess.run([sys.executable, "-S", "-c", code], check=True)


class Texts(CommandTest):
    def test_any_buffer_is_scanned_in_bytes(self):
        data = b"a time.."
        mapped = mmap.mmap(-1, len(data))
        mapped.write(data)
        for text in [bytearray(data), memoryview(b"?" + data)[1:], mapped, array.array("i", data),
                     numpy.frombuffer(data, "u2").reshape(2, 2)]:
            with self.subTest(type(text)):
                self.assertEqual(WORDS.find(text), [TIME])
                self.assertEqual(list(WORDS.finditer(text)), [TIME])
                self.assertEqual(WORDS.replace(text, "x"), b"a x..")
                self.assertEqual(WORDS.replace(text, lambda match: b"x"), b"a x..")
        mapped.close()

    def test_a_buffer_with_gaps_is_refused(self):
        for call in (WORDS.find, WORDS.finditer):
            with self.assertRaisesRegex(BufferError, "contiguous"):
                call(memoryview(b"time")[::2])

    def test_an_array_of_texts_is_not_taken_for_one_text(self):
        for texts in (numpy.array(["a time"]), pandas.Series(["a time"]).to_numpy()):
            for call in (WORDS.find, WORDS.count, WORDS.finditer, WORDS.redact,
                         lambda text: WORDS.replace(text, repr)):
                self.assertRaisesRegex(ValueError, "give it to find_many", call, texts)
            self.assertEqual(list(WORDS.find_many(texts).start), [2])

    def test_a_str_is_left_no_larger(self):
        text = "я" * 1000 + "time"
        size = sys.getsizeof(text)
        self.assertEqual(WORDS.search(text).start, 1000)
        trawl.Dictionary([text])
        self.assertEqual(sys.getsizeof(text), size)

    def test_files_count_what_they_read(self):
        path = self.folder / self.write("log", "é time")
        for mode, start in [("rb", 3), ("r", 2)]:
            with open(path, mode, encoding=None if "b" in mode else "utf-8") as file:
                self.assertEqual([match.start for match in WORDS.finditer(file)], [start])

    def test_a_live_pipe_is_answered_at_once_and_one_that_would_block_is_an_error(self):
        reading, writing = os.pipe()
        self.addCleanup(os.close, writing)
        with open(reading, "rb") as pipe:
            os.write(writing, b"a time\n")
            self.assertEqual(next(WORDS.finditer(pipe)), TIME)
            os.set_blocking(reading, False)
            for file in (pipe, pipe.raw):
                with self.assertRaises(BlockingIOError):
                    next(WORDS.finditer(file))

    def test_a_live_pipe_in_text_mode_is_answered_at_each_line(self):
        with subprocess.Popen(["sh", "-c", "echo a time; exec sleep 10"], stdout=subprocess.PIPE,
                              text=True) as process:
            self.assertEqual((next(WORDS.finditer(process.stdout)), process.poll()), (TIME, None))
            process.kill()
        self.assertEqual(process.returncode, -9)

    def test_finditer_is_lazy_and_flat(self):
        class Endless(io.RawIOBase):
            def read(self, size):
                return b"a" * size

        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        matches = trawl.Dictionary(["a"]).finditer(Endless())
        self.assertEqual(next(itertools.islice(matches, 60_000, None)).start, 60_000)
        self.assertLess(tracemalloc.get_traced_memory()[1], 3 << 20)

    def test_find_many_takes_one_buffer_that_is_filled_again(self):
        def lines(line):
            for content in (b"time", b"no", b"a time"):
                line[:] = content
                yield line

        found = WORDS.find_many(lines(bytearray()))
        self.assertEqual((list(found.text), list(found.start), len(found)), ([0, 2], [0, 2], 2))

    def test_numpy_and_pandas_take_the_columns_without_a_copy(self):
        found = WORDS.find_many(pandas.Series(["a time", "", "timeout"]))
        frame = pandas.DataFrame(found.columns(), copy=False)
        views = [numpy.asarray(found.end), pandas.Series(found.end, copy=False), frame["end"]]
        found.end[0] = 99
        self.assertEqual([view[0] for view in views], [99] * 3)
        self.assertEqual(frame.values.tolist(), [[0, 2, 99, 0], [2, 0, 4, 0], [2, 0, 7, 1]])
        self.assertEqual(pandas.DataFrame(WORDS.find_many([]).columns()).shape, (0, 4))


class Dictionaries(unittest.TestCase):
    def test_patterns_and_values_come_back_as_given(self):
        value = object()
        mixed = trawl.Dictionary({"é": value, b"\xc3\xa9t": 2})
        self.assertEqual(mixed.find("été", "longest"),
                         [(0, 2, 1, b"\xc3\xa9t", 2), (2, 3, 0, "é", value)])
        self.assertEqual((mixed.patterns, mixed.values), (("é", b"\xc3\xa9t"), (value, 2)))
        self.assertEqual(trawl.Dictionary(iter([bytearray(b"a")])).patterns, (b"a",))
        self.assertEqual((len(WORDS), WORDS.values, WORDS.boundary), (2, None, None))

    def test_equal_patterns_each_report(self):
        self.assertEqual(trawl.Dictionary(["a", "a"]).count("aa"), [2, 2])

    def test_indicators_and_an_allowlist(self):
        feed = trawl.Dictionary(["10.0.0.1", "bad.example"], boundary="indicator",
                                allowlist=["ok.bad.example"])
        text = "→ 10.0.0.12 10.0.0.1 ok.bad.example bad.example"
        self.assertEqual(feed.replace(text, "X"), "→ 10.0.0.12 X ok.bad.example X")

    def test_an_indicator_is_found_in_any_spelling_with_the_offsets_of_that(self):
        feed = trawl.Dictionary(["2001:db8::7", "10.1.0.0/16"], boundary="indicator")
        text = "→ 2001:0db8:0:0:0:0:0:7 → 10.1.200.3 →"
        stream = feed.stream()
        fed = [match for letter in text for match in stream.feed(letter)] + stream.finish()
        self.assertEqual([text[match.start:match.end] for match in fed], text.split()[1::2])
        self.assertEqual(feed.find(text), fed)

    def test_indicators_are_trimmed_refanged_and_in_any_case_as_with_ioc(self):
        entries = ["hxxp://bad[.]example/Gate", " Evil.exe\n"]
        text = "https://bad.example/gate EVIL.EXE"
        feed = trawl.Dictionary(entries, boundary="indicator")
        self.assertEqual([match.pattern for match in feed.find(text)], entries)
        exact = trawl.Dictionary(entries, boundary="indicator", ignore_case=False)
        self.assertEqual(exact.count(text), [0, 0])
        self.assertEqual(trawl.Dictionary(entries).count(entries[0] + text), [1, 0])

    def test_lines_with_their_ends_get_a_warning(self):
        for lines in ("a\nb\n", "a\nb\nc"):
            with self.assertWarnsRegex(UserWarning, "splitlines") as caught:
                trawl.Dictionary(io.StringIO(lines))
            self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings(action="error"):
            for meant in (["\n"], ["\r\n", "\r"], {"\r\n": "", "\n": ""}, [b"a\n", b"b\n"]):
                trawl.Dictionary(meant)

    def test_a_large_list(self):
        names = trawl.Dictionary({f"имя-{number:07}": str(number) for number in range(120_000)},
                                 boundary="word")
        self.assertEqual(names.replace("имя-0119999, имя-00000012 имя-0000001"),
                         "119999, имя-00000012 1")

    def test_a_budget_is_kept(self):
        patterns = [f"{number:x}-{number}" for number in range(2000)]
        budget = trawl.Dictionary(patterns).memory // 2
        self.assertLessEqual(trawl.Dictionary(patterns, memory_budget=budget).memory, budget)

    def test_a_cycle_through_a_value_is_collected(self):
        holder = []
        cyclic = trawl.Dictionary({"a": holder})
        holder += [cyclic.stream(), cyclic.find("a")]
        alive = weakref.ref(cyclic)
        del holder, cyclic
        gc.collect()
        self.assertIsNone(alive())

    def test_a_surrogate_that_limits_folding_gets_a_warning(self):
        with self.assertWarnsRegex(UnicodeWarning, "pattern 1 has a lone surrogate"):
            trawl.Dictionary(["é", "\udcff"], ignore_case=True)

    def test_failures_name_their_cause(self):
        new, stream = trawl.Dictionary, WORDS.stream()
        stream.feed("ti")
        for kind, cause, call in [
            (ValueError, "pattern 2 is empty", lambda: new(["a", "b", ""])),
            (ValueError, "pattern 1 has 16777217 bytes", lambda: new(["a", "b" * (2**24 + 1)])),
            (TypeError, "pattern 1 must be str or bytes, not int", lambda: new(["a", 1])),
            (TypeError, "must be a list, not one str", lambda: new("abc")),
            (TypeError, "one of its columns", lambda: new(pandas.DataFrame({"word": ["a"]}))),
            (TypeError, "not one dict; give its values", lambda: WORDS.find_many({"id": "time"})),
            (ValueError, "boundary must be", lambda: new([], boundary="words")),
            (ValueError, "budget is too small", lambda: new(["abc"], memory_budget=1)),
            (ValueError, "mode must be 'all', .* not 'any'", lambda: WORDS.find("", mode="any")),
            (ValueError, "mode must be", lambda: WORDS.finditer("", mode=None)),
            (ValueError, "'first' to replace", lambda: WORDS.replace("", "", mode="all")),
            (TypeError, "text must be .* not NoneType", lambda: WORDS.search(None)),
            (TypeError, "or an open file, not list", lambda: WORDS.finditer(["time"])),
            (TypeError, "text 2 must be .* not float", lambda: WORDS.find_many(["", b"", 0.5])),
            (TypeError, "must be a list, not one str", lambda: WORDS.find_many("time")),
            (TypeError, "arguments must be", lambda: WORDS.find()),
            (TypeError, "'text' is unknown, or given twice", lambda: WORDS.find("", text="")),
            (TypeError, "has no values", lambda: WORDS.replace("")),
            (TypeError, "pattern 1 .* not int", lambda: new({"a": "", "b": 1}).replace("b")),
            (TypeError, "returns must be str, not int", lambda: WORDS.replace("time", len)),
            (TypeError, "replacement must be str or bytes", lambda: WORDS.replace("", 3)),
            (TypeError, "pattern 0 begins or ends inside", lambda: new([b"\xa9"]).find("é")),
            (TypeError, "pattern 1 begins or ends", lambda: new(["a", b"a\xe4\xb8"]).find("")),
            (TypeError, "all str or all bytes", lambda: stream.feed(b"me")),
            (TypeError, "cannot create", trawl.Stream),
            (RuntimeError, "cannot be changed", lambda: new(["a"]).__init__(["b"])),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(kind, cause):
                call()
        self.assertEqual([match.pattern for match in stream.feed("me")], ["time"])

    def test_one_that_was_never_built_refuses_all_use(self):
        empty = trawl.Dictionary.__new__(trawl.Dictionary)
        for name in ["find", "search", "count", "finditer", "replace", "redact"]:
            self.assertRaises(RuntimeError, getattr(empty, name), "a")
        for call in [len, repr, lambda d: d.stream(), lambda d: d.find_many([]),
                     lambda d: d.patterns, lambda d: d.values, lambda d: d.memory]:
            self.assertRaises(RuntimeError, call, empty)
