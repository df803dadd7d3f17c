"""Rust against rustc's lexer."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span, rejected, spans_from

REFERENCE = "ra-ap-rustc_lexer 0.160"
CORPUS = "syn, regex-syntax, serde_json, nom, Tokio; rustc and the standard library"
INVALID = "the files of rustc's UI tests (Debian's rust-src) that its lexer rejects"


def corpus(sample: bool) -> list[Path]:
    crates = [
        fetch.crate("syn", "2.0.90"),
        fetch.crate("regex-syntax", "0.8.5"),
        fetch.crate("serde_json", "1.0.133"),
        fetch.crate("nom", "7.1.3"),
        fetch.crate("tokio", "1.42.0"),
    ]
    files = fetch.find(crates, "*.rs")
    if sample:
        return fetch.spread(files, 100)
    return files + fetch.spread(fetch.find([fetch.apt_unpack("rust-web-src")], "*.rs"), 3000)


def invalid() -> list[Path]:
    files = fetch.find(fetch.apt_unpack("rust-src").glob("usr/src/*/**/ui"), "*.rs")
    return rejected(files, reference(files))


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    manifest, target = (
        fetch.REFERENCES / "rust/Cargo.toml",
        fetch.CACHE / "rust-reference",
    )
    fetch.run(
        "cargo",
        "build",
        "--locked",
        "--manifest-path",
        manifest,
        "--target-dir",
        target,
    )
    return spans_from([target / "debug/rust-reference"], files)
