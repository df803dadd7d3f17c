//! A document's jobs. They are done in order, with one exception: a request for the colours on screen never
//! waits for work on the whole text. Such work pauses now and then, or runs beside the worker, and the request is
//! answered from a preview that has the edits before it.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use tokio::sync::oneshot;

use crate::document::{Document, MOST_BYTES, Preview, Text};
use crate::lsp::features::{AllTokens, Feature, Painting};
use crate::lsp::open::names_interpreter;
use crate::lsp::protocol::wire::{Change, Query};
use crate::lsp::transport::Reply;

pub enum Job {
    Change {
        version: Option<i64>,
        changes: Vec<Change>,
    },
    Request(Box<Request<Feature>>),
    Tokens(Box<Request<AllTokens>>),
    Paint(Box<Request<Painting>>),
    /// The languages have changed, which a worker notices before any job.
    Wake,
    /// The client has chosen a language.
    FindLanguage,
    /// A file that the diagnostics rest on has changed.
    Check,
    /// Say when all earlier jobs are done.
    Signal(oneshot::Sender<()>),
    Close,
}

pub struct Request<Wanted> {
    pub wanted: Wanted,
    pub query: Query,
    pub reply: Reply,
}

impl Request<Painting> {
    pub fn paint(self, preview: &Preview) {
        if !self.reply.is_cancelled() {
            self.wanted.answer(preview, &self.query, self.reply);
        }
    }
}

impl Job {
    fn may_end_scan(&self) -> bool {
        matches!(self, Job::Wake | Job::FindLanguage | Job::Close)
    }

    /// The preview as this job will leave the document, unless it may change the language or cross the limit of size.
    fn foresee<'a>(&self, mut preview: Preview<'a>) -> Option<Preview<'a>> {
        let Job::Change { changes, .. } = self else { return (!self.may_end_scan()).then_some(preview) };
        for change in changes {
            let range = change.offsets(&preview.text);
            let in_first_line = preview.text.point(range.start).line == 0;
            let is_delicate = |text: &Text| in_first_line && names_interpreter(text) || text.length() > MOST_BYTES;
            let was_delicate = is_delicate(&preview.text);
            preview.replace(range, &change.text);
            if was_delicate || is_delicate(&preview.text) {
                return None;
            }
        }
        Some(preview)
    }

    pub fn into_reply(self) -> Option<Reply> {
        match self {
            Job::Request(request) => Some(request.reply),
            Job::Tokens(request) => Some(request.reply),
            Job::Paint(request) => Some(request.reply),
            _ => None,
        }
    }
}

pub struct Inbox {
    receiver: Receiver<Job>,
    /// Jobs that have been looked at and left.
    waiting: VecDeque<Job>,
    /// Whether the client has asked for the colours of a range, or has said that it may.
    pub paints_ranges: bool,
}

impl Inbox {
    pub fn new(receiver: Receiver<Job>, paints_ranges: bool) -> Inbox {
        Inbox { receiver, waiting: VecDeque::from([Job::Wake]), paints_ranges }
    }

    /// `None` once no more can come.
    pub fn next(&mut self) -> Option<Job> {
        self.waiting.pop_front().or_else(|| self.receiver.recv().ok())
    }

    pub fn next_within(&mut self, patience: Duration) -> Option<Job> {
        self.waiting.pop_front().or_else(|| self.receiver.recv_timeout(patience).ok())
    }

    /// Keeps a job for later, if one comes in time.
    pub fn await_job(&mut self, patience: Duration) {
        match self.receiver.recv_timeout(patience) {
            Ok(job) => self.waiting.push_back(job),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => std::thread::sleep(patience),
        }
    }

    /// Whether the document is about to be closed, or may get another grammar.
    pub fn is_about_to_end_scan(&self) -> bool {
        self.waiting.iter().any(Job::may_end_scan)
    }

    pub fn has_edit(&self) -> bool {
        self.waiting.iter().any(|job| matches!(job, Job::Change { .. }))
    }

    /// Whether an edit or a request for all colours is waiting, or the scan is about to end.
    pub fn has_urgent_job(&self) -> bool {
        self.waiting.iter().any(|job| matches!(job, Job::Change { .. } | Job::Tokens(_)) || job.may_end_scan())
    }

    /// Answers the requests for colours out of turn, as far as the grammar is sure to stay.
    pub fn paint_ahead(&mut self, document: &Document) {
        self.waiting.extend(self.receiver.try_iter());
        let Some(last) = self.waiting.iter().rposition(|job| matches!(job, Job::Paint(_))) else { return };
        self.paints_ranges = true;
        let later = self.waiting.split_off(last + 1);
        let mut preview = Some(document.preview());
        for job in std::mem::take(&mut self.waiting) {
            match (job, &preview) {
                (Job::Paint(request), Some(preview)) => request.paint(preview),
                (job, _) => {
                    preview = preview.and_then(|preview| job.foresee(preview));
                    self.waiting.push_back(job);
                }
            }
        }
        self.waiting.extend(later);
    }
}
