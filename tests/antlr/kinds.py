"""Compares the inferred kinds with those in kinds.txt. A label holds if every such token in the examples has it."""

from collections import Counter, defaultdict
from pathlib import Path

import corpus
import scanners

CHECKED = ("comment", "string", "number", "keyword")


def labels() -> dict[str, dict[str, str]]:
    """By grammar and token."""
    lines = (scanners.HERE / "kinds.txt").read_text(encoding="utf-8").splitlines()
    found = {}
    for name, _, groups in (line.partition(": ") for line in lines if not line.startswith("#")):
        found[name] = {token: kind for kind, *tokens in map(str.split, groups.split(";")) for token in tokens}
    return found


def inferred(ours: scanners.Scanner, subject: corpus.Subject, text: Path) -> dict[str, set[str]]:
    kinds: dict[str, set[str]] = defaultdict(set)
    if ours.ask("load", subject.grammar) != "refused":
        for example in subject.examples:
            text.write_bytes(corpus.text_of(example))
            for kind, _, token in (pair.partition(" ") for pair in ours.ask("kinds", text).split("\t")):
                kinds[token].add("string" if kind == "escape" else kind if kind in CHECKED else "other")
    return kinds


def report(ours: scanners.Scanner, subjects: list[corpus.Subject], text: Path, show_faults: bool) -> None:
    labelled = labels()
    chosen = [subject for subject in subjects if subject.name in labelled]
    total: Counter[str] = Counter()
    right: Counter[str] = Counter()
    faultless = 0
    for subject in chosen:
        found, expected = inferred(ours, subject, text), labelled[subject.name]
        wrong = [token for token, kind in expected.items() if found[token] != {kind}]
        total.update(expected.values())
        right.update(kind for token, kind in expected.items() if token not in wrong)
        faultless += not wrong
        for token in wrong if show_faults else []:
            print(f"{subject.name}: {token} is labelled {expected[token]}, but is {' and '.join(sorted(found[token]))}")
    print(f"kinds: all labels hold for {faultless} of {len(chosen)} grammars")
    print("  " + ", ".join(f"{kind} {right[kind]} of {total[kind]}" for kind in (*CHECKED, "other")))
