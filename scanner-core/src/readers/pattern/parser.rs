//! A recursive-descent parser for flex's pattern syntax.
//!
//! A pattern is read twice. Skimming finds where it ends and which names it uses, before the
//! definitions are known; parsing gives its tree.

use super::Cursor;
use super::class::{ClassReader, starts_class};
use crate::automata::until::until;
use crate::limits;
use crate::spec::pattern::{CharSet, Dialect, END_OF_INPUT, Mark, Node, Pattern, RulePattern};
use crate::spec::{Mistake, Place};

/// The pattern of a rule for the text at which no other matches.
pub const ELSE: &str = "(?else)";
const LOOKBEHIND: &str =
    "there is no lookbehind; let the rule for what comes before enter a mode, and put this rule there";
/// What follows `(?` in other regular expressions, and what to do here.
const FOREIGN_GROUPS: &[(&str, &str)] = &[
    ("=", "lookahead is written `r/s`, at the end of a rule"),
    (
        "!",
        "there is no negative lookahead; say what may follow, as in `r/[^x]`, or let a longer rule take the other case",
    ),
    ("<=", LOOKBEHIND),
    ("<!", LOOKBEHIND),
    (">", "a DFA never backtracks, so it needs no atomic group; write a plain one"),
    ("P<", "a part is marked as in `(?<keyword>r)`"),
];
const NEWLINE: u32 = b'\n' as u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    pub caseless: bool,
    pub dot_all: bool,
    pub free_spacing: bool,
    /// As in POSIX Lex, `ab{3}` is `(ab){3}`.
    pub loose_counts: bool,
}

/// What a pattern shows without its definitions.
#[derive(Clone, Debug)]
pub struct Skimmed {
    pub place: Place,
    /// The names inside each `{name}`.
    pub references: Vec<Place>,
    pub warnings: Vec<Mistake>,
}

/// What the names in a pattern mean, and what reading has cost so far.
pub trait Scope {
    fn dialect(&self) -> Dialect;

    /// The pattern that the name written at `name` stands for, used inside `depth` groups.
    fn expand(&mut self, name: &Place, flags: Flags, depth: usize) -> Result<Pattern, Mistake>;

    /// A number for the capture that is named at `name`.
    fn capture(&mut self, name: Place) -> usize;

    /// The cost of one grammar's classes and closers.
    fn work(&mut self) -> &mut usize;

    /// Whether names stand for what they mean yet.
    fn is_resolved(&self) -> bool {
        true
    }
}

/// A scope in which every name is empty.
struct Skimming<'a> {
    dialect: Dialect,
    references: Vec<Place>,
    work: &'a mut usize,
}

impl Scope for Skimming<'_> {
    fn dialect(&self) -> Dialect {
        self.dialect
    }

    fn expand(&mut self, name: &Place, _: Flags, _: usize) -> Result<Pattern, Mistake> {
        self.references.push(name.clone());
        Ok(Pattern::empty())
    }

    fn capture(&mut self, _: Place) -> usize {
        0
    }

    fn work(&mut self) -> &mut usize {
        self.work
    }

    fn is_resolved(&self) -> bool {
        false
    }
}

/// Moves past a rule's pattern. `work` adds up the cost of one file's classes.
pub fn skim_rule(cursor: &mut Cursor, work: &mut usize) -> Result<Skimmed, Mistake> {
    skim(cursor, work, |parser| parser.rule().map(drop))
}

/// Moves past a definition's pattern.
pub fn skim_definition(cursor: &mut Cursor, work: &mut usize) -> Result<Skimmed, Mistake> {
    skim(cursor, work, |parser| parser.definition().map(drop))
}

fn skim(
    cursor: &mut Cursor,
    work: &mut usize,
    read: fn(&mut Parser) -> Result<(), Mistake>,
) -> Result<Skimmed, Mistake> {
    let mut scope = Skimming { dialect: cursor.dialect, references: Vec::new(), work };
    let mut parser = Parser::new(cursor.clone(), &mut scope, Flags::default());
    let result = read(&mut parser);
    let start = std::mem::replace(&mut cursor.at, parser.cursor.at);
    let warnings = parser.warnings;
    result.map(|()| Skimmed { place: cursor.place_from(start), references: scope.references, warnings })
}

/// Parses the pattern at `place`; `<<EOF>>` gives `None`.
pub fn parse_rule(place: &Place, scope: &mut dyn Scope, flags: Flags) -> Result<Option<RulePattern>, Mistake> {
    let cursor = Cursor::over(place, scope.dialect());
    Parser::new(cursor, scope, flags).rule()
}

pub(super) fn parse_definition(
    body: &Place,
    scope: &mut dyn Scope,
    flags: Flags,
    depth: usize,
) -> Result<Pattern, Mistake> {
    let cursor = Cursor::over(body, scope.dialect());
    Parser { depth, ..Parser::new(cursor, scope, flags) }.definition()
}

