//! The settings that a command line, a lesson page or a pinned run lays over a problem.

use serde_json::{Value, json};

use super::Problem;
use crate::input::json::{Field, Object};
use crate::input::{Dimension, InputError};
use crate::solver::{Flux, Reconstruction};

const KEYS: [&str; 8] = ["cells", "every", "newton", "sharpen", "cfl", "scheme", "flux", "time"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    pub cells: Option<usize>,
    pub every: Option<usize>,
    pub newton: Option<usize>,
    pub sharpen: Option<bool>,
    pub cfl: Option<f64>,
    pub scheme: Option<Reconstruction>,
    pub flux: Option<Flux>,
    pub time: Option<f64>,
}

impl Settings {
    /// What tells one run of a flow from another.
    pub fn of_run(problem: &Problem) -> Self {
        let &Problem { cells, every, newton, sharpen, cfl, scheme, flux, .. } = problem;
        Self {
            cells: Some(cells),
            every: Some(every),
            newton: Some(newton),
            sharpen: Some(sharpen),
            cfl: Some(cfl),
            scheme: Some(scheme),
            flux: Some(flux),
            time: None,
        }
    }

    pub fn to_value(self) -> Value {
        let Self { cells, every, newton, sharpen, cfl, scheme, flux, time } = self;
        let mut settings = json!({
            "cells": cells, "every": every, "newton": newton, "sharpen": sharpen, "cfl": cfl,
            "scheme": scheme.map(Reconstruction::key), "flux": flux.map(Flux::key), "time": time,
        });
        settings.as_object_mut().into_iter().for_each(|members| members.retain(|_, value| !value.is_null()));
        settings
    }

    pub fn read(field: &Field) -> Result<Self, InputError> {
        Self::of_object(&field.object(&KEYS)?)
    }

    /// The settings of a pinned run, and its label.
    pub fn read_labelled(field: &Field) -> Result<(Self, String), InputError> {
        let keys = [&KEYS[..], &["label"]].concat();
        let pin = field.object(&keys)?;
        Ok((Self::of_object(&pin)?, pin.get("label").map(|label| label.text()).transpose()?.unwrap_or_default()))
    }

    fn of_object(settings: &Object) -> Result<Self, InputError> {
        let count = |key| settings.get(key).map(|field| field.count()).transpose();
        let real =
            |key, dimension: Option<Dimension>| settings.get(key).map(|field| field.real_in(dimension)).transpose();
        Ok(Self {
            cells: count("cells")?,
            every: count("every")?,
            newton: count("newton")?,
            sharpen: settings.get("sharpen").map(|field| field.flag()).transpose()?,
            cfl: real("cfl", None)?,
            scheme: settings.get("scheme").map(|field| field.choice(&Reconstruction::NAMED)).transpose()?,
            flux: settings.get("flux").map(|field| field.choice(&Flux::NAMED)).transpose()?,
            time: real("time", Some(Dimension::Time))?,
        })
    }

    /// The problem with these settings, if that is a valid one.
    pub fn applied_to(self, problem: &Problem) -> Result<Problem, InputError> {
        let changed = Problem {
            cells: self.cells.unwrap_or(problem.cells),
            every: self.every.unwrap_or(problem.every),
            newton: self.newton.unwrap_or(problem.newton),
            sharpen: self.sharpen.unwrap_or(problem.sharpen),
            cfl: self.cfl.unwrap_or(problem.cfl),
            scheme: self.scheme.unwrap_or(problem.scheme),
            flux: self.flux.unwrap_or(problem.flux),
            time: self.time.unwrap_or(problem.time),
            ..problem.clone()
        };
        changed.validate().map(|()| changed)
    }
}
