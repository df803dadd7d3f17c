"""C++ against Clang."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span

from . import _clang

REFERENCE = _clang.REFERENCE
CORPUS = "libc++, Abseil, GoogleTest, {fmt}, JSON for Modern C++, toml++"

SOURCES = ("*.cc", "*.cpp", "*.h", "*.hpp", "*.inl", "*.inc", "*.cppm")


def corpus(sample: bool) -> list[Path]:
    packages = ["libfmt-dev", "nlohmann-json3-dev", "libtomlplusplus-dev"]
    if not sample:
        packages += ["libc++-22-dev", "libabsl-dev", "googletest"]
    files = fetch.find(map(fetch.apt_unpack, packages), *SOURCES)
    return fetch.spread(files, 30) if sample else files


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _clang.reference(files, ["-x", "c++", "-std=c++23"])
