"""Whatever fails beneath it, a command gives its whole result, or a message and status 2."""

import bz2
import fcntl
import gzip
import itertools
import lzma
import os
import random
import resource
import signal
import subprocess
import tarfile
import time
import unittest
import zipfile

from support.command import SANITIZED, TRAWL, CommandTest, calls_to_fail, reads_json
from support.workbooks import written_by_hand

FAULTY = TRAWL.parent / "tests" / "program" / "commands" / "trawl-faulty"

JOBS = [line.split() for line in """
grep -n -C1 -j1 -f list log
grep -ob -i -w -j2 -f list -
grep -r -c -j2 -e alder logs
grep -rI -c -j2 --exclude-from list -e alder logs log.gz
find --json -j2 -f table --column word --label-column kind log.gz
count -j2 -f saved log.xz log.bz2
count --top 2 --ioc -f list.utf16 log.utf16
find --ioc --show matched,list,label -f feed.csv -f zone -f saved-feed --except list log.gz
list --ioc -f feed.json -f table --column word --column kind --label-column 1 --label-column 2
redact -j2 -f list log
replace --ioc -j2 -f pairs log
grep -c -j2 -f list logs.zip logs.tar
count -f book.xlsx log
dna -j2 -m1 -f motifs genome
dna --count -c -p GAATTC genome
dna --count -f primers.csv -f primers.txt genome
compile -f table --column word --label-column kind -o -
explain -e he -e she --trace ushers
explain --automaton machine --table
word all abaababa
word radii --odd abacaba
word search --with duel --trace aba abaababa
word distance --align @list research
help grep
""".strip().splitlines()]


