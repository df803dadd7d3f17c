//! The library's front door.

use std::fmt;
use std::sync::Arc;

use crate::automata::program::{self, Program, Stages};
use crate::readers::flex;
use crate::readers::lexl::{self, Imports, NoImports};
use crate::scanning::Pool;
use crate::scanning::token::{TokenStream, Tokens};
use crate::spec::{Mistake, Severity, Source};

/// A compiled grammar. It is cheap to clone, and any number of threads can scan with it at once.
#[derive(Clone)]
pub struct Grammar(Arc<Shared>);

struct Shared {
    program: Program,
    warnings: Vec<Mistake>,
    pool: Pool,
}

impl Grammar {
    /// Compiles the `text` of a grammar that imports nothing. `name` is what messages call it; one such as
    /// `scanner.l` says that it is a flex file.
    pub fn compile(name: &str, text: &str) -> Result<Grammar, GrammarError> {
        Grammar::load(&Source::new(name, text), &mut NoImports).map(|(grammar, _)| grammar)
    }

    /// The tokens of `text`, without those of the kind `skip`.
    pub fn tokens<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        Tokens::new(self, text)
    }

    /// The same for a text that arrives in chunks and is never held whole. Tokens may span chunks.
    pub fn stream<Chunks: IntoIterator<Item: AsRef<str>>>(&self, chunks: Chunks) -> TokenStream<'_, Chunks::IntoIter> {
        TokenStream::new(self, chunks.into_iter(), false)
    }

    /// What is suspect in the grammar, though it compiled.
    pub fn warnings(&self) -> &[Mistake] {
        &self.0.warnings
    }

    /// Reads and compiles a grammar with its imports.
    #[doc(hidden)]
    pub fn load(source: &Arc<Source>, imports: &mut dyn Imports) -> Result<(Grammar, Stages), GrammarError> {
        let (spec, mut mistakes) = if flex::is_flex(source) { flex::read(source) } else { lexl::read(source, imports) };
        // A faulty definition is found again at each use.
        mistakes.sort_by(|a, b| (a.file(), a.span().start).cmp(&(b.file(), b.span().start)));
        mistakes.dedup();
        if mistakes.iter().all(|mistake| mistake.severity == Severity::Warning) {
            match program::compile(spec) {
                Ok((program, stages)) => {
                    return Ok((
                        Grammar(Arc::new(Shared { program, warnings: mistakes, pool: Pool::default() })),
                        stages,
                    ));
                }
                Err(mistake) => mistakes.push(mistake),
            }
        }
        Err(GrammarError { mistakes })
    }

    #[doc(hidden)]
    pub fn program(&self) -> &Program {
        &self.0.program
    }

    /// Whether both are the result of one compilation.
    #[doc(hidden)]
    pub fn is_same(&self, other: &Grammar) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn pool(&self) -> &Pool {
        &self.0.pool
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

/// Why a grammar did not compile. It displays as one line for each mistake.
#[derive(Clone, Debug)]
pub struct GrammarError {
    mistakes: Vec<Mistake>,
}

impl GrammarError {
    /// Every mistake that was found; at least one is an error.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.mistakes.iter().map(Mistake::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl std::error::Error for GrammarError {}
