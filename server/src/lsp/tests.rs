//! What cannot be provoked through the binary. `tests/protocol` has the rest.

use std::io::{BufReader, Read};
use std::time::Duration;

use serde_json::{Value, json};

use super::transport::Frames;

fn framed(messages: &[Value]) -> String {
    messages.iter().map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.to_string().len())).collect()
}

#[test]
fn a_panic_in_a_handler_fails_that_request_and_nothing_else() {
    let document = json!({ "textDocument": { "uri": "untitled:a.json", "text": "[1]" } });
    let messages = [
        json!({ "id": 0, "method": "initialize" }),
        json!({ "method": "textDocument/didOpen", "params": document }),
        json!({ "id": 1, "method": "test/panic", "params": document }),
        json!({ "id": 2, "method": "textDocument/semanticTokens/full", "params": document }),
        json!({ "id": 3, "method": "shutdown" }),
    ];
    let input = framed(&messages);
    let (from_server, output) = std::io::pipe().unwrap();
    // The input stays open until the answers are in.
    let (held, _holder) = std::io::pipe().unwrap();
    std::thread::spawn(move || super::serve(BufReader::new(input.as_bytes().chain(held)), output));

    let messages =
        Frames::new(BufReader::new(from_server)).map(|body| serde_json::from_slice::<Value>(&body.unwrap()).unwrap());
    let answers: Vec<Value> = messages.filter(|message| message.get("id").is_some()).take(4).collect();
    assert_eq!(answers[1]["error"]["code"], -32603);
    assert_eq!(answers[2]["result"]["data"], json!([0, 1, 1, 19, 0]));
    assert_eq!(answers[3], json!({ "jsonrpc": "2.0", "id": 3, "result": null }));
}

#[test]
fn a_server_that_ends_with_a_document_open_lets_go_of_everything() {
    let document = json!({ "textDocument": { "uri": "untitled:a.json", "text": "[01]" } });
    let input = framed(&[
        json!({ "id": 0, "method": "initialize" }),
        json!({ "method": "textDocument/didOpen", "params": document }),
    ]);
    let (from_server, output) = std::io::pipe().unwrap();
    super::serve(input.as_bytes(), output).unwrap();

    // The pipe ends only when the last thread that could write to it has.
    let (done, ended) = std::sync::mpsc::channel();
    std::thread::spawn(move || done.send(std::io::read_to_string(from_server).unwrap()));
    assert!(ended.recv_timeout(Duration::from_secs(60)).is_ok());
}
