"""The manual page, made from the program's own help so that the two cannot differ."""

import re
from collections.abc import Callable

BLOCKS = ("Commands:", "Arguments:", "Options:")
# A name that starts near the margin, and perhaps its description. Further lines of a description start deeper.
ENTRY = re.compile(r" {2,6}(\S.*?)(?: {2,}(.*))?")
FILES = r""".SH FILES
.TP
.I .lexlight/*.lexl
A project's grammars, in a file's folder or any above it.
.TP
.I ~/.config/lexlight/*.lexl
Your own grammars, for every project.
.B XDG_CONFIG_HOME
moves this folder."""


def page(run: Callable[..., str], version: str, date: str) -> str:
    """`run` gives what the program prints for some arguments."""
    summary, rest = run("--help").split("\n", 1)
    lines = [f'.TH LEXLIGHT 1 {date} "lexlight {version}"', ".nh", ".ad l"]
    lines += [".SH NAME", f"lexlight \\- {text(summary[0].lower() + summary[1:])}", ".SH SYNOPSIS", *roff(rest)]
    lines.append(".SH COMMANDS")
    listed = rest.split("Commands:\n")[1].split("\n\n")[0]
    for command in re.findall(r"^  (?!help )(\S+)", listed, re.MULTILINE):
        lines += [f".SS {text(command)}", *roff(run(command, "--help"))]
    return "\n".join([*lines, FILES, ""])


def roff(help_text: str) -> list[str]:
    lines: list[str] = []
    in_block, starts_paragraph = False, True
    for line in help_text.splitlines():
        if not line.strip():
            starts_paragraph = True
            continue
        if not line.startswith(" "):
            in_block = line in BLOCKS
            # The first paragraph of a section needs no break.
            lines += [".PP"] if starts_paragraph and lines else []
            lines.append(bold(line.removeprefix("Usage: ")) if line.startswith("Usage: ") else text(line))
        elif not in_block:
            lines += [".nf", text(line), ".fi"]
        elif entry := ENTRY.fullmatch(line):
            lines += [".TP", bold(entry[1]), *([text(entry[2])] if entry[2] else [])]
        else:
            lines += [".br"] if starts_paragraph or line.lstrip().startswith(("- ", "[")) else []
            lines.append(text(line.strip()))
        starts_paragraph = False
    return lines


def bold(line: str) -> str:
    return f"\\fB{text(line)}\\fR"


def text(line: str) -> str:
    """Keeps what roff would obey or make typographic, so that examples can be pasted."""
    escapes = {"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", "^": r"\(ha", "~": r"\(ti"}
    return r"\&" + "".join(escapes.get(c, c) if c.isascii() else f"\\[u{ord(c):04X}]" for c in line)
