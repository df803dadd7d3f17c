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
    /// Those that only the code before the rules assigns to, with their values.
    pub settings: FxHashMap<Name, i32>,
    /// The tokens that are given for whatever is left over.
    pub leftover_tokens: FxHashSet<Name>,
    /// Whether an action saves the start condition on a stack that is not flex's.
    pub has_own_stack: bool,
    /// Whether the scanner serves a parser, and does not just print what it finds.
    pub gives_tokens: bool,
    /// Constants from other files, numbered so that variables can hold them.
    pub symbols: Names,
    /// Steps left for the whole file.
    pub fuel: usize,
}

impl Knowledge<'_> {
    /// Grows whenever an action shows something that bears on the others.
    pub fn extent(&self) -> usize {
        self.lost.len() + self.continued.len() + self.leftover_tokens.len() + usize::from(self.has_own_stack)
    }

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
