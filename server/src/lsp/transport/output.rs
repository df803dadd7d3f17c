//! Writing whole messages, from any thread.

use std::io::{self, BufWriter, Write};
use std::sync::Mutex;

use serde::Serialize;

use crate::threads::lock;

/// A message up to this size goes in one write.
const BUFFER: usize = 64 << 10;

pub struct Output(Mutex<Box<dyn Write + Send>>);

impl Output {
    pub fn new(stream: impl Write + Send + 'static) -> Output {
        Output(Mutex::new(Box::new(stream)))
    }

    /// Sends the `length` bytes that `write` writes, and blocks while the client does not read. A client that has
    /// gone ends the server by closing its input.
    pub fn send_written(&self, length: usize, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) {
        let head = format!("Content-Length: {length}\r\n\r\n");
        let mut stream = lock(&self.0);
        let mut out = BufWriter::with_capacity(BUFFER.min(head.len() + length + 1), &mut *stream);
        if let Err(error) = out.write_all(head.as_bytes()).and_then(|()| write(&mut out)).and_then(|()| out.flush()) {
            tracing::debug!("cannot write to the client: {error}");
        }
    }

    pub fn send(&self, message: &impl Serialize) {
        match serde_json::to_vec(message) {
            Ok(body) => self.send_written(body.len(), |out| out.write_all(&body)),
            Err(error) => tracing::error!("cannot write a message as JSON: {error}"),
        }
    }

    pub fn notify(&self, method: &str, params: impl Serialize) {
        #[derive(Serialize)]
        struct Notification<'a, Params> {
            jsonrpc: &'a str,
            method: &'a str,
            params: Params,
        }
        self.send(&Notification { jsonrpc: "2.0", method, params });
    }
}
