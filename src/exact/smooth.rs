//! A smooth wave of one family. Each of its states travels along a straight characteristic.

use crate::gas::{Gases, Parcel};
use crate::problem::{Flow, Problem};
use crate::riemann::{Family, Interval, Origin, Ring, Side};

/// The characteristics from so many even places are tabulated.
const RAYS: usize = 8192;

/// What the other two families carry must be constant to this share of its size.
const CONSTANT: f64 = 1e-10;

/// A characteristic.
#[derive(Clone, Copy, Debug)]
struct Characteristic {
    start: f64,
    speed: f64,
}

/// A simple wave, or for the contact's family an entropy wave.
#[derive(Clone, Debug)]
pub(super) struct SmoothWave {
    flow: Flow,
    family: Family,
    domain: Interval,
    ring: Option<Ring>,
    rays: Vec<Characteristic>,
    /// Where it breaks or reaches a wall, if it ever does.
    pub end: Option<Origin>,
}

impl SmoothWave {
    /// `None` unless the flow varies in one family alone.
    pub fn new(problem: &Problem, flow: Flow) -> Option<Self> {
        let domain = problem.extent();
        let places: Vec<_> = (0..=RAYS).map(|ray| domain.clamp(domain.at(ray as f64 / RAYS as f64))).collect();
        let parcels: Vec<_> = places.iter().map(|&x| flow.at(x)).collect();
        let family = [Family::Contact, Family::Right, Family::Left].into_iter().find(|&it| is_pure(&parcels, it))?;
        let has_jump = |(index, &x): (usize, &f64)| {
            let [left, right] = [index, index + 1].map(|state| flow.of_state(state, x));
            left.conserved().distance(right.conserved()) > CONSTANT
        };
        if family != Family::Contact
            && (flow.gases() == Gases::Several
                || flow.interfaces.iter().enumerate().any(has_jump)
                || problem.has_jump_at_seam())
        {
            return None;
        }
        let ray = |(&start, &parcel): (&f64, &Parcel)| Characteristic { start, speed: speed(parcel, family) };
        let rays: Vec<_> = places.iter().zip(&parcels).map(ray).collect();
        let crossings = rays.array_windows().filter(|_| family != Family::Contact).filter_map(|[left, right]| {
            let t = (right.start - left.start) / (left.speed - right.speed);
            (left.speed > right.speed).then_some(Origin { x: left.start + left.speed * t, t })
        });
        // A wall allows only gas at rest.
        let moving = || rays.iter().zip(&parcels).filter(|(_, gas)| gas.state.u.abs() > CONSTANT * gas.sound_speed());
        let walls = Side::BOTH.into_iter().filter(|&side| problem.boundary(side).is_solid());
        let arrivals = walls.flat_map(|side| {
            let arrival = move |(ray, _): (&Characteristic, _)| Origin {
                x: domain[side],
                t: (domain[side] - ray.start) / ray.speed,
            };
            moving().map(arrival).filter(|arrival| arrival.t >= 0.0)
        });
        let end = crossings.chain(arrivals).min_by(|a, b| a.t.total_cmp(&b.t));
        let ring = problem.ring();
        let end = end.map(|end| Origin { x: ring.map_or(end.x, |ring| ring.wrap(end.x)), ..end });
        Some(Self { flow, family, domain, ring, rays, end })
    }

    /// What flows in through an open end is the gas that was there.
    pub fn parcel_at(&self, time: f64, x: f64) -> Parcel {
        // The rays of a ring cover the lap that has come along with its first.
        let x = x + self.ring.map_or(0.0, |ring| ring.shift_into_lap(x - self.rays[0].speed * time));
        let miss = |ray: Characteristic| ray.start + ray.speed * time - x;
        let beyond = self.rays.partition_point(|&ray| miss(ray) < 0.0);
        let (Some(&(mut left)), Some(&(mut right))) = (self.rays.get(beyond.wrapping_sub(1)), self.rays.get(beyond))
        else {
            return self.flow.at(self.domain[if beyond == 0 { Side::Left } else { Side::Right }]);
        };
        // Regula falsi gains about four digits a step, as the two rays start so close together.
        let mut parcel = self.flow.at(left.start);
        for _ in 0..4 {
            let start = Interval::new(left.start, right.start).at(miss(left) / (miss(left) - miss(right)));
            parcel = self.flow.at(start);
            let ray = Characteristic { start, speed: speed(parcel, self.family) };
            if miss(ray).abs() <= f64::EPSILON * self.domain.width() {
                break;
            }
            *(if miss(ray) < 0.0 { &mut left } else { &mut right }) = ray;
        }
        parcel
    }

    /// Where its interfaces have got to, in order.
    pub fn jumps(&self, time: f64) -> Vec<f64> {
        let carried = |&x: &f64| x + speed(self.flow.at(x), self.family) * time;
        let mut jumps: Vec<_> = self.flow.interfaces.iter().map(carried).collect();
        if let Some(ring) = self.ring {
            jumps.push(carried(&ring.lap.low));
            jumps.iter_mut().for_each(|x| *x = ring.wrap(*x));
            jumps.sort_by(f64::total_cmp);
        }
        jumps
    }
}

fn speed(parcel: Parcel, family: Family) -> f64 {
    parcel.state.u + family.sign() * parcel.sound_speed()
}

/// An entropy wave has constant u and p. A simple wave has constant s and u ∓ 2c/(γ − 1).
fn is_pure(parcels: &[Parcel], family: Family) -> bool {
    let spread = |of: &dyn Fn(Parcel) -> f64| Interval::around(parcels.iter().map(|&parcel| of(parcel))).width();
    let escape = |parcel: Parcel| 2.0 * parcel.sound_speed() / (parcel.medium.gamma - 1.0);
    let (invariant, other): (f64, f64) = match family {
        _ if parcels.iter().any(|parcel| parcel.state.is_vacuum()) => return false,
        Family::Contact => (spread(&|it| it.state.u), spread(&|it| it.state.p.ln())),
        _ => (spread(&|it| it.state.u - family.sign() * escape(it)), spread(&|it| it.gas().entropy(it.state))),
    };
    invariant <= CONSTANT * escape(parcels[0]) && other <= CONSTANT
}
