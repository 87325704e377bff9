//! What the window asks before it opens, saves, exports, shares or closes.

pub(super) mod closing;
pub(super) mod file_actions;
pub(in crate::app) mod path;
pub(in crate::app) mod preview;
mod saving;
pub(super) mod share;
