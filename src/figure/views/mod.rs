//! One file for each view, and the axes and marks that they share.

mod common;
mod convergence;
mod correction;
mod correction_plots;
mod gauges;
mod numbers;
mod own_cells;
mod phase;
mod profile;
mod profiles;
mod readout;
mod remnant;
mod sharpening;
mod solver_region;
mod steepest;
mod sweep;
mod sweep_map;
mod sweep_order;
mod table;
mod traces;
mod tube;
mod verdict;
mod verdict_orders;
mod xt;

pub(crate) use common::is_shown;
pub(crate) use correction::STAGES;
pub(crate) use numbers::{region_table, speed_table};
pub(crate) use phase::phase_packets;
pub(crate) use readout::{readout, run_at};
pub(crate) use table::wave_table;
pub(crate) use tube::TUBE;
pub(crate) use verdict::verdict_table;
pub(crate) use verdict_orders::order_table;

use super::{Figure, Subject, SweepMode, Tab, View};

impl Figure {
    pub fn new(subject: &Subject, view: &View) -> Self {
        let figure = match (subject, view.tab) {
            (Subject::Run(frame), Tab::Xt) => xt::figure(frame, view),
            (Subject::Run(frame), Tab::Phase) => phase::figure(frame, view),
            (Subject::Run(frame), Tab::Correction) => correction::figure(frame, view),
            (Subject::Run(frame), Tab::Gauges) => gauges::figure(frame, view),
            (Subject::Run(frame), Tab::Profiles | Tab::Sweep) => profiles::figure(&frame.still, Some(frame), view),
            (Subject::Analysis(analysis), _) => verdict::figure(analysis, view),
            (Subject::Convergence(study), _) => verdict_orders::figure(study, view),
            (Subject::Sweep(sweep), _) if view.sweep == SweepMode::Order => sweep_order::figure(sweep, view),
            (Subject::Sweep(sweep), _) if sweep.plan.is_over_k_alone() => sweep::figure(sweep, view),
            (Subject::Sweep(sweep), _) => sweep_map::figure(sweep, view),
            (Subject::Traces(traces), _) => traces::figure(traces, view),
        };
        let figure = if subject.has_units() { figure.with_units() } else { figure };
        match view.enlarged {
            Some(number) => figure.enlarged(number),
            None => figure,
        }
    }
}
