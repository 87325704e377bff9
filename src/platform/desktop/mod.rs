//! An operating system, with threads and a disk.

pub(crate) mod clock;
pub(crate) mod disk;
#[cfg(feature = "gui")]
pub(crate) mod file_dialog;
pub(crate) mod storage;
#[cfg(feature = "gui")]
pub(crate) mod window;
pub(crate) mod work;
