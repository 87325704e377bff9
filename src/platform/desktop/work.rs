//! Long work, on threads. It is `async` for the sake of the page, and here it never has to wait.

use pollster::FutureExt;
use rayon::prelude::*;

/// A place in long work at which a page may draw and hear its user.
pub(crate) async fn pause() {}

pub(crate) fn spawn(work: impl AsyncFnOnce() + Send + 'static) {
    std::thread::spawn(move || work().block_on());
}

/// Does `first` on this thread, and meanwhile `second` on another.
pub(crate) async fn both<A, B: Send>(first: impl AsyncFnOnce() -> A, second: impl AsyncFnOnce() -> B + Send) -> (A, B) {
    std::thread::scope(|scope| {
        let second = scope.spawn(move || second().block_on());
        (first().block_on(), second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Begins the items in order, on all cores.
pub(crate) async fn for_each<T: Send>(items: Vec<T>, work: impl AsyncFn(T) + Sync) {
    items.into_iter().par_bridge().for_each(|item| work(item).block_on());
}
