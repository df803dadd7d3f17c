//! The language configuration: comments, pairs, words and indentation.

use scanner_core::{Editing, Pair, Settings};
use serde_json::{Value, json};

use super::regexp::literally;

/// The default of `editor.wordSeparators`.
const SEPARATORS: &str = r#"`~!@#$%^&*()-=+[{]}\|;:'",.<>/?"#;

pub fn of(settings: &Settings, editing: &Editing) -> Value {
    let ends = |pair: &Pair| json!([pair.open, pair.close]);
    let is_certain = |pair: &&Pair| !pair.also_stands_alone;
    let closing = |pair: &Pair| json!({ "open": pair.open, "close": pair.close, "notIn": ["string", "comment"] });
    let pairs = || editing.brackets.iter().chain(&editing.quotes);

    let mut comments = json!({});
    if let Some(marker) = &settings.line_comment {
        comments["lineComment"] = json!(marker);
    }
    if let Some(markers) = &settings.block_comment {
        comments["blockComment"] = json!(markers);
    }
    json!({
        "comments": comments,
        // VS Code indents between these by itself.
        "brackets": editing.brackets.iter().map(ends).collect::<Value>(),
        "colorizedBracketPairs": editing.brackets.iter().filter(is_certain).map(ends).collect::<Value>(),
        "autoClosingPairs": pairs().filter(is_certain).map(closing).collect::<Value>(),
        "surroundingPairs": pairs().map(ends).collect::<Value>(),
        "wordPattern": { "pattern": word_pattern(editing), "flags": "u" },
        "onEnterRules": Vec::from_iter(indent_after_comment(settings, editing)),
    })
}

/// Where a double click and the cursor keys stop. They take no notice of the word pattern.
pub fn word_separators(editing: &Editing) -> String {
    let in_words = [&editing.inside_words, &editing.before_words, &editing.after_words];
    SEPARATORS.chars().filter(|mark| !in_words.iter().any(|marks| marks.contains(mark))).collect()
}

/// What completion replaces, and what counts as one word for hovers and searches.
fn word_pattern(editing: &Editing) -> String {
    let listed = |marks: &[char]| marks.iter().map(|&mark| format!(r"\x{:02x}", u32::from(mark))).collect::<String>();
    let any_of = |marks: &[char]| if marks.is_empty() { String::new() } else { format!("[{}]?", listed(marks)) };
    let (before, after) = (any_of(&editing.before_words), any_of(&editing.after_words));
    format!(r"\d*\.\d\w*|{before}[\p{{L}}\p{{M}}\p{{N}}{}]+{after}", listed(&editing.inside_words))
}

/// VS Code's own rule wants the opener at the very end of the line.
fn indent_after_comment(settings: &Settings, editing: &Editing) -> Option<Value> {
    let marker = literally(settings.line_comment.as_ref()?);
    let openers: Vec<String> = editing.brackets.iter().map(|pair| literally(&pair.open)).collect();
    let before = format!(r"(?:{})\s*{marker}", openers.join("|"));
    (!openers.is_empty()).then(|| json!({ "beforeText": before, "action": { "indent": "indent" } }))
}
