//! The commands and their flags. The doc comments are the help text.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::figure_flags::{Framing, Output, ViewFlags};
use crate::figure::{MapField, Tab};
use crate::files::{Columns, RecordColumns};
use crate::input::json::Field;
use crate::input::number;
use crate::input::unit::Dimension;
use crate::problem::{Settings, Species};
use crate::riemann::Interval;
use crate::solver::{Flux, Reconstruction};
use crate::study::sweep::DEFAULT_TOLERANCE;

/// A live shock-tube visualizer for the 1D Euler equations. With no command it opens the window.
#[derive(Debug, Parser)]
#[command(name = "shockscope", version, args_conflicts_with_subcommands = true)]
#[command(after_help = "Exit status: 0 done, 2 bad input, 3 the run collapsed, 1 anything else.")]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub window: WindowArguments,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// List the built-in problems
    Presets,
    /// Run a problem to its end time, with no display
    Run(RunArguments),
    /// Run a problem for many K, and find the threshold
    Sweep(SweepArguments),
    /// Check a final profile from another code: its waves, its errors and its faults
    Analyze(AnalyzeArguments),
    /// Print a link to a problem or a lesson, or write it as a handout
    Link(LinkArguments),
    /// Compute the paper's tables now, and print them beside the published ones
    Paper {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

#[derive(Debug, Args)]
pub(super) struct WindowArguments {
    /// A preset's name, a link, or a problem, snapshot, lesson or profile file; left out, the last tube
    pub problem: Option<PathBuf>,
    #[command(flatten)]
    pub settings: SettingFlags,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Settings, which override the problem's")]
pub(super) struct SettingFlags {
    /// The number of cells, 16 to 200000
    #[arg(short = 'N', long, value_name = "N", allow_negative_numbers = true)]
    cells: Option<usize>,
    /// The steps between corrections; 0 is off
    #[arg(short = 'K', long, value_name = "K", allow_negative_numbers = true)]
    every: Option<usize>,
    /// The Newton updates in each correction, 0 to 50
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    newton: Option<usize>,
    #[command(flatten)]
    stepping: Stepping,
}

const SWITCH: [(&str, bool); 2] = [("on", true), ("off", false)];

#[derive(Debug, Args)]
pub(super) struct Stepping {
    /// The reconstruction: first order, second order, the paper's WENO-5, or one that rings less
    #[arg(long, value_parser = one_of(Reconstruction::NAMED.to_vec()))]
    scheme: Option<Reconstruction>,
    /// The flux; the paper's is hllc
    #[arg(long, value_parser = one_of(Flux::NAMED.to_vec()))]
    flux: Option<Flux>,
    /// Whether contacts in the solver's region, and meetings of waves, are kept sharp; off is the paper's method alone
    #[arg(long, value_parser = one_of(SWITCH.to_vec()))]
    sharpen: Option<bool>,
    /// The CFL number, above 0 and at most 1
    #[arg(long, value_parser = number::parse, allow_hyphen_values = true)]
    cfl: Option<f64>,
    /// The end time
    #[arg(long, value_name = "T", value_parser = time, allow_hyphen_values = true)]
    time: Option<f64>,
}

#[derive(Debug, Args)]
pub(super) struct RunArguments {
    /// A preset's name, a link, or a problem or snapshot file
    pub problem: PathBuf,
    /// The view that figures show
    #[arg(long, value_parser = one_of(Tab::NAMED.iter().copied().filter(|view| view.1 != Tab::Sweep).collect()))]
    pub view: Option<Tab>,
    #[command(flatten)]
    pub screen: ScreenFlags,
    /// A CSV of time and pressure, to lay over the gauges
    #[arg(long, value_name = "FILE")]
    pub measured: Option<PathBuf>,
    /// Its columns in order with their units, as t:ms,_,p:psig; _ skips one, and p2 lies over gauge 2
    #[arg(long, value_name = "LIST", requires = "measured", allow_hyphen_values = true)]
    pub measured_columns: Option<RecordColumns>,
    /// What is added to its times; align lets its first wave arrive with the run's
    #[arg(long, value_name = "T", value_parser = shift, allow_hyphen_values = true)]
    pub shift: Option<Shift>,
    /// The gauge that it lies over, counted from 1; left out, the last
    #[arg(long, value_name = "NUMBER", value_parser = clap::value_parser!(u8).range(1..=8))]
    pub gauge: Option<u8>,
    #[command(flatten)]
    pub settings: SettingFlags,
    #[command(flatten)]
    pub shown: ViewFlags,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Debug, Args)]
pub(super) struct LinkArguments {
    /// A preset's name, a link, or a problem, snapshot or lesson file
    pub problem: PathBuf,
    /// The address at which the page is hosted; with --out, its file shockscope.html
    #[arg(long, value_name = "URL")]
    pub page: Option<String>,
    /// Show only the figure, the sliders and the transport, for a frame in another page
    #[arg(long, conflicts_with = "out")]
    pub embed: bool,
    /// Write a handout: a copy of the page with the link built in
    #[arg(long, value_name = "FILE.html", requires = "page")]
    pub out: Option<PathBuf>,
    /// The view
    #[arg(long, value_parser = one_of(Tab::NAMED.to_vec()))]
    pub view: Option<Tab>,
    #[command(flatten)]
    pub screen: ScreenFlags,
    #[command(flatten)]
    pub framing: Framing,
    #[command(flatten)]
    pub settings: SettingFlags,
    #[command(flatten)]
    pub shown: ViewFlags,
}

#[derive(Debug, Args)]
pub(super) struct ScreenFlags {
    /// What colours the xt view
    #[arg(long, value_parser = one_of(MapField::named()))]
    pub field: Option<MapField>,
    /// The step that the correction view shows
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..=5))]
    pub stage: Option<u8>,
    /// Also run a fine-grid reference, for flows with no exact solution
    #[arg(long)]
    pub reference: bool,
    /// Also show a run with other settings, as K=50 or N=200,scheme=muscl,label=coarse; up to four times
    #[arg(long, value_name = "SETTINGS", value_parser = pin)]
    pub pin: Vec<(Settings, String)>,
    /// Stop at this time, in a run that is set up to go on to its end time
    #[arg(long, value_name = "T", value_parser = time, allow_hyphen_values = true)]
    pub at: Option<f64>,
}

