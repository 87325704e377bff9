//! Work on other threads.

pub(crate) use std::thread::{JoinHandle, spawn};

/// Does `first` on this thread, and meanwhile `second` on another.
pub(crate) fn both<A, B: Send>(first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    std::thread::scope(|scope| {
        let second = scope.spawn(second);
        (first(), second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
