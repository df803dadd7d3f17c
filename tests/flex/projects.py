"""Real flex files and their samples, from Debian's source packages. Not for CI: some packages come and go."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

import fetch
from tools import lexlight, unread_rules


@dataclass(frozen=True)
class Project:
    package: str
    scanner: str
    samples: str
    kinds: dict[str, str]
    """By kind, a pattern for a token of that kind, which some sample must hold."""
    invalid: str = "$^"
    """A pattern for the paths of samples that are not meant for this scanner, or are meant to fail."""


PROJECTS = [
    Project("augeas", "src/lexer.l", "lenses/**/*.aug", {"keyword": "let", "regexp": "/.*/", "comment": r"\(\*"}),
    Project("bc", "bc/scan.l", "**/*.b", {"keyword": "define", "number": "10", "comment": r"/\*"}),
    Project("bird2", "conf/cf-lex.l", "doc/*.conf.example*", {"string": '"', "number": "10", "comment": "#"}),
    Project("bison", "src/scan-gram.l", "examples/**/*.y", {"keyword": "%token", "variable": "exp", "comment": r"/\*"}),
    Project("boxes", "src/lexer.l", "boxes-config", {"keyword": "BOX", "string": '"[^"]*"', "comment": "#.*"}),
    Project("bpftrace", "src/lexer.l", "tools/*.bt", {"keyword": "if", "variable": "@start", "escape": r"\\n"}),
    Project("cflow", "src/c.l", "src/*.c", {"keyword": "static", "variable": "main", "comment": r"/\*"}),
    Project(
        "cmake",
        "Source/LexerParser/cmListFileLexer.in.l",
        "Modules/*.cmake",
        {"variable": "endif", "string": '"', "comment": "#"},
    ),
    Project("cproto", "lex.l", "*.c", {"keyword": "return", "variable": "main", "comment": r"/\*"}),
    Project("flex", "src/scan.l", "tests/*.l", {"keyword": "%option", "variable": "DIGIT", "comment": r"/\*"}),
    Project("graphviz", "lib/cgraph/scan.l", "graphs/**/*.gv", {"keyword": "digraph", "operator": "->", "string": '"'}),
    Project("jq", "src/lexer.l", "**/*.jq", {"keyword": "def", "string": "array", "comment": "#.*"}),
    Project(
        "kbd",
        "src/libkeymap/analyze.l",
        "data/keymaps/**/*.map",
        {"keyword": "keycode", "number": "12", "comment": "#.*"},
    ),
    Project("libconfig", "lib/scanner.l", "**/*.cfg", {"variable": "title", "number": r"29\.99", "string": '"'}),
    Project(
        "minizinc",
        "lib/lexer.lxx",
        "share/minizinc/std/*.mzn",
        {"keyword": "predicate", "operator": r"/\\", "comment": "%.*"},
    ),
    Project("nix", "src/libexpr/lexer.l", "**/*.nix", {"keyword": "let", "string": "''", "number": "1"}, "-fail-"),
    Project("openscad", "src/lexer.l", "examples/**/*.scad", {"keyword": "module", "number": "10", "string": '"'}),
    Project(
        "postgresql-15",
        "src/backend/utils/misc/guc-file.l",
        "contrib/**/*.control",
        {"variable": "comment", "string": "'.*'", "comment": "#.*"},
    ),
    Project("sphinxbase", "src/libsphinxbase/lm/_jsgf_scanner.l", "test/**/*.gram", {"keyword": "public"}),
    Project(
        "sudo",
        "plugins/sudoers/toke.l",
        "plugins/sudoers/regress/sudoers/*.in",
        {"keyword": "Defaults", "variable": "root", "comment": "#.*\n?"},
    ),
    Project(
        "thrift",
        "compiler/cpp/src/thrift/thriftl.ll",
        "**/*.thrift",
        {"keyword": "struct", "string": '"', "comment": r"/\*\*"},
    ),
    Project("unbound", "util/configlexer.lex", "testdata/**/*.conf", {"keyword": "server:", "comment": "#.*"}),
    Project("yosys", "frontends/rtlil/rtlil_lexer.l", "tests/**/*.il", {"keyword": "wire", "number": "1"}),
]


def apt_options() -> list[str]:
    """Options under which apt knows the source packages of the main suite, and nothing else."""

    def options(folder: Path) -> list[str]:
        paths = {"Etc::SourceList": "sources.list", "Etc::SourceParts": "parts", "State::Lists": "lists"}
        settings = [f"Dir::{name}={folder / path}" for name, path in paths.items()]
        return ["-qq", *(f"-o{it}" for it in [*settings, "Dir::Cache::pkgcache=", "Dir::Cache::srcpkgcache="])]

    def fill(folder: Path) -> None:
        form = "$(REPO_URI) $(RELEASE)"
        known = fetch.run("apt-get", "indextargets", "--format", form, "Label: Debian", "Component: main")
        main_suite = min(known.decode().splitlines(), key=len)
        (folder / "sources.list").write_text(f"deb-src {main_suite} main\n")
        (folder / "parts").mkdir()
        (folder / "lists/partial").mkdir(parents=True)
        fetch.run("apt-get", *options(folder), "update")

    return options(fetch.cached("apt-sources", fill))


def source(package: str) -> Path:
    options = apt_options()

    def fill(folder: Path) -> None:
        fetch.run("apt-get", *options, "source", "--download-only", package, cwd=folder)
        (archive,) = (path for path in folder.glob("*.orig.tar.*") if path.suffix != ".asc")
        fetch.run("tar", "--extract", "--strip-components=1", "--file", archive, cwd=folder)
        archive.unlink()

    return fetch.cached(f"source-{package}", fill)


def try_out(project: Project) -> bool:
    """Prints the project's row of the table, and says whether it works."""
    root = source(project.package)
    grammar = root / project.scanner
    samples = sorted(path for path in root.glob(project.samples) if not re.search(project.invalid, str(path)))
    errors = [row for row in lexlight("check", "--grammar", grammar, *samples) if row["severity"] == "error"]
    missing = dict(project.kinds)
    for sample in samples:
        for row in lexlight("tokens", "--grammar", grammar, sample) if missing else []:
            if re.fullmatch(missing.get(row["kind"], "$^"), row["text"]):
                del missing[row["kind"]]
    works = not errors and not missing
    with_errors = len({row["path"] for row in errors})
    cells = [project.package, len(samples), len(unread_rules(grammar)), with_errors, ", ".join(missing) or "none"]
    print("|", " | ".join(map(str, [*cells, "yes" if works else "no"])), "|", flush=True)
    for row in errors[:2]:
        print(f"{row['path']}:{row['line']}: {row['message']}", file=sys.stderr)
    return works


def main() -> int:
    chosen = [project for project in PROJECTS if project.package in sys.argv[1:]] or PROJECTS
    print("| Package | Samples | Causes not understood | Samples with a false error | Kinds missing | Works |")
    print("|---|--:|--:|--:|---|---|")
    working = sum(map(try_out, chosen))
    print(f"\n{working} of {len(chosen)} work with no override")
    return int(4 * working < 3 * len(chosen))
