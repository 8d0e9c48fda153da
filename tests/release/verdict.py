"""From findings and the list of exceptions to what passes."""


def read_exceptions(lines, versions):
    """The reason for each, by version and the name of the check."""
    exceptions = {}
    for line in lines:
        parts = [part.strip() for part in line.split(" | ", 2)]
        if len(parts) != 3 or not all(parts) or parts[0] not in versions:
            raise SystemExit(f"exceptions.txt: this is not 'VERSION | CHECK | REASON': {line}")
        exceptions[parts[0], parts[1]] = parts[2]
    return exceptions


def judge(version, findings, exceptions):
    """Gives each check's title, and what is wrong, if anything."""
    unused = {name: reason for (of, name), reason in exceptions.items() if of == version}
    for name, problem, of_result in findings:
        reason = unused.pop(name, None)
        if reason and problem and of_result:
            yield f"{name} (corrected: {reason})", ""
        elif reason and not problem:
            yield name, "the exception is stale: the result is the release's, so remove it"
        else:
            yield name, problem
    for name in unused:
        yield name, "the exception is stale: no check has this name"
