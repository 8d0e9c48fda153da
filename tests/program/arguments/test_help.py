"""--help, the manual page and the completions, against the program and one another."""

import re
import shlex
import shutil
import subprocess
import unittest

from support.command import CommandTest

COMMANDS = "grep find count redact replace dna list compile compare explain word help".split()


def needs(tool):
    return unittest.skipUnless(shutil.which(tool), f"{tool} is not installed")


class Help(CommandTest):
    def text(self, *arguments):
        return self.output(*arguments).decode()

    def listed_options(self, command):
        return re.findall(r"^  (?:-\w, |    )(--[\w-]+)", self.text(command, "--help"), re.M)

    def shell(self, *arguments, **options):
        done = subprocess.run(arguments, cwd=self.folder, capture_output=True, text=True,
                              timeout=60, **options)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def test_the_overview_lists_every_command(self):
        self.assertEqual(re.findall(r"^  (\w+)  ", self.text("--help"), re.M), COMMANDS)
        self.assertEqual(self.text("help"), self.text("-h"))
        self.assertRegex(self.text("--version"), r"^trawl \d+\.\d+\.\d+\n$")
        self.assertEqual(self.text("grep", "-V"), self.text("--version"))

    def test_each_help_fits_two_screens_and_ends_with_examples_that_parse(self):
        for command in COMMANDS:
            with self.subTest(command):
                text = self.text(command, "--help")
                self.assertEqual(text, self.text("help", command))
                self.assertLessEqual(len(text.splitlines()), 90)
                self.assertEqual([line for line in text.splitlines() if len(line) > 80], [])
                examples = re.findall(r"^  (?!#).*?trawl ([^|>)\n]*)", text.split("Examples:")[1],
                                      re.M)
                self.assertTrue(examples)
                for example in examples:
                    name, *words = shlex.split(example)
                    self.output(name, "--help", *words)

    def test_a_mistake_is_named_with_its_way_out(self):
        for line, words in [("", "give a command"), ("gerp", "did you mean 'grep'?"),
                            ("help cuont", "did you mean 'count'?"), ("zzzzz", "trawl --help"),
                            ("-i oak", "a command comes before"),
                            ("find --jsno", "did you mean --json?"),
                            ("find --header", "did you mean --no-header?"),
                            ("find -json -e a", "-j takes a whole number"),
                            ("count -csv", "did you mean --csv?"),
                            ("find -iQ", "unknown option -Q in '-iQ'"),
                            ("find --co", "--comments, --column"),
                            ("find --json=yes", "--json takes no value"),
                            ("find -e", "-e needs a value"), ("find --match any", "all|longest"),
                            ("grep -P a", "-P is not supported")]:
            self.assertIn(words, self.refusal(*line.split()))

    @needs("groff")
    def test_the_manual_has_every_option_and_no_roff_warnings(self):
        page = self.shell("groff", "-man", "-Tascii", "-ww", "-P-cbou",
                          input=self.text("help", "--man"))
        for command in COMMANDS:
            self.assertIn(f"\nTRAWL {command.upper()}\n", page)
            for option in self.listed_options(command):
                self.assertRegex(page, rf"\n +(-\w, )?{option}\b")

    def check_completion(self, complete):
        self.assertEqual(complete("trawl co"), ["compare", "compile", "count"])
        self.assertEqual(complete("trawl find --match l"), ["longest"])
        self.assertEqual(complete("trawl word per"), ["periods"])
        self.assertEqual(complete("trawl help re"), ["redact", "replace"])
        for command in COMMANDS:
            offered = {word.split("=")[0] for word in complete(f"trawl {command} --")}
            self.assertEqual(offered, {*self.listed_options(command), "--help", "--version"})

    def test_bash_completes(self):
        self.write("script", self.output("help", "--completion", "bash"))
        ask = """source ./script; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                 _trawl trawl "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """

        def complete(line):
            return sorted(self.shell("bash", "-c", ask, "bash", *line.split()).split())

        self.check_completion(complete)
        self.assertEqual(complete("trawl grep --color = n"), ["never"])

    @needs("fish")
    def test_fish_completes(self):
        self.write("script", self.output("help", "--completion", "fish"))

        def complete(line):
            rows = self.shell("fish", "--no-config", "-c", f"source ./script; complete -C '{line}'")
            return sorted(row.split("\t")[0] for row in rows.splitlines())

        self.check_completion(complete)

    @needs("zsh")
    def test_zsh_is_given_every_option(self):
        """zsh completes only in a terminal, so _arguments is replaced by one that prints."""
        self.write("script", self.output("help", "--completion", "zsh"))
        ask = '_arguments() { print -rl -- "$@" }; words=(trawl $1 -); CURRENT=3; source ./script'
        for command in COMMANDS:
            specs = self.shell("zsh", "-f", "-c", ask, "zsh", command)
            self.assertEqual(re.findall(r"^\*(--[\w-]+)(?:=-?)?\[(?:[^]\\]|\\.)+\]", specs, re.M),
                             [*self.listed_options(command), "--help", "--version"])
