"""Leaks, failed allocations and exceptions, with the copy of the extension that faults.c is in."""

import ctypes
import gc
import importlib
import importlib.util
import itertools
import os
import pickle
import sys
import tracemalloc

import _testcapi
from support.command import CommandTest

FAULTY = os.environ["TRAWL_FAULTY_EXTENSION"]


class FaultyFinder:
    @staticmethod
    def find_spec(name, *_):
        if name == "trawl._core":
            return importlib.util.spec_from_file_location(name, FAULTY)


sys.meta_path.insert(0, FaultyFinder)
trawl = importlib.import_module("trawl")
HELD, COUNTDOWN = (ctypes.c_long.in_dll(ctypes.CDLL(FAULTY), f"faults_{name}")
                   for name in ("held", "countdown"))

# Made at run time, so that nothing else refers to them.
PATTERN, VALUE, TEXT = ("".join(parts) for parts in (["é", "t"], ["v", "é"], ["é" * 300, "t ab"]))
ENCODED = TEXT.encode()
BUFFER = bytearray(ENCODED)
LONG = "ю" * 70_000 + TEXT


def built():
    return trawl.Dictionary({PATTERN: VALUE, "ab": "c", "unused": VALUE}, ignore_case=True,
                            allowlist=["cab"])


def streamed():
    stream = built().stream("longest")
    return stream.feed(TEXT) + stream.feed(TEXT) + stream.finish() + stream.feed(BUFFER)


def refused(call, *arguments):
    try:
        call(*arguments)
    except (TypeError, ValueError, ZeroDivisionError) as error:
        return type(error)
    raise AssertionError("it was not refused")


class Failures(CommandTest):
    def uses(self):
        """Each starts from nothing, so that all it allocates is freed when it returns."""
        path, saved = self.folder / "saved", trawl.Dictionary({PATTERN: VALUE})
        saved.save(path)
        os.utime(path, (0, 0))
        frozen = pickle.dumps(trawl.Dictionary.load(path))
        return {
            "find": lambda: built().find(TEXT) + built().find(BUFFER, "first"),
            "long": lambda: built().search(LONG),
            "count": lambda: built().count(TEXT) + built().count(BUFFER, "longest"),
            "many": lambda: built().find_many([TEXT, BUFFER, b"ab"]).columns(),
            "stream": streamed,
            "replace": lambda: (built().replace(TEXT), built().redact(BUFFER)),
            "save": lambda: built()._save(len),
            "load": lambda: pickle.loads(frozen).find(TEXT),
            "lists": lambda: pickle.loads(frozen).values,
            "motifs": lambda: trawl.Motifs(["GTYRAC"], substitutions=1).find("t" * 300 + "GTTAAC"),
            "word": lambda: trawl._core.word("lcs", (ENCODED, b"tab"), False, "kmp"),
            "bad pattern": lambda: [refused(trawl.Dictionary, [PATTERN, bad]) for bad in ("", 1)],
            "bad text": lambda: refused(built().find_many, [TEXT, BUFFER, TEXT, None]),
            "bad value": lambda: refused(trawl.Dictionary({PATTERN: [VALUE]}).replace, TEXT),
            "bad motif": lambda: refused(trawl.Motifs, [PATTERN]),
            "bad file": lambda: refused(trawl.Dictionary.load, __file__),
            "bad function": lambda: refused(built().replace, BUFFER, lambda match: 1 / 0),
            "bad iterator": lambda: refused(built().find_many, (TEXT * (1 // n) for n in (1, 0))),
        }

    def holdings(self):
        gc.collect()
        sys._clear_type_cache()  # which keeps the names that were looked up
        watched = [PATTERN, VALUE, TEXT, ENCODED, BUFFER, LONG, trawl.Match, trawl.Hit,
                   trawl.Stream, trawl.Dictionary, trawl._core.Motifs]
        return HELD.value, len(os.listdir("/proc/self/fd")), list(map(sys.getrefcount, watched))

    def test_no_reference_or_block_is_leaked(self):
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        for name, use in {**self.uses(), "mapped": lambda: trawl.Dictionary.load(
                self.folder / "saved").find(TEXT)}.items():
            with self.subTest(name):
                use()
                before, growths = self.holdings(), []
                for _ in range(3):  # the interpreter's own caches grow now and then
                    start = tracemalloc.get_traced_memory()[0]
                    for _ in range(20):
                        use()
                    self.assertEqual(self.holdings(), before)
                    growths.append(tracemalloc.get_traced_memory()[0] - start)
                self.assertLess(min(growths), 20 * 24)

    def test_the_constants_are_neither_leaked_nor_dropped(self):
        plain = trawl.Dictionary(["a"])
        counts = []
        for _ in range(3):
            for _ in range(1000):
                plain.find("a"), plain.search("é"), plain.ignore_case, plain._list_values()
            counts.append(sum(map(sys.getrefcount, (None, True, False))))
        self.assertEqual(counts[1], counts[2])

    def test_each_allocation_of_the_extension_and_the_library_may_fail(self):
        for name, use in self.uses().items():
            with self.subTest(name):
                expected, before = use(), self.holdings()[0]
                for failing in itertools.count(1):
                    COUNTDOWN.value = failing
                    try:
                        self.assertEqual(use(), expected)
                    except MemoryError:
                        self.assertEqual(COUNTDOWN.value, 0)
                    left, COUNTDOWN.value = COUNTDOWN.value, 0
                    self.assertEqual(HELD.value, before)
                    if left:
                        break
                self.assertTrue(failing > 1 or name == "bad file")

    def test_each_allocation_of_the_interpreter_may_fail(self):
        for name, use in self.uses().items():
            if name.startswith("bad"):
                continue
            with self.subTest(name):
                expected = use()
                before, failures, quiet = self.holdings(), 0, 0
                for failing in itertools.count():
                    try:
                        _testcapi.set_nomemory(failing, failing + 1)
                        answer = use()
                    except MemoryError:
                        answer, failures, quiet = expected, failures + 1, 0
                    finally:
                        _testcapi.remove_mem_hooks()
                    self.assertEqual(answer, expected)
                    answer = None
                    if (quiet := quiet + 1) > 20:
                        break
                self.assertGreater(failures, 0)
                self.assertEqual(self.holdings(), before)

    def test_a_dictionary_outlives_a_failure_and_a_stream_says_that_it_has_not(self):
        dictionary = built()
        stream = dictionary.stream()
        self.addCleanup(setattr, COUNTDOWN, "value", 0)
        for call in (stream.feed, dictionary.find, dictionary.replace):
            COUNTDOWN.value = 1
            self.assertRaises(MemoryError, call, BUFFER * 20)
        self.assertEqual(dictionary.find(TEXT), built().find(TEXT))
        self.assertRaisesRegex(RuntimeError, "earlier call", stream.finish)

    def test_a_callback_may_raise_or_call_back_in(self):
        dictionary = built()
        with self.assertRaises(KeyError):
            dictionary.replace("ab ab", lambda match: {0: "x"}[match.start])
        self.assertEqual(dictionary.replace("ab ab", lambda m: dictionary.replace("ab!")), "c! c!")
        nested = dictionary.find_many(dictionary.search("ab").pattern for _ in range(3))
        self.assertEqual(list(nested.text), [0, 1, 2])

    def test_a_buffer_cannot_be_resized_during_its_scan(self):
        text = bytearray(b"ab ab")
        self.assertRaises(BufferError, built().replace, text, lambda match: text.clear())
        matches = built().finditer(text)
        next(matches)
        self.assertRaises(BufferError, text.clear)
        self.assertEqual([match.start for match in matches], [3])
        text.clear()
