//! All that VS Code can learn of a language from files alone: the `contributes` of an extension's manifest, and
//! the files that it names. Whoever packs them adds the extension's own name and version.

mod claims;
mod configuration;
mod fences;
mod placement;
mod regexp;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use scanner_core::{Grammar, Settings};
use serde::Serialize;
use serde_json::{Value, json};

use claims::Claims;
pub use placement::Placement;

const TEXTMATE_FILE: &str = "language.tmLanguage.json";
const FENCES_FILE: &str = "fences.tmLanguage.json";
const CONFIGURATION_FILE: &str = "language-configuration.json";

#[derive(Serialize)]
pub struct Parts {
    pub contributes: Value,
    /// Their texts, by name.
    pub files: BTreeMap<&'static str, String>,
    /// The language's name and aliases.
    pub names: Vec<String>,
}

/// `textmate` is the text of the language's TextMate grammar.
pub fn parts(grammar: &Grammar, settings: &Settings, placement: &Placement, textmate: String) -> Parts {
    let editing = grammar.editing();
    let Placement { name, id, .. } = *placement;
    let names: Vec<String> = std::iter::once(name.to_owned()).chain(settings.aliases.iter().cloned()).collect();
    let free_names: Vec<&str> = names.iter().map(String::as_str).filter(|name| placement.is_free(name)).collect();
    let title = if placement.is_free(name) { name.to_owned() } else { format!("{name} (lexlight)") };

    let mut files = BTreeMap::from([
        (TEXTMATE_FILE, textmate),
        (CONFIGURATION_FILE, format!("{:#}\n", configuration::of(settings, &editing))),
    ]);
    let mut grammars = vec![json!({
        "language": id,
        "scopeName": placement.scope_name(),
        "path": TEXTMATE_FILE,
        // Else the bracket in `\(` would count.
        "tokenTypes": { "constant.character.escape": "string" },
    })];
    if !free_names.is_empty() {
        files.insert(FENCES_FILE, format!("{:#}\n", fences::grammar(placement, &free_names)));
        grammars.push(fences::contribution(placement, FENCES_FILE));
    }

    let mut language = json!(Claims::new(settings, placement.folders));
    language["id"] = json!(id);
    language["aliases"] = json!([title]);
    language["configuration"] = json!(CONFIGURATION_FILE);
    let contributes = json!({
        "languages": [language],
        "grammars": grammars,
        "configurationDefaults": {
            format!("[{id}]"): {
                // Some themes would turn it off.
                "editor.semanticHighlighting.enabled": true,
                // `#101` is no colour.
                "editor.colorDecorators": false,
                "editor.wordSeparators": configuration::word_separators(&editing),
            },
        },
        // Where VS Code's own choice would differ from the TextMate grammar's.
        "semanticTokenScopes": [{
            "language": id,
            "scopes": { "comment.documentation": ["comment.block.documentation"], "regexp": ["string.regexp"] },
        }],
    });
    Parts { contributes, files, names }
}
