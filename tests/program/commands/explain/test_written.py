"""trawl explain --automaton, against the definition of a fallback automaton."""

import random
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from support.command import CommandTest

ENDS_IN_AB = "0 a 1\n1 b 2\n1 fallback 0\n2 fallback 0\naccept 2\n"


class Machine:
    """A random automaton, with gaps in its numbers and edges that lead anywhere."""

    def __init__(self, chance):
        self.states = sorted(chance.sample(range(12), chance.randint(1, 7)))
        self.start = self.states[0]
        self.edges = {(state, letter): chance.choice(self.states) for state in self.states
                      for letter in "abσ" if chance.random() < .5}
        self.fallbacks = {state: chance.choice(self.states[:place])
                          for place, state in enumerate(self.states) if place}
        self.accepting = set(chance.choices(self.states, k=2))
        lines = [f"{state} {letter} {target}" for (state, letter), target in self.edges.items()]
        lines += [f"{state} fallback {target}" for state, target in self.fallbacks.items()]
        lines += [f"accept {state}" for state in self.accepting]
        self.text = "\n".join(chance.sample(lines, len(lines)))

    def steps(self, state, letter):
        if (state, letter) in self.edges:
            return [("edge", self.edges[state, letter])]
        if state == self.start:
            return [("skip", state)]
        return [("fallback", self.fallbacks[state]), *self.steps(self.fallbacks[state], letter)]

    def cells(self, state):
        return [str(state), "yes" if state in self.accepting else "no"]


def machines():
    chance = random.Random(1)
    return [(Machine(chance), "".join(chance.choices("abσz", k=30))) for _ in range(25)]


