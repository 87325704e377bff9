//! The vector loops of one Runge–Kutta stage: primitives, face states and fluxes.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::flux::{self, Flux, Kernel};
use super::lanes::{Extremes, Fields, LANES, Mask, Supply, Vector, load, pad_after, store};
use super::stage_rule::FaceSpeeds;
use super::tube::{FIRST, GHOSTS, Tube};
use super::variables::{self, CAPACITY, DENSITY, ONE_GAS, PRESSURE, RHO_R, SEVERAL_GASES, VELOCITY};
use super::{Reconstruction, Scheme, reconstruction};
use crate::gas::{DROWNED_RATIO, Primitive, THIN_RATIO, VACUUM_RATIO};
use crate::riemann::{PerSide, Side};

/// The most by which a face's density may differ from its cell's. Beside a strong contact, a face
/// beyond this drains a light cell at constant pressure until its sound speed stalls the run.
const FACE_RATIO: f64 = 4.0;

/// A cell this much denser than both its neighbours is flat. In a cold collision its sloped velocity
/// would make both faces supersonic inflows, and all the gas would pile up in it for ever.
const PEAK_RATIO: f64 = 3.0;

/// The cells at one stage. `primitive` has ghost cells; `conserved` has none.
pub(super) struct Level<'a, const N: usize> {
    pub conserved: Fields<'a, N>,
    pub primitive: Fields<'a, N>,
}

/// The states and sound speeds on the left and right face of each cell, and the fluxes. Entry 0
/// of the states belongs to the ghost cell before cell 0.
pub(super) struct Faces<'a, const N: usize> {
    pub states: PerSide<Fields<'a, N>>,
    pub sound_speeds: PerSide<&'a mut [f64]>,
    pub flux: Fields<'a, N>,
    /// The velocity at each face, and the flux of Γ beyond what it carries. Only several gases need them.
    pub velocity: &'a mut [f64],
    pub mixing: &'a mut [f64],
}

/// How many arrays the three levels and the faces take, for so many variables.
pub(super) const fn array_count(variables: usize) -> usize {
    3 * 2 * variables + 3 * variables + 2 + 2 * (variables != ONE_GAS) as usize
}

impl<'a, const N: usize> Level<'a, N> {
    #[inline(always)]
    pub fn new(arrays: &mut Supply<'a>) -> Self {
        Self { conserved: arrays.fields(), primitive: arrays.fields() }
    }

    /// Stores the primitives of some conserved values. Returns p/ρ, and which of them are physical.
    #[inline(always)]
    pub fn store_primitives<S: Simd>(
        &mut self,
        simd: S,
        scheme: &Scheme,
        cell: usize,
        conserved: [Vector<S>; N],
    ) -> (Vector<S>, Mask<S>) {
        let zero = Vector::splat(simd, 0.0);
        let (rho, momentum, energy) = (conserved[DENSITY], conserved[VELOCITY], conserved[PRESSURE]);
        let volume = Vector::splat(simd, 1.0) / rho;
        let u = momentum * volume;
        let kinetic = momentum * u * 0.5;
        let internal = energy - kinetic;
        let p = internal.greater(kinetic * DROWNED_RATIO) * variables::gamma_less_one(simd, scheme.gas, &conserved);
        // Vacuum cells keep what they hold, and neither push nor flow.
        let has_gas = rho.simd_gt(VACUUM_RATIO * scheme.densest);
        let mut primitive = conserved;
        primitive[DENSITY] = has_gas.select(rho, zero);
        primitive[VELOCITY] = has_gas.select(u, zero);
        primitive[PRESSURE] = has_gas.select(p, zero);
        let mut is_physical = rho.simd_ge(zero) & (!has_gas | internal.simd_gt(zero));
        if N == SEVERAL_GASES {
            primitive[RHO_R] = has_gas.select(conserved[RHO_R], zero);
            is_physical &= conserved[CAPACITY].simd_gt(zero) & primitive[RHO_R].simd_ge(zero);
        }
        self.primitive.store::<S>(FIRST + cell, primitive);
        (has_gas.select(p * volume, zero), is_physical)
    }

    /// Fills in the primitives from the conserved values, and returns the largest |u| + c as the grid sees it.
    #[inline(always)]
    pub fn prepare<S: Simd>(
        &mut self,
        simd: S,
        scheme: &Scheme,
        speeds: FaceSpeeds,
        crowding: Option<&[f64]>,
        count: usize,
    ) -> f64 {
        let mut fastest = Vector::splat(simd, 0.0);
        for cell in (0..count).step_by(LANES) {
            let conserved = self.conserved.load(simd, cell);
            let (temperature, _) = self.store_primitives(simd, scheme, cell, conserved);
            let mut u = load(simd, self.primitive.0[VELOCITY], FIRST + cell);
            if !speeds.are_zero() {
                u -= speeds.lanes(simd, cell as f64 + 0.5, count as f64 - 0.5);
            }
            let mut signal = u.abs() + (temperature * variables::gamma(simd, scheme.gas, &conserved)).sqrt();
            if let Some(crowding) = crowding {
                signal *= load(simd, crowding, cell);
            }
            fastest = fastest.greater(signal);
        }
        fastest.reduce_max()
    }

