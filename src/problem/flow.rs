//! The initial flow of a tube whose states are formulas in x. This goes beyond the paper.

use super::Problem;
use super::as_typed::Given;
use crate::gas::{Gases, Mixture, Parcel};
use crate::riemann::Interval;
use crate::solver::function::{OUTER_NODES, OUTER_WEIGHT};
use crate::solver::{Area, Cells, Grid};

/// The range of a formula is found from so many even places in its span.
const SAMPLES: usize = 1024;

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
        self.has_formulas().then(|| self.initial_flow())
    }

    pub(super) fn initial_flow(&self) -> Flow {
        Flow { given: self.given(), parcels: self.initial_parcels(), interfaces: self.interfaces.clone() }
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

/// The cell averages of gas that is smooth between some `jumps`, which are in order. In a duct they are over volumes.
pub(crate) fn averages(
    grid: Grid,
    gases: Gases,
    area: Option<&Area>,
    jumps: &[f64],
    gas_at: impl Fn(f64) -> Parcel,
) -> Cells {
    let values = |x: f64| {
        let parcel = gas_at(x);
        let (cell, mixture) = (parcel.conserved(), Mixture::new(parcel.medium, parcel.state.rho));
        [cell.mass, cell.momentum, cell.energy, mixture.capacity, mixture.rho_r]
    };
    let mean_area = |span: Interval| area.map_or(1.0, |area| area.mean(span));
    // As differences from the middle, so that constant gas comes out to the bit.
    let mean = |span: Interval| {
        let (middle, [left, right]) = (values(span.middle()), OUTER_NODES.map(|node| values(span.at(node))));
        let [on_left, on_right] =
            OUTER_NODES.map(|node| area.map_or(1.0, |area| area.at(span.at(node))) / mean_area(span));
        std::array::from_fn::<_, 5, _>(|k| {
            middle[k] + OUTER_WEIGHT * ((left[k] - middle[k]) * on_left + (right[k] - middle[k]) * on_right)
        })
    };
    let mut cells = Cells::from_fn(grid, |_| Default::default());
    cells.mixture = (gases == Gases::Several).then(|| Mixture::zeros(grid.cells));
    for cell in 0..grid.cells {
        let span = grid.span(&(cell..cell + 1));
        let inside = jumps.iter().copied().filter(|&x| span.low < x && x < span.high);
        let ends: Vec<_> = [span.low].into_iter().chain(inside).chain([span.high]).collect();
        let parts = || ends.array_windows().map(|&ends| Interval::from(ends)).filter(|part| part.width() > 0.0);
        let volume = |part: Interval| part.width() * mean_area(part);
        let whole = if area.is_some() { parts().map(volume).sum() } else { span.width() };
        for part in parts() {
            for (array, mean) in cells.arrays_mut().zip(mean(part)) {
                array[cell] += mean * (volume(part) / whole);
            }
        }
    }
    cells.with_area(area)
}
