//! Each line is the body of a message to a running server, or, if it starts with `!`, raw bytes. The server
//! would survive a panic, but the fuzzer's hook turns any into a crash.

#![no_main]

use std::io;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let initialize = br#"{"id":0,"method":"initialize"}"#.as_slice();
    let frame = |line: &[u8]| match line.strip_prefix(b"!") {
        Some(raw) => [raw, b"\r\n"].concat(),
        None => [format!("Content-Length: {}\r\n\r\n", line.len()).as_bytes(), line].concat(),
    };
    let input: Vec<u8> = [initialize].into_iter().chain(bytes.split(|&byte| byte == b'\n')).flat_map(frame).collect();
    lexlight::serve(input.as_slice(), io::sink()).unwrap();
});
