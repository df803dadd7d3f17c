//! The numbers that an action can read off its match. Each takes bounded work, since a match that fails its
//! rule's tests is not consumed.

use super::window::Window;
use crate::automata::alphabet::is_continuation;
use crate::limits;
use crate::spec::Measure;

#[derive(Clone, Copy, Default)]
pub(super) struct Measures {
    pub length: i32,
    pub column: i32,
    pub value: i32,
}

impl Measures {
    pub fn get(self, measure: Measure) -> i32 {
        match measure {
            Measure::Length => self.length,
            Measure::Column => self.column,
            Measure::Value => self.value,
        }
    }
}

/// The characters of `text`; a CRLF is one.
pub(super) fn length(text: &[u8]) -> i32 {
    let (mut length, mut after_cr) = (0, false);
    for &byte in text {
        length += i32::from(!is_continuation(byte) & !(after_cr & (byte == b'\n')));
        after_cr = byte == b'\r';
    }
    length
}

/// The digits of `text` as a number, or 0. As in `value int`, other characters are passed over.
pub(super) fn value(text: &[u8], radix: u32) -> i32 {
    let digits = text.iter().filter_map(|&byte| char::from(byte).to_digit(radix));
    let number = digits.fold(0i32, |number, digit| number.saturating_mul(radix as i32).saturating_add(digit as i32));
    if text.starts_with(b"-") { -number } else { number }
}

/// The column of `at`, in a window that starts in the column `first`.
pub(super) fn column(window: Window, at: usize, first: i32) -> i32 {
    let before = &window.text[at.saturating_sub(4 * limits::MEASURED)..at];
    let (first, counted) = match memchr::memrchr2(b'\n', b'\r', before) {
        Some(line_end) => (1, &before[line_end + 1..]),
        None if window.offset == 0 => (first, before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(before)),
        None => (first, before),
    };
    let characters = counted.iter().filter(|&&byte| !is_continuation(byte)).count();
    (first + characters as i32).min(limits::MEASURED as i32)
}
