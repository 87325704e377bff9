//! The sidebar: the problem and its sliders, and the controls of the view on show.

mod gauges;
pub(super) mod imported;
mod panel_chooser;
pub(super) mod problem;
pub(super) mod sweep;
pub(super) mod view;
