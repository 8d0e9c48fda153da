"""When each long option came, so that a new one cannot spoil an old abbreviation."""

TEXT_1 = """regexp file ignore-case no-ignore-case word-regexp line-regexp ioc raw memory trim
    comments column label-column list-encoding recursive dereference-recursive include exclude
    exclude-dir encoding"""
SHARED_1 = "threads shard help version"
TABLE_1 = "json csv no-header"
TEXT_2 = "sheet except members"

# Oldest first. Each release adds an entry with its new names; no entry changes.
RELEASES = [{
    "grep": f"""{SHARED_1} {TEXT_1} tally-lines lines-before invert-match max-count count
        files-with-matches files-without-match quiet silent only-matching line-number byte-offset
        with-filename no-filename label null null-data after-context before-context context color
        colour line-buffered no-messages fixed-strings text binary-files""",
    "find": f"{SHARED_1} {TEXT_1} {TABLE_1} tally-lines lines-before match",
    "count": f"{SHARED_1} {TEXT_1} {TABLE_1} found missing top",
    "redact": f"{SHARED_1} {TEXT_1} with",
    "dna": f"""{SHARED_1} {TABLE_1} pattern pattern-file file only-positive-strand max-mismatch
        circular column label-column list-encoding degenerate ignore-case use-fmi bed gtf count
        records invert-match""",
}, {
    "grep": f"""{TEXT_2} binary initial-tab group-separator no-group-separator directories devices
        exclude-from""",
    "find": f"{TEXT_2} show",
    "count": f"{TEXT_2} show",
    "redact": TEXT_2,
    "replace": f"{SHARED_1} {TEXT_1} {TEXT_2}",
    "dna": """sheet members exclude by-seq edits pam pam5 region ungap protein il paired out1 out2
        out-file""",
}]


def oldest(command: str, names: list[str]) -> list[str]:
    """Those of the names that the command had first."""
    for release in RELEASES:
        if found := [name for name in names if name in release.get(command, "").split()]:
            return found
    return names
