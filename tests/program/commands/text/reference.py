"""What find, count, redact and replace should print, by trying every pattern at every place."""

WORD = frozenset(b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_")
MARK = b"\xef\xbb\xbf"


def is_bounded(text, start, end, options):
    if "-x" in options:
        return ((start == 0 and not text.startswith(MARK) or text[:start] == MARK
                 or text[start - 1:start] == b"\n")
                and (end == len(text) or text.startswith((b"\n", b"\r\n"), end)))
    return "-w" not in options or WORD.isdisjoint(text[max(start - 1, 0):start] + text[end:end + 1])


def occurrences(patterns, text, options):
    """All of them, as (start, end, the pattern's number)."""
    fold = bytes.lower if "-i" in options else bytes
    folded = fold(text)
    return [(start, start + len(pattern), number)
            for number, pattern in enumerate(map(fold, patterns)) for start in range(len(text))
            if folded.startswith(pattern, start)
            and is_bounded(text, start, start + len(pattern), options)]


def choose(found, mode):
    if mode == "all":
        return sorted(found, key=lambda match: (match[1], match[0], match[2]))
    chosen = []
    for match in sorted(found, key=lambda m: (m[0], -m[1] if mode == "longest" else 0, m[2])):
        if not chosen or match[0] >= chosen[-1][1]:
            chosen.append(match)
    return chosen


def find(patterns, texts, options, mode):
    rows = [b"file\tline\tstart\tend\tpattern\n"]
    for name, text in texts:
        for start, end, number in choose(occurrences(patterns, text, options), mode):
            line = text.count(b"\n", 0, start) + 1
            cells = name.encode(), line, start, end, patterns[number]
            rows.append(b"%s\t%d\t%d\t%d\t%s\n" % cells)
    return b"".join(rows)


def count(patterns, texts, options):
    lines = [[] for _ in patterns]
    for place, (_, text) in enumerate(texts):
        for start, _, number in occurrences(patterns, text, options):
            lines[number].append((place, text.count(b"\n", 0, start)))
    return b"pattern\tmatches\tlines\n" + b"".join(
        b"%s\t%d\t%d\n" % (pattern, len(each), len(set(each)))
        for pattern, each in zip(patterns, lines))


def redact(patterns, texts, options, mask):
    pieces = []
    for _, text in texts:
        hidden = {at for start, end, _ in occurrences(patterns, text, options)
                  for at in range(start, end)}
        pieces += [text[at:at + 1] if at not in hidden else b"" if at - 1 in hidden else mask
                   for at in range(len(text))]
    return b"".join(pieces)


def replace(patterns, texts, options, partners):
    pieces = []
    for _, text in texts:
        done = 0
        for start, end, number in choose(occurrences(patterns, text, options), "longest"):
            pieces += [text[done:start], partners[number]]
            done = end
        pieces.append(text[done:])
    return b"".join(pieces)
