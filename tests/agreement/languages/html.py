"""HTML against parse5, with acorn and a CSS tokenizer for what it embeds."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span

from languages import _node

REFERENCE = "parse5 8.1.1, with the references of `css` and `javascript`"
CORPUS = (
    "the manuals of SQLite, Git and Apache; Django's templates; the demos and tests of CodeMirror, jQuery UI and Dijit"
)
KINDS = {"tag": "tag", "attribute": "attribute"}

PARSERS = {"parse5": "8.1.1", "acorn": "8.19.0", "@csstools/css-tokenizer": "3.0.4"}


def pages(roots: list[Path], each: int) -> list[Path]:
    return [path for root in roots for path in fetch.spread(fetch.find([root], "*.html"), each)]


def corpus(sample: bool) -> list[Path]:
    roots = [fetch.npm("dijit", "1.17.3"), fetch.apt_unpack("python3-django")]
    if sample:
        return pages(roots, 15)
    roots += _node.packages({"codemirror": "5.65.18", "jquery-ui": "1.14.2"})
    return pages(roots + [fetch.apt_unpack(name) for name in ("sqlite3-doc", "git-doc", "apache2-doc")], 200)


def held_out() -> list[Path]:
    roots = [fetch.pypi("wagtail", "6.3"), fetch.crate("cargo-make", "0.37.24"), fetch.npm("reveal.js", "6.0.2")]
    return pages(
        roots + [fetch.apt_unpack(name) for name in ("postgresql-doc-15", "sphinx-common", "python3-notebook")], 200
    )


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _node.spans_with("html/spans.mjs", PARSERS, files)
