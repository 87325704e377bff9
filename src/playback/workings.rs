//! The workings of one correction, for the view that walks through it.

use super::{Curve, Curves};
use crate::drv::Spikes;
use crate::gas::Quantity;
use crate::problem::Problem;
use crate::riemann::{Interval, Origin};
use crate::run::State;
use crate::solver::{Cells, Grid};
use crate::track::{Correction, Observation, SharpContact};

/// One correction, with what went into it and what came out.
#[derive(Clone, Debug)]
pub(crate) struct CorrectionWorkings {
    pub number: usize,
    pub time: f64,
    pub correction: Correction,
    /// The grid of that moment. A ring's is unrolled, so that a packet at its seam is seen whole.
    pub grid: Grid,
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
    pub(super) fn new(problem: &Problem, number: usize, cells: &Cells, state: &State) -> Self {
        let (uniform, tube) = (problem.uniform_medium(), cells.grid().extent());
        let [cells, after] =
            &[cells, &state.cells].map(|it| problem.ring().map_or_else(|| it.clone(), |_| it.unrolled()));
        let (before, after, grid) = (Curves::new(uniform, cells), Curves::new(uniform, after), cells.grid());
        let spikes = Spikes::of_all(uniform.gas(), cells);
        let observations = state.corrector.observations().filter(|(_, observation)| observation.time == state.time);
        Self {
            number,
            time: state.time,
            correction: state.last_correction.unwrap_or_default(),
            change: after[Quantity::Density].difference(&before[Quantity::Density], |change| change),
            grid,
            before,
            after,
            raw_spikes: [0, 1, 2].map(|family| Curve::new(grid, spikes.raw(family).to_vec())),
            spikes: Curve::of_spikes(spikes),
            packets: observations.map(|(origin, observation)| (origin, observation.clone())).collect(),
            followed: state.corrector.followed_spans(tube).unwrap_or_default(),
            sharpened: state.corrector.sharpened().to_vec(),
        }
    }
}
