#!/usr/bin/env python3
"""Write workloads in which the list looks like the text, the same for the same seed.

A firewall log is all addresses, and a DNS log all domains, so a filter on a few bytes lets much
through. The Russian and Chinese prose comes from Debian packages, unpacked under OUT/debs-alike.
"""

import random
import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from common import MIB, WORDS, parser_for, unpack_packages, write_lines

PACKAGES = ["wamerican", "fortunes-ru", "fortunes-zh"]
RESIDUES = b"LLLLLAAAAGGGGVVVVEEEESSSSIIIKKKRRRDDDTTTPPPNNQQFFYYMHCW"  # about as often as in life
COMMONEST = ("the of and to in is that it for as with be on not by or are from at which an have "
             "but one all this they was were has their its")


@dataclass
class Values:
    """Draws the values that logs hold, and the lines that hold them."""
    rng: random.Random
    words: list[str]

    def word(self) -> str:
        return self.rng.choice(self.words)

    def clock(self) -> str:
        second = self.rng.randrange(86400)
        return f"2031-03-14T{second // 3600:02}:{second // 60 % 60:02}:{second % 60:02}Z"

    def address(self) -> str:
        return "%d.%d.%d.%d" % (self.rng.randrange(11, 224), *self.rng.randbytes(3))

    def inside(self) -> str:
        return "10.%d.%d.%d" % (self.rng.randrange(4), *self.rng.randbytes(2))

    def small_range(self) -> str:
        return "%d.%d.%d.0/24" % (self.rng.randrange(11, 224), *self.rng.randbytes(2))

    def large_range(self) -> str:
        draw = self.rng.randrange
        return f"{draw(11, 224)}.{draw(256)}.{draw(16) * 16}.0/20"

    def domain(self) -> str:
        pick = self.rng.choice
        return (pick(["", "", "www.", "cdn.", "mail.", "api."]) + self.word() + pick(["", "-"])
                + self.word() + pick([".com", ".com", ".net", ".org", ".ru"]))

    def url(self) -> str:
        pick = self.rng.choice
        return (f"{pick(['http', 'https'])}://{self.domain()}/"
                f"{pick(['wp-content/', 'static/', ''])}{self.word()}.php")

    def digest(self) -> str:
        return self.rng.randbytes(32).hex()

    def identifier(self) -> str:
        return str(self.rng.randrange(10**8, 10**9))

    def flow(self, address: str) -> str:
        draw = self.rng.randrange
        return (f"{self.clock()} fw1 ACCEPT TCP src={self.inside()} spt={draw(1024, 65536)} "
                f"dst={address} dpt=443 len={draw(1500)}")

    def query(self, domain: str) -> str:
        return f"{self.clock()} query[A] {domain} from {self.inside()}"

    def process(self, digest: str) -> str:
        return (f'{{"time":"{self.clock()}","image":"/usr/bin/{self.word()}",'
                f'"md5":"{self.rng.randbytes(16).hex()}","sha256":"{digest}"}}')

    def request(self, url: str) -> str:
        return (f"{self.clock()} {self.inside()} GET {url} 200 {self.rng.randrange(99999)} "
                '"Mozilla/5.0 (X11; Linux x86_64)"')

    def order(self, identifier: str) -> str:
        draw = self.rng.randrange
        return f"{draw(10**9)},{identifier},{self.clock()},{self.word()},{draw(10**5) / 100}"


@dataclass
class Writer:
    out: Path
    size: int
    rng: random.Random

    def items(self, name: str, items: Iterable[str]) -> None:
        write_lines(self.out / name, map(str.encode, dict.fromkeys(items)))

    def text(self, name: str, line: Callable[[], str]) -> None:
        text = bytearray()
        while len(text) < self.size:
            text += "".join(line() + "\n" for _ in range(1000)).encode()
        (self.out / name).write_bytes(text)

    def job(self, list_name: str, text_name: str, count: int, share: float,
            item: Callable[[], str], line: Callable[[str], str]) -> None:
        """A list of `count` items, and a text in which `share` of the lines hold one of them."""
        items = [item() for _ in range(count)]
        self.items(list_name, items)
        self.text(text_name,
                  lambda: line(self.rng.choice(items) if self.rng.random() < share else item()))


def write_logs(write: Writer, draw: Values) -> None:
    write.job("addresses-100k.txt", "flows.log", 100_000, 0.001, draw.address, draw.flow)
    write.job("domains-300k.txt", "dns.log", 300_000, 0.01, draw.domain, draw.query)
    write.job("digests-1m.txt", "process.log", 1_000_000, 0.0001, draw.digest, draw.process)
    write.job("urls-50k.txt", "proxy.log", 50_000, 0.001, draw.url, draw.request)
    write.job("ids-500k.txt", "orders.csv", 500_000, 0.2, draw.identifier, draw.order)
    write.items("ranges-20k.txt", [draw.small_range() for _ in range(19_000)]
                + [draw.large_range() for _ in range(1000)])
    write.items("domains-and-short.txt", [draw.domain() for _ in range(100_000)]
                + ["".join(draw.rng.choices("QXZJKVW", k=3)) for _ in range(600)])


def write_proteins(write: Writer, rng: random.Random) -> None:
    proteome = bytes(rng.choices(RESIDUES, k=write.size // 4))
    (write.out / "proteome.seq").write_bytes(proteome)
    write.items("peptides-50k.txt", [proteome[at:at + rng.randrange(7, 26)].decode()
                                     for at in rng.sample(range(len(proteome) - 26), 50_000)])


def read_prose(folder: Path) -> list[str]:
    """The longer lines of its fortunes, without their colours."""
    text = "\n".join(path.read_text("utf-8", "ignore") for path in sorted(folder.iterdir())
                     if path.is_file() and not path.is_symlink() and path.suffix != ".dat")
    return [line for line in re.sub(r"\x1b\[[0-9;]*m", "", text).splitlines() if len(line) > 8]


def write_prose(write: Writer, rng: random.Random, fortunes: Path) -> None:
    russian, chinese = read_prose(fortunes / "ru"), read_prose(fortunes)
    write.text("russian.txt", lambda: rng.choice(russian))
    write.text("chinese.txt", lambda: rng.choice(chinese))
    words = sorted(set(re.findall(r"\b[а-я]{6,}\b", " ".join(russian))))
    write.items("ru-8.txt", rng.sample(words, 8))
    write.items("ru-2k.txt", rng.sample(words, 2000))
    phrases = Counter(phrase for length in (2, 3, 4)
                      for phrase in re.findall("[一-鿿]{%d}" % length, " ".join(chinese)))
    rare = sorted(phrase for phrase, seen in phrases.items() if seen < 3)
    write.items("zh-20k.txt", rng.sample(rare, 20_000))


def main() -> None:
    args = parser_for(__doc__, 64, "each text").parse_args()
    rng = random.Random(args.seed)
    root = unpack_packages(PACKAGES, args.out / "debs-alike")
    words = re.findall(r"^[a-z]{3,9}$", (root / WORDS).read_text("utf-8"), re.MULTILINE)
    write = Writer(args.out, args.mib * MIB, rng)
    write_logs(write, Values(rng, words))
    write_proteins(write, rng)
    write_prose(write, rng, root / "usr/share/games/fortunes")
    write.items("names-2.txt", ["Quixote", "Zanzibar"])
    write.items("common-32.txt", COMMONEST.split())


if __name__ == "__main__":
    main()
