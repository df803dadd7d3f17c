"""Running the binary."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
LEXLIGHT = Path(os.environ.get("LEXLIGHT") or HERE.parents[1] / "target/release/lexlight").resolve()


def lexlight(command: str, *arguments: str | Path) -> list[dict[str, Any]]:
    """The rows that a command prints. It may find errors, but must be able to do its job."""
    line = [LEXLIGHT, command, "--format", "jsonl", *arguments]
    done = subprocess.run(line, capture_output=True, timeout=300, check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError((done.stderr + done.stdout).decode(errors="replace"))
    return [json.loads(row) for row in done.stdout.splitlines()]


def unread_rules(grammar: Path) -> list[str]:
    """The warnings about actions that were not understood."""
    rows = lexlight("check", grammar)
    return [f"line {row['line']}: {row['message']}" for row in rows if row["code"] == "unread-action"]
