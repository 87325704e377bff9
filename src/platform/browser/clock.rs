//! The wall clock. A page has no other.

pub(crate) use web_time::Instant;

pub(crate) struct CpuClock;

impl CpuClock {
    pub fn start() -> Self {
        Self
    }

    pub fn seconds(&self) -> Option<f64> {
        None
    }
}
