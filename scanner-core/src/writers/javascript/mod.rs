//! A scanner as one ES module: the modules of `runtime/`, joined, with the grammar's tables in place of `tables.js`.

mod data;
mod scanner;

pub use scanner::write;
