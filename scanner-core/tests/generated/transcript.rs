//! All that a scanner says of a text, as lines: first its matches and their diagnostics, then a parser's tokens,
//! and then those again for a parser that peeks and steers.

use scanner_core::{Diagnostic, Grammar, Lexeme, Lexer, Position, Value};

/// How offsets and numbers are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    C,
    JavaScript,
}

pub fn transcript(grammar: &Grammar, text: &str, dialect: Dialect) -> Vec<String> {
    let mut writer = Writer::new(text, dialect);
    writer.matches(grammar);
    writer.tokens(grammar, false);
    if is_steered(grammar, dialect) {
        writer.tokens(grammar, true);
    }
    // The generated scanners know few characters by name.
    in_order(&writer.lines.replace(" ROCKET", "").replace(" COMBINING ACUTE ACCENT", ""))
}

/// JavaScript can undo a peek that starts in the middle of a match or in an embedded language, and the others cannot.
pub fn is_steered(grammar: &Grammar, dialect: Dialect) -> bool {
    dialect == Dialect::C || grammar.program().rules.iter().all(|rule| rule.pieces.is_empty() && rule.embeds.is_none())
}

/// The lines, with the diagnostics of the matches last and sorted: the engine finds those in another order.
pub fn in_order(transcript: &str) -> Vec<String> {
    let (mut diagnostics, mut lines): (Vec<_>, Vec<_>) =
        transcript.split_terminator('\n').map(str::to_owned).partition(|line| line.starts_with('!'));
    diagnostics.sort();
    lines.append(&mut diagnostics);
    lines
}

struct Writer<'a> {
    text: &'a str,
    dialect: Dialect,
    /// By offset, that in the dialect's units, and the position.
    places: Vec<(usize, Position)>,
    lines: String,
}

impl<'a> Writer<'a> {
    fn new(text: &'a str, dialect: Dialect) -> Writer<'a> {
        let mut places = vec![(0, Position::START)];
        for (offset, byte) in text.bytes().enumerate() {
            let (units, mut position) = places[offset];
            if offset >= 3 || !text.starts_with('\u{feff}') {
                position.advance(&[byte]);
            }
            let character = text.get(offset..).and_then(|rest| rest.chars().next());
            places
                .push((units + if dialect == Dialect::C { 1 } else { character.map_or(0, char::len_utf16) }, position));
        }
        Writer { text, dialect, places, lines: String::new() }
    }

    fn span(&self, span: std::ops::Range<usize>, position: Position) -> String {
        format!("{} {} {}:{}", self.places[span.start].0, self.places[span.end].0, position.row, position.column)
    }

    fn diagnostic(&self, it: &Diagnostic, position: Position) -> String {
        let fix = it.fix.as_deref().unwrap_or("-");
        format!("{} {} {} {} [{fix}]\n", self.span(it.span.clone(), position), it.severity, it.code, it.message)
    }

    fn matches(&mut self, grammar: &Grammar) {
        let mut scanner = grammar.scan(self.text);
        while let Some(batch) = scanner.next_batch() {
            for found in batch.matches() {
                let span = self.span(found.span(), self.places[found.start].1);
                self.lines += &format!("{span} {} {} {}\n", found.rule_line(), found.kind(), found.modifiers().bits());
            }
            for diagnostic in batch.diagnostics() {
                self.lines += &format!("! {}", self.diagnostic(&diagnostic, self.places[diagnostic.span.start].1));
            }
        }
    }

    fn tokens(&mut self, grammar: &Grammar, steers: bool) {
        let spec = &grammar.program().spec;
        let mut lexer = grammar.lexer(self.text);
        for turn in 0.. {
            if steers && turn % 3 != 1 {
                self.lines += &format!("peek {}\n", lexer.peek().name);
            }
            let mode = spec.modes.name(turn / 17 % spec.modes.len());
            match turn % 17 {
                _ if !steers => {}
                3 => lexer.begin(mode).unwrap(),
                7 => lexer.push(mode).unwrap(),
                11 => lexer.pop(),
                13 if !spec.variables.is_empty() => lexer.set(spec.variables.name(0), turn as i32 % 3).unwrap(),
                _ => {}
            }
            let lexeme = lexer.next_token();
            self.token(&lexeme);
            if lexeme.name == Lexer::END_OF_INPUT {
                break;
            }
        }
    }

    fn token(&mut self, it: &Lexeme) {
        let mut position = Position::START;
        (position.row, position.column) = (it.row, it.column);
        let value = it.value.as_ref().map_or("-".into(), |value| self.value(value));
        let span = self.span(it.span.clone(), position);
        self.lines += &format!("{span} {} {} {} {value}\n", it.rule_line, it.kind, it.name);
        for located in &it.diagnostics {
            self.lines += &format!("  {}", self.diagnostic(&located.diagnostic, located.start));
        }
    }

    fn value(&self, value: &Value) -> String {
        let hex = |bytes: &[u8]| bytes.iter().fold("text ".to_owned(), |text, byte| text + &format!("{byte:02x}"));
        match (value, self.dialect) {
            (Value::Integer(number), Dialect::C) if *number < i64::MIN.into() || *number > u64::MAX.into() => {
                "large".into()
            }
            (Value::Integer(number), Dialect::JavaScript) if number.unsigned_abs() < 1 << 53 => {
                self.value(&Value::Float(*number as f64))
            }
            (Value::Integer(number), _) => number.to_string(),
            (Value::Float(number), _) => format!("real {:x}", number.to_bits()),
            (Value::Text(text), _) => hex(text.as_bytes()),
            (Value::Bytes(bytes), _) => hex(bytes),
            _ => "large".into(),
        }
    }
}
