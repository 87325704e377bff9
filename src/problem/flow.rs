//! The initial flow of a tube whose states are formulas in x. This goes beyond the paper.

use super::Problem;
use super::as_typed::Given;
use crate::gas::{Gases, Mixture, Parcel};
use crate::riemann::Interval;
use crate::solver::{Cells, Grid};

/// The range of a formula is found from so many even places in its span.
const SAMPLES: usize = 1024;

/// Three-point Gauss–Legendre quadrature, which is of sixth order: its outer nodes as shares of a
/// cell, and the weight of each.
const OUTER_NODES: [f64; 2] = [0.112_701_665_379_258_3, 0.887_298_334_620_741_7];
const OUTER_WEIGHT: f64 = 5.0 / 18.0;

/// The gas at each place at t = 0.
#[derive(Clone, Debug)]
pub(crate) struct Flow {
    given: Given,
    parcels: Vec<Parcel>,
    pub interfaces: Vec<f64>,
}

impl Problem {
    pub(crate) fn has_formulas(&self) -> bool {
        self.formula_texts().next().is_some()
    }

    /// The formulas as they were typed, by state and variable.
    pub(super) fn formula_texts(&self) -> impl Iterator<Item = String> + use<> {
        let may_have = self.given.states.iter().any(|state| state.formulas().is_some());
        let states = if may_have { self.given().states } else { Vec::new() };
        states.into_iter().enumerate().flat_map(|(index, state)| {
            let formulas = state.formulas().into_iter().flatten().filter(|(_, typed)| typed.is_formula());
            formulas.map(|(variable, typed)| format!("{index} {variable:?} {:?}", typed.text())).collect::<Vec<_>>()
        })
    }

    /// `None` if every state is constant.
    pub(crate) fn flow(&self) -> Option<Flow> {
        let flow =
            || Flow { given: self.given(), parcels: self.initial_parcels(), interfaces: self.interfaces.clone() };
        self.has_formulas().then(flow)
    }

    /// Enough of the initial gas to know its extremes.
    pub(crate) fn sampled_parcels(&self) -> Vec<Parcel> {
        let mut parcels = self.initial_parcels();
        if let Some(flow) = self.flow() {
            parcels.extend(flow.samples(SAMPLES).map(|(index, x)| flow.of_state(index, x)));
        }
        parcels
    }
}

impl Flow {
    /// On an interface it is the gas on the right.
    pub fn at(&self, x: f64) -> Parcel {
        self.of_state(self.interfaces.partition_point(|&interface| interface <= x), x)
    }

    /// Validation has tried many places, but cannot try all. At a bad one the state's middle stands in.
    pub fn of_state(&self, index: usize, x: f64) -> Parcel {
        let parcel = self.parcels[index];
        self.given.state_at(index, x).map_or(parcel, |state| Parcel { state, ..parcel })
    }

    /// Even places through each state that has formulas, with the index of that state.
    pub(super) fn samples(&self, count: usize) -> impl Iterator<Item = (usize, f64)> {
        let varying = (0..self.parcels.len()).filter(|&index| self.given.states[index].formulas().is_some());
        varying.flat_map(move |index| {
            let span = self.given.span(index);
            (0..=count).map(move |place| (index, span.clamp(span.at(place as f64 / count as f64))))
        })
    }

    pub fn gases(&self) -> Gases {
        Gases::of(&self.parcels)
    }
}

/// The cell averages of gas that is smooth between some `jumps`, which are in order.
pub(crate) fn averages(grid: Grid, gases: Gases, jumps: &[f64], gas_at: impl Fn(f64) -> Parcel) -> Cells {
    let values = |x: f64| {
        let parcel = gas_at(x);
        let (cell, mixture) = (parcel.conserved(), Mixture::new(parcel.medium, parcel.state.rho));
        [cell.mass, cell.momentum, cell.energy, mixture.capacity, mixture.rho_r]
    };
    // As differences from the middle, so that constant gas comes out to the bit.
    let mean = |span: Interval| {
        let (middle, [left, right]) = (values(span.middle()), OUTER_NODES.map(|node| values(span.at(node))));
        std::array::from_fn::<_, 5, _>(|k| middle[k] + OUTER_WEIGHT * ((left[k] - middle[k]) + (right[k] - middle[k])))
    };
    let mut cells = Cells::from_fn(grid, |_| Default::default());
    cells.mixture = (gases == Gases::Several).then(|| Mixture::zeros(grid.cells));
    for cell in 0..grid.cells {
        let span = grid.span(&(cell..cell + 1));
        let inside = jumps.iter().copied().filter(|&x| span.low < x && x < span.high);
        let mut start = span.low;
        for end in inside.chain([span.high]) {
            let part = Interval::new(std::mem::replace(&mut start, end), end);
            for (array, mean) in cells.arrays_mut().zip(mean(part)) {
                array[cell] += mean * (part.width() / span.width());
            }
        }
    }
    cells
}
