//! The grammar that is injected into Markdown's, for fenced code that is tagged with one of the language's names.

use serde_json::{Value, json};

use super::placement::Placement;
use super::regexp::literally;

pub fn contribution(placement: &Placement, file: &str) -> Value {
    json!({
        "scopeName": scope_name(placement),
        "path": file,
        "injectTo": ["text.html.markdown"],
        "embeddedLanguages": { embedded_scope(placement): placement.id },
    })
}

pub fn grammar(placement: &Placement, names: &[&str]) -> Value {
    let tags = names.iter().map(|name| literally(name)).collect::<Vec<_>>().join("|");
    let fence = json!({ "name": "punctuation.definition.markdown" });
    json!({
        "scopeName": scope_name(placement),
        "injectionSelector": "L:text.html.markdown - markup.fenced_code - markup.raw - comment",
        "patterns": [{
            "name": "markup.fenced_code.block.markdown",
            "begin": format!(r"(?:^|\G)[ \t]*(`{{3,}}|~{{3,}})[ \t]*((?i:{tags}))(?:[ \t:,{{][^`]*)?$"),
            "beginCaptures": { "1": fence, "2": { "name": "fenced_code.block.language.markdown" } },
            "end": r"(?:^|\G)[ \t]*(\1[`~]*)[ \t]*$",
            "endCaptures": { "1": fence },
            // `while` is tested before any rule of the language, so an open comment cannot swallow the closer.
            "patterns": [{
                "begin": r"(?:^|\G)(?=[^\n])",
                "while": r"(?:^|\G)(?![ \t]*(?:`{3,}|~{3,})[ \t]*$)",
                "contentName": embedded_scope(placement),
                "patterns": [{ "include": placement.scope_name() }],
            }],
        }],
    })
}

fn scope_name(placement: &Placement) -> String {
    format!("markdown.{}.lexlight", placement.id)
}

fn embedded_scope(placement: &Placement) -> String {
    format!("meta.embedded.block.{}", placement.id)
}
