//! Just enough of C and C++ to follow a scanner's actions. Nothing here fails: what cannot be parsed
//! becomes [`Statement::Unparsed`]. No `#include` is followed.

mod expression;
mod macros;
mod statement;
mod token;
mod tree;
mod unit;

pub use macros::Preprocessor;
pub use statement::parse_block;
pub use token::shortened;
pub use tree::{Declaration, Expression, Name, Statement, arithmetic};
pub use unit::Unit;

/// Flex's functions and macros that change what is matched next.
pub fn steers_scanner(name: &str) -> bool {
    matches!(name, "BEGIN" | "REJECT" | "yyless" | "unput" | "yyunput" | "yy_push_state" | "yy_pop_state")
        || reads_input(name)
}

pub fn reads_input(name: &str) -> bool {
    matches!(name, "input" | "yyinput")
}