    /// One bit for each cell of a vector that has lost its density, its internal energy, Γ or ρR.
    #[inline(always)]
    pub fn unphysical<S: Simd>(&mut self, simd: S, scheme: &Scheme, cell: usize) -> u64 {
        (!self.store_primitives(simd, scheme, cell, self.conserved.load(simd, cell)).1).to_bitmask()
    }

    /// Whether any gas within `reach` of a cell is so cold and fast that round-off can take all its internal energy.
    pub fn is_drowning(&self, cell: usize, reach: usize) -> bool {
        (FIRST + cell - reach..=FIRST + cell + reach).any(|index| {
            let [rho, u, p] = [DENSITY, VELOCITY, PRESSURE].map(|variable| self.primitive.0[variable][index]);
            rho > 0.0 && p < 1e3 * DROWNED_RATIO * rho * u * u
        })
    }
}

impl<'a, const N: usize> Faces<'a, N> {
    #[inline(always)]
    pub fn new(arrays: &mut Supply<'a>) -> Self {
        Self {
            states: PerSide { left: arrays.fields(), right: arrays.fields() },
            sound_speeds: PerSide { left: arrays.array(), right: arrays.array() },
            flux: arrays.fields(),
            velocity: arrays.array(),
            mixing: arrays.array(),
        }
    }

    #[inline(always)]
    pub fn reconstruct<S: Simd>(&mut self, simd: S, scheme: &Scheme, level: &Level<N>, tube: Tube) {
        let (Scheme { method, gas, epsilon, .. }, len) = (scheme, tube.count + 3 * LANES);
        let mut cells = level.primitive.view(len);
        if method.reconstruction == Reconstruction::WenoZ {
            // The fluxes' arrays are free until the faces are known.
            reconstruction::average_primitives(simd, *gas, &cells, FIRST..FIRST + tube.count, &mut self.flux);
            tube.fill_ghosts(scheme, &mut self.flux);
            cells = self.flux.view(len);
        }
        let cells = cells.part(FIRST - GHOSTS..len);
        reconstruction::reconstruct(
            simd,
            method.reconstruction,
            *gas,
            epsilon,
            cells,
            tube.count + 2,
            &mut self.states,
        );
    }

    /// Replaces each implausible face state by its cell's state, and computes the sound speeds.
    #[inline(always)]
    pub fn vet<S: Simd>(&mut self, simd: S, scheme: &Scheme, level: &Level<N>, count: usize) {
        let len = count + 3 * LANES;
        let mut states = PerSide { left: self.states.left.cut(len), right: self.states.right.cut(len) };
        let (c_left, c_right) = (&mut self.sound_speeds.left[..len], &mut self.sound_speeds.right[..len]);
        let cells = level.primitive.view(len);
        for entry in (0..count + 2).step_by(LANES) {
            let (cell, density) = (cells.load(simd, FIRST - 1 + entry), cells.0[DENSITY]);
            let neighbour = load(simd, density, FIRST - 2 + entry).greater(load(simd, density, FIRST + entry));
            let is_sloped =
                cell[DENSITY].simd_gt(THIN_RATIO * scheme.densest) & cell[DENSITY].simd_lt(neighbour * PEAK_RATIO);
            let (least, most) = (cell[DENSITY] * (1.0 / FACE_RATIO), cell[DENSITY] * FACE_RATIO);
            let mut faces = PerSide { left: states.left.load(simd, entry), right: states.right.load(simd, entry) };
            for (face, states) in [(&mut faces.left, &mut states.left), (&mut faces.right, &mut states.right)] {
                let keep = is_sloped
                    & face[DENSITY].simd_gt(least)
                    & face[DENSITY].simd_lt(most)
                    & face[PRESSURE].simd_gt(0.0);
                if !keep.all_true() {
                    for (face, cell) in face.iter_mut().zip(&cell) {
                        *face = keep.select(*face, *cell);
                    }
                    states.store::<S>(entry, *face);
                    // Only vacuum is this thin. Its pressure is zero, so c is 0 and not 0/0.
                    face[DENSITY] = face[DENSITY].greater(1e-100);
                }
            }
            if N == SEVERAL_GASES {
                let before = variables::makeup::<S, N>(&cells.load(simd, FIRST - 2 + entry));
                let own = variables::makeup::<S, N>(&cell);
                let after = variables::makeup::<S, N>(&cells.load(simd, FIRST + entry));
                variables::bound_face::<S, N>(&mut faces.left, [after, own, before]);
                variables::bound_face::<S, N>(&mut faces.right, [before, own, after]);
                for variable in [CAPACITY, RHO_R] {
                    store::<S>(states.left.0[variable], entry, faces.left[variable]);
                    store::<S>(states.right.0[variable], entry, faces.right[variable]);
                }
            }
            // With one gas, both faces share the division.
            let PerSide { left, right } = faces;
            let product = left[DENSITY] * right[DENSITY];
            let inverse = variables::gamma(simd, scheme.gas, &left) / product;
            store::<S>(c_left, entry, (left[PRESSURE] * right[DENSITY] * inverse).sqrt());
            let inverse = variables::gamma(simd, scheme.gas, &right) / product;
            store::<S>(c_right, entry, (right[PRESSURE] * left[DENSITY] * inverse).sqrt());
        }
    }

