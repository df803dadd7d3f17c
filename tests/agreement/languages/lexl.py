"""Our own grammars. The check is that one which the grammar compiler accepts has no error."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import LEXLIGHT, OUR_KINDS, ROOT, Span

REFERENCE = "the grammar compiler accepts the file (errors only, no tokens)"
CORPUS = "every grammar in this repository"

KINDS = dict.fromkeys(OUR_KINDS, "code")


def corpus(sample: bool) -> list[Path]:
    folders = [path for path in ROOT.iterdir() if path.is_dir() and path.name != "target"]
    # The samples of a grammar's tests hold errors on purpose.
    samples = ROOT / "grammars/tests"
    return [path for path in fetch.find(folders, "*.lexl") if samples not in path.parents]


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    for path in files:
        command = [LEXLIGHT, "tokens", "--grammar", str(path), "-"]
        yield None if subprocess.run(command, input=b"", capture_output=True, check=False).returncode else []
