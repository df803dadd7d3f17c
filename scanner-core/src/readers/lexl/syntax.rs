//! Parses one `.lexl` file. A line with a mistake is left out, and parsing goes on.

use std::sync::Arc;

pub use super::file::{Definition, File, Import, Inclusion, KindOverride, Rule};
use super::words::{at_item_end, eat_word, mode_list, name, word};
use super::{action, directive};
use crate::limits;
use crate::readers::directives::tells_header;
use crate::readers::pattern::{Cursor, Skimmed, skim_definition, skim_rule};
use crate::spec::pattern::Dialect;
use crate::spec::{Action, Kind, Mistake, OwnKind, Place, Settings, Source};

/// Told of each import as it is read. It gives the own kinds that can be named from there on.
pub type OnImport<'a> = &'a mut dyn FnMut(&Import) -> Vec<Arc<OwnKind>>;

/// Parses a whole file of a grammar that has these own `kinds`.
pub fn parse(source: &Arc<Source>, kinds: &[Arc<OwnKind>]) -> File {
    parse_importing(source, &mut |_| kinds.to_vec())
}

pub(super) fn parse_importing(source: &Arc<Source>, on_import: OnImport) -> File {
    let mut parser = FileParser::new(source);
    if source.text.len() > limits::GRAMMAR_BYTES {
        let message = format!("a grammar may have at most {} MB", limits::GRAMMAR_BYTES >> 20);
        parser.file.mistakes.push(parser.cursor.here().error("too-large", message));
        return parser.file;
    }
    // A file of rules alone needs no `%%`.
    if source.text[source.start()..]
        .split(['\n', '\r'])
        .any(|line| line.trim_start().starts_with('%') && is_header_line(line))
    {
        parser.header(on_import);
    }
    parser.rules();
    parser.file
}

fn is_header_line(line: &str) -> bool {
    let word = line.split_whitespace().next().unwrap_or("");
    word == "%%" || tells_header(word)
}

/// Reads only the directives: enough to tell which files a grammar is for.
pub fn parse_header(source: &Arc<Source>) -> Settings {
    let mut parser = FileParser::new(source);
    while parser.next_item() && !parser.cursor.sees("%%") {
        if parser.cursor.sees("%") {
            // Mistakes are reported when the grammar is compiled.
            let _ = directive::parse(&mut parser.cursor, &mut parser.file);
        }
        parser.cursor.next_line();
    }
    parser.file.header
}

struct FileParser<'a> {
    cursor: Cursor<'a>,
    file: File,
    class_work: usize,
    /// The open `<mode>{` blocks, each with its brace.
    blocks: Vec<(Arc<[Place]>, Place)>,
    /// Rules whose action is `|`.
    waiting: Vec<(Vec<Arc<[Place]>>, Skimmed)>,
}

impl<'a> FileParser<'a> {
    fn new(source: &'a Arc<Source>) -> Self {
        let cursor = Cursor::new(source, Dialect::Lexl);
        FileParser { cursor, file: File::default(), class_work: 0, blocks: Vec::new(), waiting: Vec::new() }
    }

    /// Moves past blank lines and comments, and says whether anything follows.
    fn next_item(&mut self) -> bool {
        while at_item_end(&mut self.cursor) && self.cursor.peek().is_some() {
            self.cursor.next_line();
        }
        self.cursor.peek().is_some() && self.file.mistakes.len() < limits::MISTAKES
    }

    fn end_item(&mut self, result: Result<(), Mistake>, leftover: &str) {
        match result {
            Err(mistake) => self.file.mistakes.push(mistake),
            Ok(()) if !at_item_end(&mut self.cursor) => {
                self.file.mistakes.push(word(&mut self.cursor).error("syntax", leftover))
            }
            Ok(()) => {}
        }
        self.cursor.next_line();
    }

    fn header(&mut self, on_import: OnImport) {
        while self.next_item() {
            if self.cursor.eat("%%") {
                return self.end_item(Ok(()), "`%%` stands alone on its line");
            }
            if self.cursor.sees("%") {
                let imports = self.file.imports.len();
                let result = directive::parse(&mut self.cursor, &mut self.file);
                if let Some(import) = self.file.imports.get(imports) {
                    self.file.known_kinds.truncate(self.file.header.own_kinds.len());
                    self.file.known_kinds.extend(on_import(import));
                }
                self.end_item(result, "the directive ends before this");
            } else {
                let result = self.definition();
                self.end_item(
                    result,
                    r#"a space ends a pattern unless it is quoted, as in " "; rules come after a line `%%`"#,
                );
            }
        }
    }

