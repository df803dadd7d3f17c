//! Varied, readable strings that a pattern matches: seeded walks through its tree.

use super::readable::{TIERS, occurring};
use crate::spec::pattern::{CharSet, Dialect, END_OF_INPUT, Mark, Node, Pattern, RulePattern};

const WALKS: usize = 200;
/// Nodes that one walk may visit.
const WALK_STEPS: usize = 2_000;
/// Symbols in a sample.
const LONGEST: usize = 120;
/// What stands for `\k<delimiter>`.
pub const DELIMITER: &str = "END";

/// A match, in symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sample {
    pub token: Vec<u32>,
    /// What the trailing context matched. It may end with the end of input.
    pub following: Vec<u32>,
}

/// Up to `most` samples with different tokens, short ones first; the same ones every time.
pub fn samples(pattern: &RulePattern, dialect: Dialect, most: usize) -> Vec<Sample> {
    let mut walker = Walker {
        occurring: occurring(dialect),
        dialect,
        random: fastrand::Rng::with_seed(1),
        steps: 0,
        parts: Vec::new(),
        plain: true,
    };
    let mut candidates: Vec<(Sample, Vec<Part>)> = Vec::new();
    for walk in 0..WALKS {
        let (mut token, mut following) = (Vec::new(), Vec::new());
        (walker.steps, walker.plain) = (0, walk == 0);
        let complete = walker.walk(&pattern.head, &mut token).is_some()
            && pattern.tail.iter().all(|tail| walker.walk(tail, &mut following).is_some());
        let parts = std::mem::take(&mut walker.parts);
        let is_new =
            |(other, _): &(Sample, _)| other.token != token || token.is_empty() && other.following != following;
        if complete && candidates.iter().all(is_new) {
            candidates.push((Sample { token, following }, parts));
        }
    }
    most_varied(candidates, most)
}

/// A set that a walk went through, by its address, and the tier of the symbol that it took.
type Part = (usize, usize);

/// Takes each time the sample that shows most of the pattern that is new, for its length.
fn most_varied(mut candidates: Vec<(Sample, Vec<Part>)>, most: usize) -> Vec<Sample> {
    let mut chosen = Vec::new();
    let mut shown: Vec<Part> = Vec::new();
    for (_, parts) in &mut candidates {
        parts.sort_unstable();
        parts.dedup();
    }
    while chosen.len() < most {
        let worth = |(sample, parts): &(Sample, Vec<Part>)| {
            let new = parts.iter().filter(|part| !shown.contains(part)).count().min(4);
            (1 + 4 * new) * 1_000 / (6 + sample.token.len())
        };
        // Of equals, the earliest.
        let Some(best) = (0..candidates.len()).rev().max_by_key(|&index| worth(&candidates[index])) else { break };
        let (sample, parts) = candidates.remove(best);
        shown.extend(parts);
        chosen.push(sample);
    }
    chosen.sort_by_key(|sample| sample.token.len());
    chosen
}

struct Walker {
    occurring: CharSet,
    dialect: Dialect,
    random: fastrand::Rng,
    steps: usize,
    parts: Vec<Part>,
    /// Takes the shortest way, which a large pattern needs to give any sample at all.
    plain: bool,
}

impl Walker {
    /// Adds a match to `text`, or gives up.
    fn walk(&mut self, pattern: &Pattern, text: &mut Vec<u32>) -> Option<()> {
        self.steps += 1;
        if self.steps > WALK_STEPS || text.len().saturating_add(pattern.shortest()) > LONGEST {
            return None;
        }
        match pattern.node() {
            // Nothing follows the end of input.
            Node::Set(_) if text.last() == Some(&END_OF_INPUT) => return None,
            Node::Set(set) => text.push(self.symbol(set)?),
            Node::Sequence(parts) => parts.iter().try_for_each(|part| self.walk(part, text))?,
            Node::Choice(parts) if self.plain => self.walk(parts.iter().min_by_key(|part| part.shortest())?, text)?,
            Node::Choice(parts) => {
                let part = self.random.choice(parts)?;
                self.walk(part, text)?;
            }
            Node::Repeat { inner, min, max } => {
                let more = if self.plain { 0 } else { self.random.usize(..=max.map_or(3, |max| (max - min).min(3))) };
                (0..min.saturating_add(more)).try_for_each(|_| self.walk(inner, text))?;
            }
            Node::Marked(Mark::SameDelimiter, _) => text.extend(DELIMITER.chars().map(u32::from)),
            Node::Marked(Mark::Mirrored, _) => text.extend(DELIMITER.chars().rev().map(u32::from)),
            Node::Marked(_, inner) | Node::Lazy(inner) => self.walk(inner, text)?,
            Node::Stop(_) => return None,
        }
        Some(())
    }

    fn symbol(&mut self, set: &CharSet) -> Option<u32> {
        let members = |tier: &&str| -> Vec<u32> {
            let usable = tier.chars().filter(|c| c.is_ascii() || !self.dialect.reads_bytes());
            usable.map(u32::from).filter(|&symbol| set.contains(symbol)).collect()
        };
        // A wide set, such as the body of a string, reads best as letters and digits.
        let is_wide = set.contains('a'.into()) && set.contains('~'.into());
        let tiers = TIERS.iter().map(members).enumerate().filter(|(_, members)| !members.is_empty());
        let tiers: Vec<_> = tiers.take(if self.plain || is_wide { 1 } else { 4 }).collect();
        let favoured = if self.random.bool() { tiers.first() } else { self.random.choice(&tiers) };
        let (tier, symbol) = match favoured {
            Some((tier, members)) => (*tier, *self.random.choice(members)?),
            None => {
                let ends = set.ranges().iter().take(16).flat_map(|&(first, last)| [first, last]);
                let usable = ends.filter(|&symbol| symbol == END_OF_INPUT || self.occurring.contains(symbol));
                (TIERS.len(), self.random.choice(usable.collect::<Vec<_>>())?)
            }
        };
        self.parts.push((std::ptr::from_ref(set).addr(), tier));
        Some(symbol)
    }
}
