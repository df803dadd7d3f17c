//! Patterns: regular expressions as trees.

mod bytes;
mod charset;

use std::sync::Arc;

pub use charset::{CharSet, END_OF_INPUT};

/// What a pattern ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Unicode characters, with every line end seen as `\n`.
    Lexl,
    /// Bytes.
    Flex,
    /// Unicode characters, among which CR and LF are two like any others.
    Antlr,
}

impl Dialect {
    /// Whether a symbol is a byte, and not a character.
    #[inline]
    pub fn reads_bytes(self) -> bool {
        self == Dialect::Flex
    }

    /// Whether CRLF and CR are each read as one `\n`.
    #[inline]
    pub fn joins_line_ends(self) -> bool {
        self == Dialect::Lexl
    }
}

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
}

/// A pattern taken apart at its mark.
pub struct MarkedParts {
    pub mark: Mark,
    pub before: Pattern,
    pub inner: Pattern,
    pub after: Pattern,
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

    /// Takes the pattern apart at its first mark, unless that is inside a choice or repetition.
    pub fn marked_parts(&self) -> Option<MarkedParts> {
        match self.node() {
            Node::Marked(mark, inner) => Some(MarkedParts {
                mark: *mark,
                before: Pattern::empty(),
                inner: inner.clone(),
                after: Pattern::empty(),
            }),
            Node::Sequence(parts) => {
                let at = parts.iter().position(|part| part.marks() > 0)?;
                let found = parts[at].marked_parts()?;
                let before = Pattern::sequence([&parts[..at], &[found.before]].concat());
                let after = Pattern::sequence([&[found.after], &parts[at + 1..]].concat());
                Some(MarkedParts { before, after, ..found })
            }
            _ => None,
        }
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
