//! A document's names and what can fold in it. Each block of the scan has its own share, made when
//! first asked for and dropped when the block is rescanned.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashSet};
use scanner_core::{Batch, Checkpoints, Kind, Position};

use super::position::Text;

/// `${` and `[[` are brackets, but a longer token that holds one is something else.
const LONGEST_BRACKET: usize = 3;

#[derive(Default)]
pub struct Outline {
    names: Vec<Name>,
    marks: Vec<Mark>,
    line_ends: u32,
}

struct Name {
    hash: u64,
    start: u32,
    length: u32,
}

impl Name {
    fn span(&self, block: usize) -> Range<usize> {
        block + self.start as usize..block + (self.start + self.length) as usize
    }
}

/// Lines count from the block's first.
#[derive(Clone, Copy)]
enum Mark {
    Open {
        pair: usize,
        line: u32,
    },
    Close {
        pair: usize,
        line: u32,
    },
    /// A piece of a comment or string. It is `joined` if no other token has come since the last piece.
    Piece {
        fold: Fold,
        joined: bool,
    },
    /// Other tokens, after the block's last piece.
    Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    pub first_line: u32,
    pub last_line: u32,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FoldKind {
    Brackets,
    Comment,
    String,
}

impl Outline {
    fn new(brackets: &[(char, char)], batch: Batch) -> Outline {
        let mut outline = Outline::default();
        let mut position = Position::START;
        let mut joined = true;
        for found in batch.matches().filter(|found| !found.is_empty()) {
            let text = batch.text_of(found);
            let first_line = position.row as u32 - 1;
            position.advance(text);
            let kind = match found.kind() {
                Kind::Skip => continue,
                Kind::Comment => FoldKind::Comment,
                Kind::String | Kind::Escape | Kind::Regexp => FoldKind::String,
                _ => {
                    joined = false;
                    if found.is_symbol(text) {
                        let start = (found.start - batch.offset()) as u32;
                        outline.names.push(Name {
                            hash: FxBuildHasher.hash_one(text),
                            start,
                            length: text.len() as u32,
                        });
                    } else if text.len() <= LONGEST_BRACKET {
                        outline.add_brackets(brackets, text, first_line);
                    }
                    continue;
                }
            };
            let last_line =
                first_line.max(position.row as u32 - 1 - u32::from(position.column == 1 && position.row > 1));
            outline.marks.push(Mark::Piece { fold: Fold { first_line, last_line, kind }, joined });
            joined = true;
        }
        outline.marks.extend((!joined).then_some(Mark::Code));
        outline.line_ends = position.row as u32 - 1;
        outline.names.shrink_to_fit();
        outline.marks.shrink_to_fit();
        outline
    }

    fn add_brackets(&mut self, pairs: &[(char, char)], text: &[u8], line: u32) {
        for c in String::from_utf8_lossy(text).chars() {
            if let Some(pair) = pairs.iter().position(|pair| pair.0 == c) {
                self.marks.push(Mark::Open { pair, line });
            } else if let Some(pair) = pairs.iter().position(|pair| pair.1 == c) {
                let opened_here = |mark: &mut Mark| matches!(*mark, Mark::Open { pair: open, line: same } if (open, same) == (pair, line));
                if self.marks.pop_if(opened_here).is_none() {
                    self.marks.push(Mark::Close { pair, line });
                }
            }
        }
    }
}

/// The outlines of all blocks.
#[derive(Clone, Copy)]
pub struct Outlines<'a> {
    pub(super) text: &'a Text,
    /// `None` unless the scan has caught up.
    pub(super) checkpoints: Option<&'a Checkpoints<Outline>>,
    pub(super) brackets: &'a [(char, char)],
}

/// A name in the whole text.
struct Use {
    hash: u64,
    span: Range<usize>,
}

impl<'a> Outlines<'a> {
    /// Each block's offset and outline.
    fn blocks(self) -> impl Iterator<Item = (usize, &'a Outline)> {
        let Outlines { text, checkpoints, brackets } = self;
        checkpoints.into_iter().flat_map(move |it| it.notes(text, move |batch| Outline::new(brackets, batch)))
    }

    fn uses(self) -> impl Iterator<Item = Use> {
        self.blocks().flat_map(|(block, outline)| {
            outline.names.iter().map(move |name| Use { hash: name.hash, span: name.span(block) })
        })
    }

    /// Every place of the name that is at `offset` or ends there.
    pub fn occurrences(self, offset: usize) -> Vec<Range<usize>> {
        let here = self.uses().take_while(|it| it.span.start <= offset).last();
        let Some(Use { hash, span }) = here.filter(|it| offset <= it.span.end) else { return Vec::new() };
        let name = self.text.slice(span);
        let alike = self.uses().filter(|it| it.hash == hash).map(|it| it.span);
        alike.filter(|span| self.text.slice(span.clone()) == name).collect()
    }

    /// The distinct names, but for the one being typed at `offset` if it occurs nowhere else.
    pub fn distinct_names(self, offset: usize) -> impl Iterator<Item = String> {
        let mut seen = FxHashSet::default();
        let elsewhere = self.uses().filter(move |it| offset < it.span.start || offset > it.span.end);
        elsewhere.filter(move |it| seen.insert(it.hash)).map(move |it| self.text.slice(it.span))
    }

    /// What spans lines, in order. A closing bracket's line stays visible, and comments on
    /// neighbouring lines fold as one.
    pub fn folds(self) -> Vec<Fold> {
        let pairs = self.brackets.len();
        let mut open = vec![Vec::new(); pairs];
        let mut folds = Vec::new();
        let mut run: Option<Fold> = None;
        let mut base = 0;
        for (_, outline) in self.blocks() {
            for mark in &outline.marks {
                match *mark {
                    Mark::Open { pair, line } => open[pair].push(base + line),
                    Mark::Close { pair, line } => {
                        let last_line = (base + line).saturating_sub(1);
                        folds.extend(open[pair].pop().map(|first_line| Fold {
                            first_line,
                            last_line,
                            kind: FoldKind::Brackets,
                        }));
                    }
                    Mark::Piece { fold, joined } => {
                        let piece =
                            Fold { first_line: base + fold.first_line, last_line: base + fold.last_line, ..fold };
                        match &mut run {
                            Some(run) if joined && run.kind == piece.kind && piece.first_line <= run.last_line + 1 => {
                                run.last_line = piece.last_line
                            }
                            _ => folds.extend(run.replace(piece)),
                        }
                    }
                    Mark::Code => folds.extend(run.take()),
                }
            }
            base += outline.line_ends;
        }
        folds.extend(run);
        folds.retain(|fold| fold.last_line > fold.first_line);
        folds.sort_unstable();
        folds.dedup();
        folds
    }
}
