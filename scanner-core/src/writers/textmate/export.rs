//! The stages in order, for a grammar and for each language that it embeds.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::choices::{Menus, Reader};
use super::frames::{self, Layout};
use super::json::{Json, Object};
use super::languages::Closer;
use super::losses::{Loss, Losses};
use super::machine::{self, Precision};
use super::scopes;
use crate::automata::program::Program;
use crate::grammar::Grammar;
use crate::limits;
use crate::spec::{Mistake, ModeId, Rule, RuleId};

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
    inexact_lines: Vec<usize>,
}

impl TextMate {
    /// Exports `grammar`. `scope_name` is its root scope, such as `source.tiger`.
    pub fn new(grammar: &Grammar, scope_name: &str) -> TextMate {
        let program = grammar.program();
        let mut exporter = Exporter { known_languages: known_languages(grammar), ..Exporter::default() };
        let mut repository = Object::default();
        let (patterns, losses) = exporter.export(program, program.spec.start, None, &mut repository);
        let settings = &program.spec.header;
        let is_extension = |extension: &&str| !extension.contains(['*', '?', '[', '{', '/']);
        let file_types = settings.files.iter().map(|glob| glob.strip_prefix("*.").unwrap_or(glob)).filter(is_extension);
        let json = Object::of("name", settings.name.as_deref().or(scope_name.rsplit('.').next()).unwrap_or_default())
            .with("scopeName", scope_name)
            .with("fileTypes", file_types.collect::<Vec<_>>())
            .with("patterns", patterns)
            .with("repository", repository);
        let mut warnings = exporter.warnings;
        warnings.sort_by(|a, b| (a.file(), a.span().start, a.code).cmp(&(b.file(), b.span().start, b.code)));
        warnings.dedup();
        // Once a count is lost, any rule that tests a variable may be misjudged.
        let has_lost_count = losses.iter().any(|(_, loss)| loss == Loss::Count);
        let misjudged = program.spec.rules().filter(|(_, rule)| has_lost_count && !rule.action.conditions.is_empty());
        let miscoloured = losses.iter().filter(|(_, loss)| loss.miscolours()).map(|(rule, _)| rule);
        let inexact: BTreeSet<_> = miscoloured.chain(misjudged.map(|(rule, _)| rule)).map(RuleId::index).collect();
        let lines = inexact.iter().filter_map(|&rule| Some(program.spec.rules.get(rule)?.line()));
        let inexact_lines: BTreeSet<_> = lines.chain(exporter.inexact_lines).collect();
        TextMate {
            json: format!("{}\n", Json::from(json)),
            warnings,
            inexact_rules: inexact.into_iter().collect(),
            inexact_lines: inexact_lines.into_iter().collect(),
        }
    }

    /// The usual root scope for a language. An export looks for the languages that a text names under these.
    pub fn scope_name(language: &str) -> String {
        scopes::of_language(language)
    }

    /// The TextMate grammar.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// One for each rule at which the export may part from the scanner, with the reason.
    pub fn warnings(&self) -> &[Mistake] {
        &self.warnings
    }

    /// Whether the export is likely to lose its way in ordinary text, because the grammar was too large, uses a
    /// queue, or has a mode that it cannot leave. Any token may then have the wrong scope.
    pub fn is_coarse(&self) -> bool {
        self.warnings.iter().any(|warning| {
            // The corpora show that ordinary text does not meet those of the built-in languages.
            let may_get_stuck = warning.code == Loss::Exit.code() && !warning.place.source.is_built_in();
            may_get_stuck || warning.code == Loss::Size.code() || warning.code == Loss::Queue.code()
        })
    }

    /// The indexes, in order, of the rules whose own tokens are likely to get the wrong scope in ordinary
    /// text. The others go wrong only on unusual text, such as a comment that is never closed.
    pub fn inexact_rules(&self) -> &[usize] {
        &self.inexact_rules
    }

    /// The lines of those rules, and of their like in embedded languages, for a scanner that tells only a token's line.
    pub fn inexact_lines(&self) -> &[usize] {
        &self.inexact_lines
    }
}

