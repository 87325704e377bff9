//! The area A(x) of a duct. A cylinder has 2πx, and a sphere 4πx².

use std::fmt;
use std::sync::Arc;

use super::Grid;
use super::function::{Function, mean};
use crate::riemann::Interval;

/// A volume is summed from so many pieces.
const PIECES: usize = 512;

#[derive(Clone)]
pub(crate) struct Area(Arc<dyn Function>);

impl fmt::Debug for Area {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Area")
    }
}

impl Area {
    pub fn new(area: impl Function + 'static) -> Self {
        Self(Arc::new(area))
    }

    pub fn at(&self, x: f64) -> f64 {
        self.0(x)
    }

    pub fn mean(&self, span: Interval) -> f64 {
        mean(&*self.0, span)
    }

    /// Each cell's volume over Δx.
    pub fn of_cells(&self, grid: Grid) -> Vec<f64> {
        (0..grid.cells).map(|cell| self.mean(grid.span(&(cell..cell + 1)))).collect()
    }

    pub fn volume(&self, span: Interval) -> f64 {
        let pieces = Grid { domain: span.ends(), cells: PIECES };
        self.of_cells(pieces).iter().sum::<f64>() * pieces.dx()
    }

    /// Its values at both ends of a span, and at even places between that cut it into so many `intervals`.
    pub fn samples(&self, span: Interval, intervals: usize) -> impl Iterator<Item = f64> {
        (0..=intervals).map(move |place| self.at(span.clamp(span.at(place as f64 / intervals as f64))))
    }
}
