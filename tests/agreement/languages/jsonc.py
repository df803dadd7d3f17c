"""JSON with comments against VS Code's scanner."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span

from languages import _node, json

REFERENCE = "jsonc-parser 3.3.1"
CORPUS = "settings, templates and themes in nine npm packages; JSONTestSuite"
KINDS = json.KINDS

SAMPLE = {"create-vite": "9.3.0", "generator-code": "1.12.0"}
REST = {
    "@microsoft/api-extractor": "7.60.2",
    "@microsoft/rush-lib": "5.179.0",
    "@nx/js": "24.0.6",
    "@rushstack/heft": "1.3.0",
    "@schematics/angular": "22.2.7",
    "@tsconfig/bases": "1.0.26",
    "tm-themes": "1.12.12",
}


def corpus(sample: bool) -> list[Path]:
    roots = _node.packages(SAMPLE) if sample else [*_node.packages(SAMPLE | REST), json.suite()]
    return fetch.find(roots, "*.json", "*.jsonc", "*.json.template", "*.json__tmpl__", ".eslintrc")


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return json.reference(files, "jsonc")
