//! Reading bytes as a series of strings.

use std::io::{self, Read};

use encoding_rs::{Decoder, Encoding, UTF_8};

const BLOCK: u64 = 64 << 10;

/// The text of a file, a block at a time. It ends early at a fault, which `finish` reports.
pub struct Chunks<'a> {
    bytes: Box<dyn Read + Send + 'a>,
    /// Without one, the bytes must be UTF-8.
    decoder: Option<Decoder>,
    /// Between blocks, the start of a character that the last one cut.
    block: Vec<u8>,
    ended: bool,
    damaged: bool,
    error: Option<io::Error>,
}

impl<'a> Chunks<'a> {
    pub fn new(bytes: Box<dyn Read + Send + 'a>, encoding: Option<&'static Encoding>) -> Chunks<'a> {
        // UTF-8 keeps its byte-order mark, so that offsets are those of the file.
        let decoder = encoding.map(|it| {
            if it == UTF_8 { it.new_decoder_without_bom_handling() } else { it.new_decoder_with_bom_removal() }
        });
        Chunks {
            bytes,
            decoder,
            block: Vec::with_capacity(BLOCK as usize + 4),
            ended: false,
            damaged: false,
            error: None,
        }
    }

    /// Whether all so far could be read, and was valid.
    pub fn is_sound(&self) -> bool {
        !self.damaged && self.error.is_none()
    }

    /// Whether any bytes were not valid in the encoding.
    pub(super) fn finish(self) -> io::Result<bool> {
        self.error.map_or(Ok(self.damaged), Err)
    }

    fn validate(&mut self) -> Option<String> {
        // Hold back the last character, which the block may have cut.
        let is_lead = |&at: &usize| self.block[at] >= 0xC0;
        let cut = (self.block.len().saturating_sub(3)..self.block.len()).rfind(is_lead).filter(|_| !self.ended);
        let whole = cut.unwrap_or(self.block.len());
        let text = simdutf8::basic::from_utf8(&self.block[..whole]).ok().map(str::to_owned);
        self.block.drain(..whole);
        self.damaged = text.is_none();
        self.ended |= self.damaged;
        text
    }
}

impl Iterator for Chunks<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        if self.ended {
            return None;
        }
        match self.bytes.by_ref().take(BLOCK).read_to_end(&mut self.block) {
            Ok(length) => self.ended = (length as u64) < BLOCK,
            Err(error) => (self.ended, self.error) = (true, Some(error)),
        }
        let Some(decoder) = &mut self.decoder else { return self.validate() };
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(self.block.len())?);
        let (_, _, replaced) = decoder.decode_to_string(&self.block, &mut text, self.ended);
        self.damaged |= replaced;
        self.block.clear();
        Some(text)
    }
}
