//! The dialogs and the help, which lie over the window.

pub(super) mod closing;
mod export;
pub(super) mod help;
pub(super) mod path;
pub(super) mod share;
