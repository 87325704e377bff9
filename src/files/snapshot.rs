//! Problem files, and snapshots: problem files with one more member that holds a moment of the run.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::screen::lowest_format;
use super::{Moment, Pins};
use crate::figure::{Tab, View};
use crate::gas::{Conserved, Gases, Mixture};
use crate::input::json::{self, Field};
use crate::input::{InputError, number};
use crate::playback::Frame;
use crate::problem::{Problem, Settings};
use crate::run::Saved;
use crate::solver::Cells;
use crate::study::Measured;

const VARIABLES: [&str; 3] = ["mass", "momentum", "energy"];
const WITH_MIXTURE: [&str; 5] = ["mass", "momentum", "energy", "capacity", "rho_r"];
const MOST_STEPS: usize = 1_000_000_000;

/// A valid problem, with the moment and the view to open it at.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ProblemFile {
    pub problem: Problem,
    pub saved: Option<Arc<Saved>>,
    pub view: View,
    pub pins: Pins,
    /// A link has this in place of saved cells.
    pub moment: Option<Moment>,
}

impl ProblemFile {
    pub fn new(problem: Problem) -> Self {
        Self { view: View::of_problem(&problem), saved: None, moment: None, pins: Pins::default(), problem }
    }

    pub(super) fn read(value: &Value) -> Result<Self, InputError> {
        let mut document = Self::new(Problem::from_field(&Field::root(value))?);
        if let Some(value) = json::member(value, "measured").filter(|value| !value.is_null()) {
            (document.view.tab, document.view.measured) =
                (Tab::Gauges, Some(Measured::read(&Field::named("measured", value))?));
        }
        if let Some(value) = json::member(value, "snapshot") {
            let snapshot =
                Field::named("snapshot", value).object(&["time", "step", "cells", "waves", "view", "pins"])?;
            let (time_field, step) = (snapshot.required("time")?, snapshot.required("step")?);
            let time = time_field.real()?;
            if !(0.0..=document.problem.time).contains(&time) {
                return Err(time_field
                    .error(format!("must be from 0 to the end time {}", number::exact(document.problem.time))));
            }
            let cells = cells(&snapshot.required("cells")?, &document.problem, time)?;
            let saved = Saved { time, step: step.count()?, cells };
            if saved.step > MOST_STEPS || (saved.step == 0) != (saved.time == 0.0) {
                return Err(step.error("must be 0 at t = 0, and otherwise from 1 to a billion"));
            }
            if let Some(view) = snapshot.get("view") {
                document.view = document.view.read(&view)?;
            }
            snapshot.update("pins", &mut document.pins, |pins| Pins::read(pins, &document.problem))?;
            document.saved = Some(Arc::new(saved));
        }
        Ok(document)
    }

    /// Lays settings over the problem. The saved moment stays if it is still one of the run's.
    pub fn with(self, settings: Settings) -> Result<Self, InputError> {
        let problem = settings.applied_to(&self.problem)?;
        Ok(Self {
            saved: self.saved.filter(|saved| saved.belongs_to(&self.problem, &problem)),
            view: self.view,
            moment: self.moment.filter(|moment| settings.time.is_none() || moment.plays && moment.time <= problem.time),
            pins: self.pins.moved_to(&problem),
            problem,
        })
    }
}

fn cells(field: &Field, problem: &Problem, time: f64) -> Result<Cells, InputError> {
    let has_mixture = Gases::of(&problem.initial_parcels()) == Gases::Several;
    let object = field.object(if has_mixture { &WITH_MIXTURE } else { &VARIABLES })?;
    let read = |name: &str| {
        let field = object.required(name)?;
        let wrong_count = |count: usize| {
            field.error(format!(
                "has {count} values, but cells is {}; to change N, delete the snapshot member",
                problem.cells
            ))
        };
        match field.value.as_array().map(Vec::len) {
            Some(count) if count != problem.cells => Err(wrong_count(count)),
            _ => field.list(problem.cells, Field::real),
        }
    };
    let (mass, momentum, energy) = (read("mass")?, read("momentum")?, read("energy")?);
    let mut cells = Cells::from_fn(problem.grid_at(time), |cell| Conserved {
        mass: mass[cell],
        momentum: momentum[cell],
        energy: energy[cell],
    })
    .with_area(problem.area().as_ref());
    if has_mixture {
        let mixture = Mixture { capacity: read("capacity")?, rho_r: read("rho_r")? };
        cells =
            cells.with_mixture(mixture).ok_or_else(|| field.error("the capacity of every cell must be positive"))?;
    }
    // Round-off can leave cold, fast gas with a pressure just below zero.
    let least_pressure = -1e-9 * energy.iter().copied().fold(0.0, f64::max);
    let uniform = problem.uniform_medium();
    let unphysical = cells.iter().enumerate().position(|(index, cell)| {
        let is_in_range = (0.0..1e60).contains(&cell.mass) && cell.momentum.abs().max(cell.energy.abs()) < 1e100;
        !(is_in_range && cells.parcel(index, uniform).state.p > least_pressure)
    });
    match unphysical {
        Some(cell) => {
            Err(field.error(format!("cell {cell} has a negative density or pressure, or a value out of range")))
        }
        None if mass.iter().all(|&mass| mass == 0.0) => Err(field.error("every cell is vacuum")),
        None => Ok(cells),
    }
}

pub(super) fn snapshot_json(frame: &Frame, view: &View, pins: &Pins) -> String {
    let arrays = WITH_MIXTURE.into_iter().zip(frame.still.cells().arrays());
    let cells: Map<_, _> = arrays.map(|(name, values)| (name.to_owned(), json!(values))).collect();
    let mut file = frame.problem.to_value();
    file["snapshot"] = json!({
        "time": frame.report.time,
        "step": frame.report.steps,
        "view": view.to_value(),
        "waves": frame.report.reading.packets,
        "cells": cells,
    });
    file["format"] = lowest_format(&frame.problem, view, pins).into();
    if !pins.runs().is_empty() {
        file["snapshot"]["pins"] = pins.to_value();
    }
    format!("{file:#}\n")
}

/// The text of a problem file, with any record that lies over its gauges.
pub(crate) fn problem_json(problem: &Problem, measured: Option<&Measured>) -> String {
    let Some(measured) = measured else { return problem.to_json() };
    let mut file = problem.to_value();
    file["format"] = 3.into();
    file["measured"] = measured.to_value();
    format!("{file:#}\n")
}
