//! Arithmetic in x or t, with the unit of its value.

use super::arithmetic::{self, Argument, Term};
use super::number::quoted;
use super::unit::{Dimension, Unit};

#[derive(Debug)]
pub(super) struct Formula {
    pub term: Term,
    pub unit: Option<Unit>,
}

impl Formula {
    /// `None` if the text is no arithmetic that has the `argument` in it.
    pub fn read(text: &str, argument: Argument, dimension: Dimension) -> Option<Result<Self, String>> {
        let (term, unit) = arithmetic::read(text).ok().filter(|(term, _)| term.has(argument))?;
        let term = term.only_of(Some(argument)).map_err(|cause| format!("{} {cause}", quoted(text)));
        let unit = (!unit.is_empty()).then(|| Unit::named(&unit, dimension)).transpose();
        let unit = unit.map_err(|cause| format!("in {}, {cause}", quoted(text)));
        Some(term.and_then(|term| Ok(Self { term, unit: unit? })))
    }

    /// Its value in SI, or NaN where it has none.
    pub fn at(&self, x: f64) -> f64 {
        let value = self.term.at(x).map(|value| self.unit.map_or(value, |unit| unit.to_si(value)));
        value.filter(|value| value.is_finite()).unwrap_or(f64::NAN)
    }
}
