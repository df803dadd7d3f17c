//! Notices changed grammars and a client that has died. It looks a few times a second: the files are few,
//! editors' watchers are often off, and a folder that does not exist yet cannot be subscribed to.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Weak;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use super::workspace::Workspace;

const INTERVAL: Duration = Duration::from_millis(300);

pub fn start(workspace: Weak<Workspace>, woken: Receiver<()>) -> io::Result<()> {
    let parent = parent_id();
    let watch = move || {
        while woken.recv_timeout(INTERVAL) != Err(RecvTimeoutError::Disconnected) {
            let Some(workspace) = workspace.upgrade() else { return };
            if parent_id() != parent || workspace.settings().process_id.is_some_and(has_ended) {
                tracing::warn!("the editor has gone");
                std::process::exit(1);
            }
            // A panic has been logged, and must not end the watch.
            let _ = catch_unwind(AssertUnwindSafe(|| {
                workspace.reload();
                workspace.grammar_reports.publish(&workspace);
            }));
        }
    };
    std::thread::Builder::new().name("watcher".into()).stack_size(super::worker::STACK).spawn(watch).map(drop)
}

#[cfg(unix)]
fn parent_id() -> u32 {
    std::os::unix::process::parent_id()
}

#[cfg(unix)]
fn has_ended(id: i32) -> bool {
    use rustix::process::{Pid, test_kill_process};
    // A process that has ended stays on the books until its parent collects it.
    let is_zombie = || std::fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| stat.contains(") Z "));
    Pid::from_raw(id.max(0)).is_some_and(|pid| test_kill_process(pid) == Err(rustix::io::Errno::SRCH) || is_zombie())
}

// Elsewhere the end of standard input is the only sign.

#[cfg(not(unix))]
fn parent_id() -> u32 {
    0
}

#[cfg(not(unix))]
fn has_ended(_: i32) -> bool {
    false
}
