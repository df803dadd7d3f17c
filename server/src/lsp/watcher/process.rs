//! Whether the editor still runs. The end of standard input says so too, unless another process holds the pipe.

use crate::lsp::protocol::Lifeline;

/// `first_parent` is the process that started the server.
pub fn has_gone(lifeline: Lifeline, first_parent: u32) -> bool {
    match lifeline {
        Lifeline::Process(id) => !is_running(id),
        Lifeline::Parent => parent() != first_parent,
        Lifeline::Input => false,
    }
}

#[cfg(unix)]
pub fn parent() -> u32 {
    std::os::unix::process::parent_id()
}

/// Whether a process can be seen from here, and has not ended.
#[cfg(unix)]
pub fn is_running(id: i32) -> bool {
    use rustix::process::{Pid, test_kill_process};
    // A process that has ended stays on the books until its parent collects it.
    let is_zombie = || std::fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|stat| stat.contains(") Z "));
    Pid::from_raw(id.max(0)).is_some_and(|pid| test_kill_process(pid) != Err(rustix::io::Errno::SRCH) && !is_zombie())
}

// Elsewhere the end of standard input is the only sign.

#[cfg(not(unix))]
pub fn parent() -> u32 {
    0
}

#[cfg(not(unix))]
pub fn is_running(_: i32) -> bool {
    false
}
