//! A flex file as the C file that Lex would write: the user's code, and a `yylex` that runs the actions.
//!
//! Nothing here guesses what an action does, as the reader must. The automaton is that of the patterns as written.
//! `runtime/skeleton.c` shows the layout: each line of it that includes a file stands for that file, or for a part
//! that is generated.

mod automaton;
mod cases;
mod listing;
mod options;
mod scanner;

pub use scanner::write;
