//! Named patterns. Each is parsed where it is first used, since flags such as `(?i:)` reach into it.

use rustc_hash::FxHashMap;

use super::parser::{Flags, Scope, parse_definition};
use crate::spec::pattern::{Dialect, Pattern};
use crate::spec::{Mistake, Place, did_you_mean};

pub struct Definitions {
    dialect: Dialect,
    bodies: FxHashMap<String, Place>,
    /// For names that have no body: those of an imported flex file.
    fallbacks: FxHashMap<String, Pattern>,
    /// `None` while the body is being parsed, which is how a cycle shows.
    parsed: FxHashMap<(String, Flags), Option<Result<Pattern, Mistake>>>,
    /// The names of captures, by the numbers in their marks.
    pub captures: Vec<Place>,
    class_work: usize,
}

impl Definitions {
    pub fn new(dialect: Dialect) -> Definitions {
        let (bodies, fallbacks, parsed) = Default::default();
        Definitions { dialect, bodies, fallbacks, parsed, captures: Vec::new(), class_work: 0 }
    }

    /// Defines `name` as the pattern written at `body`, unless it has a definition.
    pub fn define(&mut self, name: &str, body: &Place) {
        self.bodies.entry(name.to_owned()).or_insert_with(|| body.clone());
    }

    /// Lets `name` stand for `pattern`, unless it has a definition.
    pub fn fall_back(&mut self, name: &str, pattern: Pattern) {
        self.fallbacks.insert(name.to_owned(), pattern);
    }

    pub fn body(&self, name: &str) -> Option<&Place> {
        self.bodies.get(name)
    }
}

impl Scope for Definitions {
    fn dialect(&self) -> Dialect {
        self.dialect
    }

    fn capture(&mut self, name: Place) -> usize {
        self.captures.push(name);
        self.captures.len() - 1
    }

    fn work(&mut self) -> &mut usize {
        &mut self.class_work
    }

    fn expand(&mut self, name: &Place, flags: Flags, depth: usize) -> Result<Pattern, Mistake> {
        let key = (name.text().to_owned(), flags);
        match self.parsed.get(&key) {
            Some(Some(result)) => return result.clone(),
            Some(None) => {
                let message = format!("`{}` is defined in terms of itself; nesting needs a mode with `push`", key.0);
                return Err(name.error("recursive-definition", message));
            }
            None => {}
        }
        let Some(body) = self.bodies.get(&key.0).cloned() else {
            if let Some(pattern) = self.fallbacks.get(&key.0) {
                return Ok(pattern.clone());
            }
            let hint = did_you_mean(&key.0, self.bodies.keys().map(String::as_str));
            return Err(name.error("unknown-definition", format!("`{}` is not defined{hint}", key.0)));
        };
        self.parsed.insert(key.clone(), None);
        let result = parse_definition(&body, self, flags, depth);
        self.parsed.insert(key, Some(result.clone()));
        result
    }
}
