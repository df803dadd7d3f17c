//! A VS Code extension for one language that needs no lexlight: the declarative parts, and the generated scanner
//! for squiggles, quick fixes and the colours that a TextMate grammar cannot get right.

mod vsix;

use std::collections::BTreeMap;

use scanner_core::{Grammar, Mistake, Settings, TextMate};
use serde_json::{Value, json};

use super::vscode::{self, Placement};
use crate::document::legend;

pub const MANIFEST_FILE: &str = "package.json";
const PROGRAM_FILE: &str = "extension.js";
const README_FILE: &str = "README.md";
const ICON_FILE: &str = "icon.png";
const LICENSE_FILE: &str = "LICENSE.txt";
const OLDEST_VSCODE: &str = "^1.91.0";

/// What the author says of the extension.
pub struct Details {
    pub publisher: Option<String>,
    pub version: String,
    pub icon: Option<Vec<u8>>,
    pub license: Option<Vec<u8>>,
}

pub struct Extension {
    manifest: Value,
    /// By name.
    pub files: BTreeMap<&'static str, Vec<u8>>,
    /// The rules that the TextMate grammar does not follow exactly.
    pub warnings: Vec<Mistake>,
}

impl Extension {
    /// `scanner` is the grammar's generated JavaScript.
    pub fn new(name: &str, grammar: &Grammar, settings: &Settings, scanner: &str, details: Details) -> Extension {
        let id = id_of(name);
        let placement = Placement { name, id: &id, folders: None, taken_names: &[] };
        let textmate = TextMate::new(grammar, &placement.scope_name());
        let parts = vscode::parts(grammar, settings, &placement, textmate.json().to_owned());
        let mut manifest = manifest(name, &id, &details.version, parts.contributes);
        let mut files: BTreeMap<_, _> = parts.files.into_iter().map(|(file, text)| (file, text.into_bytes())).collect();
        if let Some(publisher) = details.publisher {
            manifest["publisher"] = json!(publisher);
        }
        if let Some(icon) = details.icon {
            manifest["icon"] = json!(ICON_FILE);
            files.insert(ICON_FILE, icon);
        }
        if let Some(license) = details.license {
            manifest["license"] = json!(format!("SEE LICENSE IN {LICENSE_FILE}"));
            files.insert(LICENSE_FILE, license);
        }
        files.insert(PROGRAM_FILE, program(&id, scanner, &textmate).into_bytes());
        files.insert(README_FILE, readme(&id).into_bytes());
        files.insert(MANIFEST_FILE, format!("{manifest:#}\n").into_bytes());
        Extension { manifest, files, warnings: textmate.warnings().to_vec() }
    }

    /// The usual name of its package.
    pub fn file_name(&self) -> String {
        format!("{}-{}.vsix", self.field("name"), self.field("version"))
    }

    fn field(&self, key: &str) -> &str {
        self.manifest[key].as_str().unwrap_or_default()
    }
}

/// Whether `manifest` is one that we wrote.
pub fn is_exported(manifest: &[u8]) -> bool {
    serde_json::from_slice::<Value>(manifest).is_ok_and(|manifest| manifest["generator"] == "lexlight")
}

fn id_of(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric() && !"_+-".contains(c), "-")
}

/// The marketplace takes only ASCII letters, digits and hyphens.
fn package_name(id: &str) -> String {
    let name = id.replace('+', "p").replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    Some(name.trim_matches('-')).filter(|name| !name.is_empty()).unwrap_or("language").to_owned()
}

fn manifest(name: &str, id: &str, version: &str, mut contributes: Value) -> Value {
    contributes["semanticTokenModifiers"] =
        json!([{ "id": "escape", "description": "An escape sequence in a string." }]);
    let scopes = &mut contributes["semanticTokenScopes"][0]["scopes"];
    scopes["string.escape"] = json!(["constant.character.escape"]);
    scopes["modifier"] = json!(["storage.modifier"]);
    json!({
        "name": package_name(id),
        "displayName": name,
        "description": format!("Colours and lexical errors for {name}."),
        "version": version,
        "generator": "lexlight",
        "categories": ["Programming Languages"],
        "engines": { "vscode": OLDEST_VSCODE },
        "main": PROGRAM_FILE,
        "browser": PROGRAM_FILE,
        "capabilities": { "untrustedWorkspaces": { "supported": true }, "virtualWorkspaces": true },
        "contributes": contributes,
    })
}

/// One CommonJS file, since VS Code for the Web loads no other.
fn program(id: &str, scanner: &str, textmate: &TextMate) -> String {
    let scanner = scanner.rsplit_once("\nexport {").map_or(scanner, |(body, _)| body);
    let legend = legend();
    let language = json!({ "id": id, "types": legend.types, "modifiers": legend.modifiers, "inexactLines": textmate.inexact_lines(), "isCoarse": textmate.is_coarse() });
    let client = include_str!("client.js");
    format!(
        "\"use strict\";\n\nconst Scanner = (() => {{\n{scanner}\nreturn Scanner;\n}})();\n\nconst LANGUAGE = {language};\n\n{client}"
    )
}

/// The id has no character that Markdown could take for a link or a tag.
fn readme(id: &str) -> String {
    format!(
        "# `{id}`\n\nColours, lexical errors with quick fixes, comments, brackets and indentation for `{id}`, \
         also in the code fences of Markdown. It runs wherever VS Code does, and needs nothing else.\n"
    )
}
