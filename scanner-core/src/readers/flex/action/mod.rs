//! What an action does to the scanner, found by following every path through it with symbols for what is
//! not known: the matched text, the scanner's variables, and whatever other files define.
//!
//! Take this rule:
//!
//! ```text
//! <NOTE>"*)"  { if (verbose) trace(); if (--depth == 0) BEGIN(INITIAL); }
//! ```
//!
//! One path enters the action, and each test splits the paths that reach it. `verbose` is set in another file,
//! so that split leaves no trace but a doubt. `depth` is the scanner's own: it holds "what `depth` was, less 1",
//! so its test can be asked before the rule matches, as `depth == 1`. Four paths come out:
//!
//! ```text
//! verbose   depth == 1   effects
//! no        yes          set depth = depth - 1, begin INITIAL
//! yes       yes          the same
//! no        no           set depth = depth - 1
//! yes       no           the same
//! ```
//!
//! Paths with the same answers make one *case*, so the rule becomes two, one `when depth == 1` and one
//! `when depth != 1`. Had `verbose` guarded the `BEGIN`, the paths of one case would disagree: then the
//! likelier is taken, and if neither is, the rule gets a warning.
//!
//! - [`value`] and [`state`]: what one path knows. [`knowledge`]: what all actions share.
//! - [`follower`] follows paths through each [`statement`], [`expression`], [`test`], [`call`] and [`input`].
//! - [`decide`]: from paths to cases.
//! - [`study`]: all that for a whole file.

mod call;
mod decide;
mod expression;
mod follower;
mod input;
mod knowledge;
mod state;
mod statement;
mod study;
mod test;
mod value;

pub use decide::{Case, Edge, Reader};
pub use state::{Answer, BELOW, Outcome, Test};
pub use study::{Study, study};