/// The names of each language that `embed @language` can choose.
fn known_languages(grammar: &Grammar) -> Vec<Vec<String>> {
    let mut languages: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    for (name, index) in grammar.runtime().known.names() {
        languages.entry(index).or_default().push(name.to_string());
    }
    languages.into_values().collect()
}

/// The frames of the most precise machine whose patterns fit in so many bytes.
fn layouts(menus: &mut Menus, start: ModeId, room: usize) -> Vec<Layout> {
    let spec = &menus.reader.program.spec;
    for precision in [Precision::Full, Precision::OnlyCalls, Precision::NoVariables, Precision::OneMode] {
        let is_blurred = |rule: &Rule| match precision {
            Precision::Full | Precision::OnlyCalls => false,
            Precision::NoVariables => !rule.action.conditions.is_empty(),
            Precision::OneMode => !rule.action.effects.is_empty() || rule.modes.iter().any(|&mode| mode != start),
        };
        spec.rules().filter(|(_, rule)| is_blurred(rule)).for_each(|(id, _)| menus.reader.losses.add(id, Loss::Size));
        let Some(machine) = machine::explore(menus, start, precision) else { continue };
        let Some(layouts) = frames::lay_out(&machine, &mut menus.reader, room) else { continue };
        let layouts = frames::merged(&layouts);
        if frames::written_size(&layouts) <= room {
            return layouts;
        }
    }
    spec.rules().for_each(|(id, _)| menus.reader.losses.add(id, Loss::Size));
    vec![Layout::default()]
}

#[derive(Default)]
struct Exporter {
    /// The patterns of each guest, by its address, its first mode and what ends it.
    guests: FxHashMap<(usize, ModeId, Closer), Vec<Object>>,
    exported: usize,
    /// Of the patterns so far.
    bytes: usize,
    known_languages: Vec<Vec<String>>,
    warnings: Vec<Mistake>,
    inexact_lines: Vec<usize>,
    /// How many languages are around the one that is being exported.
    depth: usize,
}

impl Exporter {
    /// Adds the rules of `program` to the repository, and gives its first patterns.
    fn export(
        &mut self,
        program: &Program,
        start: ModeId,
        closer: Option<Closer>,
        repository: &mut Object,
    ) -> (Vec<Object>, Losses) {
        let prefix = if self.exported == 0 { String::new() } else { format!("guest-{}-", self.exported) };
        self.exported += 1;
        let mut losses = Losses::default();
        let mut patterns = Vec::new();
        let reader = Reader::new(program, closer, self.known_languages.clone());
        match reader.filter(|_| self.exported <= limits::TEXTMATE_GUESTS).map(Menus::new) {
            None => losses.add(RuleId::default(), Loss::Size),
            Some(mut menus) => {
                // A guest's guest is rare in a text, and must leave room for the other guests.
                let share = if self.depth > 1 { limits::TEXTMATE_INNER_BYTES } else { limits::TEXTMATE_BYTES };
                let layouts = layouts(&mut menus, start, share.min(limits::TEXTMATE_BYTES - self.bytes));
                self.bytes += frames::written_size(&layouts);
                let mut reader = menus.reader;
                let mut guests = |index: usize, mode, closer, repository: &mut Object| {
                    self.guest(&program.guests[index], mode, closer, repository)
                };
                patterns.push(frames::write(&layouts, &mut reader, &prefix, repository, &mut guests));
                reader.blame_overflow(RuleId::default());
                losses = reader.losses;
            }
        }
        self.warnings.extend(losses.warnings(&program.spec));
        let miscoloured = losses.iter().filter(|(_, loss)| loss.miscolours());
        self.inexact_lines
            .extend(miscoloured.filter_map(|(rule, _)| Some(program.spec.rules.get(rule.index())?.line())));
        (patterns, losses)
    }

    fn guest(&mut self, program: &Program, start: ModeId, closer: Closer, repository: &mut Object) -> Vec<Object> {
        let key = (std::ptr::from_ref(program).addr(), start, closer.clone());
        if !self.guests.contains_key(&key) {
            self.depth += 1;
            let (patterns, _) = self.export(program, start, Some(closer), repository);
            self.depth -= 1;
            self.guests.insert(key.clone(), patterns);
        }
        self.guests[&key].clone()
    }
}