class Written(CommandTest):
    def explain(self, text, *view):
        return self.output("explain", "--automaton", "-", *view, input=text).decode()

    def rows(self, text, *view):
        return [line.split("\t") for line in self.explain(text, *view).splitlines()]

    def test_the_states_are_listed(self):
        for machine, _ in machines():
            self.assertEqual(self.rows(machine.text)[1:], [
                [*machine.cells(state), str(machine.fallbacks.get(state, "-")),
                 ", ".join(f"{letter} {to}" for (source, letter), to in machine.edges.items()
                           if source == state)] for state in machine.states])

    def test_the_table_has_no_fallbacks_and_the_same_language(self):
        for machine, _ in machines():
            header, *rows = self.rows(machine.text, "--table")
            self.assertEqual(header[2:], [*sorted({key[1] for key in machine.edges}), "other"])
            self.assertEqual(rows, [
                machine.cells(state) + [str(machine.steps(state, letter)[-1][1])
                                        for letter in header[2:]] for state in machine.states])

    def test_a_trace_shows_each_step_and_what_is_accepted(self):
        for machine, text in machines():
            wanted, state = [], machine.start
            for offset, letter in enumerate(text):
                for step, state in machine.steps(state, letter):
                    accepted = step != "fallback" and state in machine.accepting
                    wanted.append([str(offset), letter, step, *machine.cells(state),
                                   text[:offset + 1] * accepted])
            self.assertEqual(self.rows(machine.text, "--trace", text)[1:], wanted)

    def test_the_drawing_has_every_edge_and_each_fallback_but_to_the_start(self):
        for machine, _ in machines():
            lines = [line.split() for line in self.explain(machine.text, "--dot").splitlines()]
            arrows = [(int(line[0]), line[3], int(line[2])) for line in lines if "->" in line]
            self.assertCountEqual(arrows, [
                *((key[0], f'[label="{key[1]}",', to) for key, to in machine.edges.items()),
                *((state, "[style=dashed,", to) for state, to in machine.fallbacks.items()
                  if to != machine.start)])
            self.assertEqual({int(line[0]) for line in lines if "[shape=doublecircle," in line},
                             machine.accepting)

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_graphviz_draws_any_letter_as_text(self):
        drawing = self.explain("0 \" & < \\ \\x00 \uffff é 1\n1 fallback 0", "--dot")
        drawn = subprocess.run(["dot", "-Tsvg"], input=drawing.encode(), capture_output=True)
        self.assertEqual((drawn.returncode, drawn.stderr), (0, b""))
        texts = {text.text for text in ElementTree.fromstring(drawn.stdout).findall(".//{*}text")}
        self.assertLessEqual({'"', "&", "<", "\\\\", "\\x00", "é"}, texts)

    def test_other_spellings_mean_the_same(self):
        for text in ["states: 3\r\n\r\n0,a,1\r\n1,b,2 # last\r\nfail 1 0\r\nfail 2 0\r\nfinal: 2",
                     "\ufeffq0 'a' -> q1\rq1\t\"b\"→q2\rQ1 Fallback -> Q0\r2 failure 0\r2 accepts",
                     "0 -a-> 1\n1 --b--> 2\n1 fallback 0\n2 fallback 0\naccept 2",
                     ENDS_IN_AB * 2, ENDS_IN_AB.encode("utf-16")]:
            self.assertEqual(self.explain(text), self.explain(ENDS_IN_AB), text)

    def test_any_letter_can_be_written(self):
        header = self.rows("0 \\t \\n ' ' '#' \"'\" ',' - '1' ':' > \\\\ \\x7e '→' 0\n0 space ' 0",
                           "--table")[0]
        self.assertEqual(header[2:-1], "\\t \\n space # ' , - 1 : > \\\\ ~ →".split())

    def test_a_line_may_have_several_edges_and_digits_may_be_letters(self):
        self.assertEqual(self.rows("0: a 1, b c 0\n1 0 1 1 0\n1 fallback 0")[1:],
                         [["0", "no", "-", "a 1, b 0, c 0"], ["1", "no", "0", "0 1, 1 0"]])

    def test_a_mistake_is_named_with_its_line(self):
        for line, words in [("2 a 3", "state 3 has no fallback"), ("0 fallback 0", "is the first"),
                            ("3 fallback 3", "to a lower state"), ("3 fallback 4", "not to 4"),
                            ("2 fallback 1", "already has a fallback, to 0 on line 4"),
                            ("0 a 2", "already has an edge for that letter, to 1 on line 1"),
                            ("0 ab 1", "'ab' is not one letter"), ("2 falback 0", "'fallback'"),
                            ("2 0 1 2", "an edge is"), ("2", "an edge is"),
                            ("0 1", "an edge is"), ("0 , 1", "quotes"), ("0 \\q 1", "an escape"),
                            ("0 \\xe9 1", "an escape"), ("0 \udce9 1", "not UTF-8"),
                            ("start 0", "'start' is not a state"), ("0 a -1", "'-1' is not a"),
                            ("0 a 12345678901", "limit"), ("2 fallback", "two states"),
                            ("states 4", "have 3 states, not 4"), ("states 0 1 2", "how many")]:
            self.write("file", (ENDS_IN_AB + line).encode(errors="surrogateescape"))
            self.assertRegex(self.refusal("explain", "--automaton", "file"),
                             f"^trawl: file:6: .*{words}")

    def test_what_it_cannot_do_is_refused(self):
        self.assertIn("no states", self.refusal("explain", "--automaton", "-", input="# none\n"))
        job = ["explain", "--automaton", self.write("file", ENDS_IN_AB)]
        for option in ["-ea", "-i", "--trim", "--plan"]:
            self.assertIn("cannot go with --automaton", self.refusal(*job, option))
        self.assertIn("UTF-8", self.refusal(*job, "--trace", b"a\xff"))
        self.write("file", "".join(f"{n} fallback 0\n0 {chr(0x4e00 + n)} {n}\n"
                                   for n in range(1, 10002)))
        self.assertIn("limit of 100000000 cells", self.refusal(*job, "--table"))
        self.write("file", ENDS_IN_AB + " " * (16 << 20))
        self.assertIn("longer than the limit", self.refusal(*job))
