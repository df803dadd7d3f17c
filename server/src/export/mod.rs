//! A grammar in the forms that other tools read.

pub mod extension;
pub mod vscode;
