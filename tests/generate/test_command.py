"""The command, and what its output must be whatever the grammar: clean, harmless, repeatable and linear."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

from tools import ROOT, STRICT, compile_c, lexlight, run

HERE = Path(__file__).resolve().parent
HOSTILE = r"*/ \" \\ ??/ </script> <!-- `${x}` $& %n lx_open LX_QUEUE \u{2028} \n é"
# Each is quadratic in the textbook's scanner on a long run of `a`.
LOOKING_AHEAD = """%%
a*b              string
a/a*c            number
(a|xx)/[ax]*y    keyword
a+               type when @length < 2
a                variable
[cy]             skip
"""


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def generate(self, *arguments: str | Path) -> str:
        """Gives the warnings."""
        return lexlight("generate", *arguments, cwd=self.folder, check=True).stderr


class Command(InFolder):
    def test_what_cannot_be_done_is_said_and_nothing_is_lost(self) -> None:
        self.write("good.lexl", "%%\na variable\n")
        self.write("bad.lexl", "%%\n{nothing} variable\n")
        self.write("out", "mine")
        cases = {
            "bad.lexl --to c -o out": "bad.lexl:2:2: error",
            "missing.lexl --to c -o out": "cannot read missing.lexl",
            "pyhton --to js -o out": "did you mean `python`?",
            "good.lexl --to js --header h -o out": "--header goes only with `--to c`",
            "good.lexl --to rust --main -o out": "--main goes only with",
            "good.lexl --to c --prefix 1x -o out": "it must be a letter",
            "good.lexl --to c --bison out -o x.c": "out:1:1: error: this is no bison file",
            "good.lexl --to c -o good.lexl": "would be overwritten",
            "good.lexl --to c -o out/x.c": "cannot write out/x.c",
        }
        for arguments, message in cases.items():
            result = lexlight("generate", *arguments.split(), cwd=self.folder)
            self.assertEqual(result.returncode, 2, arguments)
            self.assertIn(message, result.stderr)
        self.assertEqual((self.folder / "out").read_text(), "mine")

    def test_the_output_is_the_same_on_every_run_and_in_every_folder(self) -> None:
        self.write("base.lexl", '%import json as data\n%%\n""/a skip\n(?else) skip embed data\n')
        grammar = self.write("top.lexl", '%import "base.lexl"\n%%\nb variable\n')
        for target in ["c", "js", "rust"]:
            here = lexlight("generate", "top.lexl", "--to", target, cwd=self.folder, check=True).stdout
            self.assertEqual(lexlight("generate", grammar, "--to", target, check=True).stdout, here)

    def test_text_from_a_grammar_stays_text(self) -> None:
        grammar = f'%%\na error "{HOSTILE}" fix "{HOSTILE}"\nb operator as \'"\'\nc operator as \'*\'\nd type as EOF\n'
        name = self.write("a*\n??.lexl", grammar)
        text = self.write("text", "abcd")
        finding = json.loads(lexlight("check", "--format", "jsonl", "--grammar", name, text).stdout.split("\n")[0])
        self.generate(name, "--to", "c", "--main", "-o", "s.c")
        self.generate(name, "--to", "js", "--main", "-o", "s.mjs")
        self.assertNotRegex((self.folder / "s.mjs").read_text(), "</script|<!--")
        for program in [[compile_c(self.folder, "s.c")], ["node", self.folder / "s.mjs"]]:
            self.assertEqual(run(*program, text).stderr, f"{text}:1:1: error: {finding['message']}\n")

    def test_a_parser_s_tokens_are_listed(self) -> None:
        grammar = ROOT / "examples/calculator/.lexlight/calc.lexl"
        result = lexlight("tokens", "--parser", "--format", "jsonl", "--grammar", grammar, "-", stdin='"a\\tb" # c\n')
        rows = [json.loads(line) for line in result.stdout.splitlines()]
        expected = [("STRING", 0, 6, "a\tb"), ("NEWLINE", 10, 11, None), ("END_OF_INPUT", 11, 11, None)]
        self.assertEqual([(row["name"], row["start"], row["end"], row.get("value")) for row in rows], expected)

    def test_work_grows_with_the_text_and_no_faster(self) -> None:
        self.write("ahead.lexl", LOOKING_AHEAD)
        self.generate("ahead.lexl", "--to", "c", "--main", "-o", "s.c")
        self.generate("ahead.lexl", "--to", "js", "-o", "s.mjs")
        run("gcc", "-c", "-fsanitize-coverage=trace-pc", "s.c", cwd=self.folder, check=True)
        counter = compile_c(self.folder, "s.o", str(HERE / "count_blocks.c"))
        for program in [[counter], ["node", HERE / "count_blocks.mjs", self.folder / "s.mjs"]]:
            for ending in ["", "c", "y"]:
                texts = [self.write(f"text{length}", "a" * length + ending) for length in [1_500, 6_000]]
                short, long = (int(run(*program, text, check=True).stderr) for text in texts)
                self.assertLess(short * 2, long)
                self.assertLess(long, short * 5, f"{program} on a…a{ending}")


class C(InFolder):
    def test_two_scanners_link_into_a_program_in_c_plus_plus(self) -> None:
        self.write("words.lexl", "%%\n[a-z]+ variable as WORD\n\\+ operator as '+'\n")
        self.generate("words.lexl", "--to", "c", "-o", "words.c", "--header", "words.h")
        self.generate("json", "--to", "c", "--prefix", "data", "--header", "data.h", "-o", "data.cc")
        self.write(
            "main.cc",
            """#include "data.h"
            #include "words.h"
            int main() {
              words_scanner *one = words_open_memory("a+a", 3), *two = words_open_memory("b", 1);
              data_scanner *data = data_open_memory("\\"\\xff\\0", 3);
              words_symbol *a = words_symbol_of(one, words_next(one));
              return !(words_next(two)->name == WORDS_TOKEN_WORD && words_next(one)->name == '+' &&
                       words_symbol_of(one, words_next(one)) == a && data_next(data)->error);
            }""",
        )
        run("gcc", "-c", "-O1", "-std=c99", *STRICT, "words.c", cwd=self.folder, check=True)
        run("g++", "-std=c++11", *STRICT, "main.cc", "data.cc", "words.o", cwd=self.folder, check=True)
        run(self.folder / "a.out", check=True)

    def test_yylex_fills_in_a_union_and_answers_each_line_as_it_comes(self) -> None:
        rules = "[0-9]+ number as NUMBER value int\n[a-z]+ variable as WORD\n[A-Z]+ type as WROD\n[+\\n] operator\n"
        self.write("sums.lexl", f"%%\n{rules}")
        self.write(
            "sums.y",
            r"""%{
            #include <stdio.h>
            int sum_lex(void);
            void sum_error(const char *message) { puts(message); }
            %}
            %define api.prefix {sum_}
            %define api.token.prefix {T_}
            %union { short number; /* not char *x; */ char *text; }
            %token <number> NUMBER
            %token <text> WORD "word"
            %%
            lines: %empty | lines line '\n' { fflush(stdout); };
            line: NUMBER '+' WORD { printf("%d %s %d:%d-%d\n", $1, $3, @3.first_line, @3.first_column, @3.last_column); }
              | error { puts("error"); yyerrok; yyclearin; };
            %%
            int main(void) { return sum_parse(); }""",
        )
        warnings = self.generate("sums.lexl", "--to", "c", "--bison", "sums.y", "-o", "s.c")
        self.assertRegex(warnings, "sums.lexl:4:1: warning: sums.y declares no token `WROD`.*did you mean `WORD`")
        run("bison", "-d", "sums.y", cwd=self.folder, check=True)
        run("gcc", "-c", "sums.tab.c", cwd=self.folder, check=True)
        program = compile_c(self.folder, "s.c", "sums.tab.o")
        pipe = subprocess.PIPE
        with subprocess.Popen(["timeout", "120", program], stdin=pipe, stdout=pipe, stderr=pipe, text=True) as parser:
            assert parser.stdin and parser.stdout
            for line, answer in [("12+ab", "12 ab 1:4-6"), ("32768", "error"), ("32767+c", "32767 c 3:7-8")]:
                print(line, file=parser.stdin, flush=True)
                self.assertEqual(parser.stdout.readline(), f"{answer}\n")
            self.assertEqual(parser.communicate(), ("", "2:1: error: this constant is too large\n"))
