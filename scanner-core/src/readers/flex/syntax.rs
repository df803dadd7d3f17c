//! A flex file as written: its sections, with patterns and C code still as text.

use crate::spec::{Mistake, ModeId, Names, Place};

pub(super) const END_OF_INPUT: &str = "<<EOF>>";

#[derive(Debug, Default)]
pub struct File {
    pub options: Options,
    /// The start conditions, numbered as flex numbers them.
    pub modes: Names,
    /// `INITIAL` and those declared with `%s`.
    pub inclusive: Vec<ModeId>,
    pub definitions: Vec<Definition>,
    pub rules: Vec<Rule>,
    pub actions: Vec<Place>,
    /// The C code before the first `%%`, before the first rule, and after the second `%%`.
    pub preamble: Vec<Place>,
    pub prologue: Vec<Place>,
    pub epilogue: Option<Place>,
    /// The blocks of the preamble that are written `%top{ }`.
    pub tops: Vec<Place>,
    /// The `%{ %}` blocks among the rules.
    pub interludes: Vec<Place>,
    /// Every `%option`, `%array` and `%pointer`, in order.
    pub option_words: Vec<OptionWord>,
    pub mistakes: Vec<Mistake>,
    pub warnings: Vec<Mistake>,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Place,
    pub body: Place,
}

/// The options that bear on what is matched.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub caseless: bool,
    pub no_default: bool,
    pub lex_compatible: bool,
    pub posix_compatible: bool,
}

/// Such as `noyywrap`, or `prefix="calc"`.
#[derive(Debug)]
pub struct OptionWord {
    pub name: Place,
    pub value: Option<Place>,
}

#[derive(Debug)]
pub struct Rule {
    pub pattern: Place,
    pub modes: Vec<ModeId>,
    /// Whether the rule or a scope around it names its modes.
    pub names_modes: bool,
    /// An index into the file's actions; the rules of a `|` chain share one.
    pub action: usize,
}

/// Flex reads its own words in any case.
pub fn is_end_of_input(pattern: &Place) -> bool {
    pattern.text().eq_ignore_ascii_case(END_OF_INPUT)
}
