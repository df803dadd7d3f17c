//! Regular languages over the rest of a line, and their spelling for Oniguruma.

mod class;
mod expression;
mod partition;
mod printer;
mod store;
mod symbols;

pub use class::{Classes, verbatim};
pub use partition::coarsest_partition;
pub use printer::{ANY, Closer, NEVER, Printer};
pub use store::{DEAD, Language, Languages, State};
pub use symbols::{Reading, Symbol, Symbols};