class Faults(CommandTest):
    def setUp(self):
        super().setUp()
        seeded = random.Random(1)
        words = "alder birch cedar elm fir hazel larch oak".split()
        log = "".join(" ".join(seeded.choices(words, k=4)) + "\n" for _ in range(3000))
        self.write("log", log)
        self.write("logs/only/one", log)
        self.write("log.utf16", log.encode("utf-16"))
        for ending, module in {"gz": gzip, "xz": lzma, "bz2": bz2}.items():
            self.write(f"log.{ending}", module.compress(log.encode()))
        with tarfile.open(self.folder / "logs.tar", "w") as tar:
            tar.add(self.folder / "log", "log")
        with zipfile.ZipFile(self.folder / "logs.zip", "w", zipfile.ZIP_DEFLATED) as members:
            members.writestr("one", log)
            members.write(self.folder / "log.gz", "two")
        self.write("book.xlsx", written_by_hand(
            '<row><c t="s"><v>0</v></c></row><row><c><v>1</v></c></row>', "<si><t>oak</t></si>"))
        self.write("list", "alder\nelm fir\noak\n")
        self.write("list.utf16", "alder\r\noak\r\n".encode("utf-16"))
        self.write("pairs", "alder,A\noak,\nOAK,\n")
        self.write("table", "word,kind\nalder,tree\noak,tree\noak,wood\n")
        self.write("machine", "0 a b 1\n1 fallback 0\naccept 1\n")
        self.write("motifs", ">EcoRI\nGAATTC\n>HinfI\nGANTC\n")
        self.write("primers.csv", "Order 7\nname,forward,reverse\none,GAATTCA,TTGACAG\n")
        self.write("primers.txt", "name forward reverse\ntwo CAATTCA ATGACAG\n")
        self.write("genome", "".join(f">{name}\n{''.join(seeded.choices('ACGT', k=9000))}\n"
                                     for name in "ab"))
        self.output("compile", "-f", "list", "-o", "saved")
        self.write("feed.csv", "# reporter,ioc,threat\nb.example,a.example,kit\n-,fir,tree\n")
        self.write("zone", "$ORIGIN z.\na.example CNAME .\n")
        self.output("compile", "--ioc", "-f", "zone", "--except", "list", "-o", "saved-feed")
        self.write("feed.json", '[{"ip": "192.0.2.1", "name": "kit"}]' if reads_json() else "oak")

    def run_with(self, fault, job):
        """The finished run, and whether the fault struck."""
        mark = self.folder / "struck"
        mark.unlink(missing_ok=True)
        done = subprocess.run([FAULTY, *job], cwd=self.folder, env={**os.environ, "FAULT": fault},
                              input=(self.folder / "log").read_bytes(), capture_output=True,
                              timeout=60)
        return done, mark.exists()

    def each_fault(self, kind, job, calls=None):
        for call in calls or itertools.count(1):
            done, struck = self.run_with(f"{kind} {call}", job)
            if not struck:
                return
            yield call, done

    def check_kind(self, kind, cause):
        refusals = 0
        for turn, job in enumerate(JOBS):
            whole, _ = self.run_with("none", job)
            self.assertEqual((whole.returncode, whole.stderr), (0, b""), job)
            for call, done in self.each_fault(kind, job, calls_to_fail(turn)):
                with self.subTest(job=" ".join(job), call=call, said=done.stderr[:2000]):
                    if done.returncode == 0:
                        self.assertTrue(done.stdout == whole.stdout, "results were dropped")
                    else:
                        refusals += 1
                        self.assertEqual(done.returncode, 2)
                        self.assertRegex(done.stderr, b"^trawl: .*(" + cause + b")")
        self.assertGreaterEqual(refusals, 2 if SANITIZED else 10)

    def test_each_allocation_may_fail(self):
        self.check_kind("memory", b"memory|thread")

    def test_so_may_those_of_duels_whose_times_vary(self):
        job = "compare --no-header --engines duel -e ab -e b -".split()
        self.write("log", "abab")
        runs = [done for _, done in self.each_fault("memory", job)]
        self.assertEqual({done.returncode for done in runs} - {0}, {2})
        for done in runs:
            self.assertTrue(b"memory" in done.stderr if done.returncode else
                            done.stdout.split()[6] == b"4", done)

    def test_each_read_may_fail(self):
        self.check_kind("read", b"Input/output error")

    def test_each_write_may_fail(self):
        self.check_kind("write", b"No space left")

    def test_short_and_interrupted_calls_change_nothing(self):
        for job in JOBS:
            with self.subTest(" ".join(job)):
                whole, _ = self.run_with("none", job)
                done, struck = self.run_with("stutter 1", job)
                self.assertEqual((struck, done.returncode, done.stderr), (True, 0, b""))
                self.assertTrue(done.stdout == whole.stdout)

    def test_a_killed_or_failed_compile_leaves_the_old_file_whole(self):
        old = (self.folder / "saved").read_bytes()
        self.write("long", "".join(f"word{number}\n" for number in range(5000)))
        for kind, status in {"write": 2, "kill": -signal.SIGKILL}.items():
            self.write("saved", old)
            calls = 0
            for calls, done in self.each_fault(kind, "compile -f long -o saved".split()):
                self.assertEqual(done.returncode, status)
                self.assertEqual((self.folder / "saved").read_bytes(), old)
                if kind == "write":
                    self.assertEqual(list(self.folder.glob(".trawl*")), [])
            self.assertGreaterEqual(calls, 3)
            self.assertEqual(self.output("grep", "-c", "-f", "saved", "long"), b"5000\n")

    @unittest.skipIf(SANITIZED, "a sanitizer needs the address space")
    def test_a_cap_on_memory_reaches_the_decompressors_too(self):
        job = "count -j2 -f list log.gz log.xz log.bz2 log.utf16".split()
        whole, statuses = self.output(*job), set()
        for mebibytes in [*range(4, 32), 64, 1024]:
            cap = (mebibytes << 20,) * 2
            done = self.trawl(*job, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, cap))
            statuses.add(done.returncode)
            if done.returncode != 127:  # the loader's: the program did not start
                self.assertTrue(done.stdout == whole if done.returncode == 0 else
                                done.returncode == 2 and done.stderr.startswith(b"trawl: "), done)
        self.assertLessEqual({0, 2}, statuses)

    def test_a_full_disk_is_reported_once(self):
        for job in JOBS:
            with self.subTest(" ".join(job)), open("/dev/full", "wb") as full:
                said = self.refusal(*job, input="oak\n", stdout=full)
                self.assertEqual(said.count("No space left"), 1)

    def test_a_limit_on_file_size_is_a_message(self):
        with open(self.folder / "out", "wb") as out:
            said = self.refusal("grep", "oak", "log", stdout=out, preexec_fn=lambda:
                                resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.assertIn("File too large", said)

    def test_a_closed_pipe_ends_quietly(self):
        for job, signal_acts in itertools.product(JOBS, [True, False]):
            reading, writing = os.pipe()
            os.close(reading)
            done = self.trawl(*job, input="oak\n", stdout=writing, restore_signals=signal_acts)
            os.close(writing)
            self.assertEqual((done.returncode, done.stderr),
                             (-signal.SIGPIPE if signal_acts else 128 + signal.SIGPIPE, b""), job)

    def test_a_full_pipe_that_does_not_block_is_waited_for(self):
        job = ["find", "-f", "list", *["log"] * 20]
        reading, writing = os.pipe()
        fcntl.fcntl(writing, fcntl.F_SETFL, os.O_NONBLOCK)
        with subprocess.Popen([TRAWL, *job], cwd=self.folder, stdout=writing) as child:
            os.close(writing)
            time.sleep(0.3)
            with open(reading, "rb") as pipe:
                printed = pipe.read()
        self.assertEqual(child.returncode, 0)
        self.assertGreater(len(printed), 1 << 20)
        self.assertTrue(printed == self.output(*job))
