"""Flex files. Flex shows no tokens, so the check is that a file it accepts has no error."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import OUR_KINDS, Span

REFERENCE = "flex accepts the file (errors only, no tokens)"
CORPUS = "the examples of flex and Bison, jq, YARA"

KINDS = dict.fromkeys(OUR_KINDS, "code")


def corpus(sample: bool) -> list[Path]:
    roots = [fetch.apt_unpack("flex")]
    if not sample:
        roots += [
            fetch.apt_unpack("bison"),
            fetch.crate("jq-src", "0.4.1"),
            fetch.crate("yara-sys", "0.32.0"),
        ]
    return fetch.find(roots, "*.l", "*.lex")


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    fetch.apt_install("flex")
    # A scanner's options may name more files to write.
    with tempfile.TemporaryDirectory() as folder:
        for path in files:
            command = ["flex", "--stdout", str(path.absolute())]
            yield (None if subprocess.run(command, cwd=folder, capture_output=True, check=False).returncode else [])
