//! From errors back to the slip that caused them.
//!
//! Where strings may span lines, one missing quote turns every later string into code, and the code into strings.
//! The scanner notices far on, or at the end of input:
//!
//! ```text
//! 1  say("hello);          the slip: this string runs on
//! 2  say("to you");        `to you` is code, and `");` opens the next
//! 3  say("a\n");           error: unexpected `\`; error: this string is never closed
//! ```
//!
//! So repairs are tried. First each suspect line is left out, to see which does most good (line 1: both errors go,
//! and no string holds a line end). Then quotes and closers are put in at each place on the best few lines. The
//! cheapest result wins: the fewest errors, then the least `oddness`. A trial is scanned only until it joins the
//! path of an earlier one, which keeps the whole `walk` linear.

mod change;
mod construct;
mod curly;
mod diagnose;
mod findings;
mod oddness;
mod search;
mod spellings;
mod walk;

pub use diagnose::diagnose;
