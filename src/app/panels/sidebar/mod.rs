//! The sidebar: the problem and its sliders, and the controls of the view on show.

pub(super) mod back_pressure;
mod gauges;
pub(super) mod imported;
mod panel_chooser;
mod pins;
pub(super) mod problem;
pub(super) mod sliders;
pub(super) mod solver;
pub(super) mod sweep;
pub(super) mod view;
