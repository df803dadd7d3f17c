//! Which languages there are, and which one a file is in.
//!
//! A [`Shelf`] holds the languages of one folder. A [`Scope`] lists the shelves that apply at one place, and
//! the [`Catalog`] sees to it that scopes share them. Work at one place touches only that place's shelves, and
//! no lock is held while a file is read, so neither many folders nor a slow one hold up the others.

mod catalog;
mod claims;
mod disk;
mod embedding;
mod files;
mod imports;
mod language;
mod paths;
mod scope;
mod shelf;

pub use catalog::{Catalog, PROJECT_FOLDER};
pub use claims::{Claims, Clues, MOST_GLOBS, glob_fault};
pub use embedding::Embedding;
pub use files::{Files, Readings};
pub use language::{Language, Origin};
pub use paths::{PathKey, folder_of, is_grammar_file, normalize};
pub use scope::Scope;
pub use shelf::Shelf;
