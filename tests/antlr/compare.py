"""Random grammars must give the matches that ANTLR's own lexer finds."""

import argparse
import tempfile
from pathlib import Path
from random import Random

import scanners
from generate import Generator


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--grammars", type=int, default=300)
    arguments = parser.parse_args()
    ours, antlr = scanners.lexlight(release=False), scanners.antlr()
    accepted, matches, failures = 0, 0, 0
    for seed in range(arguments.seed, arguments.seed + arguments.grammars):
        case = Generator(Random(seed)).case()
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            for name, source in case.files.items():
                (folder / name).write_text(source, encoding="utf-8")
            grammar = folder / next(iter(case.files))
            if antlr.ask("load", grammar) == "refused":
                continue
            accepted += 1
            fault = "lexlight refuses it" if ours.ask("load", grammar) == "refused" else None
            for text in case.texts:
                if not fault:
                    (folder / "text").write_bytes(text.encode())
                    theirs, found = (it.rows(folder / "text", folder / "rows") for it in (antlr, ours))
                    matches += theirs.count("\n")
                    difference = scanners.difference(theirs, found)
                    fault = difference and f"on {text!r}, {difference}"
        if fault:
            failures += 1
            print(f"seed {seed}: {fault}", *case.files.values(), sep="\n")
    print(f"{accepted - failures} of {accepted} random grammars agree with ANTLR, on {matches} matches")
    if 4 * accepted < 3 * arguments.grammars:
        print(f"ANTLR accepts too few of the {arguments.grammars} grammars for this to be a test")
        return 1
    return int(failures > 0)
