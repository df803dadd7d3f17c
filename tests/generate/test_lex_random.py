"""A Lex scanner does what flex's does, on random files. LEXLIGHT_ROUNDS multiplies their number."""

import os
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from lex_files import LexFile
from tools import STRICT, lexlight, run

HERE = Path(__file__).resolve().parent
FILES = 8 * int(os.environ.get("LEXLIGHT_ROUNDS", "1"))
FIRST_SEED = int(os.environ.get("LEXLIGHT_SEED", "0"))
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


def trace(program: Path) -> list[bytes]:
    done = subprocess.run([program], capture_output=True, timeout=300, check=False)
    return [*done.stdout.split(b"\n"), b"status %d" % done.returncode, done.stderr]


def difference(seed: int) -> str | None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        text = LexFile(seed).spec()
        (folder / "random.l").write_text(text)
        run("flex", "-o", "theirs.c", "random.l", cwd=folder, check=True)
        run("gcc", "-w", "-I", HERE, "theirs.c", "-o", "theirs", cwd=folder, check=True)
        lexlight("generate", "random.l", "--to", "c", "-o", "ours.c", cwd=folder, check=True)
        compiler = ["g++", "-x", "c++"] if seed % 7 in (2, 4, 5) else ["gcc", "-std=c99"]
        run(*compiler, *STRICT, *SANITIZERS, "-I", HERE, "ours.c", "-o", "ours", cwd=folder, check=True)
        ours, theirs = trace(folder / "ours"), trace(folder / "theirs")
    if ours == theirs:
        return None if ours[-2] == b"status 0" and len(ours) > 1000 else f"seed {seed} ends early: {ours[-3:]}"
    at = next(at for at, pair in enumerate(zip(ours, theirs, strict=False)) if pair[0] != pair[1])
    shown = [b"\n".join(lines[max(0, at - 6) : at + 2] + lines[-2:]).decode("latin-1") for lines in (ours, theirs)]
    return f"seed {seed}:\n{text}\nours, line {at}:\n{shown[0]}\nflex's:\n{shown[1]}"


class LexBesideFlex(unittest.TestCase):
    def test_random_files_run_alike(self) -> None:
        with ThreadPoolExecutor(2) as pool:
            found = [it for it in pool.map(difference, range(FIRST_SEED, FIRST_SEED + FILES)) if it]
        self.assertFalse(bool(found), "\n\n".join(found))
