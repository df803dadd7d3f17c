//! What is explained: a grammar, compiled afresh, since a language does not keep its stages.

use std::sync::Arc;
use std::time::Instant;

use anyhow::{Result, anyhow, ensure};
use scanner_core::internals::pattern::Dialect;
use scanner_core::internals::pattern_syntax::{Cursor, skim_rule};
use scanner_core::internals::program::Stages;
use scanner_core::internals::readers::NoImports;
use scanner_core::internals::spec::ModeId;
use scanner_core::{Grammar, GrammarError, Imports, Source, did_you_mean};

use super::study::Study;

pub struct Subject {
    title: String,
    grammar: Grammar,
    stages: Stages,
}

impl Subject {
    pub fn load(title: &str, source: &Arc<Source>, imports: &mut dyn Imports) -> Result<Subject, GrammarError> {
        let started = Instant::now();
        let (grammar, stages) = Grammar::with_stages(source, imports, &|| started.elapsed())?;
        Ok(Subject { title: title.to_owned(), grammar, stages })
    }

    /// Makes a grammar with one rule for each pattern.
    pub fn of_patterns(patterns: &[String]) -> Result<Subject> {
        const NAME: &str = "<pattern>";
        let mut text = String::new();
        for (index, pattern) in patterns.iter().enumerate() {
            ensure!(!pattern.is_empty(), "the pattern is empty");
            // Read alone first, so that no part of it can be taken for an action or a second rule.
            let source = Source::new(NAME, pattern);
            let mut cursor = Cursor::new(&source, Dialect::Lexl);
            skim_rule(&mut cursor, &mut 0).map_err(|mistake| anyhow!("{}: {}", mistake.place, mistake.message))?;
            ensure!(cursor.peek().is_none(), r#"{}: white space ends a pattern; quote it, as in " ""#, cursor.here());
            let mode = if pattern.starts_with(['<', '%']) { "<INITIAL>" } else { "" };
            let name = if patterns.len() == 1 { "match".to_owned() } else { format!("p{}", index + 1) };
            text += &format!("{mode}{pattern}  variable as {name}\n");
        }
        Ok(Subject::load(&patterns.join("   "), &Source::new(NAME, text), &mut NoImports)?)
    }

    pub fn study(&self) -> Study<'_> {
        Study::new(&self.title, &self.grammar, &self.stages)
    }

    /// The mode with this name, or else all.
    pub fn modes(&self, name: Option<&str>) -> Result<Vec<ModeId>> {
        let spec = &self.grammar.program().spec;
        let Some(name) = name else { return Ok(spec.mode_ids().collect()) };
        let index = spec.modes.find(name).ok_or_else(|| {
            let hint = did_you_mean(name, spec.modes.iter());
            anyhow!(
                "there is no mode `{name}`{}",
                if hint.is_empty() { "; leave out --mode to list them" } else { &hint }
            )
        })?;
        Ok(vec![ModeId::new(index)])
    }
}
