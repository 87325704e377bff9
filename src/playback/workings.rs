//! The workings of one correction, for the view that walks through it.

use super::{Curve, Curves};
use crate::drv::Spikes;
use crate::gas::{Medium, Quantity};
use crate::riemann::{Interval, Origin};
use crate::run::State;
use crate::solver::Cells;
use crate::track::{Correction, Observation, SharpContact};

/// One correction, with what went into it and what came out.
#[derive(Clone, Debug)]
pub(crate) struct CorrectionWorkings {
    pub number: usize,
    pub time: f64,
    pub correction: Correction,
    pub before: Curves,
    pub after: Curves,
    /// The density after, less the density before.
    pub change: Curve,
    pub raw_spikes: [Curve; 3],
    pub spikes: [Curve; 3],
    /// The packets that it closed. It may write cells without any, from waves that it still follows.
    pub packets: Vec<(Origin, Observation)>,
    /// The parts of the tube in which it followed waves.
    pub followed: Vec<Interval>,
    /// The contacts that it made sharp outside them.
    pub sharpened: Vec<SharpContact>,
}

impl CorrectionWorkings {
    pub(super) fn new(uniform: Medium, number: usize, cells: &Cells, state: &State) -> Self {
        let (before, after, grid) = (Curves::new(uniform, cells), Curves::new(uniform, &state.cells), cells.grid());
        let spikes = Spikes::of_all(uniform.gas(), cells);
        let observations = state.corrector.observations().filter(|(_, observation)| observation.time == state.time);
        Self {
            number,
            time: state.time,
            correction: state.last_correction.unwrap_or_default(),
            change: after[Quantity::Density].difference(&before[Quantity::Density], |change| change),
            before,
            after,
            raw_spikes: [0, 1, 2].map(|family| Curve::new(grid, spikes.raw(family).to_vec())),
            spikes: Curve::of_spikes(spikes),
            packets: observations.map(|(origin, observation)| (origin, observation.clone())).collect(),
            followed: state.corrector.followed_spans().unwrap_or_default(),
            sharpened: state.corrector.sharpened().to_vec(),
        }
    }
}
