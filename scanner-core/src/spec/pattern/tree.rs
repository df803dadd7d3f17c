//! The tree of a pattern, and what is known of each node.

use std::sync::Arc;

use super::CharSet;

/// The pattern of a rule: `^head/tail`.
#[derive(Clone, Debug)]
pub struct RulePattern {
    pub at_line_start: bool,
    pub head: Pattern,
    /// Trailing context; `$` is one form of it.
    pub tail: Option<Pattern>,
}

impl From<Pattern> for RulePattern {
    fn from(head: Pattern) -> RulePattern {
        RulePattern { at_line_start: false, head, tail: None }
    }
}

/// A regular expression. Uses of a definition share its tree, so a pattern can stand for far more
/// than it holds: look at [`Pattern::size`] before walking it.
#[derive(Clone, Debug)]
pub struct Pattern(Arc<Measured>);

#[derive(Debug)]
struct Measured {
    node: Node,
    size: usize,
    depth: usize,
    marks: usize,
    is_ordered: bool,
    shortest: usize,
    longest: Option<usize>,
}

#[derive(Debug)]
pub enum Node {
    Set(CharSet),
    /// With no parts, the empty string.
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat {
        inner: Pattern,
        min: usize,
        max: Option<usize>,
    },
    Marked(Mark, Pattern),
    /// A repetition that prefers to stop, as ANTLR's `*?` does. The ways to match a rule are ranked, earlier
    /// choices first. Once one of them has ended, those below it that met such a repetition are given up.
    Lazy(Pattern),
    /// Ends a way to match, wherever in the pattern it stands.
    Stop(Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The head, or the tail, has matched.
    Match,
    /// This way fails, and yet the lazy ones below it are given up.
    Fail,
}

/// The part of a pattern that an action or another rule refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// `(?<value>…)`
    Value,
    /// `(?<delimiter>…)`
    Delimiter,
    /// `\k<delimiter>`; the marked pattern is empty.
    SameDelimiter,
    /// `(?mirror:…)`: the delimiter mirrored. The marked pattern is empty.
    Mirrored,
    /// `(?<language>…)`
    Language,
    /// `(?<KIND>…)`, by a number of the reader's. None is left in a spec: see `Action::pieces`.
    Capture(usize),
}

impl Mark {
    /// Whether it stands for text that an earlier rule marked, which no finite automaton can match.
    pub fn is_reference(self) -> bool {
        matches!(self, Mark::SameDelimiter | Mark::Mirrored)
    }
}

impl Pattern {
    pub fn new(node: Node) -> Pattern {
        let parts: Vec<&Measured> = node.parts().iter().map(|part| &*part.0).collect();
        let sum =
            |field: fn(&Measured) -> usize| parts.iter().fold(0usize, |sum, part| sum.saturating_add(field(part)));
        let mut size = sum(|part| part.size).saturating_add(1);
        let mut longests = parts.iter().map(|part| part.longest);
        let (shortest, longest) = match &node {
            Node::Set(_) => (1, Some(1)),
            Node::Stop(_) => (0, None),
            Node::Sequence(_) | Node::Marked(..) | Node::Lazy(_) => {
                (sum(|part| part.shortest), longests.try_fold(0usize, |sum, length| sum.checked_add(length?)))
            }
            Node::Choice(_) => (
                parts.iter().map(|part| part.shortest).min().unwrap_or(0),
                longests.try_fold(0, |most, length| Some(length?.max(most))),
            ),
            Node::Repeat { inner, min, max } => {
                size = size.saturating_mul(max.unwrap_or(*min).max(1));
                let longest = inner.0.longest.zip(*max).and_then(|(length, max)| length.checked_mul(max));
                (inner.0.shortest.saturating_mul(*min), longest)
            }
        };
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        let marks = sum(|part| part.marks).saturating_add(matches!(node, Node::Marked(..)).into());
        let is_ordered = matches!(node, Node::Lazy(_) | Node::Stop(_)) || parts.iter().any(|part| part.is_ordered);
        Pattern(Arc::new(Measured { node, size, depth, marks, is_ordered, shortest, longest }))
    }

    pub fn empty() -> Pattern {
        Pattern::new(Node::Sequence(Vec::new()))
    }

    pub fn set(set: CharSet) -> Pattern {
        Pattern::new(Node::Set(set))
    }

    pub fn sequence(parts: Vec<Pattern>) -> Pattern {
        <[Pattern; 1]>::try_from(parts).map_or_else(|parts| Pattern::new(Node::Sequence(parts)), |[only]| only)
    }

    pub fn choice(parts: Vec<Pattern>) -> Pattern {
        <[Pattern; 1]>::try_from(parts).map_or_else(|parts| Pattern::new(Node::Choice(parts)), |[only]| only)
    }

    pub fn repeat(self, min: usize, max: Option<usize>) -> Pattern {
        Pattern::new(Node::Repeat { inner: self, min, max })
    }

    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The number of nodes with definitions and counted repetitions written out: a bound on the
    /// states of its NFA.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    pub fn marks(&self) -> usize {
        self.0.marks
    }

    /// Whether it holds a [`Node::Lazy`] or a [`Node::Stop`]. Then only the DFA says exactly what it matches.
    pub fn is_ordered(&self) -> bool {
        self.0.is_ordered
    }

    /// The length of the shortest match, in symbols.
    pub fn shortest(&self) -> usize {
        self.0.shortest
    }

    /// The length of the longest match, if there is one.
    pub fn longest(&self) -> Option<usize> {
        self.0.longest
    }

    /// The length in symbols that every match has, if there is one.
    pub fn fixed_length(&self) -> Option<usize> {
        self.0.longest.filter(|&longest| longest == self.0.shortest)
    }
}

impl Node {
    pub fn parts(&self) -> &[Pattern] {
        match self {
            Node::Set(_) | Node::Stop(_) => &[],
            Node::Sequence(parts) | Node::Choice(parts) => parts,
            Node::Repeat { inner, .. } | Node::Marked(_, inner) | Node::Lazy(inner) => std::slice::from_ref(inner),
        }
    }
}
