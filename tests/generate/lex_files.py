"""Random Lex files that use every supported feature. Each is a whole program, with lex_driver.c for its `main`.

They keep clear of what flex leaves undefined or gets wrong, such as `yyless` after `input`.
"""

import sys

from tools import ROOT

sys.path.append(str(ROOT / "tests/flex"))
from generate import MODES, Generator

# Head and tail both vary in length. Flex divides these rightly, since the two share no byte.
SEARCHED = ["[ab]+/[01]+c?", "a+b?/[c \\n]*-", "(ab|c)+/(0|11)*\\n", "[^A*]+/A*\\*"]
# They read far ahead in the driver's long runs, and mostly fail.
FAR_SIGHTED = ["a*B1", "(ab)*A0", "a/[ab]*1", "(aaa)+0"]


class LexFile(Generator):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.is_lex, self.extra = False, ""
        self.rejects = seed % 4 == 1
        self.searches = seed % 4 == 2
        self.is_array = seed % 5 == 3
        self.pending = iter(self.deeds())

    def deeds(self) -> list[str]:
        """What an action may do to the scanner. The driver's functions choose the details as they run."""
        deeds = [
            "", "ECHO;", "BEGIN(roll(4));", "BEGIN INITIAL;", "yy_push_state(roll(4)); pushed++;",
            'if (pushed) { printf("top %d\\n", yy_top_state()); yy_pop_state(); pushed--; }',
            "if (roll(2)) yyless(roll(yyleng + 1));", "give_back();", "put_back();", "read_on();",
            "if (!roll(8)) include();", "if (!roll(40)) restart();", "yy_set_bol(roll(2));",
            "if (yyleng > 0) { yytext[0] = 'b'; if (!roll(3)) yyless(0); }", "if (!roll(99)) yyterminate();",
            "if (roll(2)) break;", "yylineno += 10;",
        ]  # fmt: skip
        if self.is_array:
            # In flex, `yyless` then works only in the action itself.
            deeds.remove("give_back();")
        else:
            # With an array, flex drops the kept text whenever it backs up.
            deeds += ["if (roll(2)) keeps_text = 1, yymore();", "give_back(); keeps_text = 1; yymore();"]
        self.chance.shuffle(deeds)
        return deeds

    def action(self, ends_chain: bool) -> str:
        deeds = [next(self.pending, None) or self.pick(*self.deeds()) for _ in range(3)]
        code = " ".join(f"case {index}: {{ {deed} }} break;" for index, deed in enumerate(deeds))
        code = f'switch (roll(4)) {{ {code} }} show("after");{self.pick("", " return 300;")}'
        if self.rejects and self.happens(0.5):
            code = f"if (roll(3)) REJECT; {code}"
        return self.pick("{{ {} }}", "{{\n\t{}\n}}", "{}", *([] if ends_chain else ["%{{ {} %}}"])).format(code)

    def options(self) -> list[str]:
        options = ["stack", self.pick("caseless", "8bit", "nodefault warn"), self.pick("yywrap", "noyywrap")]
        options += [self.pick("yylineno", "yylineno", "noyylineno"), self.pick('prefix="other"', "pointer")]
        options += [self.pick("always-interactive", "never-interactive", "interactive")]
        return options + (["array"] if self.is_array else [])

    def macros(self, options: list[str]) -> list[str]:
        macros = ["#define YY_USER_ACTION if (!starts_action(yy_act)) return 0;", "#define YYLMAX 65536"]
        if "yywrap" in options:
            macros.append("#define WRAPS")
        # Flex's buffers cannot grow while it keeps the states of a match.
        if not (self.rejects or self.searches):
            macros.append("#define HAS_SMALL_BUFFERS")
        if self.happens(0.5):
            macros.append("#define YY_INPUT(into, result, most) result = read_a_little(into, most)")
        if self.happens(0.5):
            macros += ["#define YY_DECL static int next(int unused)", "#define NEXT() next(0)"]
        if self.happens(0.3):
            macros.append("#define YY_USER_INIT BEGIN(ONE)")
        return macros

    def spec(self) -> str:
        options = self.options()
        macros = self.macros(options)
        lines = ["%top{", "#define _POSIX_C_SOURCE 200809L", "}", f"%option {' '.join(options)}"]
        lines += [f"{self.pick('%x', '%s', '%s')} {mode}" for mode in MODES[1:]]
        lines += ["%{", *macros, '#include "lex_driver.h"', "%}", "end a$"]
        for name in ["first", "second"]:
            lines.append(f"{name} {self.choice(0 if self.names else 1)}")
            self.names.append(name)
        lines += ["%%", '  puts("call");', *(["  (void)unused;"] if "#define NEXT() next(0)" in macros else [])]
        for _ in range(self.chance.randint(6, 10)):
            lines += self.rules("")
        special = self.chance.sample(FAR_SIGHTED, 2) + (self.chance.sample(SEARCHED, 2) if self.searches else [])
        lines += [f"<*>{pattern} {self.action(False)}" for pattern in special]
        if self.happens(0.5):
            lines.append(f"<*>.|\\n {self.action(False)}")
        lines.append('<ONE,TWO><<EOF>> { puts("end in one"); if (keeps_text) return 0; BEGIN(3 * roll(2)); }')
        lines.append(self.pick("", "<INITIAL>") + '<<EOF>> { puts("end"); if (keeps_text || !leave()) yyterminate(); }')
        if "nodefault warn" in options:
            lines.append("<*>.|\\n ;")
        return "\n".join([*lines, "%%", '#include "lex_driver.c"', ""])
