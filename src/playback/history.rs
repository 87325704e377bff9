//! What is kept of a run for the x–t view and the timeline. Its size is bounded at any N and length.

use std::sync::{Arc, OnceLock};

use super::correction_log::CorrectionLog;
use super::{GaugeLog, Point};
use crate::drv::Spikes;
use crate::gas::{Medium, Parcel};
use crate::problem::Problem;
use crate::riemann::{Family, Interval, Origin, PerSide, Ring, Side};
use crate::run::State;
use crate::solver::{Boundary, Cells};
use crate::track::{Correction, Corrector, Event, Reading};

/// Rows are taken at this many even times.
const ROWS: usize = 240;

/// A row of more cells than this is coarsened to `COLUMNS`.
const WIDEST_ROW: usize = 1200;
const COLUMNS: usize = 800;

/// Once there are this many records, every other one goes, except for the first few.
const MOST_RECORDS: usize = 2048;
const FIRST_RECORDS: usize = 64;

/// The flow at one time, coarsened to about the width of a plot.
#[derive(Debug)]
pub(crate) struct Row {
    pub time: f64,
    pub cells: Cells,
    uniform: Medium,
    pub ring: Option<Ring>,
    pub corrector: Corrector,
    parcels: OnceLock<Vec<Parcel>>,
    spikes: OnceLock<[Vec<f64>; 3]>,
    reading: OnceLock<Reading>,
    steepest: OnceLock<PerSide<f64>>,
}

impl Row {
    pub fn parcels(&self) -> &[Parcel] {
        self.parcels.get_or_init(|| self.cells.parcels(self.uniform))
    }

    pub fn spikes(&self) -> &[Vec<f64>; 3] {
        self.spikes.get_or_init(|| Spikes::of_tube(self.uniform.gas(), &self.cells, self.ring).filtered)
    }

    /// The depth of the deepest trough of z̊ and of ẘ.
    pub fn steepest(&self) -> PerSide<f64> {
        *self.steepest.get_or_init(|| deepest(self.spikes()))
    }

    pub fn reading(&self) -> &Reading {
        self.reading.get_or_init(|| self.corrector.read(&self.cells, self.time))
    }

    /// The speed of a family at `x`, between the cell centres. `None` in vacuum.
    pub fn characteristic_speed(&self, x: f64, family: Family) -> Option<f64> {
        let grid = self.cells.grid();
        let (count, position) = (grid.cells as f64, grid.position(x) - 0.5);
        let position = if self.ring.is_some() { position.rem_euclid(count) } else { position.clamp(0.0, count - 1.0) };
        let speed = |cell: usize| {
            let cell = if self.ring.is_some() { cell % grid.cells } else { cell.min(grid.cells - 1) };
            let parcel = self.cells.parcel(cell, self.uniform);
            (!parcel.state.is_vacuum()).then(|| parcel.state.u + family.sign() * parcel.sound_speed())
        };
        match (speed(position as usize), speed(position as usize + 1)) {
            (Some(left), Some(right)) => Some(left + position.fract() * (right - left)),
            (left, right) => left.or(right),
        }
    }
}

fn deepest(spikes: &[Vec<f64>; 3]) -> PerSide<f64> {
    PerSide::from_fn(|side| spikes[side.family().index()].iter().fold(0.0, |depth, value| f64::max(depth, -value)))
}

/// One correction that was due.
#[derive(Clone, Debug)]
pub(crate) struct CorrectionRecord {
    /// Counted from 1.
    pub number: usize,
    pub time: f64,
    pub correction: Correction,
    /// The p* of each packet that it closed.
    pub stars: Vec<(Origin, f64)>,
}

/// Everything recorded up to the furthest step that has been computed.
#[derive(Clone, Debug, Default)]
pub(crate) struct History {
    pub rows: Vec<Arc<Row>>,
    pub records: Vec<Arc<CorrectionRecord>>,
    pub events: Vec<Event>,
    pub gauges: GaugeLog,
    pub(super) correction_log: CorrectionLog,
    /// Which ends no gas passes.
    solid: PerSide<bool>,
    next_step: usize,
    thinning: u32,
}

