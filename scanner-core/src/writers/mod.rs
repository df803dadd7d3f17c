//! Writing a compiled grammar out for others: as a scanner in C, JavaScript or Rust.

pub mod c;
mod generated;
pub mod javascript;
#[cfg(feature = "flex")]
pub mod lex;
pub mod rust;
pub mod tables;
mod text;
pub mod textmate;

pub use generated::{GenerateOptions, Generated, Target};
