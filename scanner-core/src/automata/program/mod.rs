//! The pipeline from a [`Spec`](crate::spec::Spec) to the [`Program`] that scanners run.

mod compile;
mod compiled;
mod conditions;
mod delimiter;
mod mode;
mod rule;
mod split;

pub use compile::{Clock, Stages, compile};
pub use compiled::{Program, Style};
pub use delimiter::{DelimiterRule, mirrored};
pub use mode::{CompiledMode, Stops};
pub use rule::{CompiledPiece, CompiledRule, Embeds, Shortcut, Truths};
pub use split::{Part, Split};
