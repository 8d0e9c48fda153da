"""trawl-cluster gives the output and exit status of one trawl."""

import gzip
import importlib.util
import os
import pty
import random
import re
import select
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from cluster.rig import Rig, wait_until
from support.command import ROOT, TRAWL, CommandTest

CLUSTER = TRAWL.with_name("trawl-cluster")
WORDS = ["disk", "full", "login", "denied", "time", "timeout", "0", "Échec", "10.0.0.1"]


def log(seed, lines):
    draw = random.Random(seed)
    return "".join(" ".join(draw.choices(WORDS, k=draw.randrange(5))) + "\n" for _ in range(lines))


def read_terminal(descriptor):
    shown = b""
    try:
        while piece := os.read(descriptor, 1 << 16):
            shown += piece
    except OSError:  # how a terminal says that its other end is closed
        pass
    os.close(descriptor)
    return shown


class Options(CommandTest):
    @classmethod
    def setUpClass(cls):
        sys.path.insert(0, str(ROOT / "src" / "cluster"))

    def test_the_number_of_shards_follows_the_size_and_the_threads(self):
        from trawl_cluster.main import choose_shards
        cases = [(0, 8), (20 << 20, 8), (1 << 30, 8), (100 << 30, 8), (10**14, 8), (10**14, 3200)]
        self.assertEqual([choose_shards(*case) for case in cases], [1, 5, 32, 100, 4096, 12800])

    def test_the_driver_knows_every_option_that_trawl_lists(self):
        from trawl_cluster.command import OPTIONS, SHARED, specs_of
        for name, table in OPTIONS.items():
            specs = specs_of(f"{SHARED} {table}")
            listed = re.findall(r"^ {2,6}(?:-(\w), )?--([\w-]+)(\[=|[= ](?=\S))?",
                                self.output(name, "--help").decode(), re.MULTILINE)
            self.assertGreater(len(listed), 10)
            for letter, long_name, value in listed:
                with self.subTest(command=name, option=long_name):
                    self.assertEqual(specs[long_name].value, {"": "", "[=": "?"}.get(value, "="))
                    self.assertEqual(specs[letter or long_name], specs[long_name])

    def test_the_size_of_a_file_is_known_at_any_depth(self):
        from trawl_cluster.worker import size_of
        self.write("a" * 200 + "/file", "12345")
        deep = f"{self.folder}/" + ("a" * 200 + "/../") * 50 + "a" * 200
        self.assertEqual([size_of(f"{deep}/{name}") for name in ("file", "gone", ".", "b" * 5000)],
                         [5, 0, 0, 0])

    def test_without_dask_it_says_what_to_install(self):
        self.write("hidden/distributed.py", "raise ImportError")
        done = subprocess.run([CLUSTER, "--local", "1", "grep", "a", "b"], capture_output=True,
                              env={**os.environ, "PYTHONPATH": str(self.folder / "hidden")})
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"python3-distributed", done.stderr)


