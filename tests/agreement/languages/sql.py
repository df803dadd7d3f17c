"""SQL against PostgreSQL's own scanner, through pglast.

The files are psql scripts. psql keeps backslash commands and COPY rows from the server's scanner,
so this module does too: the scanner says where they start, and the patterns here where they end.
"""

import importlib
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import fetch
from harness import Span

REFERENCE = "PostgreSQL 18's scanner (pglast 8.9)"
CORPUS = "PostgreSQL's own scripts and 17 extensions, such as PostGIS, pgTAP and pg_partman"

SAMPLE = ("orafce", "pgq3", "unit")
REST = (
    *("postgis-3-scripts", "pgrouting-scripts", "pgtap", "partman", "mimeo", "pglogical"),
    *("pgl-ddl-deploy", "londiste-sql", "powa", "periods", "hll", "ip4r", "pgsphere", "semver"),
)

PAINTS = (
    dict.fromkeys(("SQL_COMMENT", "C_COMMENT"), "comment")
    | dict.fromkeys(("SCONST", "USCONST", "BCONST", "XCONST"), "string")
    | dict.fromkeys(("ICONST", "FCONST"), "number")
)

PSQL_CANDIDATE = re.compile(r"\\(?=[A-Za-z!?])|(?i:\bstdin\b(?:'[^']*'|[^;'])*;)")
COMMAND = re.compile(r"(?:'(?:[^'\\\r\n]|\\.)*'|\\(?!\\)|[^\\\r\n])*(?:\\\\)?")
ARGUMENT = re.compile(r"(?P<string>'(?:[^'\\]|\\.)*')|(?P<number>\d+(?![^\s'\\]))|[^\s']+")
COPY_COMMAND = re.compile(r"(?i)\\copy\s.*[\s)]from\s+stdin\b[^\r\n]*")
ROWS = re.compile(r"[ \t]*(?P<comment>--[^\r\n]*)?\r?\n?(?P<string>(?s:.*?))(?:^\\\.\r?$|\Z)", re.MULTILINE)
PLAIN_PART = re.compile(r"--[^\r\n]*|\w?&?'[^']*'")
ESCAPED_PART = re.compile(r"(?s)--[^\r\n]*|\w?'(?:[^'\\]|\\.)*'")


class Token(NamedTuple):
    start: int
    end: int
    name: str


def corpus(sample: bool) -> list[Path]:
    packages = [f"postgresql-15-{name}" for name in (SAMPLE if sample else SAMPLE + REST)]
    if not sample:
        packages.append("postgresql-15")
    files = fetch.find(map(fetch.apt_unpack, packages), "*.sql")
    # The extensions' upgrade scripts are often copies of each other.
    return list({path.read_bytes(): path for path in files}.values())


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    for path in files:
        # With a letter for each byte outside ASCII, an index is a byte offset.
        text = re.sub(rb"[\x80-\xff]", b"z", path.read_bytes()).decode()
        try:
            yield list(script_spans(text))
        except parser().ParseError:
            yield None


@cache
def parser() -> Any:
    sys.path.append(str(fetch.pypi("pglast", "8.9")))
    return importlib.import_module("pglast.parser")


def scan(text: str, start: int, end: int) -> list[Token]:
    tokens = parser().scan(text[start:end])
    return [Token(start + token.start, start + token.end + 1, token.name) for token in tokens]


def script_spans(text: str) -> Iterator[Span]:
    done = searched = 0
    while candidate := PSQL_CANDIDATE.search(text, max(done, searched)):
        searched = candidate.start() + 1
        try:
            tokens = scan(text, done, candidate.end())
        except parser().ParseError:
            continue  # Inside a string or comment; a true error comes again below.
        if tokens[-1].name == "ASCII_92":
            copy = COPY_COMMAND.match(text, candidate.start())
            rest = ROWS.match(text, copy.end()) if copy else COMMAND.match(text, candidate.end())
        elif ends_in_copy(tokens):
            rest = ROWS.match(text, candidate.end())
        else:
            continue
        assert rest is not None
        yield from token_spans(text, tokens)
        for part in [rest] if rest.re is ROWS else ARGUMENT.finditer(text, *rest.span()):
            yield from (Span(*part.span(kind), kind) for kind in part.groupdict() if part[kind])
        done = rest.end()
    yield from token_spans(text, scan(text, done, len(text)))


def ends_in_copy(tokens: list[Token]) -> bool:
    statements = " ".join(token.name for token in tokens).split("ASCII_59")
    return not statements[-1] and bool(re.search(r"\bCOPY\b.* STDIN\b", statements[-2]))


def token_spans(text: str, tokens: list[Token]) -> Iterator[Span]:
    for start, end, name in tokens:
        if name == "NCHAR" and end - start == 1:
            yield Span(start, end, "string")  # The prefix of N'…'.
        elif PAINTS.get(name) == "string" and text[start] != "$":
            yield from string_parts(text, start, end)
        elif name in PAINTS:
            yield Span(start, end, PAINTS[name])


def string_parts(text: str, start: int, end: int) -> Iterator[Span]:
    """A string that goes on after a line end is one token, with the comments between its parts."""
    for part in (ESCAPED_PART if text[start] in "Ee" else PLAIN_PART).finditer(text, start, end):
        yield Span(*part.span(), "comment" if part[0].startswith("--") else "string")
