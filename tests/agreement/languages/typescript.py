"""TypeScript against its compiler."""

from collections.abc import Iterator
from pathlib import Path

from harness import Span

from languages import _node

REFERENCE = "TypeScript 5.9.3, parsing"
CORPUS = "Ajv, RxJS, Zod, MobX, type-fest, Node's types"

SAMPLE = {
    "ajv": "8.20.0",
}
REST = {
    "rxjs": "7.8.2",
    "zod": "4.6.7",
    "mobx": "7.1.3",
    "type-fest": "5.10.0",
    "@types/node": "26.6.6",
}
HELD_OUT = {
    "effect": "4.1.5",
    "@trpc/server": "11.25.2",
    "@reduxjs/toolkit": "2.16.0",
    "@tanstack/query-core": "5.108.0",
}
GLOBS = ("*.ts", "*.[cm]ts")


def corpus(sample: bool) -> list[Path]:
    return _node.files_of(SAMPLE, 25, *GLOBS) if sample else _node.files_of(SAMPLE | REST, 200, *GLOBS)


def held_out() -> list[Path]:
    return _node.files_of(HELD_OUT, 200, *GLOBS)


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _node.spans("typescript/spans.mjs", "typescript", "5.9.3", files, "ts")
