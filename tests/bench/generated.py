"""The generated scanners beside their peers, on the rules of rules/, a token for each call."""

import re
import tempfile
from pathlib import Path

import fetch

HERE = Path(__file__).resolve().parent
INPUTS = {"sqlite3.c": "c", "indented.json": "json", "minified.json": "json", "numbers.json": "json"}
JS_PEERS = ["moo@0.5.2", "chevrotain@11.0.3"]
# The line of a grammar's first rule.
FIRST_LINE = 3


def actions(language: str) -> list[tuple[str, str]]:
    """Each pattern, and the C that a peer runs for it. Like ours, the peers hand out no comments or white space."""
    lines = (HERE / f"rules/{language}.lexl").read_text().splitlines()[FIRST_LINE - 1 :]
    rules = [line.rsplit(maxsplit=1) for line in lines]
    return [
        (pattern, ";" if kind in ["skip", "comment"] else f"return {line};")
        for line, (pattern, kind) in enumerate(rules, FIRST_LINE)
    ]


def flex_file(language: str) -> str:
    rules = "".join(f"{pattern} {action}\n" for pattern, action in actions(language))
    return f'%option noyywrap nounput noinput 8bit prefix="flex_"\n%%\n{rules}'


def re2c_file(language: str) -> str:
    """The rules of rules/peers.re, in a function that gives one token."""
    peers = (HERE / "rules/peers.re").read_text()
    settings = re.findall(r"/\*!re2c.*?\*/", peers, re.DOTALL)[0]
    rules = re.findall(r"/\*!re2c.*?\n    \*/", peers[peers.index(f"re2c_{language}(") :], re.DOTALL)[0]
    for number, (_, action) in enumerate(actions(language)):
        rules = rules.replace(f"STORE({number})", "continue;" if action == ";" else f"*end = cursor; {action}")
    return f"""#include <stdint.h>
        {settings}
        int re2c_next(const uint8_t **start, const uint8_t **end) {{
          for (const uint8_t *cursor = *end, *marker;;) {{
            *start = cursor;
            {rules.replace("return next - tokens;", "return 0;")}
          }}
        }}"""


def build(binary: Path, language: str, folder: Path) -> None:
    folder.mkdir()
    grammar = HERE / f"rules/{language}.lexl"
    (folder / "flex.l").write_text(flex_file(language))
    (folder / "re2c.re").write_text(re2c_file(language))
    fetch.run(binary, "generate", grammar, "--to=js", "-o", "scanner.mjs", cwd=folder)
    fetch.run(binary, "generate", grammar, "--to=c", "--prefix=lx", "--header=scanner.h", "-o", "scanner.c", cwd=folder)
    fetch.run("flex", "-Cf", "-o", "flex.c", "flex.l", cwd=folder)
    fetch.run(binary, "generate", "flex.l", "--to=c", "--prefix=lex_", "-o", "lex.c", cwd=folder)
    fetch.run("re2c", "-b", "-o", "re2c.c", "re2c.re", cwd=folder)
    scanners = ["scanner.c", "re2c.c", "flex.c", "lex.c"]
    fetch.run("cc", "-O2", "-I.", "-o", "race", HERE / "generate/race.c", *scanners, cwd=folder)


def speeds(file: Path, *program: str | Path) -> list[float]:
    """MB/s for each of the scanners that a program races."""
    return [file.stat().st_size / 1e6 / float(seconds) for seconds in fetch.run(*program, file).split()]


def run(binary: Path, inputs: Path) -> None:
    install = ["npm", "install", "--silent", "--ignore-scripts", "--prefix"]
    peers = fetch.cached("-".join(JS_PEERS), lambda folder: fetch.run(*install, folder, *JS_PEERS))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for language in ["c", "json"]:
            build(binary, language, folder / language)
        print("| Input | C, MB/s | re2c -b | flex -Cf | × re2c | × flex | Lex file, MB/s | × flex |\n|" + "---|" * 8)
        for file, language in INPUTS.items():
            ours, re2c, flex, lex = speeds(inputs / file, folder / language / "race")
            row = f"| {file} | {ours:.0f} | {re2c:.0f} | {flex:.0f} | **{ours / re2c:.2f}** | **{ours / flex:.2f}** |"
            print(f"{row} {lex:.0f} | **{lex / flex:.2f}** |")
        print("\n| Input | JavaScript, MB/s | moo | Chevrotain | × the faster |\n|---|---|---|---|---|", flush=True)
        for file, language in INPUTS.items():
            race = [HERE / "generate/race.mjs", folder / language / "scanner.mjs", peers]
            ours, moo, chevrotain = speeds(inputs / file, "node", *race, language)
            print(f"| {file} | {ours:.0f} | {moo:.0f} | {chevrotain:.0f} | **{ours / max(moo, chevrotain):.2f}** |")
