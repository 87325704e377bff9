//! The flags that choose what a figure shows and how it is dressed. The doc comments are the help text.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Map, Value, json};

use crate::figure::{Figure, Tab, View, axis_dimension};
use crate::files::{Animation, ExportOptions, Sheet};
use crate::gas::Quantity;
use crate::input::json::Field;
use crate::input::{InputError, number};
use crate::riemann::Interval;

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Output {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Write a .csv, .json, .png, .svg, .pdf or .gif file; may be repeated
    #[arg(long, value_name = "FILE")]
    pub out: Vec<PathBuf>,
    /// The size of figures: slide, print, column, or pixels as 1600x900
    #[arg(long, default_value = "slide")]
    size: Sheet,
    /// Draw figures on a dark background
    #[arg(long)]
    dark: bool,
    /// Leave out the title line
    #[arg(long)]
    no_caption: bool,
    /// Mark the panels (a), (b) and so on
    #[arg(long)]
    letters: bool,
    #[command(flatten)]
    pub framing: Framing,
    /// Keep the axes of the whole run in a still figure
    #[arg(long)]
    steady_axes: bool,
    /// How long a GIF plays
    #[arg(long, value_name = "S", default_value = number::exact(Animation::USUAL.seconds), value_parser = number::parse)]
    seconds: f64,
    /// The frames in each second of a GIF
    #[arg(long, value_name = "F", default_value = number::exact(Animation::USUAL.rate), value_parser = number::parse)]
    fps: f64,
}

#[derive(Debug, Args)]
pub(super) struct Framing {
    /// Give an axis a range, as x=0.6:0.9; may be repeated
    #[arg(long, value_name = "AXIS=LOW:HIGH", value_parser = axis_range)]
    range: Vec<AxisRange>,
    /// Show only this panel of the view, counted from 1
    #[arg(long, value_name = "NUMBER", value_parser = clap::value_parser!(u8).range(1..=64))]
    enlarge: Option<u8>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "What figures show")]
pub(super) struct ViewFlags {
    /// The panels in order, of rho, u, p, e, T, c, mach, s, drv_z, drv_s, drv_w, tube, table, speeds and regions; for
    /// gauges, the quantities
    #[arg(long, value_name = "LIST")]
    panels: Option<String>,
    /// What is drawn, of corrected, uncorrected, sharp, exact, reference, markers, cells, tube and spikes; in xt also
    /// characteristics-1, paths, characteristics-3, side-by-side, regions and steepest
    #[arg(long, value_name = "LIST")]
    pub show: Option<String>,
    /// The quantities on a log scale; none for none
    #[arg(long, value_name = "LIST")]
    log: Option<String>,
    /// The quantities that show their error in place of their value
    #[arg(long, value_name = "LIST")]
    errors: Option<String>,
    /// Put the spikes on a linear scale
    #[arg(long)]
    linear_spikes: bool,
    /// Zoom to the star plateau
    #[arg(long)]
    plateau: bool,
    /// The packet of the p–u and correction views and of --plateau, counted from 1
    #[arg(long, value_name = "NUMBER")]
    packet: Option<usize>,
    /// Do not mark what is left to the solver in the xt view
    #[arg(long)]
    no_solver_region: bool,
}

#[derive(Clone, Debug)]
struct AxisRange {
    axis: String,
    range: Interval,
}

fn axis_range(text: &str) -> Result<AxisRange, String> {
    let parts = text.split_once('=').and_then(|(axis, range)| Some((axis, range.split_once(':')?)));
    let (axis, (low, high)) = parts.ok_or("a range is AXIS=LOW:HIGH, as in x=0.6:0.9")?;
    let axis =
        if axis.trim() == "T" { Quantity::Temperature.axis_key().to_owned() } else { axis.trim().to_lowercase() };
    let end = |text: &str| number::parse_in(text, axis_dimension(&axis));
    let range = Interval::new(end(low)?, end(high)?);
    if range.width() > 0.0 { Ok(AxisRange { axis, range }) } else { Err("LOW must be less than HIGH".to_owned()) }
}

/// Flags mean what the keys of a view in a file do, so one reader serves both.
fn read(view: View, flag: &str, key: &str, value: Value) -> Result<View, InputError> {
    view.read(&Field::root(&json!({ key: value }))).map_err(|error| InputError::new(flag, error.cause()))
}

impl ViewFlags {
    pub fn applied_to(&self, mut view: View) -> Result<View, InputError> {
        for (key, list) in
            [("show", &self.show), ("panels", &self.panels), ("log", &self.log), ("errors", &self.errors)]
        {
            let Some(list) = list else { continue };
            let names = list.split(',').map(str::trim).filter(|name| !["", "none"].contains(name));
            let in_view = if key == "panels" && view.tab == Tab::Gauges { "gauged" } else { key };
            view = read(view, &format!("--{key}"), in_view, names.collect())?;
        }
        view.log_spikes &= !self.linear_spikes;
        view.plateau |= self.plateau;
        view.solver_region &= !self.no_solver_region;
        read(view, "--packet", "packet", json!(self.packet))
    }
}

impl Output {
    pub fn options(&self) -> Result<ExportOptions, InputError> {
        let mut sheet = self.size;
        (sheet.style.dark, sheet.style.caption) = (self.dark, !self.no_caption);
        let animation = Animation { seconds: self.seconds, rate: self.fps }.checked();
        Ok(ExportOptions {
            sheet,
            fits_axes: !self.steady_axes,
            letters: self.letters,
            animation: animation.map_err(|cause| InputError::new("--seconds and --fps", cause))?,
        })
    }
}

impl Framing {
    pub fn applied_to(&self, view: View) -> Result<View, InputError> {
        let ranges: Map<_, _> = self.range.iter().map(|it| (it.axis.clone(), json!(it.range))).collect();
        read(read(view, "--range", "zoom", ranges.into())?, "--enlarge", "enlarge", json!(self.enlarge))
    }

    /// What was asked for and has no effect on this figure.
    pub fn unmet(&self, figure: &Figure) -> Vec<String> {
        let panels = figure.panels();
        let axes = || panels.iter().flat_map(|panel| [&panel.x, &panel.y]);
        let unmet = |AxisRange { axis: name, range }: &AxisRange| match axes()
            .find(|axis| axis.key.is_some_and(|key| key.eq_ignore_ascii_case(name)))
        {
            None => Some(format!("--range {name}: this figure has no such axis")),
            Some(axis) if axis.range == *range => None,
            Some(_) => Some(format!("--range {name}: the axis cannot show that; a log scale needs positive ends")),
        };
        let beyond = self.enlarge.filter(|&number| panels.iter().all(|panel| panel.number + 1 != usize::from(number)));
        let beyond = beyond.map(|number| format!("--enlarge {number}: this figure has {} panels", panels.len()));
        self.range.iter().filter_map(unmet).chain(beyond).collect()
    }
}
