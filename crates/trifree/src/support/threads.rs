//! Running a few long tasks side by side.

use std::num::NonZeroUsize;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// Each worker keeps an array as long as the graph, and more than this many would only wait for memory.
const MOST_THREADS: usize = 16;

/// The number of threads to use when the caller asks for `threads`, where 0 means all cores.
pub(crate) fn count(threads: usize) -> usize {
    let cores = || thread::available_parallelism().map_or(1, NonZeroUsize::get);
    if threads == 0 { cores() } else { threads }.min(MOST_THREADS)
}

/// Calls `work` on each task, on up to `threads` threads. With one, it allocates nothing.
#[inline]
pub(crate) fn for_each<T: Send>(
    threads: usize,
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(T) + Sync,
) {
    if threads <= 1 {
        return tasks.for_each(work);
    }
    let tasks = Mutex::new(tasks);
    let next = || lock(&tasks).next();
    let drain = || std::iter::from_fn(next).for_each(&work);
    thread::scope(|scope| {
        for _ in 1..threads {
            // If no thread can be had, the others do its share.
            let _ = thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}

/// A panic on another thread surfaces when its scope ends, so poisoning needs no handling here.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
