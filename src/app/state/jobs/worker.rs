//! The solver in the background. The window never waits for it, and idle it uses no CPU.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use eframe::egui::Context;

use super::fault;
use super::job::SharedProgress;
use crate::platform::clock::Instant;
use crate::platform::work;
use crate::playback::{Frame, Request, Runner};

/// A request that has been overtaken is still finished if that takes no longer than this, in
/// seconds. Otherwise a slider in motion would call off every run, and nothing would follow it.
const GRACE: f64 = 0.07;

/// A frame, and the request that it answers.
pub(in crate::app) struct Answer {
    pub request: Request,
    pub frame: Arc<Frame>,
}

pub(in crate::app) struct Worker {
    /// The newest answer.
    pub shown: Option<Answer>,
    /// An error is the request on which the work panicked.
    frames: Receiver<Result<Answer, Request>>,
    pub failed: Option<Request>,
    shared: Arc<Shared>,
    sent: Option<(Request, Instant)>,
}

/// What the window and the work both see.
struct Shared {
    queue: Mutex<Queue>,
    /// The number of the newest request.
    newest: AtomicU64,
    done: SharedProgress,
    frames: Sender<Result<Answer, Request>>,
    context: Context,
    accepts: fn(&Request) -> bool,
}

struct Queue {
    /// The newest request, with its number, until it is begun.
    waiting: Option<(u64, Request)>,
    /// The runner, while it has no work.
    idle: Option<Runner>,
}

impl Shared {
    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Answers requests until none is waiting, and then hands the runner back.
    async fn serve(&self, mut runner: Runner) {
        loop {
            let (number, request) = {
                let mut queue = self.queue();
                let Some(next) = queue.waiting.take() else { return queue.idle = Some(runner) };
                next
            };
            let answer = match fault::guarded(&self.context, self.frame(&mut runner, number, &request)).await {
                Some(Some(frame)) => Ok(Answer { request, frame: Arc::new(frame) }),
                Some(None) => continue,
                None => {
                    runner = Runner::default();
                    Err(request)
                }
            };
            // Nobody is listening once the window has closed.
            let _ = self.frames.send(answer);
            self.context.request_repaint();
        }
    }

    async fn frame(&self, runner: &mut Runner, number: u64, request: &Request) -> Option<Frame> {
        let started = Instant::now();
        let progress = |share: f64| {
            self.done.set(share);
            // The waves spread, so the second half of a run costs more than the first.
            self.newest.load(Ordering::Relaxed) == number
                || started.elapsed().as_secs_f64() < GRACE * share.powf(1.5).max(0.1)
        };
        self.done.set(0.0);
        (self.accepts)(request).then_some(())?;
        runner.frame(request, &progress).await
    }
}

impl Worker {
    pub fn new(context: &Context) -> Self {
        Self::accepting(context, |_| true)
    }

    /// Tests make one that passes over some requests, or panics on them.
    pub fn accepting(context: &Context, accepts: fn(&Request) -> bool) -> Self {
        let (sender, frames) = mpsc::channel();
        let shared = Shared {
            queue: Mutex::new(Queue { waiting: None, idle: Some(Runner::default()) }),
            newest: AtomicU64::default(),
            done: SharedProgress::default(),
            frames: sender,
            context: context.clone(),
            accepts,
        };
        Self { shown: None, failed: None, frames, shared: Arc::new(shared), sent: None }
    }

    /// Asks for a frame, unless that is the one last asked for.
    pub fn send(&mut self, request: Request) {
        if self.sent.as_ref().is_none_or(|sent| sent.0 != request) {
            self.sent = Some((request.clone(), Instant::now()));
            let mut queue = self.shared.queue();
            queue.waiting = Some((self.shared.newest.fetch_add(1, Ordering::Relaxed) + 1, request));
            if let Some(runner) = queue.idle.take() {
                let shared = self.shared.clone();
                work::spawn(async move || shared.serve(runner).await);
            }
        }
    }

    /// Takes in the newest answer, if one has come.
    pub fn receive(&mut self) -> Option<&Answer> {
        match self.frames.try_iter().last()? {
            Ok(answer) => {
                self.failed = None;
                Some(self.shown.insert(answer))
            }
            Err(request) => {
                self.failed = Some(request);
                None
            }
        }
    }

    /// The share of the latest request that is done and the seconds that it has taken, once that is worth showing.
    pub fn slow_progress(&self) -> Option<(f32, f64)> {
        let elapsed = self.sent.as_ref()?.1.elapsed().as_secs_f64();
        (elapsed > 0.2).then(|| (self.shared.done.get(), elapsed))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.shared.newest.fetch_add(1, Ordering::Relaxed);
    }
}
