//! A page, with one thread and no disk.

pub(crate) mod clock;
pub(crate) mod disk;
#[cfg(feature = "gui")]
pub(crate) mod file_dialog;
mod host;
pub(crate) mod storage;
#[cfg(feature = "gui")]
pub(crate) mod window;
pub(crate) mod work;
