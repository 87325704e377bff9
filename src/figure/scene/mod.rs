//! A figure laid out at one size, as a list of plain shapes.

mod clip;
mod flow;
mod labels;
mod layout;
mod plot;
mod shapes;
mod table;
mod text;

pub(crate) use shapes::{Align, Item, PlotArea, Rect, Scene};
pub(crate) use text::FACE;
