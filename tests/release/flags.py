"""Every way to spell a flag that a release took must mean the same today.

Both programs are asked, so flags that --help leaves out count too. A question begins with
--version, so that the command line is parsed and nothing is run.
"""

import re
import string
import sys
from functools import cache

from builds import Finding

COMPLAINT = re.compile(r"trawl: (\S+) (needs a value|takes no value|takes one of (\S+),)")

# trawl-cluster has a parser of its own. This prints what it makes of each word, before a value.
ASK_THE_DRIVER = """
import sys
sys.path.insert(0, sys.argv[1])
from trawl_cluster import command
for word in sys.argv[3:] if sys.argv[2] in command.OPTIONS else []:
    try:
        option = command.parse(sys.argv[2], [word, "value"]).options[0]
        print(word, "meant", option.name, "with a value" if option.value else "alone")
    except command.BadOption:
        pass
"""


@cache
def complaint(build, command, word):
    """What the parser says against the word: nothing, if it is taken."""
    done = build.run(build.program, command, "--version", word)
    return (done.stderr.strip() or f"status {done.returncode}") if done.returncode else ""


def use_of(build, command, flag):
    """How the flag is given, or None if it is not taken."""
    said = complaint(build, command, flag)
    return "alone" if not said else "with a value" if "needs a value" in said else None


def misuse(build, command, flag):
    """The complaint at a missing or wrong value, which names the option and any choices."""
    said = complaint(build, command, flag) or complaint(build, command, f"{flag}=?")
    return COMPLAINT.match(said)


def choices_of(build, command, flag):
    said = COMPLAINT.match(complaint(build, command, f"{flag}=?"))
    return said[3].split("|") if said and said[3] else []


@cache
def quoted_words(build):
    """The name of each option is among them."""
    text = "".join(path.read_text() for path in (build.source / "src").rglob("*.c"))
    return sorted(set(re.findall(r'"([a-z][a-z0-9-]+)"', text)))


def long_flags(build, command):
    """Each name and abbreviation that the build takes, with the names that it may stand for."""
    def beginnings(name):
        return [name[:length] for length in range(3, len(name) + 1)]

    known = [name for name in (f"--{word}" for word in quoted_words(build))
             if all("unknown option" not in complaint(build, command, flag)
                    for flag in beginnings(name))]
    names = [name for name in known if use_of(build, command, name)]
    flags = {}
    for name in names:
        for flag in beginnings(name):
            if use_of(build, command, flag):
                flags.setdefault(flag, []).append(name)
    # A quoted word may be a mere abbreviation, as "line" would be; a name is listed or is longest.
    listed = re.findall(r"--[\w-]+", help_of(build, command))
    for flag, meanings in flags.items():
        longest = [name for name in meanings if name in listed or flags[name][-1] == name]
        flags[flag] = [flag] if flag in longest else longest
    return flags


@cache
def help_of(build, *command):
    return build.run(build.program, *command, "--help").stdout


def entries(build, title, *command):
    """The first word of each entry under a title of the help."""
    section = re.search(rf"^{title}:\n((?: .*\n)*)", help_of(build, *command), re.MULTILINE)
    return re.findall(r"^  (\w+)", section[1], re.MULTILINE) if section else []


def names_of_letters(build, command):
    return dict(re.findall(r"^  (-\w), (--[\w-]+)", help_of(build, command), re.MULTILINE))


def read_by_the_driver(build, command, flags):
    return set(build.must_run(sys.executable, "-Bc", ASK_THE_DRIVER,
                              build.folder / "usr/share/trawl", command, *flags).splitlines())


def changes(release, today, command):
    meanings = long_flags(release, command)
    if "--version" not in meanings:
        yield "the release's flags could not be found"
    every = [f"-{letter}" for letter in string.ascii_letters + string.digits] + list(meanings)
    for flag in every:
        use = use_of(release, command, flag)
        if use and use_of(today, command, flag) != use:
            yield f"{flag} was taken {use}; today: {complaint(today, command, flag) or 'alone'}"
        elif flag in meanings and (said := misuse(today, command, flag)):
            if said[1] not in meanings[flag]:
                yield f"{flag} meant {meanings[flag][0]}, and means {said[1]}"
        if meanings.get(flag) == [flag]:
            yield from (f"{flag}={choice} is refused"
                        for choice in choices_of(release, command, flag)
                        if complaint(today, command, f"{flag}={choice}"))
    then, now = (read_by_the_driver(build, command, every) for build in (release, today))
    yield from (f"trawl-cluster: {reading}, and does not today" for reading in sorted(then - now))
    named = names_of_letters(today, command)
    for letter, name in names_of_letters(release, command).items():
        if named.get(letter) != name:
            yield f"{letter} was listed as {name}, and is {named.get(letter, 'not listed')}"
    for operation in entries(release, "Operations", command):
        if operation not in entries(today, "Operations", command):
            yield f"the operation {operation} is gone"


def check(release, today):
    commands = entries(release, "Commands")
    if not commands:
        yield Finding("flags", "the release's commands could not be found")
    for command in commands:
        yield Finding(f"flags of {command}", "\n".join(changes(release, today, command)))
