//! From patterns back to text: [`samples`] of what one matches, a grammar's [`keywords`], and the
//! characters that read best in either.

mod draw;
mod readable;
#[cfg(test)]
mod tests;
mod words;

pub use draw::{DELIMITER, Sample, samples};
pub use readable::{Representatives, quote, show};
pub use words::keywords;
