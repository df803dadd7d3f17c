//! Showing users' text and findings so that text stays text.

pub mod escape;
pub mod finding;
pub mod locate;
pub mod theme;
