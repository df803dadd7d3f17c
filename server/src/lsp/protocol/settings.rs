//! What the client said in `initialize`. Anything missing or malformed counts as not offered.

use std::path::PathBuf;

use serde_json::Value;

use super::uri::Uri;
use crate::document::Units;

/// In order of preference: the less there is to convert, the faster a long line is on both sides.
const ENCODINGS: [(&str, Units); 3] = [("utf-8", Units::Utf8), ("utf-32", Units::Utf32), ("utf-16", Units::Utf16)];

#[derive(Default)]
pub struct Settings {
    pub units: Units,
    pub lifeline: Lifeline,
    pub folders: Vec<PathBuf>,
    pub refreshes_tokens: bool,
    pub asks_for_ranges: bool,
    pub reads_markdown: bool,
    /// `None` if the client can take no quick fix.
    pub fix_form: Option<FixForm>,
    pub checks_versions: bool,
    pub most_folds: Option<usize>,
}

/// What shows that the editor is still there, beside standard input being open.
#[derive(Clone, Copy, Default)]
pub enum Lifeline {
    /// The process that it has named.
    Process(i32),
    /// It has named none.
    #[default]
    Parent,
    /// Nothing: its process cannot be seen from here, as from inside a container.
    Input,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FixForm {
    /// A `CodeAction` that holds its edit.
    Literal,
    /// A command, upon which the server asks for the edit.
    Command,
}

impl Settings {
    pub fn new(params: &Value, is_running: impl Fn(i32) -> bool) -> Settings {
        let capability = |path: &str| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let offers = |path: &str, wanted: &str| {
            capability(path).as_array().is_some_and(|list| list.iter().any(|it| it == wanted))
        };
        let encoding = ENCODINGS.iter().find(|(name, _)| offers("/general/positionEncodings", name));
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let file = |uri: &Value| serde_json::from_value::<Uri>(uri.clone()).ok()?.file();
        let lifeline = match params["processId"].as_i64().map(i32::try_from) {
            Some(Ok(id)) if is_running(id) => Lifeline::Process(id),
            Some(_) => Lifeline::Input,
            None => Lifeline::Parent,
        };
        let fix_form = if capability("/textDocument/codeAction/codeActionLiteralSupport").is_object() {
            Some(FixForm::Literal)
        } else {
            (*capability("/workspace/applyEdit") == true).then_some(FixForm::Command)
        };
        Settings {
            units: encoding.map_or(Units::Utf16, |&(_, units)| units),
            lifeline,
            folders: folders.chain([&params["rootUri"]]).filter_map(file).collect(),
            refreshes_tokens: *capability("/workspace/semanticTokens/refreshSupport") == true,
            asks_for_ranges: matches!(
                capability("/textDocument/semanticTokens/requests/range"),
                Value::Bool(true) | Value::Object(_)
            ),
            reads_markdown: offers("/textDocument/hover/contentFormat", "markdown"),
            fix_form,
            checks_versions: *capability("/textDocument/publishDiagnostics/versionSupport") == true,
            most_folds: capability("/textDocument/foldingRange/rangeLimit").as_u64().map(|limit| limit as usize),
        }
    }

    pub fn encoding(&self) -> Option<&'static str> {
        ENCODINGS.iter().find(|(_, units)| *units == self.units).map(|&(name, _)| name)
    }
}
