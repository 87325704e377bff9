//! Exact cell averages of a train of waves.

use std::ops::Range;

use super::Train;
use crate::gas::{Conserved, Gas};

/// Equal cells, of which cell 0 begins at `start`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    pub start: f64,
    pub cells_per_length: f64,
}

/// Walks through cells from left to right, adding up the pieces that each one holds.
struct Averager<F> {
    /// How far the walk has come, in cells.
    position: f64,
    end: f64,
    partial: Conserved,
    emit: F,
}

impl<F: FnMut(Range<usize>, Conserved)> Averager<F> {
    /// Adds `integral` for the piece that ends at `to`, within the current cell.
    fn add(&mut self, to: f64, integral: Conserved) {
        let cell = self.position as usize;
        self.partial += integral;
        self.position = to;
        if to >= (cell + 1) as f64 {
            (self.emit)(cell..cell + 1, std::mem::take(&mut self.partial));
        }
    }

    fn next_stop(&self, to: f64) -> Option<f64> {
        let stop = to.min(self.end).min((self.position as usize + 1) as f64);
        (to > self.position && stop > self.position).then_some(stop)
    }

    fn constant(&mut self, to: f64, value: Conserved) {
        while let Some(stop) = self.next_stop(to) {
            let whole = self.position as usize..to.min(self.end) as usize;
            if self.position == whole.start as f64 && !whole.is_empty() {
                self.position = whole.end as f64;
                (self.emit)(whole, value);
            } else {
                self.add(stop, value * (stop - self.position));
            }
        }
    }

    fn varying(&mut self, to: f64, antiderivative: impl Fn(f64) -> Conserved) {
        let mut previous = antiderivative(self.position);
        while let Some(stop) = self.next_stop(to) {
            let next = antiderivative(stop);
            self.add(stop, next - previous);
            previous = next;
        }
    }
}

impl Train {
    /// Calls `emit` with each run of equal cells in `cells`, left to right, and their average.
    pub fn averages(
        &self,
        gas: Gas,
        time: f64,
        axis: Axis,
        cells: Range<usize>,
        emit: impl FnMut(Range<usize>, Conserved),
    ) {
        let mut walk =
            Averager { position: cells.start as f64, end: cells.end as f64, partial: Conserved::default(), emit };
        for (index, front) in self.fronts.iter().enumerate() {
            let centre = (front.origin.x - axis.start) * axis.cells_per_length;
            let cells_per_speed = (time - front.origin.t) * axis.cells_per_length;
            let [left, right] = front.wave.speeds.map(|speed| centre + speed * cells_per_speed);
            walk.constant(left, self.plateaus[index].cell);
            if right > left {
                let (curve, sign) = (self.fan_curve(gas, index), front.wave.family.sign());
                // In a self-similar flow ∫U dξ = ξU − F(U), and in a fan u − ξ = ∓c.
                walk.varying(right, |position| {
                    let (state, c) = curve.fan_state(sign, (position - centre) / cells_per_speed);
                    gas.moving_flux(state, -sign * c) * -cells_per_speed
                });
            }
        }
        walk.constant(f64::INFINITY, self.plateaus[self.fronts.len()].cell);
    }
}
