//! The stages in order, for a grammar and for each language that it embeds.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::choices::{Menus, Reader};
use super::frames::{self, Repository};
use super::languages::Closer;
use super::losses::{Loss, Losses};
use super::machine;
use crate::automata::program::{Embeds, Program};
use crate::grammar::Grammar;
use crate::limits;
use crate::spec::{Mistake, ModeId, RuleId};

/// A grammar as a TextMate grammar, for VS Code, Shiki and the other programs that run those.
///
/// Unless there are warnings, it gives each character the scope of its token's kind, in any text that ends with a
/// line end. The same grammar always gives the same JSON.
///
/// ```
/// use scanner_core::{Grammar, TextMate};
///
/// let grammar = Grammar::compile("words.lexl", "%%\nif keyword\n[a-z]+ variable\n")?;
/// let export = TextMate::new(&grammar, "source.words");
/// assert!(export.json().contains("keyword.control") && export.warnings().is_empty());
/// # Ok::<(), scanner_core::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TextMate {
    json: String,
    warnings: Vec<Mistake>,
    inexact_rules: Vec<usize>,
}

impl TextMate {
    /// Exports `grammar`. `scope_name` is its root scope, such as `source.tiger`.
    pub fn new(grammar: &Grammar, scope_name: &str) -> TextMate {
        let program = grammar.program();
        let mut exporter = Exporter::default();
        let mut repository = Repository::new();
        let (patterns, losses) = exporter.export(program, program.spec.start, None, &mut repository);
        let settings = &program.spec.header;
        let is_extension = |extension: &&str| !extension.contains(['*', '?', '[', '{', '/']);
        let file_types = settings.files.iter().map(|glob| glob.strip_prefix("*.").unwrap_or(glob)).filter(is_extension);
        let json = json!({
            "name": settings.name.as_deref().or(scope_name.rsplit('.').next()),
            "scopeName": scope_name,
            "fileTypes": file_types.collect::<Vec<_>>(),
            "patterns": patterns,
            "repository": repository,
        });
        let mut warnings = exporter.warnings;
        warnings.sort_by(|a, b| (a.file(), a.span().start, a.code).cmp(&(b.file(), b.span().start, b.code)));
        warnings.dedup();
        // Once a count is lost, any rule that tests a variable may be misjudged.
        let has_lost_count = losses.iter().any(|(_, loss)| loss == Loss::Count);
        let misjudged = program.spec.rules().filter(|(_, rule)| has_lost_count && !rule.action.conditions.is_empty());
        let miscoloured = losses.iter().filter(|(_, loss)| loss.miscolours()).map(|(rule, _)| rule);
        let inexact: BTreeSet<_> = miscoloured.chain(misjudged.map(|(rule, _)| rule)).map(RuleId::index).collect();
        TextMate { json: format!("{json:#}\n"), warnings, inexact_rules: inexact.into_iter().collect() }
    }

    /// The TextMate grammar.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// One for each rule at which the export may part from the scanner, with the reason.
    pub fn warnings(&self) -> &[Mistake] {
        &self.warnings
    }

    /// The indexes, in order, of the rules whose own tokens are likely to get the wrong scope in ordinary
    /// text. The others go wrong only on unusual text, such as a comment that is never closed.
    pub fn inexact_rules(&self) -> &[usize] {
        &self.inexact_rules
    }
}

#[derive(Default)]
struct Exporter {
    /// The patterns of each guest, by its address, its first mode and what ends it.
    guests: FxHashMap<(usize, ModeId, Closer), Vec<Value>>,
    exported: usize,
    warnings: Vec<Mistake>,
}

impl Exporter {
    /// Adds the rules of `program` to the repository, and gives its first patterns.
    fn export(
        &mut self,
        program: &Program,
        start: ModeId,
        closer: Option<Closer>,
        repository: &mut Repository,
    ) -> (Vec<Value>, Losses) {
        let prefix = if self.exported == 0 { String::new() } else { format!("guest-{}-", self.exported) };
        self.exported += 1;
        let mut losses = Losses::default();
        let mut patterns = Vec::new();
        match Reader::new(program, closer).filter(|_| self.exported <= limits::TEXTMATE_GUESTS) {
            None => losses.add(RuleId::default(), Loss::Size),
            Some(reader) => {
                let mut menus = Menus::new(reader);
                let machine = machine::explore(&mut menus, start);
                let mut reader = menus.reader;
                let layouts = frames::lay_out(&machine, &mut reader);
                let mut guests = |embeds, closer, repository: &mut Repository| match embeds {
                    Embeds::Guest { index, mode } => self.guest(&program.guests[index], mode, closer, repository),
                    Embeds::Named => Vec::new(),
                };
                patterns.push(frames::write(&layouts, &mut reader, &prefix, repository, &mut guests));
                reader.blame_overflow(RuleId::default());
                losses = reader.losses;
            }
        }
        self.warnings.extend(losses.warnings(&program.spec));
        (patterns, losses)
    }

    fn guest(&mut self, program: &Program, start: ModeId, closer: Closer, repository: &mut Repository) -> Vec<Value> {
        let key = (std::ptr::from_ref(program).addr(), start, closer.clone());
        if !self.guests.contains_key(&key) {
            let (patterns, _) = self.export(program, start, Some(closer), repository);
            self.guests.insert(key.clone(), patterns);
        }
        self.guests[&key].clone()
    }
}
