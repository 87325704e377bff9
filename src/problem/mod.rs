//! The problem file, its validation, and the presets.

mod as_typed;
mod duct;
mod ends;
mod flow;
mod laboratory;
mod outside;
mod presets;
mod read;
mod reconcile;
mod revise;
mod settings;
mod species;
mod start;
mod state;
#[cfg(test)]
mod tests;
mod validate;
mod write;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::gas::{Gas, Medium, Primitive, Quantity};
use crate::input::measure;
use crate::input::number::significant;
use crate::riemann::{Interval, PerSide};
use crate::solver::{Boundary, Flux, Grid, Reconstruction};
pub(crate) use as_typed::Given;
pub(crate) use duct::Geometry;
pub(crate) use flow::{Flow, averages};
pub(crate) use outside::Feed;
pub(crate) use presets::PresetGroup;
pub(crate) use settings::Settings;
pub(crate) use species::{GivenGas, Species};
pub(crate) use state::{Form, Variable};
pub(crate) use validate::{CELLS, MOST_GAUGES, MOST_STATES};

/// A shock tube and the settings to run it with. The fields are those of the problem file.
///
/// A problem that was read from a file also remembers how it was written: its gases, units and
/// arithmetic. Changing a field overrides what was written for that value. Values given with a unit
/// are in SI.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    pub name: String,
    /// What to look for.
    pub description: String,
    /// Where the problem comes from.
    pub source: String,
    /// The ratio of specific heats, of each state that a file has not given a gas of its own.
    pub gamma: f64,
    /// The two ends of the tube, at t = 0.
    pub domain: [f64; 2],
    /// Where each state gives way to the next, in increasing order.
    pub interfaces: Vec<f64>,
    /// The initial states, left to right. Of one that a file gives by formulas in x, this is its value
    /// in the middle of its span.
    pub states: Vec<Primitive>,
    /// What happens at the left and the right end.
    pub boundaries: [Boundary; 2],
    /// The end time.
    pub time: f64,
    /// The number of cells N.
    pub cells: usize,
    /// The number of steps K between corrections, or 0 for none.
    pub every: usize,
    /// The Newton updates in each correction.
    pub newton: usize,
    /// Whether contacts are kept sharp in the solver's region, and every step is corrected while waves meet.
    /// Both go beyond the paper. It has no effect on one packet in an open tube.
    pub sharpen: bool,
    /// The CFL number.
    pub cfl: f64,
    /// The reconstruction.
    pub scheme: Reconstruction,
    /// The flux.
    pub flux: Flux,
    /// An absolute ε for the weights of WENO-JS. Without it, ε is scaled to the problem.
    pub epsilon: Option<f64>,
    /// The quantities whose plots start out on a log scale.
    pub(crate) log: BTreeSet<Quantity>,
    /// The places whose history is recorded. They have no effect on the run.
    pub(crate) gauges: Vec<f64>,
    /// What legends call this run, if it is a pinned one with a label of its own.
    pub(crate) label: String,
    /// What was typed, which may since have lapsed. Read it through `given()`.
    pub(crate) given: Arc<Given>,
}

impl PartialEq for Problem {
    /// What was typed counts only as far as it still holds. Within format 1 only the numbers count.
    fn eq(&self, other: &Self) -> bool {
        // Naming every field makes the compiler ask for any new one.
        let Self {
            name,
            description,
            source,
            gamma,
            domain,
            interfaces,
            states,
            boundaries,
            time,
            cells,
            every,
            newton,
            sharpen,
            cfl,
            scheme,
            flux,
            epsilon,
            log,
            gauges,
            label,
            given,
        } = self;
        (name, description, source, log) == (&other.name, &other.description, &other.source, &other.log)
            && *label == other.label
            && (gamma, domain, interfaces, states) == (&other.gamma, &other.domain, &other.interfaces, &other.states)
            && (boundaries, time, gauges) == (&other.boundaries, &other.time, &other.gauges)
            && (cells, every, newton, sharpen) == (&other.cells, &other.every, &other.newton, &other.sharpen)
            && (scheme, flux) == (&other.scheme, &other.flux)
            && (cfl, epsilon) == (&other.cfl, &other.epsilon)
            && (*given == other.given || self.given().is_like(&other.given()))
    }
}

impl Problem {
    /// A problem with the default settings: outflow ends, N = 400, K = 10, one Newton update.
    pub fn new(gamma: f64, domain: [f64; 2], interfaces: Vec<f64>, states: Vec<Primitive>, time: f64) -> Self {
        Self {
            name: String::new(),
            description: String::new(),
            source: String::new(),
            gamma,
            domain,
            interfaces,
            states,
            boundaries: [Boundary::Outflow; 2],
            time,
            cells: 400,
            every: 10,
            newton: 1,
            sharpen: true,
            cfl: 0.25,
            scheme: Reconstruction::default(),
            flux: Flux::default(),
            epsilon: None,
            log: BTreeSet::new(),
            gauges: Vec::new(),
            label: String::new(),
            given: Arc::default(),
        }
    }

    pub(crate) fn title(&self) -> &str {
        if self.name.trim().is_empty() { "Untitled tube" } else { &self.name }
    }

    pub(crate) fn gas(&self) -> Gas {
        Gas { gamma: self.gamma }
    }