    /// A sound speed's last digit depends on both faces of its cell, and a ghost has only one. So in a ring the
    /// ghosts take those of the cells that they repeat, and the two fluxes at the seam are the same to the bit.
    #[inline(always)]
    pub fn close_ring(&mut self, Tube { ends, count, .. }: Tube) {
        if ends.left.is_periodic() {
            self.sound_speeds.right[0] = self.sound_speeds.right[count];
            self.sound_speeds.left[count + 1] = self.sound_speeds.left[1];
        }
    }

    /// Takes each face's own speed from the two states on it.
    #[inline(always)]
    pub fn enter_moving_frames<S: Simd>(&mut self, simd: S, Tube { speeds, count, .. }: Tube) {
        for face in (0..=count).step_by(LANES).take_while(|_| !speeds.are_zero()) {
            let speed = speeds.lanes(simd, face as f64, count as f64);
            for (side, entry) in [(Side::Right, face), (Side::Left, face + 1)] {
                let u = &mut *self.states[side].0[VELOCITY];
                store::<S>(u, entry, load(simd, u, entry) - speed);
            }
        }
    }

    /// Turns the fluxes in each face's own frame into F − wU.
    #[inline(always)]
    fn leave_moving_frames<S: Simd>(&mut self, simd: S, Tube { speeds, count, .. }: Tube) {
        for face in (0..=count).step_by(LANES).take_while(|_| !speeds.are_zero()) {
            let (speed, mut flux) = (speeds.lanes(simd, face as f64, count as f64), self.flux.load(simd, face));
            let carried = speed * flux[DENSITY];
            flux[PRESSURE] += speed * (flux[VELOCITY] + carried * 0.5);
            flux[VELOCITY] += carried;
            self.flux.store::<S>(face, flux);
        }
    }

    /// Makes the fluxes on both faces of a cell first-order. Returns whether that changed anything.
    pub fn flatten(&mut self, scheme: &Scheme, level: &Level<N>, tube: Tube, cell: usize) -> bool {
        let mut changed = false;
        for face in tube.faces_of(cell) {
            for (side, entry) in [(Side::Right, face), (Side::Left, face + 1)] {
                let mut state = level.primitive.get(FIRST - 1 + entry);
                state[VELOCITY] -= tube.speeds.at(face as f64);
                changed |= self.states[side].get(entry).map(f64::to_bits) != state.map(f64::to_bits);
                self.states[side].set(entry, state);
                let primitive = Primitive::new(state[DENSITY], state[VELOCITY], state[PRESSURE]);
                self.sound_speeds[side][entry] = variables::gas(scheme.gas, &state).sound_speed(primitive);
            }
        }
        changed
    }

    /// On a grid that moves, `cells` must be all of them.
    #[inline(always)]
    pub fn compute_fluxes<S: Simd>(&mut self, simd: S, scheme: &Scheme, tube: Tube, cells: Range<usize>) {
        let Tube { ends, count, .. } = tube;
        match scheme.method.flux {
            Flux::Hllc => self.pass::<S, flux::Hllc>(simd, scheme, cells),
            Flux::Hll => self.pass::<S, flux::Hll>(simd, scheme, cells),
            Flux::Rusanov => self.pass::<S, flux::Rusanov>(simd, scheme, cells),
        }
        for side in Side::BOTH {
            if ends[side].is_solid() {
                // Only the pressure acts through a wall.
                let (face, mut through) = (side.pick(0, count), [0.0; N]);
                through[VELOCITY] = self.flux.0[VELOCITY][face];
                self.flux.set(face, through);
                if N == SEVERAL_GASES {
                    (self.velocity[face], self.mixing[face]) = (0.0, 0.0);
                }
            }
        }
        self.leave_moving_frames(simd, tube);
        self.flux.pad_after(count);
        if N == SEVERAL_GASES {
            pad_after(self.velocity, count);
            pad_after(self.mixing, count);
        }
    }

    /// The fluxes through both faces of each of some cells.
    #[inline(always)]
    fn pass<S: Simd, K: Kernel>(&mut self, simd: S, scheme: &Scheme, cells: Range<usize>) {
        let len = cells.end + 2 * LANES;
        let (left, right, mut flux) = (self.states.right.view(len), self.states.left.view(len), self.flux.cut(len));
        let (c_left, c_right) = (&self.sound_speeds.right[..len], &self.sound_speeds.left[..len]);
        for face in (cells.start..cells.end + 1).step_by(LANES) {
            let c = PerSide { left: load(simd, c_left, face), right: load(simd, c_right, face + 1) };
            let states = PerSide { left: left.load(simd, face), right: right.load(simd, face + 1) };
            let found = K::passage(simd, scheme.gas, states, c);
            flux.store::<S>(face, found.of);
            if N == SEVERAL_GASES {
                store::<S>(self.velocity, face, found.velocity);
                store::<S>(self.mixing, face, found.mixing);
            }
        }
    }
}
