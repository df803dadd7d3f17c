//! Generating a scanner.

use std::sync::Arc;

use super::{Grammar, GrammarError};
use crate::readers::Imports;
use crate::spec::Source;
use crate::writers::rust::Import;
use crate::writers::tables::Tables;
use crate::writers::{GenerateOptions, Generated, Target, c, javascript, rust};
#[cfg(feature = "flex")]
use crate::{readers::Format, writers::lex};

/// Generating.
impl Grammar {
    /// Compiles a grammar, and writes a scanner for it in another language. A build script can call this, so that
    /// the grammar's mistakes fail the build.
    ///
    /// ```
    /// use scanner_core::{GenerateOptions, Grammar, Source, Target};
    ///
    /// let source = Source::new("sums.lexl", "%%\n[0-9]+ number as NUMBER value int\n");
    /// let mut no_files = |_: &Source, path: &str| Err(format!("there is no {path}"));
    /// let scanner = Grammar::generate(&source, &mut no_files, Target::C, &GenerateOptions::default())?;
    /// assert!(scanner.code.contains("SUMS_TOKEN_NUMBER"));
    /// # Ok::<(), scanner_core::GrammarError>(())
    /// ```
    pub fn generate(
        source: &Arc<Source>,
        imports: &mut dyn Imports,
        target: Target,
        options: &GenerateOptions,
    ) -> Result<Generated, GrammarError> {
        #[cfg(feature = "flex")]
        if target == Target::C && Format::of(source) == Format::Flex && !options.main && options.bison.is_none() {
            return lex::write(source, options).map_err(|mistakes| GrammarError { mistakes });
        }
        let mut read = Vec::new();
        let mut noting = |from: &Source, path: &str| {
            let source = imports.read(from, path)?;
            read.push(Import { from: from.name.clone(), path: path.to_owned(), source: source.clone() });
            Ok(source)
        };
        let grammar = Grammar::load(source, &mut noting)?;
        let tables = Tables::new(grammar.runtime());
        let mut generated = match target {
            Target::C => c::write(source, &tables, options).map_err(|mistakes| GrammarError { mistakes })?,
            Target::JavaScript => javascript::write(source, &tables, options),
            Target::Rust => rust::write(source, &read, &tables),
        };
        generated.warnings.splice(..0, grammar.warnings().iter().cloned());
        Ok(generated)
    }
}
