//! Reads a flex file into its [`File`].

use std::collections::BTreeSet;
use std::sync::Arc;

use super::syntax::{Definition, END_OF_INPUT, File, OptionWord, Options, Rule, is_end_of_input};
use crate::limits;
use crate::readers::other_formats;
use crate::readers::pattern::{Cursor, skim_rule};
use crate::spec::pattern::Dialect;
use crate::spec::{Mistake, ModeId, Place, Source, did_you_mean};

pub fn parse(source: &Arc<Source>) -> File {
    let mut parser = Parser::new(source);
    if source.text.len() > limits::GRAMMAR_BYTES {
        let message = format!("a grammar may have at most {} MB", limits::GRAMMAR_BYTES >> 20);
        parser.file.mistakes.push(parser.cursor.here().error("too-large", message));
    } else if let Some(what) = other_formats::recognize(&source.text[source.start()..]) {
        let message = format!("this is {what}, which is not read; write its rules in a .lexl grammar");
        parser.file.mistakes.push(parser.cursor.here().error("other-format", message));
    } else if parser.declarations() {
        parser.prologue();
        parser.rules();
    }
    parser.file
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    file: File,
    scopes: Vec<Scope>,
    /// The modes that have an `<<EOF>>` rule.
    ended: BTreeSet<ModeId>,
    class_work: usize,
    mode_work: usize,
}

