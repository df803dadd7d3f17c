//! The thread of one open document. It does its jobs strictly in order, but for one exception: a range
//! request need not wait for a long rescan. Diagnostics go out whenever it has nothing else to do.

use std::collections::VecDeque;
use std::io;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use tokio::sync::oneshot;

use super::diagnostics;
use super::features::{Feature, semantic_tokens};
use super::open::OpenDocument;
use super::transport::Reply;
use super::wire::{Change, Opened, Query};
use super::workspace::Workspace;
use crate::document::Document;

/// As much as a main thread has: compiling a grammar recurses.
pub const STACK: usize = 8 << 20;

/// How long diagnostics wait after an edit, for a client that paints ranges to ask for them.
const RIGHT_OF_WAY: Duration = Duration::from_millis(4);

pub enum Job {
    /// With the new version.
    Change(Option<i64>, Vec<Change>),
    Request(Feature, Box<Query>, Reply),
    /// The grammars have changed.
    FindLanguage,
    /// Say when all earlier jobs are done.
    Signal(oneshot::Sender<()>),
    Close,
}

pub struct Mailbox {
    jobs: Sender<Job>,
    worker: JoinHandle<()>,
}

impl Mailbox {
    /// Starts a worker, which first waits for the one that the same document had before.
    pub fn start(
        workspace: Arc<Workspace>,
        opened: Opened,
        predecessor: Option<JoinHandle<()>>,
    ) -> io::Result<Mailbox> {
        let (jobs, receiver) = mpsc::channel();
        let work = move || {
            drop(predecessor.map(JoinHandle::join));
            // The grammar may have been written a moment ago.
            drop(catch_unwind(AssertUnwindSafe(|| workspace.reload())));
            let inbox = Inbox { receiver, waiting: VecDeque::from([Job::FindLanguage]) };
            Worker { open: OpenDocument::new(workspace, opened), inbox, unpublished: true, paints_ranges: false }.run();
        };
        Ok(Mailbox { jobs, worker: thread::Builder::new().name("document".into()).stack_size(STACK).spawn(work)? })
    }

    pub fn send(&self, job: Job) -> Result<(), Job> {
        self.jobs.send(job).map_err(|unsent| unsent.0)
    }

    pub fn close(self) -> JoinHandle<()> {
        drop(self.send(Job::Close));
        self.worker
    }
}

struct Inbox {
    receiver: Receiver<Job>,
    /// Jobs that a pause has looked at and left.
    waiting: VecDeque<Job>,
}

impl Inbox {
    fn next_within(&mut self, patience: Duration) -> Option<Job> {
        self.waiting.pop_front().or_else(|| self.receiver.recv_timeout(patience).ok())
    }

    /// In a pause of a rescan: answers the range requests that no edit comes before, and breaks the rescan
    /// off if nobody waits for it and the document is closed or edited again.
    fn during_rescan(&mut self, document: &Document, for_request: Option<&Reply>) -> ControlFlow<()> {
        self.waiting.extend(self.receiver.try_iter());
        let mut index = 0;
        while let Some(Job::Request(feature, ..)) = self.waiting.get(index) {
            if *feature != Feature::TokensInRange {
                index += 1;
            } else if let Some(Job::Request(_, query, reply)) = self.waiting.remove(index) {
                semantic_tokens::range(document, &query, reply);
            }
        }
        let is_obsolete = match for_request {
            Some(reply) => reply.is_cancelled(),
            None => matches!(self.waiting.front(), Some(Job::Close | Job::Change(..))),
        };
        if is_obsolete { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

struct Worker {
    open: OpenDocument,
    inbox: Inbox,
    /// Whether the client's diagnostics are out of date.
    unpublished: bool,
    paints_ranges: bool,
}

impl Worker {
    fn run(mut self) {
        loop {
            let patience = if self.paints_ranges { RIGHT_OF_WAY } else { Duration::ZERO };
            let job = match self.inbox.next_within(patience) {
                None if self.unpublished => {
                    self.guarded(Worker::publish);
                    continue;
                }
                job => job.or_else(|| self.inbox.receiver.recv().ok()),
            };
            match job {
                None => return,
                Some(Job::Close) => return self.open.close(),
                Some(job) => self.guarded(|worker| worker.perform(job)),
            }
        }
    }

    /// After a panic only the text is trusted. A request that it cut short is answered as it is dropped.
    fn guarded(&mut self, work: impl FnOnce(&mut Worker)) {
        if catch_unwind(AssertUnwindSafe(|| work(self))).is_err() {
            self.open.start_over();
        }
    }

    fn perform(&mut self, job: Job) {
        match job {
            Job::Change(version, changes) => {
                self.unpublished = true;
                self.open.change(version, changes);
            }
            Job::FindLanguage => self.unpublished |= self.open.find_language(),
            Job::Request(_, _, reply) if reply.is_cancelled() => {}
            Job::Request(Feature::TokensInRange, query, reply) => {
                self.paints_ranges = true;
                // Most rescans end at once, and then a range far below the edit needs no scan at all.
                let _ = self.open.document.catch_up(|_| ControlFlow::Break(()));
                semantic_tokens::range(&self.open.document, &query, reply)
            }
            Job::Request(feature, query, reply) => {
                if self
                    .open
                    .document
                    .catch_up(|document| self.inbox.during_rescan(document, Some(&reply)))
                    .is_continue()
                {
                    feature.answer(&mut self.open, &query, reply);
                }
            }
            Job::Signal(signal) => {
                self.publish();
                let _ = signal.send(());
            }
            Job::Close => {}
        }
    }

    fn publish(&mut self) {
        if std::mem::take(&mut self.unpublished)
            && self.open.document.catch_up(|document| self.inbox.during_rescan(document, None)).is_continue()
        {
            diagnostics::publish(&mut self.open);
            self.open.document.compact();
        }
    }
}
