//! What an editor needs to know to help with typing: which marks come in pairs, and what a word is made of.
//!
//! Nothing is read off the rules, which can spell a string in many ways. The scanner is tried on short texts,
//! such as `"x" x` and `x-x`, so the answers hold for every format of grammar.

use std::ops::Range;

use crate::grammar::Grammar;
use crate::spec::Kind;

/// The quotes whose closer is another character.
const TURNED_QUOTES: [(char, char); 4] = [('“', '”'), ('‘', '’'), ('«', '»'), ('「', '」')];

/// How text in a language is typed. [`Grammar::editing`] works it out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Editing {
    /// The brackets that the grammar declares. A line that ends in an opener indents the next.
    pub brackets: Vec<Pair>,
    /// The quotes around its strings.
    pub quotes: Vec<Pair>,
    /// The ASCII punctuation that may stand inside a name, such as `_`, or `-` in Lisp.
    pub inside_words: Vec<char>,
    /// That which may only start a name, such as `$` in PHP.
    pub before_words: Vec<char>,
    /// That which may only end a name, such as `?` in Ruby.
    pub after_words: Vec<char>,
}

/// An opener and its closer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair {
    /// The opener.
    pub open: String,
    /// The closer.
    pub close: String,
    /// Whether the opener also has a use that needs no closer, as `<` in `<=` or `'` in Rust's `'a`.
    pub also_stands_alone: bool,
}

impl Grammar {
    /// The language's brackets, quotes and word characters.
    ///
    /// ```
    /// let grammar = scanner_core::Grammar::compile("lisp.lexl", r#"
    /// %%
    /// [ \n]+          skip
    /// [a-z][a-z-]*    variable
    /// \"[^"]*\"       string
    /// "#)?;
    /// let editing = grammar.editing();
    /// assert_eq!(editing.quotes[0].open, "\"");
    /// assert_eq!(editing.inside_words, ['-']);
    /// # Ok::<(), scanner_core::GrammarError>(())
    /// ```
    pub fn editing(&self) -> Editing {
        let trials = Trials::new(self);
        let declared = &self.program().spec.header.brackets;
        let brackets: Vec<Pair> = declared.iter().map(|&(open, close)| trials.bracket(open, close)).collect();
        let alike = punctuation().map(|mark| (mark, mark));
        let quotes: Vec<Pair> =
            alike.chain(TURNED_QUOTES).filter_map(|(open, close)| trials.quote(open, close)).collect();

        let x = trials.letter;
        let is_in = |pairs: &[Pair], mark| pairs.iter().any(|it| it.open.contains(mark) || it.close.contains(mark));
        let (inside_words, others): (Vec<char>, Vec<char>) = punctuation()
            .filter(|&mark| !is_in(&brackets, mark))
            .partition(|mark| trials.is_name(&format!("{x}{mark}{x}")));
        // A mark with a meaning of its own would join words that it only stands beside.
        let affixes = others.into_iter().filter(|&mark| !is_in(&quotes, mark) && !trials.is_sign(&mark.to_string()));
        let before_words = affixes.clone().filter(|mark| trials.is_name(&format!("{mark}{x}"))).collect();
        let after_words = affixes.filter(|mark| trials.is_name(&format!("{x}{mark}"))).collect();
        Editing { brackets, quotes, inside_words, before_words, after_words }
    }
}

fn punctuation() -> impl Iterator<Item = char> {
    ('!'..='~').filter(char::is_ascii_punctuation)
}

struct Trials<'a> {
    grammar: &'a Grammar,
    /// Stands for any name.
    letter: char,
}

/// What the scanner made of a text.
struct Outcome {
    tokens: Vec<(Range<usize>, Kind)>,
    is_clean: bool,
}

impl Outcome {
    fn is_string_at(&self, offset: usize) -> bool {
        self.tokens.iter().any(|(span, kind)| span.contains(&offset) && *kind == Kind::String)
    }
}

impl<'a> Trials<'a> {
    fn new(grammar: &'a Grammar) -> Trials<'a> {
        let lower_case = Trials { grammar, letter: 'x' };
        if !lower_case.is_name("xx") && lower_case.is_name("XX") { Trials { grammar, letter: 'X' } } else { lower_case }
    }

    /// Scans `text` as a whole line.
    fn scan(&self, text: &str) -> Outcome {
        let line = format!("{text}\n");
        let mut scan = self.grammar.tokens(&line);
        let tokens = scan.by_ref().map(|token| (token.span, token.kind)).collect();
        // A grammar need not know of line ends.
        let is_clean = scan.take_diagnostics().iter().all(|problem| problem.span.start >= text.len());
        Outcome { tokens, is_clean }
    }

    /// The kind of `text`, if it is one token.
    fn kind_of(&self, text: &str) -> Option<Kind> {
        let Outcome { tokens, is_clean } = self.scan(text);
        tokens.into_iter().find(|(span, _)| is_clean && *span == (0..text.len())).map(|(_, kind)| kind)
    }

    fn is_name(&self, text: &str) -> bool {
        self.kind_of(text).is_some_and(Kind::is_name)
    }

    fn is_sign(&self, text: &str) -> bool {
        matches!(self.kind_of(text), Some(Kind::Operator | Kind::Punctuation))
    }

    fn bracket(&self, open: char, close: char) -> Pair {
        Pair { open: open.into(), close: close.into(), also_stands_alone: self.is_sign(&format!("{open}=")) }
    }

    /// A string may need something before it, as a value needs its key.
    fn quote(&self, open: char, close: char) -> Option<Pair> {
        let leads = punctuation().map(|mark| format!("{}{mark} ", self.letter));
        std::iter::once(String::new()).chain(leads).find_map(|lead| self.quote_after(&lead, open, close))
    }

    fn quote_after(&self, lead: &str, open: char, close: char) -> Option<Pair> {
        let opened = format!("{lead}{open}{}", self.letter);
        let closed = format!("{opened}{close}");
        let outcome = self.scan(&closed);
        let is_string = outcome.is_clean
            && (lead.len()..closed.len()).all(|offset| outcome.is_string_at(offset))
            && !(0..lead.len()).any(|offset| outcome.is_string_at(offset));
        if !is_string || self.scan(&format!("{closed} {}", self.letter)).is_string_at(closed.len()) {
            return None;
        }
        let unclosed = self.scan(&format!("{opened} {}", self.letter));
        let also_stands_alone = unclosed.is_clean && !unclosed.is_string_at(opened.len());
        // Then the marks are only letters of a bare word.
        if also_stands_alone && unclosed.is_string_at(lead.len()) {
            return None;
        }
        Some(Pair { open: open.into(), close: close.into(), also_stands_alone })
    }
}
