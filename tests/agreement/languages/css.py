"""CSS against a tokenizer of CSS Syntax Level 3."""

from collections.abc import Iterator
from pathlib import Path

from harness import Span

from languages import _node

REFERENCE = "@csstools/css-tokenizer 3.0.4"
CORPUS = "Pure, Bootstrap, Tachyons, Open Props, CodeMirror, Prism, jQuery UI, Animate.css, Tailwind"

SAMPLE = {
    "purecss": "3.1.0",
}
REST = {
    "bootstrap": "5.3.9",
    "tachyons": "4.12.0",
    "open-props": "1.7.23",
    "codemirror": "5.65.18",
    "prismjs": "1.30.0",
    "jquery-ui": "1.14.2",
    "animate.css": "4.1.1",
    "tailwindcss": "4.3.5",
}
HELD_OUT = {
    "semantic-ui-css": "2.5.0",
    "daisyui": "5.8.1",
    "reveal.js": "6.0.2",
}
GLOBS = ("*.css",)


def corpus(sample: bool) -> list[Path]:
    return _node.files_of(SAMPLE, 25, *GLOBS) if sample else _node.files_of(SAMPLE | REST, 200, *GLOBS)


def held_out() -> list[Path]:
    return _node.files_of(HELD_OUT, 200, *GLOBS)


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _node.spans("css/spans.mjs", "@csstools/css-tokenizer", "3.0.4", files)
