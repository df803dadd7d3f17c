//! tower-lsp's share: the life cycle, and the messages that concern no one open document.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    DidChangeConfigurationParams, DidChangeWatchedFilesParams, DidChangeWorkspaceFoldersParams,
    DidSaveTextDocumentParams, ExecuteCommandParams, InitializeParams, InitializeResult, ServerInfo, WorkspaceFolder,
};
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};

use super::features::extension::{Extension, ExtensionQuery, extension};
use super::protocol::{Settings, Uri, capabilities};
use super::watcher;
use super::workers::{Job, Workers};
use super::workspace::Workspace;
use crate::languages::{Language, Scope};

pub struct Backend {
    pub workspace: Arc<Workspace>,
    pub workers: Arc<Workers>,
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
        let backend = |client| {
            let workspace = Arc::new(workspace(client));
            Backend { workers: Arc::new(Workers::new(workspace.clone())), workspace }
        };
        LspService::build(backend)
            .custom_method("lexlight/language", Backend::language)
            .custom_method("lexlight/languageOfEach", Backend::language_of_each)
            .custom_method("lexlight/languages", Backend::languages)
            .custom_method("lexlight/setLanguage", Backend::set_language)
            .custom_method("lexlight/forget", Backend::forget)
            .custom_method("lexlight/extension", Backend::extension)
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
        let describe_each = move || {
            let scopes: Vec<Scope> = documents.iter().map(|file| workspace.scope_of(Some(&file.uri))).collect();
            for (file, scope) in documents.iter().zip(&scopes) {
                workspace.questions.remember(&file.uri, scope.clone());
            }
            workspace.refresh(&scopes);
            let describe_one = |(FileClues { uri, language_id, first_line }, scope)| {
                let (language_id, head) = (language_id.unwrap_or_default(), first_line.unwrap_or_default());
                workspace.language_of(scope, &uri, &language_id, &head).map_or(Value::Null, |it| describe(&it))
            };
            documents.into_iter().zip(&scopes).map(describe_one).collect()
        };
        self.workspace.editor.in_background(describe_each).await
    }

    async fn languages(&self, query: Whereabouts) -> Result<Vec<Value>> {
        let workspace = self.workspace.clone();
        let list = move || {
            let scope = workspace.scope_of(query.uri.as_ref());
            workspace.refresh([&scope]);
            scope.languages().iter().map(|language| identify(language)).collect()
        };
        self.workspace.editor.in_background(list).await
    }

    async fn extension(&self, query: ExtensionQuery) -> Result<Option<Extension>> {
        let workspace = self.workspace.clone();
        self.workspace.editor.in_background(move || extension(&workspace, &query)).await
    }

    async fn set_language(&self, LanguageChoice { uri, language }: LanguageChoice) {
        self.workspace.choose_language(&uri, language);
        if self.workers.send(&uri, Job::FindLanguage).is_ok() {
            self.workspace.editor.refresh_tokens();
        }
    }

    async fn forget(&self, FileClues { uri, .. }: FileClues) {
        self.workspace.questions.forget(&uri);
        self.workspace.choose_language(&uri, None);
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let settings = Settings::new(&params.initialization_options.unwrap_or_default(), watcher::is_running);
        let capabilities = capabilities::offered_to(&settings);
        self.workspace.change_folders(&settings.folders, &[]);
        self.workspace.editor.configure(settings);
        let server_info = ServerInfo { name: "lexlight".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult { capabilities, server_info: Some(server_info) })
    }

    async fn shutdown(&self) -> Result<()> {
        self.workers.idle().await;
        Ok(())
    }

    async fn execute_command(&self, mut params: ExecuteCommandParams) -> Result<Option<Value>> {
        match params.arguments.pop() {
            Some(edit) if params.command == capabilities::APPLY_EDIT => self.workspace.editor.apply(edit),
            _ => return Err(Error::invalid_params("this is not the command of a quick fix")),
        }
        Ok(None)
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: Vec<WorkspaceFolder>| -> Vec<_> {
            folders.iter().filter_map(|folder| folder.uri.to_file_path().ok()).collect()
        };
        self.workspace.change_folders(&paths(params.event.added), &paths(params.event.removed));
        self.workspace.languages_changed();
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

/// What is known of a language without compiling it.
fn identify(language: &Language) -> Value {
    json!({
        "name": language.name,
        "origin": language.origin,
        "grammar": language.path.as_ref().map(|path| path.to_string_lossy()),
        "isGrammar": language.is_of_grammars(),
    })
}

fn describe(language: &Language) -> Value {
    // Only the compiled grammar has what an import hands down.
    let header = language.last_good().map_or(&language.header, |grammar| grammar.settings());
    let mut description = identify(language);
    description["lineComment"] = json!(header.line_comment);
    description["blockComment"] = json!(header.block_comment);
    description["brackets"] = json!(header.brackets);
    description
}
