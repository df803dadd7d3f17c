"""Runs `init --from` on each project of survey.tsv, and holds the result against that table's labels.

The labels say how a language writes comments and strings, and name a few keywords. They are model-labelled, from
the samples and without a look at the scanner. A plain search finds such tokens in the samples.
"""

import argparse
import bisect
import csv
import fnmatch
import hashlib
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from tools import HERE, LEXLIGHT, lexlight

MOST_SAMPLES = 60
MOST_COLOURED = 10
"""Of those, so many are searched for labelled tokens."""
MEANT_TO_FAIL = re.compile("err|bad|fail|invalid|fuzz|wrong|illegal", re.IGNORECASE)
SHARE = 0.95
"""Of the tokens with one label, so many must have its kind."""
RIGHT_KINDS = {"comment": {"comment"}, "string": {"string", "escape"}, "number": {"number"}, "keyword": {"keyword"}}
NO_WORD = {"comment", "string", "number", "error"}


@dataclass(frozen=True)
class Project:
    """A row of the table, where `-` stands for nothing."""

    repository: str
    commit: str
    group: str
    half: str
    scanner: str
    samples: str
    comments: str
    quotes: str
    numbers: str
    keywords: str

    def labelled_tokens(self) -> re.Pattern[bytes]:
        def comment(marks: str) -> str:
            opener, _, closer = marks.partition("…")
            if closer:
                return f"{re.escape(opener)}(?s:.*?){re.escape(closer)}"
            return rf"\b{opener}\b[^\r\n]*" if opener.isalpha() else rf"{re.escape(opener)}[^\r\n]*"

        comments = [comment(marks) for marks in self.comments.split() if marks != "-"]
        strings = [rf"{quote}(?s:\\.|[^{quote}\\])*{quote}" for quote in self.quotes if quote != "-"]
        keywords = [rf"(?<![\w.$@-]){re.escape(word)}(?![\w-])" for word in self.keywords.split() if word != "-"]
        choices = {
            "comment": comments,
            "string": strings,
            "directive": [r"(?m:^[ \t]*[#`][ \t]*[a-z](?:\\\r?\n|.)*)"],
            "keyword": keywords,
            "number": [r"(?<=[\s(\[=,])\d+(?=[\s;,)\]])"] if self.numbers == "yes" else [],
            "word": [r"(?<![\w.'$#/-])[A-Za-z_]\w*"],
        }
        return re.compile("|".join(f"(?P<{name}>{'|'.join(its)})" for name, its in choices.items() if its).encode())


@dataclass
class Score:
    samples: int = 0
    with_errors: int = 0
    found: Counter[str] = field(default_factory=Counter)
    right: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)
    """By label, the first thing that went wrong."""

    def faults(self) -> list[str]:
        faults = [label for label, count in self.found.items() if self.right[label] < SHARE * count]
        return faults + ["error"] * bool(self.with_errors) + ["init"] * (self.samples == 0)


def check_out(project: Project, clones: Path, folder: Path) -> list[Path]:
    """Writes the samples, and the scanner with the files beside it. Gives the samples."""
    clone = clones / project.repository.replace("/", "+")

    def git(*arguments: str) -> bytes:
        return subprocess.run(["git", "-C", clone, *arguments], capture_output=True, check=True).stdout

    entries = [entry.split("\t", 1) for entry in git("ls-tree", "-rz", project.commit).decode().split("\0") if entry]
    names = [name for mode, name in entries if mode.startswith("100")]
    valid = [name for name in names if fnmatch.fnmatchcase(name, project.samples) and not MEANT_TO_FAIL.search(name)]
    samples = sorted(valid, key=lambda name: hashlib.sha256(name.encode()).digest())[:MOST_SAMPLES]
    beside = [name for name in names if Path(name).parent == Path(project.scanner).parent]
    written = []
    for name in samples + [name for name in beside if not fnmatch.fnmatchcase(name, project.samples)]:
        try:
            content = git("show", f"{project.commit}:{name}")
        except subprocess.CalledProcessError:
            continue  # A partial clone lacks its largest files.
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
        written.append(name)
    return [folder / name for name in samples if name in written]


def kinds_of_labelled(project: Project, grammar: Path, sample: Path) -> Iterator[tuple[str, str, bytes]]:
    """Each labelled token's label, the kind that its middle got, and its text."""
    tokens = lexlight("tokens", "--all", "--grammar", grammar, sample)
    ends = [token["end"] for token in tokens]
    for match in project.labelled_tokens().finditer(sample.read_bytes()):
        index = bisect.bisect_right(ends, (match.start() + match.end() - 1) // 2)
        if match.lastgroup and match.lastgroup != "directive" and index < len(tokens):
            yield match.lastgroup, tokens[index]["kind"], match.group()


def score(project: Project, clones: Path, folder: Path) -> Score:
    samples = check_out(project, clones, folder)
    glob = re.sub(r"/\*", "/**/*", project.samples)
    command: list[str | Path] = [LEXLIGHT, "init", "surveyed", "--files", glob, "--from", project.scanner]
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=300, check=False)
    (folder / "init.txt").write_bytes(done.stderr + done.stdout)
    grammar = folder / ".lexlight/surveyed.lexl"
    if not grammar.exists():
        return Score(examples={"init": done.stderr.decode(errors="replace").partition("\n")[0]})
    errors = [row for row in lexlight("check", "--grammar", grammar, *samples) if row["severity"] == "error"]
    result = Score(len(samples), len({row["path"] for row in errors}))
    for row in errors[:1]:
        result.examples["error"] = f"{Path(row['path']).relative_to(folder)}:{row['line']}: {row['message']}"
    for sample in samples[:MOST_COLOURED]:
        for label, kind, text in kinds_of_labelled(project, grammar, sample):
            result.found[label] += 1
            if kind in RIGHT_KINDS[label] if label in RIGHT_KINDS else kind not in NO_WORD:
                result.right[label] += 1
            else:
                result.examples.setdefault(label, f"{sample.relative_to(folder)}: {text[:40]!r} is {kind}")
    return result


def main() -> int:
    parser = argparse.ArgumentParser(description="Scores `init --from` on the repositories of survey.tsv.")
    parser.add_argument("clones", type=Path, help="a folder with a clone of each, named OWNER+NAME")
    parser.add_argument("names", nargs="*", help="only the repositories whose names hold one of these")
    parser.add_argument("--half", choices=["tuned", "aside", "later", "last"], default="tuned")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave what `init` wrote")
    options = parser.parse_intermixed_args()
    with (HERE / "survey.tsv").open(encoding="utf-8") as table:
        projects = [Project(**row) for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)]
    tried: Counter[str] = Counter()
    clean: Counter[str] = Counter()
    working: Counter[str] = Counter()
    for project in projects:
        if project.half != options.half or not any(name in project.repository for name in options.names or [""]):
            continue
        with tempfile.TemporaryDirectory() as scratch:
            folder = (options.keep or Path(scratch)).resolve() / project.repository.replace("/", "+")
            result = score(project, options.clones, folder)
        faults = result.faults()
        print(f"{'FAILS' if faults else 'works'} {project.repository}, {result.samples} samples", flush=True)
        for fault in faults:
            count = result.with_errors if fault == "error" else result.found[fault] - result.right[fault]
            print(f"      {fault}: {count} of {result.found[fault] or result.samples}; {result.examples[fault]}")
        tried[project.group] += 1
        clean[project.group] += not {"error", "init"} & set(faults)
        working[project.group] += not faults
    for group, count in tried.items():
        print(f"{group}: {working[group]} of {count} work, and {clean[group]} have no error")
    return 0
