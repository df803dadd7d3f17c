//! What all the actions of a file share.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::readers::flex::c::{Expression, Name, Unit};
use crate::spec::{ModeId, Names};

/// What is known of the whole file while its actions are followed.
pub struct Knowledge<'a> {
    pub unit: &'a Unit,
    pub modes: &'a Names,
    /// The variables that actions assign to, with their first values.
    pub variables: Names,
    pub initial_values: FxHashMap<Name, i32>,
    /// Those that sometimes get a value that cannot be followed.
    pub lost: FxHashSet<Name>,
    /// The modes in which `yytext` may start with an earlier match, kept by `yymore`.
    pub continued: FxHashSet<ModeId>,
    /// Constants from other files, numbered so that variables can hold them.
    pub symbols: Names,
    /// Steps left for the whole file.
    pub fuel: usize,
}

impl Knowledge<'_> {
    pub fn evaluate(&self, expression: &Expression) -> Option<i32> {
        expression.constant(&|name| self.modes.find(name).map(|mode| mode as i32).or_else(|| self.unit.constant(name)))
    }

    /// A number for a constant from another file, far from any that a file would write.
    pub fn symbol(&mut self, name: &str) -> i32 {
        (1 << 30) + self.symbols.intern(name, None) as i32
    }

    pub fn initial_value(&mut self, name: &str) -> i32 {
        let declared = self.unit.variables.get(name).and_then(|declaration| declaration.value.as_ref());
        match (self.initial_values.get(name).copied().or_else(|| self.evaluate(declared?)), declared) {
            (None, Some(Expression::Name(constant))) => self.symbol(constant),
            (value, _) => value.unwrap_or(0),
        }
    }
}
