//! Folding ranges.

use std::cmp::Reverse;

use tower_lsp::lsp_types::{FoldingRange, FoldingRangeKind};

use crate::document::{Fold, FoldKind};
use crate::lsp::open::OpenDocument;

pub fn folds(open: &OpenDocument) -> Vec<FoldingRange> {
    let mut folds = open.document.outlines().folds();
    if let Some(most) = open.workspace.editor.settings().most_folds.filter(|&most| most < folds.len()) {
        folds = outermost(folds, most);
    }
    let range = |Fold { first_line, last_line, kind }| FoldingRange {
        start_line: first_line,
        end_line: last_line,
        kind: (kind == FoldKind::Comment).then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    };
    folds.into_iter().map(range).collect()
}

/// The `most` folds that are nested least and, of equally deep ones, the longest; in order.
fn outermost(mut folds: Vec<Fold>, most: usize) -> Vec<Fold> {
    struct Nested {
        depth: usize,
        fold: Fold,
    }
    folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
    let mut enclosing_ends: Vec<u32> = Vec::new();
    let mut nested = Vec::with_capacity(folds.len());
    for fold in folds {
        while enclosing_ends.last().is_some_and(|&end| end < fold.last_line) {
            enclosing_ends.pop();
        }
        nested.push(Nested { depth: enclosing_ends.len(), fold });
        enclosing_ends.push(fold.last_line);
    }
    nested.sort_by_key(|Nested { depth, fold }| (*depth, Reverse(fold.last_line - fold.first_line)));
    let mut kept: Vec<Fold> = nested.iter().take(most).map(|it| it.fold).collect();
    kept.sort_unstable();
    kept
}
