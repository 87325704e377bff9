//! What a profile is measured against: a problem's exact solution, or else its fine-grid reference.

use std::sync::Arc;

use serde_json::json;

use super::samples::Samples;
use super::totals::Start;
use crate::drv::median;
use crate::exact::Exact;
use crate::gas::{Conserved, Gas, Medium, Primitive, Quantity};
use crate::input::InputError;
use crate::input::number::significant;
use crate::problem::{CELLS, Problem, Settings};
use crate::riemann::{Interval, Side};
use crate::run::{Errors, Progress, reference, star_plateaus};
use crate::solver::Cells;

/// A profile may reach this many cells beyond its problem's ends, or stop so short of them.
const GHOST_CELLS: f64 = 5.0;

const UNKNOWN: Primitive = Primitive::new(f64::NAN, f64::NAN, f64::NAN);

pub(super) struct Standard {
    /// With the profile's time and number of cells.
    pub problem: Problem,
    pub exact: Arc<Exact>,
    /// Where the exact solution has ended, a run on a finer grid.
    pub reference: Option<Cells>,
}

impl Standard {
    /// The Riemann problem of the profile's own end states.
    pub fn of_ends(samples: &Samples, medium: Medium, Start { origin, time }: Start) -> Result<Self, InputError> {
        // The origin may be out of view, as when the gas has swept the waves along.
        let extent = samples.extent();
        let tube = extent.hull(Interval::point(origin).widened(0.25 * samples.grid.dx()));
        let mut file = json!({
            "domain": tube, "interfaces": [origin], "time": time, "cells": CELLS.start(),
            "states": samples.ends().into_iter().collect::<Vec<_>>(),
        });
        match medium.constant {
            Some(constant) => file["gas"] = json!({ "gamma": medium.gamma, "R": constant }),
            None => file["gamma"] = json!(medium.gamma),
        }
        let problem = Problem::from_json(&file.to_string())?;
        let exact = Arc::new(Exact::new(&problem));
        Ok(Self { problem: Problem { cells: samples.grid.cells, ..problem }, exact, reference: None })
    }

    /// A problem at its end time, or at `time`.
    pub async fn of_problem(
        samples: &Samples,
        problem: &Problem,
        time: Option<f64>,
        progress: Progress<'_>,
    ) -> Result<Self, InputError> {
        let refuse = |cause: String| InputError::new(problem.title(), cause);
        if !problem.has_one_gas() {
            return Err(refuse("it has several gases, and a profile is read as one".to_owned()));
        }
        let problem = Settings { time, cells: Some(samples.grid.cells), ..Settings::default() }.applied_to(problem)?;
        let exact = Arc::new(Exact::new(&problem));
        let (covered, tube) = (samples.extent(), exact.extent(problem.time));
        let slack = (GHOST_CELLS * samples.grid.dx()).max(0.02 * tube.width());
        if Side::BOTH.into_iter().any(|side| side.sign() * (covered[side] - tube[side]) > slack)
            || covered.width() < 0.5 * tube.width()
        {
            let text = |span: Interval| {
                span.ends().map(|x| significant((x / slack * 1e3).round() * slack / 1e3, 3)).join(" to ")
            };
            return Err(refuse(format!(
                "its tube runs from {}, and {} from {}",
                text(tube),
                samples.name,
                text(covered)
            )));
        }
        let reference = match exact.train(problem.time).is_some() || exact.is_curve(problem.time) {
            true => None,
            false => {
                let finer = match reference::refined(&problem) {
                    Some(finer) => reference::final_cells(finer, progress).await,
                    None => None,
                };
                Some(finer.ok_or_else(|| {
                    refuse("it has no exact solution by then, and no fine-grid run gets there".to_owned())
                })?)
            }
        };
        Ok(Self { problem, exact, reference })
    }

    pub fn gas(&self) -> Gas {
        self.exact.uniform.gas()
    }

    /// The errors of cells that fill the problem's own tube.
    pub fn errors_of_run(&self, cells: &Cells) -> Option<Errors> {
        match &self.reference {
            Some(finer) => Some(Errors::between(self.gas(), cells, &finer.coarsened(cells.grid().cells))),
            None => Errors::against_exact(&self.exact, cells, self.problem.time),
        }
    }

    /// The true gas at each point of a profile: the average of an even cell, and else the value there.
    pub fn truths(&self, samples: &Samples) -> Option<Vec<Primitive>> {
        let (gas, time, points) = (self.gas(), self.problem.time, 0..samples.count());
        Some(match self.exact.train(time) {
            Some(_) if samples.is_even => self.exact.cells(samples.grid, time)?.primitives(gas),
            Some(train) => points.map(|point| train.parcel_at(time, samples.probe(point)).state).collect(),
            None if self.exact.is_curve(time) => self.smooth_truths(samples)?,
            None => {
                let reference = self.reference.as_ref()?;
                points.map(|point| gas.primitive(average(reference, samples.cell(point)))).collect()
            }
        })
    }

