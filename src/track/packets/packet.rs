//! The packets of three waves, and steps 1 to 4 applied to one of them.

use std::ops::{Index, IndexMut};

use super::observation::{Geometry, Observation, Sampling};
use crate::drv::closure::Closure;
use crate::drv::{Spikes, detect, sample};
use crate::gas::Gas;
use crate::riemann::{Front, Interval, Kind, Origin, Profile, Riemann, Side, Train};
use crate::solver::Cells;

/// The waves born at one point.
#[derive(Clone, Debug)]
pub(in crate::track) struct Packet {
    pub origin: Origin,
    /// The wall it was born at, which stands in for its outer state on that side.
    pub wall: Option<Side>,
    /// The places between which it was first looked for.
    pub window: Interval,
    /// The latest observation of it. `None` if it never lay between two constant states.
    pub observation: Option<Observation>,
    /// Whether all its waves are still followed. After that, the rest keep their last speeds.
    pub whole: bool,
    /// Which waves have ended in a meeting or left the tube.
    pub ended: [bool; 3],
    /// The relative uncertainty of its outer states.
    pub noise: f64,
}

impl Packet {
    pub fn new(origin: Origin, wall: Option<Side>, window: Interval) -> Self {
        Self { origin, wall, window, observation: None, whole: true, ended: [false; 3], noise: 0.0 }
    }

    pub fn has_converged(&self) -> bool {
        self.observation.as_ref().is_some_and(|observation| observation.closure.has_converged())
    }

    /// Its profile as last observed.
    pub fn profile(&self) -> Option<&Profile> {
        self.observation.as_ref().map(|observation| &observation.closure.profile)
    }

    /// The kinds of its waves as last observed.
    pub fn kinds(&self) -> [Kind; 3] {
        self.profile().map_or([Kind::None; 3], |profile| profile.kinds(self.noise))
    }

    /// Steps 1 and 2 within `window`.
    pub fn geometry(&self, gas: Gas, cells: &Cells, window: Interval, time: f64) -> Geometry {
        let range = cells.grid().cells_between(window);
        let mut detected = [None; 3];
        if !range.is_empty() {
            detected = detect::packet_waves(&Spikes::new(gas, cells, range), Some(time - self.origin.t));
        }
        if let Some(side) = self.wall {
            (detected[1], detected[side.family().index()]) = (None, None);
        }
        Geometry::new(cells, window, detected)
    }

    /// Steps 3 and 4, for outer states that have been sampled already.
    pub fn close(&mut self, riemann: Riemann, cells: &Cells, sampling: Sampling, time: f64, updates: usize) -> Profile {
        let Sampling { geometry, outer_cells } = sampling;
        // Only a tube of one gas needs to be told it, and there both sides have it.
        let seed = sample::star_pressure(riemann.outer(Side::Left).medium, cells, &geometry.star_cells);
        let previous = self.profile().map(|profile| profile.star.p);
        let closure = Closure::new(riemann, seed, previous, updates);
        self.observation.insert(Observation { time, geometry, outer_cells, closure }).closure.profile
    }
}

/// Every packet so far, in order of birth. A front names its packet by its index here.
#[derive(Clone, Debug, Default)]
pub(in crate::track) struct Packets(Vec<Packet>);

impl Packets {
    pub fn iter(&self) -> impl Iterator<Item = &Packet> {
        self.0.iter()
    }

    /// The index that the next packet will have.
    pub fn next_index(&self) -> usize {
        self.0.len()
    }

    pub fn push(&mut self, packet: Packet) {
        self.0.push(packet);
    }

    /// Whether this is the time at which the first packet was born.
    pub fn is_start(&self, time: f64) -> bool {
        self.0.first().is_some_and(|first| first.origin.t == time)
    }

    /// Whether the packets of all these fronts have converged.
    pub fn have_converged(&self, fronts: &[Front]) -> bool {
        fronts.iter().all(|front| self[front.packet].has_converged())
    }

    /// Notes that the packets of these fronts are no longer whole.
    pub fn break_up(&mut self, fronts: &[Front]) {
        for front in fronts {
            self[front.packet].whole = false;
        }
    }

    /// Whether a plateau of a train lies inside a whole packet, whose closure gives its state.
    pub fn is_star_plateau(&self, train: &Train, index: usize) -> bool {
        let whole_packet = |front: Option<&Front>| front.map(|front| front.packet).filter(|&packet| self[packet].whole);
        let (left, right) =
            (whole_packet(train.fronts.get(index.wrapping_sub(1))), whole_packet(train.fronts.get(index)));
        let born_at = |packet: Option<usize>, side| packet.is_some_and(|packet| self[packet].wall == Some(side));
        (left.is_some() && left == right) || born_at(left, Side::Right) || born_at(right, Side::Left)
    }
}

impl Index<usize> for Packets {
    type Output = Packet;
    fn index(&self, index: usize) -> &Packet {
        &self.0[index]
    }
}

impl IndexMut<usize> for Packets {
    fn index_mut(&mut self, index: usize) -> &mut Packet {
        &mut self.0[index]
    }
}
