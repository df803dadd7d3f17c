//! tower-lsp's share: the life cycle, and the messages that concern no one open document.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, DidChangeConfigurationParams, DidChangeWatchedFilesParams,
    DidChangeWorkspaceFoldersParams, DidSaveTextDocumentParams, FoldingRangeProviderCapability,
    HoverProviderCapability, InitializeParams, InitializeResult, OneOf, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions, ServerCapabilities, ServerInfo, TextDocumentSyncKind,
    TextDocumentSyncOptions, WorkspaceFolder, WorkspaceFoldersServerCapabilities, WorkspaceServerCapabilities,
};
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};

use super::settings::Settings;
use super::uri::Uri;
use super::workspace::Workspace;
use crate::document::legend;
use crate::languages::{Language, Origin};

pub struct Backend {
    pub workspace: Arc<Workspace>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct FileClues {
    uri: Uri,
    language_id: Option<String>,
    first_line: Option<String>,
}

#[derive(Deserialize)]
struct Files {
    documents: Vec<FileClues>,
}

#[derive(Deserialize)]
struct Whereabouts {
    uri: Option<Uri>,
}

#[derive(Deserialize)]
struct LanguageChoice {
    uri: Uri,
    language: Option<String>,
}

impl Backend {
    pub fn service(workspace: impl FnOnce(Client) -> Workspace) -> (LspService<Backend>, ClientSocket) {
        LspService::build(|client| Backend { workspace: Arc::new(workspace(client)) })
            .custom_method("lexlight/language", Backend::language)
            .custom_method("lexlight/languageOfEach", Backend::language_of_each)
            .custom_method("lexlight/languages", Backend::languages)
            .custom_method("lexlight/setLanguage", Backend::set_language)
            .finish()
    }

    /// tower-lsp refuses what clients do send: parameters for `shutdown`, none for `initialized`, and any
    /// one field of `initialize` that is not as it expects. So those go whole, as options.
    pub fn acceptable_params(method: &str, params: Value) -> Option<Value> {
        match method {
            "shutdown" => None,
            "initialize" => Some(json!({ "capabilities": {}, "initializationOptions": params })),
            _ if params.is_null() => Some(json!({})),
            _ => Some(params),
        }
    }

    async fn language(&self, clues: FileClues) -> Result<Value> {
        Ok(self.language_of_each(Files { documents: vec![clues] }).await?.pop().unwrap_or_default())
    }

    async fn language_of_each(&self, Files { documents }: Files) -> Result<Vec<Value>> {
        let workspace = self.workspace.clone();
        workspace.announce_changes();
        let describe_each = move || {
            workspace.reload();
            let language_of = |FileClues { uri, language_id, first_line }| {
                workspace.language_of(&uri, &language_id.unwrap_or_default(), &first_line.unwrap_or_default())
            };
            documents.into_iter().map(language_of).map(|found| found.map(|it| describe(&it)).into()).collect()
        };
        self.workspace.in_background(describe_each).await
    }

    async fn languages(&self, query: Whereabouts) -> Result<Value> {
        let languages = self.workspace.catalog.visible_from(&self.workspace.folders_for(query.uri.as_ref()));
        let row = |name: &str, origin: Origin| json!({ "name": name, "origin": origin });
        Ok(languages.iter().map(|language| row(&language.name, language.origin)).collect())
    }

    async fn set_language(&self, choice: LanguageChoice) {
        self.workspace.choose_language(choice.uri, choice.language);
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let settings = Settings::new(&params.initialization_options.unwrap_or_default());
        let capabilities = capabilities(&settings);
        self.workspace.configure(settings);
        let server_info = ServerInfo { name: "lexlight".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult { capabilities, server_info: Some(server_info) })
    }

    async fn shutdown(&self) -> Result<()> {
        self.workspace.idle().await;
        Ok(())
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: Vec<WorkspaceFolder>| {
            folders.iter().filter_map(|folder| folder.uri.to_file_path().ok()).collect()
        };
        self.workspace.change_folders(paths(params.event.added), paths(params.event.removed));
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.workspace.wake_watcher();
    }

    async fn did_save(&self, _: DidSaveTextDocumentParams) {
        self.workspace.wake_watcher();
    }

    /// There is nothing to configure, but the default would log a complaint.
    async fn did_change_configuration(&self, _: DidChangeConfigurationParams) {}
}

fn describe(language: &Language) -> Value {
    // Only the compiled grammar has what an import hands down.
    let header = language.last_good().map_or(&language.header, |grammar| &grammar.program().spec.header);
    json!({
        "name": language.name,
        "origin": language.origin,
        "grammar": language.path.as_ref().map(|path| path.to_string_lossy()),
        "isGrammar": language.is_of_grammars(),
        "lineComment": header.line_comment,
        "blockComment": header.block_comment,
        "brackets": header.brackets,
    })
}

fn capabilities(settings: &Settings) -> ServerCapabilities {
    let (types, modifiers) = legend();
    let legend = SemanticTokensLegend {
        token_types: types.into_iter().map(Into::into).collect(),
        token_modifiers: modifiers.into_iter().map(Into::into).collect(),
    };
    let full = Some(SemanticTokensFullOptions::Delta { delta: Some(true) });
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let fixes = CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
    let folders =
        WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
    ServerCapabilities {
        position_encoding: settings.encoding().map(Into::into),
        text_document_sync: Some(sync.into()),
        semantic_tokens_provider: Some(
            SemanticTokensOptions { legend, range: Some(true), full, ..Default::default() }.into(),
        ),
        hover_provider: Some(HoverProviderCapability::Simple(true)),
        completion_provider: Some(CompletionOptions::default()),
        definition_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(FoldingRangeProviderCapability::Simple(true)),
        code_action_provider: Some(if settings.knows_action_kinds { fixes.into() } else { true.into() }),
        workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: None }),
        ..Default::default()
    }
}
