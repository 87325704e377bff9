//! One file for each view, and the axes and marks that they share.

mod common;
mod correction;
mod gauges;
mod phase;
mod profiles;
mod readout;
mod sweep;
mod tables;
mod verdict;
mod xt;

pub(crate) use common::is_shown;
pub(crate) use correction::STAGES;
pub(crate) use phase::phase_packets;
pub(crate) use profiles::tube::TUBE;
pub(crate) use readout::{readout, run_at};
pub(crate) use tables::laboratory::{measured_table, tunnel_summary};
pub(crate) use tables::numbers::{region_table, speed_table, state_numbers};
pub(crate) use tables::waves::wave_table;
pub(crate) use verdict::orders::order_table;
pub(crate) use verdict::verdict_table;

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
            (Subject::Convergence(study), _) => verdict::orders::figure(study, view),
            (Subject::Sweep(sweep), _) if view.sweep == SweepMode::Order => sweep::order::figure(sweep, view),
            (Subject::Sweep(sweep), _) if sweep.plan.is_over_k_alone() => sweep::figure(sweep, view),
            (Subject::Sweep(sweep), _) => sweep::map::figure(sweep, view),
            (Subject::Traces(traces), _) => sweep::traces::figure(traces, view),
        };
        let figure = if subject.has_units() { figure.with_units() } else { figure };
        match view.enlarged {
            Some(number) => figure.enlarged(number),
            None => figure,
        }
    }
}
