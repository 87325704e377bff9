//! A panic on a background thread, which the window reports and outlives.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::Poll;

use eframe::egui::{Context, Id};

fn key() -> Id {
    Id::unique("fault on a thread")
}

/// Does some work, and if that panics leaves word for the window. Whatever it changed must then be dropped.
pub(super) async fn guarded<T>(context: &Context, work: impl Future<Output = T>) -> Option<T> {
    let report = |panic: Box<dyn std::any::Any + Send>| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        context.data_mut(|data| data.insert_temp(key(), text.unwrap_or("no cause is given").to_owned()));
        context.request_repaint();
    };
    let mut work = pin!(work);
    let outcome = poll_fn(|task| match catch_unwind(AssertUnwindSafe(|| work.as_mut().poll(task))) {
        Ok(poll) => poll.map(Ok),
        Err(panic) => Poll::Ready(Err(panic)),
    });
    outcome.await.map_err(report).ok()
}

/// What to tell the user, if a thread has panicked since the last call.
pub(in crate::app::state) fn take(context: &Context) -> Option<String> {
    let cause = context.data_mut(|data| data.remove_temp::<String>(key()))?;
    Some(format!("A fault in shockscope stopped this work: {cause}. Your tube is kept, and you can go on."))
}
