//! Long work, in slices on the page's one thread.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use wasm_bindgen::prelude::wasm_bindgen;

use super::clock::Instant;
use super::host;

/// With the step that overruns it, a slice stays near the 50 ms after which a page feels stuck.
const SLICE: Duration = Duration::from_millis(35);

type Task = Pin<Box<dyn Future<Output = ()>>>;

thread_local! {
    static TASKS: RefCell<VecDeque<Task>> = RefCell::default();
    static SLICE_END: Cell<Option<Instant>> = Cell::default();
}

fn is_slice_over() -> bool {
    SLICE_END.get().is_some_and(|end| Instant::now() >= end)
}

/// A place in long work at which the page may draw and hear its user.
pub(crate) async fn pause() {
    let mut waits = is_slice_over();
    let wait_once = |context: &mut Context| {
        context.waker().wake_by_ref();
        if std::mem::take(&mut waits) { Poll::Pending } else { Poll::Ready(()) }
    };
    poll_fn(wait_once).await;
}

/// New work goes first, since it is what the user has just asked for.
pub(crate) fn spawn(work: impl AsyncFnOnce() + Send + 'static) {
    TASKS.with_borrow_mut(|tasks| tasks.push_front(Box::pin(async move { work().await })));
    host::ask_for_slice();
}

/// The page calls this between its frames. A task waits for nothing but its turn, so it needs no waker.
#[wasm_bindgen(js_name = runSlice)]
pub fn run_slice() {
    SLICE_END.set(Some(Instant::now() + SLICE));
    while !is_slice_over()
        && let Some(mut task) = TASKS.with_borrow_mut(VecDeque::pop_front)
    {
        if task.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending() {
            TASKS.with_borrow_mut(|tasks| tasks.push_back(task));
        }
    }
    SLICE_END.set(None);
    if !TASKS.with_borrow(VecDeque::is_empty) {
        host::ask_for_slice();
    }
}

/// Gives the two a slice each in turn, so that both make progress.
pub(crate) async fn both<A, B: Send>(first: impl AsyncFnOnce() -> A, second: impl AsyncFnOnce() -> B + Send) -> (A, B) {
    let (mut first, mut second, mut is_firsts_turn) = (pin!(first()), pin!(second()), false);
    let ahead = poll_fn(|context| {
        is_firsts_turn ^= true;
        if is_firsts_turn { first.as_mut().poll(context).map(Ok) } else { second.as_mut().poll(context).map(Err) }
    });
    match ahead.await {
        Ok(first) => (first, second.await),
        Err(second) => (first.await, second),
    }
}

pub(crate) async fn for_each<T: Send>(items: Vec<T>, work: impl AsyncFn(T) + Sync) {
    for item in items {
        work(item).await;
    }
}
