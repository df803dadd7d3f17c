//! Each request gets exactly one answer: its result, a cancellation, or an error if it was dropped.

use std::collections::HashSet;
use std::io::{self, Write};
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
        match serde_json::to_vec(&result) {
            Ok(json) => self.send_written(json.len(), |out| out.write_all(&json)),
            Err(error) => tracing::error!("cannot write a result as JSON: {error}"),
        }
    }

    /// Answers with the `length` bytes of JSON that `write` writes.
    pub fn send_written(mut self, length: usize, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        let Some(id) = self.id.take().filter(|id| self.pending.take(id)) else { return };
        let head = format!(r#"{{"jsonrpc":"2.0","id":{},"result":"#, serde_json::json!(id));
        self.output.send_written(head.len() + length + 1, |out| {
            out.write_all(head.as_bytes())?;
            write(out)?;
            out.write_all(b"}")
        });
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
