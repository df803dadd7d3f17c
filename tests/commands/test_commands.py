"""`tokens`, `check`, `highlight` and `languages`, through the real binary."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BINARY = str(Path(os.environ.get("LEXLIGHT", ROOT / "target/release/lexlight")).resolve())
# The binary is one for Windows, under Wine: see tests/platforms.
WINDOWS = os.environ.get("LEXLIGHT_SYSTEM") == "windows"
SLASH = "\\" if WINDOWS else "/"
GRAMMAR = '%files *.toy\n%%\n[ \\t\\n]+ skip\n[a-zé]+ variable as NAME\n[0-9]+ number value int\n"!" error "no"\n'


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.environment = {"XDG_CONFIG_HOME": f"{'Z:' if WINDOWS else ''}{self.folder}/config"}
        self.save(".lexlight/toy.lexl", GRAMMAR)

    def save(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def run_with(self, status, *arguments, stdin=""):
        done = subprocess.run(
            [BINARY, *arguments],
            cwd=self.folder,
            env=self.environment,
            input=stdin.encode(),
            capture_output=True,
            check=False,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout.decode(), done.stderr.decode()

    def rows(self, status, *arguments, stdin=""):
        output, _ = self.run_with(status, *arguments, "--format", "jsonl", stdin=stdin)
        return [json.loads(line) for line in output.split("\n") if line]


class Tokens(CommandTest):
    def test_rows_have_the_fixed_fields_and_tile_the_input(self):
        rows = self.rows(1, "tokens", "--all", self.save("a.toy", "\ufeffé\r\n 12??é"))
        fields = ["start", "end", "line", "column", "kind", "text", "rule"]
        expected = [
            [0, 3, 1, 1, "skip", "\ufeff", 0],
            [3, 5, 1, 1, "variable", "é", 4],
            [5, 8, 1, 2, "skip", "\r\n ", 3],
            [8, 10, 2, 2, "number", "12", 5],
            [10, 12, 2, 4, "error", "??", 0],
            [12, 14, 2, 6, "variable", "é", 4],
        ]
        self.assertEqual([[row[field] for field in fields] for row in rows], expected)
        self.assertEqual((rows[5]["name"], rows[5]["symbol"], rows[3]["value"]), ("NAME", 0, 12))

    def test_a_large_value_is_never_rounded(self):
        exact, huge = self.rows(0, "tokens", "--lang", "toy", "-", stdin=f"{2**53 + 1} {2**200}")
        self.assertEqual((exact["value"], huge["value_type"]), (str(2**53 + 1), "too-large"))
        self.assertNotIn("value", huge)

    def test_a_reader_that_leaves_early_is_no_failure(self):
        for command in ["tokens", "highlight", "check"]:
            arguments = [BINARY, command, self.save("a.toy", "word\n" * 200_000 + "!" * 2_000), "--format"]
            arguments.append("html" if command == "highlight" else "jsonl")
            pipe = subprocess.PIPE
            with subprocess.Popen(arguments, cwd=self.folder, stdout=pipe, stderr=pipe) as process:
                process.stdout.close()
                self.assertEqual(process.stderr.read(), b"")


class FilesAsPeopleSaveThem(CommandTest):
    TEXT = "é one\n\t22 !\n"

    def places(self, *arguments):
        return [(row["line"], row["column"], row["text"]) for row in self.rows(1, "tokens", *arguments)]

    def variants(self, text):
        yield from (text.encode(encoding) for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
        yield from (text.replace("\n", end).encode() for end in ["\r\n", "\r", " \t\n"])
        yield text.rstrip("\n").encode()

    def test_source_files(self):
        clean = self.places(self.save("clean.toy", self.TEXT))
        for content in self.variants(self.TEXT):
            self.assertEqual(self.places(self.save("a [é] b.TOY", content)), clean, content)

    def test_grammars(self):
        clean = self.places(self.save("a.toy", self.TEXT))
        for content in self.variants(GRAMMAR):
            self.assertEqual(self.places("a.toy", "--grammar", self.save("OTHER.LEXL", content)), clean, content)

    def test_a_guess_is_said_once_and_can_be_overruled(self):
        name = self.save("a.toy", b"a " * 100_000 + b"\xe9\n")
        output, errors = self.run_with(0, "tokens", name)
        self.assertEqual((output.count("\n"), errors.count("Windows-1252"), "--encoding" in errors), (100_001, 1, True))
        self.assertEqual(self.run_with(0, "check", name, "--encoding", "latin1"), ("", ""))
        self.assertIn("CYRILLIC", self.run_with(1, "check", name, "--encoding", "cp1251")[0])

    def test_characters_that_straddle_blocks_are_whole(self):
        for padding in ["", " "]:
            self.assertEqual(self.run_with(0, "check", self.save("a.toy", padding + "é" * 200_000)), ("", ""))

    def test_empty_files_and_nul_bytes(self):
        self.assertEqual(self.run_with(0, "tokens", self.save("a.toy", "")), ("", ""))
        self.assertIn("U+0000", self.run_with(1, "check", self.save("b.toy", "ab\0cd"))[0])


class Check(CommandTest):
    def test_an_error_shows_its_line_with_a_caret(self):
        output, _ = self.run_with(1, "check", self.save("a.toy", "one\né !\n"))
        self.assertEqual(output, "a.toy:2:3: error: no [invalid-token]\n  |\n2 | é !\n  |   ^\n")
        place = {"path": "a.toy", "line": 2, "column": 3, "end_line": 2, "end_column": 4}
        expected = {**place, "severity": "error", "code": "invalid-token", "message": "no"}
        self.assertEqual(self.rows(1, "check", "a.toy"), [expected])

    def test_an_opener_is_found_long_after_its_text_has_gone_by(self):
        [row] = self.rows(1, "check", "--lang", "c", "-", stdin="x;\n" * 99_999 + "é /*" + "y\n" * 300_000)
        self.assertEqual((row["path"], row["line"], row["column"]), ("<stdin>", 100_000, 3))

    def test_a_tree_is_walked_in_order_past_what_is_not_source(self):
        for name in ["z.toy", "b/a.toy", "a.toy", "built/x.toy", "unknown.txt"]:
            self.save(name, "!")
        self.save("binary.toy", b"!\0\x01\x02")
        self.save("lisp.l", "(de square (X) (* X X))\n")
        self.save(".gitignore", "built/\n")
        # Wine would show these as a plain folder and plain files.
        if not WINDOWS:
            (self.folder / "b/loop").symlink_to(self.folder)
            (self.folder / "gone.toy").symlink_to("nowhere")
            os.mkfifo(self.folder / "pipe.toy")
        self.assertEqual([row["path"] for row in self.rows(1, "check", ".")], ["a.toy", f"b{SLASH}a.toy", "z.toy"])

    def test_a_file_that_cannot_be_read_does_not_stop_the_others(self):
        self.save("tree/a.toy", b"\xff\xfe\0\0")
        output, errors = self.run_with(2, "check", "missing.toy", "tree", self.save("b.toy", "!"))
        self.assertIn("cannot read missing.toy: " + ("File not found" if WINDOWS else "No such file"), errors)
        self.assertIn(f"tree{SLASH}a.toy: it is in UTF-32", errors.split("\n", 1)[1])
        self.assertIn("b.toy:1:1", output)

    def test_what_is_shown_is_capped_and_the_rest_counted(self):
        output, errors = self.run_with(1, "check", self.save("a.toy", "!" * 5_000))
        self.assertEqual((output.count("error:"), "4900 more problems" in errors), (100, True))
        self.assertEqual(len(self.rows(1, "check", "a.toy", "--max-errors", "0")), 5_000)

    def test_settings_files_named_json_may_have_comments(self):
        for name, status in [("tsconfig.json", 0), ("tsdoc-metadata.json", 0), ("data.json", 1)]:
            self.save(name, "// note\n{}\n")
            self.assertEqual(len(self.rows(status, "check", name)), status, name)

    def test_a_warning_alone_is_clean(self):
        [row] = self.rows(0, "check", self.save("a.c", "/* \u202e */"))
        self.assertEqual((row["severity"], row["code"]), ("warning", "bidi-control"))


class Failures(CommandTest):
    def test_the_message_names_the_cause(self):
        self.save("a.toy", "a")
        self.save("cycle.lexl", '%import "other.lexl"\n')
        self.save("other.lexl", '%import "cycle.lexl"\n')
        self.save("huge.l", " " * (5 << 20))
        cases = [
            ([self.save("a.txt", "")], "no language is known for a.txt"),
            (["a.toy", "--lang", "pyton"], "did you mean `python`?"),
            ([".lexlight", "--lang", "c"], "it is a folder"),
            (["a.toy", "--grammar", "none.lexl"], "cannot read none.lexl"),
            (["a.toy", "--grammar", self.save("bad.lexl", "%%\na (b\n")], "bad.lexl:2:3: error"),
            (["a.toy", "--grammar", "cycle.lexl"], "this import is a cycle"),
            (["a.toy", "--grammar", self.save("3.lexl", '%import "huge.l"')], "at most 4 MB"),
        ]
        for arguments, cause in cases:
            self.assertIn(cause, self.run_with(2, "tokens", *arguments)[1])

    @unittest.skipIf(WINDOWS, "its folders hold no devices or pipes")
    def test_a_device_or_pipe_is_not_imported(self):
        os.mkfifo(self.folder / "pipe.l")
        for name in ["/dev/zero", "pipe.l"]:
            arguments = [self.save("a.toy", "a"), "--grammar", self.save("g.lexl", f'%import "{name}"')]
            self.assertIn("not a regular file", self.run_with(2, "tokens", *arguments)[1])


class Display(CommandTest):
    def test_text_stays_text(self):
        self.save("g.lexl", '%%\n"<" error "<i>\\x1b[2J"\n.|\\n string\n')
        # A name on Windows can hold no `<` and no escape.
        name = self.save("\x9b.x" if WINDOWS else "<b>\x1b.x", "\x1b]0;title\x07<script>\x9b")
        for arguments in [["highlight", "--color", "never"], ["tokens"], ["check"], ["highlight", "--format", "html"]]:
            output, errors = self.run_with(1, *arguments, name, "--grammar", "g.lexl")
            self.assertNotRegex(output + errors, "[\x1b\x07\x9b]")
        self.assertNotRegex(output, "<script|<b>|<i>")

    def test_highlight_colours_unless_told_not_to(self):
        self.assertEqual(self.run_with(0, "highlight", self.save("a.toy", "a 1\n"))[0], "a \x1b[33m1\x1b[0m\n")
        self.environment["NO_COLOR"] = "1"
        self.assertEqual(self.run_with(0, "highlight", "a.toy")[0], "a 1\n")

    def test_a_fragment_has_only_classes_that_the_style_sheet_colours_both_ways(self):
        fragment, _ = self.run_with(1, "highlight", "--format", "html", "--fragment", self.save("a.toy", "\na 1<\n"))
        self.assertRegex(
            fragment,
            '^<pre class="lexlight"><code>\na <span class="ll-constant">1</span>'
            '<span class="ll-error ll-squiggle" title="[^"<]+">&lt;</span>\n</code></pre>\n$',
        )
        sheet, _ = self.run_with(0, "highlight", "--style-sheet")
        self.assertRegex(sheet, r"\.lexlight \.ll-constant \{ color: light-dark\(#\w+, #\w+\); \}")
        self.assertEqual([line for line in sheet.splitlines() if not line.startswith((".lexlight ", "pre.lexl"))], [])

    def test_highlight_colours_kinds_of_ones_own_by_scope_or_else_by_fallback(self):
        kinds = "%kind title = keyword markup.heading.1\n%kind odd = number markup.headingless\n"
        self.save("g.lexl", kinds + "%%\n[A-Z] title\n[a-z] odd\n")
        arguments = ["highlight", "--grammar", "g.lexl", self.save("a.txt", "Ab")]
        self.assertEqual(self.run_with(0, *arguments)[0], "\x1b[1m\x1b[94mA\x1b[0m\x1b[33mb\x1b[0m")
        page = self.run_with(0, *arguments, "--format", "html")[0]
        self.assertIn('<span class="heading">A</span><span class="constant">b</span>', page)

    def test_a_text_can_name_the_projects_languages(self):
        self.save(".lexlight/guest.lexl", "%%\n[a-z]+ keyword\n")
        self.save("g.lexl", "%%\n(?<language>[a-z]+): skip push rest\n<rest>(?else) string embed @language\n")
        rows = self.rows(0, "tokens", "--grammar", "g.lexl", self.save("a.txt", "guest:word"))
        self.assertEqual([row["kind"] for row in rows], ["keyword"])

    @unittest.skipIf("LEXLIGHT_SYSTEM" in os.environ, "the limit would be the emulator's")
    def test_no_grammar_is_compiled_on_a_stack_of_the_systems_choosing(self):
        deep = "%%\n" + "(" * 90 + "a" + ")*b" * 90 + " keyword\n"
        files = [self.save(name, deep) for name in ["one.lexl", "two.lexl"]]
        for arguments in [files[:1], files]:
            command = ["sh", "-c", 'ulimit -s 96 && exec "$@"', "sh", BINARY, "check", *arguments]
            environment = {**self.environment, "RUST_MIN_STACK": "32768"}
            done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, check=False)
            self.assertEqual(done.returncode, 0, done.stderr)

    def test_languages_says_where_each_comes_from(self):
        self.save("config/lexlight/mine.lexl", GRAMMAR)
        origins = {row["name"]: row["origin"] for row in self.rows(0, "languages")}
        built_in = [
            "c",
            "cpp",
            "rust",
            "python",
            "javascript",
            "typescript",
            "tsx",
            "css",
            "html",
            "markdown",
            "yaml",
            "go",
            "java",
            "json",
            "jsonc",
            "toml",
            "sql",
            "lua",
            "shell",
            "lexl",
            "flex",
            "antlr",
        ]
        self.assertEqual(origins, {"toy": "project", "mine": "user", **dict.fromkeys(built_in, "built-in")})
        self.assertEqual(self.run_with(0, "languages", "--source", "toy")[0], GRAMMAR)

    def test_version_help_and_completions(self):
        self.assertRegex(self.run_with(0, "--version")[0], r"^lexlight \d+\.\d+\.\d+")
        self.assertIn("Examples:", self.run_with(0, "--help")[0])
        self.assertIn("highlight", self.run_with(0, "completions", "bash")[0])
