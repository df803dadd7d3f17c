//! The `lexlight` command and language server. This library exists for the binary and its fuzz targets,
//! and has no public interface: to scan from Rust, use `scanner-core`.

mod authoring;
mod cli;
mod display;
mod explain;
mod input;
mod languages;

#[doc(hidden)]
pub use cli::main;
