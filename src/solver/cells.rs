//! The cell averages on a grid.

use std::ops::Range;
use std::sync::Arc;

use super::{Area, Grid};
use crate::gas::{Conserved, DROWNED_RATIO, Gas, Gases, Medium, Mixture, Parcel, Primitive, VACUUM_RATIO};
use crate::riemann::{Interval, PerSide, Plateau, Side, Train};

/// Areas that differ by less than this share are the same. A plateau then holds to round-off.
const SAME_AREA: f64 = 1e-12;

/// Cell averages of the conserved variables, stored as one array per variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Cells {
    grid: Grid,
    pub(crate) mass: Vec<f64>,
    pub(crate) momentum: Vec<f64>,
    pub(crate) energy: Vec<f64>,
    /// Which gas each cell holds, in a tube of several.
    pub(crate) mixture: Option<Mixture<Vec<f64>>>,
    /// Each cell's volume over Δx, in a duct. The averages are then over that volume.
    areas: Option<Arc<[f64]>>,
}

impl Cells {
    /// Cells with the average that `average` gives for each index.
    pub fn from_fn(grid: Grid, mut average: impl FnMut(usize) -> Conserved) -> Self {
        let mut cells = Self::vacuum(grid);
        for index in 0..grid.cells {
            cells.set(index, average(index));
        }
        cells
    }

