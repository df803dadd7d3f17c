//! The tuned loop: follows the true state through the [`fused`] table, and takes whole stretches from the
//! [`lanes`]' trace wherever that agrees with it.
//!
//! With two lanes of seven bytes, which both guess that they start in code, and `|` where a token ends:
//!
//! ```text
//! text     a = / * b _ c   _ d * / e ; f
//! lane 1   n|o|o c c c c                     right: the guess was the true state
//! lane 2                   _|n|o|o|n|p|n     astray: it takes the comment's end for code
//! path     n|o|o c c c c   c c c c|n|p|n
//!          '-- taken --'   '- mended'taken'
//! ```
//!
//! The path takes lane 1 as it is. At the seam it is in a comment and the trace is not, so it steps alone, and
//! writes over the trace. At `e` both are in a name; the table is deterministic, so from there the trace is true again,
//! up to the next entry that needs attention. A seam, a `pop`, backing up and an entry that is not worked out yet
//! are all this one case. A wrong guess costs time, never a token, and teaches the table a better one.

mod collect;
mod follow;
mod fused;
mod lanes;
mod workspace;

pub(super) use follow::Tuned;
pub(super) use workspace::LONGEST_TRACE;
pub use workspace::Pool;
