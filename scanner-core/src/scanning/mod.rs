//! Scanning. From the bottom up:
//!
//! - [`context`]: all that a scan carries from one token to the next.
//! - [`plain`]: the textbook loop, which finds one longest match, in linear time.
//! - [`engine`]: turns matches into tokens, effects and [problems](report).
//! - [`tuned`]: the fast path through the engine.
//! - [`level`]: one language's share of a scan, and where an embedded one ends.
//! - [`scanner`]: feeds the levels from chunks, and hands out a [`batch`] of tokens at a time.
//! - [`token`] adds what a parser wants to those, and [`incremental`] scans again after an edit.
//! - [`slip`] traces errors back to the one missing quote that caused them.

mod batch;
mod context;
mod delimiter;
mod engine;
pub mod incremental;
mod input;
mod level;
mod machine;
mod matches;
mod measure;
mod openers;
mod output;
mod plain;
pub mod report;
mod scanner;
pub mod slip;
mod snapshot;
mod split;
mod stack;
pub mod token;
mod tuned;
mod window;

pub use batch::{Batch, Match};
pub use context::Context;
pub use level::Method;
pub use machine::{KnownLanguages, Machine, Runtime};
pub use matches::Matches;
pub use scanner::Scanner;
pub use snapshot::Snapshot;
