//! From matches to coloured spans: one line each, placed in the client's units as they go by.

use scanner_core::{Batch, Kind, Modifiers};

use super::colours::{Encoder, Span};
use super::{Point, Units};
use crate::input::is_continuation;

/// The token types and modifiers that styles index. No theme knows a type `escape`, so an escape is a
/// string with a modifier, which keeps a colour in every editor.
pub fn legend() -> (Vec<&'static str>, Vec<&'static str>) {
    let types = Kind::ALL.iter().filter(|&&kind| kind < Kind::Escape).map(|kind| kind.name()).collect();
    (types, Modifiers::NAMES.iter().copied().chain(["escape"]).collect())
}

/// A token type and its modifiers, by the legend.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style(u16);

impl Style {
    const TYPE_BITS: u32 = 5;
    const NONE: Style = Style(u16::MAX);

    fn new(kind: Kind, modifiers: Modifiers) -> Style {
        let (kind, modifiers) = match kind {
            Kind::Escape => (Kind::String, modifiers.bits() | 1 << Modifiers::NAMES.len()),
            _ if kind > Kind::Escape => return Style::NONE,
            _ => (kind, modifiers.bits()),
        };
        Style(kind as u16 | (modifiers << Self::TYPE_BITS) as u16)
    }

    pub fn token_type(self) -> u32 {
        u32::from(self.0) & ((1 << Self::TYPE_BITS) - 1)
    }

    pub fn modifiers(self) -> u32 {
        u32::from(self.0) >> Self::TYPE_BITS
    }
}

pub struct Painter {
    units: Units,
    point: Point,
    /// The coloured matches of a batch: start, end and style.
    coloured: Vec<(u32, u32, Style)>,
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

    pub fn paint(&mut self, batch: &Batch, out: &mut Encoder) {
        // Coloured and plain matches alternate unpredictably, so they are sifted without a branch.
        self.coloured.resize(self.coloured.len().max(batch.matches().len()), (0, 0, Style::NONE));
        let mut count = 0;
        for found in batch.matches() {
            let style = Style::new(found.kind(), found.modifiers());
            self.coloured[count] = ((found.start - batch.offset()) as u32, (found.end - batch.offset()) as u32, style);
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
    coloured: &[(u32, u32, Style)],
    mut point: Point,
    out: &mut Encoder,
    whole: impl Fn(usize) -> usize,
    width: impl Fn(&[u8]) -> usize,
) -> Point {
    let mut coloured = coloured.iter().map(|&(start, end, style)| (whole(start as usize), whole(end as usize), style));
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
