//! Just enough of C and C++ to follow a scanner's actions. Nothing here fails: what cannot be parsed
//! becomes [`Statement::Unparsed`]. No `#include` is followed.

mod builtins;
mod expression;
mod macros;
mod statement;
mod token;
mod tree;
mod unit;

pub use builtins::{reads_input, steers_scanner};
pub use macros::Preprocessor;
pub use statement::parse_block;
pub use token::shortened;
pub use tree::{Arm, Declaration, Expression, Name, Statement, arithmetic};
pub use unit::Unit;
