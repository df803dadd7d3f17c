//! A thread for each open document.

mod inbox;
mod worker;

use std::collections::HashMap;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

use serde::de::IgnoredAny;
use tokio::sync::oneshot;

use super::open::OpenDocument;
use super::protocol::Uri;
use super::protocol::wire::Opened;
use super::workspace::Workspace;
use crate::threads::{self, lock};
use inbox::Inbox;
pub use inbox::{Job, Request};
use worker::Worker;

pub struct Workers {
    workspace: Arc<Workspace>,
    open: Mutex<HashMap<Uri, Mailbox>>,
    /// The workers of closed documents, which a successor must let finish.
    closing: Mutex<HashMap<Uri, JoinHandle<()>>>,
}

struct Mailbox {
    jobs: Sender<Job>,
    worker: JoinHandle<()>,
}

impl Workers {
    pub fn new(workspace: Arc<Workspace>) -> Workers {
        Workers { workspace, open: Mutex::default(), closing: Mutex::default() }
    }

    /// Starts to compile the grammar that a document will most likely need, while its text is still being read.
    pub fn compile_ahead(&self, Opened { uri, language_id, .. }: Opened<IgnoredAny>) {
        let workspace = self.workspace.clone();
        // Without a head start the document's own worker compiles it.
        let _ = threads::spawn("compiler", move || {
            let scope = workspace.scope_of(Some(&uri));
            if let Some(language) = workspace.language_of(&scope, &uri, &language_id.unwrap_or_default(), "") {
                language.last_good();
            }
        });
    }

    /// A document that is already open starts afresh.
    pub fn open(&self, opened: Opened) {
        let (uri, workspace) = (opened.uri.clone(), self.workspace.clone());
        self.close(&uri);
        let predecessor = lock(&self.closing).remove(&uri);
        let (jobs, receiver) = mpsc::channel();
        let inbox = Inbox::new(receiver, workspace.editor.settings().asks_for_ranges);
        let work = move || {
            if let Some(predecessor) = predecessor {
                wait_for(predecessor);
            }
            Worker::new(OpenDocument::new(workspace, opened), inbox).run();
        };
        // Locked first, so that the worker misses no change to the languages.
        let mut open = lock(&self.open);
        match threads::spawn("document", work) {
            Ok(worker) => {
                open.insert(uri, Mailbox { jobs, worker });
            }
            Err(error) => self.workspace.editor.warn_user(format!("cannot open {uri}: {error}")),
        }
    }

    pub fn close(&self, uri: &Uri) {
        let Some(Mailbox { jobs, worker }) = lock(&self.open).remove(uri) else { return };
        self.workspace.questions.forget(uri);
        // A worker that has ended needs no telling.
        let _ = jobs.send(Job::Close);
        let mut closing = lock(&self.closing);
        closing.retain(|_, worker| !worker.is_finished());
        closing.insert(uri.clone(), worker);
    }

    /// Lets every worker end without a word to the client.
    pub fn dismiss(&self) {
        lock(&self.open).clear();
    }

    /// Gives the job back if the document is not open.
    pub fn send(&self, uri: &Uri, job: Job) -> Result<(), Job> {
        match lock(&self.open).get(uri) {
            Some(mailbox) => mailbox.jobs.send(job).map_err(|unsent| unsent.0),
            None => Err(job),
        }
    }

    /// Has each document take up a change to the languages, without waiting to be asked something.
    pub fn wake_all(&self) {
        for mailbox in lock(&self.open).values() {
            let _ = mailbox.jobs.send(Job::Wake);
        }
    }

    /// Ends when every document has done what it was given before this call.
    pub fn idle(&self) -> impl Future<Output = ()> + use<> {
        let signal = |mailbox: &Mailbox| {
            let (sender, receiver) = oneshot::channel();
            mailbox.jobs.send(Job::Signal(sender)).ok().map(|()| receiver)
        };
        let signals: Vec<_> = lock(&self.open).values().filter_map(signal).collect();
        let closing = std::mem::take(&mut *lock(&self.closing));
        let closed = self.workspace.editor.in_background(move || closing.into_values().for_each(wait_for));
        async move {
            // A signal that is dropped has done its job too.
            futures::future::join_all(signals).await;
            let _ = closed.await;
        }
    }
}

fn wait_for(worker: JoinHandle<()>) {
    // A panic has been logged.
    let _ = worker.join();
}
