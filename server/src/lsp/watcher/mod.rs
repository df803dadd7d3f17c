//! Notices changed grammars and a client that has died. It looks a few times a second: the files are few,
//! editors' watchers are often off, and a folder that does not exist yet cannot be subscribed to.

mod process;
mod round;
mod schedule;

use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Weak};
use std::time::Duration;

use super::log;
use super::workers::Workers;
use super::workspace::Workspace;
use crate::threads;
pub use process::is_running;
use round::{Round, UnderWay};
use schedule::Schedule;

const INTERVAL: Duration = Duration::from_millis(300);
/// A round that takes longer has met a folder that does not answer. The next round goes on without that one.
const PATIENCE: Duration = Duration::from_millis(500);

struct Watcher {
    parent: u32,
    schedule: Schedule,
    under_way: Arc<UnderWay>,
    /// The generation of the languages that everyone has been told of.
    announced: u64,
}

/// The watch ends with the workspace.
pub fn start(workspace: Weak<Workspace>, workers: Weak<Workers>, woken: Receiver<()>) -> io::Result<()> {
    let mut watcher =
        Watcher { parent: process::parent(), schedule: Schedule::default(), under_way: Arc::default(), announced: 0 };
    threads::spawn("watcher", move || {
        loop {
            let was_woken = woken.recv_timeout(INTERVAL) != Err(RecvTimeoutError::Timeout);
            let (Some(workspace), Some(workers)) = (workspace.upgrade(), workers.upgrade()) else { return };
            watcher.end_with_editor(&workspace);
            watcher.announce(&workspace, &workers);
            watcher.look(workspace, workers, was_woken);
        }
    })?;
    Ok(())
}

impl Watcher {
    fn end_with_editor(&self, workspace: &Workspace) {
        if process::has_gone(workspace.editor.settings().lifeline, self.parent) {
            tracing::warn!("the editor has gone");
            log::flush();
            std::process::exit(1);
        }
    }

    /// However many changes there have been, each document and the client hear of them once.
    fn announce(&mut self, workspace: &Workspace, workers: &Workers) {
        let generation = workspace.generation();
        if generation == self.announced {
            return;
        }
        self.announced = generation;
        tracing::info!("the grammars changed");
        workers.wake_all();
        workspace.editor.refresh_tokens();
        if workspace.questions.any_came() {
            workspace.editor.announce_languages_changed();
        }
    }

    /// This thread touches no file itself, so nothing can hold it up for long.
    fn look(&mut self, workspace: Arc<Workspace>, workers: Arc<Workers>, was_woken: bool) {
        let shelves = self.schedule.next(workspace.catalog.shelves_in_use(), was_woken);
        let round = Round { shelves, workspace, workers, under_way: self.under_way.clone() };
        let (done, ended) = mpsc::channel();
        let work = move || {
            round.run();
            done.send(())
        };
        match threads::spawn("round", work) {
            Ok(_) => {
                let _ = ended.recv_timeout(PATIENCE);
            }
            Err(error) => tracing::warn!("cannot look for changed grammars: {error}"),
        }
    }
}
