//! The figure in the middle of the window.

mod canvas;
pub(in crate::app) mod pointer;
pub(super) mod showing;
pub(super) mod veil;
