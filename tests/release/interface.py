"""The binary interface, by abidiff, and the macros, which it cannot see.

abidiff can be told to allow fields at the end of a structure, but then lets other changes to that
structure pass with them. So the growth that is allowed is cut out of today's description, and what
is left must be the release's.
"""

import re
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from builds import Finding

COMMENTED_STRUCTURE = re.compile(r"/\*((?:(?!\*/).)*)\*/\s*typedef struct \{.*?^\} (\w+);",
                                 re.DOTALL | re.MULTILINE)


def header_text(build):
    return "".join(path.read_text() for path in build.headers.rglob("*.h"))


def growing_structures(build):
    """Those whose comment warns that later releases add fields."""
    return {name for comment, name in COMMENTED_STRUCTURE.findall(header_text(build))
            if re.search(r"add[\s*]+fields[\s*]+at[\s*]+the[\s*]+end", comment)}


def describe(build):
    """Without the fields of opaque structures. abidw would tell those by the name of their header,
    and so take the private dict.h for the public one."""
    description = ElementTree.fromstring(build.must_run("abidw", "--no-show-locs", build.library))
    opaque = re.findall(r"typedef struct (\w+) \1;", header_text(build))
    for structure in description.iter("class-decl"):
        if structure.get("name") in opaque:
            structure[:] = []
            structure.attrib.pop("size-in-bits", None)
            structure.set("is-declaration-only", "yes")
    return description


def definitions(description, kind):
    return [each for each in description.iter(kind) if len(each)]


def cut_growth(then, now, growing):
    sizes = {each.get("name"): each.get("size-in-bits") for each in definitions(then, "class-decl")}
    for structure in definitions(now, "class-decl"):
        if structure.get("name") in growing & sizes.keys():
            # A field in the old padding stays: an old caller's size would seem to cover it.
            size = sizes[structure.get("name")]
            for field in structure.findall("data-member"):
                if int(field.get("layout-offset-in-bits")) >= int(size):
                    structure.remove(field)
            structure.set("size-in-bits", size)
    last = {each.get("name"): max(int(one.get("value")) for one in each.iter("enumerator"))
            for each in definitions(then, "enum-decl")}
    for enumeration in definitions(now, "enum-decl"):
        for one in enumeration.findall("enumerator"):
            if int(one.get("value")) > last.get(enumeration.get("name"), float("inf")):
                enumeration.remove(one)


def binary_changes(release, today):
    then, now = describe(release), describe(today)
    if not definitions(then, "class-decl") or not definitions(now, "class-decl"):
        return "a library has no debugging information, so its types cannot be compared"
    cut_growth(then, now, growing_structures(release))
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, "release.abi"), Path(folder, "today.abi")]
        for path, description in zip(paths, (then, now)):
            # libabigail knows its files by their first bytes, quotes included.
            path.write_text(ElementTree.tostring(description, "unicode").replace('"', "'"))
        # A renamed field is "harmless" to a binary, but not to its source.
        done = today.run("abidiff", "--no-default-suppression", "--no-added-syms", "--harmless",
                         *paths)
    return f"abidiff: status {done.returncode}\n{done.stdout}{done.stderr}" * bool(done.returncode)


def macros(build):
    text = build.must_run("cc", "-E", "-dM", "-I", build.headers, build.headers / "trawl/trawl.h")
    return dict(re.findall(r"^#define (TRAWL_\w+) (.+)", text, re.MULTILINE))


def macro_holds(name, then, now):
    if name.endswith("_INIT"):
        then, now = (re.findall(r"[^\s{},]+", values) for values in (then, now))
        return now[:len(then)] == then
    if name.startswith("TRAWL_MAX_") and all(re.fullmatch(r"\d+U?", one) for one in (then, now)):
        return int(now.rstrip("U")) >= int(then.rstrip("U"))
    return now == then


def check(release, today):
    yield Finding("binary interface", binary_changes(release, today))
    now = macros(today)
    yield Finding("macros", "\n".join(f"{name} was {value}, and is {now.get(name, 'gone')}"
                                      for name, value in macros(release).items()
                                      if not macro_holds(name, value, now.get(name, ""))))
