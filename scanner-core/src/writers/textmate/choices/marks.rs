//! The texts that a marked part can match, where they are few enough to follow one by one.

use crate::automata::program::mirrored;
use crate::limits;
use crate::spec::Spec;
use crate::spec::pattern::{CharSet, Dialect, Mark, Node, Pattern};

/// Every text that `pattern` matches, unless there are too many or one holds a line end.
pub fn texts(pattern: &Pattern, dialect: Dialect) -> Option<Vec<String>> {
    let few = |texts: Vec<String>| (texts.len() <= limits::TEXTMATE_DELIMITERS).then_some(texts);
    let join = |heads: &[String], tails: &[String]| {
        few(heads.iter().flat_map(|head| tails.iter().map(move |tail| format!("{head}{tail}"))).collect())
    };
    if pattern.size() > limits::DELIMITER_RULE_SIZE {
        return None;
    }
    let mut found = match pattern.node() {
        Node::Set(set) if set.count() as usize <= limits::TEXTMATE_DELIMITERS => {
            let is_whole = |c: &char| !matches!(c, '\n' | '\r') && (c.is_ascii() || !dialect.reads_bytes());
            let codes = set.ranges().iter().flat_map(|&(first, last)| first..=last);
            codes.map(|code| char::from_u32(code).filter(is_whole).map(String::from)).collect::<Option<_>>()?
        }
        Node::Sequence(parts) => {
            parts.iter().try_fold(vec![String::new()], |heads, part| join(&heads, &texts(part, dialect)?))?
        }
        Node::Choice(parts) => {
            parts.iter().try_fold(Vec::new(), |known, part| few([known, texts(part, dialect)?].concat()))?
        }
        Node::Repeat { inner, min, max: Some(max) } => {
            let (inner, mut row, mut all) = (texts(inner, dialect)?, vec![String::new()], Vec::new());
            for count in 0..=*max {
                if count > 0 {
                    row = join(&row, &inner)?;
                }
                if count >= *min {
                    all = few([all, row.clone()].concat())?;
                }
            }
            all
        }
        Node::Marked(_, inner) => texts(inner, dialect)?,
        _ => return None,
    };
    found.sort();
    found.dedup();
    Some(found)
}

pub fn mirror(text: &str) -> String {
    String::from_utf8_lossy(&mirrored(text.as_bytes())).into_owned()
}

pub fn literal(text: &str) -> Pattern {
    Pattern::sequence(text.chars().map(|c| Pattern::set(CharSet::of(c.into()))).collect())
}

/// The parts that the grammar's rules mark as delimiters.
pub fn delimiters(spec: &Spec) -> impl Iterator<Item = Pattern> {
    let patterns = spec.rules.iter().filter(|rule| !rule.modes.is_empty()).filter_map(|rule| rule.pattern.as_ref());
    patterns.filter_map(|pattern| Some(pattern.head.around(Mark::Delimiter)?.inner))
}

/// The characters of the delimiters that are followed one by one.
pub fn characters(spec: &Spec) -> Vec<char> {
    let texts = delimiters(spec).filter_map(|inner| texts(&inner, spec.dialect)).flatten();
    texts.flat_map(|text| (mirror(&text) + &text).chars().collect::<Vec<_>>()).collect()
}
