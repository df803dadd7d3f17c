"""A flex file keeps its actions: the command, and what random files cannot show."""

import os
import pty
import re
import select
import subprocess
import tempfile
import unittest
from pathlib import Path

from tools import STRICT, compile_c, lexlight, run


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def generate(self, text: str, *arguments: str, name: str = "scanner") -> subprocess.CompletedProcess[str]:
        (self.folder / f"{name}.l").write_bytes(text.encode())
        return lexlight("generate", f"{name}.l", "--to", "c", "-o", f"{name}.c", *arguments, cwd=self.folder)

    def build(self, text: str, *arguments: str) -> Path:
        done = self.generate(text)
        self.assertEqual(done.returncode, 0, done.stderr)
        return compile_c(self.folder, "scanner.c", *arguments)


class LexCommand(InFolder):
    def test_options_that_would_change_the_result_are_refused_by_name(self) -> None:
        for option in ["reentrant", "c++", "bison-bridge", "debug", "noyyalloc", 'yyclass="Lexer"']:
            done = self.generate(f"%option noyywrap {option}\n%%\na ;\n")
            self.assertEqual(done.returncode, 2)
            self.assertIn("scanner.l:1:18", done.stderr)
            self.assertIn(f"`%option {option.partition('=')[0]}` is not supported", done.stderr)
            self.assertFalse((self.folder / "scanner.c").exists())
        self.assertIn("did you mean `noyywrap`?", self.generate("%option noywrap\n%%\n").stderr)
        self.assertIn("a prefix is the start of a C name", self.generate('%option prefix="a*/b"\n%%\n').stderr)
        self.assertEqual(self.generate("%option noreentrant nodebug full 8bit nounput\n%%\n").stderr, "")

    def test_warnings_are_about_the_scanner_and_not_about_colours(self) -> None:
        done = self.generate('%option outfile="x.c"\n%%\n[a-z]+ { BEGIN(chosen()); }\nif return 1;\n')
        self.assertEqual(done.returncode, 0)
        self.assertEqual(re.findall(r"scanner.l:(\d+):\d+: warning", done.stderr), ["1", "4"])
        self.assertFalse((self.folder / "x.c").exists())

    def test_main_chooses_the_scanner_without_actions(self) -> None:
        self.generate("%%\n[a-z]+ not_defined();\n", "--main")
        (self.folder / "text").write_text("abc")
        self.assertEqual(run(compile_c(self.folder, "scanner.c"), self.folder / "text").stdout, "0 3 2\n")

    def test_the_output_depends_on_nothing_but_the_file(self) -> None:
        self.generate("%x A B\n%%\n<*>[a-z]+/[0-9]+ REJECT;\n<A>if|else ECHO;\n")
        again = lexlight("generate", "scanner.l", "--to", "c", cwd=self.folder, check=True)
        self.assertEqual(again.stdout, (self.folder / "scanner.c").read_text())

    def test_the_compiler_points_into_the_flex_file(self) -> None:
        text = "%top{\nint t = e1;\n}\n  int p = e2;\n%%\n  int q = e3;\na  |\nb  { e4; } // \\\n%{\n#error e5\n%}\n"
        name = 'a "*??= é'
        self.generate((text + "c   e6;\n%%\nint z = e7;").replace("\n", "\r\n"), name=name)
        errors = run("gcc", "-std=c99", "-fsyntax-only", f"{name}.c", cwd=self.folder).stderr
        found = re.findall(rf"^{re.escape(name)}\.l:(\d+:\d+): error", errors, re.MULTILINE)
        self.assertEqual(found, ["2:9", "4:11", "6:11", "8:6", "10:2", "12:5", "14:9"])
        for number, line in enumerate((self.folder / f"{name}.c").read_text().split("\n"), 1):
            if line.endswith("THIS_FILE"):
                self.assertEqual(line.split()[1], str(number + 1))

    def test_two_scanners_and_their_headers_share_a_program(self) -> None:
        self.generate('%option noyywrap prefix="one"\n%%\n[a-z]+ return 1;\n', "--header", "one.h", name="one")
        text = '%option noyywrap\n%{\n#include "two.h"\n%}\n%%\n[0-9]+ return 2;\n'
        self.generate(text, "--prefix", "two_", "--header", "two.h", name="two")
        (self.folder / "main.c").write_text(
            '#include "one.h"\n#include "two.h"\nint main(void) { one_scan_string("1ab"); two__scan_string("c23");\n'
            'int sum = onelex(); sum += two_lex(); printf(" %d %s %s", sum, onetext, two_text); return 0; }\n'
        )
        self.assertEqual(run(compile_c(self.folder, "main.c", "one.c", "two.c")).stdout, "1c 3 ab 23")


