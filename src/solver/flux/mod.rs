//! From the two states on a face to what goes through it, a file for each way.

mod hll;
mod hllc;
mod rusanov;

use fearless_simd::prelude::*;

pub(super) use self::{hll::Hll, hllc::Hllc, rusanov::Rusanov};
use crate::gas::Gas;
use crate::riemann::PerSide;
use crate::solver::lanes::Vector;

/// The approximate Riemann solver that gives the flux through each face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flux {
    /// Three waves, as in the paper. A contact at rest stays sharp.
    #[default]
    Hllc,
    /// The two outer waves, with one state between them.
    Hll,
    /// Two waves at the fastest speed, one each way.
    Rusanov,
}

impl Flux {
    /// Each with its name in files and flags.
    pub(crate) const NAMED: [(&str, Self); 3] = [("hllc", Self::Hllc), ("hll", Self::Hll), ("rusanov", Self::Rusanov)];

    pub(crate) fn key(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Hllc => "HLLC",
            Self::Hll => "HLL",
            Self::Rusanov => "Rusanov",
        }
    }
}

/// What goes through a face.
pub(super) struct Passage<V, const N: usize> {
    /// The flux of each conserved variable. Γ is none, and has its value at the face here.
    pub of: [V; N],
    /// The velocity at which the face carries gas, for Γₜ + (uΓ)ₓ = Γuₓ.
    pub velocity: V,
    /// The flux of Γ beyond that, from a flux that mixes the two sides.
    pub mixing: V,
}

/// One flux. It is a type and no function pointer, so that it is compiled into the vector loop.
pub(super) trait Kernel {
    /// What passes between two face states with sound speeds `c`. Either may be vacuum.
    fn passage<S: Simd, const N: usize>(
        simd: S,
        uniform: Gas,
        states: PerSide<[Vector<S>; N]>,
        c: PerSide<Vector<S>>,
    ) -> Passage<Vector<S>, N>;
}
