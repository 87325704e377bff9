//! A run as the window needs it: checkpoints, history, companions, and frames of curves.

mod correction_log;
mod curves;
mod frame;
mod gauges;
mod history;
mod layer;
mod point;
mod ranges;
mod runner;
mod settling;
#[cfg(test)]
pub(crate) mod tests;
mod timeline;
mod workings;

pub(crate) use curves::{Curve, Curves};
pub(crate) use frame::{Frame, Still};
pub(crate) use gauges::GaugeLog;
pub(crate) use history::{History, Row};
pub(crate) use layer::{Layer, Role};
pub(crate) use point::Point;
pub(crate) use ranges::Ranges;
pub(crate) use runner::{Request, Runner};
pub(crate) use timeline::Target;
pub(crate) use workings::CorrectionWorkings;
