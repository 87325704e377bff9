//! What a run of a problem starts from: its scheme, its first cells, and where its waves begin.

use super::{Geometry, Problem, averages};
use crate::gas::{Gas, Gases, Medium, Parcel, Primitive};
use crate::riemann::{Family, Front, Interval, Kind, Limit, Origin, Plateau, Side, Train, Wave};
use crate::solver::{Cells, Method, Motion, Scheme, Solver};

/// The pistons are looked at so often in a run, for estimates.
const MOTION_SAMPLES: usize = 64;

impl Problem {
    /// The initial states, without the velocity that a file may give to vacuum.
    pub(crate) fn initial_states(&self) -> Vec<Primitive> {
        self.states.iter().map(|&state| if state.is_vacuum() { Primitive::default() } else { state }).collect()
    }

    /// The same with their gases. Either each gas has an R or none counts, and vacuum is no gas.
    pub(crate) fn initial_parcels(&self) -> Vec<Parcel> {
        let parcels =
            self.initial_states().into_iter().zip(self.media()).map(|(state, medium)| Parcel { state, medium });
        let mut parcels: Vec<_> = parcels.collect();
        if parcels.iter().any(|parcel| !parcel.state.is_vacuum() && parcel.medium.constant.is_none()) {
            parcels.iter_mut().for_each(|parcel| parcel.medium.constant = None);
        }
        if let Some(first) = parcels.iter().copied().find(|parcel| !parcel.state.is_vacuum()) {
            parcels
                .iter_mut()
                .filter(|parcel| parcel.state.is_vacuum())
                .for_each(|vacuum| vacuum.medium = first.medium);
        }
        parcels
    }

    pub(crate) fn has_one_gas(&self) -> bool {
        Gases::of(&self.initial_parcels()) == Gases::One
    }

    /// The gas of cells that carry no mixture: the tube's only one, or else its first.
    pub(crate) fn uniform_medium(&self) -> Medium {
        self.initial_parcels().first().map_or(Gas { gamma: self.gamma }.into(), |parcel| parcel.medium)
    }

    pub(crate) fn solver(&self) -> Solver {
        let (gas, motion) = (self.uniform_medium().gas(), self.motion());
        let scheme = Scheme::new(gas, self.boundaries.into(), self.cfl, &self.driven_parcels(&motion), self.epsilon);
        let scheme = scheme.with_method(Method { reconstruction: self.scheme, flux: self.flux });
        let solver = Solver::new(scheme.with_outside(self.outside()), self.cells).with_motion(motion);
        match self.area().filter(|_| self.has_varying_area()) {
            Some(area) => solver.with_area(&area, self.grid()),
            None => solver,
        }
    }

    /// The initial gas, that beside a piston at its greatest speed, and that of a reservoir as it chokes.
    pub(crate) fn driven_parcels(&self, motion: &Motion) -> Vec<Parcel> {
        let mut parcels = self.sampled_parcels();
        let outside = self.outside().into_iter().flatten();
        parcels.extend(outside.map(|gas| Parcel { state: Primitive { u: gas.sound_speed(), ..gas.state }, ..gas }));
        for side in motion.moving_sides() {
            let speeds = motion.times(MOTION_SAMPLES).map(|time| motion.speeds(time)[side]);
            let (gas, u) = (self.end_parcels()[side], speeds.max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0));
            parcels.push(Parcel { state: Primitive { u, ..gas.state }, ..gas });
        }
        parcels
    }

    /// The Δt that the initial states allow.
    pub(crate) fn first_dt(&self) -> f64 {
        let fastest = self.driven_parcels(&self.motion()).into_iter().map(Parcel::signal_speed).fold(0.0, f64::max);
        // The cell at the centre of a sphere has a third of the volume that its outer face would give it.
        let crowding = if *self.geometry() == Geometry::Spherical { 1.5 } else { 1.0 };
        self.cfl * self.grid().dx() / (crowding * fastest)
    }

    pub(crate) fn estimated_steps(&self) -> f64 {
        let (motion, exponent) = (self.motion(), 0.5 * (self.gamma + 1.0));
        // Squeezing makes the cells shorter and the sound faster.
        let rate = |time: f64| (motion.start.width() / motion.extent(time).width()).powf(exponent).max(1.0);
        let mean_rate = motion.times(MOTION_SAMPLES).map(rate).sum::<f64>() / (MOTION_SAMPLES + 1) as f64;
        mean_rate * self.time / self.first_dt()
    }

    /// Where waves start: at each interface, at a wall that moves against the gas beside it, and at the seam of a ring.
    pub(crate) fn origins(&self) -> Vec<Origin> {
        let (limits, ends) = (self.limits(), self.end_parcels());
        // The tail of a formula is never quite zero.
        let tolerance = if self.has_formulas() { 1e-9 } else { 0.0 };
        let stirred = |side: Side| {
            let is_origin = match limits[side] {
                Limit::Wall { speed, .. } => {
                    !ends[side].state.is_vacuum()
                        && (ends[side].state.u - speed).abs() > tolerance * ends[side].sound_speed()
                }
                Limit::Seam(_) => side == Side::Left && self.has_jump_at_seam(),
                Limit::Outflow(_) | Limit::Border(_) => false,
            };
            is_origin.then_some(limits[side].x())
        };
        let places = stirred(Side::Left).into_iter().chain(self.interfaces.iter().copied()).chain(stirred(Side::Right));
        places.map(|x| Origin { x, t: 0.0 }).collect()
    }

    /// The averages of the initial states, also where an interface cuts a cell. Those of constants are exact.
    pub(crate) fn initial_cells(&self) -> Cells {
        if self.has_formulas() || self.has_varying_area() {
            let flow = self.initial_flow();
            return averages(self.grid(), flow.gases(), self.area().as_ref(), &self.interfaces, |x| flow.at(x));
        }
        let wave = Wave { family: Family::Contact, kind: Kind::Contact, speeds: Interval::point(0.0) };
        let parcels = self.initial_parcels();
        let train = Train {
            plateaus: parcels.iter().copied().map(Plateau::from_parcel).collect(),
            fronts: self.interfaces.iter().map(|&x| Front { wave, origin: Origin { x, t: 0.0 }, packet: 0 }).collect(),
        };
        Cells::from_train(self.grid(), Gases::of(&parcels), &train, 0.0).with_area(self.area().as_ref())
    }
}
