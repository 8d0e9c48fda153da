"""Runs the unittest cases of one file and reports each to meson, in the Test Anything Protocol."""

import importlib.util
import sys
import unittest
from pathlib import Path


class TapResult(unittest.TestResult):
    """A line for each test. A fixture that fails or skips outside any test gets its own line."""

    def __init__(self):
        super().__init__()
        self.lines = 0
        self.reported = {"failures": 0, "errors": 0, "skipped": 0}

    def fresh(self, kind):
        entries = getattr(self, kind)[self.reported[kind]:]
        self.reported[kind] += len(entries)
        return entries

    def report(self, name):
        faults = self.fresh("failures") + self.fresh("errors")
        skipped = self.fresh("skipped")
        if name is None and not faults and not skipped:
            return
        self.lines += 1
        name = name or (faults + skipped)[0][0].id()
        note = f" # SKIP {skipped[0][1]}" if skipped and not faults else ""
        print(f"{'not ok' if faults else 'ok'} {self.lines} {name}{note}", flush=True)
        for test, trace in faults:
            print(test, trace, sep="\n", file=sys.stderr)

    def startTest(self, test):
        self.report(None)
        super().startTest(test)

    def stopTest(self, test):
        super().stopTest(test)
        self.report(test.id())


def main():
    path = Path(sys.argv[1]).resolve()
    sys.path[:1] = [str(path.parent), str(Path(__file__).resolve().parents[1])]
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = sys.modules[path.stem] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[2:]] or None
    result = TapResult()
    loader.loadTestsFromModule(module).run(result)
    result.report(None)
    print(f"1..{result.lines}")
    return 0 if result.lines and result.wasSuccessful() else 1


if __name__ == "__main__":
    sys.exit(main())
