//! From the text of a grammar, in any format, to a [`Spec`](crate::spec::Spec).

pub mod flex;
pub mod infer;
pub mod lexl;
pub mod pattern;
