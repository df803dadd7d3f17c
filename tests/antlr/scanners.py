"""ANTLR's lexer and ours, each as one process that answers a line with a line.

The questions, with tabs between their words:

    load GRAMMAR     "refused"; or else "plain", or "code" if the lexer has an action, predicate or superclass
    scan TEXT ROWS   writes to the file ROWS a line `END NAME` for each match, and `error` where none is found
    time TEXT        the nanoseconds that its tokens take
    errors TEXT      only ours: the first error, or an empty line
    kinds TEXT       only ours: each distinct `KIND NAME` of its tokens, with tabs between

ANTLR's rows end with `undefined` where it would loop for ever or pop an empty stack.
"""

import itertools
import subprocess
from pathlib import Path

import fetch

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


class Scanner:
    def __init__(self, *command: str | Path, quiet: bool = False) -> None:
        errors = subprocess.DEVNULL if quiet else None
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, encoding="utf-8"
        )

    def ask(self, *words: str | Path) -> str:
        assert self.process.stdin and self.process.stdout
        print(*words, sep="\t", file=self.process.stdin, flush=True)
        answer: str = self.process.stdout.readline()
        if not answer:
            raise RuntimeError(f"{self.process.args!r} ended at: {' '.join(map(str, words))}")
        return answer.rstrip("\n")

    def rows(self, text: Path, scratch: Path) -> str:
        self.ask("scan", text, scratch)
        return scratch.read_text(encoding="utf-8")


def antlr(warm: bool = False) -> Scanner:
    """Unless it is to be timed when `warm`, the JVM spares itself its slower compiler."""
    fetch.apt_install("openjdk-17-jdk-headless")
    (jar,) = fetch.find([fetch.npm("antlr4ng-cli", "2.0.0")], "*.jar")
    options = ["-Xss64m", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8", *([] if warm else ["-XX:TieredStopAtLevel=1"])]
    return Scanner("java", *options, "-cp", jar, HERE / "Matches.java", quiet=True)


def lexlight(release: bool, quiet: bool = False) -> Scanner:
    build = ["cargo", "build", "--locked", "--target-dir", "target", "--example", "antlr-matches"]
    fetch.run(*build, *(["--release"] if release else []), cwd=ROOT)
    return Scanner(ROOT / "target" / ("release" if release else "debug") / "examples/antlr-matches", quiet=quiet)


def difference(theirs: str, ours: str) -> str | None:
    """The first row in which the two differ."""
    if theirs == ours:
        return None
    for expected, found in itertools.zip_longest(theirs.splitlines(), ours.splitlines(), fillvalue="the end"):
        if expected == "undefined":
            break
        is_piece = expected.endswith(" *") and found.startswith(expected[:-1])
        if expected != found and not is_piece:
            return f"ANTLR has `{expected}`, and lexlight `{found}`"
    return None
