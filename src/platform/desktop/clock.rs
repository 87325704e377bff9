//! The wall clock, and the CPU time of one thread.

pub(crate) use std::time::Instant;

use cpu_time::ThreadTime;

/// Counts the CPU time of the thread that starts it.
pub(crate) struct CpuClock(Option<ThreadTime>);

impl CpuClock {
    pub fn start() -> Self {
        // On Windows it ticks only every 10 to 16 ms, which is as long as a run.
        Self(ThreadTime::try_now().ok().filter(|_| !cfg!(windows)))
    }

    /// `None` if the system does not tell.
    pub fn seconds(&self) -> Option<f64> {
        Some(self.0?.try_elapsed().ok()?.as_secs_f64())
    }
}
