//! Writing whole messages, from any thread.

use std::io::Write;
use std::sync::Mutex;

use serde::Serialize;

use crate::threads::lock;

/// A body up to this size is copied behind its header, so that both go in one write.
const SMALL: usize = 16 << 10;

pub struct Output(Mutex<Box<dyn Write + Send>>);

impl Output {
    pub fn new(stream: impl Write + Send + 'static) -> Output {
        Output(Mutex::new(Box::new(stream)))
    }

    /// Blocks while the client does not read. A client that has gone ends the server by closing its input.
    pub fn send_bytes(&self, body: &[u8]) {
        let mut head = format!("Content-Length: {}\r\n\r\n", body.len()).into_bytes();
        let (first, rest) = body.split_at(if body.len() <= SMALL { body.len() } else { 0 });
        head.extend_from_slice(first);
        let mut stream = lock(&self.0);
        if let Err(error) = stream.write_all(&head).and_then(|()| stream.write_all(rest)) {
            tracing::debug!("cannot write to the client: {error}");
        }
    }

    pub fn send(&self, message: &impl Serialize) {
        match serde_json::to_vec(message) {
            Ok(body) => self.send_bytes(&body),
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
