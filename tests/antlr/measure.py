"""Agreement with ANTLR on a clone of antlr/grammars-v4, and speed beside it."""

import argparse
import gzip
import hashlib
import json
import math
import statistics
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import corpus
import fetch
import kinds
import scanners
from corpus import Subject

# Bytes of text on which a grammar is timed, and how often; the first rounds warm the JVM up.
TIMED_BYTES = 4_000_000
ROUNDS = 5


@dataclass
class Verdict:
    subject: Subject
    sort: str
    difference: str | None = None
    false_error: str | None = None


class Judge:
    def __init__(self, scratch: Path) -> None:
        self.ours = scanners.lexlight(release=True, quiet=True)
        self.text, self.rows = scratch / "text", scratch / "rows"

    @cached_property
    def antlr(self) -> scanners.Scanner:
        return scanners.antlr(warm=True)

    def reference(self, subject: Subject, texts: list[bytes]) -> tuple[str, list[str]]:
        """What ANTLR makes of the grammar and of each text. It is kept for as long as those stay the same."""
        key = hashlib.sha256((scanners.HERE / "Matches.java").read_bytes())
        for data in [path.read_bytes() for path in sorted(subject.grammar.parent.glob("*.g4"))] + texts:
            key.update(hashlib.sha256(data).digest())
        cache = fetch.cached("antlr-rows", lambda _: None) / f"{subject.grammar.stem}-{key.hexdigest()[:24]}.json.gz"
        if not cache.is_file():
            sort, rows = self.antlr.ask("load", subject.grammar), []
            for text in texts:
                self.text.write_bytes(text)
                rows.append(self.antlr.rows(self.text, self.rows) if sort == "plain" else "")
            cache.write_bytes(gzip.compress(json.dumps([sort, rows]).encode(), compresslevel=1))
        sort, rows = json.loads(gzip.decompress(cache.read_bytes()))
        return sort, rows

    def judge(self, subject: Subject) -> Verdict:
        texts = [corpus.text_of(example) for example in subject.examples]
        sort, expected = self.reference(subject, texts)
        if self.ours.ask("load", subject.grammar) == "refused":
            return Verdict(subject, sort, "the grammar is refused", "the grammar is refused")
        verdict = Verdict(subject, sort)
        for example, text, theirs in zip(subject.examples, texts, expected, strict=True):
            self.text.write_bytes(text)
            if sort == "plain" and not verdict.difference:
                found = scanners.difference(theirs, self.ours.rows(self.text, self.rows))
                verdict.difference = found and f"{example.name}: {found}"
            # An error that ANTLR's lexer finds too is no false one.
            if corpus.is_valid(example) and not theirs.endswith("error\n") and not verdict.false_error:
                error = self.ours.ask("errors", self.text)
                verdict.false_error = f"{example.name}:{error}" if error else None
        return verdict

    def speeds(self, subject: Subject) -> tuple[float, float] | None:
        """ANTLR's MB/s and ours, on the examples that both scan alike, joined and repeated."""
        texts = [corpus.text_of(example) for example in subject.examples]
        sort, expected = self.reference(subject, texts)
        joined = b"\n".join(text for text, rows in zip(texts, expected, strict=True) if not rows.endswith("error\n"))
        if sort != "plain" or not joined or self.ours.ask("load", subject.grammar) == "refused":
            return None
        text = ((joined + b"\n") * math.ceil(TIMED_BYTES / len(joined)))[: max(TIMED_BYTES, len(joined))]
        self.text.write_bytes(text.decode(errors="ignore").encode())
        self.antlr.ask("load", subject.grammar)
        rounds = [[int(it.ask("time", self.text)) for it in (self.antlr, self.ours)] for _ in range(ROUNDS)]
        theirs, ours = (1000 * len(text) / min(times) for times in zip(*rounds, strict=True))
        return theirs, ours


def share(verdicts: list[Verdict], is_good: list[bool]) -> str:
    return f"{sum(is_good)} of {len(verdicts)} ({100 * sum(is_good) / max(1, len(verdicts)):.1f}%)"


def report_agreement(judge: Judge, subjects: list[Subject], show_held_out: bool) -> None:
    verdicts = []
    for subject in subjects:
        verdict = judge.judge(subject)
        if verdict.sort == "refused":
            print(f"{subject.name}: left out, since ANTLR refuses it", flush=True)
            continue
        verdicts.append(verdict)
        if show_held_out or not subject.is_held_out:
            if verdict.difference and verdict.sort == "plain":
                print(f"{subject.name}: other tokens: {verdict.difference}", flush=True)
            if verdict.false_error:
                print(f"{subject.name} ({verdict.sort}): false error: {verdict.false_error}", flush=True)
    for title, chosen in ("all", verdicts), ("held out", [it for it in verdicts if it.subject.is_held_out]):
        plain = [it for it in chosen if it.sort == "plain"]
        print(f"{title}: {sum(len(it.subject.examples) for it in chosen)} examples")
        print(f"  without code, ANTLR's own tokens: {share(plain, [not it.difference for it in plain])}")
        print(f"  no false error: {share(chosen, [not it.false_error for it in chosen])}")


def report_speed(judge: Judge, subjects: list[Subject]) -> None:
    ratios = []
    for subject in subjects:
        if speeds := judge.speeds(subject):
            theirs, ours = speeds
            ratios.append(ours / theirs)
            print(f"{subject.name:24} ANTLR {theirs:6.1f} MB/s  lexlight {ours:6.1f} MB/s  {ratios[-1]:5.1f} times")
    if ratios:
        print(f"median: {statistics.median(ratios):.1f} times")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path)
    parser.add_argument("folders", nargs="*", help="only the grammars in these, such as sql/sqlite")
    parser.add_argument("--speed", action="store_true", help="time both lexers instead")
    parser.add_argument("--held-out", action="store_true", help="also list the faults of the held-out grammars")
    arguments = parser.parse_intermixed_args()
    subjects = corpus.subjects(arguments.clone.resolve())
    if arguments.folders:
        subjects = [it for it in subjects if any(Path(it.name).is_relative_to(name) for name in arguments.folders)]
    if not subjects:
        parser.error(f"found no grammar with a desc.xml and examples in {arguments.clone}")
    with tempfile.TemporaryDirectory() as scratch:
        judge = Judge(Path(scratch))
        if arguments.speed:
            report_speed(judge, subjects)
        else:
            report_agreement(judge, subjects, arguments.held_out)
            kinds.report(judge.ours, subjects, judge.text, arguments.held_out)
    return 0
