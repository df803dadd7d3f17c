"""Python against CPython's tokenize."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span

from languages import _node

REFERENCE = "CPython 3.14's `tokenize` (Pyodide), on what `ast.parse` accepts"
CORPUS = "the 3.14 library, CPython's 3.11 tests, Pygments, Rich, SymPy, tdom (t-strings)"
EMPTY_TOKENS = ("INDENT", "DEDENT")

PYODIDE = "314.0.7"


def library() -> Path:
    return fetch.cached(
        f"python-library-{PYODIDE}",
        lambda folder: shutil.unpack_archive(fetch.npm("pyodide", PYODIDE) / "python_stdlib.zip", folder),
    )


def template_strings() -> Path:
    """A package for Python 3.14, whose tests are full of t-strings. It is read, never run."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-compile"]
    wanted = ["--ignore-requires-python", "tdom==0.1.20"]
    return fetch.cached("pypi-tdom-0.1.20", lambda folder: fetch.run(*pip, "--target", folder, *wanted))


def corpus(sample: bool) -> list[Path]:
    files = fetch.find([library()], "*.py")
    if sample:
        return fetch.spread(files, 60)
    others = [
        fetch.apt_unpack("libpython3.11-testsuite"),
        fetch.pypi("rich", "15.0.0"),
        template_strings(),
    ]
    larger = [fetch.pypi("pygments", "2.19.2"), fetch.pypi("sympy", "1.14.0")]
    return files + fetch.find(others, "*.py") + fetch.spread(fetch.find(larger, "*.py"), 300)


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _node.spans("python/spans.mjs", "pyodide", PYODIDE, files)
