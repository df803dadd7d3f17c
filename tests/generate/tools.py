"""Running lexlight and the compilers."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LEXLIGHT = Path(os.environ.get("LEXLIGHT", ROOT / "target/release/lexlight")).resolve()
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"]

Result = subprocess.CompletedProcess[str]


def run(*command: str | Path, cwd: Path | None = None, stdin: str = "", check: bool = False) -> Result:
    result = subprocess.run(
        command, cwd=cwd, input=stdin, capture_output=True, encoding="utf-8", errors="replace", timeout=900, check=False
    )
    if check and result.returncode != 0:
        raise AssertionError(f"{command} ended with {result.returncode}:\n{result.stdout}{result.stderr}")
    return result


def lexlight(*arguments: str | Path, cwd: Path | None = None, stdin: str = "", check: bool = False) -> Result:
    return run(LEXLIGHT, *arguments, cwd=cwd, stdin=stdin, check=check)


def compile_c(folder: Path, *arguments: str) -> Path:
    """Builds a program in `folder` as strict C99, and gives its path."""
    run("gcc", "-std=c99", *STRICT, *arguments, "-o", "program", cwd=folder, check=True)
    return folder / "program"
