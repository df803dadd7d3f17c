//! Threads and locks, as all parts of the program use them.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, JoinHandle};

/// The stack of every thread that may compile a grammar, which recurses. The system's choice may be an eighth of it.
pub const STACK: usize = 8 << 20;

pub fn spawn<T: Send + 'static>(name: &str, work: impl FnOnce() -> T + Send + 'static) -> io::Result<JoinHandle<T>> {
    Builder::new().name(name.into()).stack_size(STACK).spawn(work)
}

/// Does `work` on another thread, and calls `meanwhile` again and again until that has ended.
pub fn beside<T: Send>(work: impl FnOnce() -> T + Send, mut meanwhile: impl FnMut()) -> T {
    let mut work = Some(work);
    let result = std::thread::scope(|scope| {
        let thread = Builder::new().stack_size(STACK).spawn_scoped(scope, || work.take().map(|work| work())).ok()?;
        while !thread.is_finished() {
            meanwhile();
        }
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // If the system has no thread to give, the work is still here.
    result.or_else(|| work.map(|work| work())).expect("the work has been done by one thread or the other")
}

/// Nothing that we guard is left half changed by a panic, so a poisoned lock is as good as any.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
