//! `lexlight/extension`: the parts of a VS Code extension that gives a language its base layer of colours.

use std::path::Path;

use scanner_core::TextMate;
use serde::{Deserialize, Serialize};

use crate::export::vscode::{self, Parts, Placement};
use crate::languages::folder_of;
use crate::lsp::workspace::Workspace;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ExtensionQuery {
    name: String,
    /// `None` for a built-in language.
    grammar: Option<String>,
    id: String,
    folders: Option<Vec<String>>,
    #[serde(default)]
    taken_names: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Extension {
    #[serde(flatten)]
    parts: Parts,
    /// The rules whose tokens the TextMate grammar may colour wrongly, or `None` if it is exact. The list may be
    /// empty where only an embedded language is not.
    inexact_rules: Option<Vec<usize>>,
    /// Whether any token may be coloured wrongly.
    is_coarse: bool,
}

/// `None` if there is no such language, or its grammar has never compiled.
pub fn extension(workspace: &Workspace, query: &ExtensionQuery) -> Option<Extension> {
    let path = query.grammar.as_deref().map(Path::new);
    let languages = workspace.catalog.scope(path.map(folder_of).as_slice()).languages();
    let language = languages.iter().find(|it| it.path.as_deref() == path && it.name == query.name)?;
    let grammar = language.last_good()?;
    let ExtensionQuery { name, id, folders, taken_names, .. } = query;
    let placement = Placement { name, id, folders: folders.as_deref(), taken_names };
    let textmate = TextMate::new(grammar, &placement.scope_name());
    let parts = vscode::parts(grammar, grammar.settings(), &placement, textmate.json().to_owned());
    let inexact_rules = (!textmate.warnings().is_empty()).then(|| textmate.inexact_rules().to_vec());
    Some(Extension { parts, inexact_rules, is_coarse: textmate.is_coarse() })
}
