//! The `lexlight` command and language server. This library exists for the binary and its fuzz targets,
//! and has no public interface: to scan from Rust, use `scanner-core`.

mod authoring;
mod cli;
mod display;
mod document;
mod explain;
mod export;
mod input;
mod languages;
mod lsp;
mod threads;

#[doc(hidden)]
pub use {cli::main, lsp::serve};
