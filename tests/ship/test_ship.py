"""Each way to get trawl, tried from outside the checkout. These build it many times, so .ci/run
runs them and `meson test` does not."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

from support.command import ROOT

STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
USHERS = "1 4 she\n2 4 he\n2 6 hers\n"

USER_PROJECT = """
project('user', 'c')
executable('scan', 'scan.c', dependencies: dependency('trawl'))
custom_target(output: 'hits', input: ['list', 'log'], capture: true, build_by_default: true,
              command: [find_program('trawl'), 'grep', '-n', '-f', '@INPUT@'])
"""

PYTHON_USER = """
import trawl

words = trawl.Dictionary({"he": 1, "she": 2, "hers": 3}, ignore_case=True)
for match in words.find("uSHErs"):
    print(match.start, match.end, match.pattern)
assert words.replace("she", "x").upper() == "X" and words.redact(b"she", "x").hex() == "78"
assert trawl.word.root("abab")[0].upper() == "AB"
"""


class Ship(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.env = dict(os.environ)
        (self.folder / "list").write_text("denied\nrefused\n")
        (self.folder / "log").write_text("ok\naccess denied\n")
        shutil.copy(ROOT / "examples" / "scan.c", self.folder)

    def call(self, *words, input=""):
        done = subprocess.run(words, cwd=self.folder, env=self.env, input=input, text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 0, f"{words}\n{done.stdout[-4000:]}{done.stderr}")
        return done.stdout

    def copy_source(self):
        """The files that git would take, changes included."""
        names = self.call("git", "-c", f"safe.directory={ROOT}", "-C", ROOT, "ls-files", "-z",
                          "--cached", "--others", "--exclude-standard")
        source = self.folder / "source"
        for name in names.split("\0"):
            if (ROOT / name).is_file():
                (source / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, source / name)
        return source

    def commit_source(self):
        source = self.copy_source()
        git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@localhost"]
        for step in [["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"]]:
            self.call(*git, *step)
        return source

    def check_example(self, program):
        self.assertEqual(self.call(program, "he", "she", "hers", input="uSHErs"), USHERS)

    def check_installed_library(self, prefix, compiler):
        libraries = next(prefix.rglob("libtrawl.so.1")).parent
        self.env.update(PKG_CONFIG_PATH=str(libraries / "pkgconfig"),
                        LD_LIBRARY_PATH=str(libraries))
        for linking in [[], ["--static"]]:
            flags = self.call("pkg-config", f"--define-variable=prefix={prefix}", *linking,
                              "--cflags", "--libs", "trawl").split()
            self.call(compiler, "-std=c11", *STRICT, *linking, "scan.c", *flags, "-o", "scan")
            self.check_example("./scan")

        dynamic = self.call("readelf", "--dynamic", libraries / "libtrawl.so")
        self.assertIn("soname: [libtrawl.so.1]", dynamic)
        self.assertLessEqual(set(re.findall(r"Shared library: \[lib(\w+)", dynamic)),
                             {"c", "m", "xxhash", "utf8proc"})
        defined = ["nm", "--defined-only", "--extern-only", "--format=just-symbols"]
        exported = self.call(*defined, "--dynamic", libraries / "libtrawl.so").split()
        self.assertEqual(sorted(exported), (ROOT / "tests/ship/symbols.txt").read_text().split())
        self.assertEqual([name for name in self.call(*defined, libraries / "libtrawl.a").split()
                          if not name.startswith("trawl_")], [])

    def test_the_run_script_keeps_the_folder_the_input_and_the_output(self):
        self.assertEqual(self.call(ROOT / "scripts" / "run", "grep", "-f", "list", "log", "-",
                                   "-h", input="refused\n"), "access denied\nrefused\n")

    def test_a_program_that_dies_after_its_last_test_is_counted_as_failed(self):
        programs = [("OK", "ok 1\nok 2 # SKIP why\n"), ("OK", ""), ("FAIL", "ok 1\nnot ok 2\n"),
                    ("ERROR", "ok 1\n"), ("TIMEOUT", None),
                    ("OK", "[ RUN      ] a\n[  SKIPPED ] a\n[ RUN      ] b\n[       OK ] b\n"
                           "[  SKIPPED ] 1 test(s), listed below:\n[  SKIPPED ] a\n")]
        (self.folder / "log.json").write_text("".join(
            json.dumps({"result": result, "stdout": text}) + "\n" for result, text in programs))
        done = subprocess.run([sys.executable, ROOT / "scripts" / "tally.py", "log.json"],
                              cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout), (1, "2 skipped\n5 passed, 3 failed\n"))

    def test_each_header_stands_alone_in_c_and_cpp(self):
        headers = sorted((ROOT / "include" / "trawl").glob("*.h"))
        for header in headers:
            source = f"#include <trawl/{header.name}>\n" * 2
            text = header.read_text()
            for name in re.findall(r"#define (\w+)_INIT", text):
                source += f"{name.lower()} of_{name} = {name}_INIT;\n"
            for compiler, language in [("gcc", "c"), ("clang", "c"), ("g++", "c++"),
                                       ("clang++", "c++")]:
                self.call(compiler, "-x", language, f"-std={language}11", *STRICT, "-fsyntax-only",
                          "-I", ROOT / "include", "-", input=source)
            if header.name == "trawl.h":
                self.assertEqual(sorted(re.findall(r"<trawl/(.*)>", text)),
                                 [other.name for other in headers if other != header])
            else:
                self.assertIn('extern "C"', text)

    def check_library_alone(self, compiler):
        """pkg-config is shown the library's two dependencies, and none of the command's."""
        (self.folder / "known").mkdir()
        for name in ["libxxhash", "libutf8proc"]:
            shutil.copy(self.call("pkg-config", "--path", name).strip(), self.folder / "known")
        self.env.update(CC=compiler, PKG_CONFIG_LIBDIR=str(self.folder / "known"))
        prefix = self.folder / "prefix"
        self.call("meson", "setup", "build", ROOT, f"--prefix={prefix}", "-Dprogram=disabled",
                  "-Dtests=disabled", "-Dwerror=true", "-Doptimization=0")
        self.call("meson", "install", "-C", "build")
        self.assertFalse((prefix / "bin").exists())
        self.check_installed_library(prefix, compiler)

    def test_the_library_alone_with_gcc(self):
        self.check_library_alone("gcc")

    def test_the_library_alone_with_clang(self):
        self.check_library_alone("clang")

    def test_a_subproject_from_a_git_url(self):
        source = self.commit_source()
        (self.folder / "meson.build").write_text(USER_PROJECT)
        (self.folder / "subprojects").mkdir()
        (self.folder / "subprojects" / "trawl.wrap").write_text(
            f"[wrap-git]\nurl = {source.as_uri()}\nrevision = head\n\n"
            "[provide]\ndependency_names = trawl\nprogram_names = trawl\n")
        self.call("meson", "setup", "build", "--force-fallback-for=trawl", "-Doptimization=0")
        self.call("ninja", "-C", "build")
        self.check_example("build/scan")
        self.assertEqual((self.folder / "build" / "hits").read_text(), "2:access denied\n")

    def check_python_package(self):
        """It has been installed in the environment "venv", and its source is gone."""
        (self.folder / "user.py").write_text(PYTHON_USER)
        self.assertEqual(self.call("venv/bin/python", "-I", "user.py"), USHERS)

    def test_a_wheel_made_from_the_source_distribution(self):
        source = self.commit_source()
        self.call(sys.executable, "-m", "build", "--no-isolation", "--outdir", "dist", source)
        shutil.rmtree(source)
        wheel, = self.folder.glob("dist/trawl-*-cp311-abi3-*.whl")
        self.call(sys.executable, "-m", "venv", "--without-pip", "venv")
        self.call(sys.executable, "-m", "pip", "--python", "venv/bin/python", "install",
                  "--no-index", wheel)
        self.check_python_package()

        self.assertEqual([name for name in zipfile.ZipFile(wheel).namelist()
                          if not re.match(r"trawl(-.*\.dist-info)?/", name)], [])
        extension, = self.folder.glob("venv/lib/*/site-packages/trawl/_core.abi3.so")
        dynamic = self.call("readelf", "--dynamic", extension)
        self.assertLessEqual(set(re.findall(r"Shared library: \[lib(\w+)", dynamic)), {"c", "m"})
        self.assertEqual(self.call("nm", "--defined-only", "--dynamic", "--format=just-symbols",
                                   extension), "PyInit__core\n")
        self.env["PYTHONPATH"] = str(extension.parents[1])
        self.call(sys.executable, "-m", "mypy", "--strict", "user.py")
        self.call(sys.executable, "-m", "mypy.stubtest", "trawl._core")

    def test_pip_from_a_git_url(self):
        source = self.commit_source()
        self.call(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", "venv")
        self.call("venv/bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation",
                  "--config-settings=setup-args=-Doptimization=0", f"git+{source.as_uri()}")
        shutil.rmtree(source)
        self.check_python_package()

    def test_the_debian_package(self):
        """dpkg installs it under a scratch root; apt says whether the system's would take it."""
        source = self.copy_source()
        self.env["CFLAGS"] = "-Werror"
        package = self.call(source / "scripts" / "package", self.folder).strip()
        shutil.rmtree(source)
        self.call("apt-get", "install", "--simulate", package)
        root = self.folder / "root"
        (root / "var/lib/dpkg").mkdir(parents=True)
        self.env["PATH"] += ":/usr/sbin:/sbin"
        self.call("dpkg", f"--root={root}", "--log=dpkg.log", "--force-depends,not-root",
                  "--install", package)

        self.assertEqual(self.call(root / "usr/bin/trawl", "grep", "-n", "-f", "list", "log"),
                         "2:access denied\n")
        self.assertIn("--scheduler", self.call(root / "usr/bin/trawl-cluster", "--help"))
        for name in ["man/man1/trawl.1.gz", "bash-completion/completions/trawl",
                     "zsh/vendor-completions/_trawl", "fish/vendor_completions.d/trawl.fish"]:
            self.assertGreater((root / "usr/share" / name).stat().st_size, 1000)
        self.check_installed_library(root / "usr", "gcc")
