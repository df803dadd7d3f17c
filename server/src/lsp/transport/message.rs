//! A message's envelope. Its parameters stay text until whoever needs them knows their type.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;
use tower_lsp::jsonrpc::{Error, Id, Result};

#[derive(Deserialize)]
pub struct Message<'a> {
    /// `None` for a notification.
    pub id: Option<Id>,
    /// `None` for a response.
    #[serde(borrow)]
    pub method: Option<Cow<'a, str>>,
    #[serde(borrow)]
    params: Option<&'a RawValue>,
}

impl<'a> Message<'a> {
    pub fn parse(text: &'a str) -> Result<Message<'a>> {
        let refuse = |base: Error, cause: &dyn std::fmt::Display| Error {
            message: format!("{}: {cause}", base.message).into(),
            ..base
        };
        match serde_json::from_str(text) {
            Err(cause) if serde_json::from_str::<&RawValue>(text).is_err() => Err(refuse(Error::parse_error(), &cause)),
            _ if !text.trim_start().starts_with('{') => {
                Err(refuse(Error::invalid_request(), &"a message is an object"))
            }
            result => result.map_err(|cause| refuse(Error::invalid_request(), &cause)),
        }
    }

    pub fn params<T: Deserialize<'a>>(&self) -> Result<T> {
        serde_json::from_str(self.params.map_or("null", RawValue::get))
            .map_err(|cause| Error::invalid_params(cause.to_string()))
    }
}

/// Stands for a byte that is not UTF-8 where positions count bytes, and U+FFFD would be too wide.
pub const NARROW_STAND_IN: char = '\x7f';

/// The body as text that a strict parser takes. Each flaw gives way to a character that is as wide for the
/// client, so that later edits still land in place.
pub fn repair(mut body: Vec<u8>, counts_bytes: bool) -> String {
    replace_lone_surrogates(&mut body);
    String::from_utf8(body).unwrap_or_else(|invalid| {
        let stand_in = if counts_bytes { NARROW_STAND_IN } else { char::REPLACEMENT_CHARACTER };
        let mut text = String::with_capacity(invalid.as_bytes().len());
        for chunk in invalid.as_bytes().utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|_| stand_in));
        }
        text
    })
}

/// U+FFFD is as wide as a surrogate in every encoding.
fn replace_lone_surrogates(body: &mut [u8]) {
    let surrogate_at = |body: &[u8], at: usize| {
        let digits = body.get(at..at + 6)?.strip_prefix(br"\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok().filter(|unit| (0xD800..0xE000).contains(unit))
    };
    let finder = memchr::memmem::Finder::new(br"\u");
    let mut at = 0;
    while let Some(start) = finder.find(&body[at..]).map(|found| at + found) {
        let is_escaped = body[at..start].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1;
        at = start + 2;
        match surrogate_at(body, start).filter(|_| !is_escaped) {
            Some(..0xDC00) if matches!(surrogate_at(body, start + 6), Some(0xDC00..)) => at = start + 12,
            Some(_) => body[at..at + 4].copy_from_slice(b"fffd"),
            None => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let repaired = repair(br#""\ud83d\ude80 \uD83D \ude80\ud83d\ud83d\ude80 \\ud800 \\\ud800""#.to_vec(), false);
        assert_eq!(
            serde_json::from_str::<String>(&repaired).unwrap(),
            "🚀 \u{fffd} \u{fffd}\u{fffd}🚀 \\ud800 \\\u{fffd}"
        );
    }
}
