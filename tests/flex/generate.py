"""Random flex files, with every form of pattern and every idiom of actions that lexlight reads.

Their scanners always get on: an action that keeps no text enters a later start condition.
"""

import json
import random

PIECES = [*"aaabbbccAB01 \n\n-*", "ab", "\r\n", "\t", "é"]
MODES = ["INITIAL", "ONE", "TWO", "THREE"]
SINGLES = [
    *"aaabbbcAB01", r"\n", '" "', r"\-", r"\*", r"\141", r"\x62", ".", "[ab]", "[^a]", r"[^b\n]", "[a-c]", "[-*]",
    "[]a]", "[[:alpha:]]", "[[:digit:][:space:]]", "[[:^alnum:]]", "[a-c]{-}[b]", "[a]{+}[01]", r"[\200-\377]",
]  # fmt: skip
PREAMBLE = """\
%{
static int depth, saved = 0, pushed;
static int lenient = 1;
int verbose = 0;
#define LIMIT 2
#define GO(mode) do { BEGIN(mode); } while (0)
#define LEAVE if (pushed > 0) { pushed--; yy_pop_state(); }
static void enter(int mode);
static int is_ab(int c);
%}"""
EPILOGUE = """\
%%
static void enter(int mode) { ++pushed; yy_push_state(mode); }
static int is_ab(int c) { switch (c) { case 'a': case 'b': return 1; default: return 0; } }"""
READS = [
    "int c; while ((c = input()) != '\\n' && c != 0) {}",
    "int c, last = 0; for (;;) { c = input(); if (c <= 0 || (last == '*' && c == '-')) break; last = c; }",
    "int c; do c = input(); while (isalpha(c)); if (c > 0) unput(c);",
    "int c, open = 1; while (open && (c = input()) > 0) open += c == 'a' ? 1 : c == 'b' || c == 'c' ? -1 : 0;",
    "if (input() == 'a') BEGIN(ONE);",
]


