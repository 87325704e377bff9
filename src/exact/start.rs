//! The jumps that a chain of Riemann problems starts from.

use crate::gas::Parcel;
use crate::problem::Problem;
use crate::riemann::{Limit, Origin, PerSide, Side};

pub(super) struct Start {
    pub ends: PerSide<Limit>,
    /// The gas at the left end.
    pub first: Parcel,
    pub jumps: Vec<Jump>,
}

#[derive(Clone, Copy)]
pub(super) struct Jump {
    pub origin: Origin,
    /// At a wall, the gas stands on both sides.
    pub beside: PerSide<Parcel>,
    pub wall: Option<Side>,
}

impl Start {
    /// That of a problem of constant states.
    pub fn new(problem: &Problem) -> Self {
        let (ends, parcels) = (problem.limits(), problem.initial_parcels());
        let jump = |origin: Origin| {
            let wall = Side::BOTH.into_iter().find(|&side| ends[side].is_wall_at(origin, 0.0));
            let left = problem.interfaces.partition_point(|&x| x < origin.x);
            let states = match ends.left {
                Limit::Seam(x) if x == origin.x => PerSide { left: parcels.len() - 1, right: 0 },
                _ => PerSide { left, right: left + usize::from(wall.is_none()) },
            };
            Jump { origin, beside: states.map(|state| parcels[state]), wall }
        };
        let jumps: Vec<_> = problem.origins().into_iter().map(jump).collect();
        Self { ends, first: jumps.first().map_or(parcels[0], |jump| jump.beside.left), jumps }
    }
}
