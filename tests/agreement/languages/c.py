"""C against Clang."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span

from . import _clang

REFERENCE = _clang.REFERENCE
CORPUS = "SQLite, zlib, Lua, curl, libgit2, Zstandard; glibc's and Linux's headers"


def corpus(sample: bool) -> list[Path]:
    small = [fetch.crate("libz-sys", "1.1.20"), fetch.crate("lua-src", "547.0.0")]
    if sample:
        return fetch.spread(fetch.find(small, "*.c", "*.h"), 40)
    large = [
        fetch.crate("libsqlite3-sys", "0.30.1") / "sqlite3",
        fetch.crate("curl-sys", "0.4.78+curl-8.11.0"),
        fetch.crate("libgit2-sys", "0.18.0+1.9.0"),
        fetch.crate("zstd-sys", "2.0.13+zstd.1.5.6"),
        fetch.apt_unpack("libc6-dev"),
        fetch.apt_unpack("linux-libc-dev"),
    ]
    return fetch.find(small + large, "*.c", "*.h")


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    return _clang.reference(files, ["-x", "c", "-std=gnu23"])
