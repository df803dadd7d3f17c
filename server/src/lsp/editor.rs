//! The client: what it can do, and what the server says to it unasked.

use std::sync::{Arc, OnceLock};

use serde::Serialize;
use serde_json::{Value, json};
use tokio::runtime::Handle;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{self, Error};
use tower_lsp::lsp_types::request::Request;
use tower_lsp::lsp_types::{Diagnostic, MessageType};

use super::protocol::{Settings, Uri};
use super::transport::Output;

pub struct Editor {
    client: Client,
    output: Arc<Output>,
    runtime: Handle,
    settings: OnceLock<Settings>,
}

impl Editor {
    pub fn new(client: Client, output: Arc<Output>, runtime: Handle) -> Editor {
        Editor { client, output, runtime, settings: OnceLock::new() }
    }

    pub fn configure(&self, settings: Settings) {
        self.settings.get_or_init(|| settings);
    }

    /// The defaults, until the client has spoken.
    pub fn settings(&self) -> &Settings {
        static DEFAULTS: OnceLock<Settings> = OnceLock::new();
        self.settings.get().unwrap_or_else(|| DEFAULTS.get_or_init(Settings::default))
    }

    /// Unlike the others, this waits while the client does not read.
    pub fn publish(&self, uri: &Uri, version: Option<i64>, diagnostics: &[Diagnostic]) {
        #[derive(Serialize)]
        struct Params<'a> {
            uri: &'a Uri,
            #[serde(skip_serializing_if = "Option::is_none")]
            version: Option<i64>,
            diagnostics: &'a [Diagnostic],
        }
        self.output.notify("textDocument/publishDiagnostics", Params { uri, version, diagnostics });
    }

    pub fn announce_languages_changed(&self) {
        let output = self.output.clone();
        self.runtime.spawn(async move { output.notify("lexlight/languagesChanged", json!({})) });
    }

    /// Nothing waits for the answer, which may never come.
    pub fn refresh_tokens(&self) {
        if self.settings().refreshes_tokens {
            let client = self.client.clone();
            self.runtime.spawn(async move { client.semantic_tokens_refresh().await });
        }
    }

    /// Asks the client to make a `WorkspaceEdit`.
    pub fn apply(&self, edit: Value) {
        /// tower-lsp's own request would respell the URIs.
        enum ApplyEdit {}
        impl Request for ApplyEdit {
            type Params = Value;
            type Result = Value;
            const METHOD: &str = "workspace/applyEdit";
        }
        let client = self.client.clone();
        self.runtime.spawn(async move { client.send_request::<ApplyEdit>(json!({ "edit": edit })).await });
    }

    pub fn warn_user(&self, message: String) {
        tracing::warn!("{message}");
        if self.settings.get().is_some() {
            let (client, message) = (self.client.clone(), format!("lexlight: {message}"));
            self.runtime.spawn(async move { client.show_message(MessageType::WARNING, message).await });
        }
    }

    /// Runs slow work, such as compiling or reading a folder, where it holds up no message.
    pub fn in_background<T: Send + 'static, Work: FnOnce() -> T + Send + 'static>(
        &self,
        work: Work,
    ) -> impl Future<Output = jsonrpc::Result<T>> + use<T, Work> {
        let task = self.runtime.spawn_blocking(work);
        async move { task.await.map_err(|_| Error::internal_error()) }
    }
}
