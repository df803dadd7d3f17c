//! What a bison file says about the scanner that it expects. Only its declarations are read.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::syntax::is_word_character;
use crate::spec::{Mistake, Place, Source};

#[derive(Default)]
pub struct ParserFile<'a> {
    /// Each token that is declared, with its place.
    pub tokens: Vec<(&'a str, Place)>,
    /// By symbol, what is written in `<…>` for it.
    pub tags: FxHashMap<&'a str, &'a str>,
    /// The type of each member of `%union`.
    pub members: FxHashMap<String, String>,
    /// The variables of `%define`. Older directives are noted as the ones that replace them.
    pub settings: FxHashMap<&'a str, &'a str>,
    /// The declarations of what `yylex` is given.
    pub parameters: Vec<&'a str>,
    pub has_locations: bool,
}

/// A word, a directive, or something in quotes or brackets.
struct Item<'a> {
    text: &'a str,
    span: Range<usize>,
}

impl<'a> Item<'a> {
    /// Without its quotes or brackets.
    fn inside(&self) -> &'a str {
        let is_enclosed = self.text.starts_with(['"', '{', '<']);
        self.text.get(1..self.text.len() - 1).filter(|_| is_enclosed).unwrap_or(self.text).trim()
    }

    fn is_symbol(&self) -> bool {
        self.text.starts_with(|c: char| c == '\'' || c == '_' || c.is_ascii_alphabetic())
    }
}

impl<'a> ParserFile<'a> {
    pub fn read(source: &'a Arc<Source>) -> Result<ParserFile<'a>, Mistake> {
        let items = items(&source.text);
        let place = |item: &Item| Place::new(source, item.span.clone());
        let Some(rules) = items.iter().position(|item| item.text == "%%") else {
            return Err(Place::new(source, 0..0).error("bison", "this is no bison file: it has no `%%`"));
        };
        // An action that uses a location turns them on.
        let uses_location =
            |item: &Item| item.text.starts_with('{') && self::items(item.inside()).iter().any(|it| it.text == "@");
        let mut file = ParserFile { has_locations: items[rules..].iter().any(uses_location), ..ParserFile::default() };
        for declaration in items[..rules].chunk_by(|_, next| !next.text.starts_with('%')) {
            let (directive, arguments) = (&declaration[0], &declaration[1..]);
            if let Some(message) = refusal(directive, arguments) {
                return Err(place(directive).error("bison", message));
            }
            file.declare(directive.text, arguments, &place);
        }
        Ok(file)
    }

    fn declare(&mut self, directive: &str, arguments: &[Item<'a>], place: &dyn Fn(&Item) -> Place) {
        let blocks = arguments.iter().filter(|item| item.text.starts_with('{')).map(Item::inside);
        let last = arguments.iter().rfind(|item| item.text != ";").map_or("", Item::inside);
        match directive.replace('_', "-").as_str() {
            "%token" | "%term" | "%left" | "%right" | "%nonassoc" | "%precedence" | "%type" => {
                let mut tag = None;
                for item in arguments {
                    tag = item.text.starts_with('<').then(|| item.inside()).or(tag);
                    self.tags.extend(tag.filter(|_| item.is_symbol()).map(|tag| (item.text, tag)));
                    if item.is_symbol() && directive != "%type" {
                        self.tokens.push((item.text, place(item)));
                    }
                }
            }
            "%union" => self.members.extend(blocks.flat_map(members)),
            "%param" | "%lex-param" => self.parameters.extend(blocks),
            "%locations" => self.has_locations = true,
            "%pure-parser" => self.settings.extend([("api.pure", "true")]),
            "%name-prefix" => self.settings.extend([("name-prefix", last)]),
            "%header" | "%defines" if !last.is_empty() => self.settings.extend([("header", last)]),
            "%define" => {
                let value = arguments.get(1).map_or("", Item::inside);
                self.settings.extend(arguments.first().map(|variable| (variable.text, value)));
            }
            _ => {}
        }
    }
}

/// Why no `yylex` can be written for a file with this declaration.
fn refusal(directive: &Item, arguments: &[Item]) -> Option<&'static str> {
    let words = |text| items(text).into_iter().map(|item| item.text).collect::<Vec<_>>();
    let argument = arguments.first().map_or("", Item::inside);
    let prologue = directive.text.strip_prefix("%{").unwrap_or_default();
    if words(prologue).windows(2).any(|pair| pair == ["define", "YYSTYPE"]) {
        Some("bison's header will not know of this `YYSTYPE`; write `%define api.value.type {TYPE}` in its place")
    } else if directive.text == "%language" && !argument.eq_ignore_ascii_case("c")
        || directive.text == "%skeleton" && !argument.ends_with(".c")
    {
        Some("`yylex` can only be written for bison's parsers in C; call the scanner's own functions from yours")
    } else {
        None
    }
}

/// The names and types in `int a, *b; char *c;`.
fn members(body: &str) -> Vec<(String, String)> {
    let items = items(body);
    let mut members = Vec::new();
    for declaration in items.split(|item| item.text == ";") {
        let mut base = String::new();
        for declarator in declaration.split(|item| item.text == ",") {
            let Some((name, before)) = declarator.split_last() else { continue };
            let words: Vec<&str> = before.iter().map(|item| item.text).collect();
            members.push((name.text.to_owned(), format!("{base} {}", words.join(" ")).trim().to_owned()));
            if base.is_empty() {
                base = words.into_iter().filter(|&word| word != "*").collect::<Vec<_>>().join(" ");
            }
        }
    }
    members
}

/// All but white space and comments, up to the second `%%`.
fn items(text: &str) -> Vec<Item<'_>> {
    let mut items: Vec<Item> = Vec::new();
    let (mut at, mut sections) = (0, 0);
    while at < text.len() && sections < 2 {
        let rest = &text[at..];
        let length = if rest.starts_with('{') { block_length(rest) } else { item_length(rest) };
        if !rest.starts_with(char::is_whitespace) && !rest.starts_with("/*") && !rest.starts_with("//") {
            items.push(Item { text: &rest[..length], span: at..at + length });
        }
        sections += usize::from(rest.starts_with("%%"));
        at += length;
    }
    items
}

