"""What a Dictionary should give, by trying every pattern at every place of a str."""

import unicodedata

# Letters of one to four bytes, in pairs of cases; a mark; and surrogates, which could form a pair.
LETTERS = "ab éÉяЯ\n_中😀𐐀𐐨A\u0301\0"
SURROGATES = "\ud83d\ude00\udcff"


def in_word(letter):
    category = unicodedata.category(letter)
    return letter == "_" or category[0] in "LM" or category in ("Nd", "Nl")


def bounded(text, start, end, boundary):
    neighbours = text[max(start - 1, 0):start] + text[end:end + 1]
    if boundary == "word":
        return not any(map(in_word, neighbours))
    return boundary is None or set(neighbours) <= {"\n"}


def occurrences(patterns, text, ignore_case, boundary):
    fold = str.lower if ignore_case else str
    folded = fold(text)
    for index, pattern in enumerate(map(fold, patterns)):
        start = -1
        while (start := folded.find(pattern, start + 1)) >= 0:
            if bounded(text, start, start + len(pattern), boundary):
                yield start, start + len(pattern), index


def find(patterns, text, mode="all", ignore_case=False, boundary=None):
    """(start, end, index) for each match, in order."""
    found = occurrences(patterns, text, ignore_case, boundary)
    if mode == "all":
        return sorted(found, key=lambda match: (match[1], match[0], match[2]))
    chosen = []
    for match in sorted(found, key=lambda m: (m[0], -m[1] if mode == "longest" else 0, m[2])):
        if not chosen or match[0] >= chosen[-1][1]:
            chosen.append(match)
    return chosen


def replace(text, matches, partners):
    letters = list(text)
    for start, end, index in matches:
        letters[start:end] = [partners[index]] + [""] * (end - start - 1)
    return "".join(letters)


def redact(text, matches, mask):
    covered = {at for start, end, _ in matches for at in range(start, end)}
    return "".join(letter if at not in covered else "" if at - 1 in covered else mask
                   for at, letter in enumerate(text))


def encode(text):
    return text.encode("utf-8", "surrogatepass")


def in_bytes(text, matches):
    return [(len(encode(text[:start])), len(encode(text[:end])), index)
            for start, end, index in matches]
