"""JavaScript with JSX against the TypeScript compiler."""

from collections.abc import Iterator
from pathlib import Path

from harness import Span

from languages import _node

LANGUAGE = "javascript"
REFERENCE = "TypeScript 5.9.3, parsing"
CORPUS = "reactstrap, Semantic UI React, Volto, Paragon"

SAMPLE = {
    "reactstrap": "9.2.3",
}
REST = {
    "semantic-ui-react": "2.1.5",
    "@plone/volto": "19.3.0",
    "@openedx/paragon": "24.0.0",
}
HELD_OUT = {
    "@wordpress/block-editor": "18.0.0",
    "@salesforce/design-system-react": "0.10.65",
}
GLOBS = ("src/**/*.js", "*.jsx")


def corpus(sample: bool) -> list[Path]:
    return _node.files_of(SAMPLE, 25, *GLOBS) if sample else _node.files_of(SAMPLE | REST, 200, *GLOBS)


def held_out() -> list[Path]:
    return _node.files_of(HELD_OUT, 200, *GLOBS)


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _node.spans("typescript/spans.mjs", "typescript", "5.9.3", files, "jsx")