fn block_length(text: &str) -> usize {
    let (mut at, mut depth) = (0, 0);
    while at < text.len() && (at == 0 || depth > 0) {
        let rest = &text[at..];
        depth += i32::from(rest.starts_with('{')) - i32::from(rest.starts_with('}'));
        at += if rest.starts_with(['<', '%']) { 1 } else { item_length(rest) };
    }
    at
}

fn item_length(text: &str) -> usize {
    let through =
        |closer: &str, from: usize| text[from..].find(closer).map_or(text.len(), |at| from + at + closer.len());
    let is_in_word = |c: char| is_word_character(c) || c == '.' || c == '-';
    let word = |from: usize| text[from..].find(|c| !is_in_word(c)).map_or(text.len(), |at| from + at);
    match text.as_bytes() {
        [b'/', b'*', ..] => through("*/", 2),
        [b'/', b'/', ..] => through("\n", 2),
        [b'%', b'{', ..] => through("%}", 2),
        [b'%', b'%', ..] => 2,
        [b'%', ..] => word(1),
        [b'<', ..] => text.find(['>', '\n']).map_or(1, |at| if text[at..].starts_with('>') { at + 1 } else { 1 }),
        [quote @ (b'"' | b'\''), rest @ ..] => {
            let mut is_escaped = false;
            let is_closer = |byte: &u8| {
                let closes = !is_escaped && (byte == quote || *byte == b'\n');
                is_escaped = !is_escaped && *byte == b'\\';
                closes
            };
            rest.iter().position(is_closer).map_or(text.len(), |at| at + 2)
        }
        _ => word(0).max(text.ceil_char_boundary(1)),
    }
}
