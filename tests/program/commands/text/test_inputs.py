"""Inputs that are alive: pipes, files that change, folders, and many files at once."""

import gzip
import os
import random
import resource
import select
import subprocess

from support.command import TRAWL, CommandTest

PATIENCE = 30


class Running(CommandTest):
    def start(self, *arguments, env=None):
        child = subprocess.Popen([TRAWL, *arguments], cwd=self.folder, bufsize=0,
                                 env={**os.environ, **(env or {})}, stdin=subprocess.PIPE,
                                 stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(child.__exit__, None, None, None)
        self.addCleanup(child.kill)
        return child

    def expect(self, child, wanted):
        got = b""
        while len(got) < len(wanted) and select.select([child.stdout], [], [], PATIENCE)[0]:
            more = child.stdout.read(len(wanted) - len(got))
            if not more:
                break
            got += more
        self.assertEqual(got, wanted)


class LivePipes(Running):
    def test_each_line_is_answered_before_the_next_arrives(self):
        answers = {"grep -n": [b"1:an oak\n", b"2:oak\n"], "redact --with=X": [b"an X\n", b"X\n"],
                   "find --no-header": [b"-\t1\t3\t6\toak\n", b"-\t2\t7\t10\toak\n"]}
        for command, wanted in answers.items():
            child = self.start(*command.split(), "-e", "oak")
            for line, answer in zip([b"an oak\no", b"ak\n"], wanted):
                child.stdin.write(line)
                self.expect(child, answer)

    def test_so_is_a_line_that_follows_a_flood(self):
        child = self.start("grep", "-j4", "-n", "oak", env={"TRAWL_CHUNK_SIZE": "256"})
        child.stdin.write(b"elm\n" * 50000 + b"oak\n")
        self.expect(child, b"50001:oak\n")

    def test_and_one_in_a_live_archive(self):
        child = self.start("grep", "oak")
        with gzip.open(child.stdin, "wb") as archive:
            archive.write(b"an oak\n")
            archive.flush()
            self.expect(child, b"an oak\n")

    def test_an_answer_ends_the_run_though_the_pipe_stays_open(self):
        for option, wanted in {"-q": b"", "-l": b"(standard input)\n", "-m1": b"oak\n"}.items():
            child = self.start("grep", "-j4", option, "oak", env={"TRAWL_CHUNK_SIZE": "256"})
            child.stdin.write(b"elm\n" * 50000 + b"oak\n")
            self.assertEqual((child.wait(PATIENCE), child.stdout.read()), (0, wanted))

    def test_a_pipe_that_nobody_opens_holds_up_no_earlier_result(self):
        self.write("log", "elm\n" * 50000 + "oak\n")
        os.mkfifo(self.folder / "fifo")
        small = {"TRAWL_CHUNK_SIZE": "256"}
        self.output("grep", "-j4", "-q", "oak", "log", "fifo", env=small)
        self.expect(self.start("grep", "-j4", "oak", "log", "fifo", env=small), b"log:oak\n")


class ChangingFiles(Running):
    LINE = b"the old oak stands\n"
    LINES = 600000

    def change_midway(self, change):
        """The scan is held up by its full output pipe while the file is changed."""
        path = self.folder / self.write("log", self.LINE * self.LINES)
        child = self.start("grep", "-j2", "oak", "log", env={"TRAWL_CHUNK_SIZE": "16384"})
        self.expect(child, self.LINE)
        change(path)
        output, said = child.communicate(timeout=PATIENCE)
        return output.count(self.LINE) + 1, child.returncode, said

    def test_one_that_shrinks_is_an_error(self):
        lines, status, said = self.change_midway(lambda path: os.truncate(path, 0))
        self.assertEqual((lines < self.LINES, status), (True, 2))
        self.assertRegex(said, b"^trawl: log: the file shrank.*incomplete\n$")

    def test_one_that_grows_is_read_as_it_was(self):
        def grow(path):
            with open(path, "ab") as log:
                log.write(self.LINE * 1000)
        self.assertEqual(self.change_midway(grow), (self.LINES, 0, b""))

    def test_one_that_is_rotated_is_read_to_its_end(self):
        def rotate(path):
            path.unlink()
            path.write_bytes(b"new\n")
        self.assertEqual(self.change_midway(rotate), (self.LINES, 0, b""))


class ManyFiles(CommandTest):
    def test_results_and_messages_are_the_same_for_any_threads(self):
        chance = random.Random(3)
        for number in range(300):
            text = b"".join(chance.choices([b"oak", b" elm", b"\n"],
                                           k=chance.choice([0, 5, 50, 3000])))
            archive = gzip.compress(text)
            self.write(f"logs/{number % 7}/{number}",
                       chance.choice([text, text, text, archive, archive[:-5]]))
        for command in ("grep -n -C1", "grep -c", "grep -l", "grep -m2", "find", "count", "redact"):
            runs = [self.trawl(*command.split(), "-e", "oak", "-r", "logs", "gone", f"-j{threads}",
                               stderr=subprocess.STDOUT, env={"TRAWL_CHUNK_SIZE": "1024"})
                    for threads in (1, 2, 7)]
            self.assertEqual([run.returncode for run in runs], [2, 2, 2])
            self.assertTrue(runs[0].stdout == runs[1].stdout == runs[2].stdout, command)

    def test_few_descriptors_are_needed(self):
        for number in range(2000):
            self.write(f"logs/{'deep/' * (number % 40)}{number}", "oak\n")
        output = self.output("grep", "-j3", "-rh", "oak", "logs", preexec_fn=lambda:
                             resource.setrlimit(resource.RLIMIT_NOFILE, (20, 20)))
        self.assertEqual(output, b"oak\n" * 2000)
