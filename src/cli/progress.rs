//! A progress bar on stderr, which appears only on a terminal and only for long work.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(400);
const LENGTH: f64 = 1000.0;

pub(super) struct Bar(ProgressBar);

impl Bar {
    pub fn new(what: &'static str) -> Self {
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}%  {elapsed}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self(ProgressBar::new(LENGTH as u64).with_style(style).with_prefix(what).with_finish(ProgressFinish::AndClear))
    }

    /// Shows the share that is done. It always says to go on, as Ctrl-C is the way to stop.
    pub fn show(&self, share: f64) -> bool {
        if self.0.elapsed() > PATIENCE {
            self.0.set_position((share * LENGTH) as u64);
        }
        true
    }
}