    /// The tube from end to end, at t = 0.
    pub(crate) fn extent(&self) -> Interval {
        self.domain.into()
    }

    pub(crate) fn grid(&self) -> Grid {
        Grid { domain: self.domain, cells: self.cells }
    }

    /// Whether two problems have the same gases in the same tube, however long they run.
    pub(crate) fn is_same_tube(&self, other: &Self) -> bool {
        (self.gamma, self.domain, self.boundaries) == (other.gamma, other.domain, other.boundaries)
            && (&self.interfaces, &self.states) == (&other.interfaces, &other.states)
            && (Arc::ptr_eq(&self.given, &other.given) || self.media() == other.media())
            && self.formula_texts().eq(other.formula_texts())
            && self.pistons() == other.pistons()
            && self.geometry() == other.geometry()
            && self.outside() == other.outside()
    }

    /// Whether two problems have the same exact solution up to the same end time.
    pub(crate) fn is_same_flow(&self, other: &Self) -> bool {
        self.is_same_tube(other) && self.time == other.time
    }

    /// Whether two problems give the same cells at every step.
    pub(crate) fn is_same_run(&self, other: &Self) -> bool {
        self.is_same_flow(other)
            && (self.cells, self.every, self.cfl, self.epsilon) == (other.cells, other.every, other.cfl, other.epsilon)
            && (self.scheme, self.flux) == (other.scheme, other.flux)
            && (self.every == 0 || (self.newton, self.sharpen) == (other.newton, other.sharpen))
    }

    /// Whether waves can meet each other, an end or a change of area. One packet in an open tube gets the paper's method alone.
    pub(crate) fn has_meetings(&self) -> bool {
        self.states.len() > 2 || !self.is_open() || self.has_varying_area()
    }

    pub(crate) fn uncorrected(&self) -> Self {
        Self { every: 0, ..self.clone() }
    }

    /// "N = 400, K = 10, Newton 1", and the scheme and the flux where they are not the paper's.
    pub(crate) fn settings_text(&self) -> String {
        self.settings_text_among([])
    }

    /// The same, with whatever else tells this run from those beside it. A label takes the place of it all.
    pub(crate) fn settings_text_among<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> String {
        if !self.label.is_empty() {
            return self.label.clone();
        }
        let every = if self.every == 0 { "K off".to_owned() } else { format!("K = {}", self.every) };
        format!("N = {}, {every}, Newton {}{}", self.cells, self.newton, self.scheme_suffix_among(others))
    }

    /// ", WENO-Z, HLL" to end a caption, or nothing for the paper's scheme.
    pub(crate) fn scheme_suffix(&self) -> String {
        self.scheme_suffix_among([])
    }

    pub(crate) fn scheme_suffix_among<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> String {
        let mut runs: Vec<&Self> = others.into_iter().map(|other| other as &Self).collect();
        runs.push(self);
        let parts = [
            (self.every > 0 && !self.sharpen && self.has_meetings()).then(|| "no sharpening".to_owned()),
            runs.iter().any(|run| run.scheme != Reconstruction::default()).then(|| self.scheme.label().to_owned()),
            runs.iter().any(|run| run.flux != Flux::default()).then(|| self.flux.label().to_owned()),
            runs.iter().any(|run| run.cfl != self.cfl).then(|| format!("CFL {}", significant(self.cfl, 4))),
        ];
        parts.into_iter().flatten().map(|part| format!(", {part}")).collect()
    }

    /// The indices of the states beside an interface, or beside the last if there are fewer.
    pub(crate) fn neighbours(&self, interface: usize) -> PerSide<usize> {
        let right = (interface + 1).min(self.states.len() - 1);
        PerSide { left: right.saturating_sub(1), right }
    }

    /// The gas of each state.
    pub(crate) fn media(&self) -> Vec<Medium> {
        let given = self.given();
        given.states.iter().map(|state| given.gas_of(state).medium()).collect()
    }

    /// What to call the gas of each state: "helium", or "γ = 1.6".
    pub(crate) fn gas_names(&self) -> Vec<String> {
        let given = self.given();
        given.states.iter().map(|state| given.gas_of(state).label()).collect()
    }

    /// The pressure from which gauge pressures count.
    pub(crate) fn ambient(&self) -> f64 {
        self.given.ambient_pressure()
    }

    /// This SI unit if the tube has units, and otherwise none.
    pub(crate) fn unit(&self, unit: &'static str) -> &'static str {
        if self.has_units() { unit } else { "" }
    }

    /// Whether every state of gas has an R, so that plain numbers are SI.
    pub(crate) fn has_units(&self) -> bool {
        let given = self.given();
        let is_vacuum = |form: &Form| matches!(form, Form::Values(values) if state::is_vacuum(values));
        given.states.iter().all(|state| given.gas_of(state).medium().constant.is_some() || is_vacuum(&state.form))
    }

    /// A time in the unit of the end time, so that a field keeps one unit throughout the run.
    pub(crate) fn clock_text(&self, time: f64, digits: usize) -> String {
        let unit = measure::DisplayUnit::suiting(self.unit("s"), self.time);
        format!("{} {}", unit.number(time, digits), unit.symbol).trim_end().to_owned()
    }

    /// A time to so many digits, with its unit if the tube has units.
    pub(crate) fn time_text(&self, time: f64, digits: usize) -> String {
        measure::text(time, self.unit("s"), digits)
    }
}
