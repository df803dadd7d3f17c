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
    pub process_id: Option<i32>,
    pub folders: Vec<PathBuf>,
    pub refreshes_tokens: bool,
    pub reads_markdown: bool,
    pub knows_action_kinds: bool,
    pub checks_versions: bool,
    pub most_folds: Option<usize>,
}

impl Settings {
    pub fn new(params: &Value) -> Settings {
        let capability = |path: &str| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let offers = |path: &str, wanted: &str| {
            capability(path).as_array().is_some_and(|list| list.iter().any(|it| it == wanted))
        };
        let encoding = ENCODINGS.iter().find(|(name, _)| offers("/general/positionEncodings", name));
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let file = |uri: &Value| serde_json::from_value::<Uri>(uri.clone()).ok()?.file();
        Settings {
            units: encoding.map_or(Units::Utf16, |&(_, units)| units),
            process_id: params["processId"].as_i64().and_then(|id| id.try_into().ok()),
            folders: folders.chain([&params["rootUri"]]).filter_map(file).collect(),
            refreshes_tokens: *capability("/workspace/semanticTokens/refreshSupport") == true,
            reads_markdown: offers("/textDocument/hover/contentFormat", "markdown"),
            knows_action_kinds: capability("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            checks_versions: *capability("/textDocument/publishDiagnostics/versionSupport") == true,
            most_folds: capability("/textDocument/foldingRange/rangeLimit").as_u64().map(|limit| limit as usize),
        }
    }

    pub fn encoding(&self) -> Option<&'static str> {
        ENCODINGS.iter().find(|(_, units)| *units == self.units).map(|&(name, _)| name)
    }
}
