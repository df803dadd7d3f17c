//! Where a mode's matches start.

/// A mode's two start states. They differ only where a rule starts with `^`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Starts<State> {
    pub line_start: State,
    pub elsewhere: State,
}

impl<State: Copy> Starts<State> {
    #[inline]
    pub fn get(&self, at_line_start: bool) -> State {
        if at_line_start { self.line_start } else { self.elsewhere }
    }

    pub fn both(&self) -> [State; 2] {
        [self.elsewhere, self.line_start]
    }
}
