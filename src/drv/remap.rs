//! Step 5: the cell averages of the sharp profile, and what writing them would change.

use std::ops::Range;

use crate::gas::{Conserved, Gas};
use crate::riemann::Train;
use crate::solver::Cells;

/// New values for some cells.
pub(super) struct Remap {
    runs: Vec<(Range<usize>, Conserved)>,
    /// The sum over the cells of new minus old.
    pub defect: Conserved,
    /// The same sum of magnitudes.
    pub misfit: Conserved,
}

impl Remap {
    pub fn new(gas: Gas, train: &Train, time: f64, cells: &Cells, range: Range<usize>) -> Self {
        let mut remap =
            Self { runs: Vec::with_capacity(range.len()), defect: Conserved::default(), misfit: Conserved::default() };
        train.averages(gas, time, cells.grid().axis(), range, |run, average| {
            let [mass, momentum, energy] = cells.variables().map(|values| &values[run.clone()]);
            let (mut defect, mut misfit) = (remap.defect, remap.misfit);
            for ((&mass, &momentum), &energy) in mass.iter().zip(momentum).zip(energy) {
                let change = average - Conserved { mass, momentum, energy };
                defect += change;
                misfit = misfit.zip(change, |sum, change| sum + change.abs());
            }
            (remap.defect, remap.misfit) = (defect, misfit);
            remap.runs.push((run, average));
        });
        remap
    }

    pub fn write(self, cells: &mut Cells) {
        for (run, average) in self.runs {
            cells.fill(run, average);
        }
    }
}
