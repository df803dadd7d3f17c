"""TypeScript with JSX against its compiler."""

from collections.abc import Iterator
from pathlib import Path

from harness import Span

from languages import _node

REFERENCE = "TypeScript 5.9.3, parsing"
CORPUS = "React Navigation, react-admin, Blueprint, TanStack Router, React Native Paper"

SAMPLE = {
    "@react-navigation/elements": "2.9.44",
}
REST = {
    "ra-ui-materialui": "5.15.4",
    "@blueprintjs/core": "6.20.0",
    "@tanstack/react-router": "1.170.46",
    "react-native-paper": "5.15.3",
}
HELD_OUT = {
    "tldraw": "5.4.2",
    "@wordpress/components": "41.0.0",
    "@react-navigation/stack": "7.11.2",
}
GLOBS = ("*.tsx",)


def corpus(sample: bool) -> list[Path]:
    return _node.files_of(SAMPLE, 25, *GLOBS) if sample else _node.files_of(SAMPLE | REST, 200, *GLOBS)


def held_out() -> list[Path]:
    return _node.files_of(HELD_OUT, 200, *GLOBS)


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _node.spans("typescript/spans.mjs", "typescript", "5.9.3", files, "tsx")
