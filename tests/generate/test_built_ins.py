"""The generated C and JavaScript of every built-in language give the engine's rows on its corpus sample."""

import importlib
import json
import os
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import ROOT, compile_c, lexlight, run

# So much of each sample is scanned, unless LEXLIGHT_ROUNDS multiplies it.
BYTES = 60_000 * int(os.environ.get("LEXLIGHT_ROUNDS", "1"))
# Without that variable, only these are tried. Between them they use most forms.
QUICK = ["html", "python", "shell", "yaml"]


def sample_of(language: str) -> bytes:
    """The starts of the files of the language's corpus sample and of its own tests, which hold errors, joined."""
    files = sorted(path for path in (ROOT / "grammars/tests" / language).rglob("*") if path.is_file())
    if (ROOT / f"tests/agreement/languages/{language}.py").exists():
        module = importlib.import_module(f"languages.{language}")
        files = (module.corpus(True) if hasattr(module, "corpus") else []) + files
    texts = [file.read_text("utf-8", "replace") for file in files]
    # A file that is cut short leaves a string or a comment open, so whole ones come first.
    whole, size = [], 0
    for text in texts:
        if size + len(text) <= BYTES or text in texts[-3:]:
            whole.append(text)
            size += len(text)
    return "\n".join(whole).encode()


def differences(language: str) -> list[str]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sample = folder / "sample"
        sample.write_bytes(sample_of(language))
        engine = lexlight("tokens", "--all", "--format", "jsonl", "--lang", language, sample)
        rows = [json.loads(line) for line in engine.stdout.split("\n")[:-1]]
        expected = "".join(f"{row['start']} {row['end']} {row['rule']}\n" for row in rows)
        lexlight("generate", language, "--to", "c", "--main", "-o", folder / "scanner.c", check=True)
        lexlight("generate", language, "--to", "js", "--main", "-o", folder / "scanner.mjs", check=True)
        found = [] if len(rows) > 100 else ["the sample is too small"]
        c, js = run(compile_c(folder, "scanner.c"), sample), run("node", folder / "scanner.mjs", sample)
        for target, result in [("C", c), ("JavaScript", js)]:
            if result.stdout != expected:
                pairs = zip(result.stdout.splitlines(), expected.splitlines(), strict=False)
                found.append(f"{language} in {target}: {next((it for it in pairs if it[0] != it[1]), result.stderr)}")
        # The commands put one slip in place of many errors, so scanner-core's tests compare errors with the engine's.
        if (c.stderr, c.returncode) != (js.stderr, js.returncode) or c.returncode not in [engine.returncode, 1]:
            found.append(f"{language}: the errors differ")
        return found


class BuiltIns(unittest.TestCase):
    def test_the_built_ins_scan_alike(self) -> None:
        languages = [path.stem for path in sorted((ROOT / "grammars").glob("*.lexl"))]
        self.assertGreater(len(languages), 10)
        if "LEXLIGHT_ROUNDS" not in os.environ:
            languages = QUICK
        with ThreadPoolExecutor(2) as pool:
            self.assertEqual([it for found in pool.map(differences, languages) for it in found], [])
