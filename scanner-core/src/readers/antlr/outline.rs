//! What tools for grammars want to know of one `.g4` file, whatever its mistakes.

use std::sync::Arc;

use super::characters::Decoder;
use super::parser::parse;
use super::syntax::Sort;
use crate::spec::{Place, Source};

pub struct Outline {
    /// Each lexer rule's name, and its alternatives.
    pub definitions: Vec<(Place, Place)>,
    /// Whether the lexer has an action, a predicate or a superclass, and so may do what no rule says.
    pub has_code: bool,
}

impl Outline {
    pub fn new(source: &Arc<Source>) -> Outline {
        let file = parse(source, &mut Decoder::default(), &mut Vec::new());
        let has_class = file.sort == Sort::Lexer && file.options.super_class.is_some();
        let has_code = has_class || file.rules.iter().any(|rule| !rule.code.is_empty());
        Outline { definitions: file.rules.into_iter().map(|rule| (rule.name, rule.body)).collect(), has_code }
    }
}
