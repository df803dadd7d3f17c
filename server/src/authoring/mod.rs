//! Help for those who write grammars. It works on files with mistakes too, deals in byte offsets, and
//! knows nothing of the protocol.

mod complete;
mod context;
mod hover;
pub mod imported;
mod mistakes;
mod outline;
#[cfg(test)]
mod tests;

pub use complete::{Completion, complete};
pub use hover::hover;
pub use mistakes::mistakes;
pub use outline::definition;
