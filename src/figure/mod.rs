//! What each view shows, as plain data. The window and the exporters both draw its [`Scene`].

mod axis;
mod choices;
mod fit;
mod legend;
mod parts;
mod scene;
mod style;
mod subject;
#[cfg(test)]
mod tests;
mod ticks;
mod units;
mod view;
mod view_file;
mod views;

pub(crate) use axis::{Axis, Scale, Zoom};
pub(crate) use choices::{MapField, PanelKind, Show, SweepMode, Tab};
pub(crate) use parts::{Bitmap, Figure, Layout, Mark, Marker, Panel, Shape, Symbol, Table, Tile};
pub(crate) use scene::{Align, FACE, Item, PlotArea, Rect, Scene};
pub(crate) use style::{Colour, Dash, Ink, Pen, Style};
pub(crate) use subject::Subject;
pub(crate) use units::axis_dimension;
pub(crate) use view::View;
pub(crate) use views::{
    STAGES, TUBE, is_shown, measured_table, order_table, phase_packets, readout, region_table, run_at, speed_table,
    state_numbers, tunnel_summary, verdict_table, wave_table,
};
