"""Long scans let other threads run, and signals be handled."""

import itertools
import mmap
import random
import signal
import sys
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import reference
import trawl

PATTERNS = ["ab", "bя", "я", "abяab"]


def endless_text():
    """Pages of zeros that take no memory, and far longer to scan than any test waits."""
    return mmap.mmap(-1, 1 << 40, flags=mmap.MAP_PRIVATE, prot=mmap.PROT_READ)


class Threads(unittest.TestCase):
    def test_one_dictionary_serves_many_threads(self):
        dictionary = trawl.Dictionary({pattern: pattern.upper() for pattern in PATTERNS})

        def work(number):
            text = ("-" * (900 + number) + "abяab bя") * 40
            leftmost = reference.find(PATTERNS, text, "longest")
            for _ in range(5):
                self.assertEqual([m[:3] for m in dictionary.find(text, "longest")], leftmost)
                self.assertEqual(dictionary.replace(text), text.upper())
                self.assertEqual(len(dictionary.find_many([text[-900:]] * 50, "longest")), 100)

        with ThreadPoolExecutor(6) as pool:
            list(pool.map(work, range(24)))

    def beside(self, scan, meanwhile):
        """Calls `meanwhile` on another thread, which can get the GIL only if `scan` lets it go."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        gate, done = threading.Lock(), []
        gate.acquire()
        thread = threading.Thread(target=lambda: done.append(gate.acquire() and meanwhile()))
        thread.start()
        gate.release()
        deadline = time.monotonic() + 20
        while not done and time.monotonic() < deadline:
            scan()
        during = list(done)
        thread.join()
        self.assertEqual(len(during), 1, "the other thread never ran")
        return during[0]

    def test_long_scans_release_the_gil(self):
        dictionary, text = trawl.Dictionary(PATTERNS), "-" * (1 << 20)
        motifs, lines = trawl.Motifs(["GAATTC"]), ["-" * 100] * 10_000
        for scan in [lambda: dictionary.find(text), lambda: dictionary.search(text + "é"),
                     lambda: dictionary.count(text), lambda: dictionary.redact(text),
                     lambda: dictionary.find_many(lines), lambda: motifs.find(text),
                     lambda: trawl.word.borders(text[:50_000])]:
            self.assertTrue(self.beside(scan, lambda: True))

    def test_another_thread_cannot_resize_the_buffer_or_use_the_stream(self):
        text, stream = bytearray(1 << 20), trawl.Dictionary(PATTERNS).stream()

        def meddle():
            self.assertRaises(BufferError, text.clear)
            self.assertRaisesRegex(RuntimeError, "another call", stream.feed, b"ab")
            self.assertRaisesRegex(RuntimeError, "another call", stream.finish)

        self.beside(lambda: stream.feed(text), meddle)

    def test_a_buffer_that_changes_under_a_scan_gives_matches_within_it(self):
        patterns = PATTERNS + ["10.0.0.1", "10.1.0.0/16", "ab.example", "::1"]
        draw = random.Random(1)
        contents = [" ".join(draw.choices(patterns + ["Я", "%41", "\n", "\\x2e"], k=20_000))
                    .encode()[:50_000] for _ in range(3)]
        text, stop = bytearray(contents[0]), threading.Event()

        def scribble():
            for content in itertools.takewhile(lambda _: not stop.is_set(),
                                               itertools.cycle(contents)):
                text[:] = content

        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1e-4)
        with ThreadPoolExecutor(1) as pool:
            pool.submit(scribble)
            try:
                for boundary, fold in itertools.product([None, "word", "line", "indicator"],
                                                        [False, True]):
                    dictionary = trawl.Dictionary(patterns, boundary=boundary, ignore_case=fold)
                    for mode in ("all", "longest"):
                        found = dictionary.find_many([text], mode)
                        self.assertTrue(all(0 <= start < end <= len(text)
                                            for start, end in zip(found.start, found.end)))
                    self.assertLessEqual(len(dictionary.redact(text, "")), len(text))
            finally:
                stop.set()

    def test_ctrl_c_stops_a_long_scan(self):
        dictionary, motifs = trawl.Dictionary(PATTERNS), trawl.Motifs(["GAATTC"])
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        for scan in [dictionary.find, dictionary.search, dictionary.count, motifs.find,
                     dictionary.stream().feed, lambda text: list(dictionary.finditer(text)),
                     lambda text: trawl.Dictionary([b"\0"]).redact(text),
                     lambda text: dictionary.find_many([text]),
                     lambda text: dictionary.find_many(itertools.repeat(""))]:
            with self.assertRaises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.02)
                scan(endless_text())
            self.assertEqual(dictionary.find("ab"), [(0, 2, 0, "ab", None)])
