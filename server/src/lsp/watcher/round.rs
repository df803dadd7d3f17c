//! One look at what may have changed.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use crate::languages::Shelf;
use crate::lsp::protocol::Uri;
use crate::lsp::workers::{Job, Workers};
use crate::lsp::workspace::Workspace;
use crate::threads::lock;

pub struct Round {
    pub shelves: Vec<Arc<Shelf>>,
    pub workspace: Arc<Workspace>,
    pub workers: Arc<Workers>,
    pub under_way: Arc<UnderWay>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Step {
    Folder(PathBuf),
    ImportsOf(Uri),
    Reports,
}

/// The steps that some round is in.
#[derive(Default)]
pub struct UnderWay(Mutex<HashSet<Step>>);

impl UnderWay {
    /// Skips a step that an earlier round is stuck in.
    fn take(&self, step: Step, work: impl FnOnce()) {
        if lock(&self.0).insert(step.clone()) {
            // A panic has been logged, and must not end the watch.
            let _ = catch_unwind(AssertUnwindSafe(work));
            lock(&self.0).remove(&step);
        }
    }
}

impl Round {
    pub fn run(self) {
        let Round { shelves, workspace, workers, under_way } = self;
        for shelf in shelves {
            under_way.take(Step::Folder(shelf.folder().to_owned()), || {
                if shelf.refresh() {
                    workspace.languages_changed();
                }
            });
        }
        for (uri, imports) in workspace.watched_imports() {
            under_way.take(Step::ImportsOf(uri.clone()), || {
                if !workspace.catalog.files.are_current(&imports) {
                    // It may have been closed meanwhile.
                    let _ = workers.send(&uri, Job::Check);
                }
            });
        }
        under_way.take(Step::Reports, || workspace.grammar_reports.publish(&workspace.catalog, &workspace.editor));
    }
}
