//! Semantic tokens, written straight into the reply: a tree of millions of JSON values would take several
//! times the time and memory.

use std::io::Write;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::document::{Colours, Preview, Relative};
use crate::lsp::open::OpenDocument;
use crate::lsp::protocol::wire::Span;
use crate::lsp::transport::Reply;

/// The numbers that make one token.
const WIDTH: usize = 5;

/// A delta if the client has the last result, else all tokens. Never `null`, which would clear the colours.
pub fn full_or_delta(open: &mut OpenDocument, previous: Option<&str>, reply: Reply) {
    // No id is used twice, not even for a document that is opened again.
    static RESULTS: AtomicU64 = AtomicU64::new(1);
    let id = RESULTS.fetch_add(1, Ordering::Relaxed).to_string();
    let has_last = open.result_id.replace(id.clone()).is_some_and(|last| previous == Some(&last));
    let mut none = Colours::default();
    let colours = open.document.colours().unwrap_or(&mut none);
    let deltas = colours.take_deltas();
    reply.send_with(|out| {
        // Writing to a vector cannot fail.
        let _ = write!(out, r#"{{"resultId":"{id}","#);
        if has_last {
            out.extend_from_slice(br#""edits":["#);
            for delta in deltas {
                let _ =
                    write!(out, r#"{{"start":{},"deleteCount":{},"#, WIDTH * delta.old.start, WIDTH * delta.old.len());
                write_data(out, colours, delta.new);
                out.extend_from_slice(b"},");
            }
            close_list(out);
        } else {
            write_data(out, colours, 0..colours.count());
        }
        out.push(b'}');
    });
}

pub fn range(preview: &Preview, range: Span, reply: Reply) {
    send(&preview.colours_in(range.points()), reply);
}

/// Tokens that no delta will be counted from.
pub fn send(colours: &Colours, reply: Reply) {
    reply.send_with(|out| {
        out.push(b'{');
        write_data(out, colours, 0..colours.count());
        out.push(b'}');
    });
}

fn write_data(out: &mut Vec<u8>, colours: &Colours, indexes: Range<usize>) {
    const USUAL_BYTES: usize = 13;
    out.reserve(USUAL_BYTES * indexes.len() + 64);
    out.extend_from_slice(br#""data":["#);
    let mut buffer = [0; 4096];
    for tokens in colours.slices(indexes).flat_map(|slice| slice.chunks(64)) {
        let mut length = 0;
        for &Relative { distance, length: width, style } in tokens {
            for number in [distance.line, distance.column, width, style.token_type(), style.modifiers()] {
                length += write_number(&mut buffer[length..], number);
            }
        }
        out.extend_from_slice(&buffer[..length]);
    }
    close_list(out);
}

/// Writes `number` and a comma, and gives their length. Nearly all numbers are small, and for those this
/// is one load and one store, whatever the number of digits.
#[inline]
fn write_number(out: &mut [u8], number: u32) -> usize {
    static SMALL: [([u8; 4], u8); 1_000] = {
        let mut table = [([0; 4], 0); 1_000];
        let mut number = 0;
        while number < table.len() {
            let (a, b, c) = (b'0' + (number / 100) as u8, b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8);
            table[number] = match number {
                0..10 => ([c, b',', 0, 0], 2),
                10..100 => ([b, c, b',', 0], 3),
                _ => ([a, b, c, b','], 4),
            };
            number += 1;
        }
        table
    };
    if let Some((text, length)) = SMALL.get(number as usize) {
        out[..4].copy_from_slice(text);
        return usize::from(*length);
    }
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(number).as_bytes();
    out[..digits.len()].copy_from_slice(digits);
    out[digits.len()] = b',';
    digits.len() + 1
}

fn close_list(out: &mut Vec<u8>) {
    out.pop_if(|last| *last == b',');
    out.push(b']');
}
