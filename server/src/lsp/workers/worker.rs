//! The thread of one open document. Diagnostics go out whenever it has nothing else to do.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::inbox::{Inbox, Job, Request};
use crate::lsp::features::{AllTokens, Feature, Painting};
use crate::lsp::open::OpenDocument;
use crate::lsp::transport::Reply;
use crate::threads;

/// How long diagnostics wait after an edit, for a client that paints ranges to ask for them.
const RIGHT_OF_WAY: Duration = Duration::from_millis(4);
/// How often the worker looks whether work beside it has ended.
const GLANCE: Duration = Duration::from_micros(500);

pub struct Worker {
    open: OpenDocument,
    inbox: Inbox,
    /// Whether the client's diagnostics may be out of date.
    unchecked: bool,
}

impl Worker {
    pub fn new(open: OpenDocument, inbox: Inbox) -> Worker {
        Worker { open, inbox, unchecked: true }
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
        while self.unchecked {
            let patience = if self.inbox.paints_ranges { RIGHT_OF_WAY } else { Duration::ZERO };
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
            Job::Tokens(request) => self.send_tokens(*request),
            Job::Paint(request) => self.paint(*request),
            Job::FindLanguage => {
                self.open.find_language();
                // Choosing the language that it had shows the errors that a dialect hid.
                self.unchecked = true;
            }
            Job::Check => self.unchecked = true,
            Job::Signal(signal) => {
                if std::mem::take(&mut self.unchecked) && self.catch_up_unless(|_| false) {
                    self.publish(|_| false);
                }
                // Whoever asked may have stopped waiting.
                let _ = signal.send(());
            }
            Job::Wake | Job::Close => {}
        }
    }

    fn answer(&mut self, Request { wanted, query, reply }: Request<Feature>) {
        if self.catch_up_for(&reply) {
            self.while_painting(|open| wanted.answer(open, &query, reply));
        }
    }

    fn send_tokens(&mut self, Request { wanted, query, reply }: Request<AllTokens>) {
        if self.catch_up_for(&reply) {
            wanted.answer(&mut self.open, &query, reply);
        }
    }

    fn paint(&mut self, request: Request<Painting>) {
        self.inbox.paints_ranges = true;
        // Most rescans end at once, and then a range far below the edit needs no scan at all.
        let _ = self.open.document.catch_up(|_| ControlFlow::Break(()));
        request.paint(&self.open.document.preview());
    }

    /// A rescan goes on though edits are waiting: if each broke it off, fast typing would never let it end.
    fn check(&mut self) {
        self.unchecked = false;
        if self.catch_up_unless(Inbox::is_about_to_end_scan) && !self.inbox.has_edit() {
            self.publish(Inbox::has_urgent_job);
        } else {
            self.unchecked = true;
        }
    }

    /// The search for a slip gives way to what `is_urgent` sees, and starts again afterwards.
    fn publish(&mut self, is_urgent: fn(&Inbox) -> bool) {
        let Worker { open, inbox, .. } = self;
        let paints_ranges = inbox.paints_ranges;
        let is_wanted = AtomicBool::new(true);
        let check = || open.check(&|| is_wanted.load(Ordering::Relaxed));
        let attend = || {
            inbox.await_job(GLANCE);
            inbox.paint_ahead(&open.document);
            is_wanted.store(!is_urgent(inbox), Ordering::Relaxed);
        };
        let findings =
            if paints_ranges || open.document.may_have_slip() { threads::beside(check, attend) } else { check() };
        match findings {
            Some(findings) => self.open.publish(findings),
            None => self.unchecked = true,
        }
        self.open.document.compact();
    }

    /// Says whether the request is still to be answered.
    fn catch_up_for(&mut self, reply: &Reply) -> bool {
        self.inbox.paint_ahead(&self.open.document);
        !reply.is_cancelled() && self.catch_up_unless(|_| reply.is_cancelled())
    }

    /// Does work that cannot pause, such as compiling a grammar, beside the worker, which meanwhile paints.
    fn while_painting<T: Send>(&mut self, work: impl FnOnce(&OpenDocument) -> T + Send) -> T {
        let Worker { open, inbox, .. } = self;
        if !inbox.paints_ranges {
            return work(open);
        }
        let paint = || {
            inbox.await_job(GLANCE);
            inbox.paint_ahead(&open.document);
        };
        threads::beside(|| work(open), paint)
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