    fn definition(&mut self) -> Result<(), Mistake> {
        if self.cursor.sees("#") || self.cursor.sees("/*") {
            return Err(self.cursor.error("a comment starts with `//`, and rules come after a line `%%`"));
        }
        let name = name(&mut self.cursor, "a directive or a definition; rules come after a line `%%`")?;
        if !self.cursor.blanks() || at_item_end(&mut self.cursor) {
            return Err(
                name.error("syntax", "a definition is a name, white space and a pattern; rules come after a line `%%`")
            );
        }
        let body = skim_definition(&mut self.cursor, &mut self.class_work);
        self.file.definitions.push(Definition { name, body: body.as_ref().ok().cloned() });
        body.map(drop)
    }

    fn rules(&mut self) {
        while self.next_item() {
            let start = self.cursor.at;
            if self.cursor.eat("%%") && at_item_end(&mut self.cursor) {
                // As in Lex, a second `%%` ends the rules.
                self.cursor.next_line();
                if self.next_item() {
                    self.file.mistakes.push(
                        word(&mut self.cursor).error("syntax", "nothing but comments may follow the second `%%`"),
                    );
                }
                break;
            }
            self.cursor.at = start;
            let result = self.rule_or_brace();
            self.end_item(result, "the rule ends before this");
        }
        let dangling =
            self.waiting.pop().map(|(_, pattern)| pattern.place.error("syntax", "`|` needs a rule after it"));
        let unclosed = self.blocks.drain(..).map(|(_, brace)| brace.error("syntax", "this block is never closed"));
        self.file.mistakes.extend(unclosed.chain(dangling));
    }

    /// Takes `text` if nothing else is left on the line.
    fn eat_alone(&mut self, text: &str) -> bool {
        let mut ahead = self.cursor.clone();
        let alone = ahead.eat(text) && at_item_end(&mut ahead);
        if alone {
            self.cursor = ahead;
        }
        alone
    }

    fn rule_or_brace(&mut self) -> Result<(), Mistake> {
        let start = self.cursor.here();
        if self.eat_alone("}") {
            return self.blocks.pop().map(drop).ok_or_else(|| start.error("syntax", "this `}` closes no block"));
        }
        let own: Option<Arc<[Place]>> = mode_list(&mut self.cursor)?.map(Arc::from);
        self.cursor.blanks();
        let brace = self.cursor.here();
        if let Some(modes) = &own
            && self.eat_alone("{")
        {
            if self.blocks.len() >= limits::NESTING {
                return Err(brace.error("too-large", format!("blocks nest more than {} deep", limits::NESTING)));
            }
            self.blocks.push((modes.clone(), brace));
            return Ok(());
        }
        if self.file.rules.len() + self.waiting.len() >= limits::RULES {
            return Err(start.error("too-large", format!("a grammar may have at most {} rules", limits::RULES)));
        }
        let modes = self.blocks.iter().map(|(modes, _)| modes.clone()).chain(own).collect();
        let pattern = skim_rule(&mut self.cursor, &mut self.class_work)?;
        let may_be_comment = ["#", ";", "--"].contains(&pattern.place.text()).then(|| pattern.place.clone());
        if at_item_end(&mut self.cursor) {
            return Err(pattern.place.error("syntax", "this pattern needs an action, such as `keyword` or `skip`"));
        }
        self.waiting.push((modes, pattern));
        if self.eat_alone("|") {
            return Ok(());
        }
        let waiting = std::mem::take(&mut self.waiting);
        let removes = eat_word(&mut self.cursor, action::REMOVE);
        let action =
            if removes { Ok(Action::new(Kind::Skip)) } else { action::parse(&mut self.cursor, &mut self.file) };
        // Rules with a faulty action stay, so that what they define and use still counts.
        let kept = action.clone().unwrap_or_else(|_| Action::new(Kind::Skip));
        self.file.rules.extend(waiting.into_iter().map(|(modes, pattern)| Rule {
            modes,
            pattern,
            action: kept.clone(),
            removes,
        }));
        match (action, may_be_comment) {
            (Ok(_), _) => Ok(()),
            (Err(mistake), Some(place)) => Err(place.error(
                mistake.code,
                format!(
                    "a comment starts with `//`; as a rule for `{}`, this line is wrong: {}",
                    place.text(),
                    mistake.message
                ),
            )),
            (Err(mistake), None) => Err(mistake),
        }
    }
}
