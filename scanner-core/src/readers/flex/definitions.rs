//! Flex expands `{name}` as text, and in a few cases leaves out the parentheses around it. So a pattern
//! is written out in full and then parsed, and mistakes are traced back to where their text came from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{Definition, File, Options, is_end_of_input};
use crate::limits;
use crate::readers::pattern::{Cursor, Definitions, Flags, parse_rule};
use crate::spec::pattern::{Dialect, RulePattern};
use crate::spec::{Mistake, Place, Source, did_you_mean};

pub struct Expander {
    options: Options,
    /// In the order of the file.
    definitions: Vec<Definition>,
    indexes: FxHashMap<String, usize>,
    used: FxHashSet<usize>,
    /// Holds no names, only the count of work on classes.
    classes: Definitions,
    /// Bytes written out so far, for all patterns.
    written: usize,
}

/// One pattern, written out.
#[derive(Default)]
struct Expansion {
    text: String,
    /// Where each piece of `text` starts, and where it was taken from.
    pieces: Vec<(usize, Place)>,
    /// The definitions being written out.
    open: Vec<usize>,
    in_trailing_context: bool,
}

impl Expander {
    pub fn new(file: &File, mistakes: &mut Vec<Mistake>) -> Expander {
        let mut indexes = FxHashMap::default();
        for (index, Definition { name, .. }) in file.definitions.iter().enumerate() {
            let first = *indexes.entry(name.text().to_owned()).or_insert(index);
            if first != index && mistakes.len() < limits::MISTAKES {
                let message =
                    format!("`{}` is already defined on line {}", name.text(), file.definitions[first].name.line());
                mistakes.push(name.error("duplicate-definition", message));
            }
        }
        let (definitions, classes) = (file.definitions.clone(), Definitions::new(Dialect::Flex));
        Expander { options: file.options, definitions, indexes, used: FxHashSet::default(), classes, written: 0 }
    }

    /// The pattern written at `place`; `<<EOF>>` gives `None`.
    pub fn pattern(&mut self, place: &Place) -> Result<Option<RulePattern>, Mistake> {
        if is_end_of_input(place) {
            return Ok(None);
        }
        let mut expansion = Expansion::default();
        self.expand(place, place, true, &mut expansion)?;
        let Options { caseless, lex_compatible, posix_compatible, .. } = self.options;
        let flags = Flags { caseless, loose_counts: lex_compatible || posix_compatible, ..Flags::default() };
        let source = Source::new("", expansion.text);
        parse_rule(&Place::new(&source, 0..source.text.len()), &mut self.classes, flags).map_err(|mistake| {
            let at = mistake.place.span.start;
            let piece = expansion.pieces.iter().rfind(|(start, _)| *start <= at);
            let traced = piece.filter(|_| mistake.code != "too-large").map(|(start, from)| {
                let start = (from.span.start + at - start).min(from.span.end);
                Place::new(&from.source, start..from.span.end.min(start + mistake.place.span.len()))
            });
            Mistake { place: traced.unwrap_or_else(|| place.clone()), ..mistake }
        })
    }

    /// The pattern of a definition, for the rules of an importing grammar.
    pub fn definition(&mut self, name: &str) -> Option<Result<Option<RulePattern>, Mistake>> {
        let index = *self.indexes.get(name)?;
        self.used.insert(index);
        Some(self.pattern(&self.definitions[index].body.clone()))
    }

    pub fn is_exhausted(&self) -> bool {
        self.written > limits::FLEX_PATTERN_BYTES
    }

    /// A warning for each definition that no pattern has used so far.
    pub fn unused(&self) -> impl Iterator<Item = Mistake> {
        let unused = self.definitions.iter().enumerate().filter(|(index, _)| !self.used.contains(index));
        unused.map(|(_, Definition { name, .. })| {
            name.warning("unused-definition", format!("no rule uses `{}`", name.text()))
        })
    }

    /// Writes out `text`, a part of `rule` that may be its very end.
    fn expand(&mut self, text: &Place, rule: &Place, is_last: bool, out: &mut Expansion) -> Result<(), Mistake> {
        self.written += text.span.len();
        if self.is_exhausted() || out.open.len() > limits::NESTING {
            let message = format!(
                "with their definitions written out, patterns may take {} MB in all and nest {} deep",
                limits::FLEX_PATTERN_BYTES >> 20,
                limits::NESTING
            );
            return Err(rule.error("too-large", message));
        }
        let mut cursor = Cursor::over(text, Dialect::Flex);
        loop {
            let start = cursor.at;
            let name = next_reference(&mut cursor, &mut out.in_trailing_context);
            let end = name.as_ref().map_or(text.span.end, |name| name.span.start - 1);
            out.push(&text.source.text[start..end], &Place::new(&text.source, start..end));
            let Some(name) = name else { return Ok(()) };
            let index = self.look_up(&name, out)?;
            let body = self.definitions[index].body.clone();
            let is_last = is_last && cursor.peek().is_none();
            let bare = self.options.lex_compatible
                || body.text().starts_with('^')
                || body.text().ends_with('$')
                || is_last && out.in_trailing_context;
            out.open.push(index);
            out.push(if bare { "" } else { "(" }, &body);
            self.expand(&body, rule, is_last && bare, out)?;
            out.push(if bare { "" } else { ")" }, &name);
            out.open.pop();
        }
    }

    fn look_up(&mut self, name: &Place, out: &Expansion) -> Result<usize, Mistake> {
        let Some(&index) = self.indexes.get(name.text()) else {
            let hint = did_you_mean(name.text(), self.definitions.iter().map(|it| it.name.text()));
            return Err(name.error("unknown-definition", format!("`{}` is not defined{hint}", name.text())));
        };
        if out.open.contains(&index) {
            return Err(name.error("recursive-definition", format!("`{}` is defined in terms of itself", name.text())));
        }
        self.used.insert(index);
        Ok(index)
    }
}

impl Expansion {
    fn push(&mut self, text: &str, from: &Place) {
        if !text.is_empty() {
            self.pieces.push((self.text.len(), from.clone()));
            self.text.push_str(text);
        }
    }
}

/// Moves past the next `{name}` outside quotes, classes and comments, and gives the name.
fn next_reference(cursor: &mut Cursor, in_trailing_context: &mut bool) -> Option<Place> {
    loop {
        match char::from_u32(cursor.plain_symbol()?)? {
            '\\' => {
                cursor.plain_symbol();
            }
            '"' => skip_to(cursor, '"'),
            '[' => {
                cursor.eat("^");
                cursor.eat("]");
                skip_to(cursor, ']');
            }
            '(' if cursor.eat("?#") => {
                cursor.skip_past(")");
            }
            '/' if cursor.eat("*") => {
                cursor.skip_past("*/");
            }
            '/' => *in_trailing_context = true,
            '{' => {
                let start = cursor.at;
                if !cursor.name().is_empty() && cursor.eat("}") {
                    return Some(Place::new(cursor.source, start..cursor.at - 1));
                }
            }
            _ => {}
        }
    }
}

fn skip_to(cursor: &mut Cursor, closer: char) {
    while let Some(found) = cursor.plain_symbol().and_then(char::from_u32).filter(|&found| found != closer) {
        let mut ahead = cursor.clone();
        if found == '\\' {
            cursor.plain_symbol();
        } else if found == '[' && closer == ']' && ahead.eat(":") {
            ahead.take_while(|byte| byte == b'^' || byte.is_ascii_alphabetic());
            if ahead.eat(":]") {
                *cursor = ahead;
            }
        }
    }
}