    /// Averages and point values of a smooth wave differ by O(Δx²), which would hide any higher order. A file does
    /// not say which it has, so it is measured by the nearer.
    fn smooth_truths(&self, samples: &Samples) -> Option<Vec<Primitive>> {
        let time = self.problem.time;
        let values =
            samples.x.iter().map(|&x| self.exact.parcel_at(time, x).map_or(UNKNOWN, |gas| gas.state)).collect();
        let averages = self.exact.cells(samples.grid, time).filter(|_| samples.is_even);
        let distance = |truths: &Vec<Primitive>| {
            let errors = l1_errors(samples, truths);
            [errors.l1_rho, errors.l1_p, errors.l1_u]
                .into_iter()
                .zip([Quantity::Density, Quantity::Pressure, Quantity::Velocity])
                .find_map(|(l1, quantity)| samples.has(quantity).then_some(l1))
                .unwrap_or_default()
        };
        let both = averages.map(|cells| cells.primitives(self.gas())).into_iter().chain([values]);
        both.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The errors of the quantities that a profile has. The others are NaN or `None`.
    pub fn errors(&self, samples: &Samples, cells: &Cells) -> Option<Errors> {
        let all = self.errors_of_all(samples, cells)?;
        let l1 = |quantity: Quantity, l1: f64| if samples.has(quantity) { l1 } else { f64::NAN };
        Some(Errors {
            plateau_u: all.plateau_u.filter(|_| samples.has(Quantity::Velocity)),
            plateau_p: all.plateau_p.filter(|_| samples.has(Quantity::Pressure)),
            l1_rho: l1(Quantity::Density, all.l1_rho),
            l1_u: l1(Quantity::Velocity, all.l1_u),
            l1_p: l1(Quantity::Pressure, all.l1_p),
        })
    }

    fn errors_of_all(&self, samples: &Samples, cells: &Cells) -> Option<Errors> {
        let time = self.problem.time;
        let Some(train) = self.exact.train(time) else { return Some(l1_errors(samples, &self.truths(samples)?)) };
        if samples.is_even {
            return Errors::against_exact(&self.exact, cells, time);
        }
        let mut errors = l1_errors(samples, &self.truths(samples)?);
        for (origin, profile) in &self.exact.packets {
            let plateaus = star_plateaus(train, *origin, profile, time, self.exact.extent(time));
            let mut ranges = plateaus.into_iter().flatten().map(|span| samples.between(span));
            let Some(states) = ranges.find(|range| !range.is_empty()).map(|range| &samples.states[range]) else {
                continue;
            };
            let worse = |so_far: Option<f64>, of: &dyn Fn(&Primitive) -> f64| {
                median(&mut states.iter().map(|state| of(state).abs()).collect::<Vec<_>>())
                    .map(|error| error.max(so_far.unwrap_or(0.0)))
            };
            errors.plateau_u = worse(errors.plateau_u, &|state| state.u - profile.star.u);
            errors.plateau_p = worse(errors.plateau_p, &|state| state.p - profile.star.p);
        }
        Some(errors)
    }
}

fn l1_errors(samples: &Samples, truths: &[Primitive]) -> Errors {
    let mut errors = Errors { plateau_u: None, plateau_p: None, l1_rho: 0.0, l1_u: 0.0, l1_p: 0.0 };
    for (point, state) in samples.states.iter().enumerate().filter(|&(point, _)| !truths[point].rho.is_nan()) {
        let (truth, width) = (truths[point], samples.cell(point).width());
        errors.l1_rho += width * (state.rho - truth.rho).abs();
        errors.l1_u += if state.is_vacuum() || truth.is_vacuum() { 0.0 } else { width * (state.u - truth.u).abs() };
        errors.l1_p += width * (state.p - truth.p).abs();
    }
    errors
}

/// The mean of some cells between two places. Beyond their ends they go on as they end.
fn average(cells: &Cells, span: Interval) -> Conserved {
    let (grid, last) = (cells.grid(), cells.grid().cells - 1);
    let covered = span.map(|x| grid.position(x));
    let first = (covered.low as usize).min(last);
    let share = |cell: usize| covered.overlap(Interval::new(cell as f64, cell as f64 + 1.0)).width().max(0.0);
    let others = first + 1..=(covered.high as usize).min(last);
    let base = cells.get(first);
    others.fold(base, |mean, cell| mean + (cells.get(cell) - base) * (share(cell) / covered.width()))
}
