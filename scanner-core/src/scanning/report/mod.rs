//! Lexical errors and warnings. The scan notes a small [`Problem`]; it is put into words, as a
//! [`Diagnostic`], only if someone will read it.

mod characters;
mod diagnostic;
mod message;
mod problem;

pub use characters::{find_bidi_controls, look_alike};
pub use diagnostic::{Diagnostic, Diagnostics, Related};
pub use message::{character_name, describe, expectation, is_visible, quote, visible};
pub use problem::{Cause, LONGEST_QUOTE, Problem, Site, Slot, Stuck};