/// The part of a grammar being read, which settles what `/`, `$` and `<<EOF>>` mean.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Head,
    Tail,
    Definition,
}

struct Parser<'a, 'd> {
    cursor: Cursor<'a>,
    scope: &'d mut dyn Scope,
    flags: Flags,
    part: Part,
    depth: usize,
    warnings: Vec<Mistake>,
}

impl<'a, 'd> Parser<'a, 'd> {
    fn new(cursor: Cursor<'a>, scope: &'d mut dyn Scope, flags: Flags) -> Self {
        Parser { cursor, scope, flags, part: Part::Head, depth: 0, warnings: Vec::new() }
    }

    fn is_lexl(&self) -> bool {
        self.cursor.dialect == Dialect::Lexl
    }

    fn rule(&mut self) -> Result<Option<RulePattern>, Mistake> {
        if self.cursor.eat("<<EOF>>") {
            return self.finish("`<<EOF>>` stands alone").map(|()| None);
        }
        if self.is_lexl() && self.sees_alone(ELSE) {
            self.cursor.eat(ELSE);
            return Ok(Some(Pattern::set(CharSet::default()).into()));
        }
        if self.cursor.sees("/") {
            return Err(self.cursor.error(r#"a pattern cannot start with a slash; write "/" or \/"#));
        }
        let at_line_start = self.cursor.eat("^");
        let head = self.choice()?;
        self.part = Part::Tail;
        let mut tail = self.cursor.eat("/").then(|| self.choice()).transpose()?;
        if self.at_final_dollar() && (tail.is_none() || self.is_lexl()) {
            self.cursor.eat("$");
            let end = if self.is_lexl() { END_OF_INPUT } else { NEWLINE };
            let line_end = Pattern::set(CharSet::of(NEWLINE).union(&CharSet::of(end)));
            tail = Some(Pattern::sequence(tail.into_iter().chain([line_end]).collect()));
        }
        self.finish("a rule can have only one trailing context; quote this to match the character itself")?;
        Ok(Some(RulePattern { at_line_start, head, tail }))
    }

    fn sees_alone(&self, text: &str) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.eat(text) && ahead.at_white_space()
    }

    fn definition(&mut self) -> Result<Pattern, Mistake> {
        self.part = Part::Definition;
        let mut choices = vec![self.choice()?];
        while self.is_lexl() && self.continuation() {
            choices.push(self.choice()?);
        }
        self.finish(r#"a definition cannot have trailing context; write "/" or \/ for a slash"#)?;
        self.bounded(Pattern::choice(choices))
    }

    /// Moves past the `|` with which an indented line continues a definition.
    fn continuation(&mut self) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.blanks();
        let mut indented = false;
        while ahead.peek().is_some() && (ahead.at_line_end() || ahead.sees("//")) {
            ahead.next_line();
            indented = ahead.blanks();
        }
        let continues = indented && ahead.eat("|");
        if continues {
            ahead.blanks();
            self.cursor = ahead;
        }
        continues
    }

    /// Checks that the pattern ends here.
    fn finish(&self, otherwise: &str) -> Result<(), Mistake> {
        match self.cursor.peek() {
            _ if self.cursor.at_white_space() => Ok(()),
            Some(b')') => Err(self.cursor.error(r"this `)` closes nothing; write `\)` for the character itself")),
            _ => Err(self.cursor.error(otherwise)),
        }
    }

    fn at_final_dollar(&self) -> bool {
        self.part != Part::Definition && self.depth == 0 && self.sees_alone("$")
    }

    fn bounded(&self, pattern: Pattern) -> Result<Pattern, Mistake> {
        // Each group may add a choice, a sequence and a repetition.
        if pattern.depth() > 3 * limits::NESTING { Err(self.too_deep()) } else { Ok(pattern) }
    }

    fn too_deep(&self) -> Mistake {
        self.cursor.here().error("too-large", format!("this pattern nests more than {} deep", limits::NESTING))
    }

    fn choice(&mut self) -> Result<Pattern, Mistake> {
        let mut choices = vec![self.sequence()?];
        while self.cursor.eat("|") {
            choices.push(self.sequence()?);
        }
        Ok(Pattern::choice(choices))
    }

    fn sequence(&mut self) -> Result<Pattern, Mistake> {
        let mut parts = Vec::new();
        loop {
            self.skip_ignored()?;
            if self.cursor.at_white_space()
                || matches!(self.cursor.peek(), Some(b'|' | b')' | b'/'))
                || self.at_final_dollar()
            {
                break;
            }
            let is_count = self.flags.loose_counts && matches!(self.cursor.rest(), [b'{', b'0'..=b'9', ..]);
            let atom = if is_count && !parts.is_empty() {
                let (min, max) = self.counts()?;
                Pattern::sequence(std::mem::take(&mut parts)).repeat(min, max)
            } else {
                self.atom()?
            };
            parts.push(self.repetitions(atom)?);
        }
        if parts.is_empty() {
            return Err(self.cursor.error(
                r#"a pattern is missing here; write "" for the empty string, or quote an operator to match it"#,
            ));
        }
        Ok(Pattern::sequence(parts))
    }

    fn skip_ignored(&mut self) -> Result<(), Mistake> {
        loop {
            if self.flags.free_spacing {
                self.cursor.take_while(|byte| byte.is_ascii_whitespace());
            }
            let opener = self.cursor.clone();
            let closer = if self.cursor.eat("(?#") {
                ")"
            } else if self.flags.free_spacing && self.cursor.eat("/*") {
                "*/"
            } else {
                return Ok(());
            };
            if !self.cursor.skip_past(closer) {
                return Err(opener.error("this comment is never closed"));
            }
        }
    }

    fn repetitions(&mut self, mut pattern: Pattern) -> Result<Pattern, Mistake> {
        loop {
            self.skip_ignored()?;
            let (min, max) = match self.cursor.rest() {
                [b'{', b'0'..=b'9', ..] if !self.flags.loose_counts => self.counts()?,
                _ if self.cursor.eat("*") => (0, None),
                _ if self.cursor.eat("+") => (1, None),
                _ if self.cursor.eat("?") => (0, Some(1)),
                _ => return self.bounded(pattern),
            };
            pattern = self.bounded(pattern.repeat(min, max))?;
        }
    }

    fn counts(&mut self) -> Result<(usize, Option<usize>), Mistake> {
        let start = self.cursor.at;
        // A count too large to hold is refused later, with every other pattern that is too large.
        let number = |cursor: &mut Cursor| {
            let digits = cursor.take_while(|byte| byte.is_ascii_digit());
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
        };
        self.cursor.eat("{");
        let min = number(&mut self.cursor).unwrap_or(0);
        let max = if self.cursor.eat(",") { number(&mut self.cursor) } else { Some(min) };
        if !self.cursor.eat("}") {
            return Err(self.cursor.error_from(start, "a repetition is written `{3}`, `{2,}` or `{2,5}`"));
        }
        if max.is_some_and(|max| max < min) {
            return Err(self.cursor.error_from(start, "the first count of this repetition is larger than the second"));
        }
        Ok((min, max))
    }

    fn atom(&mut self) -> Result<Pattern, Mistake> {
        if starts_class(&self.cursor) {
            return self.classes().class().map(Pattern::set);
        }
        if let Some(symbols) = self.cursor.quoted()? {
            return Ok(Pattern::sequence(
                symbols.into_iter().map(|symbol| self.literal(symbol)).collect::<Result<_, _>>()?,
            ));
        }
        if self.is_lexl() && self.cursor.eat(r"\k<delimiter>") {
            return Ok(Pattern::new(Node::Marked(Mark::SameDelimiter, Pattern::empty())));
        }
        if self.is_lexl() && self.cursor.eat(r"(?mirror:\k<delimiter>)") {
            return Ok(Pattern::new(Node::Marked(Mark::Mirrored, Pattern::empty())));
        }
        if self.is_lexl() && self.cursor.sees(ELSE) {
            return Err(self.cursor.error(format!("`{ELSE}` is a rule's whole pattern")));
        }
        if self.is_lexl() && self.cursor.sees("<<EOF>>") {
            if self.part != Part::Tail {
                return Err(self.cursor.error("`<<EOF>>` stands alone, or in a rule's trailing context"));
            }
            self.cursor.eat("<<EOF>>");
            return Ok(Pattern::set(CharSet::of(END_OF_INPUT)));
        }
        match self.cursor.peek() {
            Some(b'(') => self.nested(Self::group),
            Some(b'{') => self.nested(Self::reference),
            Some(operator @ (b'*' | b'+' | b'?')) => {
                let operator = char::from(operator);
                Err(self.cursor.error(format!(
                    r#"`{operator}` has nothing to repeat; write "{operator}" for the character itself"#
                )))
            }
            Some(b'.') => {
                self.cursor.eat(".");
                let excluded = if self.flags.dot_all { CharSet::default() } else { CharSet::of(NEWLINE) };
                Ok(Pattern::set(excluded.complement(self.cursor.dialect)))
            }
            _ => {
                self.warn_of_perl_class();
                let symbol = self.cursor.symbol()?;
                self.literal(symbol)
            }
        }
    }

    fn warn_of_perl_class(&mut self) {
        let (letter, class) = match self.cursor.rest() {
            [b'\\', b'd', ..] => ('d', "[0-9]"),
            [b'\\', b'w', ..] => ('w', "[[:alnum:]_]"),
            [b'\\', b's', ..] => ('s', "[[:space:]]"),
            _ => return,
        };
        let place = Place::new(self.cursor.source, self.cursor.at..self.cursor.at + 2);
        let message = format!(r"`\{letter}` matches only the letter {letter}; did you mean `{class}`?");
        self.warnings.push(Mistake { fix: Some(class.into()), ..place.warning("letter-escape", message) });
    }

    fn classes(&mut self) -> ClassReader<'_, 'a> {
        ClassReader { cursor: &mut self.cursor, caseless: self.flags.caseless, work: self.scope.work() }
    }

    fn literal(&mut self, symbol: u32) -> Result<Pattern, Mistake> {
        self.classes().fold(CharSet::of(symbol)).map(Pattern::set)
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Pattern, Mistake>) -> Result<Pattern, Mistake> {
        if self.depth >= limits::NESTING {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn reference(&mut self) -> Result<Pattern, Mistake> {
        let opener = self.cursor.clone();
        self.cursor.eat("{");
        let start = self.cursor.at;
        let named = !self.cursor.name().is_empty();
        let name = self.cursor.place_from(start);
        if !named || !self.cursor.eat("}") {
            return Err(opener
                .error(r#"`{` starts a `{name}` or a count such as `x{2,5}`; write "{" for the character itself"#));
        }
        self.scope.expand(&name, self.flags, self.depth)
    }

    fn group(&mut self) -> Result<Pattern, Mistake> {
        let opener = self.cursor.clone();
        let outer = self.flags;
        self.cursor.eat("(");
        let is_until = self.is_lexl() && self.cursor.eat("?until:");
        let mark = if !is_until && self.cursor.eat("?") { self.group_options()? } else { None };
        let inner = self.choice()?;
        self.flags = outer;
        match self.cursor.peek() {
            Some(b')') => self.cursor.at += 1,
            Some(b'/') => {
                return Err(self
                    .cursor
                    .error(r#"trailing context cannot be inside a group; write "/" or \/ for a slash"#));
            }
            _ => {
                return Err(opener
                    .error(r#"this group is never closed; a space ends a pattern unless it is quoted, as in " ""#));
            }
        }
        match mark {
            Some(mark) => Ok(Pattern::new(Node::Marked(mark, inner))),
            None if is_until && self.scope.is_resolved() => self.until(&inner, &self.cursor.place_from(opener.at)),
            None => Ok(inner),
        }
    }

    fn until(&mut self, closer: &Pattern, place: &Place) -> Result<Pattern, Mistake> {
        if closer.marks() > 0 {
            let message = "a closer can hold no marked part or `\\k<…>`; put it in a rule, in a mode with `(?else)`";
            return Err(place.error("syntax", message));
        }
        if closer.shortest() == 0 {
            return Err(place.error("syntax", "a closer must take at least one character"));
        }
        until(closer, self.scope.work()).ok_or_else(|| {
            place.error("too-large", "this closer is too large; put it in a rule, in a mode with `(?else)`")
        })
    }

    /// Reads what follows `(?`: a mark, or flags up to the colon.
    fn group_options(&mut self) -> Result<Option<Mark>, Mistake> {
        if let Some((_, advice)) = FOREIGN_GROUPS.iter().find(|(start, _)| self.cursor.sees(start)) {
            return Err(self.cursor.error(*advice));
        }
        if self.is_lexl() && self.cursor.eat("<") {
            return self.mark().map(Some);
        }
        let mut on = true;
        while !self.cursor.eat(":") {
            match self.cursor.peek() {
                Some(b'i') => self.flags.caseless = on,
                Some(b's') => self.flags.dot_all = on,
                Some(b'x') => self.flags.free_spacing = on,
                Some(b'-') if on => on = false,
                Some(b')') => return Err(self.cursor.error("flags hold only inside their group, as in `(?i:r)`")),
                _ => return Err(self.cursor.error("the flags `i`, `s` or `x` and a colon follow `(?`")),
            }
            self.cursor.at += 1;
        }
        Ok(None)
    }

    /// Reads what follows `(?<`.
    fn mark(&mut self) -> Result<Mark, Mistake> {
        let start = self.cursor.at;
        self.cursor
            .take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | b':' | 0x80..));
        let name = self.cursor.place_from(start);
        if name.span.is_empty() || !self.cursor.eat(">") {
            return Err(self.cursor.error("`(?<` is followed by a kind, `value`, `delimiter` or `language`, and `>`"));
        }
        Ok(match name.text() {
            "value" => Mark::Value,
            "delimiter" => Mark::Delimiter,
            "language" => Mark::Language,
            _ => Mark::Capture(self.scope.capture(name)),
        })
    }
}
