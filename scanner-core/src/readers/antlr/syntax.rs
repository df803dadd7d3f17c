//! One `.g4` file, as far as it bears on the lexer.

use super::characters::Class;
use crate::spec::Place;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Sort {
    Lexer,
    Parser,
    #[default]
    Combined,
}

#[derive(Default)]
pub struct File {
    pub sort: Sort,
    pub name: Option<Place>,
    pub options: Options,
    pub imports: Vec<Place>,
    /// The names in `tokens {…}`.
    pub declared: Vec<Place>,
    /// The name in each `mode …;`.
    pub modes: Vec<Place>,
    pub rules: Vec<Rule>,
    pub parser_rules: Vec<ParserRule>,
}

#[derive(Default)]
pub struct Options {
    /// Whether there is an `options` block at all.
    pub are_given: bool,
    pub caseless: Option<bool>,
    pub vocabulary: Option<Place>,
    pub super_class: Option<Place>,
}

/// What a parser rule tells of the tokens.
pub struct ParserRule {
    pub name: Place,
    pub literals: Vec<Literal>,
    pub tokens: Vec<Place>,
}

#[derive(Clone)]
pub struct Literal {
    /// With the quotes.
    pub place: Place,
    pub symbols: Vec<u32>,
}

/// A lexer rule.
pub struct Rule {
    /// For an implicit token, its literal.
    pub name: Place,
    /// `None` before the first `mode`.
    pub mode: Option<Place>,
    pub is_fragment: bool,
    pub options: Options,
    /// Where the alternatives are written.
    pub body: Place,
    pub alternatives: Vec<Vec<Element>>,
    pub commands: Vec<Command>,
    /// Its actions and predicates, however deep they stand.
    pub code: Vec<Code>,
}

pub enum Element {
    Literal(Literal),
    /// `[a-z]`, `'a'..'z'` or `.`
    Class(Class),
    Not(Place, Box<Element>),
    Reference(Place),
    EndOfInput,
    Block(Vec<Vec<Element>>),
    Repeat(Box<Element>, Repetition),
    Code(Code),
}

/// `?`, `*` or `+`, perhaps with the `?` that makes it lazy.
#[derive(Clone, Copy)]
pub struct Repetition {
    pub is_optional: bool,
    pub is_unbounded: bool,
    pub is_lazy: bool,
}

#[derive(Clone)]
pub struct Code {
    /// With the braces.
    pub place: Place,
    pub is_predicate: bool,
}

/// `skip` or `pushMode(X)`.
#[derive(Clone)]
pub struct Command {
    pub name: Place,
    pub argument: Option<Place>,
}

impl Rule {
    /// The rule that ANTLR makes for a literal in a parser rule.
    pub fn implicit(literal: Literal) -> Rule {
        Rule {
            name: literal.place.clone(),
            body: literal.place.clone(),
            mode: None,
            is_fragment: false,
            options: Options::default(),
            alternatives: vec![vec![Element::Literal(literal)]],
            commands: Vec::new(),
            code: Vec::new(),
        }
    }

    /// The literal by which parser rules can name this token. ANTLR goes by a few fixed forms of rule.
    pub fn alias(&self) -> Option<&Literal> {
        let with_argument = self.commands.iter().filter(|command| command.argument.is_some()).count();
        if self.is_fragment || self.options.are_given || self.commands.len() > 2 || with_argument > 1 {
            return None;
        }
        let [elements] = &self.alternatives[..] else { return None };
        match &elements[..] {
            [Element::Literal(literal)] => Some(literal),
            [Element::Literal(literal), Element::Code(_)] if self.commands.is_empty() => Some(literal),
            _ => None,
        }
    }
}
