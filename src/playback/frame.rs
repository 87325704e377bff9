//! One moment of a run, with everything computed that the views draw.

use std::sync::Arc;

use super::{CorrectionWorkings, Curve, History, Layer, Ranges, Role};
use crate::exact::Exact;
use crate::gas::{Medium, Parcel, Quantity};
use crate::input::measure;
use crate::input::number::plural;
use crate::problem::Problem;
use crate::riemann::{Interval, Ring, Train};
use crate::run::{Report, Status};
use crate::solver::Cells;
use crate::track::{AREA_CHANGES, Correction, EventKind, Reading, WaveReading};

/// What the profiles view needs, whether the cells are ours or another code's.
#[derive(Clone, Debug)]
pub(crate) struct Still {
    pub caption: String,
    /// The gas of cells that carry no mixture.
    pub uniform: Medium,
    pub time: f64,
    /// The time for which the spikes' axes are laid out.
    pub end_time: f64,
    /// The cells that `spikes` and `reading` come from, and then the others.
    pub layers: Vec<Layer>,
    pub spikes: [Curve; 3],
    pub reading: Reading,
    pub exact: Option<Arc<Exact>>,
    pub ranges: Ranges,
    /// Every place that is in the tube at some time.
    pub places: Interval,
    pub ring: Option<Ring>,
    /// The conservation defect of the latest correction, against the totals.
    pub defect: Option<f64>,
}

impl Still {
    pub fn layer(&self, role: Role) -> Option<&Layer> {
        self.layers.iter().find(|layer| layer.role == role)
    }

    /// Whether numbers are SI, and there is a temperature.
    pub fn has_units(&self) -> bool {
        self.uniform.constant.is_some()
    }

    /// Whether the exact solution is known anywhere now.
    pub fn has_exact(&self) -> bool {
        !self.exact_parts().is_empty() || self.exact.as_ref().is_some_and(|exact| exact.is_curve(self.time))
    }

    /// A value, with its `unit` if the tube has units.
    pub fn text(&self, value: f64, unit: &'static str, digits: usize) -> String {
        measure::text(value, if self.has_units() { unit } else { "" }, digits)
    }

    /// The parts of the tube in which the solution is exact now.
    pub fn exact_parts(&self) -> Vec<(&Train, Interval)> {
        self.exact.as_ref().map_or(Vec::new(), |exact| exact.parts(self.time))
    }

    /// A quantity of gas that is at `x`.
    pub fn value(&self, quantity: Quantity, parcel: Parcel, x: f64) -> f64 {
        quantity.across(parcel, self.exact.as_ref().map_or(1.0, |exact| exact.area_at(x)))
    }

    pub fn cells(&self) -> &Cells {
        &self.layers[0].cells
    }
}

/// One moment of a run.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub problem: Arc<Problem>,
    pub exact: Arc<Exact>,
    pub report: Report,
    /// What is amiss at the ends of the tube, if anything is.
    pub note: Option<String>,
    pub last_correction: Option<Correction>,
    /// Whether waves are meeting, so that every step is corrected.
    pub is_meeting: bool,
    /// The time one step earlier.
    pub previous_time: f64,
    pub still: Still,
    pub history: History,
    /// That of the uncorrected run, if the run on show is a corrected one.
    pub twin_history: Option<History>,
    pub workings: Option<Arc<CorrectionWorkings>>,
}

impl Frame {
    /// The step of the nearest correction before `step` that wrote cells or closed a packet.
    pub fn previous_correction(&self, step: usize) -> Option<usize> {
        self.history.correction_log.latest(step.checked_sub(1)?)
    }

    /// The same after `step`. Where the run has not been computed that far, and looking ahead would
    /// take long, it is the next step at which one is due and may act.
    pub fn next_correction(&self, step: usize) -> Option<usize> {
        let correction_log = &self.history.correction_log;
        correction_log.after(step).or_else(|| correction_log.unknown_after(step))
    }

    /// What the correction is doing, and why.
    pub fn activity(&self) -> String {
        let (report, every) = (&self.report, self.problem.every);
        if let Some(collapse) = &report.collapse {
            return format!("Stopped: {collapse}. The last good state is on show.");
        }
        let waves = report.reading.packets.iter().flat_map(|packet| packet.waves);
        let followed = waves.filter(WaveReading::is_followed).count();
        let rhythm = match every {
            1 => "after every step".to_owned(),
            _ if self.is_meeting => "after every step while waves meet, which goes beyond the paper".to_owned(),
            _ => format!("every {every} steps"),
        };
        let doing = match self.last_correction {
            _ if every == 0 => {
                "The correction is off. The table reads the waves from these cells, and feeds nothing back.".to_owned()
            }
            None if report.status == Status::Completed => {
                format!("No correction ran: the run ended before step {}.", every.saturating_add(1))
            }
            None => format!("The first correction comes after step {every}."),
            Some(Correction { skip_reason: Some(skip_reason), .. }) => format!("Not writing: {}", skip_reason.reason()),
            Some(Correction { remapped: true, .. }) if followed == 0 => {
                "There is no wave in the tube to correct.".to_owned()
            }
            Some(Correction { remapped: true, .. }) => {
                format!("Correcting {} {rhythm}.", plural(followed, "wave"))
            }
            Some(_) if self.problem.has_varying_area() => {
                "Plateaus are written only where the area is constant.".to_owned()
            }
            Some(_) if report.events.is_empty() => "There is no wave in the tube to correct.".to_owned(),
            Some(Correction { sharpened: 1.., .. }) => "No wave is followed any more.".to_owned(),
            Some(_) => "The correction has stood down.".to_owned(),
        };
        let doing = match self.last_correction.map_or(0, |last| last.sharpened) {
            0 => doing,
            count => format!("{doing} Sharpening {} in the solver's region.", plural(count, "contact")),
        };
        let is_correcting = self.last_correction.is_some_and(|last| last.remapped);
        let latest = report
            .events
            .iter()
            .rfind(|event| is_correcting || matches!(event.kind, EventKind::StandDown | EventKind::Formation));
        match latest {
            _ if let Some(note) = &self.note => format!("{note} {doing}"),
            _ if let Some(regime) = self.regime() => format!("{regime} {doing}"),
            // That the area changes has just been said.
            Some(event) if !is_correcting && event.message.starts_with(AREA_CHANGES) => doing,
            Some(event) => format!("{doing} At t = {}: {}", self.still.text(event.t, "s", 4), event.message),
            None => doing,
        }
    }
}
