//! Where the tube's dots start. Each stands for the same mass, so they crowd where the gas is dense.

use crate::playback::History;
use crate::problem::Problem;
use crate::riemann::{Origin, PerSide, Side};
use crate::solver::Cells;
use crate::track::depth_of;

/// The dots that the tube holds at first.
const COUNT: usize = 84;
/// Gas under this share of the mean density would have hardly a dot. It gets as many as if it were that dense.
const THINNEST: f64 = 1.0 / 6.0;
/// Through an open end at most this many times [`COUNT`] flow in.
const MOST_INFLOW: f64 = 4.0;

/// A reservoir lets in at most this many between two rows of the history.
const MOST_IN_A_ROW: f64 = 8.0;

pub(super) struct Particle {
    /// From left to right, and 0 for the first inside the tube.
    pub number: isize,
    pub start: Origin,
    /// Whether it lies in gas so thin that it stands for less mass than the others.
    pub is_light: bool,
}

/// The dots go on beyond an open end as far as gas will flow in through it.
pub(super) fn particles(problem: &Problem, history: &History) -> Vec<Particle> {
    let (cells, grid) = (&history.rows[0].cells, history.rows[0].cells.grid());
    let volume = (0..grid.cells).map(|cell| cells.area(cell)).sum::<f64>() * grid.dx();
    let least = THINNEST * cells.totals().mass / volume;
    let masses = cells.mass.iter().enumerate().scan(0.0, |sum, (cell, &rho)| {
        *sum += rho.max(least) * cells.area(cell) * grid.dx();
        Some(*sum)
    });
    let masses: Vec<_> = masses.collect();
    let each = masses[grid.cells - 1] / COUNT as f64;
    let inflow = |cells: &Cells, side: Side| {
        -side.sign() * cells.end(side).momentum * cells.area(side.pick(0, grid.cells - 1)) / each
    };
    let beyond = PerSide::from_fn(|side: Side| {
        let is_steady = problem.boundary(side).is_open() && !problem.boundary(side).has_pressure();
        if is_steady {
            (inflow(cells, side) * problem.time).clamp(0.0, MOST_INFLOW * COUNT as f64).ceil() as isize
        } else {
            0
        }
    });
    let particle = |number: isize| {
        let mass = each * (number as f64 + 0.5);
        let cell = masses.partition_point(|&up_to| up_to < mass).min(grid.cells - 1);
        let rho = cells.mass[cell];
        let x = grid.x(cell as f64 + 1.0) - (masses[cell] - mass) / (rho.max(least) * cells.area(cell));
        (rho > 0.0).then_some(Particle { number, start: Origin { x, t: 0.0 }, is_light: rho < least })
    };
    let mut particles: Vec<_> = (-beyond.left..COUNT as isize + beyond.right).filter_map(particle).collect();
    // What a reservoir lets in is known only as the run goes on. Each dot starts as far outside as it is late.
    for side in Side::BOTH.into_iter().filter(|&side| problem.boundary(side).has_pressure()) {
        let mut entered = 0.5;
        for [row, next] in history.rows.array_windows() {
            let (rate, speed) =
                (inflow(&row.cells, side).max(0.0), row.cells.end(side).momentum / row.cells.end(side).mass);
            let before: f64 = entered;
            entered = before + (rate * (next.time - row.time)).min(MOST_IN_A_ROW);
            particles.extend((before.ceil() as isize..entered.ceil() as isize).map(|number| {
                let x = grid.extent()[side] - speed * (number as f64 - before) / rate;
                Particle { number: -number, start: Origin { x, t: row.time }, is_light: false }
            }));
        }
    }
    particles
}

/// Where the gas that was at `x` in the `first` cells is `now`. No gas passes the `solid` end, so its mass from there says.
/// Unlike a path through the history, that holds however often shocks have run to and fro.
pub(super) fn by_mass(x: f64, first: &Cells, now: &Cells, solid: Side) -> Option<f64> {
    let mass = |cells: &Cells, depth: usize| {
        let cell = solid.pick(depth, cells.grid().cells - 1 - depth);
        cells.mass[cell] * cells.area(cell) * cells.grid().dx()
    };
    let depth = solid.sign() * (first.grid().extent()[solid] - x) / first.grid().dx();
    let beside = (0..first.grid().cells).map(|cell| mass(first, cell) * (depth - cell as f64).clamp(0.0, 1.0)).sum();
    let depth = depth_of(beside, (0..now.grid().cells).map(|cell| mass(now, cell)))
        .filter(|_| first.grid().extent().contains(x))?;
    Some(now.grid().extent()[solid] - solid.sign() * depth * now.grid().dx())
}
