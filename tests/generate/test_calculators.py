"""The calculators of examples/, built in a copy as their README says."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path

from tools import LEXLIGHT, ROOT, lexlight, run

CIRCLE = "area:\t19.63495406\nrim:\t15.70796325\n-4 and 0.5\n"
# A program, and how the message about it starts.
FAULTS = {
    'print 1\nprint "a\\qb"': "2:9: error: unknown escape `\\q`",
    'let é = 1\r\nprint é, "open\r\n': "2:10: error: this string is never closed",
    "print 2x": "1:7: error: a name cannot start with a digit",
    "print 1 \N{MINUS SIGN} 2": "1:9: error: unexpected character `\N{MINUS SIGN}` (U+2212",
    "print 1e999": "1:7: error: this constant is too large",
    "\n  print x": "2:9: error: this name has no value",
    "let 1": "1:5: error: ",
}


class Calculators(unittest.TestCase):
    def setUp(self) -> None:
        root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = root / "examples/calculator"
        shutil.copytree(ROOT / "examples/calculator", self.folder, ignore=shutil.ignore_patterns("target"))
        (root / "bin").mkdir()
        (root / "bin/lexlight").symlink_to(LEXLIGHT)
        self.env = ["env", f"PATH={root / 'bin'}:{os.environ['PATH']}"]

    def check(self, *program: str | Path) -> None:
        self.assertEqual(run(*program, self.folder / "circle.calc", check=True).stdout, CIRCLE)
        for text, message in FAULTS.items():
            result = run(*program, stdin=text)
            self.assertEqual((result.returncode, result.stderr[: len(message)]), (1, message), result.stderr)
            self.assertEqual(result.stderr.count("\n"), 1, result.stderr)

    def test_the_grammar_colours_its_files(self) -> None:
        lexlight("check", ".lexlight/calc.lexl", "circle.calc", cwd=self.folder, check=True)
        rows = lexlight("tokens", "circle.calc", cwd=self.folder, check=True).stdout
        self.assertRegex(rows, r'5:13 +escape +"\\\\t"')

    def test_bison(self) -> None:
        flags = "CFLAGS=-Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all"
        self.assertEqual(run(*self.env, "make", flags, cwd=self.folder / "bison", check=True).stderr, "")
        self.check(self.folder / "bison/calc")

    def test_javascript(self) -> None:
        run(*self.env, "npm", "run", "--silent", "generate", cwd=self.folder / "javascript", check=True)
        self.check("node", self.folder / "javascript/calc.mjs")

    def test_rust(self) -> None:
        manifest = self.folder / "rust/Cargo.toml"
        manifest.write_text(manifest.read_text().replace("../../../scanner-core", str(ROOT / "scanner-core")))
        shutil.copy(ROOT / "Cargo.lock", manifest.parent)
        target = ROOT / "target/calculator"
        build: list[str | Path] = ["cargo", "build", "--quiet", "--manifest-path", manifest, "--target-dir", target]
        self.assertNotIn("lexer.rs", run(*build, check=True).stderr)
        self.check(target / "debug/calc")

        grammar = self.folder / ".lexlight/calc.lexl"
        text = grammar.read_text()
        grammar.write_text(text.replace("as PRINT", "as SHOW"))
        self.assertRegex(run(*build).stderr, "no variant or associated item named `Print`")
        grammar.write_text(text.replace("{name}            variable", "{nmae}            variable"))
        failed = run(*build)
        self.assertNotEqual(failed.returncode, 0)
        self.assertIn("calc.lexl:17:2: error: ", failed.stderr)
