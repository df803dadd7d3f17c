"""Random grammars over few characters, so that rules compete, and texts that they nearly match."""

from dataclasses import dataclass, field
from pathlib import Path
from random import Random

CHARACTERS = "aaabbbcAB*/\n\ré🚀"
SETS = ["[a-c]", "[A-b]", "[ab\\n]", "~[a]", "~[\\r\\n]", "~('b' | [*/])", "'a'..'b'", "[\\p{Lu}]", "[\\P{L}]", "[É/-]"]
ESCAPES = {"\n": "\\n", "\r": "\\r", "🚀": "\\u{1F680}"}
MODES = ["DEFAULT_MODE", "One", "Two"]


@dataclass
class Part:
    """Some of a rule, with texts that it is likely to match."""

    source: str
    samples: list[str]
    can_be_empty: bool = False
    has_end: bool = False


@dataclass
class Case:
    # By name; the first is the one to load.
    files: dict[str, str]
    texts: list[str]


@dataclass
class Generator:
    random: Random
    # The rules that are complete, and so can be named without left recursion.
    known: list[Part] = field(default_factory=list)
    # Those that nest. Only a rule with one use of them is exact to the depth that the texts reach.
    nesting: list[Part] = field(default_factory=list)

    def text(self, longest: int) -> str:
        return "".join(self.random.choices(CHARACTERS, k=self.random.randint(1, longest)))

    def literal(self, longest: int = 2) -> Part:
        text = self.text(longest)
        return Part("'" + "".join(ESCAPES.get(c, c) for c in text) + "'", [text])

    def atom(self, depth: int) -> Part:
        roll = self.random.random()
        if roll < 0.25 and depth > 0:
            return self.choice(depth - 1)
        if roll < 0.35 and self.known:
            return self.random.choice(self.known)
        if roll < 0.38:
            return Part("EOF", [""], can_be_empty=True, has_end=True)
        if roll < 0.65:
            return Part(self.random.choice([".", ".", ".", *SETS]), list(CHARACTERS))
        return self.literal()

    def element(self, depth: int) -> Part:
        atom = self.atom(depth)
        # ANTLR refuses a loop around what may take no text.
        loops = [] if atom.can_be_empty or atom.has_end else ["*", "+", "*?", "*?", "+?"]
        suffix = self.random.choice(["", "", "", "", "", "", "?", "??", *loops])
        least, most = int(suffix[:1] in ("", "+")), 3 if suffix[:1] in ("*", "+") else 1
        samples = ["".join(self.random.choices(atom.samples, k=self.random.randint(least, most))) for _ in range(4)]
        return Part(atom.source + suffix, samples, atom.can_be_empty or least == 0, atom.has_end)

    def joined(self, parts: list[Part]) -> Part:
        samples = ["".join(self.random.choice(part.samples) for part in parts) for _ in range(4)]
        source = " ".join(part.source for part in parts)
        return Part(source, samples, all(it.can_be_empty for it in parts), any(it.has_end for it in parts))

    def sequence(self, depth: int) -> Part:
        return self.joined([self.element(depth) for _ in range(self.random.randint(1, 3))])

    def choice(self, depth: int) -> Part:
        parts = [self.sequence(depth) for _ in range(self.random.randint(1, 3))]
        source, samples = " | ".join(it.source for it in parts), [text for it in parts for text in it.samples]
        return Part(f"({source})", samples, any(it.can_be_empty for it in parts), any(it.has_end for it in parts))

    def recursive(self, name: str) -> Part:
        """Brackets that nest, or a list that ends with itself. The brackets occur nowhere else."""
        inner = self.literal()
        opener, closer = self.random.choice([("(", ")"), ("(*", "*)"), ("{", "a}")])
        if self.random.random() < 0.25:
            return Part(f"{inner.source} {name}?", [inner.samples[0] * 12, *inner.samples])
        body = self.random.choice([f"({name} | .)*?", f"({inner.source} | {name})*", f"(~[(){{}}] | {name})*?"])
        once = opener + inner.samples[0] + closer
        return Part(f"'{opener}' {body} '{closer}'", [once, opener + once + once + closer, once[1:], opener + once])

    def commands(self, modes: list[str], names: list[str]) -> list[str]:
        fates = ["skip", "more", "channel(HIDDEN)", f"type({self.random.choice(names)})"]
        moves = ["popMode", *(f"{verb}({mode})" for verb in ("mode", "pushMode", "pushMode") for mode in modes)]
        chosen = [self.random.choice(fates)] if self.random.random() < 0.3 else []
        return chosen + self.random.sample(moves, self.random.choice([0, 0, 1, 1, 2]) if len(modes) > 1 else 0)

    def rule(self, name: str, commands: list[str], is_fragment: bool) -> str:
        roll = self.random.random()
        body = self.recursive(name) if roll < 0.1 else self.literal() if roll < 0.25 else self.sequence(2)
        nests = roll < 0.1 and not body.source.endswith("?")
        if 0.1 < roll < 0.4 and self.nesting:
            body, nests = self.joined([self.literal(), self.random.choice(self.nesting), self.literal()]), True
        if body.can_be_empty and not is_fragment and not any("ode" in command for command in commands):
            body = self.joined([self.literal(), body])
        (self.nesting if nests else self.known).append(Part(name, body.samples, body.can_be_empty, body.has_end))
        options = f"options {{ caseInsensitive = {self.random.choice(['true', 'false'])}; }} " * (roll > 0.9)
        arrow = " -> " + ", ".join(commands) if commands and not is_fragment else ""
        return f"{'fragment ' * is_fragment}{name} {options}: {body.source}{arrow} ;"

    def case(self) -> Case:
        is_combined = self.random.random() < 0.4
        modes = MODES[: 1 if is_combined else self.random.randint(1, 3)]
        lines = [f"{'' if is_combined else 'lexer '}grammar G;"]
        if self.random.random() < 0.2:
            lines.append("options { caseInsensitive = true; }")
        files = {"G.g4": ""}
        if self.random.random() < 0.2:
            lines.append("import Base;")
            # The importer has a rule R00 too.
            rules = [f"R00 : {self.literal().source} ;", self.rule("Imported", [], is_fragment=False)]
            files["Base.g4"] = "\n".join(["lexer grammar Base;", *rules])
        lines.append("tokens { Declared }")
        literals = [self.literal() for _ in range(4 * is_combined)]
        if is_combined:
            lines.append(f"start : {' | '.join(literal.source for literal in literals)} ;")
        for index, mode in enumerate(modes):
            lines += [f"mode {mode};"] * (index > 0)
            for number in range(self.random.randint(2, 5)):
                is_fragment = number == 1 and self.random.random() < 0.6
                lines.append(self.rule(f"R{index}{number}", self.commands(modes, ["Declared"]), is_fragment))
            lines += [f"Rest{index} : . ;"] * (self.random.random() < 0.85)
        files["G.g4"] = "\n".join(lines) + "\n"
        parts = self.known + self.nesting + literals
        pieces = [text for part in parts for text in part.samples] + [self.text(3) for _ in range(6)]
        return Case(files, ["".join(self.random.choices(pieces, k=self.random.randint(1, 6))) for _ in range(12)])


def write_seeds(folder: str) -> None:
    """Grammars for the fuzzer to start from."""
    for seed in range(40):
        (Path(folder) / f"random-{seed}").write_text(Generator(Random(seed)).case().files["G.g4"], encoding="utf-8")
