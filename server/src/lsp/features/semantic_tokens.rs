//! Semantic tokens, written straight to the client. A tree of millions of JSON values would take several times
//! the time, and even the reply's text would leave the process that much larger.

use std::io::{self, Write};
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
    let mut parts = vec![Part::Text(format!(r#"{{"resultId":"{id}","#))];
    if has_last {
        parts.push(Part::Text(r#""edits":["#.into()));
        for (index, delta) in deltas.into_iter().enumerate() {
            let (comma, start, count) =
                (if index > 0 { "," } else { "" }, WIDTH * delta.old.start, WIDTH * delta.old.len());
            parts.push(Part::Text(format!(r#"{comma}{{"start":{start},"deleteCount":{count},"data":["#)));
            parts.extend([Part::Tokens(delta.new), Part::Text("]}".into())]);
        }
    } else {
        parts.extend([Part::Text(r#""data":["#.into()), Part::Tokens(0..colours.count())]);
    }
    parts.push(Part::Text("]}".into()));
    send_parts(&parts, colours, reply);
}

pub fn range(preview: &Preview, range: Span, reply: Reply) {
    send(&preview.colours_in(range.points()), reply);
}

/// Tokens that no delta will be counted from.
pub fn send(colours: &Colours, reply: Reply) {
    let parts = [Part::Text(r#"{"data":["#.into()), Part::Tokens(0..colours.count()), Part::Text("]}".into())];
    send_parts(&parts, colours, reply);
}

/// A stretch of a reply.
enum Part {
    Text(String),
    /// The numbers of the tokens with these indexes, and the commas between them.
    Tokens(Range<usize>),
}

fn send_parts(parts: &[Part], colours: &Colours, reply: Reply) {
    let length = |part: &Part| match part {
        Part::Text(text) => text.len(),
        Part::Tokens(indexes) => colours.slices(indexes.clone()).map(written_length).sum::<usize>().saturating_sub(1),
    };
    reply.send_written(parts.iter().map(length).sum(), |out| {
        parts.iter().try_for_each(|part| match part {
            Part::Text(text) => out.write_all(text.as_bytes()),
            Part::Tokens(indexes) => write_tokens(out, colours, indexes.clone()),
        })
    });
}

#[inline]
fn numbers(&Relative { distance, length, style }: &Relative) -> [u32; WIDTH] {
    [distance.line, distance.column, length, style.token_type(), style.modifiers()]
}

/// With a comma after each number.
fn written_length(tokens: &[Relative]) -> usize {
    let length = |number: u32| match SMALL.get(number as usize) {
        Some(&(_, length)) => usize::from(length),
        None => number.ilog10() as usize + 2,
    };
    tokens.iter().map(|token| numbers(token).into_iter().map(length).sum::<usize>()).sum()
}

fn write_tokens(out: &mut dyn Write, colours: &Colours, indexes: Range<usize>) -> io::Result<()> {
    let (mut buffer, mut length) = ([0; 4096], 0);
    for tokens in colours.slices(indexes).flat_map(|slice| slice.chunks(64)) {
        out.write_all(&buffer[..length])?;
        length = 0;
        for token in tokens {
            for number in numbers(token) {
                length += write_number(&mut buffer[length..], number);
            }
        }
    }
    out.write_all(&buffer[..length.saturating_sub(1)])
}

/// Writes `number` and a comma, and gives their length. Nearly all numbers are small, and for those this
/// is one load and one store, whatever the number of digits.
#[inline]
fn write_number(out: &mut [u8], number: u32) -> usize {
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

/// For each small number its digits and a comma, and their length.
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
