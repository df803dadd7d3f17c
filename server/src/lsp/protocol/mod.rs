//! What messages say, and conversions to and from it. Nothing here has a state or a thread.

pub mod capabilities;
pub mod diagnostics;
mod settings;
mod uri;
pub mod wire;

pub use settings::{FixForm, Lifeline, Settings};
pub use uri::Uri;
