//! A shock in the solver's region, read to a fraction of a cell. This goes beyond the paper, and writes no cell.
//!
//! The clean cells on each side are extended toward it. The jump in u then gives its Mach number, and the jump
//! conditions the state behind it, so that ringing there does little harm. It lies where the cells keep their mass.

use super::{Reading, WaveReading};
use crate::gas::{Medium, Parcel, Primitive};
use crate::riemann::{Family, Interval, Kind, PerSide, Shock, Side};
use crate::solver::Cells;

/// So many clean cells are taken on each side. They begin this far from the one that holds the shock.
const CLEAN: usize = 5;
const NEAREST: Interval = Interval::new(4.0, 12.0);

/// A weak shock is wider, and they begin this many cells over √(M − 1) from it.
const WEAK_WIDTH: f64 = 3.0;

/// A slope counts as far as it stands out of the scatter of its cells by this many standard errors.
const SIGNIFICANT: f64 = 3.0;

/// The mass moves a shock by at most this many cells from its spike. More is the doing of a contact nearby.
const MOST_SHIFT: f64 = 1.5;

/// A fitted shock as the sharp curve has it: from a clean cell on the left, over the jump, to one on the right.
pub(crate) type FittedProfile = [(f64, Parcel); 4];

/// A value against the position in cells.
#[derive(Clone, Copy)]
struct Line {
    middle: f64,
    mean: f64,
    slope: f64,
}

impl Line {
    /// By least squares, and level where the slope may be ringing.
    fn through(cells: &[usize], value: impl Fn(usize) -> f64) -> Self {
        let (count, points) = (cells.len() as f64, || cells.iter().map(|&cell| (cell as f64 + 0.5, value(cell))));
        let (middle, mean) =
            (points().map(|(x, _)| x).sum::<f64>() / count, points().map(|(_, y)| y).sum::<f64>() / count);
        let spread: f64 = points().map(|(x, _)| (x - middle).powi(2)).sum();
        let slope = points().map(|(x, y)| (x - middle) * (y - mean)).sum::<f64>() / spread;
        let scatter = points().map(|(x, y)| (y - mean - slope * (x - middle)).powi(2)).sum::<f64>() / (count - 2.0);
        let trust = 1.0 - SIGNIFICANT.powi(2) * scatter / (spread * slope * slope);
        Self { middle, mean, slope: if cells.len() > 2 && trust > 0.0 { trust * slope } else { 0.0 } }
    }

    fn at(self, position: f64) -> f64 {
        self.mean + self.slope * (position - self.middle)
    }
}

/// The gas on one side of a shock, as lines in log ρ, u and log p.
struct Flank {
    lines: [Line; 3],
    nearest: usize,
    medium: Medium,
}

impl Flank {
    /// `None` without a clean cell that holds gas. `room` is the cells up to the next jump.
    fn new(uniform: Medium, cells: &Cells, shock: usize, side: Side, nearest: usize, room: usize) -> Option<Self> {
        let distances = nearest.min(room).max(2)..=room.min(nearest + CLEAN - 1);
        let clean = distances.filter_map(|distance| side.pick(shock.checked_sub(distance), Some(shock + distance)));
        let clean: Vec<_> = clean.filter(|&cell| cell < cells.grid().cells).collect();
        let (&nearest, state) = (clean.first()?, |cell: usize| cells.parcel(cell, uniform).state);
        let values: [fn(Primitive) -> f64; 3] = [|it| it.rho.ln(), |it| it.u, |it| it.p.ln()];
        let lines = values.map(|value| Line::through(&clean, |cell| value(state(cell))));
        lines.iter().all(|line| line.mean.is_finite()).then(|| Self {
            lines,
            nearest,
            medium: cells.medium(nearest, uniform),
        })
    }

    fn at(&self, position: f64) -> Parcel {
        let [rho, u, p] = self.lines.map(|line| line.at(position));
        Parcel { state: Primitive::new(rho.exp(), u, p.exp()), medium: self.medium }
    }
}

/// The gas on both sides of a shock that runs toward `heading`, if it lies at `position`, and its Mach number.
fn jump(flanks: &PerSide<Flank>, heading: Side, position: f64) -> (PerSide<Parcel>, f64) {
    let ahead = flanks[heading].at(position);
    let gain = heading.sign() * (flanks[heading.opposite()].at(position).state.u - ahead.state.u);
    // Δu = 2c (M − 1/M)/(γ + 1).
    let half = 0.25 * (ahead.medium.gamma + 1.0) * gain / ahead.sound_speed();
    let mach = half + half.hypot(1.0);
    let behind = ahead.behind_shock(heading.sign() * mach);
    (PerSide::from_fn(|side| if side == heading { ahead } else { behind }), mach)
}

