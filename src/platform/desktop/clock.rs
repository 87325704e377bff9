//! The wall clock, and the CPU time of one thread.

pub(crate) use std::time::Instant;

use cpu_time::ThreadTime;

/// Counts the CPU time of the thread that starts it.
pub(crate) struct CpuClock(Option<ThreadTime>);

impl CpuClock {
    pub fn start() -> Self {
        Self(ThreadTime::try_now().ok())
    }

    /// `None` if the system does not tell.
    pub fn seconds(&self) -> Option<f64> {
        Some(self.0?.try_elapsed().ok()?.as_secs_f64())
    }
}
