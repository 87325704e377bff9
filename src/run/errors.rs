//! Errors against the exact solution.

use serde::Serialize;

use crate::drv::median;
use crate::exact::Exact;
use crate::gas::{Gas, Primitive};
use crate::riemann::{Interval, Origin, PerSide, Plateau, Profile, Train};
use crate::solver::Cells;

/// Errors of the cells against exact cell averages.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Errors {
    /// The paper's med|u − u*|, in the worst packet. `None` if no star plateau holds a cell.
    pub plateau_u: Option<f64>,
    /// med|p − p*| over the same cells.
    pub plateau_p: Option<f64>,
    /// Σ|ρ − ρ_exact| Δx.
    pub l1_rho: f64,
    /// The same for u, over the cells where both hold gas.
    pub l1_u: f64,
    /// The same for p.
    pub l1_p: f64,
}

impl Errors {
    pub(crate) fn against_exact(exact: &Exact, cells: &Cells, time: f64) -> Option<Self> {
        Some(Self::against_averages(exact, cells, &exact.cells(cells.grid(), time)?, time))
    }

    /// The same, for one who has the exact cell averages already.
    pub(crate) fn against_averages(exact: &Exact, cells: &Cells, averages: &Cells, time: f64) -> Self {
        let (plateau, errors) =
            (plateau_errors(exact, cells, time), Self::between(exact.uniform.gas(), cells, averages));
        Self { plateau_u: plateau.map(|errors| errors.u), plateau_p: plateau.map(|errors| errors.p), ..errors }
    }

    /// The L1 differences between two sets of cells on one grid, where the truth is known.
    pub(crate) fn between(gas: Gas, cells: &Cells, truth: &Cells) -> Self {
        let pairs: Vec<_> = cells
            .primitives(gas)
            .into_iter()
            .zip(truth.primitives(gas))
            .filter(|(_, truth)| !truth.rho.is_nan())
            .collect();
        let l1 = |of: fn(Primitive, Primitive) -> f64| {
            pairs.iter().map(|&(a, b)| of(a, b).abs()).sum::<f64>() * cells.grid().dx()
        };
        Self {
            plateau_u: None,
            plateau_p: None,
            l1_rho: l1(|a, b| a.rho - b.rho),
            l1_u: l1(|a, b| if a.is_vacuum() || b.is_vacuum() { 0.0 } else { a.u - b.u }),
            l1_p: l1(|a, b| a.p - b.p),
        }
    }
}

/// med|u − u*| and med|p − p*|.
#[derive(Clone, Copy)]
struct PlateauErrors {
    u: f64,
    p: f64,
}

/// Each error in the packet where it is largest.
fn plateau_errors(exact: &Exact, cells: &Cells, time: f64) -> Option<PlateauErrors> {
    let (train, grid) = (exact.train(time)?, cells.grid());
    let of_packet = |(origin, profile): &(Origin, Profile)| {
        let inner = |span: Interval| grid.cells_between(span.widened(-2.0 * grid.dx()));
        let plateaus = star_plateaus(train, *origin, profile, time, exact.extent(time));
        let range = plateaus.into_iter().flatten().map(inner).find(|range| !range.is_empty())?;
        let states: Vec<_> = range.map(|cell| cells.parcel(cell, exact.uniform).state).collect();
        let error = |of: &dyn Fn(&Primitive) -> f64| {
            median(&mut states.iter().map(|state| of(state).abs()).collect::<Vec<_>>())
        };
        Some(PlateauErrors {
            u: error(&|state| state.u - profile.star.u)?,
            p: error(&|state| state.p - profile.star.p)?,
        })
    };
    exact.packets.iter().filter_map(of_packet).reduce(|a, b| PlateauErrors { u: a.u.max(b.u), p: a.p.max(b.p) })
}

/// The sweep's measure: med|u − u*| over the fastest wave speed.
pub(crate) fn plateau_error(exact: &Exact, cells: &Cells, time: f64) -> Option<f64> {
    let error = plateau_errors(exact, cells, time)?.u;
    // Where no wave moves, the sound speed is the only speed there is.
    let sound = || exact.epochs[0].1.plateaus.iter().map(|plateau| plateau.parcel().sound_speed()).fold(0.0, f64::max);
    let speed = Some(exact.fastest()).filter(|&speed| speed > 1e-9 * sound()).unwrap_or_else(sound);
    Some(error / speed)
}

/// What is left at `time` of a packet's left and right star plateau.
pub(crate) fn star_plateaus(
    train: &Train,
    origin: Origin,
    profile: &Profile,
    time: f64,
    domain: Interval,
) -> PerSide<Option<Interval>> {
    PerSide { left: 1, right: 2 }.map(|index| {
        let star = Plateau::from_parcel(profile.parcels()[index]);
        let born = Interval::new(profile.waves[index - 1].speeds.high, profile.waves[index].speeds.low)
            .map(|speed| origin.position(speed, time));
        let survivors = (0..train.plateaus.len()).filter(|&plateau| train.plateaus[plateau].distance(star) < 1e-9);
        let spans = survivors.map(|plateau| train.plateau_span(plateau, time, domain));
        let mut overlaps = spans.map(|span| span.overlap(born));
        overlaps.find(|span| span.low < span.high && origin.t < time && !star.state.is_vacuum())
    })
}
