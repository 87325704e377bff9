//! The choices that turn data into a figure.

use std::collections::BTreeSet;

use super::{Axis, MapField, PanelKind, Show, SweepMode, Tab, Zoom};
use crate::check::Analysis;
use crate::gas::{Quantity, Sign};
use crate::problem::Problem;
use crate::riemann::Interval;
use crate::solver::Boundary;
use crate::study::Measured;
use crate::study::sweep::DEFAULT_TOLERANCE;

/// Up to so many points of a profile can be told apart as dots.
const MOST_DOTS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct View {
    pub tab: Tab,
    pub show: BTreeSet<Show>,
    /// The panels of the profiles view, in order. Until some are chosen they follow from `show`.
    pub chosen_panels: Option<Vec<PanelKind>>,
    /// The panel that fills the view, by its number from 0.
    pub enlarged: Option<usize>,
    /// Whether the x–t view marks what is left to the solver.
    pub solver_region: bool,
    /// The quantities that are on a log scale, and those that show their error in place of their value.
    pub log: BTreeSet<Quantity>,
    pub errors: BTreeSet<Quantity>,
    /// A log scale for the spikes, on which a fan's shelf shows beside a shock.
    pub log_spikes: bool,
    /// Whether the profiles are zoomed to the star plateau.
    pub plateau: bool,
    pub zoom: Zoom,
    pub field: MapField,
    /// The step of the correction on show, from 0.
    pub stage: usize,
    /// The packet that the p–u and correction views and the plateau zoom are about, from 0.
    pub packet: usize,
    pub sweep: SweepMode,
    pub tolerance: f64,
    /// The quantities of the gauges view, and any record that is laid over them.
    pub gauged: Vec<Quantity>,
    pub measured: Option<Measured>,
    /// Whether the tube has units. Then the usual panels have T in place of e.
    pub has_units: bool,
    pub is_smooth: bool,
    /// Whether a reservoir feeds it. Then they have what tells of a nozzle.
    pub is_nozzle: bool,
    pub is_duct: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            tab: Tab::Profiles,
            show: [Show::Corrected, Show::Uncorrected, Show::Exact, Show::Markers, Show::Tube, Show::Spikes].into(),
            chosen_panels: None,
            enlarged: None,
            solver_region: true,
            log: BTreeSet::new(),
            errors: BTreeSet::new(),
            log_spikes: true,
            plateau: false,
            zoom: Zoom::new(),
            field: MapField::Value(Quantity::Density),
            stage: 0,
            packet: 0,
            sweep: SweepMode::Every,
            tolerance: DEFAULT_TOLERANCE,
            gauged: vec![Quantity::Pressure],
            measured: None,
            has_units: false,
            is_smooth: false,
            is_nozzle: false,
            is_duct: false,
        }
    }
}

impl View {
    pub fn of_problem(problem: &Problem) -> Self {
        let mut view = Self::default();
        view.fit(problem);
        view
    }

    /// The exact solution is shown, or else the sharp reconstruction. Whatever spans three decades is on a log scale.
    pub fn of_analysis(analysis: &Analysis) -> Self {
        let is_wide = |&quantity: &Quantity| {
            let Interval { low, high } = analysis.still.ranges.positive(quantity);
            quantity.sign() != Sign::Either && high > 1e3 * low
        };
        let mut view = Self { log: Quantity::ALL.into_iter().filter(is_wide).collect(), ..Self::default() };
        view.has_units = analysis.still.has_units();
        if !analysis.samples.is_whole() {
            let table = analysis.verdict.as_ref().map(|_| PanelKind::Table);
            view.chosen_panels =
                Some(analysis.samples.quantities.iter().copied().map(PanelKind::Profile).chain(table).collect());
        }
        view.set(Show::Sharp, analysis.verdict.is_none());
        view.set(
            Show::Cells,
            (analysis.verdict.is_some() && analysis.samples.count() <= MOST_DOTS)
                || analysis.samples.divergence.is_some(),
        );
        view
    }

    /// Takes a new problem's scales, and forgets the zoom into the old one.
    pub fn fit(&mut self, problem: &Problem) {
        (self.log, self.packet, self.measured) = (problem.log.clone(), 0, None);
        self.reset_zoom();
        self.follow(problem);
    }

