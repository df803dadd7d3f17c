//! Tokens as a parser wants them: with a name, a row and column, a value and a symbol.

mod annotator;
mod lexer;
mod pieces;
mod places;
mod position;
mod role;
mod stream;
mod symbols;
mod value;

pub use annotator::{Annotator, Token};
pub use lexer::{Lexeme, Lexer, UnknownName};
pub use position::{Located, Position};
pub use role::{END_OF_INPUT, Role, text_modes};
pub use stream::{TokenStream, Tokens};
pub use symbols::{Symbol, SymbolTable, is_symbol};
pub use value::{Constant, Evaluator, Value};