#[derive(Debug, Args)]
pub(super) struct SweepArguments {
    /// A preset's name, a link, or a problem file
    pub problem: PathBuf,
    /// The values of K, as 0,1,3,10 or 1..50
    #[arg(short = 'K', long, value_name = "LIST", allow_hyphen_values = true)]
    pub every: String,
    /// The values of N
    #[arg(short = 'N', long, value_name = "LIST", allow_hyphen_values = true)]
    pub cells: Option<String>,
    /// The Newton counts
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub newton: Option<String>,
    /// The largest plateau error below the threshold
    #[arg(long, value_name = "E", default_value = number::exact(DEFAULT_TOLERANCE), value_parser = number::parse, allow_hyphen_values = true)]
    pub tolerance: f64,
    /// Also give each run's L1 against one fine-grid run, for flows with no exact solution
    #[arg(long)]
    pub reference: bool,
    /// Also make the same sweep with other settings, as scheme=muscl or N=200,flux=hll; up to four times
    #[arg(long, value_name = "SETTINGS", value_parser = pin)]
    pub pin: Vec<(Settings, String)>,
    /// Write the errors of up to five runs against time, in place of the sweep
    #[arg(long)]
    pub against_time: bool,
    /// Draw the errors against N with their fitted orders, in place of the map
    #[arg(long, requires = "cells", conflicts_with = "against_time")]
    pub against_cells: bool,
    #[command(flatten)]
    pub stepping: Stepping,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Debug, Args)]
