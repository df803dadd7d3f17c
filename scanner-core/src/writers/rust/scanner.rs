//! Puts the module together.

use std::fmt::Write;
use std::sync::Arc;

use crate::spec::{Kind, Source};
use crate::writers::Generated;
use crate::writers::tables::{Tables, identifiers};
use crate::writers::text::{banner, file_name, pascal_case};

/// A file that a grammar has asked for.
pub struct Import {
    /// The name of the file that asked.
    pub from: String,
    pub path: String,
    pub source: Arc<Source>,
}

pub fn write(source: &Source, imports: &[Import], tables: &Tables) -> Generated {
    let spec = &tables.own().spec;
    let names = tables.names.iter().filter(|name| name.is_for_parser).map(|name| name.text.as_str());
    let sections = [
        format!("// {}\n", banner(&source.name)),
        include_str!("runtime/lexer.rs").to_owned(),
        words("The name of a token.", "Name", names.collect()),
        words("A mode of the grammar.", "Mode", spec.modes.iter().collect()),
        words("A variable of the grammar.", "Variable", spec.variables.iter().collect()),
        files(source, imports),
    ];
    Generated { code: sections.join("\n"), declarations: None, warnings: Vec::new() }
}

fn words(doc: &str, name: &str, words: Vec<&str>) -> String {
    let variant = |identifier: &str| match pascal_case(identifier) {
        plain if plain.starts_with(|c: char| c.is_ascii_alphabetic()) && plain != "Self" => plain,
        plain => format!("{name}{plain}"),
    };
    // `as STRING` gets `String`, though the kind `string` is a name too.
    let is_outranked = |word: &str| {
        let is_kind = Kind::from_name(word).is_some_and(|kind| kind != Kind::Error);
        is_kind && words.iter().any(|other| *other != word && other.eq_ignore_ascii_case(word))
    };
    let spelt: Vec<String> = words
        .iter()
        .map(|&word| if is_outranked(word) { format!("unnamed_{word}") } else { word.to_owned() })
        .collect();
    let mut text = format!("words! {{\n    /// {doc}\n    {name} {{\n");
    for (word, variant) in words.iter().zip(identifiers(spelt.iter().map(String::as_str), variant)) {
        let _ = writeln!(text, "        {variant} = {word:?},");
    }
    text + "    }\n}\n"
}

/// The grammar's text, and that of its imports, under names that say nothing of where they were.
fn files(source: &Source, imports: &[Import]) -> String {
    let new_name = |name: &str| match imports.iter().position(|import| import.source.name == name) {
        Some(index) => format!("{index}/{}", file_name(name)),
        None => file_name(name).to_owned(),
    };
    let mut text = format!("const FILE_NAME: &str = {:?};\n", file_name(&source.name));
    let _ = writeln!(text, "const FILE_TEXT: &str = {};\n\nconst IMPORTS: &[Import] = &[", literal(&source.text));
    for Import { from, path, source } in imports {
        let (from, name, file) = (new_name(from), new_name(&source.name), literal(&source.text));
        let _ = writeln!(text, "    Import {{ from: {from:?}, path: {path:?}, name: {name:?}, text: {file} }},");
    }
    text + "];\n"
}

/// A string literal with a line for each of the text's.
fn literal(text: &str) -> String {
    let lines: Vec<String> = text.split('\n').map(|line| format!("{line:?}")).collect();
    let insides: Vec<&str> = lines.iter().map(|line| &line[1..line.len() - 1]).collect();
    format!("\"{}\"", insides.join("\n"))
}
