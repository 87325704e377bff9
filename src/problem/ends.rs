//! The two ends of a problem's tube: rings, and pistons with their motion.

use super::Problem;
use crate::gas::Parcel;
use crate::input::number::significant;
use crate::input::{InputError, Typed};
use crate::riemann::{Interval, Limit, Origin, PerSide, Ring, Side};
use crate::solver::{Boundary, Drive, Grid, Motion};

/// A piston's formula is tried at so many even times.
const SPEED_SAMPLES: usize = 4000;
const FASTEST: f64 = 1e50;

/// A formula still varies at an end if this share of the tube has over that share of its whole range.
const END_SHARE: f64 = 0.02;
const VARYING: f64 = 2e-3;

/// The formulas of a ring meet at its seam if the states there are this close.
const CONTINUOUS: f64 = 1e-10;

impl Problem {
    pub(crate) fn boundary(&self, side: Side) -> Boundary {
        PerSide::from(self.boundaries)[side]
    }

    /// Whether waves leave at both ends, and nothing comes back.
    pub(crate) fn is_open(&self) -> bool {
        self.limits().into_iter().all(|limit| matches!(limit, Limit::Outflow(_)))
    }

    pub(crate) fn ring(&self) -> Option<Ring> {
        self.boundary(Side::Left).is_periodic().then_some(Ring { lap: self.extent() })
    }

    pub(super) fn pistons(&self) -> PerSide<Typed> {
        PerSide::from_fn(|side| match self.boundary(side) {
            Boundary::Piston => self.given.pistons[side].clone(),
            Boundary::Outflow | Boundary::Wall | Boundary::Periodic | Boundary::Reservoir | Boundary::Pressure => {
                Typed::default()
            }
        })
    }

    /// `None` for an end whose speed is a formula.
    pub(crate) fn end_speeds(&self) -> PerSide<Option<f64>> {
        self.pistons().map(|speed| (!speed.is_formula()).then_some(speed.value))
    }

    /// Whether a state or a piston is given by a formula, so that the flow is not made of centred waves.
    pub(crate) fn has_smooth_flow(&self) -> bool {
        self.has_formulas() || self.end_speeds().into_iter().any(|speed| speed.is_none())
    }

    pub(crate) fn motion(&self) -> Motion {
        let drive = |speed: Typed| match speed.is_formula() {
            // Validation has tried many times, but cannot try all.
            true => {
                Drive::varying(move |t| Some(speed.at(t)).filter(|it| it.abs() <= FASTEST).unwrap_or(0.0), self.time)
            }
            false => Drive::Constant(speed.value),
        };
        Motion { start: self.extent(), drives: self.pistons().map(drive), end_time: self.time }
    }

    /// Whether the flow is made of centred waves, at least until they meet.
    pub(crate) fn has_centred_waves(&self) -> bool {
        !(self.has_smooth_flow() || self.has_varying_area() || self.boundaries.into_iter().any(Boundary::has_pressure))
    }

    /// The grid as the pistons have made it by a time.
    pub(crate) fn grid_at(&self, time: f64) -> Grid {
        Grid { domain: self.motion().extent(time).ends(), cells: self.cells }
    }

    /// What waves run into at each end.
    pub(crate) fn limits(&self) -> PerSide<Limit> {
        let speeds = self.end_speeds();
        PerSide::from_fn(|side| self.boundary(side).limit(Origin { x: self.extent()[side], t: 0.0 }, speeds[side]))
    }

    /// The gas at each end at t = 0.
    pub(crate) fn end_parcels(&self) -> PerSide<Parcel> {
        let (parcels, flow) = (self.initial_parcels(), self.flow());
        PerSide::from_fn(|side| {
            let index = side.pick(0, parcels.len() - 1);
            flow.as_ref().map_or(parcels[index], |flow| flow.of_state(index, self.extent()[side]))
        })
    }

    /// Whether the two ends of a ring start with different gas.
    pub(crate) fn has_jump_at_seam(&self) -> bool {
        let differ = |PerSide { left, right }: PerSide<Parcel>| {
            left.conserved().distance(right.conserved()).max(left.medium.distance(right.medium)) > CONTINUOUS
        };
        self.ring().is_some() && differ(self.end_parcels())
    }

    /// Says where a formula is not as smooth as it looks, because of what happens at an end.
    pub(crate) fn note_on_ends(&self) -> Option<String> {
        if self.states.len() == 1 && self.has_jump_at_seam() {
            return Some("The formulas differ at the two ends of the ring, so a jump starts there.".to_owned());
        }
        let (flow, tube) = (self.flow()?, self.extent());
        let is_cut_off = |&side: &Side| {
            let index = side.pick(0, self.states.len() - 1);
            let range = |share: f64, of: fn(Parcel) -> f64| {
                let place = |point: u32| tube[side] - side.sign() * share * tube.width() * f64::from(point) / 200.0;
                Interval::around((0..=200).map(|point| of(flow.of_state(index, place(point))))).width()
            };
            let varies = |of: fn(Parcel) -> f64| range(END_SHARE, of) > VARYING * range(1.0, of);
            let end = flow.of_state(index, tube[side]);
            let inflow = -side.sign() * end.state.u;
            let has_sound = varies(|gas| gas.state.u) || varies(|gas| gas.state.p);
            matches!(self.limits()[side], Limit::Outflow(_))
                && !self.has_varying_area()
                && ((inflow > 0.0 && varies(|gas| gas.state.rho)) || (inflow > -end.sound_speed() && has_sound))
        };
        Side::BOTH.into_iter().find(is_cut_off).map(|side| {
            format!(
                "A formula still varies at the open {} end. What comes in there is constant, which leaves a kink and \
                 lowers the order. A wave that repeats needs periodic ends.",
                side.name()
            )
        })
    }

    pub(super) fn validate_ends(&self) -> Result<(), InputError> {
        let key = |side: Side| side.pick("boundaries[0]", "boundaries[1]");
        let is_lone = |&side: &Side| !self.boundary(side).is_periodic() && self.boundary(side.opposite()).is_periodic();
        if let Some(side) = Side::BOTH.into_iter().find(is_lone) {
            return Err(InputError::at_key(key(side), "must be periodic too, since the other end is"));
        }
        let (motion, pistons) = (self.motion(), self.pistons());
        let refuse = |side: Side, cause: String| Err(InputError::at_key(format!("{}.piston", key(side)), cause));
        for side in Side::BOTH {
            let mut times = motion.times(if pistons[side].is_formula() { SPEED_SAMPLES } else { 1 });
            if let Some(time) = times.find(|&time| !(..=FASTEST).contains(&pistons[side].at(time).abs())) {
                return refuse(side, format!("has no finite value at t = {}", self.time_text(time, 6)));
            }
        }
        let Some(time) = (!motion.is_at_rest()).then(|| motion.collision()).flatten() else { return Ok(()) };
        let speeds = motion.speeds(time);
        let side = if speeds.left >= -speeds.right { Side::Left } else { Side::Right };
        let (time, x) = (self.time_text(time, 6), significant(motion.extent(time).middle(), 6));
        refuse(side, format!("it would reach the other end at t = {time}, at x = {x}; end the run before, or slow it"))
    }
}
