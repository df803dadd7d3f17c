"""Shell against the syntax tree of mvdan/sh, as shfmt prints it.

The tree gives comments, quotes, here-documents, and the code inside them. It has no numbers, so
those are the digits that the patterns here find in its unquoted text and its arithmetic.
"""

import json
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import fetch
from harness import Span

REFERENCE = "mvdan/sh (Debian's shfmt)"
CORPUS = "bash-completion, Bats, Bash's examples, Git, dracut, Lynis, Libtool, testssl.sh, Neofetch"

SAMPLE = ("bats", "dracut-core")
REST = ("bash-completion", "bash-doc", "git", "lynis", "libtool", "testssl.sh", "neofetch")

SHEBANG = re.compile(rb"#! ?\S*/(env )?(ba|da)?sh\b")
WORD_NUMBER = re.compile(rb"(?:^|(?<=[=[])|(?<=\\.))[0-9]+\Z", re.DOTALL)
TERM = re.compile(rb"([0-9]+#[\w@]*|0[xX][0-9A-Fa-f]*\b|0[0-7]*\b|[1-9][0-9]*\b)|\w+")

# The fields that hold arithmetic.
ARITHMETIC = {"Index", "Slice", "Init"}
ARITHMETIC_NODES = {"ArithmExp", "ArithmCmd", "CStyleLoop"}

Node = dict[str, Any]


def corpus(sample: bool) -> list[Path]:
    packages = SAMPLE if sample else SAMPLE + REST
    files = list(filter(is_script, fetch.find(map(fetch.apt_unpack, packages), "*")))
    return fetch.spread(files, 100) if sample else files


def is_script(path: Path) -> bool:
    with path.open("rb") as file:
        first = file.readline(200)
    return path.suffix in (".sh", ".bash") or bool(SHEBANG.match(first)) or b"shell-script" in first


def reference(files: list[Path]) -> Iterator[list[Span] | None]:
    fetch.apt_install("shfmt")
    for path in files:
        text = path.read_bytes()
        root = parse(text)
        yield None if root is None else list(Tree(text).spans(root, "word"))


def parse(text: bytes) -> Node | None:
    done = subprocess.run(["shfmt", "-ln=bash", "--to-json"], input=text, capture_output=True, check=False)
    return None if done.returncode else dict(json.loads(done.stdout))


def extent(node: Node) -> tuple[int, int]:
    return node["Pos"]["Offset"], node["End"]["Offset"]


class Tree:
    """Yields outer spans before inner ones, which paint over them.

    A context says what literal text is: word, arithmetic, regexp, string or text.
    """

    def __init__(self, text: bytes) -> None:
        self.text = text

    def spans(self, node: Node, context: str) -> Iterator[Span]:
        kind = node.get("Type")
        if "Hash" in node:
            start, end = extent(node)
            yield Span(start, start + len(self.text[start:end].rstrip(b"\r\n")), "comment")
        elif kind == "Lit":
            yield from self.literal(*extent(node), context)
        elif kind in ("SglQuoted", "DblQuoted"):
            yield Span(*extent(node), "string")
            context = "string"
        elif kind == "ExtGlob":
            yield from self.extended_pattern(*extent(node["Pattern"]))
        elif kind in ("ParamExp", "CmdSubst", "ArithmExp"):
            start, end = extent(node)
            # In backticks the tree's $name takes in a backslash that follows it.
            yield Span(start, start + len(self.text[start:end].rstrip(b"\\")), "code")
            context = "word" if kind == "CmdSubst" else "text"
        elif self.operator(node, rb"<<(?!<)"):
            yield Span(*extent(node["Word"]), "string")
            if "Hdoc" in node:
                yield Span(*extent(node["Hdoc"]), "string")
            context = "string"

        for field, value in node.items():
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, dict) and "Line" not in child:
                    yield from self.spans(child, self.context_of(node, field) or context)

    def extended_pattern(self, start: int, end: int) -> Iterator[Span]:
        """The tree does not look into @(…), so its text is parsed again, at the same offset."""
        text = b"${x-".rjust(start) + self.text[start:end] + b"}"
        if re.search(b"[\"']", text) and (root := parse(text)):
            yield from Tree(text).spans(root, "text")

    def operator(self, node: Node, pattern: bytes) -> bool:
        """Whether a redirection or a test has this operator."""
        if "OpPos" not in node or node.get("Type") not in (None, "BinaryTest"):
            return False
        return bool(re.compile(pattern).match(self.text, node["OpPos"]["Offset"]))

    def context_of(self, node: Node, field: str) -> str | None:
        if node.get("Type") in ARITHMETIC_NODES or field in ARITHMETIC:
            return "arithmetic"
        if field == "Y" and self.operator(node, b"=~"):
            return "regexp"
        return "text" if field == "Patterns" else None

    def literal(self, start: int, end: int, context: str) -> Iterator[Span]:
        text = self.text[start:end]
        if context == "regexp":
            yield Span(start, end, "regexp")
        elif context == "arithmetic":
            joined = self.text[start - 1] in b"}\"'`"
            for term in TERM.finditer(text):
                if term[1] and not (joined and term.start() == 0):
                    yield Span(start + term.start(), start + term.end(), "number")
        elif context == "word" and self.text[end : end + 1] in b" \t\r\n;&|()<>`":
            for digits in WORD_NUMBER.finditer(text):
                yield Span(start + digits.start(), end, "number")
