//! The vector loops of one Runge–Kutta stage: face states, fluxes, update.

use fearless_simd::prelude::*;

use super::lanes::{Arrays, load};
use super::{Boundary, Scheme, hllc, weno};
use crate::gas::{THIN_RATIO, VACUUM_RATIO};

/// Ghost cells on each side of the primitive arrays.
pub(super) const GHOSTS: usize = 3;

/// The most by which a face's density may differ from its cell's. Beside a strong contact, a face
/// beyond this drains a light cell at constant pressure until its sound speed stalls the run.
const FACE_RATIO: f64 = 4.0;

/// A cell this much denser than both its neighbours is flat. In a cold collision its sloped velocity
/// would make both faces supersonic inflows, and all the gas would pile up in it for ever.
const PEAK_RATIO: f64 = 3.0;

/// The cells at one stage. `primitive` has ghost cells; `conserved` has none.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub conserved: Arrays,
    pub primitive: Arrays,
}

/// Face states of the cells and of one ghost on each side, and the fluxes between them.
#[derive(Clone, Debug)]
pub(super) struct Faces {
    left: Arrays,
    right: Arrays,
    flux: Arrays,
}

impl Level {
    pub fn new(cells: usize) -> Self {
        Self { conserved: Arrays::new(cells), primitive: Arrays::new(cells) }
    }

    /// Stores conserved values with their primitives, and returns which of them are physical.
    #[inline(always)]
    fn store<S: Simd>(&mut self, simd: S, scheme: &Scheme, index: usize, conserved: [S::f64s; 3]) -> S::mask64s {
        let zero = S::f64s::splat(simd, 0.0);
        let [rho, momentum, energy] = conserved;
        let u = momentum / rho;
        let p = (energy - momentum * u * 0.5) * (scheme.gas.gamma - 1.0);
        // Vacuum cells keep what they hold, and neither push nor flow.
        let has_gas = rho.simd_gt(VACUUM_RATIO * scheme.density);
        self.conserved.store::<S>(index, conserved);
        let primitive = [has_gas.select(rho, zero), has_gas.select(u, zero), has_gas.select(p, zero)];
        self.primitive.store::<S>(index + GHOSTS, primitive);
        rho.simd_ge(zero) & (!has_gas | p.simd_gt(zero))
    }

    /// Fills in the primitives from the conserved values, and returns the largest |u| + c.
    #[inline(always)]
    pub fn prepare<S: Simd>(&mut self, simd: S, scheme: &Scheme, count: usize) -> f64 {
        let mut fastest = S::f64s::splat(simd, 0.0);
        for index in (0..count).step_by(S::f64s::LEN) {
            self.store(simd, scheme, index, self.conserved.load(simd, index));
            let [rho, u, p] = self.primitive.load(simd, index + GHOSTS);
            fastest = fastest.max(u.abs() + (p * scheme.gas.gamma / rho.max(f64::MIN_POSITIVE)).sqrt());
        }
        fastest.reduce_max()
    }

    pub fn fill_ghosts(&mut self, ends: [Boundary; 2], count: usize) {
        let (first, last) = (GHOSTS, GHOSTS + count - 1);
        for depth in 0..GHOSTS {
            let inward = depth.min(count - 1);
            let pairs = [(first - 1 - depth, first, first + inward), (last + 1 + depth, last, last - inward)];
            for (boundary, (ghost, edge, image)) in ends.into_iter().zip(pairs) {
                let [rho, u, p] = self.primitive.get(image);
                let state = if boundary == Boundary::Wall { [rho, -u, p] } else { self.primitive.get(edge) };
                self.primitive.set(ghost, state);
            }
        }
    }

    pub fn is_physical(&self, cell: usize) -> bool {
        let [rho, _, p] = self.primitive.get(cell + GHOSTS);
        self.conserved.0[0][cell] >= 0.0 && (rho == 0.0 || p > 0.0)
    }
}

