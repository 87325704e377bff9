//! Step 5: the cell averages of the sharp profile, and what writing them would change.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x4};

use crate::gas::{Conserved, Mixture};
use crate::riemann::{PerSide, Side, Train};
use crate::solver::Cells;

/// New values for some cells.
pub(crate) struct Remap {
    range: Range<usize>,
    averages: [Vec<f64>; 3],
    mixture: Option<Mixture<Vec<f64>>>,
    /// The sum over the cells of new minus old.
    pub defect: Conserved,
    /// The same sum of magnitudes.
    pub misfit: Conserved,
}

impl Remap {
    pub fn new(train: &Train, time: f64, cells: &Cells, range: Range<usize>) -> Self {
        let mut averages = std::array::from_fn(|_| vec![0.0; range.len()]);
        let axis = cells.grid().axis(range.start);
        train.write_averages(time, axis, averages.each_mut().map(Vec::as_mut_slice));
        let mixture = cells.mixture.as_ref().map(|_| train.mixture_averages(time, axis, range.len()));
        let old = cells.variables().map(|values| &values[range.clone()]);
        let CellChanges { signed: defect, unsigned: misfit } =
            dispatch!(Level::new(), simd => change(simd, &averages, old));
        Self { range, averages, mixture, defect, misfit }
    }

    /// The same, less the cells at the tube's ends that no wave has reached and that would stay as they are.
    pub fn of_changes(train: &Train, time: f64, cells: &Cells, range: Range<usize>) -> Self {
        let (grid, constant) = (cells.grid(), dispatch!(Level::new(), _ => cells.constant_ends()));
        let unchanged = PerSide::from_fn(|side: Side| {
            let span = train.plateau_span(train.end_index(side), time, grid.extent());
            let is_same = cells.end(side) == train.end_plateau(side).cell;
            let whole_cells = grid.cells_between(span).len().saturating_sub(1);
            if is_same && cells.mixture.is_none() { constant[side].min(whole_cells) } else { 0 }
        });
        let start = unchanged.left.clamp(range.start, range.end);
        Self::new(train, time, cells, start..(grid.cells - unchanged.right).clamp(start, range.end))
    }

    pub fn average(&self, cell: usize) -> Conserved {
        let [mass, momentum, energy] = self.averages.each_ref().map(|averages| averages[cell - self.range.start]);
        Conserved { mass, momentum, energy }
    }

    pub fn write(self, cells: &mut Cells) {
        let mixture = self.mixture.iter().flat_map(|mixture| [&mixture.capacity, &mixture.rho_r]);
        for (values, averages) in cells.arrays_mut().zip(self.averages.iter().chain(mixture)) {
            values[self.range.clone()].copy_from_slice(averages);
        }
    }
}

/// Σ(new − old) and Σ|new − old| of each variable.
struct CellChanges {
    signed: Conserved,
    unsigned: Conserved,
}

/// Each sum is taken in four parts, and the variables side by side, so that no addition waits for another.
#[inline(always)]
fn change<S: Simd>(simd: S, new: &[Vec<f64>; 3], old: [&[f64]; 3]) -> CellChanges {
    let whole = old[0].len() / 4 * 4;
    let (mut signed, mut unsigned) = ([f64x4::splat(simd, 0.0); 3], [f64x4::splat(simd, 0.0); 3]);
    for variable in 0..3 {
        let mut rest = [0.0; 4];
        for (rest, (new, old)) in rest.iter_mut().zip(new[variable][whole..].iter().zip(&old[variable][whole..])) {
            *rest = new - old;
        }
        signed[variable] = f64x4::from_slice(simd, &rest);
        unsigned[variable] = signed[variable].abs();
    }
    for start in (0..whole).step_by(4) {
        for variable in 0..3 {
            let (new, old) = (&new[variable][start..start + 4], &old[variable][start..start + 4]);
            let difference = f64x4::from_slice(simd, new) - f64x4::from_slice(simd, old);
            signed[variable] += difference;
            unsigned[variable] += difference.abs();
        }
    }
    let total = |parts: [f64x4<S>; 3]| {
        let [mass, momentum, energy] = parts.map(|parts| parts.as_slice().iter().sum());
        Conserved { mass, momentum, energy }
    };
    CellChanges { signed: total(signed), unsigned: total(unsigned) }
}
