//! A document's semantic tokens, stored as LSP sends them: each placed relative to the one before. So an
//! edit changes only the tokens that were rescanned and the first after them.

use std::ops::Range;

use scanner_core::sum_tree::{Found, SumTree, Summed};

use super::deltas::{Delta, Deltas};
use super::position::Point;
use super::style::Style;

const CHUNK: usize = 128;

/// A coloured stretch of one line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: Point,
    pub length: u32,
    pub style: Style,
}

impl Span {
    #[inline]
    fn end(&self) -> Point {
        Point { line: self.start.line, column: self.start.column + self.length }
    }
}

/// A span, placed by its distance from the start of the one before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relative {
    pub distance: Point,
    pub length: u32,
    pub style: Style,
}

struct Chunk(Vec<Relative>);

#[derive(Clone, Copy, Default)]
struct Extent {
    count: usize,
    /// To the start of the last span.
    distance: Point,
}

impl Summed for Chunk {
    type Sum = Extent;

    fn sum(&self) -> Extent {
        Extent { count: self.0.len(), distance: self.0.iter().fold(Point::default(), |sum, span| sum + span.distance) }
    }

    fn join(first: Extent, second: Extent) -> Extent {
        Extent { count: first.count + second.count, distance: first.distance + second.distance }
    }
}

fn spans<'a>(chunk: Found<'a, Chunk>) -> impl Iterator<Item = Span> + 'a {
    chunk.item.0.iter().scan(chunk.before.distance, |start, span| {
        *start = *start + span.distance;
        Some(Span { start: *start, length: span.length, style: span.style })
    })
}

#[derive(Default)]
pub struct Colours {
    chunks: SumTree<Chunk>,
    deltas: Deltas,
}

impl Colours {
    pub fn count(&self) -> usize {
        self.chunks.total().count
    }

    /// The spans with these indexes, in pieces.
    pub fn slices(&self, range: Range<usize>) -> impl Iterator<Item = &[Relative]> {
        let first = self.chunks.find(|sum| sum.count > range.start).map_or(self.chunks.count(), |chunk| chunk.index);
        self.chunks.iter_from(first).take_while(move |chunk| chunk.before.count < range.end).map(
            move |Found { before, item, .. }| {
                &item.0[range.start.saturating_sub(before.count)..item.0.len().min(range.end - before.count)]
            },
        )
    }

    /// What has changed since this was last asked.
    pub fn take_deltas(&mut self) -> Vec<Delta> {
        self.deltas.take()
    }

    /// The chunk that holds the last span that starts before `point`, or the first chunk.
    fn chunk_before(&self, point: Point) -> usize {
        self.chunks.find(|sum| sum.distance >= point).map_or(self.chunks.count(), |chunk| chunk.index).saturating_sub(1)
    }

    pub(super) fn within(&self, range: Range<Point>) -> Colours {
        let mut encoder = Encoder::default();
        let from_near = self.chunks.iter_from(self.chunk_before(range.start)).flat_map(spans);
        from_near
            .take_while(|span| span.start < range.end)
            .filter(|span| span.end() > range.start)
            .for_each(|span| encoder.push(span));
        encoder.into()
    }

    /// An encoder for the spans that will replace those from `point` on.
    pub(super) fn reopen_at(&self, point: Point) -> Encoder {
        let first_chunk = self.chunk_before(point);
        let last_start = self.chunks.get(first_chunk).map_or(Point::default(), |chunk| chunk.before.distance);
        let mut encoder = Encoder { first_chunk, last_start, ..Encoder::default() };
        for span in self.chunks.iter_from(first_chunk).flat_map(spans).take_while(|span| span.start < point) {
            encoder.push(Span { length: span.end().min(point).column - span.start.column, ..span });
        }
        encoder
    }

    /// Puts in what `encoder` has gathered. The old spans go on from `old_end`, which is now `new_end`.
    pub(super) fn splice(&mut self, mut encoder: Encoder, old_end: Point, new_end: Point) {
        // A span that starts after `old_end` cannot merge, so all that follow it keep their distances.
        let count = self.chunks.count();
        let replaced =
            encoder.first_chunk..self.chunks.find(|sum| sum.distance > old_end).map_or(count, |chunk| chunk.index + 1);
        let tail = self.chunks.iter_from(self.chunk_before(old_end)).take_while(|chunk| chunk.index < replaced.end);
        for span in tail.flat_map(spans).filter(|span| span.end() > old_end) {
            let start = span.start.max(old_end);
            encoder.push(Span { start: new_end + (start - old_end), length: span.end().column - start.column, ..span });
        }
        let new = encoder.finish();

        let old: Vec<Found<Chunk>> = self.chunks.iter_from(replaced.start).take(replaced.len()).collect();
        let (old_spans, new_spans) =
            (|| old.iter().flat_map(|chunk| &chunk.item.0), || new.iter().flat_map(|chunk| &chunk.0));
        let (old_count, new_count) = (old_spans().count(), new_spans().count());
        let same_head = old_spans().zip(new_spans()).take_while(|(old, new)| old == new).count();
        let from_end = old_spans().rev().zip(new_spans().rev()).take(old_count.min(new_count) - same_head);
        let same = same_head + from_end.take_while(|(old, new)| old == new).count();
        let start = old.first().map_or(0, |chunk| chunk.before.count) + same_head;
        self.deltas.record(start..start + old_count - same, new_count - same);
        self.chunks.splice(replaced, new);
    }
}

impl From<Encoder> for Colours {
    fn from(encoder: Encoder) -> Colours {
        let mut colours = Colours::default();
        colours.chunks.splice(0..0, encoder.finish());
        colours
    }
}

/// Takes spans in order, and merges neighbours of one style: editors slow down with the number of tokens.
#[derive(Default)]
pub struct Encoder {
    /// The index that the first chunk is to have.
    first_chunk: usize,
    full: Vec<Chunk>,
    current: Vec<Relative>,
    last_start: Point,
}

impl Encoder {
    #[inline]
    pub fn push(&mut self, span: Span) {
        if span.length == 0 {
            return;
        }
        let distance = span.start - self.last_start;
        if let Some(last) = self.current.last_mut()
            && last.style == span.style
            && distance == (Point { line: 0, column: last.length })
        {
            last.length += span.length;
            return;
        }
        if self.current.len() == CHUNK {
            self.full.push(Chunk(std::mem::replace(&mut self.current, Vec::with_capacity(CHUNK))));
        }
        self.current.push(Relative { distance, length: span.length, style: span.style });
        self.last_start = span.start;
    }

    fn finish(mut self) -> Vec<Chunk> {
        match self.full.last_mut() {
            // Small chunks would pile up over a day of edits.
            Some(Chunk(last)) if self.current.len() < CHUNK / 2 => {
                last.reserve_exact(self.current.len());
                last.append(&mut self.current);
            }
            _ if self.current.is_empty() => {}
            _ => self.full.push(Chunk(self.current)),
        }
        self.full
    }
}
