//! A grammar with its imports, read as far as it can be, and what each name in it stands for.

use std::sync::Arc;

use scanner_core::Format;
use scanner_core::internals::lexl;
use scanner_core::internals::lexl::syntax::{self, File, Import};
use scanner_core::internals::spec::{Place, Source, Spec};
use scanner_core::internals::{antlr, flex};

use super::context::reference_at;
use crate::languages::Files;

/// Where the definition, mode or import at `offset` is written. An import gives the start of its file,
/// which may be a built-in one that is not on disk.
pub fn definition(source: &Arc<Source>, files: &Files, offset: usize) -> Option<Place> {
    let outline = Outline::new(source, files);
    match outline.mention_at(offset)? {
        Mention::Definition(name) => outline.definition(name.text()).map(|(name, _)| name.clone()),
        Mention::Mode(name) => outline.mode(name.text()),
        Mention::Import(import) => {
            import.target.find(source, &mut files.importer()).ok().map(|it| Place::new(&it, 0..0))
        }
    }
}

pub struct Outline {
    pub source: Arc<Source>,
    /// The grammar's own file.
    pub file: File,
    /// Without what has mistakes.
    pub spec: Spec,
    /// Names and bodies, importers' first.
    pub definitions: Vec<(Place, Option<Place>)>,
}

pub enum Mention {
    Definition(Place),
    Mode(Place),
    Import(Import),
}

impl Outline {
    pub fn new(source: &Arc<Source>, files: &Files) -> Outline {
        let (spec, _) = lexl::read(source, &mut files.importer());
        let of_file = |file: &File| -> Vec<_> {
            file.definitions.iter().map(|it| (it.name.clone(), it.body.as_ref().map(|it| it.place.clone()))).collect()
        };
        let file = syntax::parse(source, &spec.header.own_kinds);
        let mut definitions = of_file(&file);
        definitions.extend(spec.imported.iter().flat_map(|source| match Format::of(source) {
            Format::Antlr => {
                antlr::Outline::new(source).definitions.into_iter().map(|(name, body)| (name, Some(body))).collect()
            }
            Format::Flex => {
                flex::parser::parse(source).definitions.into_iter().map(|it| (it.name, Some(it.body))).collect()
            }
            _ => of_file(&syntax::parse(source, &spec.header.own_kinds)),
        }));
        Outline { source: source.clone(), file, spec, definitions }
    }

    /// The definition that prevails.
    pub fn definition(&self, name: &str) -> Option<&(Place, Option<Place>)> {
        self.definitions.iter().find(|(known, _)| known.text() == name)
    }

    /// Where a mode's rules start.
    fn mode(&self, name: &str) -> Option<Place> {
        let index = self.spec.modes.find(name)?;
        let first_rule = || self.spec.rules.iter().find(|rule| rule.modes.iter().any(|mode| mode.index() == index));
        self.spec.modes.place(index).or_else(|| first_rule().map(|rule| &rule.place)).cloned()
    }

    pub fn mention_at(&self, offset: usize) -> Option<Mention> {
        let File { definitions, rules, inclusions, kinds, action_modes, imports, mistakes, .. } = &self.file;
        let is_here = |place: &&Place| touches(place, offset);

        let patterns = definitions.iter().flat_map(|it| &it.body).chain(rules.iter().map(|it| &it.pattern));
        let mut names = patterns.flat_map(|it| &it.references).chain(definitions.iter().map(|it| &it.name));
        // Neighbours in a block share their lists.
        let runs = rules.chunk_by(|a, b| a.modes.iter().map(Arc::as_ptr).eq(b.modes.iter().map(Arc::as_ptr)));
        let lists =
            runs.flat_map(|run| &run[0].modes).filter(|list| list.last().is_some_and(|it| offset <= it.span.end));
        let mut modes = (lists.filter(|list| list[0].span.start <= offset).flat_map(|list| list.iter()))
            .chain(inclusions.iter().flat_map(|it| it.included.iter().chain([&it.mode])))
            .chain(kinds.iter().flat_map(|it| &it.modes))
            .chain(action_modes);
        // A pattern with a mistake is left out of the syntax.
        let in_broken_line = || {
            let is_broken = mistakes.iter().any(|it| it.place.line() == self.source.line(offset));
            reference_at(&self.source.text, offset).filter(|_| is_broken).map(|span| Place::new(&self.source, span))
        };
        (names.find(is_here).cloned().map(Mention::Definition))
            .or_else(|| modes.find(is_here).cloned().map(Mention::Mode))
            .or_else(|| imports.iter().find(|it| touches(&it.place, offset)).cloned().map(Mention::Import))
            .or_else(|| in_broken_line().map(Mention::Definition))
    }
}

/// Whether a cursor at `offset` is in the place or at one of its ends.
pub fn touches(place: &Place, offset: usize) -> bool {
    (place.span.start..=place.span.end).contains(&offset)
}
