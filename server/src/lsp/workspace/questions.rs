//! The files whose language the client has asked for. It opens only those that have one, and must hear when
//! a grammar for another appears; so their scopes are kept alive, which has them watched.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::languages::Scope;
use crate::lsp::protocol::Uri;
use crate::threads::lock;

/// A client need not say when it loses interest, so only the latest are kept.
const MOST: usize = 1_000;

#[derive(Default)]
pub struct Questions {
    latest: Mutex<VecDeque<Question>>,
    any_came: AtomicBool,
}

struct Question {
    uri: Uri,
    _scope: Scope,
}

impl Questions {
    pub fn remember(&self, uri: &Uri, scope: Scope) {
        self.any_came.store(true, Ordering::Relaxed);
        let mut latest = lock(&self.latest);
        latest.retain(|question| question.uri != *uri);
        latest.truncate(MOST - 1);
        latest.push_front(Question { uri: uri.clone(), _scope: scope });
    }

    pub fn forget(&self, uri: &Uri) {
        lock(&self.latest).retain(|question| question.uri != *uri);
    }

    /// Whether the client knows our extensions, and so wants to hear of changes.
    pub fn any_came(&self) -> bool {
        self.any_came.load(Ordering::Relaxed)
    }
}
