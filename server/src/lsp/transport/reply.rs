//! Each request gets exactly one answer: its result, a cancellation, or an error if it was dropped.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use serde::Serialize;
use tower_lsp::jsonrpc::{Error, Id, Response, Result};

use super::output::Output;
use crate::threads::lock;

/// The requests that have no answer yet. Whoever takes an id out of here answers it.
#[derive(Default)]
pub struct Pending(Mutex<HashSet<Id>>);

impl Pending {
    /// Says whether the request was still unanswered.
    pub fn take(&self, id: &Id) -> bool {
        lock(&self.0).remove(id)
    }
}

/// The duty to answer one request.
pub struct Reply {
    /// `None` once answered.
    id: Option<Id>,
    pending: Arc<Pending>,
    output: Arc<Output>,
}

impl Reply {
    /// Fails if an unanswered request has the same id.
    pub fn new(id: Id, pending: &Arc<Pending>, output: &Arc<Output>) -> Result<Reply> {
        if !lock(&pending.0).insert(id.clone()) {
            return Err(Error { message: format!("the id {id} is already in use").into(), ..Error::invalid_request() });
        }
        Ok(Reply { id: Some(id), pending: pending.clone(), output: output.clone() })
    }

    pub fn is_cancelled(&self) -> bool {
        self.id.as_ref().is_none_or(|id| !lock(&self.pending.0).contains(id))
    }

    pub fn send(self, result: impl Serialize) {
        self.send_with(|body| {
            if let Err(error) = serde_json::to_writer(body, &result) {
                tracing::error!("cannot write a result as JSON: {error}");
            }
        });
    }

    /// Answers with the JSON that `write` appends.
    pub fn send_with(mut self, write: impl FnOnce(&mut Vec<u8>)) {
        let mut body = format!(r#"{{"jsonrpc":"2.0","id":{},"result":"#, serde_json::json!(self.id)).into_bytes();
        write(&mut body);
        body.push(b'}');
        if self.id.take().is_some_and(|id| self.pending.take(&id)) {
            self.output.send_bytes(&body);
        }
    }

    pub fn fail(mut self, error: Error) {
        self.send_error(error);
    }

    fn send_error(&mut self, error: Error) {
        if let Some(id) = self.id.take().filter(|id| self.pending.take(id)) {
            self.output.send(&Response::from_error(id, error));
        }
    }
}

impl Drop for Reply {
    fn drop(&mut self) {
        self.send_error(Error::internal_error());
    }
}
