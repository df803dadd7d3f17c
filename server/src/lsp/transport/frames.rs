//! Cutting the input into message bodies.

use std::fmt;
use std::io::{BufRead, Read};

const MOST_BYTES: u64 = 256 << 20;
/// Of a longer line only the end is kept.
const LONGEST_HEADER: usize = 4 << 10;
const LENGTH_HEADER: &[u8] = b"content-length:";

/// A message past the limit, with its declared length.
#[derive(Debug, PartialEq)]
pub struct TooLong(u64);

impl fmt::Display for TooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a message of {} bytes is too large and was dropped; the limit is {} MB", self.0, MOST_BYTES >> 20)
    }
}

/// Whatever comes before a length header is passed over, so the stream finds its feet again after a
/// wrong length or a body that was too long to take.
pub struct Frames<Input> {
    input: Input,
    line: Vec<u8>,
}

impl<Input: BufRead> Frames<Input> {
    pub fn new(input: Input) -> Self {
        Frames { input, line: Vec::new() }
    }

    fn read_line(&mut self) -> Option<()> {
        self.line.clear();
        while !self.line.ends_with(b"\n") {
            self.line.drain(..self.line.len().saturating_sub(LONGEST_HEADER));
            self.input
                .by_ref()
                .take(16 * LONGEST_HEADER as u64)
                .read_until(b'\n', &mut self.line)
                .ok()
                .filter(|&read| read > 0)?;
        }
        Some(())
    }

    fn declared_length(&self) -> Option<u64> {
        let at =
            self.line.windows(LENGTH_HEADER.len()).rposition(|window| window.eq_ignore_ascii_case(LENGTH_HEADER))?;
        let digits = str::from_utf8(&self.line[at + LENGTH_HEADER.len()..]).ok()?.trim();
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| digits.parse().unwrap_or(u64::MAX))
    }
}

impl<Input: BufRead> Iterator for Frames<Input> {
    type Item = Result<Vec<u8>, TooLong>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut declared = None;
        let length = loop {
            self.read_line()?;
            match declared {
                Some(length) if self.line.trim_ascii().is_empty() => break length,
                _ => declared = self.declared_length().or(declared),
            }
        };
        if length > MOST_BYTES {
            return Some(Err(TooLong(length)));
        }
        let mut body = vec![0; length as usize];
        self.input.read_exact(&mut body).ok()?;
        Some(Ok(body))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_may_be_in_any_case_and_junk_is_passed_over() {
        let input = "content-length:1\r\nX-Third: 2\r\n\r\na junk Content-Length: 999999999999\r\n\r\n\
                     [the body of that]Content-Type: x\r\nCONTENT-LENGTH: 2\n\nbcContent-Length: 9\r\n\r\ncut";
        let frames: Vec<_> = Frames::new(input.as_bytes()).collect();
        assert_eq!(frames, [Ok(b"a".to_vec()), Err(TooLong(999_999_999_999)), Ok(b"bc".to_vec())]);
    }
}
