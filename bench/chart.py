"""A bar chart of how many times as fast trawl is, as SVG."""

import math
from xml.sax.saxutils import escape

from timing import figure

WIDTH, LEFT, RIGHT, ROW, TITLE = 760, 215, 690, 22, 46
INK, FAINT, BAR, LOSS = "#1f2328", "#d0d7de", "#1f6fb2", "#c4432b"

Bars = list[tuple[str, float]]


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
