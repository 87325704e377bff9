//! The solutions that are no train of waves, and are known point by point.

use super::noh::Noh;
use super::nozzle::Nozzle;
use super::sedov::Sedov;
use super::smooth::SmoothWave;
use crate::gas::Parcel;
use crate::problem::Problem;
use crate::riemann::{Interval, Origin};

#[derive(Clone, Debug)]
pub(super) enum Curve {
    Wave(Box<SmoothWave>),
    Steady(Nozzle),
    Blast(Sedov),
    Implosion(Noh),
}

impl Curve {
    /// Whichever of them solves a problem whose ends are at rest.
    pub fn of(problem: &Problem) -> Option<Self> {
        let is_plain = !problem.has_varying_area() && problem.outside().into_iter().all(|gas| gas.is_none());
        Nozzle::new(problem).map(Self::Steady).or_else(|| match problem.flow() {
            Some(flow) => is_plain.then(|| SmoothWave::new(problem, flow)).flatten().map(Box::new).map(Self::Wave),
            None => Sedov::new(problem).map(Self::Blast).or_else(|| Noh::new(problem).map(Self::Implosion)),
        })
    }

    /// What legends call it.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Wave(_) => "exact",
            Self::Steady(_) => "exact, steady",
            Self::Blast(_) | Self::Implosion(_) => "exact, self-similar",
        }
    }

    /// The times at which it holds.
    pub fn during(&self) -> Interval {
        match self {
            Self::Wave(wave) => Interval::new(0.0, wave.end.map_or(f64::INFINITY, |end| end.t)),
            Self::Steady(_) => Interval::new(0.0, f64::INFINITY),
            Self::Blast(blast) => blast.during,
            Self::Implosion(implosion) => implosion.during(),
        }
    }

    pub fn end(&self) -> Option<Origin> {
        let t = self.during().high;
        if let Self::Wave(wave) = self {
            wave.end
        } else {
            t.is_finite().then(|| Some(Origin { x: self.shock(t)?, t }))?
        }
    }

    pub fn shock(&self, time: f64) -> Option<f64> {
        match self {
            Self::Wave(_) => None,
            Self::Steady(nozzle) => nozzle.shock(),
            Self::Blast(blast) => Some(blast.shock(time)),
            Self::Implosion(implosion) => Some(implosion.shock(time)),
        }
    }

    /// The places of its shock and its contacts, in order.
    pub fn jumps(&self, time: f64) -> Vec<f64> {
        if let Self::Wave(wave) = self { wave.jumps(time) } else { self.shock(time).into_iter().collect() }
    }

    pub fn parcel_at(&self, time: f64, x: f64) -> Option<Parcel> {
        match self {
            Self::Wave(wave) => Some(wave.parcel_at(time, x)),
            Self::Steady(nozzle) => Some(nozzle.parcel_at(x)),
            Self::Blast(blast) => Some(blast.parcel_at(time, x)),
            Self::Implosion(implosion) => implosion.parcel_at(time, x),
        }
    }
}