/// The mass that a shock at `position` would put between the clean cells, less what is there.
fn excess_mass(cells: &Cells, flanks: &PerSide<Flank>, heading: Side, position: f64) -> f64 {
    let beside = jump(flanks, heading, position).0;
    let part = |cell: usize, side: Side| {
        let span =
            Interval::new(cell as f64, cell as f64 + 1.0).overlap(Interval::around([position, Interval::ALL[side]]));
        let clean = flanks[side].nearest as f64 + 0.5;
        let share = (span.middle() - position) / (clean - position);
        let rho = beside[side].state.rho * (flanks[side].at(clean).state.rho / beside[side].state.rho).powf(share);
        if span.width() > 0.0 { rho * span.width() } else { 0.0 }
    };
    let between = flanks.left.nearest + 1..flanks.right.nearest;
    between.map(|cell| (part(cell, Side::Left) + part(cell, Side::Right) - cells.mass[cell]) * cells.area(cell)).sum()
}

fn fit(uniform: Medium, cells: &Cells, wave: &mut WaveReading, jumps: &[f64]) -> Option<FittedProfile> {
    let (grid, detected) = (cells.grid(), Interval::from(wave.detected?).middle());
    let (heading, seen) = (if wave.family == Family::Left { Side::Left } else { Side::Right }, grid.position(detected));
    let flank = |side: Side, nearest: f64| {
        let gaps = jumps.iter().map(|&x| side.sign() * (x - detected) / grid.dx()).filter(|&gap| gap > 0.0);
        let to_end = side.pick(seen, grid.cells as f64 - seen).ceil() - 1.0;
        let room = gaps.map(|gap| (gap - nearest).max(0.5 * gap)).fold(to_end, f64::min);
        Flank::new(uniform, cells, grid.cell_at(detected), side, nearest as usize, room as usize)
    };
    let flanks_from =
        |nearest: f64| Some(PerSide { left: flank(Side::Left, nearest)?, right: flank(Side::Right, nearest)? });
    let rough_mach = jump(&flanks_from(NEAREST.low)?, heading, seen).1;
    let flanks = flanks_from(NEAREST.clamp((WEAK_WIDTH / (rough_mach - 1.0).sqrt()).round()))?;
    let between = Interval::new(flanks.left.nearest as f64 + 1.0, flanks.right.nearest as f64);
    let mut range = Interval::point(seen).widened(MOST_SHIFT).overlap(between);
    for _ in 0..24 {
        let middle = range.middle();
        range[if excess_mass(cells, &flanks, heading, middle) > 0.0 { heading } else { heading.opposite() }] = middle;
    }
    let (x, (beside, mach)) = (grid.x(range.middle()), jump(&flanks, heading, range.middle()));
    let (ahead, behind) = (beside[heading], beside[heading.opposite()]);
    let speed =
        Some(ahead.state.u + heading.sign() * mach * ahead.sound_speed()).filter(|it| mach > 1.0 && it.is_finite())?;
    *wave = WaveReading { fitted: true, behind: Some(behind.state), reconstructed: Some([x; 2]), ..*wave }
        .moving(Interval::point(speed), Some(Shock::between(ahead, behind, speed)));
    let clean = |side: Side| (grid.centre(flanks[side].nearest), cells.parcel(flanks[side].nearest, uniform));
    Some([clean(Side::Left), (x, beside.left), (x, beside.right), clean(Side::Right)])
}

/// Fits every shock of a reading that is not followed.
pub(in crate::track) fn fit_shocks(uniform: Medium, cells: &Cells, reading: &mut Reading) {
    let Reading { packets, other_waves, fitted, .. } = reading;
    let shocks =
        packets.iter_mut().flat_map(|packet| &mut packet.waves).chain(other_waves).filter(|it| it.kind == Kind::Shock);
    let mut shocks: Vec<_> = shocks.collect();
    let places: Vec<_> = shocks.iter().filter_map(|shock| Some(Interval::from(shock.detected?).middle())).collect();
    shocks.retain(|shock| shock.reconstructed.is_none());
    fitted.extend(shocks.into_iter().filter_map(|shock| fit(uniform, cells, shock, &places)));
}
