//! From a grammar and the files that it names to the rules of one lexer, in ANTLR's order.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::Decoder;
use super::parser::parse;
use super::syntax::{File, Rule, Sort};
use crate::limits;
use crate::readers::imports::Imports;
use crate::spec::{Mistake, Place, Source};

#[derive(Default)]
pub struct Lexer {
    pub caseless: bool,
    pub super_class: Option<Place>,
    pub modes: Vec<Place>,
    /// The implicit tokens, the grammar's own rules, then the imported ones that it has not replaced.
    pub rules: Vec<Rule>,
    /// The rules by name.
    pub indexes: FxHashMap<String, usize>,
    /// The names in `tokens {…}`.
    pub declared: FxHashSet<String>,
    /// Whether `tokenVocab` gives the lexer further names, which are not read.
    pub has_vocabulary: bool,
    /// The tokens that parser rules name, as far as those were read.
    pub parsed: FxHashSet<String>,
    /// The files that were read, without the first.
    pub imported: Vec<Arc<Source>>,
}

pub fn load(source: &Arc<Source>, imports: &mut dyn Imports, mistakes: &mut Vec<Mistake>) -> Lexer {
    let mut loader = Loader { imports, decoder: Decoder::default(), sources: Vec::new(), files: Vec::new(), mistakes };
    loader.add(source);
    // A parser grammar stands for the lexer that it names.
    let mut root = 0;
    if loader.files[0].sort == Sort::Parser && loader.mistakes.is_empty() {
        root = loader.files.len();
        let done = loader.add_vocabulary();
        loader.mistakes.extend(done.err());
    }
    let Loader { decoder, mut sources, files, mistakes, .. } = loader;
    let mut lexer = Lexer { imported: sources.split_off(1), ..Lexer::default() };
    let named = files.iter().flat_map(|file| &file.parser_rules).flat_map(|rule| &rule.tokens);
    lexer.parsed = named.map(|name| name.text().to_owned()).collect();
    if mistakes.is_empty() {
        let name = files[0].name.clone();
        lexer.merge(files.into_iter().skip(root).collect(), mistakes);
        let empty = name.filter(|_| lexer.rules.is_empty());
        mistakes.extend(empty.map(|name| name.error("no-rules", "this grammar has no lexer rule and no literal")));
    }
    mistakes.extend(decoder.warnings);
    lexer
}

struct Loader<'a> {
    imports: &'a mut dyn Imports,
    decoder: Decoder,
    /// Both in the order of a depth-first search, which is that of precedence.
    sources: Vec<Arc<Source>>,
    files: Vec<File>,
    mistakes: &'a mut Vec<Mistake>,
}

impl Loader<'_> {
    fn add(&mut self, source: &Arc<Source>) {
        if self.sources.iter().any(|known| known.name == source.name) {
            return;
        }
        let file = parse(source, &mut self.decoder, self.mistakes);
        let mut imports = file.imports.clone();
        self.sources.push(source.clone());
        self.files.push(file);
        let mut seen = FxHashSet::default();
        imports.retain(|name| seen.insert(name.text().to_owned()));
        for name in imports.iter().take(limits::IMPORTS + 1) {
            match self.find(name, &paths(name.text(), &source.name)) {
                Ok(found) => self.add(&found),
                Err(mistake) => self.mistakes.push(mistake),
            }
        }
    }

    fn add_vocabulary(&mut self) -> Result<(), Mistake> {
        let (file, source) = (&self.files[0], &self.sources[0]);
        let Some(name) = file.options.vocabulary.clone() else {
            let place = file.name.clone().unwrap_or_else(|| Place::new(source, 0..0));
            let message = "a parser grammar has no tokens of its own, and this one names no lexer with `tokenVocab`";
            return Err(place.error("no-rules", message));
        };
        let mut candidates = paths(name.text(), &source.name);
        // The lexer of the combined grammar `X` is called `XLexer`.
        candidates.extend(name.text().strip_suffix("Lexer").map(|combined| format!("{combined}.g4")));
        let (found, index) = (self.find(&name, &candidates)?, self.files.len());
        self.add(&found);
        match self.files.get(index) {
            Some(file) if file.sort != Sort::Parser => Ok(()),
            _ => Err(name.error("bad-import", "`tokenVocab` must name a lexer grammar or a combined one")),
        }
    }

    /// The first of `paths` that can be read, or why the first of all cannot.
    fn find(&mut self, name: &Place, paths: &[String]) -> Result<Arc<Source>, Mistake> {
        let mut first_cause = None;
        if self.sources.len() > limits::IMPORTS {
            return Err(name.error("bad-import", format!("a grammar may import at most {} files", limits::IMPORTS)));
        }
        for path in paths {
            match self.imports.read(&name.source, path) {
                Ok(found) => return Ok(found),
                Err(cause) => first_cause = first_cause.or(Some(cause)),
            }
        }
        Err(name.error("bad-import", first_cause.unwrap_or_default()))
    }
}

/// Where the grammar `name` may be: beside the file `from`, or where ANTLR's Maven plugin keeps imports.
fn paths(name: &str, from: &str) -> Vec<String> {
    let mut paths = vec![format!("{name}.g4")];
    let packages = from.rsplit(['/', '\\']).skip(1).position(|folder| folder == "antlr4");
    paths.push(format!("{}imports/{name}.g4", "../".repeat(packages.unwrap_or(0))));
    paths
}

impl Lexer {
    /// Of rules with one name, that of the earlier file counts. Only the first file's options do.
    fn merge(&mut self, files: Vec<File>, mistakes: &mut Vec<Mistake>) {
        let (mut written, mut literals) = (Vec::new(), Vec::new());
        let mut defined: FxHashMap<String, Place> = FxHashMap::default();
        let mut is_new = |name: &Place| {
            let first = defined.entry(name.text().to_owned()).or_insert_with(|| name.clone());
            if first != name && Arc::ptr_eq(&first.source, &name.source) && mistakes.len() < limits::MISTAKES {
                let message = format!("`{}` is already defined on line {}", name.text(), first.line());
                mistakes.push(name.error("duplicate-definition", message));
            }
            first == name
        };
        self.caseless = files[0].options.caseless == Some(true);
        self.has_vocabulary = files[0].options.vocabulary.is_some();
        self.super_class = files[0].options.super_class.clone().filter(|_| files[0].sort == Sort::Lexer);
        for file in files {
            self.modes.extend(file.modes);
            self.declared.extend(file.declared.iter().map(|name| name.text().to_owned()));
            written.extend(file.rules.into_iter().filter(|rule| is_new(&rule.name)));
            let parser_rules = file.parser_rules.into_iter().filter(|rule| is_new(&rule.name));
            literals.extend(parser_rules.flat_map(|rule| rule.literals));
        }
        let mut known: FxHashSet<String> =
            written.iter().filter_map(Rule::alias).map(|alias| alias.place.text().to_owned()).collect();
        literals.retain(|literal| known.insert(literal.place.text().to_owned()));
        self.rules = literals.into_iter().map(Rule::implicit).chain(written).collect();
        self.indexes =
            self.rules.iter().enumerate().map(|(index, rule)| (rule.name.text().to_owned(), index)).collect();
        if let Some(rule) = self.rules.get(limits::RULES) {
            mistakes.push(rule.name.error("too-large", format!("a grammar may have at most {} rules", limits::RULES)));
        }
    }
}
