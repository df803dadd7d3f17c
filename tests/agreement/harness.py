"""Compares lexlight with a language's own tokenizer, byte by byte.

A module in `languages/` describes each language; `Language` says what it defines.
"""

import argparse
import importlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple, Protocol, cast

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
LEXLIGHT = os.environ.get("LEXLIGHT") or str(ROOT / "target/release/lexlight")

# Each byte of a file is painted with the index of its kind.
PAINTS = ("code", "comment", "string", "number", "regexp", "tag", "attribute", "key", "heading", "marker", "any")
# The reference has no opinion of such a byte.
ANY = PAINTS.index("any")
OUR_KINDS = {kind: kind for kind in ("comment", "string", "number", "regexp")} | {"escape": "string"}
FILES_PER_CHECK = 200


class Span(NamedTuple):
    """A stretch of one of `PAINTS`, in byte offsets."""

    start: int
    end: int
    kind: str


class Language(Protocol):
    """A module may also define:

    - `KINDS`: more of our kinds, a grammar's own too, that count as a span's kind;
    - `IGNORED`: bytes whose kind is not compared;
    - `EMPTY_TOKENS`: the names of tokens that take no text, which the reference gives as empty spans;
    - `LANGUAGE`: the built-in to scan with, if that is not the module's name;
    - `held_out()`: files that the grammar was not tuned on;
    - `invalid()` and `INVALID`: files with a lexical error, and where they come from.
    """

    REFERENCE: str
    CORPUS: str

    def corpus(self, sample: bool) -> list[Path]:
        """The files to compare; a sample is quick to fetch and to run."""

    def reference(self, files: list[Path]) -> Iterator[list[Span] | None]:
        """The spans of each file, in order, or None where the reference rejects it."""


@dataclass
class Tally:
    """One row of the table. Rejected files count towards nothing else."""

    files: int = 0
    size: int = 0
    agreeing: int = 0
    false_errors: int = 0
    rejected: int = 0

    def passed(self) -> bool:
        return 0 < self.files == self.agreeing and self.false_errors == 0


def spans_from(program: list[str | Path], files: list[Path]) -> Iterator[list[Span] | None]:
    """Runs a reference that reads a path a line and prints a line for each.

    That line is `rejected`, or `START END KIND` for each span, all separated by spaces.
    """
    with tempfile.TemporaryFile() as paths:
        paths.writelines(bytes(path) + b"\n" for path in files)
        paths.seek(0)
        with subprocess.Popen(program, stdin=paths, stdout=subprocess.PIPE, text=True) as child:
            assert child.stdout is not None
            for words in map(str.split, child.stdout):
                if words == ["rejected"]:
                    yield None
                else:
                    starts, ends = map(int, words[0::3]), map(int, words[1::3])
                    yield list(map(Span, starts, ends, words[2::3]))
    if child.returncode != 0:
        raise RuntimeError(f"{program[0]} ended with status {child.returncode}")


def rejected(files: list[Path], verdicts: Iterable[list[Span] | None]) -> list[Path]:
    return [path for path, spans in zip(files, verdicts, strict=True) if spans is None]


def lexlight(*arguments: str | Path) -> bytes:
    done = subprocess.run([LEXLIGHT, *arguments, "--format", "jsonl"], capture_output=True, check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"lexlight {arguments[0]}: {done.stderr.decode(errors='replace')}")
    return done.stdout


def rows_with(wanted: re.Pattern[bytes], rows: bytes) -> Iterator[dict[str, Any]]:
    """Most rows are not wanted, and parsing them all would take most of the run."""
    for found in wanted.finditer(rows):
        yield json.loads(rows[rows.rfind(b"\n", 0, found.start()) + 1 : rows.index(b"\n", found.end())])


def our_spans(path: Path, grammar: list[str], kinds: dict[str, str]) -> Iterator[Span]:
    wanted = re.compile(f'"(?:own_)?kind": ?"(?:{"|".join(kinds)})"'.encode())
    for row in rows_with(wanted, lexlight("tokens", *grammar, path)):
        yield Span(row["start"], row["end"], kinds.get(row.get("own_kind", "")) or kinds[row["kind"]])


def paint(size: int, spans: Iterable[Span]) -> bytearray:
    painted = bytearray(size)
    for start, end, kind in spans:
        painted[start:end] = bytes([PAINTS.index(kind)]) * (end - start)
    return painted


def first_difference(text: bytes, ours: Iterable[Span], theirs: Iterable[Span], ignored: bytes) -> str | None:
    got, expected = paint(len(text), ours), paint(len(text), theirs)
    if got == expected:
        return None
    pairs = enumerate(zip(got, expected, strict=True))
    at = next((i for i, (a, b) in pairs if a != b and b != ANY and text[i] not in ignored), None)
    if at is None:
        return None
    line, line_start = text.count(b"\n", 0, at) + 1, text.rfind(b"\n", 0, at) + 1
    before, after = text[max(line_start, at - 40) : at], text[at : at + 40]
    return (
        f"{line}:{at - line_start + 1}: {PAINTS[got[at]]}, but the reference says "
        f"{PAINTS[expected[at]]}, between {before!r} and {after!r}"
    )


