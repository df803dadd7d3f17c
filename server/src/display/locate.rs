//! From byte offsets to lines and columns, in one pass over a text that is not held whole.

use std::collections::BTreeMap;

use scanner_core::Position;

/// Bytes of a line that are shown on each side of a place.
const CONTEXT: usize = 240;

#[derive(Clone, Debug, Default)]
pub struct Location {
    pub line: usize,
    pub column: usize,
    /// The nearest text of the line before the place, and from it on.
    pub before: String,
    pub after: String,
}

pub fn locate(
    chunks: impl Iterator<Item: AsRef<str>>,
    offsets: impl Iterator<Item = usize>,
) -> BTreeMap<usize, Location> {
    let mut locations: BTreeMap<usize, Location> = offsets.map(|offset| (offset, Location::default())).collect();
    let mut chunks = chunks.fuse();
    let mut position = Position::START;
    // `window` starts at `start` in the text, and `position` is that of `window[done..]`.
    let (mut window, mut start, mut done) = (String::new(), 0, 0);
    for (&offset, location) in &mut locations {
        let at = loop {
            if start + done == 0 && window.starts_with('\u{feff}') {
                done = '\u{feff}'.len_utf8();
            }
            let at = window.floor_char_boundary(offset.saturating_sub(start)).max(done);
            position.advance(&window.as_bytes()[done..at]);
            done = at;
            let Some(chunk) = (window.len() < at + CONTEXT).then(|| chunks.next()).flatten() else { break at };
            let dropped = window.floor_char_boundary(at.saturating_sub(CONTEXT));
            window.replace_range(..dropped, "");
            window.push_str(chunk.as_ref());
            (start, done) = (start + dropped, done - dropped);
        };
        let before = &window[window.ceil_char_boundary(at.saturating_sub(CONTEXT))..at];
        let after = &window[at..window.floor_char_boundary(at + CONTEXT)];
        *location = Location {
            line: position.row,
            column: position.column,
            before: before.rsplit(['\n', '\r']).next().unwrap_or("").trim_start_matches('\u{feff}').to_owned(),
            after: after.split(['\n', '\r']).next().unwrap_or("").to_owned(),
        };
    }
    locations
}
