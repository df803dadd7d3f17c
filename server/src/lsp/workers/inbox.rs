//! A document's jobs. They are done in order, with one exception: a request for the colours on screen never
//! waits for work on the whole text.

use std::collections::VecDeque;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use tokio::sync::oneshot;

use crate::document::Document;
use crate::lsp::features::{Feature, Painting};
use crate::lsp::protocol::wire::{Change, Query};
use crate::lsp::transport::Reply;

pub enum Job {
    Change {
        version: Option<i64>,
        changes: Vec<Change>,
    },
    Request(Box<Request<Feature>>),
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

impl Job {
    pub fn into_reply(self) -> Option<Reply> {
        match self {
            Job::Request(request) => Some(request.reply),
            Job::Paint(request) => Some(request.reply),
            _ => None,
        }
    }
}

pub struct Inbox {
    receiver: Receiver<Job>,
    /// Jobs that have been looked at and left.
    waiting: VecDeque<Job>,
}

impl Inbox {
    pub fn new(receiver: Receiver<Job>) -> Inbox {
        Inbox { receiver, waiting: VecDeque::from([Job::Wake]) }
    }

    /// `None` once no more can come.
    pub fn next(&mut self) -> Option<Job> {
        self.waiting.pop_front().or_else(|| self.receiver.recv().ok())
    }

    pub fn next_within(&mut self, patience: Duration) -> Option<Job> {
        self.waiting.pop_front().or_else(|| self.receiver.recv_timeout(patience).ok())
    }

    /// Whether the next job makes the current text's diagnostics needless.
    pub fn overtakes(&self) -> bool {
        matches!(self.waiting.front(), Some(Job::Close | Job::Change { .. }))
    }

    /// Answers, out of turn, the requests for colours that no edit comes before.
    pub fn paint_ahead(&mut self, document: &Document) {
        self.waiting.extend(self.receiver.try_iter());
        let mut index = 0;
        while let Some(job @ (Job::Request(_) | Job::Paint(_))) = self.waiting.get(index) {
            if matches!(job, Job::Request(_)) {
                index += 1;
            } else if let Some(Job::Paint(request)) = self.waiting.remove(index) {
                request.wanted.answer(document, &request.query, request.reply);
            }
        }
    }
}