class Generator:
    def __init__(self, seed: int) -> None:
        self.chance = random.Random(seed)
        self.names: list[str] = []
        self.is_lex = self.happens(0.1)
        # Flex forbids REJECT with some trailing contexts, and counts `yyless` from the text that `yymore` kept.
        self.extra = self.pick("", "", "", "reject", "more", "input")

    def happens(self, share: float) -> bool:
        return self.chance.random() < share

    def pick(self, *choices: str) -> str:
        return self.chance.choice(choices)

    def atom(self, depth: int) -> str:
        if self.names and self.happens(0.15):
            return "{" + self.pick(*self.names) + "}"
        if depth > 0 and self.happens(0.25):
            opener = "(" if self.is_lex else self.pick("(", "(", "(", "(?i:", "(?s:", "(?-i:", "((?# a {note} )")
            return opener + self.choice(depth - 1) + ")"
        if not self.is_lex and self.happens(0.03):
            return "(?x: a /* or */ | b c )"
        return self.pick('"ab"', '"a*"', "é", "a$b", "b^") if self.happens(0.1) else self.pick(*SINGLES)

    def choice(self, depth: int) -> str:
        def repeated() -> str:
            return self.atom(depth) + self.pick(*[""] * 12, "*", "+", "+", "?", "{2}", "{1,2}", "{2,}")

        sequences = ("".join(repeated() for _ in range(self.chance.choice([1, 1, 2, 3]))) for _ in range(2))
        return "|".join(sequences) if self.happens(0.25) else next(sequences)

    def pattern(self, may_look_ahead: bool) -> str:
        anchor = "^" if self.happens(0.12) else ""
        if not (may_look_ahead and self.happens(0.25)):
            return anchor + self.choice(2)
        # One side has a fixed length: flex gets some of the other cases wrong.
        single = self.pick(*SINGLES)
        if self.happens(0.4):
            return f"{anchor}{single}/{self.pick(*SINGLES)}+{self.pick('', 'a', 'b?')}"
        return f"{anchor}{single}({self.choice(1)}){self.pick('$', '/a', '/[^b]', '/[ab]c', '{end}')}"

    def condition(self, depth: int = 1) -> str:
        if depth > 0 and self.happens(0.25):
            return f"{self.pick('', '!')}({self.condition(0)} {self.pick('&&', '||')} {self.condition(0)})"
        mode = self.pick(*MODES)
        on_context = [
            "depth", "--depth == 0", "depth++ > LIMIT", "depth <= 0", "saved == ONE", f"YY_START == {mode}",
            f"YYSTATE != {mode}", "saved != YY_START", "lenient", "verbose", "!strict_from_elsewhere",
            f"pushed && yy_top_state() == {mode}", "yytext[yyleng - 1] == 'b'",
        ]  # fmt: skip
        on_text = [
            "*yytext == 'a'", "yytext[1] != 'b'", "yytext[1] == 0", "yyleng > 2", "yyleng == 1", "isdigit(yytext[0])",
            "is_ab(yytext[0])", "yytext[0] < ' '", "(unsigned char)yytext[0] > 127", '!strcmp(yytext, "ab")',
            "yyleng > 1 && yytext[yyleng - 2] >= 'b'",
        ]  # fmt: skip
        return self.pick(*on_context, *([] if self.extra == "more" else on_text))

    def statement(self, depth: int) -> str:
        if depth > 0 and self.happens(0.4):
            otherwise = f" else {{ {self.statement(depth - 1)} }}" if self.happens(0.5) else ""
            return f"if ({self.condition()}) {{ {self.statement(depth - 1)} }}{otherwise}"
        mode = self.pick(*MODES)
        return self.pick(
            f"BEGIN({mode});", f"BEGIN {mode};", f"GO({mode});", "BEGIN 0;", "depth++;", "depth = 1;", "depth -= 2;",
            "saved = YY_START;", "BEGIN(saved);", f"enter({mode});", "LEAVE", "/* BEGIN(TWO); } */",
            '(void)"} BEGIN(ONE); \\"";', f"BEGIN(depth > 0 ? {mode} : INITIAL);",
        )  # fmt: skip

    def action(self, ends_chain: bool) -> str:
        if self.happens(0.25):
            return self.pick("", ";", "{}", "return WORD;", "/* nothing */", "ECHO;")
        if self.extra == "input" and self.happens(0.2):
            return f"{{ {self.pick(*READS)} }}"
        if self.extra == "reject" and self.happens(0.3):
            test = self.pick("lenient", "verbose", "depth > 0", "yyleng > 1", "*yytext == 'a'", "YY_START == ONE")
            return f"{{ if ({test}) REJECT; {self.statement(1)} }}"
        if self.extra != "more" and self.happens(0.08):
            return "if (YY_START != THREE) { BEGIN(THREE); yyless(0); }"
        parts = [self.statement(2) for _ in range(self.chance.choice([1, 1, 2]))]
        if "yy_top_state" in "".join(parts).partition("LEAVE")[2]:
            # Only one start condition below the current one is followed.
            del parts[1:]
        if self.extra == "more":
            parts.append(self.pick("", "yymore();"))
        elif self.happens(0.25):
            gives_back = self.pick("yyless(1)", "yyless(yyleng - 1)", "unput(yytext[yyleng - 1])")
            parts.append(f"if (yyleng > 1) {gives_back};")
        parts.append(self.pick("", "return NUMBER;"))
        # After `|`, flex leaves the hook that prints the match out of a `%{` action.
        forms = ["{{ {} }}", "{{\n    {}\n    }}", ";{}", *([] if ends_chain else ["%{{ {} %}}"])]
        return self.pick(*forms).format(" ".join(parts))

    def modes(self) -> str:
        names = self.chance.sample(MODES, self.chance.randint(1, 3))
        return "<*>" if self.happens(0.4) else f"<{','.join(names)}>"

    def rules(self, indent: str) -> list[str]:
        """One rule, or a chain that shares an action."""
        chain = self.chance.choice([0, 0, 0, 0, 1, 2])
        actions = ["|"] * chain + [self.action(chain > 0)]
        may_look_ahead = chain == 0 and self.extra != "more"
        return [
            f"{indent}{self.modes() if self.happens(0.6) else ''}{self.pattern(may_look_ahead)} {action}"
            for action in actions
        ]

    def spec(self) -> str:
        options = ["stack", *(["lex-compat"] if self.is_lex else []), self.pick("caseless", "8bit", "warn")]
        lines = [f"/* pieces: {json.dumps(PIECES)} */", f"%option {' '.join(options)}"]
        lines += [f"{self.pick('%x', '%x', '%s')} {mode}" for mode in MODES[1:]]
        lines += [PREAMBLE, "end a$"]
        for name in ["first", "second-name", "_third"]:
            # Definitions that nest deeply would give DFAs that flex takes hours over.
            body = self.choice(0 if self.names else 1)
            lines.append(f"{name}\t{f'({body})' if self.is_lex else body}{self.pick('', ' ')}")
            self.names.append(name)
        lines += ["%%", *self.rules("")]
        for _ in range(self.chance.randint(4, 10)):
            if self.happens(0.2):
                lines += [self.modes() + "{", "    /* a scope */", *self.rules("  "), *self.rules("  "), "}"]
            else:
                lines += self.rules("")
        return "\n".join([*lines, "<*>\\n BEGIN(INITIAL);", EPILOGUE, ""])


def random_spec(seed: int) -> str:
    return Generator(seed).spec()
