//! What the areas of a duct make of the update:
//!
//! d(VU)/dt = (AF)ₗ − (AF)ᵣ + (0, p (Aᵣ − Aₗ), 0).
//!
//! The source is taken as a difference from each flux, so gas at rest stays at rest.

use super::lanes::{LANES, pad_after};
use super::stage_rule::{FaceSpeeds, WEIGHTS};
use super::{Area, Grid};
use crate::riemann::{Interval, PerSide, Side};

/// Faces that move take their areas from a table of so many intervals, since a formula would cost more than the step.
const TABLE: usize = 1 << 14;

/// The coefficients of one stage for each cell, with padding. They stand in for those of a `StageRule`.
#[derive(Clone, Debug, Default)]
pub(super) struct CellRules {
    /// The area of each face over the cell's mean one.
    pub faces: PerSide<Vec<f64>>,
    pub weight: Vec<f64>,
    pub kept: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(super) struct Duct {
    reach: Interval,
    table: Vec<f64>,
    faces: Vec<f64>,
    /// Each cell's volume at the end of the step, over the first Δx.
    pub volumes: Vec<f64>,
    pub stages: [CellRules; 3],
    /// By how much a cell's faces shorten its time step, as at the centre of a sphere. It has padding.
    pub crowding: Vec<f64>,
}

impl Duct {
    /// A duct on a grid whose ends may come anywhere within `reach`, if they move.
    pub fn new(area: &Area, grid: Grid, reach: Option<Interval>) -> Self {
        let padded = vec![1.0; grid.cells + LANES + 1];
        let rules =
            CellRules { faces: PerSide::from_fn(|_| padded.clone()), weight: padded.clone(), kept: padded.clone() };
        let mut duct = Self {
            reach: reach.unwrap_or_default(),
            table: reach.map_or(Vec::new(), |reach| area.samples(reach, TABLE).collect()),
            faces: area.samples(grid.extent(), grid.cells).collect(),
            volumes: area.of_cells(grid),
            stages: std::array::from_fn(|_| rules.clone()),
            crowding: padded,
        };
        duct.prepare(grid, &area.of_cells(grid), 0.0, Default::default());
        duct
    }

    /// Makes the coefficients of a step from cells with these mean `areas`. `lambda` is Δt/Δx.
    #[inline(always)]
    pub fn prepare(&mut self, grid: Grid, areas: &[f64], lambda: f64, speeds: [FaceSpeeds; 3]) {
        let (count, mut ends) = (grid.cells, grid.extent());
        self.volumes.copy_from_slice(areas);
        for (stage, (speeds, weight)) in speeds.into_iter().zip(WEIGHTS).enumerate() {
            self.move_faces(ends);
            let CellRules { faces, weight: weights, kept } = &mut self.stages[stage];
            // One length for all lets the loop vectorise.
            let (inlets, outlets, weights, kept) =
                (&mut faces.left[..count], &mut faces.right[..count], &mut weights[..count], &mut kept[..count]);
            let (lefts, rights, volumes, areas) =
                (&self.faces[..count], &self.faces[1..=count], &mut self.volumes[..count], &areas[..count]);
            for cell in 0..count {
                let (left, right, face) = (lefts[cell], rights[cell], f64::from(cell as i32));
                let stretched = volumes[cell] + lambda * (right * speeds.at(face + 1.0) - left * speeds.at(face));
                let to = areas[cell] + weight * (stretched - areas[cell]);
                let inverse = 1.0 / stretched;
                (inlets[cell], outlets[cell]) = (left * inverse, right * inverse);
                (weights[cell], kept[cell]) = (weight * (stretched / to), 1.0 + (volumes[cell] - stretched) * inverse);
                volumes[cell] = to;
            }
            ends = Interval::from_fn(|side| {
                let (start, moved) = (grid.extent()[side], ends[side] + lambda * grid.dx() * speeds.ends[side]);
                start + weight * (moved - start)
            });
        }
        let PerSide { left, right } = &self.stages[0].faces;
        for (crowding, (left, right)) in self.crowding[..count].iter_mut().zip(left.iter().zip(right)) {
            *crowding = (0.5 * (left + right)).max(1.0);
        }
        pad_after(&mut self.crowding, count - 1);
    }

    /// Makes the cell at an outflow end straight while gas flows in there. Its ghosts repeat it, so it would
    /// otherwise be compressed by its own inflow, ever faster.
    pub fn straighten_end(&mut self, side: Side, has_inflow: bool) {
        let last = self.volumes.len() - 1;
        let (cell, outer, inner) = side.pick((0, 0, 1), (last, last + 1, last));
        let widening = if has_inflow { 1.0 } else { self.faces[outer] / self.faces[inner] };
        for CellRules { faces, .. } in &mut self.stages {
            faces[side][cell] = faces[side.opposite()][cell] * widening;
        }
    }

    #[inline(always)]
    fn move_faces(&mut self, ends: Interval) {
        let Some(table) = self.table.first_chunk::<{ TABLE + 1 }>() else { return };
        let per_length = TABLE as f64 / self.reach.width();
        let (first, spacing) =
            ((ends.low - self.reach.low) * per_length, ends.width() * per_length / (self.faces.len() - 1) as f64);
        for (face, area) in (0_i32..).zip(&mut self.faces) {
            let position = first + f64::from(face) * spacing;
            let knot = (position as i32).clamp(0, TABLE as i32 - 1);
            *area = Interval::new(table[knot as usize], table[knot as usize + 1]).at(position - f64::from(knot));
        }
    }
}
