//! What cannot be provoked through the binary. `tests/protocol` has the rest.

use std::io::{BufReader, Read};

use serde_json::{Value, json};

use super::transport::Frames;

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
    let input: String =
        messages.iter().map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.to_string().len())).collect();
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
