//! From the machine to TextMate's nested `begin` and `end`.
//!
//! TextMate can push a frame and pop it, but not replace it, and a frame does not learn how its child ended. So
//! `begin MODE` must be a push too, and the art is to pop again. There are two kinds of frame:
//!
//! - A *lasting* frame takes token after token. It must be in the right state whenever control comes back to it.
//! - A *passing* frame takes the one token at `\G`, and ends as soon as control comes back to it.
//!
//! A move to the state of the nearest lasting frame below is an `end`. A move that this frame would make in just the
//! same way can be handed down to it, by an `end` that takes no text. Any other move pushes a frame. All three are
//! right in any arrangement; the choice of lasting states only keeps the stack low.

mod layout;
mod merge;
mod plan;
mod write;

pub use layout::{Layout, lay_out};
pub use merge::{merged, written_size};
pub use write::write;
