//! Completion: the grammar's keywords and the document's names, or what a `.lexl` file may say.

use std::collections::HashSet;
use std::ops::Range;

use scanner_core::Kind;
use tower_lsp::lsp_types::{CompletionItem, CompletionItemKind, CompletionList, TextEdit};

use crate::authoring;
use crate::document::Document;
use crate::lsp::open::OpenDocument;
use crate::lsp::protocol::wire;

const MOST_COMPLETIONS: usize = 2_000;
/// Bytes before the cursor that are looked at.
const LONGEST_WORD: usize = 256;

struct Word {
    label: String,
    kind: CompletionItemKind,
}

/// What has been typed of a word, in lower case. Which characters a name may hold is the grammar's affair,
/// but half a name need not scan as one, so there are two readings.
struct Typed {
    /// The token before the cursor, up to there: `$el`, `font-si`.
    token: String,
    token_span: Range<usize>,
    /// The letters, digits and underscores before the cursor: `el`, `si`.
    letters: String,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    ContinuesToken,
    ContinuesLetters,
    HoldsLetters,
}

impl Typed {
    fn before(document: &Document, token_start: usize, offset: usize) -> Typed {
        let nearest = offset.saturating_sub(LONGEST_WORD);
        let before = document.text.slice(nearest..offset);
        let letters = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("").to_lowercase();
        let token_span = token_start.max(nearest)..offset;
        Typed { token: document.text.slice(token_span.clone()).to_lowercase(), token_span, letters }
    }

    fn fit(&self, word: &str) -> Option<Fit> {
        let word = word.to_lowercase();
        if word.starts_with(&self.token) {
            Some(Fit::ContinuesToken)
        } else if word.starts_with(&self.letters) {
            Some(Fit::ContinuesLetters)
        } else {
            word.contains(&self.letters).then_some(Fit::HoldsLetters)
        }
    }
}

pub fn completions(open: &OpenDocument, offset: usize) -> Option<CompletionList> {
    let Some(source) = open.lexl_source() else { return words(&open.document, offset) };
    let item = |it: authoring::Completion| CompletionItem {
        text_edit: Some(TextEdit::new(wire::range(&open.document.text, it.replaces), it.label.clone()).into()),
        ..CompletionItem::new_simple(it.label, it.detail)
    };
    let items = authoring::complete(&source, &open.workspace.catalog.files, offset).into_iter().map(item).collect();
    Some(CompletionList { is_incomplete: false, items })
}

fn words(document: &Document, offset: usize) -> Option<CompletionList> {
    let grammar = document.grammar()?;
    let token = offset.checked_sub(1).and_then(|at| document.inspect(at)).map(|inspection| inspection.found);
    let typed = Typed::before(document, token.map_or(offset, |token| token.start), offset);
    let is_in_prose = token.is_some_and(|it| matches!(it.kind(), Kind::Comment | Kind::String | Kind::Regexp));
    if is_in_prose && !typed.letters.is_empty() {
        return Some(CompletionList::default());
    }

    let mut seen = HashSet::new();
    let keywords = grammar.keywords().into_iter().map(|label| Word { label, kind: CompletionItemKind::KEYWORD });
    let names =
        document.outlines().distinct_names(offset).map(|label| Word { label, kind: CompletionItemKind::VARIABLE });
    let mut words: Vec<Word> = keywords.chain(names).filter(|word| seen.insert(word.label.clone())).collect();
    // The client filters, unless there is too much to send.
    let is_incomplete = words.len() > MOST_COMPLETIONS;
    if is_incomplete {
        words.retain(|word| typed.fit(&word.label).is_some());
        words.sort_by_cached_key(|word| typed.fit(&word.label));
        words.truncate(MOST_COMPLETIONS);
    }

    // A client that takes only letters for the word would make `$$element` of `$el`.
    let replaced =
        (typed.token.len() > typed.letters.len()).then(|| wire::range(&document.text, typed.token_span.clone()));
    let item = |Word { label, kind }| {
        let range = replaced.filter(|_| typed.fit(&label) == Some(Fit::ContinuesToken));
        let text_edit = range.map(|range| TextEdit::new(range, label.clone()).into());
        CompletionItem { label, kind: Some(kind), text_edit, ..CompletionItem::default() }
    };
    Some(CompletionList { is_incomplete, items: words.into_iter().map(item).collect() })
}
