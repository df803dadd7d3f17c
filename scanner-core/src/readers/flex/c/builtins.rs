//! The names that flex gives to actions.

/// Flex's functions and macros that change what is matched next.
pub fn steers_scanner(name: &str) -> bool {
    matches!(name, "BEGIN" | "REJECT" | "yyless" | "unput" | "yyunput" | "yy_push_state" | "yy_pop_state")
        || reads_input(name)
}

pub fn reads_input(name: &str) -> bool {
    matches!(name, "input" | "yyinput")
}
