//! All the problems of one scan, in words.

use super::walk::Budget;
use crate::scanning::report::{Diagnostic, Diagnostics};
use crate::scanning::{Runtime, Scanner};
use crate::spec::Severity;

/// `None` if the caller says to stop.
pub fn findings(runtime: &Runtime, text: &str, most: usize, budget: &mut Budget) -> Option<Diagnostics> {
    let mut found = Diagnostics::default();
    let mut scanner = Scanner::new(runtime, [text].into_iter());
    while let Some(batch) = scanner.next_batch() {
        budget.note(batch.text().len())?;
        found.total += batch.diagnostics().len();
        found.errors += batch.count(Severity::Error);
        found.first.extend(batch.diagnostics().take(most - found.first.len()));
        found.dialect = found.dialect.take().or_else(|| batch.dialect_signs().next());
    }
    found.first.sort_by_key(|diagnostic| diagnostic.span.start);
    Some(found)
}

pub fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity == Severity::Error
}
