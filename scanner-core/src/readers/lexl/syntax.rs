//! One `.lexl` file as written. A line with a mistake is left out, and parsing goes on.

use std::sync::Arc;

use super::{action, directive};
use crate::limits;
use crate::readers::pattern::{Cursor, Skimmed, skim_definition, skim_rule};
use crate::spec::pattern::Dialect;
use crate::spec::{Action, Header, Kind, Mistake, Modifiers, Names, Place, Source};

#[derive(Debug, Default)]
pub struct File {
    pub header: Header,
    pub caseless: bool,
    pub imports: Vec<Import>,
    pub inclusions: Vec<Inclusion>,
    pub kinds: Vec<KindOverride>,
    pub keywords: Vec<Place>,
    pub definitions: Vec<Definition>,
    pub rules: Vec<Rule>,
    /// Every mention of a mode or variable in an action. Its ids index these, not the grammar's.
    pub action_modes: Vec<Place>,
    pub action_variables: Names,
    pub mistakes: Vec<Mistake>,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub place: Place,
    pub target: ImportTarget,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ImportTarget {
    /// A path, relative to the importing file.
    File(String),
    /// The name of a built-in language.
    Language(String),
}

/// `%mode NAME includes MODE…`
#[derive(Debug)]
pub struct Inclusion {
    pub mode: Place,
    pub included: Vec<Place>,
}

/// `%kind KIND NAME… <MODE>…`
#[derive(Debug)]
pub struct KindOverride {
    pub kind: Kind,
    pub modifiers: Modifiers,
    pub names: Vec<Place>,
    pub modes: Vec<Place>,
}

#[derive(Debug)]
pub struct Definition {
    pub name: Place,
    /// `None` if the pattern has a mistake.
    pub body: Option<Skimmed>,
}

#[derive(Debug)]
pub struct Rule {
    /// The modes before the pattern and of the blocks around it; `*` is one of them.
    pub modes: Vec<Arc<[Place]>>,
    pub pattern: Skimmed,
    pub action: Action,
}

/// Parses a whole file.
pub fn parse(source: &Arc<Source>) -> File {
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
        parser.header();
    }
    parser.rules();
    parser.file
}

fn is_header_line(line: &str) -> bool {
    let word = line.split_whitespace().next().unwrap_or("");
    word == "%%" || directive::DIRECTIVES.iter().any(|(name, _)| *name == word)
}

/// Reads only the directives: enough to tell which files a grammar is for.
pub fn parse_header(source: &Arc<Source>) -> Header {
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

/// Skips blanks, and says whether only a comment is left on the line.
pub(super) fn at_item_end(cursor: &mut Cursor) -> bool {
    cursor.blanks();
    cursor.at_line_end() || cursor.sees("//")
}

/// Takes the text up to the next white space.
pub(super) fn word(cursor: &mut Cursor) -> Place {
    cursor.blanks();
    let start = cursor.at;
    cursor.take_while(|byte| !byte.is_ascii_whitespace());
    cursor.place_from(start)
}

/// Takes a name, or complains that `what` is missing.
pub(super) fn name(cursor: &mut Cursor, what: &str) -> Result<Place, Mistake> {
    cursor.blanks();
    let start = cursor.at;
    if cursor.name().is_empty() {
        return Err(cursor.error(format!("expected {what}")));
    }
    Ok(cursor.place_from(start))
}

/// Takes quoted text, if it is next.
pub(super) fn text(cursor: &mut Cursor) -> Result<Option<String>, Mistake> {
    cursor.blanks();
    Ok(cursor.quoted()?.map(|symbols| symbols.into_iter().filter_map(char::from_u32).collect()))
}

/// Takes `<a,b>` or `<*>`, if it is next.
pub(super) fn mode_list(cursor: &mut Cursor) -> Result<Option<Vec<Place>>, Mistake> {
    if cursor.sees("<<EOF>>") || !cursor.eat("<") {
        return Ok(None);
    }
    let mut modes = Vec::new();
    loop {
        let start = cursor.at;
        let what = r#"a mode's name; write "<" for a pattern that starts with that character"#;
        modes.push(if cursor.eat("*") { cursor.place_from(start) } else { name(cursor, what)? });
        cursor.blanks();
        if cursor.eat(">") {
            return Ok(Some(modes));
        }
        if !cursor.eat(",") {
            return Err(cursor.error("expected `,` or `>` in this list of modes"));
        }
    }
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

    fn header(&mut self) {
        while self.next_item() {
            if self.cursor.eat("%%") {
                return self.end_item(Ok(()), "`%%` stands alone on its line");
            }
            if self.cursor.sees("%") {
                let result = directive::parse(&mut self.cursor, &mut self.file);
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
        if at_item_end(&mut self.cursor) {
            return Err(pattern.place.error("syntax", "this pattern needs an action, such as `keyword` or `skip`"));
        }
        self.waiting.push((modes, pattern));
        if self.eat_alone("|") {
            return Ok(());
        }
        let waiting = std::mem::take(&mut self.waiting);
        let action = action::parse(&mut self.cursor, &mut self.file);
        // Rules with a faulty action stay, so that what they define and use still counts.
        let kept = action.clone().unwrap_or_else(|_| Action::new(Kind::Skip));
        self.file.rules.extend(waiting.into_iter().map(|(modes, pattern)| Rule {
            modes,
            pattern,
            action: kept.clone(),
        }));
        action.map(drop)
    }
}
