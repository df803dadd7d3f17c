"""The comments, strings and numbers that `tokenize` finds, and where it indents. Needs Python 3.14."""

import ast
import io
import json
import tokenize
import warnings
from collections.abc import Iterator
from itertools import accumulate

KINDS = {"COMMENT": "comment", "NUMBER": "number", "STRING": "string"} | {
    f"{letter}STRING_{part}": "string" for letter in "FT" for part in ("START", "MIDDLE", "END")
}


def units(text: str) -> int:
    """The length of a text in UTF-16."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le")) // 2


def spans(text: str) -> Iterator[tuple[int, int, str]]:
    lines = io.StringIO(text, newline="").readlines() + [""]
    starts = [0, *accumulate(map(units, lines))]

    def offset(line: int, column: int) -> int:
        return starts[line - 1] + units(lines[line - 1][:column])

    # The compiler translates line ends before it tokenizes.
    for token in tokenize.generate_tokens(io.StringIO(text, newline=None).readline):
        name = tokenize.tok_name[token.type]
        if name in KINDS:
            end = offset(*token.end)
            if name.endswith("MIDDLE") and ends_in_doubled_brace(token.string):
                end += 1
            yield offset(*token.start), end, KINDS[name]
        elif name in ("INDENT", "DEDENT"):
            yield offset(*token.end), offset(*token.end), name


def ends_in_doubled_brace(piece: str) -> bool:
    """A piece of an f-string ends after `\\N{NAME}`, or in the middle of `{{` or `}}`."""
    return piece.endswith("{") or (piece.endswith("}") and "{" not in piece)


def spans_as_json(text: str) -> str:
    """The spans, or null if the compiler's parser rejects the text; `tokenize` is more lenient."""
    with warnings.catch_warnings(action="ignore"):
        try:
            ast.parse(text)
        except SyntaxError:
            return "null"
        return json.dumps(list(spans(text)))
