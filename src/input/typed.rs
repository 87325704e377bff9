//! A number together with the way it was written.

use std::sync::Arc;

use serde_json::Value;

use super::formula::Formula;
use super::unit::Unit;
use super::{Argument, Dimension, arithmetic, number};

#[derive(Clone, Debug, Default)]
pub(crate) struct Typed {
    /// In SI, if it was given with a unit. Of a formula, its value at some place that its owner chooses.
    pub value: f64,
    /// Such as "10 bar" or "5/3". A plain number has none, since its value says it all.
    text: Option<Arc<str>>,
    formula: Option<Arc<Formula>>,
}

impl PartialEq for Typed {
    /// A formula follows from its text.
    fn eq(&self, other: &Self) -> bool {
        (self.value, &self.text) == (other.value, &other.text)
    }
}

impl Typed {
    /// `value` must be what `text` reads as.
    pub fn new(value: f64, text: &str) -> Self {
        let text = text.trim();
        Self { value, text: number::decimal(&text.replace(',', ".")).is_none().then(|| text.into()), formula: None }
    }

    /// `None` unless the text is arithmetic that has the `argument` in it.
    pub fn formula(text: &str, argument: Argument, dimension: Dimension) -> Option<Result<Self, String>> {
        let typed = |formula| Self { formula: Some(Arc::new(formula)), ..Self::new(0.0, text) };
        Formula::read(text, argument, dimension).map(|formula| formula.map(typed))
    }

    pub fn is_formula(&self) -> bool {
        self.formula.is_some()
    }

    /// Its value at a place or time, or NaN if it has none there.
    pub fn at(&self, x: f64) -> f64 {
        self.formula.as_ref().map_or(self.value, |formula| formula.at(x))
    }

    /// Its arithmetic and its unit, if that is one of gauge pressure.
    fn gauge_pressure(&self) -> Option<Formula> {
        let (term, unit) = arithmetic::read(self.text()?).ok()?;
        Unit::find(&unit).filter(|unit| unit.is_gauge()).map(|unit| Formula { term, unit: Some(unit) })
    }

    pub fn is_gauge_pressure(&self) -> bool {
        self.gauge_pressure().is_some()
    }

    /// Makes a gauge pressure count from `ambient`.
    pub fn count_from(&mut self, ambient: f64) {
        let Some(Formula { term, unit }) = self.gauge_pressure() else { return };
        let formula = Formula { term, unit: unit.map(|unit| unit.counted_from(ambient)) };
        match &mut self.formula {
            Some(own) => *own = Arc::new(formula),
            None => self.value = formula.at(0.0),
        }
    }

    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// A value, which keeps this one's text only if it is still the same number.
    pub fn updated(&self, value: f64) -> Self {
        if value == self.value { Self { value, ..self.clone() } } else { value.into() }
    }

    /// Whether format 1 can hold it: as a plain number, or as one over another.
    pub fn is_plain_or_fraction(&self) -> bool {
        let is_plain = |part: &str| part.trim().parse::<f64>().is_ok();
        self.text()
            .is_none_or(|text| text.split_once('/').is_some_and(|(over, under)| is_plain(over) && is_plain(under)))
    }

    pub fn to_value(&self) -> Value {
        self.text().map_or(self.value.into(), Value::from)
    }
}

impl From<f64> for Typed {
    fn from(value: f64) -> Self {
        Self { value, text: None, formula: None }
    }
}
