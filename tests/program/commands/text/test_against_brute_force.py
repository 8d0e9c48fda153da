"""find, count and redact against reference.py, and shards against whole runs, on seeded random
cases with cuts everywhere. TRAWL_TEST_ROUNDS and TRAWL_TEST_SEED give a longer or another run."""

import collections
import gzip
import os
import random

from program.commands.text import reference
from support.command import CommandTest, rounds

ROUNDS = rounds(80)
SEED = int(os.environ.get("TRAWL_TEST_SEED", 1))


class RandomCase:
    """Patterns, options and texts, which are written as plain files, archives or a pipe."""

    def __init__(self, test, number, with_pipe=True):
        self.test = test
        self.chance = chance = random.Random(f"{SEED} {number}")
        letters = chance.choice([b"a", b"ab", b"ab ", b"aAb-", b"abcd  "])
        words = (bytes(chance.choices(letters, k=chance.choice([1, 2, 2, 3, 3, 5, 8, 20])))
                 for _ in range(chance.randint(1, 6)))
        self.patterns = list(dict.fromkeys(word.strip() or b"a" for word in words))
        self.options = [name for name in ("-i", "-w", "-x") if chance.random() < .2]
        test.write("list", b"\n".join(self.patterns))
        self.env = {"TRAWL_CHUNK_SIZE": str(chance.choice([4, 4, 5, 9, 32, 4096]))}
        names = ["one", "two", "three.gz", "four"] + ["-"] * with_pipe
        self.texts = [(name, self.random_text(letters))
                      for name in chance.sample(names, chance.randint(1, 3))]
        for name, text in self.texts:
            test.write(name, gzip.compress(text) if name.endswith(".gz") else text)

    def random_text(self, letters):
        chance = self.chance
        pieces = self.patterns + [bytes([letter]) for letter in letters]
        lines = [b"".join(chance.choices(pieces, k=chance.choice([0, 1, 1, 4, 40])))
                 + chance.choice([b"\n", b"\n", b"\r\n"])
                 for _ in range(chance.choice([0, 1, 4, 15]))]
        text = chance.choice([b"", b"", reference.MARK]) + b"".join(lines)
        return text.rstrip(b"\r\n") if chance.random() < .3 else text

    def run(self, *arguments):
        done = self.test.trawl(*arguments, *self.options, "-f", "list", "-j",
                               str(self.chance.randint(1, 4)), *dict(self.texts), env=self.env,
                               input=dict(self.texts).get("-", b""))
        self.test.assertEqual(done.stderr, b"", self)
        return done

    def __repr__(self):
        return repr((self.patterns, self.options, self.env, self.texts))


class AgainstBruteForce(CommandTest):
    def cases(self):
        return (RandomCase(self, number) for number in range(ROUNDS))

    def test_find(self):
        for case in self.cases():
            mode = case.chance.choice(["all", "longest", "first"])
            rows = reference.find(case.patterns, case.texts, case.options, mode)
            done = case.run("find", "--match", mode)
            self.assertEqual((done.stdout, done.returncode), (rows, rows.count(b"\n") == 1),
                             (mode, case))

    def test_count(self):
        for case in self.cases():
            self.assertEqual(case.run("count").stdout,
                             reference.count(case.patterns, case.texts, case.options), case)

    def test_redact(self):
        for case in self.cases():
            mask = case.chance.choice([b"", b"a", b"<hidden>"])
            self.assertEqual(case.run("redact", "--with", mask).stdout,
                             reference.redact(case.patterns, case.texts, case.options, mask), case)

    def test_replace(self):
        for case in self.cases():
            by_letters = {pattern.lower(): case.chance.choice([b"", b" a", b"<,\n>", pattern * 2])
                          for pattern in case.patterns}
            partners = [by_letters[pattern.lower()] for pattern in case.patterns]
            self.write("list", b"".join(b'%s,"%s"\r\n' % row
                                        for row in zip(case.patterns, partners)))
            self.assertEqual(case.run("replace").stdout,
                             reference.replace(case.patterns, case.texts, case.options, partners),
                             case)

    def test_grep_prints_the_longest_matches_past_marks_and_returns(self):
        for case in self.cases():
            wanted = b"".join(
                b"%d:%s\n" % (start, text[start:end]) for _, text in case.texts
                for start, end, _ in reference.choose(
                    reference.occurrences(case.patterns, text, case.options), "longest"))
            context = case.chance.choice([[], ["-m999"], ["-C999"]])
            got = case.run("grep", "-obh", *context).stdout
            self.assertEqual(b"".join(line for line in got.splitlines(True) if line != b"--\n"),
                             wanted, (context, case))


class Shards(CommandTest):
    def cases(self):
        for number in range(ROUNDS // 4):
            case = RandomCase(self, number, with_pipe=False)
            count = case.chance.choice([2, 3, 4, 9])
            yield case, [f"--shard={part + 1}/{count}" for part in range(count)]

    def test_outputs_end_to_end_are_the_whole(self):
        for case, shards in self.cases():
            command = case.chance.choice(
                ["find", "redact", "grep -nb", "grep -vn", "grep -ob", "grep -l", "grep -L",
                 "grep -m2 -n", "grep -c -m3"]).split()
            whole = case.run(*command)
            parts = [case.run(*command, shard) for shard in shards]
            self.assertEqual((b"".join(part.stdout for part in parts),
                              min(part.returncode for part in parts)),
                             (whole.stdout, whole.returncode), (command, shards, case))

    def test_tallies_give_true_line_numbers(self):
        for case, shards in self.cases():
            output, before = b"", 0
            for shard in shards:
                output += case.run("find", shard, f"--lines-before={before}").stdout
                lines, carries = map(int, case.run("find", shard, "--tally-lines").stdout.split())
                before = lines + before * carries
            self.assertEqual(output, case.run("find").stdout, (shards, case))

    def test_counts_add_up(self):
        def add(outputs, separator):
            sums = collections.Counter()
            for row in b"".join(outputs).splitlines():
                name, *numbers = row.split(separator)
                sums.update({(name, place): int(number) for place, number in enumerate(numbers)})
            return list(sums.items())

        for case, shards in self.cases():
            *command, separator = case.chance.choice(
                [("count", "--no-header", b"\t"), ("grep", "-cH", b":"), ("grep", "-cvH", b":")])
            self.assertEqual(add([case.run(*command, shard).stdout for shard in shards], separator),
                             add([case.run(*command).stdout], separator), (command, shards, case))

    def test_more_shards_than_bytes(self):
        self.write("one", "a\n\na")
        self.write("two", "a\n")
        self.write("none", "")
        command = ["grep", "-n", "a", "none", "one", "none", "two", "none"]
        output, before = b"", 0
        for part in range(1, 16):
            shard = [*command, f"--shard={part}/15"]
            output += self.trawl(*shard, f"--lines-before={before}").stdout
            lines, carries = map(int, self.output(*shard, "--tally-lines").split())
            before = lines + before * carries
        self.assertEqual(output, b"one:1:a\none:3:a\ntwo:1:a\n")
