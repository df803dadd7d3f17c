//! Scanning again after an edit, with work that follows the edit and not the text.
//!
//! Scanning is so cheap that no tokens are kept. The text is cut, at token boundaries, into blocks of a
//! few kilobytes, and each records the context at its start and how far its matches looked. A
//! `Rescan` starts at the first block that looked at the edit, and stops at the first old boundary
//! after it that it reaches in the old context (after Wagner and Graham, "General incremental lexical
//! analysis"). With tiny blocks:
//!
//! ```text
//! before      | a = 1; | b = 2; | c */ d | e = 3; |       every block starts in INITIAL
//! type `/*`   | a = 1; | /* b = 2; | c */ d | e = 3; |
//!                        ^ start     ^ in a   ^ in INITIAL, as before: stop
//!                                      comment now: go on
//! ```
//!
//! The first block looked at the space after it, but not at the edit, so it stays. The last is never read: blocks
//! hold lengths and no offsets, so it need not even be moved. Nor do they hold the stack of modes: see `stacks`.

mod block;
mod checkpoints;
mod edit;
mod probe;
mod problems;
mod rescan;
mod stacks;
pub mod sum_tree;

pub use checkpoints::{Checkpoints, TextScanner};
pub use edit::{Edit, Text};
pub use probe::Inspection;
pub use rescan::{Patch, Rescan};
