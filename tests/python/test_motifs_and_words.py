"""Motifs against brute force, and the operations on words against the command's answers."""

import json
import pickle
import random
import re

import trawl
from support.command import CommandTest, rounds
from trawl import word

BASES = {"A": "A", "C": "C", "G": "G", "T": "T", "R": "AG", "Y": "CT", "N": "ACGT"}
COMPLEMENT = str.maketrans("ACGTRY", "TGCAYR")


def hits_by_brute_force(motifs, record, substitutions, plus_only, circular):
    letters = record.upper() * (2 if circular else 1)
    for start in range(len(record)):
        for index, motif in enumerate(motifs):
            window = letters[start:start + min(len(motif), len(record))]
            for strand in "+" if plus_only else "+-":
                codes = motif if strand == "+" else motif[::-1].translate(COMPLEMENT)
                mismatches = sum(base not in BASES[code] for base, code in zip(window, codes))
                if len(window) == len(motif) and mismatches <= substitutions:
                    yield start, start + len(motif), index, strand, mismatches


class Motifs(CommandTest):
    def test_hits_are_those_of_brute_force(self):
        for seed in range(rounds(150)):
            draw = random.Random(seed)
            motifs = ["".join(draw.choices("ACGTACGTRYN", k=draw.randint(2, 7))) for _ in range(3)]
            most, plus_only = draw.randint(0, 2), draw.random() < 0.3
            compiled = trawl.Motifs(motifs, substitutions=most, plus_only=plus_only)
            for circular in (False, True, False):
                record = "".join(draw.choices("ACGTacgtNя", k=draw.randint(0, 50)))
                self.assertEqual(
                    [hit[:5] for hit in compiled.find(record, circular=circular)],
                    list(hits_by_brute_force(motifs, record, most, plus_only, circular)), seed)

    def test_pams_edits_and_protein_give_the_rows_of_the_command(self):
        draw = random.Random(1)
        for letters, options, flags in [
            ("ACGT", {"pam": "NG", "substitutions": 1}, ["--pam=NG", "-m1"]),
            ("ACGT", {"pam5": "TV", "substitutions": 1}, ["--pam5=TV", "-m1"]),
            ("ACGT", {"edits": 1}, ["--edits=1"]),
            ("ILKE", {"protein": True, "il": True}, ["--protein", "--il"]),
        ]:
            motif, record = ("".join(draw.choices(letters, k=count)) for count in (5, 3000))
            rows = self.output("dna", "--json", *flags, "-p", motif, input=f">r\n{record}\n")
            told = sorted((row["start"] - 1, row["end"], row["strand"])
                          for row in map(json.loads, rows.splitlines()))
            compiled = pickle.loads(pickle.dumps(trawl.Motifs([motif], **options)))
            self.assertGreater(len(told), 1)
            self.assertEqual(sorted((hit.start, hit.end, hit.strand)
                                    for hit in compiled.find(record)), told, options)

    def test_a_hit_whose_pam_is_across_the_origin_is_in_its_place(self):
        hits = trawl.Motifs(["CCA"], pam5="TT").find("CCAGTTCCAGTT", circular=True)
        self.assertEqual([hit.start for hit in hits], [0, 6])

    def test_a_sequence_in_lines_is_refused(self):
        for lines in (">r\nGAA\nTTC", b"GAA\r\nTTC"):
            self.assertRaisesRegex(ValueError, "line end", trawl.Motifs(["GAATTC"]).find, lines)

    def test_a_long_buffer(self):
        record = bytearray(b"A" * 65533 + b"GGTCTC" + b"A" * 99_999)
        self.assertEqual(trawl.Motifs([b"GAGACC"]).find(record), [(65533, 65539, 0, "-", 0)])

    def test_failures_name_their_cause(self):
        for kind, cause, motifs, options in [
            (ValueError, "motif 1 is empty", ["A", ""], {}),
            (ValueError, "motif 0 .* at offset 2", ["ACZ"], {}),
            (ValueError, "motif 0 has over 1000000", ["A" * 1_000_001], {}),
            (ValueError, "from 0 to 255, not -1", ["A"], {"substitutions": -1}),
            (ValueError, "from 0 to 50, not 51", ["A"], {"edits": 51}),
            (ValueError, "motif 1 must be longer", ["ACG", "AC"], {"edits": 2}),
            (ValueError, "motif 0 has no residue at offset 1", ["E*"], {"protein": True}),
            (ValueError, "a PAM must be .* not 'NGZ'", ["A"], {"pam": "NGZ"}),
            (ValueError, "pam cannot go with pam5", ["A"], {"pam": "G", "pam5": "T"}),
            (ValueError, "edits cannot go with subs", ["AC"], {"edits": 1, "substitutions": 1}),
            (ValueError, "il needs protein", ["A"], {"il": True}),
            (TypeError, "motif 0 must be str or bytes", [None], {}),
            (TypeError, "not one str", "ACGT", {}),
            (TypeError, "give its values", {"NLS": "PKKKRKV"}, {"protein": True}),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(kind, cause):
                trawl.Motifs(motifs, **options)


class Words(CommandTest):
    def told(self, *arguments):
        answer = json.loads(self.trawl("word", *arguments, "--json").stdout)
        return {key: tuple(value.values()) if isinstance(value, dict) else value
                for key, value in answer.items()}

    def test_each_operation_of_the_command_is_here(self):
        listing = self.output("word", "--help").decode()
        operations = set(re.findall(r"^  ([a-z]+) [WUX]\b", listing, re.MULTILINE))
        self.assertGreater(len(operations), 15)
        self.assertLessEqual(operations, set(word.__all__))

    def test_answers_are_those_of_the_command(self):
        for seed in range(rounds(12)):
            draw = random.Random(seed)
            u, v, w = ("".join(draw.choices(draw.choice(["ab", "aя😀"]), k=draw.randint(0, most)))
                       for most in (4, 12, 12))
            self.assertEqual(word.all(v), self.told("all", v))
            self.assertEqual({"odd_radii": word.radii(v, odd=True)}, self.told("radii", "--odd", v))
            self.assertEqual({"distance": word.distance(v, w),
                              "alignment": [dict([edit]) for edit in word.align(v, w)]},
                             self.told("distance", "--align", v, w))
            for operation, words in [("conjugate", (v, v[3:] + v[:3])), ("conjugate", (v, w)),
                                     ("search", (u, v)), ("subsequence", (u, v)), ("lcs", (v, w)),
                                     ("lcs", (u, v, w)), ("factor", (u, v, w))]:
                self.assertEqual([getattr(word, operation)(*words)],
                                 list(self.told(operation, *words).values()), (operation, words))

    def test_letters_are_code_points_or_bytes(self):
        self.assertEqual(word.palindromes("été"), [1, 3])
        self.assertEqual(word.palindromes("été".encode()), [1])
        self.assertEqual(word.palindromes("abaaba", even=True), [6])
        self.assertEqual(word.root("\ud83d\ude00" * 2), ("\ud83d\ude00", 2))
        self.assertEqual(word.lcs(b"a\xffb", bytearray(b"\xffab")[:1]), b"\xff")
        for method in ("naive", "mp", "kmp", "automaton", "duel"):
            self.assertEqual(word.search("aba", "яababa", method=method), [1, 3])

    def test_failures_name_their_cause(self):
        self.assertRaisesRegex(TypeError, "not str and bytes", word.distance, "a", b"a")
        self.assertRaisesRegex(TypeError, "not int", word.borders, 3)
        self.assertRaisesRegex(ValueError, "not 'boyer'", word.search, "a", "a", method="boyer")
