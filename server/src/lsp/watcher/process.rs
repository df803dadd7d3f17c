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

/// Windows gives an orphan no new parent, so this is 0 once the first has ended.
#[cfg(windows)]
pub fn parent() -> u32 {
    use winsafe::{HPROCESSLIST, co};
    static FIRST: std::sync::LazyLock<Option<u32>> = std::sync::LazyLock::new(|| {
        let mut snapshot = HPROCESSLIST::CreateToolhelp32Snapshot(co::TH32CS::SNAPPROCESS, None).ok()?;
        let mut processes = snapshot.iter_processes().map_while(Result::ok);
        processes.find(|it| it.th32ProcessID == std::process::id()).map(|it| it.th32ParentProcessID)
    });
    FIRST.filter(|id| is_running(id.cast_signed())).unwrap_or(0)
}

#[cfg(windows)]
pub fn is_running(id: i32) -> bool {
    use winsafe::{HPROCESS, co};
    match HPROCESS::OpenProcess(co::PROCESS::SYNCHRONIZE, false, id.cast_unsigned()) {
        // A process that has ended can be opened for as long as anyone has a handle to it.
        Ok(process) => process.WaitForSingleObject(Some(0)) != Ok(co::WAIT::OBJECT_0),
        Err(error) => error == co::ERROR::ACCESS_DENIED,
    }
}
