//! From cell averages to the states on the faces, a file for each way.

mod averages;
mod constant;
mod muscl;
mod weno_js;
mod weno_z;

use fearless_simd::prelude::*;

use super::lanes::{Fields, Slices};
use crate::gas::Gas;
use crate::riemann::PerSide;
pub(super) use averages::average_primitives;

/// How the states on the faces are found from the cell averages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reconstruction {
    /// Each cell is flat. First order.
    Constant,
    /// Each cell has a limited slope. Second order.
    Muscl,
    /// WENO-5 with Jiang and Shu's weights on ρ, u and p, as in the paper.
    #[default]
    WenoJs,
    /// WENO-5 with the Z weights on the characteristic variables, which rings less, and keeps its order on sound waves.
    WenoZ,
}

impl Reconstruction {
    /// Each with its name in files and flags.
    pub(crate) const NAMED: [(&str, Self); 4] =
        [("constant", Self::Constant), ("muscl", Self::Muscl), ("weno-js", Self::WenoJs), ("weno-z", Self::WenoZ)];

    pub(crate) fn key(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    /// How many cells beyond the ghosts' depth a face's state depends on.
    pub(super) fn extra_reach(self) -> usize {
        if self == Self::WenoZ { averages::REACH } else { 0 }
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Constant => "first order",
            Self::Muscl => "MUSCL",
            Self::WenoJs => "WENO-JS",
            Self::WenoZ => "WENO-Z",
        }
    }
}

/// Fills in both faces of `count` cells. Entry i of `faces` belongs to entry i + 2 of `cells`.
///
/// The choice is made once for all the cells and is no type parameter, so the code to compile grows
/// with the sum of the reconstructions and the fluxes, and not with their product.
#[inline(always)]
pub(super) fn reconstruct<S: Simd, const N: usize>(
    simd: S,
    reconstruction: Reconstruction,
    gas: Gas,
    epsilon: &[f64],
    cells: Slices<N>,
    count: usize,
    faces: &mut PerSide<Fields<N>>,
) {
    if reconstruction == Reconstruction::WenoZ {
        return weno_z::reconstruct(simd, gas, cells, count, faces);
    }
    for (variable, values) in cells.0.into_iter().enumerate() {
        let faces = PerSide { left: &mut *faces.left.0[variable], right: &mut *faces.right.0[variable] };
        match reconstruction {
            Reconstruction::Constant => constant::reconstruct(values, count, faces),
            Reconstruction::Muscl => muscl::reconstruct(simd, values, count, faces),
            _ => weno_js::reconstruct(simd, values, epsilon[variable], count, faces),
        }
    }
}
