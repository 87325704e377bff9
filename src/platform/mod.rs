//! What the operating system provides: clocks, threads, the disk and the file dialog.

pub(crate) mod clock;
pub(crate) mod disk;
#[cfg(feature = "gui")]
pub(crate) mod file_dialog;
pub(crate) mod threads;