/// An open `<mode>{`.
struct Scope {
    /// Its own and those of the scopes around it.
    modes: BTreeSet<ModeId>,
    brace: Place,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Arc<Source>) -> Self {
        let mut file = File { inclusive: vec![ModeId::INITIAL], ..File::default() };
        file.modes.intern("INITIAL", None);
        let cursor = Cursor::new(source, Dialect::Flex);
        Parser { cursor, file, scopes: Vec::new(), ended: BTreeSet::new(), class_work: 0, mode_work: 0 }
    }

    fn goes_on(&self) -> bool {
        self.cursor.peek().is_some() && self.file.mistakes.len() < limits::MISTAKES
    }

    fn rest_of_line(&mut self) -> &'a str {
        self.cursor.take_while(|byte| !matches!(byte, b'\n' | b'\r'))
    }

    /// Reads the first section, and says whether `%%` ends it.
    fn declarations(&mut self) -> bool {
        while self.goes_on() {
            if self.cursor.sees("%%") {
                self.cursor.next_line();
                return true;
            }
            if let Err(mistake) = self.declaration() {
                self.file.mistakes.push(mistake);
                self.cursor.next_line();
            }
        }
        if self.file.mistakes.is_empty() {
            self.file.mistakes.push(self.cursor.error("a flex file needs a line `%%` before its rules"));
        }
        false
    }

    fn declaration(&mut self) -> Result<(), Mistake> {
        if let Some(code) = self.code()? {
            append_code(&mut self.file.preamble, code);
            return Ok(());
        }
        let opener = self.cursor.here();
        if self.cursor.eat("/*") {
            let closed = self.cursor.skip_past("*/");
            self.file.preamble.push(self.cursor.place_from(opener.span.start));
            self.cursor.blanks();
            return closed.then_some(()).ok_or_else(|| opener.error("syntax", "this comment is never closed"));
        }
        if self.cursor.sees("%") {
            self.directive()?;
        } else if !self.cursor.sees("#line") && !self.cursor.sees("# line") {
            self.definition()?;
        }
        self.cursor.next_line();
        Ok(())
    }

    /// Takes a blank or indented line, or a `%{ %}` block, if one is next.
    fn code(&mut self) -> Result<Option<Place>, Mistake> {
        let (opener, start) = (self.cursor.here(), self.cursor.at);
        if self.cursor.at_white_space() || self.cursor.blanks() {
            self.cursor.next_line();
            return Ok(Some(self.cursor.place_from(start)));
        }
        if !self.cursor.eat("%{") {
            return Ok(None);
        }
        loop {
            self.cursor.next_line();
            if self.cursor.sees("%}") {
                let code = self.cursor.place_from(start + 2);
                self.cursor.next_line();
                return Ok(Some(code));
            }
            if self.cursor.peek().is_none() {
                return Err(opener.error("syntax", "this `%{` is never closed by a `%}` at the start of a line"));
            }
        }
    }

    fn definition(&mut self) -> Result<(), Mistake> {
        let start = self.cursor.at;
        if self.cursor.name().is_empty() {
            return Err(self.cursor.error("expected a definition or a directive; C code is indented or in `%{ %}`"));
        }
        let name = self.cursor.place_from(start);
        self.cursor.blanks();
        let start = self.cursor.at;
        let length = self.rest_of_line().trim_end_matches([' ', '\t']).len();
        if length == 0 {
            return Err(name.error("syntax", "a definition is a name, white space and a pattern"));
        }
        self.file.definitions.push(Definition { name, body: Place::new(self.cursor.source, start..start + length) });
        Ok(())
    }

    fn directive(&mut self) -> Result<(), Mistake> {
        let start = self.cursor.at;
        self.cursor.eat("%");
        let word = self.cursor.take_while(|byte| byte.is_ascii_alphabetic()).to_ascii_lowercase();
        match word.as_bytes() {
            b"top" => self.top(start),
            b"option" | b"options" => {
                self.options();
                Ok(())
            }
            b"pointer" | b"array" => {
                self.file.option_words.push(OptionWord { name: self.cursor.place_from(start + 1), value: None });
                Ok(())
            }
            [b's', ..] => self.start_conditions(true),
            [b'x', ..] => self.start_conditions(false),
            // The rest are Lex's table sizes.
            [b'a' | b'c' | b'e' | b'k' | b'n' | b'o' | b'p' | b'r'] => Ok(()),
            _ => {
                let place = self.cursor.place_from(start);
                Err(place.error("unknown-directive", format!("flex has no directive `{}`", place.text())))
            }
        }
    }

    fn options(&mut self) {
        self.cursor.blanks();
        while !self.cursor.at_line_end() {
            let start = self.cursor.at;
            let word = self.cursor.take_while(|byte| !byte.is_ascii_whitespace() && !matches!(byte, b'=' | b'"'));
            self.file.options.set(&word.to_ascii_lowercase());
            let mut option = OptionWord { name: self.cursor.place_from(start), value: None };
            self.cursor.take_while(|byte| matches!(byte, b' ' | b'\t' | b'='));
            if self.cursor.eat("\"") {
                let start = self.cursor.at;
                self.cursor.take_while(|byte| !matches!(byte, b'"' | b'\n' | b'\r'));
                option.value = Some(self.cursor.place_from(start));
                self.cursor.eat("\"");
            }
            self.file.option_words.push(option);
            self.cursor.blanks();
        }
    }

    fn top(&mut self, start: usize) -> Result<(), Mistake> {
        let directive = self.cursor.place_from(start);
        self.cursor.blanks();
        if !self.cursor.eat("{") {
            return Err(directive.error("syntax", "this is written `%top{`"));
        }
        let (start, mut depth) = (self.cursor.at, 1);
        while depth > 0 {
            match self.cursor.plain_symbol().and_then(char::from_u32) {
                None => return Err(directive.error("syntax", "this block is never closed")),
                Some('{') => depth += 1,
                Some('}') => depth -= 1,
                Some(_) => {}
            }
        }
        let code = Place::new(self.cursor.source, start..self.cursor.at - 1);
        self.file.tops.push(code.clone());
        self.file.preamble.push(code);
        Ok(())
    }

    fn start_conditions(&mut self, inclusive: bool) -> Result<(), Mistake> {
        loop {
            self.cursor.take_while(|byte| matches!(byte, b' ' | b'\t' | b','));
            if self.cursor.at_line_end() || self.cursor.sees("/") {
                return Ok(());
            }
            let name = self.mode_name()?;
            if self.file.modes.len() >= limits::MODES {
                return Err(name.error("too-large", format!("a grammar may have at most {} modes", limits::MODES)));
            }
            let mode = ModeId::new(self.file.modes.intern(name.text(), Some(&name)));
            if inclusive && self.file.inclusive.last() < Some(&mode) {
                self.file.inclusive.push(mode);
            }
        }
    }

    fn mode_name(&mut self) -> Result<Place, Mistake> {
        let start = self.cursor.at;
        if self.cursor.name().is_empty() {
            return Err(self.cursor.error("expected the name of a start condition"));
        }
        Ok(self.cursor.place_from(start))
    }

    fn prologue(&mut self) {
        while self.goes_on() {
            match self.code() {
                Ok(Some(code)) => append_code(&mut self.file.prologue, code),
                Ok(None) => return,
                Err(mistake) => self.file.mistakes.push(mistake),
            }
        }
    }

    fn rules(&mut self) {
        while self.goes_on() && self.mode_work <= limits::RULES_IN_MODES {
            if self.cursor.sees("%%") {
                self.cursor.next_line();
                let source = self.cursor.source;
                self.file.epilogue = Some(Place::new(source, self.cursor.at..source.text.len()));
                break;
            }
            if let Err(mistake) = self.item() {
                self.file.mistakes.push(mistake);
                // The action goes too, or each of its lines would be taken for a rule.
                self.cursor.take_while(|byte| !byte.is_ascii_whitespace());
                let _ = self.action();
            }
        }
        let unclosed = self.scopes.drain(..).map(|scope| scope.brace.error("syntax", "this scope is never closed"));
        self.file.mistakes.extend(unclosed);
        if let Some(last) = self.file.rules.last().filter(|rule| rule.action == self.file.actions.len()) {
            self.file.mistakes.push(last.pattern.error("syntax", "`|` needs a rule after it"));
        }
    }

    fn item(&mut self) -> Result<(), Mistake> {
        let indented = self.cursor.blanks();
        if self.cursor.sees("%{") {
            let code = self.action()?;
            self.file.interludes.push(code);
            return Ok(());
        }
        if self.cursor.at_line_end() || indented && self.cursor.sees("/*") {
            self.action()?;
            return Ok(());
        }
        if self.cursor.sees("/*") {
            return Err(self.cursor.error("flex takes this for a pattern; a comment among the rules is indented"));
        }
        if self.cursor.sees("}") && self.scopes.pop().is_some() {
            self.cursor.eat("}");
            self.action()?;
            return Ok(());
        }
        let modes = self.modes()?;
        let brace = self.cursor.here();
        if let Some(modes) = modes.as_ref().filter(|_| self.at_scope()) {
            if self.scopes.len() >= limits::NESTING {
                return Err(brace.error("too-large", format!("scopes nest more than {} deep", limits::NESTING)));
            }
            self.cursor.eat("{");
            self.scopes.push(Scope { modes: modes.clone(), brace });
            return Ok(());
        }
        self.rule(modes.or_else(|| self.scopes.last().map(|scope| scope.modes.clone())))
    }

    /// Whether a brace is next that starts no `{name}`.
    fn at_scope(&self) -> bool {
        let mut ahead = self.cursor.clone();
        ahead.eat("{") && (ahead.name().is_empty() || !ahead.sees("}"))
    }

    /// Takes `<a,b>` if it is next, and adds the modes of the scopes around it.
    fn modes(&mut self) -> Result<Option<BTreeSet<ModeId>>, Mistake> {
        let next = self.cursor.source.text.get(self.cursor.at..self.cursor.at + END_OF_INPUT.len());
        if next.is_some_and(|next| next.eq_ignore_ascii_case(END_OF_INPUT)) || !self.cursor.eat("<") {
            return Ok(None);
        }
        let mut modes = self.scopes.last().map(|scope| scope.modes.clone()).unwrap_or_default();
        loop {
            self.cursor.take_while(|byte| byte.is_ascii_whitespace());
            let known = self.file.modes.len();
            if self.cursor.eat("*") {
                if modes.len() < known {
                    modes = (0..known).map(ModeId::new).collect();
                }
            } else {
                let name = self.mode_name()?;
                match self.file.modes.find(name.text()) {
                    Some(mode) => {
                        modes.insert(ModeId::new(mode));
                    }
                    None if self.file.mistakes.len() >= limits::MISTAKES => {}
                    None => {
                        let hint = did_you_mean(name.text(), self.file.modes.iter());
                        let message = format!("no `%x` or `%s` declares `{}`{hint}", name.text());
                        self.file.mistakes.push(name.error("unknown-mode", message));
                    }
                }
            }
            self.cursor.take_while(|byte| byte.is_ascii_whitespace());
            if self.cursor.eat(">") {
                self.count_modes(modes.len())?;
                self.cursor.take_while(|byte| byte.is_ascii_whitespace());
                return Ok(Some(modes));
            }
            if !self.cursor.eat(",") {
                return Err(self.cursor.error("expected `,` or `>` in this list of start conditions"));
            }
        }
    }

    fn count_modes(&mut self, count: usize) -> Result<(), Mistake> {
        self.mode_work += count.div_ceil(2);
        if self.mode_work > limits::RULES_IN_MODES || self.file.rules.len() >= limits::RULES {
            self.mode_work = usize::MAX / 2;
            let message =
                format!("a grammar may have at most {} rules, fewer if they are in many modes", limits::RULES);
            return Err(self.cursor.here().error("too-large", message));
        }
        Ok(())
    }

    fn rule(&mut self, named: Option<BTreeSet<ModeId>>) -> Result<(), Mistake> {
        let pattern = skim_rule(&mut self.cursor, &mut self.class_work)?;
        self.file.warnings.extend(pattern.warnings.into_iter().take(1));
        let (names_modes, at_end) = (named.is_some(), is_end_of_input(&pattern.place));
        let mut modes: Vec<ModeId> = match named {
            Some(modes) => modes.into_iter().collect(),
            None if at_end => (0..self.file.modes.len()).map(ModeId::new).collect(),
            None => self.file.inclusive.clone(),
        };
        self.count_modes(modes.len())?;
        modes.retain(|&mode| !at_end || self.ended.insert(mode));
        self.file.rules.push(Rule { pattern: pattern.place, modes, names_modes, action: self.file.actions.len() });
        self.cursor.blanks();
        if self.cursor.sees("|") {
            self.cursor.next_line();
            return Ok(());
        }
        let action = self.action();
        self.file.actions.push(action.clone().unwrap_or_else(|_| self.cursor.here()));
        action?;
        Ok(())
    }

    /// Takes C code up to a line end outside braces. Like flex, it knows nothing of `//`.
    fn action(&mut self) -> Result<Place, Mistake> {
        self.cursor.blanks();
        let (opener, start) = (self.cursor.here(), self.cursor.at);
        let unclosed = || opener.error("syntax", "this action is never closed");
        if self.cursor.eat("%{") {
            if !self.cursor.skip_past("%}") {
                return Err(unclosed());
            }
            let code = Place::new(self.cursor.source, start + 2..self.cursor.at - 2);
            self.cursor.next_line();
            return Ok(code);
        }
        let mut depth = 0isize;
        while depth > 0 || !self.cursor.at_line_end() {
            match self.cursor.plain_symbol().and_then(char::from_u32).ok_or_else(unclosed)? {
                '{' => depth += 1,
                '}' => depth -= 1,
                '/' if self.cursor.eat("*") && !self.cursor.skip_past("*/") => return Err(unclosed()),
                quote @ ('"' | '\'') => self.skip_quoted(quote),
                _ => {}
            }
        }
        let code = self.cursor.place_from(start);
        self.cursor.next_line();
        Ok(code)
    }

    fn skip_quoted(&mut self, quote: char) {
        while !self.cursor.at_line_end() {
            match self.cursor.plain_symbol().and_then(char::from_u32) {
                Some('\\') if !self.cursor.eat("\r\n") => {
                    self.cursor.plain_symbol();
                }
                found if found == Some(quote) => return,
                _ => {}
            }
        }
    }
}

/// Joins indented lines, over which a comment or a macro may run.
fn append_code(blocks: &mut Vec<Place>, code: Place) {
    match blocks.last_mut() {
        Some(last) if last.span.end == code.span.start => last.span.end = code.span.end,
        _ => blocks.push(code),
    }
}

impl Options {
    fn set(&mut self, option: &str) {
        let name = option.trim_start_matches("no");
        let on = (option.len() - name.len()).is_multiple_of(4);
        match name {
            "caseless" | "case-insensitive" => self.caseless = on,
            "caseful" | "case-sensitive" => self.caseless = !on,
            "default" => self.no_default = !on,
            "lex-compat" => self.lex_compatible = on,
            "posix-compat" => self.posix_compatible = on,
            _ => {}
        }
    }
}
