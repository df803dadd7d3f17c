"""Scans the same texts with lexlight and with flex's scanner, and compares span, rule and error of each match.

In a spec, a rule starts in the first or third column, and all else in the rules section is indented further.
The texts are random strings of the pieces on its first line: /* pieces: ["a", "b"] */
"""

import argparse
import json
import random
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import fetch
from generate import random_spec
from tools import HERE, lexlight, unread_rules


@dataclass(frozen=True)
class Match:
    start: int
    end: int
    line: int
    """0 for flex's default rule."""
    is_error: bool = False


def rule_lines(spec: str) -> list[int]:
    """By flex's number for a rule, its line. `flex -d` gets a third of them wrong."""
    lines = spec.splitlines()
    first, *others = (index for index, line in enumerate(lines) if line.startswith("%%"))
    section = range(first + 1, others[0] if others else len(lines))
    is_rule = re.compile(r"(  )?(?!<[^>]*>\{$|.*<<EOF>>\s)[^\s}]")
    return [0] + [index + 1 for index in section if is_rule.match(lines[index])]


def flex_matches(grammar: Path, spec: str, texts: list[Path]) -> list[list[Match]]:
    folder = grammar.parent
    # Flex itself cannot read a byte-order mark.
    (folder / "plain.l").write_text(spec)
    fetch.run("flex", "--nowarn", "plain.l", cwd=folder)
    fetch.run("cc", "-w", "-fsigned-char", "-I.", HERE / "driver.c", "-o", "scanner", cwd=folder)
    lines = rule_lines(spec)
    scans = []
    for text, output in zip(texts, fetch.run(folder / "scanner", *texts).decode().split("end\n"), strict=False):
        matches: list[Match] = []
        for row in output.splitlines():
            if row == "error":
                matches[-1] = replace(matches[-1], is_error=True)
                continue
            start, rule = map(int, row.split())
            if matches:
                matches[-1] = replace(matches[-1], end=start)
            matches.append(Match(start, text.stat().st_size, lines[rule]))
        scans.append(matches)
    return scans


def our_matches(grammar: Path, text: Path) -> list[Match]:
    rows = lexlight("tokens", "--all", "--grammar", grammar, text)
    return [Match(row["start"], row["end"], row["rule"], row["kind"] == "error" and row["rule"] > 0) for row in rows]


def joined(matches: list[Match], starts: set[int] | None) -> list[Match]:
    """Joins runs of unmatched text and, given where flex's matches start, the pieces of each."""
    whole: list[Match] = []
    for match in matches:
        goes_on = match.line == 0 or (starts is not None and match.start not in starts)
        if whole and whole[-1].line == match.line and goes_on:
            whole[-1] = replace(whole[-1], end=match.end, is_error=whole[-1].is_error or match.is_error)
        else:
            whole.append(match)
    return whole


def difference(spec: str, theirs: list[Match], ours: list[Match]) -> str | None:
    # `tokens` lists no match that takes no text, and what `input()` reads is several pieces there.
    theirs, reads_on = [match for match in theirs if match.end > match.start], "input(" in spec
    ours = joined(ours, {match.start for match in theirs} if reads_on else None)
    for expected, found in zip([*joined(theirs, None), None], [*ours, None], strict=False):
        if expected != found:
            return f"flex has {expected}, lexlight has {found}"
    return None


def check(name: str, spec: str, text_count: int, is_saved_oddly: bool) -> tuple[int, str | None]:
    """The number of matches compared, and the first difference."""
    chance = random.Random(name)
    pieces = json.loads(spec.splitlines()[0].removeprefix("/* pieces:").removesuffix("*/").replace("*\\/", "*/"))
    with tempfile.TemporaryDirectory() as folder:
        grammar = Path(folder, "scanner.l")
        grammar.write_bytes(("\ufeff" + spec.replace("\n", "\r\n") if is_saved_oddly else spec).encode())
        texts = [Path(folder, f"{index}.txt") for index in range(text_count)]
        for text in texts:
            text.write_bytes("".join(chance.choices(pieces, k=chance.randint(0, 300))).encode())
        try:
            if unread := unread_rules(grammar):
                return 0, f"{name}: {unread[0]}\n{spec}"
            scans = flex_matches(grammar, spec, texts)
            for text, theirs in zip(texts, scans, strict=True):
                if found := difference(spec, theirs, our_matches(grammar, text)):
                    return 0, f"{name}: {found}\n{spec}\n{text.read_bytes()!r}"
        except RuntimeError as error:
            return 0, f"{name}: {error}\n{spec}"
    return sum(map(len, scans)), None


def main() -> int:
    parser = argparse.ArgumentParser(description="Compares lexlight with the scanners that flex builds.")
    parser.add_argument("--seed", type=int, default=0, help="of the first random spec")
    parser.add_argument("--specs", type=int, default=80, help="how many random specs")
    options = parser.parse_args()
    fetch.apt_install("flex", "gcc", "libc6-dev")
    jobs = [(path.name, path.read_text(), 12, False) for path in sorted((HERE / "specs").glob("*.l"))]
    for seed in range(options.seed, options.seed + options.specs):
        jobs.append((f"seed {seed}", random_spec(seed), 4, seed % 4 == 3))
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda job: check(*job), jobs))
    failures = [failure for _, failure in results if failure]
    print(*failures, f"{sum(count for count, _ in results)} matches are the same", sep="\n\n")
    print(f"{len(results) - len(failures)} passed, {len(failures)} failed")
    return int(bool(failures))
