//! One Runge–Kutta stage, from the fluxes to the new cells.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::duct::CellRules;
use super::lanes::{LANES, Mask, Vector, load};
use super::stage::{Faces, Level};
use super::stage_rule::StageRule;
use super::tube::{FIRST, Tube};
use super::variables::{CAPACITY, PRESSURE, SEVERAL_GASES, VELOCITY};
use super::{Breakdown, Scheme};

/// What one stage is made from.
#[derive(Clone, Copy)]
pub(super) struct Stage<'a> {
    pub scheme: &'a Scheme,
    pub tube: Tube,
    pub rule: StageRule,
    /// The rules of a duct, and the index among them of the tube's first cell.
    pub duct: Option<(&'a CellRules, usize)>,
}

impl Stage<'_> {
    /// The stage of SSP-RK3 with this number. They go from level 0, through levels 1 and 2, into level 1.
    #[inline(always)]
    pub fn take<S: Simd, const N: usize>(
        self,
        simd: S,
        number: usize,
        levels: &mut [Level<N>; 3],
        faces: &mut Faces<N>,
    ) -> Result<(), Breakdown> {
        let Self { scheme, tube: tube @ Tube { count, .. }, .. } = self;
        tube.fill_ghosts(scheme, &mut levels[number].primitive);
        let [start, first, second] = levels;
        let (from, to) = match number {
            0 => (&*start, first),
            1 => (&*first, second),
            _ => (&*second, first),
        };
        faces.reconstruct(simd, scheme, from, tube);
        faces.vet(simd, scheme, from, count);
        faces.close_ring(tube);
        faces.enter_moving_frames(simd, tube);
        let mut cells = 0..count;
        loop {
            faces.compute_fluxes(simd, scheme, tube, cells.clone());
            let is_physical = match self.duct {
                Some(_) => self.update::<S, N, true>(simd, faces, [start, from], cells.clone(), to),
                None => self.update::<S, N, false>(simd, faces, [start, from], cells.clone(), to),
            };
            if is_physical {
                return Ok(());
            }
            // Redo each unphysical cell with first-order fluxes, which is still conservative.
            let (mut changed, mut broken, mut first, mut last) = (false, None, count, 0);
            for vector in cells.step_by(LANES) {
                let mut lanes = to.unphysical(simd, scheme, vector);
                while lanes != 0 && vector + (lanes.trailing_zeros() as usize) < count {
                    let cell = vector + lanes.trailing_zeros() as usize;
                    changed |= faces.flatten(scheme, from, tube, cell);
                    // Gas that has no internal energy to speak of cannot be blamed for losing it.
                    let is_excused = to.is_drowning(cell, 0) && from.is_drowning(cell, 1);
                    broken = if is_excused { broken } else { Some(cell) };
                    (first, last, lanes) = (first.min(cell), cell, lanes & (lanes - 1));
                }
            }
            if !changed {
                return broken.map_or(Ok(()), |cell| Err(Breakdown { cell }));
            }
            let near = first.saturating_sub(1) / LANES * LANES..(last + 2).min(count);
            cells = if tube.ends.left.is_periodic() || !tube.speeds.are_zero() { 0..count } else { near };
        }
    }

    /// The Shu–Osher stage, in a form that leaves a constant state on a fixed grid exactly as it is.
    /// Returns whether every cell came out physical.
    #[inline(always)]
    fn update<S: Simd, const N: usize, const IS_DUCT: bool>(
        self,
        simd: S,
        faces: &Faces<N>,
        [start, from]: [&Level<N>; 2],
        cells: Range<usize>,
        to: &mut Level<N>,
    ) -> bool {
        let (mut physical, len) = (Mask::splat(simd, true), cells.end + 2 * LANES);
        let (pressure, lambda) = (&from.primitive.0[PRESSURE][..len], self.rule.lambda);
        let (flux, start, from) = (faces.flux.view(len), start.conserved.view(len), from.conserved.view(len));
        let mut to = Level { conserved: to.conserved.cut(len), primitive: to.primitive.cut(len) };
        let (mut weight, mut kept) = (Vector::splat(simd, self.rule.weight), Vector::splat(simd, self.rule.kept));
        for cell in cells.step_by(LANES) {
            let (mut inflow, mut outflow) = (flux.load(simd, cell), flux.load(simd, cell + 1));
            let (mut next, current) = (start.load(simd, cell), from.load(simd, cell));
            if N == SEVERAL_GASES {
                // (uΓ)ₓ − Γuₓ as differences from the cell's own Γ, which are exactly 0 in a pure gas.
                inflow[CAPACITY] = load(simd, faces.velocity, cell) * (inflow[CAPACITY] - current[CAPACITY])
                    + load(simd, faces.mixing, cell);
                outflow[CAPACITY] = load(simd, faces.velocity, cell + 1) * (outflow[CAPACITY] - current[CAPACITY])
                    + load(simd, faces.mixing, cell + 1);
            }
            if let Some((rules, first)) = self.duct.filter(|_| IS_DUCT) {
                let (p, index) = (load(simd, pressure, FIRST + cell), first + cell);
                let (left, right) = (load(simd, &rules.faces.left, index), load(simd, &rules.faces.right, index));
                (inflow[VELOCITY], outflow[VELOCITY]) = (inflow[VELOCITY] - p, outflow[VELOCITY] - p);
                for k in 0..N {
                    (inflow[k], outflow[k]) = (inflow[k] * left, outflow[k] * right);
                }
                (weight, kept) = (load(simd, &rules.weight, index), load(simd, &rules.kept, index));
            }
            for k in 0..N {
                // Γ is carried, and is no density.
                let change = if k == CAPACITY { current[k] - next[k] } else { current[k].mul_add(kept, -next[k]) };
                next[k] = (inflow[k] - outflow[k]).mul_add(lambda, change).mul_add(weight, next[k]);
            }
            to.conserved.store::<S>(cell, next);
            physical &= to.store_primitives(simd, self.scheme, cell, next).1;
        }
        physical.all_true()
    }
}
