//! Grammars whose texts can name a language to embed, as a Markdown fence does.

use std::sync::Arc;

use scanner_core::Grammar;

use super::language::Language;
use super::scope::Scope;

/// Gives grammars the languages of a scope. It keeps the last result, which stays the same grammar until one
/// of its parts changes, so that a document knows when to scan afresh.
#[derive(Default)]
pub struct Embedding {
    last: Option<Joined>,
}

struct Joined {
    host: Grammar,
    guests: Vec<Arc<Language>>,
    whole: Grammar,
}

impl Embedding {
    pub fn join(&mut self, host: &Grammar, scope: &Scope) -> Grammar {
        if !host.embeds_by_name() {
            self.last = None;
            return host.clone();
        }
        let guests = scope.languages();
        let is_current = |last: &Joined| {
            last.host.is_same(host) && last.guests.iter().map(Arc::as_ptr).eq(guests.iter().map(Arc::as_ptr))
        };
        let current = self.last.take().filter(is_current);
        let joined =
            current.unwrap_or_else(|| Joined { whole: with_guests(host, &guests), host: host.clone(), guests });
        self.last.insert(joined).whole.clone()
    }
}

/// A name goes before any alias, as it does for `--lang`. Each guest is compiled when a text first names it.
fn with_guests(host: &Grammar, guests: &[Arc<Language>]) -> Grammar {
    let called = |names: &[String], guest: &Arc<Language>| {
        let guest = guest.clone();
        scanner_core::Language::new(names, move || guest.last_good().cloned())
    };
    let by_name = guests.iter().map(|guest| called(std::slice::from_ref(&guest.name), guest));
    let by_alias = guests.iter().map(|guest| called(&guest.header.aliases, guest));
    host.with_languages(by_name.chain(by_alias))
}
