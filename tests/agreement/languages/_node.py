"""Runs the references that Node hosts."""

from collections.abc import Iterator
from pathlib import Path

import fetch
from harness import Span, spans_from


def spans(script: str, package: str, version: str, files: list[Path], *arguments: str) -> Iterator[list[Span] | None]:
    """Runs a script of `references/`, which finds `package` and its dependencies installed."""
    install = ["npm", "install", "--silent", "--ignore-scripts", "--prefix"]
    folder = fetch.cached(
        f"node-{package.replace('/', '+')}-{version}",
        lambda folder: fetch.run(*install, folder, f"{package}@{version}"),
    )
    return spans_from(["node", fetch.REFERENCES / script, folder, *arguments], files)


def packages(versions: dict[str, str]) -> list[Path]:
    """The files of some npm packages."""
    return [fetch.npm(name, version) for name, version in versions.items()]


def files_of(versions: dict[str, str], each: int, *globs: str) -> list[Path]:
    """At most `each` matching files of each package."""
    return [path for root in packages(versions) for path in fetch.spread(fetch.find([root], *globs), each)]
