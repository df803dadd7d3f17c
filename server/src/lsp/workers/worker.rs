//! The thread of one open document. Diagnostics go out whenever it has nothing else to do.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use super::inbox::{Inbox, Job, Request};
use crate::lsp::features::{Feature, Painting};
use crate::lsp::open::OpenDocument;

/// How long diagnostics wait after an edit, for a client that paints ranges to ask for them.
const RIGHT_OF_WAY: Duration = Duration::from_millis(4);

pub struct Worker {
    open: OpenDocument,
    inbox: Inbox,
    /// Whether the client's diagnostics may be out of date.
    unchecked: bool,
    paints_ranges: bool,
}

impl Worker {
    pub fn new(open: OpenDocument, inbox: Inbox) -> Worker {
        Worker { open, inbox, unchecked: true, paints_ranges: false }
    }

    pub fn run(mut self) {
        while let Some(job) = self.next_job() {
            self.guarded(|worker| worker.unchecked |= worker.open.follow_languages());
            if matches!(job, Job::Close) {
                return self.open.close();
            }
            self.guarded(|worker| worker.perform(job));
        }
    }

    fn next_job(&mut self) -> Option<Job> {
        if self.unchecked {
            let patience = if self.paints_ranges { RIGHT_OF_WAY } else { Duration::ZERO };
            if let Some(job) = self.inbox.next_within(patience) {
                return Some(job);
            }
            self.guarded(Worker::check);
        }
        self.inbox.next()
    }

    /// After a panic only the text is trusted. A request that it cut short is answered as it is dropped.
    fn guarded(&mut self, work: impl FnOnce(&mut Worker)) {
        if catch_unwind(AssertUnwindSafe(|| work(self))).is_err() {
            self.open.start_over();
        }
    }

    fn perform(&mut self, job: Job) {
        match job {
            Job::Change { version, changes } => {
                self.unchecked = true;
                self.open.change(version, &changes);
            }
            Job::Request(request) => self.answer(*request),
            Job::Paint(request) => self.paint(*request),
            Job::FindLanguage => self.unchecked |= self.open.find_language(),
            Job::Check => self.unchecked = true,
            Job::Signal(signal) => {
                self.check();
                // Whoever asked may have stopped waiting.
                let _ = signal.send(());
            }
            Job::Wake | Job::Close => {}
        }
    }

    fn answer(&mut self, Request { wanted, query, reply }: Request<Feature>) {
        self.inbox.paint_ahead(&self.open.document);
        if !reply.is_cancelled() && self.catch_up_unless(|_| reply.is_cancelled()) {
            wanted.answer(&mut self.open, &query, reply);
        }
    }

    fn paint(&mut self, Request { wanted, query, reply }: Request<Painting>) {
        self.paints_ranges = true;
        if !reply.is_cancelled() {
            // Most rescans end at once, and then a range far below the edit needs no scan at all.
            let _ = self.open.document.catch_up(|_| ControlFlow::Break(()));
            wanted.answer(&self.open.document, &query, reply);
        }
    }

    fn check(&mut self) {
        if std::mem::take(&mut self.unchecked) && self.catch_up_unless(Inbox::overtakes) {
            self.open.publish_diagnostics();
            self.open.document.compact();
        }
    }

    /// Rescans, and paints in the pauses. Says whether it got to the end before the work became needless.
    fn catch_up_unless(&mut self, is_needless: impl Fn(&Inbox) -> bool) -> bool {
        let outcome = self.open.document.catch_up(|document| {
            self.inbox.paint_ahead(document);
            if is_needless(&self.inbox) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        outcome.is_continue()
    }
}