@unittest.skipUnless(importlib.util.find_spec("distributed"), "needs python3-distributed")
class OnACluster(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.rig = Rig(workers=2)
        cls.addClassCleanup(cls.rig.close)

    def setUp(self):
        super().setUp()
        self.write("a.log", log(1, 3000))
        self.write("logs/b.log.gz", gzip.compress(log(2, 9000).encode()))
        self.write("logs/c $(x); 1\n2.log", log(3, 2000) + "time")
        self.write("logs/empty.log", "")
        self.write("logs/skip.txt", "time\n")
        self.write("list.csv", 'word,kind\nnever,0\ntime,"a\n""b"",0,0"\n0,0\ndisk,\\\ntimeout,\n')

    def tearDown(self):
        self.assertEqual(self.rig.strays.read_text(), "")

    def start(self, *words, shards=7, where=None, **options):
        where = where or ["--scheduler", self.rig.address]
        settings = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                    "stderr": subprocess.PIPE, "env": self.rig.environment, **options}
        process = subprocess.Popen(
            [sys.executable, CLUSTER, *where, *([f"--shards={shards}"] if shards else []), *words],
            cwd=self.folder, **settings)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def assert_like_trawl(self, *words, **options):
        with self.subTest(words=words):
            process, alone = self.start(*words, **options), self.trawl(*words)
            out, messages = process.communicate(timeout=120)
            self.assertEqual((process.returncode, messages), (alone.returncode, alone.stderr))
            self.assertTrue(out == alone.stdout, (out[:300], alone.stdout[:300]))

    def assert_fails(self, process, words):
        messages = process.communicate(timeout=120)[1].decode()
        self.assertEqual(process.returncode, 2, messages)
        self.assertIn(words, messages)
        self.assertEqual(messages.count("trawl-cluster:") + messages.count("trawl:"), 1, messages)

    def assert_workers_are_clean(self):
        wait_until(lambda: not any(map(self.rig.job_files, self.rig.workers)))

    def test_lines_and_rows_come_in_order_with_true_numbers(self):
        self.assert_like_trawl("grep", "-inbe", "échec", "a.log", "--rec", "logs", shards=23)
        self.assert_like_trawl("grep", "-zo", "--", "time", "a.log")
        self.assert_like_trawl("find", "--json", "--ioc", "-e10[.]0.0.1", "-r", "--exclude=*.txt")
        self.assert_like_trawl("redact", "--with", "-r", "-we", "time", "a.log", "logs/b.log.gz")

    def test_feeds_allowlists_and_shown_columns(self):
        self.write("hosts", "0.0.0.0 a.example # ads\n10.0.0.0/8 ; private\ntime\n")
        lists = ["--ioc", "-f", "hosts", "-e", "disk", "--except", self.write("ok", "10.0.0.1\n")]
        self.assert_like_trawl("find", *lists, "--show", "matched,list,label,text", "a.log")
        self.assert_like_trawl("count", *lists, "--show=label,list", "--csv", "a.log")

    def test_partners_are_those_of_the_table(self):
        self.write("pairs", "time, a; b \ndisk,\n")
        self.assert_like_trawl("replace", "--file=pairs", "--except", self.write("ok", "timeout"),
                               "a.log")

    def test_labels_that_a_command_ignores_get_its_warning(self):
        words = ("grep", "-flist.csv", "--column=word", "--label-col=kind", "a.log")
        alone, (out, messages) = self.trawl(*words), self.start(*words).communicate(timeout=120)
        self.assertIn(b"no effect", messages)
        self.assertEqual((out, messages.replace(b"-cluster", b"")), (alone.stdout, alone.stderr))

    def test_counts_of_lines_are_added_for_each_file(self):
        self.assert_like_trawl("grep", "-cv", "time", "a.log")
        self.assert_like_trawl("grep", "-cr", "--color=always", "time", "logs")
        self.assert_like_trawl("grep", "-chr", "time", "logs", "a.log")

    def test_an_archive_goes_whole_to_one_shard(self):
        shutil.make_archive(self.folder / "all", "gztar", self.folder / "logs")
        self.assert_like_trawl("grep", "-c", "--members", "--mem=1G", "time", "all.tar.gz")
        self.assert_like_trawl("find", "--members", "--exclude=*.txt", "-etime", "a.log",
                               "all.tar.gz")

    def test_files_and_status(self):
        self.assert_like_trawl("grep", "-cLr", "disk", "logs")
        self.assert_like_trawl("grep", "-nm2", "disk", "gone", "a.log", "logs")
        self.assert_like_trawl("grep", "-q", "disk", "a.log", "gone")
        self.assert_like_trawl("grep", "never", "a.log", shards=None)

    def test_the_flags_that_only_grep_has(self):
        self.write("logs/binary", "\0\n" + log(4, 9000))
        self.write("globs", "\ufeff*.txt \r\n\r\n*.gz\r\n")
        self.assert_like_trawl("grep", "-cI", "-drec", "--exclude-from=globs", "time", "logs")
        self.assert_like_trawl("grep", "-nTU", "--binary-files=binary", "-rdskip", "-Dskip", "time",
                               "logs", "logs/binary", "/dev/null", "a.log")

    def test_counts_of_patterns_are_added_in_every_form(self):
        table = ["count", "-flist.csv", "--column=word", "--label-column", "kind", "-r", "logs"]
        self.assert_like_trawl(*table)
        self.assert_like_trawl(*table, "--csv", "--top", "4")
        self.assert_like_trawl(*table, "--json", "--found")
        self.assert_like_trawl(*table, "--no-header", "--missing", "gone")

    def test_dna(self):
        draw = random.Random(4)
        self.write("reads.fa", "".join(f">r{number}\n{''.join(draw.choices('ACGT', k=200))}\n"
                                       for number in range(100)))
        self.write("motifs.fa", ">0\nGGTCT\n>0\nGANTC\n>long\nACGTACGTACGTACGTT\n")
        self.assert_like_trawl("dna", "-cm1", "-f", "motifs.fa", "reads.fa")
        self.assert_like_trawl("dna", "--count", "--csv", "-f", "motifs.fa", "-pAAAAA", "reads.fa")
        self.write("motifs.fa", ">bad\nGZ\n")
        self.assert_like_trawl("dna", "-f", "motifs.fa", "reads.fa")

    def test_what_cannot_be_exact_is_refused_by_name(self):
        self.assert_fails(self.start("grep", "-A1", "time", "a.log"), "-A")
        self.assert_fails(self.start("grep", "-2", "time", "a.log"), "-2")
        self.assert_fails(self.start("grep", "time"), "standard input")
        self.assert_fails(self.start("grep", "-c", "time", "a.log", "a.log"), "-c")
        self.assert_fails(self.start("grep", "-r", "-Dread", "time"), "-D")
        self.assert_like_trawl("count", "--fuond", "-etime", "a.log")

    def test_a_worker_that_cannot_see_a_file_is_an_error(self):
        # This name leads somewhere else in every process.
        self.assert_fails(self.start("grep", "time", "/proc/self/cwd/a.log"),
                          "cannot see /proc/self/cwd/a.log as the driver did (No such file")

    def start_long_run(self, **options):
        """Its output is unread, so it stands still with shards waiting on the workers."""
        self.write("big.log", log(5, 20000) * 40)
        words = ("grep", "-nv", "never", "-r", "--include=big.log")
        expected = self.output(*words)
        process = self.start(*words, shards=24, **options)
        first = os.read(process.stdout.fileno(), 100)
        return process, expected[len(first):]

    def test_a_killed_worker_changes_nothing(self):
        process, expected = self.start_long_run()
        # The driver is inside the first shard's output, which this worker holds.
        victim = wait_until(lambda: [
            worker for worker in self.rig.workers for path in self.rig.job_files(worker)
            if path.name.startswith("tmp") and path.read_bytes().startswith(b"big.log:1:")])[0]
        victim.kill()
        victim.wait()
        self.rig.workers.remove(victim)
        self.rig.workers += self.rig.start("worker", 1)
        out, messages = process.communicate(timeout=120)
        self.assertEqual((process.returncode, messages), (0, b""))
        self.assertTrue(out == expected)
        self.assert_workers_are_clean()

    def test_a_file_that_grows_meanwhile_is_an_error(self):
        process, _ = self.start_long_run()
        with open(self.folder / "big.log", "a") as file:
            file.write("more\n")
        self.assert_fails(process, "sees other files")

    def test_a_file_that_appears_meanwhile_is_an_error(self):
        process, _ = self.start_long_run()
        self.write("logs/big.log", "more\n")
        self.assert_fails(process, "must not change")

    def test_a_closed_pipe_or_a_signal_ends_quietly_and_a_full_disk_does_not(self):
        ways = {141: lambda run: run.stdout.close(), 143: lambda run: run.terminate()}
        for status, end in ways.items():
            process, _ = self.start_long_run()
            end(process)
            self.assertEqual((process.wait(timeout=120), process.stderr.read()), (status, b""))
            self.assert_workers_are_clean()
        with open("/dev/full", "wb") as full:
            self.assert_fails(self.start("grep", "time", "a.log", stdout=full), "No space left")

    def test_streams_that_do_not_block_are_waited_for(self):
        self.write("reads.fa", ">r\n" + "AC" * 20000 + "\n")
        words = ("dna", "-f", "-", "reads.fa")
        (motifs, motifs_end), (results, results_end) = os.pipe(), os.pipe()
        os.set_blocking(motifs, False)
        os.set_blocking(results_end, False)
        os.write(motifs_end, b"CA\n")
        process = self.start(*words, stdin=motifs, stdout=results_end)
        wait_until(lambda: not select.select([motifs], [], [], 0)[0])
        os.write(motifs_end, b"AC\n")
        os.close(motifs_end)
        wait_until(lambda: not select.select([], [results_end], [], 0)[1] or process.poll())
        os.close(motifs)
        os.close(results_end)
        with open(results, "rb") as out:
            self.assertTrue(out.read() == self.output(*words, input="CA\nAC\n"))
        self.assertEqual((process.wait(), process.stderr.read()), (0, b""))

    def test_the_driver_never_holds_a_whole_shard(self):
        self.write("huge.gz", gzip.compress((b"a" * 1023 + b"\n") * 1024) * 300)
        process = self.start("grep", "a", "huge.gz", shards=1)
        size = peak = 0
        while piece := process.stdout.read(1 << 20):
            size += len(piece)
            if size == 290 << 20:
                status = Path(f"/proc/{process.pid}/status").read_text()
                peak = int(re.search(r"VmHWM:\s*(\d+)", status)[1]) << 10
        self.assertEqual((process.wait(), size), (0, 300 << 20))
        self.assertLess(peak, 200 << 20)

    def test_a_terminal_gets_progress_or_colour(self):
        ours, theirs = pty.openpty()
        self.rig.environment.update(TERM="xterm", NO_COLOR="")
        process, _ = self.start_long_run(stderr=theirs)
        with self.assertRaises(subprocess.TimeoutExpired):
            process.wait(timeout=1)
        process.communicate()
        self.start("grep", "time", "logs/skip.txt", stdout=theirs).communicate()
        os.close(theirs)
        self.assertRegex(read_terminal(ours), rb"#\] 24 of 24 shards, \d+ s\r\x1b\[K\x1b\[[\d;]+m")

    def test_local_workers_stay_on_loopback(self):
        self.assert_like_trawl("find", "-etime", "a.log", where=["--local", "2"])

    def script(self, name, *words):
        path = f"{self.rig.environment['PYTHONPATH']}:{ROOT / 'src' / 'cluster'}"
        done = subprocess.run([sys.executable, Path(__file__).with_name(name), *words],
                              cwd=self.folder, env={**self.rig.environment, "PYTHONPATH": path},
                              capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout.splitlines()

    @unittest.skipUnless(shutil.which("openssl"), "needs openssl")
    def test_local_servers_answer_only_to_the_key_of_their_run(self):
        """The test above has its key from cryptography, where that is installed."""
        self.assertEqual(self.script("without_the_key.py"),
                         ["tls answers refuses refuses"] * 3 + ["404"] * 2)

    def test_local_workers_do_not_start_without_a_key(self):
        self.write("hidden/cryptography.py", "raise ImportError")
        path = f"{self.rig.environment['PYTHONPATH']}:{self.folder / 'hidden'}"
        self.assert_fails(self.start("grep", "time", "a.log", where=["--local", "1"],
                                     env={**self.rig.environment, "PYTHONPATH": path, "PATH": ""}),
                          "python3-cryptography")

    def test_dask_may_have_only_register_plugin(self):
        words = ["grep", "-c", "time", "a.log"]
        self.assertEqual(
            self.script("newer_dask.py", CLUSTER, "--scheduler", self.rig.address, *words),
            self.output(*words).decode().splitlines())

    def test_a_lost_scheduler_is_an_error(self):
        rig = Rig(workers=1)
        self.addCleanup(rig.close)
        process, _ = self.start_long_run(where=["--scheduler", rig.address])
        rig.scheduler.kill()
        self.assert_fails(process, "lost the scheduler")
