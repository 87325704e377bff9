//! Where the tube's dots start. Each stands for the same mass, so they crowd where the gas is dense.

use crate::problem::Problem;
use crate::riemann::{PerSide, Side};
use crate::solver::Cells;

/// The dots that the tube holds at first.
const COUNT: usize = 84;
/// Gas under this share of the mean density would have hardly a dot. It gets as many as if it were that dense.
const THINNEST: f64 = 1.0 / 6.0;
/// Through an open end at most this many times [`COUNT`] flow in.
const MOST_INFLOW: f64 = 4.0;

pub(super) struct Particle {
    /// From left to right, and 0 for the first inside the tube.
    pub number: isize,
    pub start: f64,
    /// Whether it lies in gas so thin that it stands for less mass than the others.
    pub is_light: bool,
}

/// `cells` are those at t = 0. The dots go on beyond an open end as far as gas will flow in through it.
pub(super) fn particles(problem: &Problem, cells: &Cells) -> Vec<Particle> {
    let grid = cells.grid();
    let least = THINNEST * cells.mass.iter().sum::<f64>() / grid.cells as f64;
    let masses = cells.mass.iter().scan(0.0, |sum, &rho| {
        *sum += rho.max(least) * grid.dx();
        Some(*sum)
    });
    let masses: Vec<_> = masses.collect();
    let each = masses[grid.cells - 1] / COUNT as f64;
    let beyond = PerSide::from_fn(|side: Side| {
        let inflow = -side.sign() * cells.end(side).momentum * problem.time / each;
        if problem.boundary(side).is_open() { inflow.clamp(0.0, MOST_INFLOW * COUNT as f64).ceil() as isize } else { 0 }
    });
    let particle = |number: isize| {
        let mass = each * (number as f64 + 0.5);
        let cell = masses.partition_point(|&up_to| up_to < mass).min(grid.cells - 1);
        let rho = cells.mass[cell];
        let start = grid.x(cell as f64 + 1.0) - (masses[cell] - mass) / rho.max(least);
        (rho > 0.0).then_some(Particle { number, start, is_light: rho < least })
    };
    (-beyond.left..COUNT as isize + beyond.right).filter_map(particle).collect()
}
