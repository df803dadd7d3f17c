//! One `.lexl` file as written.

use std::sync::Arc;

use crate::readers::ImportTarget;
use crate::readers::pattern::Skimmed;
use crate::spec::{Action, Mistake, Names, OwnKind, Place, Settings};

#[derive(Debug, Default)]
pub struct File {
    pub header: Settings,
    pub caseless: bool,
    pub latin1: bool,
    pub start: Option<Place>,
    /// Whether importers do not inherit `start`.
    pub keeps_start: bool,
    pub locals: Vec<Place>,
    pub imports: Vec<Import>,
    pub inclusions: Vec<Inclusion>,
    pub kinds: Vec<KindOverride>,
    pub keywords: Vec<Place>,
    pub definitions: Vec<Definition>,
    pub rules: Vec<Rule>,
    /// The own kinds that can be named here: this file's, then the imported ones.
    pub known_kinds: Vec<Arc<OwnKind>>,
    /// Every mention of a mode, variable or guest in an action. Its ids index these, not the grammar's.
    pub action_modes: Vec<Place>,
    pub action_variables: Names,
    pub action_guests: Vec<Place>,
    pub mistakes: Vec<Mistake>,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub place: Place,
    pub target: ImportTarget,
    /// What follows `as`. With one, the language is a guest, and nothing of it is merged.
    pub name: Option<Place>,
}

/// `%mode NAME includes MODE…`
#[derive(Debug)]
pub struct Inclusion {
    pub mode: Place,
    pub included: Vec<Place>,
}

/// `%kind KIND NAME… <MODE>…`
#[derive(Debug)]
pub struct KindOverride {
    /// An action that has only the kind.
    pub look: Action,
    pub names: Vec<Place>,
    pub modes: Vec<Place>,
}

#[derive(Debug)]
pub struct Definition {
    pub name: Place,
    /// `None` if the pattern has a mistake.
    pub body: Option<Skimmed>,
}

#[derive(Debug)]
pub struct Rule {
    /// The modes before the pattern and of the blocks around it; `*` is one of them.
    pub modes: Vec<Arc<[Place]>>,
    pub pattern: Skimmed,
    pub action: Action,
    /// Its action is `remove`: it only takes an imported rule away.
    pub removes: bool,
}
