"""Clang's raw lexer, which is the reference for both C and C++."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

import fetch
from harness import Span

CLANG = "clang-22"
REFERENCE = "Clang 22, `-cc1 -dump-raw-tokens`"

# Clang counts a splice as part of the token after it.
LEADING_SPLICES = re.compile(rb"(?:\\[ \t\f\v]*(?:\r\n?|\n))*")


def kind_of(token: bytes) -> str | None:
    if token == b"comment":
        return "comment"
    if token == b"numeric_constant":
        return "number"
    return "string" if token.endswith((b"string_literal", b"char_constant")) else None


def dump(path: Path, flags: list[str]) -> bytes:
    # Clang writes its tokens a few bytes at a time, which a file takes faster than a pipe.
    with tempfile.TemporaryFile() as output:
        command = [CLANG, "-cc1", *flags, "-dump-raw-tokens", str(path)]
        status = subprocess.run(command, stderr=output, check=False).returncode
        output.seek(0)
        if status != 0:
            raise RuntimeError(f"{CLANG} failed on {path}: {output.read(500)!r}")
        return output.read()


def spans(path: Path, flags: list[str]) -> list[Span]:
    """The dump gives only starts, but its tokens tile the file."""
    text = path.read_bytes()
    line_starts = [0, *accumulate(map(len, text.splitlines(keepends=True)))]
    place = re.compile(rb"\tLoc=<" + re.escape(bytes(path)) + rb":(\d+):(\d+)>\n")
    parts = place.split(dump(path, flags))
    starts = [
        line_starts[int(line) - 1] + int(column) - 1 for line, column in zip(parts[1::3], parts[2::3], strict=True)
    ]
    found = []
    for token, start, end in zip(parts[0:-1:3], starts, [*starts[1:], len(text)], strict=False):
        if kind := kind_of(token[: token.index(b" ")]):
            splices = LEADING_SPLICES.match(text, start)
            found.append(Span(splices.end() if splices else start, end, kind))
    return found


def reference(files: list[Path], flags: list[str]) -> Iterator[list[Span] | None]:
    fetch.apt_install(CLANG)
    return (spans(path, flags) for path in files)