pub(super) struct AnalyzeArguments {
    /// A text file with columns such as x, rho, u and p, or - for standard input; files of one quantity each are joined,
    /// and several profiles give the order of convergence
    #[arg(required = true, value_name = "PROFILE")]
    pub profiles: Vec<PathBuf>,
    /// The ratio of specific heats
    #[arg(long, value_name = "G", value_parser = number::parse, allow_hyphen_values = true)]
    pub gamma: Option<f64>,
    /// The gas, in place of --gamma; it is needed for a column of T, and makes numbers SI
    #[arg(long, value_name = "NAME", conflicts_with = "gamma", value_parser = one_of(Species::named().to_vec()))]
    pub gas: Option<Species>,
    /// The columns in order, as x,_,rho,u,p, of x, rho, u, p, T, e, rhou, E, speed, mach and xleft; _ skips one
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub columns: Option<Columns>,
    /// The ends of the tube, for a file of cells with no x
    #[arg(long, value_name = "A,B", value_parser = domain, allow_hyphen_values = true)]
    pub domain: Option<Interval>,
    /// A preset or a problem file to measure against, in place of the profile's own end states; it gives the gas
    #[arg(long, value_name = "PROBLEM")]
    pub against: Option<PathBuf>,
    /// Where the waves began; left out, it is found from the totals
    #[arg(long, value_name = "X", conflicts_with = "against", value_parser = length, allow_hyphen_values = true)]
    pub origin: Option<f64>,
    /// The time since they began; left out, it is found from the totals, or is the end time of --against
    #[arg(long, value_name = "T", value_parser = time, allow_hyphen_values = true)]
    pub time: Option<f64>,
    /// Lay shockscope's own runs at the same N beside it, uncorrected and corrected
    #[arg(long)]
    pub compare: bool,
    /// The Newton updates, 0 to 50
    #[arg(long, value_name = "M", default_value_t = 1, allow_negative_numbers = true)]
    pub newton: usize,
    #[command(flatten)]
    pub shown: ViewFlags,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Shift {
    By(f64),
    Align,
}

fn time(text: &str) -> Result<f64, String> {
    number::parse_in(text, Dimension::Time)
}

fn length(text: &str) -> Result<f64, String> {
    number::parse_in(text, Dimension::Length)
}

fn domain(text: &str) -> Result<Interval, String> {
    let (left, right) = text.split_once(',').ok_or("a domain is its two ends, as in 0,1")?;
    let domain = Interval::new(length(left)?, length(right)?);
    if domain.width() > 0.0 { Ok(domain) } else { Err("the left end must be less than the right end".to_owned()) }
}

fn shift(text: &str) -> Result<Shift, String> {
    if text == "align" { Ok(Shift::Align) } else { time(text).map(Shift::By) }
}

/// The settings and the label. The label comes last, and so may have commas.
fn pin(text: &str) -> Result<(Settings, String), String> {
    let (text, label) = text.split_once(",label=").unwrap_or((text, ""));
    let setting = |part: &str| {
        let (name, value) = part.split_once('=').ok_or("settings are NAME=VALUE, as in K=50,N=200")?;
        let key = match name.trim() {
            "N" | "n" => "cells",
            "K" | "k" => "every",
            "time" => return Err("a pinned run has the problem's own end time"),
            "sharpen" => {
                let switch = SWITCH.iter().find(|switch| switch.0 == value.trim()).ok_or("sharpen is on or off")?;
                return Ok(("sharpen".to_owned(), switch.1.into()));
            }
            other => other,
        };
        Ok((key.to_owned(), value.into()))
    };
    let settings = text.split(',').map(setting).collect::<Result<serde_json::Map<_, _>, _>>()?.into();
    let (settings, first) =
        Settings::read_labelled(&Field::root(&settings)).map_err(|error| error.cause().to_owned())?;
    Ok((settings, first + label))
}

fn one_of<T: Copy + Send + Sync + 'static>(choices: Vec<(&'static str, T)>) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(choices.iter().map(|choice| choice.0));
    names.try_map(move |name| {
        choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or("not one of the choices")
    })
}

impl SettingFlags {
    pub fn settings(&self) -> Settings {
        Settings { cells: self.cells, every: self.every, newton: self.newton, ..self.stepping.settings() }
    }
}

impl Stepping {
    pub fn settings(&self) -> Settings {
        let &Self { scheme, flux, sharpen, cfl, time } = self;
        Settings { scheme, flux, sharpen, cfl, time, ..Settings::default() }
    }
}
