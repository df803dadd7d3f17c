//! What all threads of the server share: the languages, the open documents and the way to the client.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex, OnceLock};
use std::thread::JoinHandle;

use serde::de::IgnoredAny;
use tokio::runtime::Handle;
use tokio::sync::oneshot;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{self, Error};
use tower_lsp::lsp_types::MessageType;

use super::diagnostics::GrammarReports;
use super::settings::Settings;
use super::transport::Output;
use super::uri::Uri;
use super::wire::Opened;
use super::worker::{Job, Mailbox};
use crate::languages::{Catalog, Clues, Language, folder_of, lock};

pub struct Workspace {
    pub catalog: Catalog,
    pub output: Arc<Output>,
    pub grammar_reports: GrammarReports,
    client: Client,
    runtime: Handle,
    watcher: SyncSender<()>,
    settings: OnceLock<Settings>,
    folders: Mutex<Vec<PathBuf>>,
    open: Mutex<HashMap<Uri, Mailbox>>,
    /// The workers of closed documents, which a successor must let finish.
    closing: Mutex<HashMap<Uri, JoinHandle<()>>>,
    /// Languages that the client has set by name.
    chosen: Mutex<HashMap<Uri, String>>,
    announces_changes: AtomicBool,
    reloading: Mutex<()>,
}

impl Workspace {
    pub fn new(client: Client, output: Arc<Output>, runtime: Handle, watcher: SyncSender<()>) -> Workspace {
        Workspace {
            catalog: Catalog::new(),
            output,
            grammar_reports: GrammarReports::default(),
            client,
            runtime,
            watcher,
            settings: OnceLock::new(),
            folders: Mutex::default(),
            open: Mutex::default(),
            closing: Mutex::default(),
            chosen: Mutex::default(),
            announces_changes: AtomicBool::new(false),
            reloading: Mutex::default(),
        }
    }

    pub fn configure(&self, settings: Settings) {
        lock(&self.folders).clone_from(&self.settings.get_or_init(|| settings).folders);
    }

    /// The defaults, until the client has spoken.
    pub fn settings(&self) -> &Settings {
        static DEFAULTS: OnceLock<Settings> = OnceLock::new();
        self.settings.get().unwrap_or_else(|| DEFAULTS.get_or_init(Settings::default))
    }

    pub fn change_folders(&self, added: Vec<PathBuf>, removed: Vec<PathBuf>) {
        let mut folders = lock(&self.folders);
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(added);
        drop(folders);
        self.languages_changed();
    }

    /// Starts to compile the grammar that a document will most likely need, while its text is still being read.
    pub fn compile_ahead(self: &Arc<Self>, Opened { uri, language_id, .. }: Opened<IgnoredAny>) {
        let workspace = self.clone();
        self.runtime.spawn_blocking(move || {
            workspace
                .language_of(&uri, &language_id.unwrap_or_default(), "")
                .inspect(|language| _ = language.last_good());
        });
    }

    /// A document that is already open starts afresh.
    pub fn open(self: &Arc<Self>, opened: Opened) {
        let uri = opened.uri.clone();
        self.close(&uri);
        let predecessor = lock(&self.closing).remove(&uri);
        match Mailbox::start(self.clone(), opened, predecessor) {
            Ok(mailbox) => drop(lock(&self.open).insert(uri, mailbox)),
            Err(error) => self.warn_user(format!("cannot open {uri}: {error}")),
        }
    }

    pub fn close(&self, uri: &Uri) {
        let Some(mailbox) = lock(&self.open).remove(uri) else { return };
        let mut closing = lock(&self.closing);
        closing.retain(|_, worker| !worker.is_finished());
        closing.insert(uri.clone(), mailbox.close());
    }

    /// Lets every worker end without a word to the client. They hold the workspace, so it could not be freed before.
    pub fn dismiss_workers(&self) {
        lock(&self.open).clear();
    }

