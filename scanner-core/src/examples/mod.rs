//! From patterns back to text: [`samples`] of what one matches, a grammar's [`keywords`], and the
//! characters that read best in either.

mod readable;
mod samples;
#[cfg(test)]
mod tests;
mod words;

pub use readable::{Representatives, quote, show};
pub use samples::{DELIMITER, Sample, samples};
pub use words::keywords;
