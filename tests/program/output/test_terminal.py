"""Colour and the progress bar, on a pseudo-terminal."""

import os
import pty
import select
import signal
import subprocess
import termios
import time

from support.command import TRAWL, CommandTest


def last_line(shown):
    """What stands on the terminal's last line, after carriage returns have done their work."""
    line = b""
    for part in shown.split(b"\n")[-1].split(b"\r"):
        line = part + line[len(part):]
    return line.strip()


class Terminal(CommandTest):
    def start(self, *arguments, env=None, columns=80, **streams):
        self.screen, terminal = pty.openpty()
        self.addCleanup(os.close, self.screen)
        termios.tcsetwinsize(terminal, (24, columns))
        child = subprocess.Popen([TRAWL, *arguments], cwd=self.folder, bufsize=0,
                                 env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **(env or {})},
                                 **{"stdin": subprocess.DEVNULL, "stdout": terminal,
                                    "stderr": terminal, **streams})
        os.close(terminal)
        self.addCleanup(child.__exit__, None, None, None)
        self.addCleanup(child.kill)
        return child

    def shown(self, wait=60):
        """What comes until the program ends, or pauses for `wait` seconds."""
        text = b""
        try:
            while select.select([self.screen], [], [], wait)[0]:
                text += os.read(self.screen, 65536)
        except OSError:  # the other end is closed
            pass
        return text

    def screen_of(self, *arguments, **options):
        self.start(*arguments, **options)
        return self.shown()

    def feed(self, child, seconds):
        """Sends lines until something is shown, or the time is up."""
        deadline, shown = time.monotonic() + seconds, b""
        while not shown and time.monotonic() < deadline:
            child.stdin.write(b"an oak\n" * 1000)
            shown = self.shown(0.02)
        return shown

    def test_colour_is_for_terminals_that_want_it(self):
        for job in [["grep", "--help"], ["gerp"], ["grep", "oak", self.write("log", "an oak\n")]]:
            self.assertIn(b"\x1b[", self.screen_of(*job))
            self.assertNotIn(b"\x1b", self.screen_of(*job, env={"NO_COLOR": "1"}))
            self.assertNotIn(b"\x1b", self.screen_of(*job, env={"TERM": "dumb"}))
            done = self.trawl(*job, env={"TERM": "xterm"})
            self.assertNotIn(b"\x1b", done.stdout + done.stderr)

    def test_a_saved_dictionary_is_not_poured_onto_a_terminal(self):
        self.assertIn(b"is not text", self.screen_of("compile", "-e", "oak", "-o", "-"))

    def test_the_bar_comes_after_a_second_and_gives_way(self):
        started = time.monotonic()
        child = self.start("count", "-j2", "-e", "oak", "-", "gone", stdin=subprocess.PIPE,
                           stdout=subprocess.DEVNULL)
        shown = self.feed(child, 30)
        self.assertGreater(time.monotonic() - started, 0.99)
        self.assertRegex(last_line(shown), rb"^[\d.]+ \w+  [\d.]+ \w+/s$")
        child.stdin.close()
        shown += self.shown()
        self.assertEqual(last_line(shown.split(b"\x1b")[0]), b"")
        self.assertIn(b"gone: No such file", shown)
        self.assertEqual(last_line(shown), b"")

    def test_a_file_has_a_share_that_fits_and_an_interrupt_erases_it(self):
        self.write("log", "an oak\n" * 3_000_000)
        child = self.start("find", "-j2", "-e", "oak", "log", columns=40, stdout=subprocess.PIPE)
        shown = b""
        while not shown and child.stdout.read(1 << 18):  # a slow reader makes the scan last
            shown = self.shown(0.02)
        self.assertRegex(last_line(shown), rb"^\[#*-*\] +\d+%  .* of 20.0 MiB")
        self.assertLess(len(last_line(shown)), 40)
        child.send_signal(signal.SIGINT)
        self.assertEqual(last_line(shown + self.shown()), b"")
        self.assertEqual(child.wait(), -signal.SIGINT)

    def test_there_is_no_bar_among_results(self):
        child = self.start("grep", "elm", stdin=subprocess.PIPE)
        self.assertEqual(self.feed(child, 1.4), b"")