class LexScanner(InFolder):
    def test_the_shortest_file_copies_its_input(self) -> None:
        self.assertEqual(run(self.build("%option main\n%%\n", "-O2"), stdin="a\0é\n").stdout, "a\0é\n")

    def test_the_users_names_are_the_users(self) -> None:
        names = ["state", "cursor", "rule", "start", "end", "count", "input", "yy_top_state", "lx_match", "LX_STRIDE"]
        macros = "".join(f"#define {name} {number}\n" for number, name in enumerate(names))
        program = self.build(f'%option main noinput\n%{{\n{macros}%}}\n%%\na printf("%d lx_", {"+".join(names)});\n')
        self.assertEqual(run(program, stdin="a").stdout, "45 lx_")

    def test_what_cannot_go_on_is_said(self) -> None:
        program = self.build(
            "%option main nodefault stack array\n%{\n#define YYLMAX 4\n%}\n%%\np yy_pop_state();\nb BEGIN 7;\nl+ ;\n"
        )
        for text, cause in [("?", "no rule matches"), ("p", "empty"), ("bb", "start condition"), ("llll", "YYLMAX")]:
            done = run(program, stdin=text)
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)

    def test_what_overflows_flex_works(self) -> None:
        rules = [
            'a+ { if (yyleng > 100000) REJECT; printf("%d ", yyleng); }',
            "u { for (int left = 70000; left > 0; left--) unput('a'); }",
            '"#" { while (input() != 0) continue; }',
            'x+/x+y printf("<%s>", yytext);',
        ]
        program = self.build("\n".join(["%option main", "%%", *rules, ""]), "-fsanitize=address,undefined")
        done = run(program, stdin="u" + "a" * 30005 + "xxxy#rest")
        self.assertEqual((done.stdout, done.stderr), ("100000 5 <xx>xy", ""))

    def test_an_array_outlasts_unput_and_input(self) -> None:
        program = self.build(
            "%option main\n%array\n%%\n[a-z] yymore();\n"
            '"!" { unput(\'1\'); unput(\'2\'); input(); ECHO; }\n"?" { yyless(1); ECHO; printf("|"); input(); input(); }\n'
        )
        self.assertEqual(run(program, stdin="ab!cd?").stdout, "ab!1c|")

    def test_input_goes_on_in_the_file_that_yywrap_opens(self) -> None:
        (self.folder / "next").write_text("cd;ef")
        program = self.build(
            '%%\n"#" { for (int byte; (byte = input()) != \';\';) printf("[%c]", byte); }\n%%\n'
            'int yywrap(void) { return yyin != stdin || !(yyin = fopen("next", "r")); }\n'
            "int main(void) { return yylex(); }\n"
        )
        self.assertEqual(run(program, stdin="a#b", cwd=self.folder).stdout, "a[b][c][d]ef")

    def test_a_terminal_is_answered_line_by_line(self) -> None:
        program = self.build('%option main\n%%\n[0-9]+ printf("<%s>", yytext);\n\\n ECHO; fflush(yyout);\n')
        keyboard, terminal = pty.openpty()
        with subprocess.Popen([program], stdin=terminal, stdout=subprocess.PIPE, bufsize=0) as process:
            assert process.stdout
            try:
                for line in [b"12", b"345"]:
                    os.write(keyboard, line + b"\n")
                    self.assertTrue(select.select([process.stdout], [], [], 60)[0], "it waits for another line")
                    self.assertEqual(process.stdout.readline(), b"<%s>\n" % line)
                os.write(keyboard, b"\x04")
                self.assertEqual(process.wait(60), 0)
            finally:
                process.kill()
                os.close(keyboard)
                os.close(terminal)

    def test_work_grows_as_the_text_does(self) -> None:
        """Flex is quadratic on each of these. The compiler counts the blocks of code that are run."""
        rules = ["a*b ;", "c/c*d ;", "(e|ee)/e*f ;", "g+ ;", "h yymore();", "i*j ;", "i yyless(0); input();", ". ;"]
        counter = (
            "static unsigned long blocks;\n"
            "__attribute__((no_sanitize_coverage)) void __sanitizer_cov_trace_pc(void) { blocks++; }\n"
            'int main(void) { yylex(); printf("%lu", blocks); return 0; }\n'
        )
        text = "\n".join(["%option noyywrap yylineno", "%%", *rules, "%%", counter])
        program = self.build(text, "-fsanitize-coverage=trace-pc")
        for unit, last in ["a.", "cd", "ef", "g.", "h.", "i."]:
            short, long = (int(run(program, stdin=unit * count + last).stdout) for count in (20_000, 80_000))
            self.assertLess(long, 5 * short, unit)

    def test_it_is_the_scanner_of_a_bison_parser_in_c_plus_plus(self) -> None:
        (self.folder / "sums.y").write_text(
            "%{\n#include <cstdio>\nint yylex();\nvoid yyerror(const char *) {}\n%}\n%token NUMBER\n%left '+'\n%%\n"
            "all: sum { printf(\"%d\", $1); };\nsum: NUMBER | sum '+' sum { $$ = $1 + $3; };\n%%\n"
            '#include "scanner.c"\nint main() { return yyparse(); }\n'
        )
        self.generate("%option noyywrap\n%%\n[0-9]+ yylval = atoi(yytext); return NUMBER;\n. return *yytext;\n")
        run("bison", "-o", "sums.cc", "sums.y", cwd=self.folder, check=True)
        run("g++", *STRICT, "-O2", "sums.cc", "-o", "sums", cwd=self.folder, check=True)
        self.assertEqual(run(self.folder / "sums", stdin="1+20+300").stdout, "321")
