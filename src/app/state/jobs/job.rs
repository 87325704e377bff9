//! Work in the background, with progress. Dropping a job calls it off.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};

use eframe::egui::Context;

use super::fault;
use crate::platform::work;

/// A share from 0 to 1 that one thread sets and another reads.
#[derive(Debug, Default)]
pub(in crate::app) struct SharedProgress(AtomicU32);

impl SharedProgress {
    pub fn set(&self, share: f64) {
        self.0.store((share as f32).to_bits(), Ordering::Relaxed);
    }

    pub fn get(&self) -> f32 {
        f32::from_bits(self.0.load(Ordering::Relaxed))
    }
}

#[derive(Debug, Default)]
struct Shared {
    done: SharedProgress,
    called_off: AtomicBool,
}

/// The window's end of a job that sends back values of `T`.
pub(in crate::app) struct Job<T> {
    results: Receiver<T>,
    shared: Arc<Shared>,
    pub is_over: bool,
}

/// The work's end.
pub(in crate::app) struct Link<T> {
    results: Sender<T>,
    shared: Arc<Shared>,
    context: Context,
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(context: &Context, job: impl AsyncFnOnce(&Link<T>) + Send + 'static) -> Self {
        let ((sender, results), shared, context) = (mpsc::channel(), Arc::<Shared>::default(), context.clone());
        let link = Link { results: sender, shared: shared.clone(), context: context.clone() };
        work::spawn(async move || {
            fault::guarded(&context, job(&link)).await;
            drop(link);
            context.request_repaint();
        });
        Self { results, shared, is_over: false }
    }

    /// The next result, if there is one yet.
    pub fn take(&mut self) -> Option<T> {
        let result = self.results.try_recv();
        self.is_over = matches!(result, Err(TryRecvError::Disconnected));
        result.ok()
    }

    pub fn progress(&self) -> f32 {
        self.shared.done.get()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.shared.called_off.store(true, Ordering::Relaxed);
    }
}

impl<T> Link<T> {
    pub fn go_on(&self) -> bool {
        !self.shared.called_off.load(Ordering::Relaxed)
    }

    /// Notes the share that is done, and answers whether to go on.
    pub fn progress(&self, share: f64) -> bool {
        self.shared.done.set(share);
        self.go_on()
    }

    pub fn send(&self, result: T) {
        if self.results.send(result).is_ok() {
            self.context.request_repaint();
        }
    }
}
