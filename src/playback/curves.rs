//! Curves of cell values, which cost the same to draw at any N.

use std::ops::{Index, Range};
use std::sync::OnceLock;

use super::Point;
use crate::drv::Spikes;
use crate::exact::PartCells;
use crate::gas::{Medium, Parcel, PerQuantity, Primitive, Quantity};
use crate::riemann::Interval;
use crate::solver::{Cells, Grid};

/// One value per cell, with the extremes of every 2, 4, 8 … cells. NaN is a gap.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub grid: Grid,
    pub values: Vec<f64>,
    levels: Vec<Vec<Extremes>>,
}

impl Curve {
    /// The most bins that `points` returns. With two points each, they outnumber a panel's pixels.
    const BINS: usize = 1024;

    /// With this few cells in view, each is drawn as the step that it is.
    const STEPS: usize = 130;

    pub fn new(grid: Grid, values: Vec<f64>) -> Self {
        let mut levels: Vec<Vec<Extremes>> = Vec::new();
        while levels.last().map_or(values.len(), Vec::len) > Self::BINS {
            levels.push(match levels.last() {
                None => values.chunks(2).map(Extremes::of).collect(),
                Some(finer) => finer.chunks(2).map(|pair| Extremes::of_both(pair[0], pair[pair.len() - 1])).collect(),
            });
        }
        Self { grid, values, levels }
    }

    /// The filtered spikes, by family.
    pub fn of_spikes(Spikes { grid, filtered, .. }: Spikes) -> [Self; 3] {
        filtered.map(|values| Self::new(grid, values))
    }

    /// A function of the difference from another curve on the same grid.
    pub fn difference(&self, other: &Self, of: fn(f64) -> f64) -> Self {
        Self::new(self.grid, self.values.iter().zip(&other.values).map(|(a, b)| of(a - b)).collect())
    }

    /// The value of the cell that holds `x`.
    pub fn at(&self, x: f64) -> f64 {
        self.values[self.grid.cell_at(x)]
    }

    /// A point for each cell between two places, or where those are too many, their extremes.
    pub fn centres(&self, places: Interval) -> Vec<Point> {
        let cells = self.grid.cells_between(places);
        if cells.len() > Self::STEPS {
            return self.points(places);
        }
        cells.map(|cell| Point::new(self.grid.centre(cell), self.values[cell])).collect()
    }

    /// A line through the cells between two places, which keeps every minimum and maximum.
    pub fn points(&self, places: Interval) -> Vec<Point> {
        let cells = self.grid.cells_between(places.widened(self.grid.dx()));
        let face = |index: usize| self.grid.x(index.min(self.values.len()) as f64);
        if cells.len() <= Self::STEPS {
            return cells
                .flat_map(|cell| [cell, cell + 1].map(|edge| Point::new(face(edge), self.values[cell])))
                .collect();
        }
        let Some(level) = (cells.len().div_ceil(Self::BINS).next_power_of_two().ilog2() as usize).checked_sub(1) else {
            return cells.map(|cell| Point::new(self.grid.centre(cell), self.values[cell])).collect();
        };
        let width = 2 << level;
        let bins: Range<usize> = cells.start / width..cells.end.div_ceil(width);
        let bin_points = |bin: usize| {
            let (span, extremes) = (Interval::new(face(bin * width), face((bin + 1) * width)), self.levels[level][bin]);
            [Point::new(span.at(0.25), extremes.first), Point::new(span.at(0.75), extremes.second)]
        };
        bins.flat_map(bin_points).collect()
    }
}

/// The curve of any quantity in some cells. Each is made when it is first asked for.
#[derive(Clone, Debug)]
pub(crate) struct Curves {
    grid: Grid,
    parcels: Vec<Parcel>,
    /// Each cell's, in a duct.
    areas: Vec<f64>,
    made: PerQuantity<OnceLock<Curve>>,
}

impl Curves {
    /// `uniform` is the gas of cells that carry no mixture.
    pub fn new(uniform: Medium, cells: &Cells) -> Self {
        Self {
            grid: cells.grid(),
            parcels: cells.parcels(uniform),
            areas: cells.areas().unwrap_or_default().to_vec(),
            made: PerQuantity::default(),
        }
    }

    /// Curves with gaps outside some parts of the tube.
    pub fn of_parts(uniform: Medium, grid: Grid, parts: &[PartCells]) -> Self {
        let gap = Parcel { state: Primitive { rho: f64::NAN, u: f64::NAN, p: f64::NAN }, medium: uniform };
        let mut parcels = vec![gap; grid.cells];
        for PartCells { range, cells } in parts {
            parcels[range.clone()].copy_from_slice(&cells.parcels(uniform)[range.clone()]);
        }
        Self {
            grid,
            parcels,
            areas: parts.first().and_then(|part| part.cells.areas()).unwrap_or_default().to_vec(),
            made: PerQuantity::default(),
        }
    }

    /// The same with another state at each centre, in which NaN is a gap.
    pub fn changed(mut self, change: impl Fn(f64, Primitive) -> Primitive) -> Self {
        for (cell, parcel) in self.parcels.iter_mut().enumerate() {
            parcel.state = change(self.grid.centre(cell), parcel.state);
        }
        Self { made: PerQuantity::default(), ..self }
    }

    /// The gas of the cell that holds `x`.
    pub fn parcel_at(&self, x: f64) -> Parcel {
        self.parcels[self.grid.cell_at(x)]
    }

    /// Makes the usual curves now, so that the window's thread need not.
    pub fn prepared(self) -> Self {
        for quantity in Quantity::USUAL {
            self.curve(quantity);
        }
        self
    }

    fn curve(&self, quantity: Quantity) -> &Curve {
        let values = || {
            self.parcels
                .iter()
                .zip(self.areas.iter().chain(std::iter::repeat(&1.0)))
                .map(|(&parcel, &area)| quantity.across(parcel, area))
                .collect()
        };
        self.made[quantity].get_or_init(|| Curve::new(self.grid, values()))
    }
}

impl Index<Quantity> for Curves {
    type Output = Curve;

    fn index(&self, quantity: Quantity) -> &Curve {
        self.curve(quantity)
    }
}

/// The least and the greatest value in a bin, in the order in which they occur.
#[derive(Clone, Copy, Debug)]
struct Extremes {
    first: f64,
    second: f64,
}

impl Extremes {
    fn of(values: &[f64]) -> Self {
        let (mut low, mut high) = (0, 0);
        for (index, &value) in values.iter().enumerate() {
            if value < values[low] || values[low].is_nan() {
                low = index;
            }
            if value > values[high] || values[high].is_nan() {
                high = index;
            }
        }
        Self { first: values[low.min(high)], second: values[low.max(high)] }
    }

    fn of_both(left: Self, right: Self) -> Self {
        Self::of(&[left.first, left.second, right.first, right.second])
    }
}