impl Faces {
    pub fn new(cells: usize) -> Self {
        Self { left: Arrays::new(cells), right: Arrays::new(cells), flux: Arrays::new(cells) }
    }

    #[inline(always)]
    pub fn reconstruct<S: Simd>(&mut self, simd: S, scheme: &Scheme, level: &Level, count: usize) {
        for variable in 0..3 {
            let faces = [&mut self.left.0[variable][..], &mut self.right.0[variable][..]];
            weno::reconstruct(simd, &level.primitive.0[variable], scheme.epsilon[variable], count + 2, faces);
        }
    }

    /// Makes the fluxes on both faces of a cell first-order. Returns whether that changed anything.
    pub fn flatten(&mut self, level: &Level, cell: usize) -> bool {
        let mut changed = false;
        for entry in [cell, cell + 1] {
            for (faces, entry) in [(&mut self.right, entry), (&mut self.left, entry + 1)] {
                let state = level.primitive.get(entry + GHOSTS - 1);
                changed |= faces.get(entry).map(f64::to_bits) != state.map(f64::to_bits);
                faces.set(entry, state);
            }
        }
        changed
    }

    #[inline(always)]
    pub fn compute_fluxes<S: Simd>(
        &mut self,
        simd: S,
        scheme: &Scheme,
        level: &Level,
        ends: [Boundary; 2],
        count: usize,
    ) {
        let thin = THIN_RATIO * scheme.density;
        for face in (0..=count).step_by(S::f64s::LEN) {
            let left = usable(simd, self.right.load(simd, face), level, face + GHOSTS - 1, thin);
            let right = usable(simd, self.left.load(simd, face + 1), level, face + GHOSTS, thin);
            self.flux.store::<S>(face, hllc::flux(simd, scheme.gas.gamma, left, right));
        }
        for (boundary, face) in ends.into_iter().zip([0, count]) {
            if boundary == Boundary::Wall {
                self.flux.set(face, [0.0, self.flux.0[1][face], 0.0]);
            }
        }
        self.flux.pad_after(count);
    }

    /// to = start + weight · (from − start − λ ΔF), the Shu–Osher stage in a form that leaves a
    /// constant state exactly as it is. Returns whether every cell came out physical.
    #[inline(always)]
    pub fn update<S: Simd>(
        &self,
        simd: S,
        scheme: &Scheme,
        [start, from]: [&Level; 2],
        [weight, lambda]: [f64; 2],
        count: usize,
        to: &mut Level,
    ) -> bool {
        let mut physical = S::mask64s::splat(simd, true);
        for cell in (0..count).step_by(S::f64s::LEN) {
            let (inflow, outflow) = (self.flux.load(simd, cell), self.flux.load(simd, cell + 1));
            let (mut next, current) = (start.conserved.load(simd, cell), from.conserved.load(simd, cell));
            for k in 0..3 {
                next[k] += ((current[k] - next[k]) - (outflow[k] - inflow[k]) * lambda) * weight;
            }
            physical &= to.store(simd, scheme, cell, next);
        }
        physical.all_true()
    }
}

/// A face state, or its cell's state where the face state is implausible or the gas is thin.
#[inline(always)]
fn usable<S: Simd>(simd: S, face: [S::f64s; 3], level: &Level, index: usize, thin: f64) -> [S::f64s; 3] {
    let (cell, density) = (level.primitive.load(simd, index), &level.primitive.0[0]);
    let neighbour = load(simd, density, index - 1).max(load(simd, density, index + 1));
    let plausible = face[0].simd_gt(cell[0] * (1.0 / FACE_RATIO)) & face[0].simd_lt(cell[0] * FACE_RATIO);
    let keep = plausible & face[2].simd_gt(0.0) & cell[0].simd_gt(thin) & cell[0].simd_lt(neighbour * PEAK_RATIO);
    [keep.select(face[0], cell[0]), keep.select(face[1], cell[1]), keep.select(face[2], cell[2])]
}
