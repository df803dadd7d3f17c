//! Keywords that a table in another file holds, and keywords in another case.

use std::collections::{BTreeSet, HashSet};

use scanner_core::{Grammar, Kind};

use super::proposal::{Proof, Proposal};
use crate::cli::init::draft::Override;
use crate::cli::init::project::ProjectFile;
use crate::cli::init::reading::{Reading, Scanned, Spot};

const FEWEST_WORDS: usize = 2;
const FEWEST_USED: usize = 5;
const MOST_WORDS: usize = 2_000;
const WORDS_A_LINE: usize = 12;
/// What a parser calls tokens that are no keywords.
const CLASSES: &[&str] = &["id", "identifier", "name", "number", "integer", "string", "symbol", "variable", "word"];

/// The keywords that a file of the project lists.
pub struct Table {
    file: String,
    words: BTreeSet<String>,
}

pub fn tables(files: impl Iterator<Item = ProjectFile>) -> Vec<Table> {
    let table = |file: ProjectFile| {
        let is_gperf = file.name.ends_with(".gperf") || file.name.ends_with(".gp");
        let words = file.text.lines().flat_map(|line| entries(line, is_gperf)).take(MOST_WORDS).collect();
        Table { file: file.name, words }
    };
    files.map(table).filter(|table| table.words.len() >= FEWEST_WORDS).collect()
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The words that a line pairs with a token that is named for them: `{"while", T_WHILE}`, `%token WHILE "while"`,
/// or `while, K_while` as gperf has it.
fn entries(line: &str, is_gperf: bool) -> Vec<String> {
    let parts: Vec<&str> = line.split('"').take(64).collect();
    let is_word = |word: &str| word.starts_with(|c: char| !c.is_ascii_digit()) && word.chars().all(is_in_word);
    let names = |word: &str, code: &str| {
        let mut tokens = code.split(|c| !is_in_word(c)).filter(|name| name.contains(char::is_uppercase));
        tokens.any(|name| name.to_lowercase().contains(word.to_lowercase().trim_matches('_')))
    };
    let mut words = Vec::new();
    for (before, word, after) in
        (1..parts.len().saturating_sub(1)).step_by(2).map(|at| (parts[at - 1], parts[at], parts[at + 1]))
    {
        let is_description = line.starts_with("%token") && CLASSES.contains(&word);
        if word.len() > 1 && is_word(word) && !is_description && (names(word, after) || names(word, before)) {
            words.push(word.to_owned());
        }
    }
    if let Some((word, code)) = line.split_once(',').filter(|(word, _)| is_word(word.trim_end()))
        && (is_gperf || word.starts_with(char::is_lowercase) && names(word.trim_end(), code))
    {
        words.push(word.trim_end().to_owned());
    }
    words
}

/// Where the samples have one of `words`, in any case, as code that is no keyword.
fn spots_of(reading: &Reading, words: &HashSet<String>) -> Vec<Spot> {
    let find = |sample: &Scanned| {
        let (mut offsets, mut offset) = (Vec::new(), 0);
        for word in sample.file.text.as_bytes().split(|&byte| !is_in_word(byte.into())) {
            let is_listed =
                str::from_utf8(word).is_ok_and(|word| word.len() > 1 && words.contains(&word.to_lowercase()));
            if is_listed && sample.is_code(offset) && !matches!(sample.kind_at(offset), Kind::Keyword | Kind::Skip) {
                offsets.push(offset);
            }
            offset += word.len() + 1;
        }
        offsets
    };
    reading.spots(find)
}

fn word_at<'a>(reading: &'a Reading, spot: &Spot) -> &'a str {
    reading.samples[spot.sample].file.text[spot.offset..].split(|c| !is_in_word(c)).next().unwrap_or_default()
}

fn distinct_words(reading: &Reading, spots: &[Spot]) -> usize {
    spots.iter().map(|spot| word_at(reading, spot).to_lowercase()).collect::<HashSet<_>>().len()
}

fn is_name(grammar: &Grammar, word: &str) -> bool {
    grammar.matches(word).next().is_some_and(|found| found.end == word.len() && found.kind().is_name())
}

/// The table whose words the samples use most. Only one is taken.
pub fn from_tables(reading: &Reading, tables: &[Table]) -> Vec<Proposal> {
    let used = tables
        .iter()
        .map(|table| (table, spots_of(reading, &table.words.iter().map(|it| it.to_lowercase()).collect())));
    let Some((table, spots)) = used.max_by_key(|(_, spots)| spots.len()).filter(|(_, spots)| !spots.is_empty()) else {
        return Vec::new();
    };
    // Without the warning, the table must show by itself that it holds the language's own words.
    let is_warned = reading.grammar.warnings().iter().any(|warning| warning.code == "unread-keywords");
    if !is_warned && (distinct_words(reading, &spots) < FEWEST_USED || spots.len() < reading.count(Kind::Keyword)) {
        return Vec::new();
    }
    let words: Vec<&str> = table.words.iter().map(String::as_str).filter(|it| is_name(&reading.grammar, it)).collect();
    let listed: Vec<String> = words.chunks(WORDS_A_LINE).map(|line| format!("%keywords {}", line.join(" "))).collect();
    let change = Override {
        subject: format!("the %keywords of {}", table.file),
        why: format!("The scanner looks its keywords up in a table. These are the words of {}.", table.file),
        directives: listed,
        rules: Vec::new(),
    };
    let mut caseless = change.clone();
    caseless.directives.push("%caseless".to_owned());
    let proof = Proof::Colour { kind: Kind::Keyword, spots: spots.clone() };
    let is_as_listed = |spot: &&Spot| table.words.contains(word_at(reading, spot));
    let is_mostly_as_listed = 4 * spots.iter().filter(is_as_listed).count() >= 3 * spots.len();
    vec![Proposal { change: if is_mostly_as_listed { change } else { caseless }, proof }]
}

/// A scanner may be built with `flex -i`. A few names that are keywords but for their case do not show that.
pub fn in_any_case(reading: &Reading) -> Vec<Proposal> {
    let keywords = reading.grammar.keywords().iter().map(|word| word.to_lowercase()).collect();
    let spots = spots_of(reading, &keywords);
    if distinct_words(reading, &spots) < 3 || 3 * spots.len() < reading.count(Kind::Keyword) {
        return Vec::new();
    }
    let change = Override {
        subject: "keywords in any case".to_owned(),
        why: format!("Keywords are in another case in {}, so the scanner must ignore case.", reading.describe(&spots)),
        directives: vec!["%caseless".to_owned()],
        rules: Vec::new(),
    };
    vec![Proposal { change, proof: Proof::Colour { kind: Kind::Keyword, spots } }]
}
