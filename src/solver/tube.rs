//! The cells that a stage works on, and the ghost cells that stand for what lies beyond their ends.

use super::lanes::{Fields, LANES};
use super::stage_rule::FaceSpeeds;
use super::variables::{self, VELOCITY};
use super::{Boundary, Scheme, open_ends};
use crate::riemann::{PerSide, Side};

/// Ghost cells on each side of the primitive arrays.
pub(super) const GHOSTS: usize = 3;

/// The index of cell 0 in the primitive arrays.
pub(super) const FIRST: usize = LANES;

#[derive(Clone, Copy)]
pub(super) struct Tube {
    pub ends: PerSide<Boundary>,
    pub speeds: FaceSpeeds,
    pub count: usize,
}

impl Tube {
    #[inline(always)]
    pub fn fill_ghosts<const N: usize>(self, scheme: &Scheme, primitive: &mut Fields<N>) {
        let inner = |side: Side, depth: usize| FIRST + side.pick(depth, self.count - 1 - depth);
        for depth in 0..GHOSTS {
            for side in Side::BOTH {
                let ghost = match self.ends[side] {
                    Boundary::Outflow => primitive.get(inner(side, 0)),
                    Boundary::Reservoir | Boundary::Pressure if depth == 0 => {
                        beyond(scheme, side, primitive.get(inner(side, 0)))
                    }
                    Boundary::Reservoir | Boundary::Pressure => primitive.get(side.pick(FIRST - 1, FIRST + self.count)),
                    Boundary::Periodic => primitive.get(inner(side.opposite(), depth)),
                    Boundary::Wall | Boundary::Piston => {
                        let mut image = primitive.get(inner(side, depth));
                        image[VELOCITY] = -(image[VELOCITY] - 2.0 * self.speeds.ends[side]);
                        image
                    }
                };
                primitive.set(side.pick(FIRST - 1 - depth, FIRST + self.count + depth), ghost);
            }
        }
    }

    /// The two faces of a cell. The seam of a ring is both the first face and the last.
    pub fn faces_of(self, cell: usize) -> impl Iterator<Item = usize> {
        let at_seam = [(cell == 0, self.count), (cell + 1 == self.count, 0)];
        let seam = at_seam.into_iter().filter(move |&(is_at, _)| is_at && self.ends.left.is_periodic());
        [cell, cell + 1].into_iter().chain(seam.map(|(_, face)| face))
    }
}

/// The gas beyond an end that has a pressure of its own.
#[inline(never)]
pub(super) fn beyond<const N: usize>(scheme: &Scheme, side: Side, cell: [f64; N]) -> [f64; N] {
    let (Some(outside), gas) = (scheme.outside[side], variables::parcel(scheme.gas, cell)) else { return cell };
    variables::of_parcel(match scheme.boundaries[side] {
        Boundary::Reservoir => open_ends::from_reservoir(outside, gas, side),
        _ => open_ends::at_pressure(outside.state.p, gas, side),
    })
}