impl History {
    /// Notes a state, unless it has been here before.
    pub(super) fn record(&mut self, problem: &Problem, state: &State, correction: Option<Correction>) {
        if state.step < self.next_step {
            return;
        }
        (self.next_step, self.solid) = (state.step + 1, PerSide::from(problem.boundaries).map(Boundary::is_solid));
        self.gauges.note(problem, state);
        let slot = |time: f64| (time / problem.time * ROWS as f64) as usize;
        if self.rows.last().is_none_or(|last| slot(state.time) > slot(last.time)) {
            // Coarsening would hide just how steep a smooth wave has become.
            let in_full = || {
                deepest(&Spikes::of_tube(problem.uniform_medium().gas(), &state.cells, problem.ring()).filtered).into()
            };
            let steepest =
                if problem.cells > WIDEST_ROW && problem.has_smooth_flow() { in_full() } else { OnceLock::new() };
            self.rows.push(Arc::new(Row {
                steepest,
                time: state.time,
                cells: if problem.cells > WIDEST_ROW { state.cells.coarsened(COLUMNS) } else { state.cells.clone() },
                uniform: problem.uniform_medium(),
                ring: problem.ring(),
                corrector: state.corrector.clone(),
                parcels: OnceLock::new(),
                spikes: OnceLock::new(),
                reading: OnceLock::new(),
            }));
        }
        self.events.extend(state.corrector.events().iter().skip(self.events.len()).cloned());
        if let Some(correction) = correction {
            let observations = state.corrector.observations().filter(|(_, observation)| observation.time == state.time);
            let stars: Vec<_> =
                observations.map(|(origin, observation)| (origin, observation.closure.profile.star.p)).collect();
            let number = state.corrections + state.skipped;
            self.push(CorrectionRecord { number, time: state.time, correction, stars });
        }
    }

    fn push(&mut self, record: CorrectionRecord) {
        let is_kept = |number: usize, thinning: u32| number <= FIRST_RECORDS || number.trailing_zeros() >= thinning;
        if self.records.len() >= MOST_RECORDS {
            self.thinning += 1;
            self.records.retain(|record| is_kept(record.number, self.thinning));
        }
        if is_kept(record.number, self.thinning) {
            self.records.push(Arc::new(record));
        }
    }

    /// The path in x and t of a family's characteristic, from `start` up to `until`.
    /// That of the contact is a particle's. It may start outside the tube, and ends on leaving it or the gas.
    /// At the seam of a ring it has a gap, and goes on from the other end.
    pub fn path(&self, start: Origin, family: Family, until: f64) -> Vec<Point> {
        let (mut x, time) = (start.x, start.t);
        let mut path = vec![Point::new(x, time)];
        for (index, row) in self.rows.iter().enumerate().filter(|(_, row)| (time..until).contains(&row.time)) {
            let next = self.rows.get(index + 1).filter(|next| next.time <= until);
            let (end, tube) = (next.map_or(until, |next| next.time), row.cells.grid().extent());
            let has_left = |&speed: &f64| {
                let is_beyond = |side: Side| side.sign() * (x - tube[side]) > 0.0;
                Side::BOTH.into_iter().any(|side| is_beyond(side) && (self.solid[side] || side.sign() * speed >= 0.0))
            };
            // Heun's method between two rows.
            let Some(first) = row.characteristic_speed(x, family).filter(|speed| !has_left(speed)) else { break };
            let second = next.and_then(|next| next.characteristic_speed(x + first * (end - row.time), family));
            let from = x;
            x += 0.5 * (first + second.unwrap_or(first)) * (end - row.time);
            if let Some(tube) = next.map(|next| next.cells.grid().extent()).filter(|_| family == Family::Contact) {
                x = Interval::from_fn(|side| if self.solid[side] { tube[side] } else { Interval::ALL[side] }).clamp(x);
            }
            path.push(Point::new(x, end));
            if let Some(ring) = row.ring.filter(|ring| !ring.lap.contains(x)) {
                let shift = ring.shift_into_lap(x);
                x = ring.wrap(x);
                path.extend([Point::new(f64::NAN, f64::NAN), Point::new(from + shift, row.time), Point::new(x, end)]);
            }
        }
        path
    }
}
