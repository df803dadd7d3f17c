//! A compiled grammar, and all that can be done with one.

use std::fmt;
use std::iter::{Once, once};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use super::GrammarError;
use super::load::{Loaded, load};
use crate::analysis::{lint::lint, samples};
use crate::automata::program::{Clock, Program, Stages};
use crate::limits;
use crate::readers::{Imports, NoImports, built_in};
use crate::scanning::incremental::Checkpoints;
use crate::scanning::report::Diagnostics;
use crate::scanning::token::{Lexer, TokenStream, Tokens};
use crate::scanning::{KnownLanguages, Machine, Match, Matches, Runtime, Scanner, slip};
use crate::spec::{Mistake, Settings, Source};

/// A compiled grammar. It is cheap to clone, and any number of threads can scan with it at once.
#[derive(Clone)]
pub struct Grammar {
    runtime: Runtime,
    warnings: Arc<[Mistake]>,
}

/// Loading.
impl Grammar {
    /// Compiles the `text` of a grammar that imports no file, but perhaps built-in languages. `name` is what
    /// messages call it; one such as `scanner.l` says that it is a flex file.
    pub fn compile(name: &str, text: &str) -> Result<Grammar, GrammarError> {
        Grammar::load(&Source::new(name, text), &mut NoImports)
    }

    /// Compiles a grammar, with the files that it imports.
    pub fn load(source: &Arc<Source>, imports: &mut dyn Imports) -> Result<Grammar, GrammarError> {
        Grammar::with_stages(source, imports, &Duration::default).map(|(grammar, _)| grammar)
    }

    /// Compiles the built-in grammar with this name, such as `c`, if there is one.
    pub fn built_in(name: &str) -> Option<Grammar> {
        Grammar::load(&built_in::find(name).ok()?, &mut NoImports).ok()
    }

    /// All that is wrong or suspect in a grammar: its own file's mistakes in order, then those of its imports.
    /// If there is no error they include the lints, such as rules that can never win, which loading does not look for.
    pub fn check(source: &Arc<Source>, imports: &mut dyn Imports) -> Vec<Mistake> {
        let mut mistakes = match load(source, imports, &Duration::default) {
            Ok(Loaded { program, stages, warnings }) => [warnings, lint(&program, &stages, source)].concat(),
            Err(error) => error.mistakes,
        };
        mistakes.sort_by_key(|it| (it.file() != source.name, it.file().to_owned(), it.span().start));
        mistakes
    }

    /// This grammar, where a text can name these `languages` before the built-in ones, as a Markdown fence does.
    /// Of two with one name, the first counts.
    pub fn with_languages(&self, languages: impl IntoIterator<Item = Language>) -> Grammar {
        let known = Arc::new(known_languages(languages.into_iter().chain(built_in_languages())));
        Grammar { runtime: Runtime { machine: self.runtime.machine.clone(), known }, warnings: self.warnings.clone() }
    }
}

/// What a grammar says.
impl Grammar {
    /// What it says about its language, with what it inherits.
    pub fn settings(&self) -> &Settings {
        &self.program().spec.header
    }

    /// What reading the grammar found suspect, though it compiled. [`Grammar::check`] finds more.
    pub fn warnings(&self) -> &[Mistake] {
        &self.warnings
    }

    /// The words that its rules spell out for keywords, modifiers and the standard library, sorted.
    pub fn keywords(&self) -> Vec<String> {
        samples::keywords(self.program())
    }

    /// Whether a text can choose a language to embed, so that [`Grammar::with_languages`] matters.
    pub fn embeds_by_name(&self) -> bool {
        self.program().embeds_by_name()
    }

    /// Whether a match comes from this grammar's own rules, and not from a language that it embeds.
    #[inline]
    pub fn is_source_of(&self, found: Match) -> bool {
        std::ptr::eq(found.program(), self.program())
    }

    /// Whether one is a clone of the other.
    pub fn is_same(&self, other: &Grammar) -> bool {
        Arc::ptr_eq(&self.runtime.machine, &other.runtime.machine)
            && Arc::ptr_eq(&self.runtime.known, &other.runtime.known)
    }
}

