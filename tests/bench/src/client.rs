//! Just enough of an editor. Messages are prepared and parsed outside the timed parts.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use crate::Setting;

pub const URI: &str = "untitled:bench";

pub fn notification(method: &str, params: Value) -> Vec<u8> {
    frame(json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

/// A request for semantic tokens.
pub fn tokens(id: u32, sort: &str, mut params: Value) -> Vec<u8> {
    params["textDocument"] = json!({ "uri": URI });
    frame(
        json!({ "jsonrpc": "2.0", "id": id, "method": format!("textDocument/semanticTokens/{sort}"), "params": params }),
    )
}

fn frame(message: Value) -> Vec<u8> {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

pub struct Client {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    body: Vec<u8>,
}

impl Client {
    pub fn start(setting: &Setting) -> Result<Client> {
        let mut server =
            Command::new(&setting.binary).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (input, output) = server.stdin.take().zip(server.stdout.take()).context("no pipes")?;
        let mut client = Client { server, input, output: BufReader::new(output), body: Vec::new() };
        client.exchange(&frame(
            json!({ "jsonrpc": "2.0", "id": 0, "method": "initialize", "params": { "capabilities": {} } }),
        ))?;
        client.input.write_all(&notification("initialized", json!({})))?;
        Ok(client)
    }

    /// Sends `messages`, and reads up to the end of the next response.
    pub fn exchange(&mut self, messages: &[u8]) -> Result<()> {
        self.input.write_all(messages)?;
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                ensure!(self.output.read_line(&mut header)? > 0, "the server has ended");
            }
            self.body.resize(header.trim_start_matches("Content-Length:").trim().parse()?, 0);
            self.output.read_exact(&mut self.body)?;
            if !self.body.starts_with(br#"{"jsonrpc":"2.0","method""#) {
                return Ok(());
            }
        }
    }

    pub fn response(&self) -> Result<Value> {
        Ok(serde_json::from_slice(&self.body)?)
    }

    /// A field of `/proc/PID/status`, in megabytes.
    pub fn memory(&self, field: &str) -> Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        let line = status.lines().find(|line| line.starts_with(field)).context("no such field")?;
        Ok(line.split_whitespace().nth(1).context("no value")?.parse::<f64>()? * 1024.0 / 1e6)
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}
