"""JavaScript against acorn."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span, rejected

from languages import _node

REFERENCE = "acorn 8.19.0, parsing"
CORPUS = "15 npm packages, as source and minified; test262-parser-tests"
INVALID = "the files of test262-parser-tests in which acorn fails while it reads a token"

SAMPLE = {"jquery": "4.0.0", "lit-html": "3.3.3", "undici": "8.12.4"}
REST = {
    "core-js": "3.51.0",
    "d3": "7.9.2",
    "eslint": "10.16.0",
    "fastify": "5.12.8",
    "highlight.js": "11.12.0",
    "katex": "0.19.1",
    "lodash": "4.18.1",
    "moment": "2.31.0",
    "pdfjs-dist": "6.5.438",
    "prettier": "3.10.2",
    "svelte": "5.60.1",
    "vue": "3.5.47",
}


def corpus(sample: bool) -> list[Path]:
    files = [
        path
        for root in _node.packages(SAMPLE if sample else SAMPLE | REST)
        for path in fetch.spread(fetch.find([root], "*.js", "*.[cm]js"), 25 if sample else 150)
    ]
    if not sample:
        files += fetch.find([fetch.npm("test262-parser-tests", "0.0.5") / "pass"], "*.js")
    return files


def invalid() -> list[Path]:
    tests = fetch.npm("test262-parser-tests", "0.0.5")
    files = fetch.find([tests / "fail", tests / "early"], "*.js")
    return rejected(files, _node.spans("javascript/lexical.mjs", "acorn", "8.19.0", files))


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _node.spans("javascript/spans.mjs", "acorn", "8.19.0", files)