/// Scanning. It never fails: text that no rule matches is a token too.
impl Grammar {
    /// The tokens of `text`, with rows, columns, values and symbols, and without those of the kind `skip`.
    pub fn tokens<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        Tokens::new(self.scan(text), text)
    }

    /// The same for a text that arrives in chunks and is never held whole. Tokens may span chunks.
    pub fn stream<Chunks: IntoIterator<Item: AsRef<str>>>(&self, chunks: Chunks) -> TokenStream<'_, Chunks::IntoIter> {
        TokenStream::new(self.scan_chunks(chunks), false)
    }

    /// The tokens that a parser wants: no comments or skipped text, a string as one token, named tokens that take
    /// no text, an end token, and each error on its token.
    ///
    /// ```
    /// use scanner_core::{Grammar, Value};
    ///
    /// let grammar = Grammar::compile("words.lexl", r#"
    /// %%
    /// " "             skip
    /// \+              operator as '+'
    /// \"              string push text value ""
    /// <text>[^"\\]+   string value text
    /// <text>\\.       escape value escaped
    /// <text>\"        string pop as STRING value ""
    /// "#)?;
    ///
    /// let mut lexer = grammar.lexer(r#""a\tb" + ?"#);
    /// assert_eq!(lexer.next_token().value, Some(Value::Text("a\tb".into())));
    /// assert_eq!(lexer.peek().name, "'+'");
    /// assert_eq!(lexer.nth(1).unwrap().error().unwrap().start.column, 10);
    /// assert_eq!(lexer.next_token().name, "END_OF_INPUT");
    /// # Ok::<(), scanner_core::GrammarError>(())
    /// ```
    pub fn lexer<'a>(&'a self, text: &'a str) -> Lexer<'a> {
        Lexer::new(&self.runtime, text)
    }

    /// The kinds and spans of `text`, which they tile. This is several times as fast as [`Grammar::tokens`].
    pub fn matches<'a>(&'a self, text: &'a str) -> Matches<'a> {
        Matches::new(self.scan(text))
    }

    /// The matches and errors of `text` in batches, which is the fastest way to get them.
    pub fn scan<'t>(&self, text: &'t str) -> Scanner<'_, Once<&'t str>> {
        self.scan_chunks(once(text))
    }

    /// The same for a text that arrives in chunks.
    pub fn scan_chunks<Chunks: IntoIterator<Item: AsRef<str>>>(&self, chunks: Chunks) -> Scanner<'_, Chunks::IntoIter> {
        Scanner::new(&self.runtime, chunks.into_iter())
    }

    /// The first `most` errors and warnings of `text`, as a person wants them. Where one missing quote or closer, or a
    /// pair of curly quotes, explains some errors, one error at that slip stands for them, with a fix.
    ///
    /// A text without errors costs one scan. One with errors costs a bounded number of scans, and no slip is looked
    /// for if it is longer than [`Grammar::MOST_DIAGNOSED`].
    pub fn diagnose(&self, text: &str, most: usize) -> Diagnostics {
        self.diagnose_while(text, most, &mut || true).unwrap_or_default()
    }

    /// The same, asking about every 64 KB whether to go on. It gives `None` once the answer has been no.
    pub fn diagnose_while(&self, text: &str, most: usize, go_on: &mut dyn FnMut() -> bool) -> Option<Diagnostics> {
        slip::diagnose(&self.runtime, text, most, go_on)
    }

    /// The length of the longest text in which slips are looked for.
    pub const MOST_DIAGNOSED: usize = limits::SLIP_TEXT;

    /// Checkpoints for a text of `length` bytes that will be edited. All of it is pending.
    pub fn checkpoints<Note>(&self, length: usize) -> Checkpoints<Note> {
        Checkpoints::new(self.runtime.clone(), length)
    }
}

/// For those who show the stages.
#[doc(hidden)]
impl Grammar {
    pub fn with_stages(
        source: &Arc<Source>,
        imports: &mut dyn Imports,
        clock: Clock,
    ) -> Result<(Grammar, Stages), GrammarError> {
        static BUILT_IN: LazyLock<Arc<KnownLanguages>> =
            LazyLock::new(|| Arc::new(known_languages(built_in_languages())));
        let Loaded { program, stages, warnings } = load(source, imports, clock)?;
        let known = if program.embeds_by_name() { BUILT_IN.clone() } else { Arc::default() };
        let runtime = Runtime { machine: Arc::new(Machine::new(Arc::new(program))), known };
        Ok((Grammar { runtime, warnings: warnings.into() }, stages))
    }

    pub fn program(&self) -> &Program {
        &self.runtime.machine.program
    }

    pub fn runtime(&self) -> &Runtime {
        &self.runtime
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spec = &self.program().spec;
        f.debug_struct("Grammar")
            .field("language", &spec.header.name)
            .field("rules", &spec.rules.len())
            .finish_non_exhaustive()
    }
}

/// A language that a text can name; see [`Grammar::with_languages`].
pub struct Language {
    names: Vec<String>,
    load: Box<dyn FnOnce() -> Option<Grammar> + Send>,
}

impl Language {
    /// The language with these `names`, in any case. `load` is called when a text first uses one. If it gives
    /// `None`, the language counts as unknown.
    pub fn new(
        names: impl IntoIterator<Item: Into<String>>,
        load: impl FnOnce() -> Option<Grammar> + Send + 'static,
    ) -> Language {
        Language { names: names.into_iter().map(Into::into).collect(), load: Box::new(load) }
    }
}

fn built_in_languages() -> impl Iterator<Item = Language> {
    built_in::names().zip(Source::built_in()).map(|(name, source)| {
        let names = once(name.to_owned()).chain(Settings::of(&source).aliases);
        Language::new(names, move || Grammar::built_in(name))
    })
}

fn known_languages(languages: impl Iterator<Item = Language>) -> KnownLanguages {
    let mut known = KnownLanguages::default();
    for Language { names, load } in languages {
        known.add(names, Box::new(|| load().map(|grammar| grammar.runtime.machine)));
    }
    known
}