def empty_token_difference(path: Path, grammar: list[str], names: tuple[str, ...], theirs: list[Span]) -> str | None:
    rows = lexlight("tokens", "--parser", *grammar, path)
    wanted = re.compile(f'"name": ?"(?:{"|".join(names)})"'.encode())
    ours = [Span(row["start"], row["end"], row["name"]) for row in rows_with(wanted, rows)]
    for got, expected in zip_longest(ours, (span for span in theirs if span.kind in names)):
        if got != expected:
            return f" {got}, but the reference says {expected}"
    return None


def errors(files: list[Path], grammar: list[str]) -> Iterator[dict[str, object]]:
    """The errors that lexlight reports, as the rows of `check`."""
    for index in range(0, len(files), FILES_PER_CHECK):
        rows = lexlight("check", *grammar, *files[index : index + FILES_PER_CHECK])
        yield from (row for row in map(json.loads, rows.splitlines()) if row["severity"] == "error")


def count_errors(files: list[Path], grammar: list[str]) -> int:
    """Counts the errors, and shows the first of each file."""
    count, shown = 0, set()
    for row in errors(files, grammar):
        count += 1
        if row["path"] not in shown:
            shown.add(row["path"])
            print("{path}:{line}:{column}: false error: {message}".format_map(row))
    return count


def compare(language: Language, files: list[Path], grammar: list[str]) -> Tally:
    kinds = OUR_KINDS | getattr(language, "KINDS", {})
    ignored, empty_tokens = getattr(language, "IGNORED", b""), getattr(language, "EMPTY_TOKENS", ())
    tally, accepted = Tally(), []
    for path, theirs in zip(files, language.reference(files), strict=True):
        if theirs is None:
            tally.rejected += 1
            continue
        accepted.append(path)
        text = path.read_bytes()
        tally.files += 1
        tally.size += len(text)
        painted = (span for span in theirs if span.kind not in empty_tokens)
        difference = first_difference(text, our_spans(path, grammar, kinds), painted, ignored)
        if empty_tokens and not difference:
            difference = empty_token_difference(path, grammar, empty_tokens, theirs)
        if difference:
            print(f"{path}:{difference}", flush=True)
        else:
            tally.agreeing += 1
    tally.false_errors = count_errors(accepted, grammar)
    return tally


def names(defining: str = "corpus") -> list[str]:
    """The modules of `languages/` that define something."""
    known = sorted(path.stem for path in HERE.glob("languages/[!_]*.py"))
    return [name for name in known if hasattr(importlib.import_module(f"languages.{name}"), defining)]


def choose_grammar(name: str, from_checkout: bool) -> list[str]:
    """The arguments that make lexlight scan as a language."""
    return ["--grammar", str(ROOT / f"grammars/{name}.lexl")] if from_checkout else ["--lang", name]


def parse_arguments() -> argparse.Namespace:
    known = names()
    parser = argparse.ArgumentParser(description="Compare lexlight with the real tokenizers.")
    parser.add_argument("languages", nargs="*", metavar="LANGUAGE", help=" ".join(known))
    parser.add_argument("--sample", action="store_true", help="use a small part of each corpus")
    parser.add_argument("--held-out", action="store_true", help="use the packages that were set aside before tuning")
    parser.add_argument(
        "--grammar",
        action="store_true",
        help="read grammars/NAME.lexl, not the built-in copy",
    )
    parser.add_argument("--files", nargs="+", type=Path, help="use these in place of the corpus")
    arguments = parser.parse_args()
    if unknown := set(arguments.languages) - set(known):
        parser.error(f"no reference for {', '.join(sorted(unknown))}")
    if arguments.held_out:
        known = names("held_out")
        if lacking := set(arguments.languages) - set(known):
            parser.error(f"nothing was set aside for {', '.join(sorted(lacking))}")
    arguments.languages = arguments.languages or known
    return arguments


def main() -> int:
    arguments = parse_arguments()
    table = [
        "| Language | Files | MB | Agreeing | False errors | Rejected | Reference | Corpus |",
        "|---|--:|--:|--:|--:|--:|---|---|",
    ]
    passed = 0
    for name in arguments.languages:
        language = cast(Language, importlib.import_module(f"languages.{name}"))
        grammar = choose_grammar(getattr(language, "LANGUAGE", name), arguments.grammar)
        held_out = getattr(language, "held_out", list)
        try:
            files = arguments.files or (held_out() if arguments.held_out else language.corpus(arguments.sample))
            tally = compare(language, files, grammar)
        except (OSError, RuntimeError) as error:
            print(f"{name}: {error}", file=sys.stderr)
            continue
        passed += tally.passed()
        corpus = "set aside before tuning" if arguments.held_out else language.CORPUS
        table.append(
            f"| {name} | {tally.files} | {tally.size / 1e6:.1f} | {tally.agreeing} "
            f"| {tally.false_errors} | {tally.rejected} "
            f"| {language.REFERENCE} | {corpus} |"
        )
    failed = len(arguments.languages) - passed
    print("", *table, "", f"agreement: {passed} passed, {failed} failed", sep="\n")
    return 1 if failed else 0