    /// The grid that the cells lie on.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The averages, left to right.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Conserved> {
        (0..self.grid.cells).map(|index| self.get(index))
    }

    /// The mass, momentum and energy in the whole tube. In a duct, each cell counts with its volume.
    pub fn totals(&self) -> Conserved {
        (0..self.grid.cells).fold(Conserved::default(), |sum, cell| sum + self.get(cell) * self.area(cell))
            * self.grid.dx()
    }

    /// The primitive variables of each cell. Gas under 10⁻²⁰ of the densest counts as vacuum,
    /// and a pressure is at least the round-off of the kinetic energy.
    ///
    /// The cells of a tube of several gases know their own γ, and pass over `gas`.
    pub fn primitives(&self, gas: Gas) -> Vec<Primitive> {
        self.readable_parcels(gas.into()).map(|parcel| parcel.state).collect()
    }

    /// The same with each cell's gas, which is `uniform` in a tube of one.
    pub(crate) fn parcels(&self, uniform: Medium) -> Vec<Parcel> {
        self.readable_parcels(uniform).collect()
    }

    fn readable_parcels(&self, uniform: Medium) -> impl Iterator<Item = Parcel> {
        let floor = VACUUM_RATIO * self.mass.iter().copied().fold(0.0, f64::max);
        (0..self.grid.cells).map(move |cell| {
            let Parcel { state, medium } = self.parcel(cell, uniform);
            let state = if self.mass[cell] <= floor { Primitive::default() } else { state };
            let p = state.p.max(DROWNED_RATIO * (medium.gamma - 1.0) * 0.5 * state.rho * state.u * state.u);
            Parcel { state: Primitive { p, ..state }, medium }
        })
    }

    /// One cell as it is, without the floors of [`parcels`](Self::parcels).
    #[inline]
    pub(crate) fn parcel(&self, cell: usize, uniform: Medium) -> Parcel {
        self.plateau(cell, uniform).parcel()
    }

    /// The plateau that is like one cell.
    #[inline]
    pub(crate) fn plateau(&self, cell: usize, uniform: Medium) -> Plateau {
        Plateau::from_cell(self.medium(cell, uniform), self.get(cell))
    }

    #[inline]
    pub(crate) fn medium(&self, cell: usize, uniform: Medium) -> Medium {
        self.mixture.as_ref().map_or(uniform, |mixture| mixture.get(cell).medium(self.mass[cell]))
    }

    /// How far a cell's gas is from `medium`. It is 0 in vacuum, and in a tube of one gas.
    #[inline]
    pub(crate) fn foreignness(&self, cell: usize, medium: Medium) -> f64 {
        if self.mixture.is_some() && self.mass[cell] > 0.0 { self.medium(cell, medium).distance(medium) } else { 0.0 }
    }

    pub(crate) fn gases(&self) -> Gases {
        if self.mixture.is_some() { Gases::Several } else { Gases::One }
    }

    /// These cells with a gas of its own in each. `None` unless each has a Γ > 0 and a ρR.
    pub(crate) fn with_mixture(self, mixture: Mixture<Vec<f64>>) -> Option<Self> {
        let Mixture { capacity, rho_r } = &mixture;
        let is_whole = |values: &[f64]| values.len() == self.grid.cells && values.iter().all(|value| value.is_finite());
        let is_valid = is_whole(capacity) && is_whole(rho_r) && capacity.iter().all(|&capacity| capacity > 0.0);
        is_valid.then_some(Self { mixture: Some(mixture), ..self })
    }

    pub(crate) fn with_area(self, area: Option<&Area>) -> Self {
        Self { areas: area.map(|area| area.of_cells(self.grid).into()), ..self }
    }

    pub(crate) fn areas(&self) -> Option<&[f64]> {
        self.areas.as_deref()
    }

    /// A cell's mean area, which in a plain tube is 1.
    #[inline]
    pub(crate) fn area(&self, cell: usize) -> f64 {
        self.areas.as_ref().map_or(1.0, |areas| areas[cell])
    }

    /// Whether the area changes anywhere.
    pub(crate) fn is_duct(&self) -> bool {
        self.of_same_area(0).len() < self.grid.cells
    }

    /// The cells around this one that have its area.
    pub(crate) fn of_same_area(&self, cell: usize) -> Range<usize> {
        let Some(areas) = self.areas() else { return 0..self.grid.cells };
        let differs = |area: &f64| (area - areas[cell]).abs() > SAME_AREA * areas[cell];
        let start = areas[..cell].iter().rposition(differs).map_or(0, |other| other + 1);
        start..areas[cell..].iter().position(differs).map_or(areas.len(), |other| cell + other)
    }

    /// Lays the same averages over another interval. A duct's cells get these `volumes`, which are over the old Δx.
    pub(super) fn move_to(&mut self, extent: Interval, volumes: Option<&[f64]>) {
        let squeeze = self.grid.length() / extent.width();
        self.grid.domain = extent.ends();
        self.areas =
            volumes.map(|volumes| volumes.iter().map(|volume| volume * squeeze).collect()).or(self.areas.take());
    }

    /// The cells of a ring three times over, with its own lap in the middle.
    pub(crate) fn unrolled(&self) -> Self {
        let domain = self.grid.extent().widened(self.grid.length()).ends();
        let [mass, momentum, energy] = self.variables().map(|values| values.repeat(3));
        let mixture =
            (self.mixture.as_ref()).map(|it| Mixture { capacity: it.capacity.repeat(3), rho_r: it.rho_r.repeat(3) });
        Self {
            grid: Grid { domain, cells: 3 * self.grid.cells },
            mass,
            momentum,
            energy,
            mixture,
            areas: self.areas().map(|areas| areas.repeat(3).into()),
        }
    }

    /// Takes over what has been changed in any lap of the [unrolled](Self::unrolled) cells.
    pub(crate) fn roll_up(&mut self, unrolled: &Self) {
        for (values, laps) in self.arrays_mut().zip(unrolled.arrays()) {
            let count = values.len();
            for (cell, value) in values.iter_mut().enumerate() {
                *value = laps[cell..].iter().step_by(count).copied().find(|new| new != value).unwrap_or(*value);
            }
        }
    }

    fn vacuum(grid: Grid) -> Self {
        let zeros = vec![0.0; grid.cells];
        Self { grid, mass: zeros.clone(), momentum: zeros.clone(), energy: zeros, mixture: None, areas: None }
    }

    pub(crate) fn from_train(grid: Grid, gases: Gases, train: &Train, time: f64) -> Self {
        let mut cells = Self::vacuum(grid);
        train.write_averages(time, grid.axis(0), cells.variables_mut());
        cells.mixture = (gases == Gases::Several).then(|| train.mixture_averages(time, grid.axis(0), grid.cells));
        cells
    }

    pub(crate) fn get(&self, index: usize) -> Conserved {
        Conserved { mass: self.mass[index], momentum: self.momentum[index], energy: self.energy[index] }
    }

    /// The outermost cell at one end.
    pub(crate) fn end(&self, side: Side) -> Conserved {
        self.get(side.pick(0, self.grid.cells - 1))
    }

    pub(crate) fn set(&mut self, index: usize, Conserved { mass, momentum, energy }: Conserved) {
        (self.mass[index], self.momentum[index], self.energy[index]) = (mass, momentum, energy);
    }

    pub(crate) fn variables(&self) -> [&[f64]; 3] {
        [&self.mass, &self.momentum, &self.energy]
    }

    pub(crate) fn variables_mut(&mut self) -> [&mut [f64]; 3] {
        [&mut self.mass, &mut self.momentum, &mut self.energy]
    }

    /// Every array: the three variables, then Γ and ρR if there are several gases.
    #[inline(always)]
    pub(crate) fn arrays(&self) -> impl Iterator<Item = &[f64]> {
        let mixture = self.mixture.iter().flat_map(|mixture| [&mixture.capacity[..], &mixture.rho_r[..]]);
        self.variables().into_iter().chain(mixture)
    }

    #[inline(always)]
    pub(crate) fn arrays_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        let mixture = self.mixture.iter_mut().flat_map(|mixture| [&mut mixture.capacity[..], &mut mixture.rho_r[..]]);
        [&mut self.mass[..], &mut self.momentum[..], &mut self.energy[..]].into_iter().chain(mixture)
    }

    /// How many cells in a row at each end are the end cell, to the bit.
    #[inline(always)]
    pub(crate) fn constant_ends(&self) -> PerSide<usize> {
        let mut ends = PerSide::both(self.grid.cells);
        for values in self.arrays() {
            ends.left = constant_run(&values[..ends.left], Side::Left);
            ends.right = constant_run(&values[values.len() - ends.right..], Side::Right);
        }
        ends
    }

    /// The same gas on `count` equal cells, each the average of what it covers.
    pub(crate) fn coarsened(&self, count: usize) -> Self {
        if count >= self.grid.cells {
            return self.clone();
        }
        let ratio = self.grid.cells as f64 / count as f64;
        let mut coarsened = Self::vacuum(Grid { cells: count, ..self.grid });
        coarsened.mixture = self.mixture.as_ref().map(|_| Mixture::zeros(count));
        let average = |coarse: usize, value: &dyn Fn(usize) -> f64| {
            let (left, right) = (coarse as f64 * ratio, (coarse + 1) as f64 * ratio);
            let covered = left as usize..(right.ceil() as usize).min(self.grid.cells);
            let share = |fine: usize| (right.min(fine as f64 + 1.0) - left.max(fine as f64)) / ratio;
            covered.fold(0.0, |sum, fine| sum + value(fine) * self.area(fine) * share(fine))
        };
        let areas: Option<Arc<[f64]>> =
            self.areas().map(|_| (0..count).map(|coarse| average(coarse, &|_| 1.0)).collect());
        for (averages, values) in coarsened.arrays_mut().zip(self.arrays()) {
            for (coarse, mean) in averages.iter_mut().enumerate() {
                *mean = average(coarse, &|fine| values[fine]) / areas.as_ref().map_or(1.0, |areas| areas[coarse]);
            }
        }
        coarsened.areas = areas;
        coarsened
    }
}

/// How many values in a row at one end are the end value. Runs are long, so it first goes 16 at a time.
#[inline(always)]
fn constant_run(values: &[f64], side: Side) -> usize {
    const CHUNK: usize = 16;
    let at = |depth: usize| values[side.pick(depth, values.len() - 1 - depth)];
    let mut length = 0;
    while length + CHUNK <= values.len() {
        let chunk = &values[side.pick(length, values.len() - length - CHUNK)..][..CHUNK];
        if !chunk.iter().fold(true, |equal, &other| equal & (other == at(0))) {
            break;
        }
        length += CHUNK;
    }
    while length < values.len() && at(length) == at(0) {
        length += 1;
    }
    length
}
