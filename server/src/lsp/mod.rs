//! The language server.
//!
//! The thread that reads the client hands each document's traffic, in order, to that document's own
//! thread, which writes its answers itself. So edits never overtake each other, a long scan holds up no
//! other document, and tokens go out without passing through a JSON tree. The life cycle and whatever
//! concerns no one document go to tower-lsp's service, in [`backend`].
//!
//! Each of these knows only those before it: `transport`, `protocol`, `editor`, `workspace`, `open`,
//! `features`, `workers`, `watcher`, `backend`, `router`.

mod backend;
mod editor;
mod features;
pub mod log;
mod open;
mod protocol;
mod router;
#[cfg(test)]
mod tests;
mod transport;
mod watcher;
mod workers;
mod workspace;

use std::io::{self, BufRead, Write};
use std::sync::Arc;

use router::Router;
use transport::{Frames, Output};

/// Serves one client until it says `exit` or its input ends. Says whether it asked for a shutdown first.
pub fn serve(input: impl BufRead, output: impl Write + Send + 'static) -> io::Result<bool> {
    let mut router = Router::start(Arc::new(Output::new(output)))?;
    for frame in Frames::new(input) {
        if router.handle(frame).is_break() {
            break;
        }
    }
    Ok(router.finish())
}

/// Standard output without the line buffer, which would cut each message in two.
pub fn unbuffered_stdout() -> io::Result<std::fs::File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    handle.map(Into::into)
}
