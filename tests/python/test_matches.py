"""Every way to search and replace, against brute force on seeded random Unicode text."""

import io
import random
import unittest

import reference
import trawl
from reference import LETTERS, SURROGATES, encode
from support.command import rounds

MODES = ("all", "longest", "first")


def spans(matches):
    return [match[:3] for match in matches]


class Case:
    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        self.options = {"ignore_case": draw.random() < 0.3,
                        "boundary": draw.choice([None, None, None, "word", "line"])}
        self.letters = draw.sample(LETTERS + SURROGATES, draw.randint(2, 7))
        usable = [letter for letter in self.letters
                  if letter not in SURROGATES or not self.options["ignore_case"]] or ["a"]
        self.patterns = list(dict.fromkeys(
            "".join(draw.choices(usable, k=draw.choice([1, 2, 2, 3, 4, 12])))
            for _ in range(draw.randint(0, 8))))
        self.values = ["".join(draw.choices(self.letters, k=draw.randint(0, 3)))
                       for _ in self.patterns]
        self.dictionary = trawl.Dictionary(dict(zip(self.patterns, self.values)), **self.options)
        self.text = self.draw_text(40)

    def draw_text(self, most):
        return "".join(self.random.choices(self.letters * 2 + self.patterns,
                                           k=self.random.randint(0, most)))

    def expected(self, mode, text=None):
        return reference.find(self.patterns, self.text if text is None else text, mode,
                              **self.options)

    def cut(self, text):
        cuts = sorted(self.random.choices(range(len(text) + 1), k=len(text) // 2))
        return [text[start:end] for start, end in zip([0] + cuts, cuts + [len(text)])]

    def __str__(self):
        return ascii((self.patterns, self.text, self.options))


class BruteForce(unittest.TestCase):
    def cases(self, count, modes=MODES):
        for seed in range(rounds(count)):
            case = Case(seed)
            for mode in modes:
                yield case, mode

    def test_find_search_count_and_finditer(self):
        for case, mode in self.cases(500):
            expected = case.expected(mode)
            for text, wanted in [(case.text, expected),
                                 (encode(case.text), reference.in_bytes(case.text, expected))]:
                matches = [trawl.Match(*span, case.patterns[span[2]], case.values[span[2]])
                           for span in wanted]
                self.assertEqual(case.dictionary.find(text, mode), matches, case)
                self.assertEqual(list(case.dictionary.finditer(text, mode)), matches, case)
                self.assertEqual(case.dictionary.search(text, mode=mode),
                                 next(iter(matches), None), case)
                self.assertEqual(case.dictionary.count(text, mode),
                                 [sum(span[2] == index for span in wanted)
                                  for index in range(len(case.patterns))], case)

    def test_streams_cut_anywhere_and_used_again(self):
        for case, mode in self.cases(400):
            expected = case.expected(mode)
            stream = case.dictionary.stream(mode)
            for text, wanted in [(case.text, expected),
                                 (encode(case.text), reference.in_bytes(case.text, expected)),
                                 (case.text, expected)]:
                found = []
                for piece in case.cut(text):
                    found += stream.feed(piece)
                    settled = stream.settled
                    self.assertTrue(all(span[0] >= settled for span in wanted[len(found):]), case)
                self.assertEqual(spans(found + stream.finish()), wanted, case)

    def test_replace_and_redact(self):
        for case, mode in self.cases(400, MODES[1:]):
            matches, replace = case.expected(mode), case.dictionary.replace
            by_value = reference.replace(case.text, matches, case.values)
            masked = reference.replace(case.text, matches, ["é*"] * len(case.values))
            redacted = reference.redact(case.text, case.expected("all"), "é*")
            for form in (str, encode):
                text = form(case.text)
                self.assertEqual(replace(text, mode=mode), form(by_value), case)
                self.assertEqual(replace(text, lambda m: m.value, mode), form(by_value), case)
                self.assertEqual(replace(text, "é*", mode), form(masked), case)
                self.assertEqual(case.dictionary.redact(text, "é*"), form(redacted), case)

    def test_find_many(self):
        for case, mode in self.cases(8):
            texts = [case.draw_text(6) for _ in range(2500)]
            texts[1000] = "-" * 20000 + case.text
            found = case.dictionary.find_many(iter(texts), mode)
            self.assertEqual(list(zip(found.text, found.start, found.end, found.index)),
                             [(number, *span) for number, text in enumerate(texts)
                              for span in case.expected(mode, text)], case)

    def test_long_texts_with_matches_across_every_piece(self):
        """Stretches of ASCII, which is not encoded, alternate with others."""
        for case, mode in self.cases(8):
            piece = 64 * 1024
            parts = [case.draw_text(60).center(200, " ") for _ in range(4)]
            parts[1] = "".join(letter for letter in parts[1] if letter.isascii()).center(200, "a")
            text = "é" * 100 + "".join(filler * (piece - len(part)) + part
                                       for filler, part in zip("ю--ю", parts))
            expected = case.expected(mode, text)
            self.assertEqual(spans(case.dictionary.find(text, mode)), expected, case)
            self.assertEqual(spans(case.dictionary.finditer(io.StringIO(text, newline=""), mode)),
                             expected, case)
            later = case.dictionary.search(text[100:], mode)
            self.assertEqual(spans([later] if later else []), case.expected(mode, text[100:])[:1])
            if mode != "all":
                self.assertTrue(case.dictionary.replace(text, mode=mode)
                                == reference.replace(text, expected, case.values), case)

    def test_every_code_point_is_encoded_as_python_does(self):
        draw = random.Random(1)
        text = "".join(map(chr, range(0x110000))) + "".join(
            chr(draw.randrange(limit)) for _ in range(500)
            for limit in draw.choices(draw.sample([0x80, 0x81, 0x800, 0x801, 0x110000], 2), k=40))
        self.assertTrue(trawl.Dictionary([]).redact(text) == text)

    def test_a_pattern_longer_than_a_piece(self):
        pattern = "я" + "a" * 300_000 + "😀"
        text = "中" * 7 + pattern + "é" + pattern
        self.assertEqual(spans(trawl.Dictionary([pattern, "é"]).find(text, "longest")),
                         reference.find([pattern, "é"], text, "longest"))
