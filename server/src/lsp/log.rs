//! The log on standard error. A client need not read it, so no thread but the log's own ever waits for it:
//! what does not fit in the queue is counted and dropped.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::time::Duration;

use tracing::level_filters::LevelFilter;

use crate::threads;

const MOST_WAITING: usize = 4_096;
const LONGEST_ENTRY: usize = 4 << 10;
/// How long the end of the server waits for the last lines to be taken.
const PATIENCE: Duration = Duration::from_millis(200);

static QUEUE: OnceLock<SyncSender<Entry>> = OnceLock::new();
static DROPPED: AtomicUsize = AtomicUsize::new(0);

enum Entry {
    Line(Vec<u8>),
    /// Say when all earlier lines are written.
    Signal(Sender<()>),
}

pub fn start(level: LevelFilter) -> io::Result<()> {
    let (queue, entries) = mpsc::sync_channel(MOST_WAITING);
    threads::spawn("log", move || write_out(entries))?;
    QUEUE.get_or_init(|| queue);
    tracing_subscriber::fmt().with_writer(|| Queue).with_max_level(level).log_internal_errors(false).init();
    std::panic::set_hook(Box::new(|panic| tracing::error!("{panic}")));
    Ok(())
}

/// Gives the lines that are still waiting a moment to get out.
pub fn flush() {
    let (signal, written) = mpsc::channel();
    if offer(Entry::Signal(signal)) {
        let _ = written.recv_timeout(PATIENCE);
    }
}

fn offer(entry: Entry) -> bool {
    QUEUE.get().is_some_and(|queue| queue.try_send(entry).is_ok())
}

/// There is nowhere to report that the log cannot be written.
fn write_out(entries: Receiver<Entry>) {
    for entry in entries {
        match entry {
            Entry::Line(line) => {
                let _ = io::stderr().write_all(&line);
            }
            Entry::Signal(signal) => {
                let _ = signal.send(());
            }
        }
        let dropped = DROPPED.swap(0, Ordering::Relaxed);
        if dropped > 0 {
            let _ = writeln!(io::stderr(), "{dropped} lines of this log came too fast, and were dropped");
        }
    }
}

/// Takes one whole entry with each write.
struct Queue;

impl Write for Queue {
    fn write(&mut self, entry: &[u8]) -> io::Result<usize> {
        let line = match entry.get(..LONGEST_ENTRY) {
            Some(start) => format!("{}…\n", String::from_utf8_lossy(start)).into_bytes(),
            None => entry.to_vec(),
        };
        if !offer(Entry::Line(line)) {
            DROPPED.fetch_add(1, Ordering::Relaxed);
        }
        Ok(entry.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
