"""A bar chart of how many times as fast trawl is, as SVG."""

import math
import re
from collections.abc import Callable
from xml.sax.saxutils import escape

from timing import figure

WIDTH, LEFT, RIGHT, ROW, TITLE = 800, 290, 735, 22, 46
INK, FAINT, BAR, LOSS = "#1f2328", "#d0d7de", "#1f6fb2", "#c4432b"

Bars = list[tuple[str, float]]
Table = list[dict[str, str]]

# A title, the published table that it is drawn from, and what to call the rows that are shown.
GROUPS = [
    ("The library against Vectorscan, on one core", "library", {
        "kw-1": "1 keyword in a log", "kw-8": "8 keywords", "kw-64": "64 keywords",
        "kw-1k": "1,000 keywords", "waf-4k, any case": "4,000 firewall phrases, any case",
        "ioc-100k": "100,000 indicators", "ioc-1m": "1,000,000 indicators",
        "domains-and-short": "100,000 domains and 600 short words",
        "ids-500k": "500,000 identifiers in a table", "zh-20k": "20,000 phrases in Chinese text",
        "words-104k": "104,000 words in English text", "guides-1k": "1,000 guides in a genome"}),
    ("The library against Rust's aho-corasick, on text in the cache", "small", {
        "one rare byte": "1 rare byte", "one name": "1 name", "names-2": "2 names",
        "five names": "5 names", "kw-8": "8 keywords", "26 letters": "the 26 letters"}),
    ("trawl grep -c against the fastest of ripgrep, ugrep and GNU grep, on two cores", "command", {
        "kw-1": "1 keyword", "kw-8": "8 keywords", "kw-1k": "1,000 keywords",
        "ioc-100k": "100,000 indicators"}),
    ("trawl grep -c against a hash join in mawk, or grepcidr, building included", "joins", {
        "digests-1m --ioc": "1,000,000 digests", "domains-300k --ioc": "300,000 domains",
        "addresses-100k --ioc": "100,000 addresses", "ranges-20k --ioc": "20,000 ranges"}),
    ("trawl dna against seqkit locate, on two cores", "dna", {
        "sites in ecoli.fa": "restriction sites in E. coli",
        "guides-1k in ecoli.fa": "1,000 guides",
        "guides-1k -m 2 in ecoli.fa": "1,000 guides, 2 substitutions",
        "guides-100k in ecoli.fa": "100,000 guides",
        "adapters in reads.fq": "3 adapters in a million reads"}),
]


def least_ratio(cells: dict[str, str]) -> float:
    """With the best instruction set or with AVX2, whichever is less. A median comes first."""
    return min(float(re.findall(r"[\d.]+", cell.replace(",", ""))[0])
               for name, cell in cells.items() if re.match("Times (as fast|the)", name))


def groups_of(published: Callable[[str], Table]) -> dict[str, Bars]:
    """The chart is drawn from the published tables, so that the two cannot disagree."""
    groups = {}
    for title, table, labels in GROUPS:
        rows = {next(iter(cells.values())): cells for cells in published(table)}
        groups[title] = [(label, least_ratio(rows[name])) for name, label in labels.items()]
    return groups


def text(x: float, y: float, words: str, more: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {more}>{escape(words)}</text>'


def draw(groups: dict[str, Bars]) -> str:
    """The scale is logarithmic, and each bar starts at 1: as fast as the peer."""
    ratios = [ratio for bars in groups.values() for _, ratio in bars]
    low, high = min(1.0, *ratios), max(10.0, *ratios)

    def place(ratio: float) -> float:
        return LEFT + (RIGHT - LEFT) * math.log(ratio / low) / math.log(high / low)

    marks = [mark for mark in (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000) if mark <= high]
    parts, y = [], 0
    for title, bars in groups.items():
        y += TITLE
        parts.append(text(16, y - 14, title, 'font-weight="bold"'))
        parts += [f'<path d="M{place(mark):.0f} {y - 4}v{ROW * len(bars) + 4}" '
                  f'stroke="{INK if mark == 1 else FAINT}"/>' for mark in marks]
        for name, ratio in bars:
            start, end = sorted((place(1), place(ratio)))
            parts += [text(LEFT - 10, y + 13, name, 'text-anchor="end"'),
                      f'<rect x="{start:.0f}" y="{y + 1}" width="{end - start:.0f}" height="15" '
                      f'fill="{BAR if ratio >= 1 else LOSS}"/>',
                      text(end + 6, y + 13, f"{figure(ratio)}×")]
            y += ROW
    parts += [text(place(mark), y + 18, f"{mark}×", 'text-anchor="middle"') for mark in marks]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {y + 34}" '
                      f'width="{WIDTH}" font-family="sans-serif" font-size="13" fill="{INK}">',
                      "<title>How many times as fast trawl is as its peers</title>",
                      '<rect width="100%" height="100%" rx="6" fill="#fff"/>', *parts, "</svg>\n"])
