//! Arithmetic in x, with the unit of its value.

use super::arithmetic::{self, Term};
use super::number::quoted;
use super::unit::{Dimension, Unit};

#[derive(Debug)]
pub(super) struct Formula {
    pub term: Term,
    pub unit: Option<Unit>,
}

impl Formula {
    /// `None` if the text is no arithmetic that has x in it.
    pub fn read(text: &str, dimension: Dimension) -> Option<Result<Self, String>> {
        let (term, unit) = arithmetic::read(text).ok().filter(|(term, _)| term.has_x())?;
        let unit = (!unit.is_empty()).then(|| Unit::named(&unit, dimension)).transpose();
        Some(unit.map(|unit| Self { term, unit }).map_err(|cause| format!("in {}, {cause}", quoted(text))))
    }

    /// Its value in SI, or NaN where it has none.
    pub fn at(&self, x: f64) -> f64 {
        let value = self.term.at(x).map(|value| self.unit.map_or(value, |unit| unit.to_si(value)));
        value.filter(|value| value.is_finite()).unwrap_or(f64::NAN)
    }
}