    /// Gives the job back if the document is not open.
    pub fn send(&self, uri: &Uri, job: Job) -> Result<(), Job> {
        match lock(&self.open).get(uri) {
            Some(mailbox) => mailbox.send(job),
            None => Err(job),
        }
    }

    /// Ends when every document has done what it was given before this call.
    pub fn idle(&self) -> impl Future<Output = ()> + use<> {
        let signal = |mailbox: &Mailbox| {
            let (sender, receiver) = oneshot::channel();
            mailbox.send(Job::Signal(sender)).ok().map(|()| receiver)
        };
        let signals: Vec<_> = lock(&self.open).values().filter_map(signal).collect();
        let closing: Vec<_> = lock(&self.closing).drain().collect();
        let closed = self.in_background(move || closing.into_iter().for_each(|(_, worker)| drop(worker.join())));
        async move {
            // A signal that is dropped has done its job too.
            drop((futures::future::join_all(signals).await, closed.await));
        }
    }

    /// Where the search for a document's grammar starts. One that is no file belongs to every workspace folder.
    pub fn folders_for(&self, uri: Option<&Uri>) -> Vec<PathBuf> {
        uri.and_then(Uri::file).map_or_else(|| lock(&self.folders).clone(), |file| vec![folder_of(&file)])
    }

    pub fn language_of(&self, uri: &Uri, language_id: &str, head: &str) -> Option<Arc<Language>> {
        let folders = self.folders_for(Some(uri));
        let chosen = lock(&self.chosen).get(uri).cloned();
        let by_name = chosen.and_then(|name| self.catalog.named(&name, &folders).ok());
        by_name.or_else(|| self.catalog.find(&folders, &Clues { path: Some(&uri.path()), head, language_id }))
    }

    pub fn choose_language(&self, uri: Uri, name: Option<String>) {
        match name {
            Some(name) => lock(&self.chosen).insert(uri.clone(), name),
            None => lock(&self.chosen).remove(&uri),
        };
        if self.send(&uri, Job::FindLanguage).is_ok() {
            self.refresh_tokens();
        }
    }

    /// Takes up whatever has changed in the grammars.
    pub fn reload(&self) {
        let _alone = lock(&self.reloading);
        if self.catalog.refresh() {
            tracing::info!("the grammars changed");
            self.languages_changed();
        }
    }

    fn languages_changed(&self) {
        // Each document hears of it before the client can ask for its tokens.
        lock(&self.open).values().for_each(|mailbox| drop(mailbox.send(Job::FindLanguage)));
        self.refresh_tokens();
        if self.announces_changes.load(Ordering::Relaxed) {
            let output = self.output.clone();
            self.runtime.spawn(async move { output.notify("lexlight/languagesChanged", serde_json::json!({})) });
        }
    }

    /// Nothing waits for the answer, which may never come.
    fn refresh_tokens(&self) {
        if self.settings().refreshes_tokens {
            let client = self.client.clone();
            self.runtime.spawn(async move { client.semantic_tokens_refresh().await });
        }
    }

    /// From now on the client is told when languages change.
    pub fn announce_changes(&self) {
        self.announces_changes.store(true, Ordering::Relaxed);
    }

    pub fn wake_watcher(&self) {
        // If that fails, it has been woken already.
        let _ = self.watcher.try_send(());
    }

    pub fn warn_user(&self, message: String) {
        tracing::warn!("{message}");
        let client = self.client.clone();
        if self.settings.get().is_some() {
            self.runtime
                .spawn(async move { client.show_message(MessageType::WARNING, format!("lexlight: {message}")).await });
        }
    }

    /// Runs slow work, such as compiling, where it holds up no message.
    pub fn in_background<T: Send + 'static, Work: FnOnce() -> T + Send + 'static>(
        &self,
        work: Work,
    ) -> impl Future<Output = jsonrpc::Result<T>> + use<T, Work> {
        let task = self.runtime.spawn_blocking(work);
        async move { task.await.map_err(|_| Error::internal_error()) }
    }
}
