//! Patterns over characters, rewritten for a scanner that reads bytes, or tells CR from LF.

use regex_syntax::utf8::Utf8Sequences;

use super::{CharSet, END_OF_INPUT, Node, Pattern};

/// Among characters, the byte `b` is written `RAW + b`: a surrogate, which no text holds.
const RAW: u32 = 0xDC00;
const LINE_FEED: u32 = b'\n' as u32;
const RETURN: u32 = b'\r' as u32;

impl Pattern {
    /// The same pattern over UTF-8, where a line end is also CRLF or CR. Gives `None` once more nodes
    /// have been made than `budget` had.
    pub fn to_bytes(&self, budget: &mut usize) -> Option<Pattern> {
        self.map_sets(budget, &encode)
    }

    /// A pattern over bytes, fit to be a part of one over characters until [`Pattern::to_bytes`].
    pub fn to_raw_bytes(&self, budget: &mut usize) -> Option<Pattern> {
        let raw =
            |set: &CharSet| set.ranges().iter().map(|(first, last)| (RAW + first, RAW + last)).collect::<Vec<_>>();
        self.map_sets(budget, &|set| Pattern::set(CharSet::from_ranges(raw(set))))
    }

    /// The same pattern where CR and LF are two symbols, so that a line end is also CRLF or CR.
    pub fn to_plain_line_ends(&self, budget: &mut usize) -> Option<Pattern> {
        self.map_sets(budget, &spell_line_ends)
    }

    /// A pattern that tells CR from LF, fit to be a part of one that does not until
    /// [`Pattern::to_plain_line_ends`].
    pub fn to_raw_line_ends(&self, budget: &mut usize) -> Option<Pattern> {
        let moved = CharSet::from_ranges([(RAW, RAW + 0xFF), (LINE_FEED, LINE_FEED), (RETURN, RETURN)]);
        self.map_sets(budget, &|set| {
            let raw =
                [LINE_FEED, RETURN].into_iter().filter(|&end| set.contains(end)).map(|end| (RAW + end, RAW + end));
            Pattern::set(set.minus(&moved).union(&CharSet::from_ranges(raw)))
        })
    }

    /// The same pattern with something else for each set, within a `budget` of nodes.
    pub fn map_sets(&self, budget: &mut usize, map: &dyn Fn(&CharSet) -> Pattern) -> Option<Pattern> {
        *budget = budget.checked_sub(1)?;
        let mut all =
            |parts: &[Pattern]| parts.iter().map(|part| part.map_sets(budget, map)).collect::<Option<Vec<_>>>();
        Some(match self.node() {
            Node::Sequence(parts) => Pattern::sequence(all(parts)?),
            Node::Choice(parts) => Pattern::choice(all(parts)?),
            Node::Repeat { inner, min, max } => inner.map_sets(budget, map)?.repeat(*min, *max),
            Node::Marked(mark, inner) => Pattern::new(Node::Marked(*mark, inner.map_sets(budget, map)?)),
            Node::Lazy(inner) => Pattern::new(Node::Lazy(inner.map_sets(budget, map)?)),
            Node::Stop(_) => self.clone(),
            Node::Set(set) => {
                let mapped = map(set);
                *budget = budget.checked_sub(mapped.size())?;
                mapped
            }
        })
    }
}

fn spell_line_ends(set: &CharSet) -> Pattern {
    let raw = [LINE_FEED, RETURN].into_iter().filter(|end| set.contains(RAW + end)).map(|end| (end, end));
    let single =
        set.minus(&CharSet::from_ranges([(RAW, RAW + 0xFF), (RETURN, RETURN)])).union(&CharSet::from_ranges(raw));
    if !set.contains(LINE_FEED) {
        return Pattern::set(single);
    }
    let pair = Pattern::sequence([RETURN, LINE_FEED].map(|end| Pattern::set(CharSet::of(end))).into());
    Pattern::choice(vec![pair, Pattern::set(single.union(&CharSet::of(RETURN)))])
}

fn encode(set: &CharSet) -> Pattern {
    let within = |ranges: &[(u32, u32)]| set.intersection(&CharSet::from_ranges(ranges.iter().copied()));
    let range = |first: u8, last: u8| Pattern::set(CharSet::from_ranges([(first.into(), last.into())]));
    let raw = within(&[(RAW, RAW + 0xFF)]);
    let raw = CharSet::from_ranges(raw.ranges().iter().map(|(first, last)| (first - RAW, last - RAW)));
    let mut single = within(&[(0, 0x7F), (END_OF_INPUT, END_OF_INPUT)]).union(&raw);
    let mut choices = Vec::new();
    if set.contains(LINE_FEED) {
        single = single.union(&CharSet::of(b'\r'.into()));
        choices.push(Pattern::sequence(vec![range(b'\r', b'\r'), range(b'\n', b'\n')]));
    } else if within(&[(0, 0x7F)]).count() > 100 {
        // `.` and `[^\n]` stop at any line end; only a pattern that names CR takes it.
        single = single.minus(&CharSet::of(b'\r'.into()));
    }
    let wide = within(&[(0x80, 0xD7FF), (0xE000, char::MAX as u32)]);
    for (first, last) in
        wide.ranges().iter().filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)))
    {
        for sequence in Utf8Sequences::new(first, last) {
            choices.push(Pattern::sequence(sequence.as_slice().iter().map(|it| range(it.start, it.end)).collect()));
        }
    }
    if !single.is_empty() || choices.is_empty() {
        choices.push(Pattern::set(single));
    }
    Pattern::choice(choices)
}
