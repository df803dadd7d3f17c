//! From matches to coloured spans: one line each, placed in the client's units as they go by.

use scanner_core::{Batch, Match};

use super::colours::{Encoder, Span};
use super::position::{Point, Units};
use super::style::Style;
use crate::input::is_continuation;

/// A match, placed from the start of its batch.
#[derive(Clone, Copy)]
struct Coloured {
    start: u32,
    end: u32,
    style: Style,
}

pub struct Painter {
    units: Units,
    point: Point,
    coloured: Vec<Coloured>,
}

impl Painter {
    /// A painter whose first batch starts at `point`.
    pub fn new(units: Units, point: Point) -> Painter {
        Painter { units, point, coloured: Vec::new() }
    }

    /// The end of the last batch.
    pub fn point(&self) -> Point {
        self.point
    }

    pub fn paint(&mut self, batch: &Batch, mut style_of: impl FnMut(Match) -> Style, out: &mut Encoder) {
        // Coloured and plain matches alternate unpredictably, so they are sifted without a branch.
        self.coloured
            .resize(self.coloured.len().max(batch.matches().len()), Coloured { start: 0, end: 0, style: Style::NONE });
        let mut count = 0;
        for found in batch.matches() {
            let style = style_of(found);
            let (start, end) = ((found.start - batch.offset()) as u32, (found.end - batch.offset()) as u32);
            self.coloured[count] = Coloured { start, end, style };
            count += usize::from(style != Style::NONE);
        }
        let (text, coloured) = (batch.text(), &self.coloured[..count]);
        self.point = if text.is_ascii() {
            place(text, coloured, self.point, out, |at| at, <[u8]>::len)
        } else {
            // A character that a flex rule divides takes the colour of its first byte.
            let whole = |at: usize| at + text[at..].iter().take_while(|&&byte| is_continuation(byte)).count();
            place(text, coloured, self.point, out, whole, |text| self.units.count(text))
        };
    }
}

/// Cuts the matches at line ends, and gives the point at the end of `text`, which starts at `point`.
#[inline]
fn place(
    text: &[u8],
    coloured: &[Coloured],
    mut point: Point,
    out: &mut Encoder,
    whole: impl Fn(usize) -> usize,
    width: impl Fn(&[u8]) -> usize,
) -> Point {
    let mut coloured = coloured.iter().map(|it| (whole(it.start as usize), whole(it.end as usize), it.style));
    let mut next = coloured.next();
    let mut at = 0;
    for line_end in memchr::memchr2_iter(b'\n', b'\r', text).chain([text.len()]) {
        if line_end < at {
            continue;
        }
        while let Some((start, end, style)) = next.filter(|&(start, ..)| start < line_end) {
            let (from, to) = (start.max(at), end.clamp(at, line_end));
            point.column += width(&text[at..from]) as u32;
            let length = width(&text[from..to]) as u32;
            out.push(Span { start: point, length, style });
            (point.column, at) = (point.column + length, to);
            if end > line_end {
                break;
            }
            next = coloured.next();
        }
        if line_end == text.len() {
            break;
        }
        point = Point { line: point.line + 1, column: 0 };
        at = line_end + 1 + usize::from(text[line_end..].starts_with(b"\r\n"));
    }
    point + Point { line: 0, column: width(&text[at..]) as u32 }
}
