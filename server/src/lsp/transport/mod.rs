//! JSON-RPC on a byte stream. Nothing that arrives on it can end the server.

mod frames;
mod message;
mod output;
mod reply;

pub use frames::{Frames, TooLong};
pub use message::{Message, NARROW_STAND_IN, repair};
pub use output::Output;
pub use reply::{Pending, Reply};
