//! The requests about one document: a module for each family.

mod assist;
mod completion;
mod corrections;
pub mod extension;
mod fixes;
mod folding;
mod inspect;
mod semantic_tokens;
mod spans;

use tower_lsp::jsonrpc::Error;

use super::open::OpenDocument;
use super::protocol::wire::Query;
use super::transport::Reply;
use crate::document::Preview;

/// A request for all tokens, from which the next delta is counted.
#[derive(Clone, Copy, PartialEq)]
pub enum AllTokens {
    Full,
    Delta,
}

impl AllTokens {
    pub fn of(method: &str) -> Option<AllTokens> {
        match method {
            "textDocument/semanticTokens/full" => Some(AllTokens::Full),
            "textDocument/semanticTokens/full/delta" => Some(AllTokens::Delta),
            _ => None,
        }
    }

    /// The document must have caught up with its edits.
    pub fn answer(self, open: &mut OpenDocument, query: &Query, reply: Reply) {
        let previous = query.previous_result_id.as_deref().filter(|_| self == AllTokens::Delta);
        semantic_tokens::full_or_delta(open, previous, reply);
    }
}

/// A request for the colours of a part of the text. It needs no finished scan, and goes before all else.
#[derive(Clone, Copy)]
pub enum Painting {
    Tokens,
    Spans,
}

impl Painting {
    pub fn of(method: &str) -> Option<Painting> {
        match method {
            "textDocument/semanticTokens/range" => Some(Painting::Tokens),
            "lexlight/spans" => Some(Painting::Spans),
            _ => None,
        }
    }

    pub fn answer(self, preview: &Preview, query: &Query, reply: Reply) {
        match (self, query.range, &query.ranges) {
            (Painting::Tokens, Some(range), _) => semantic_tokens::range(preview, range, reply),
            (Painting::Tokens, ..) => reply.fail(Error::invalid_params("missing field `range`")),
            (Painting::Spans, _, Some(ranges)) => reply.send(spans::within(preview, ranges)),
            (Painting::Spans, ..) => reply.fail(Error::invalid_params("missing field `ranges`")),
        }
    }
}

/// A request that reads the finished scan, and changes nothing.
#[derive(Clone, Copy)]
pub enum Feature {
    Hover,
    Highlight,
    Completion,
    Definition,
    Folding,
    CodeAction,
    Inspect,
    Automata,
    Corrections,
    /// Stands for a fault in any of the others.
    #[cfg(test)]
    Panic,
}

impl Feature {
    pub fn of(method: &str) -> Option<Feature> {
        Some(match method {
            "textDocument/hover" => Feature::Hover,
            "textDocument/documentHighlight" => Feature::Highlight,
            "textDocument/completion" => Feature::Completion,
            "textDocument/definition" => Feature::Definition,
            "textDocument/foldingRange" => Feature::Folding,
            "textDocument/codeAction" => Feature::CodeAction,
            "lexlight/inspect" => Feature::Inspect,
            "lexlight/automata" => Feature::Automata,
            "lexlight/corrections" => Feature::Corrections,
            #[cfg(test)]
            "test/panic" => Feature::Panic,
            _ => return None,
        })
    }

    /// The document must have caught up with its edits.
    pub fn answer(self, open: &OpenDocument, query: &Query, reply: Reply) {
        let text = &open.document.text;
        let offset = query.position.map(|position| text.offset(position.point()));
        match (self, offset, query.range) {
            (Feature::Hover, Some(offset), _) => reply.send(assist::hover(open, offset)),
            (Feature::Highlight, Some(offset), _) => reply.send(assist::highlights(open, offset)),
            (Feature::Completion, Some(offset), _) => reply.send(completion::completions(open, offset)),
            (Feature::Definition, Some(offset), _) => reply.send(assist::definition(open, offset)),
            (Feature::Folding, ..) => reply.send(folding::folds(open)),
            (Feature::CodeAction, _, Some(range)) => {
                reply.send(fixes::quick_fixes(open, range.offsets(text), query.context.as_ref()))
            }
            (Feature::Inspect, Some(offset), _) => reply.send(inspect::token(open, offset)),
            (Feature::Automata, ..) => match inspect::automata(open, query.text.as_deref()) {
                Ok(page) => reply.send(page),
                Err(cause) => {
                    reply.fail(Error { message: format!("{cause:#}").into(), ..Error::new(REQUEST_FAILED.into()) })
                }
            },
            (Feature::Corrections, ..) => {
                semantic_tokens::send(&corrections::corrections(&open.document, &query.rules), reply)
            }
            (Feature::CodeAction, ..) => reply.fail(Error::invalid_params("missing field `range`")),
            #[cfg(test)]
            (Feature::Panic, ..) => panic!("as asked"),
            _ => reply.fail(Error::invalid_params("missing field `position`")),
        }
    }
}

const REQUEST_FAILED: i64 = -32803;
