"""The grammars of a clone of antlr/grammars-v4, and their examples."""

import codecs
import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

# What the repository keeps beside an example: the errors, the tree and the queries that its tests expect.
EXPECTATIONS = {".errors", ".tree", ".trq"}


@dataclass
class Subject:
    name: str
    grammar: Path
    examples: list[Path]

    @property
    def is_held_out(self) -> bool:
        """A third of the top folders, so that a language's dialects stay together. Nothing is tuned on them."""
        return hashlib.sha256(self.name.split("/")[0].encode()).digest()[0] % 3 == 0


def subjects(clone: Path) -> list[Subject]:
    """One for each folder with a `desc.xml`, a lexer and examples."""
    found = []
    for description in sorted(clone.rglob("desc.xml")):
        folder, tree = description.parent, ElementTree.parse(description)
        grammar = _lexer(folder, tree.findtext(".//grammar-name") or folder.name)
        examples = _examples(folder, [node.text or "" for node in tree.iter("inputs")])
        if grammar and examples:
            found.append(Subject(folder.relative_to(clone).as_posix(), grammar, examples))
    return found


def _lexer(folder: Path, name: str) -> Path | None:
    """The lexer or combined grammar that no other imports; of several, the one that is named."""
    texts = {path: path.read_text(encoding="utf-8", errors="replace") for path in sorted(folder.glob("*.g4"))}
    lists = [names for text in texts.values() for names in re.findall(r"^\s*import\s+([\w\s,]+);", text, re.MULTILINE)]
    imported = set(re.findall(r"\w+", " ".join(lists)))
    heading = re.compile(r"^\W*(lexer\s+)?grammar\s+\w+\s*;", re.MULTILINE)
    lexers = [path for path, text in texts.items() if heading.search(text) and path.stem not in imported]
    named = [path for path in lexers if path.stem.lower().removesuffix("lexer") == name.lower()]
    return next(iter(named or lexers), None)


def _examples(folder: Path, inputs: list[str]) -> list[Path]:
    globs = [f"{it}/**/*" if (folder / it).is_dir() else it for it in inputs or ["examples"]]
    paths = {path for glob in globs for path in folder.glob(glob.strip())}
    return sorted(path for path in paths if path.is_file() and path.suffix not in EXPECTATIONS)


def is_valid(example: Path) -> bool:
    """Whether the repository's tests expect no error of it."""
    errors = example.with_name(example.name + ".errors")
    return not errors.is_file() or not errors.read_bytes().strip()


def text_of(example: Path) -> bytes:
    """As UTF-8 without a byte-order mark, which is how lexlight's commands hand a file to a grammar."""
    data = example.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace").encode()
    try:
        return data.decode("utf-8-sig").encode()
    except UnicodeDecodeError:
        return data.decode("latin-1").encode()
