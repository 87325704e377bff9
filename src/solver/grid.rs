//! The grid.

use std::ops::Range;

use crate::riemann::{CellAxis, Interval};

/// Equal cells that cover an interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    /// The left and right end of the interval.
    pub domain: [f64; 2],
    /// The number of cells.
    pub cells: usize,
}

impl Grid {
    /// The width Δx of a cell.
    pub fn dx(&self) -> f64 {
        self.length() / self.cells as f64
    }

    /// The centre of a cell.
    pub fn centre(&self, cell: usize) -> f64 {
        self.x(cell as f64 + 0.5)
    }

    /// The interval that the cells cover.
    pub(crate) fn extent(&self) -> Interval {
        self.domain.into()
    }

    pub(crate) fn length(&self) -> f64 {
        self.extent().width()
    }

    /// The place that lies `position` cells from the left end.
    pub(crate) fn x(&self, position: f64) -> f64 {
        self.extent().at(position / self.cells as f64)
    }

    /// How many cells from the left end `x` lies.
    pub(crate) fn position(&self, x: f64) -> f64 {
        (x - self.extent().low) / self.length() * self.cells as f64
    }

    /// The cell that holds `x`, or else the nearest.
    pub(crate) fn cell_at(&self, x: f64) -> usize {
        (self.position(x) as usize).min(self.cells - 1)
    }

    /// The cells whose centres lie between two places. Empty if the places are out of order.
    pub(crate) fn cells_between(&self, span: Interval) -> Range<usize> {
        let face = |x: f64| (self.position(x).round() as usize).min(self.cells);
        face(span.low)..face(span.high).max(face(span.low))
    }

    /// The places at which a run of cells begins and ends.
    pub(crate) fn span(&self, cells: &Range<usize>) -> Interval {
        Interval::new(self.x(cells.start as f64), self.x(cells.end as f64))
    }

    /// The axis on which this cell is the first.
    pub(crate) fn axis(&self, first: usize) -> CellAxis {
        CellAxis { first, start: self.extent().low, cells_per_length: self.cells as f64 / self.length() }
    }
}