    /// A tube that gains units gains its temperature and its table of regions, and one that gains
    /// formulas the plot of its steepest spike. A duct gains the sharp curve, which has its fitted shocks.
    pub fn follow(&mut self, problem: &Problem) {
        if std::mem::replace(&mut self.has_units, problem.has_units()) != self.has_units {
            self.set(Show::Regions, self.has_units);
        }
        if std::mem::replace(&mut self.is_smooth, problem.has_smooth_flow()) != self.is_smooth {
            self.set(Show::Steepest, self.is_smooth);
        }
        if std::mem::replace(&mut self.is_duct, problem.has_varying_area()) != self.is_duct {
            self.set(Show::Sharp, self.is_duct);
        }
        self.is_nozzle = problem.boundaries.iter().any(|end| matches!(end, Boundary::Reservoir));
    }

    pub fn reset_zoom(&mut self) {
        self.zoom.clear();
        self.plateau = false;
    }

    /// Zooms an axis to the part between two shares of it. A tube and a run have ends, so x and t
    /// stay within theirs.
    pub fn zoom_to(&mut self, axis: &Axis, shares: Interval) {
        let Some(key) = axis.key else { return };
        let (mut range, home) = (axis.window(shares), axis.home);
        if matches!(key, "x" | "t" | "trace_t") && !self.plateau {
            if range.width() >= home.width() {
                self.zoom.remove(key);
                return;
            }
            let shift = (home.low - range.low).max(0.0) + (home.high - range.high).min(0.0);
            range = range.map(|end| end + shift);
        }
        self.zoom.insert(key.to_owned(), range);
    }

    pub fn panels(&self) -> Vec<PanelKind> {
        self.chosen_panels.clone().unwrap_or_else(|| {
            let tube = self.show.contains(&Show::Tube).then_some(PanelKind::Tube);
            let spikes = PanelKind::SPIKES_AND_TABLE.into_iter().filter(|_| self.show.contains(&Show::Spikes));
            let heat = if self.has_units { Quantity::Temperature } else { Quantity::Energy };
            let profiles = match self.is_nozzle {
                true => [Quantity::Pressure, Quantity::Mach, Quantity::TotalPressure, Quantity::MassFlow],
                false => [Quantity::Density, Quantity::Velocity, Quantity::Pressure, heat],
            };
            let profiles = profiles.map(PanelKind::Profile);
            tube.into_iter().chain(profiles).chain(spikes).collect()
        })
    }

    /// The quantities that have a panel, in order.
    pub fn quantities(&self) -> Vec<Quantity> {
        let quantity = |kind| if let PanelKind::Profile(quantity) = kind { Some(quantity) } else { None };
        self.panels().into_iter().filter_map(quantity).collect()
    }

    /// The quantities that this tube has.
    pub fn offered(&self) -> impl Iterator<Item = Quantity> + use<> {
        let (has_units, is_plain) = (self.has_units, !self.is_duct && !self.is_nozzle);
        let is_offered = move |it: &Quantity| {
            (has_units || *it != Quantity::Temperature) && !(is_plain && Quantity::OF_DUCTS.contains(it))
        };
        Quantity::ALL.into_iter().filter(is_offered)
    }

    /// What may colour the x–t view.
    pub fn fields(&self) -> Vec<MapField> {
        self.offered().map(MapField::Value).chain([MapField::Spikes]).collect()
    }

    pub fn shows(&self, what: Show) -> bool {
        match (&self.chosen_panels, what.panels()) {
            (Some(chosen), Some(panels)) => panels.iter().any(|panel| chosen.contains(panel)),
            _ => self.show.contains(&what),
        }
    }

    pub fn set(&mut self, what: Show, shown: bool) {
        if shown == self.shows(what) {
            return;
        }
        match (&mut self.chosen_panels, what.panels(), shown) {
            (Some(chosen), Some(panels), true) => {
                let place = if what == Show::Tube { 0 } else { chosen.len() };
                chosen.splice(place..place, panels.iter().copied());
            }
            // The last panel stays.
            (Some(chosen), Some(panels), false) if chosen.iter().all(|panel| panels.contains(panel)) => {}
            (Some(chosen), Some(panels), false) => chosen.retain(|panel| !panels.contains(panel)),
            (.., true) => self.show.extend([what]),
            (.., false) => self.show.retain(|&other| other != what),
        }
    }

    /// Whether the figure has the uncorrected run in it.
    pub fn needs_twin(&self) -> bool {
        if self.tab == Tab::Xt { self.shows(Show::SideBySide) } else { self.shows(Show::Uncorrected) }
    }
}
