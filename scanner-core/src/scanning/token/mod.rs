//! Tokens as a parser wants them: with a name, a row and column, a value and a symbol.

mod annotator;
mod position;
mod stream;
mod symbols;
mod value;

pub use annotator::{Annotator, Token};
pub use position::Position;
pub use stream::{TokenStream, Tokens};
pub use symbols::{Symbol, SymbolTable, is_symbol};
pub use value::{Constant, Evaluator, Value};
