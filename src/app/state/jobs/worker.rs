//! The thread that runs the solver. The window never waits for it, and idle it uses no CPU.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};

use eframe::egui::Context;

use super::fault;
use super::job::SharedProgress;
use crate::platform::clock::Instant;
use crate::platform::threads;
use crate::playback::{Frame, Request, Runner};
use crate::run::Progress;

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
    requests: Sender<(u64, Request)>,
    /// An error is the request on which the thread panicked.
    frames: Receiver<Result<Answer, Request>>,
    pub failed: Option<Request>,
    /// The number of the newest request.
    newest: Arc<AtomicU64>,
    done: Arc<SharedProgress>,
    sent: Option<(Request, Instant)>,
}

impl Worker {
    pub fn new(context: &Context) -> Self {
        Self::doing(context, Runner::frame)
    }

    pub fn doing(context: &Context, work: fn(&mut Runner, &Request, Progress) -> Option<Frame>) -> Self {
        let ((requests, inbox), (outbox, frames)) = (mpsc::channel::<(u64, Request)>(), mpsc::channel());
        let worker = Self {
            shown: None,
            failed: None,
            requests,
            frames,
            newest: Arc::default(),
            done: Arc::default(),
            sent: None,
        };
        let (context, newest, done) = (context.clone(), worker.newest.clone(), worker.done.clone());
        threads::spawn(move || {
            let mut runner = Runner::default();
            while let Ok(first) = inbox.recv() {
                let ((number, request), started) = (inbox.try_iter().last().unwrap_or(first), Instant::now());
                let progress = |share: f64| {
                    done.set(share);
                    // The waves spread, so the second half of a run costs more than the first.
                    newest.load(Ordering::Relaxed) == number
                        || started.elapsed().as_secs_f64() < GRACE * share.powf(1.5).max(0.1)
                };
                done.set(0.0);
                let answer = match fault::guarded(&context, || work(&mut runner, &request, &progress)) {
                    Some(Some(frame)) => Ok(Answer { request, frame: Arc::new(frame) }),
                    Some(None) => continue,
                    None => {
                        runner = Runner::default();
                        Err(request)
                    }
                };
                // Nobody is listening once the window has closed.
                let _ = outbox.send(answer);
                context.request_repaint();
            }
        });
        worker
    }

    /// Asks for a frame, unless that is the one last asked for.
    pub fn send(&mut self, request: Request) {
        if self.sent.as_ref().is_none_or(|sent| sent.0 != request) {
            self.sent = Some((request.clone(), Instant::now()));
            let _ = self.requests.send((self.newest.fetch_add(1, Ordering::Relaxed) + 1, request));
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
        (elapsed > 0.2).then(|| (self.done.get(), elapsed))
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.newest.fetch_add(1, Ordering::Relaxed);
    }
}
