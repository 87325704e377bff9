//! One initial state as it was given: by two of ρ, p and T, or by the Mach number of a shock.

use std::collections::BTreeMap;

use super::species::GivenGas;
use crate::gas::{Medium, Primitive};
use crate::input::number::{exact, significant};
use crate::input::{Dimension, InputError, Typed};

/// What a state may be given by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Variable {
    Density,
    Velocity,
    Pressure,
    Temperature,
}

impl Variable {
    pub const ALL: [Self; 4] = [Self::Density, Self::Velocity, Self::Pressure, Self::Temperature];

    pub fn key(self) -> &'static str {
        match self {
            Self::Density => "rho",
            Self::Velocity => "u",
            Self::Pressure => "p",
            Self::Temperature => "T",
        }
    }

    pub fn symbol(self) -> &'static str {
        if self == Self::Density { "ρ" } else { self.key() }
    }

    pub fn dimension(self) -> Dimension {
        match self {
            Self::Density => Dimension::Density,
            Self::Velocity => Dimension::Speed,
            Self::Pressure => Dimension::Pressure,
            Self::Temperature => Dimension::Temperature,
        }
    }

    /// Its value in a state. Vacuum has no temperature, and nor has a gas without R.
    pub fn of(self, state: Primitive, medium: Medium) -> Option<f64> {
        match self {
            Self::Density => Some(state.rho),
            Self::Velocity => Some(state.u),
            Self::Pressure => Some(state.p),
            Self::Temperature => Some(state.p / (state.rho * medium.constant?)).filter(|value| value.is_finite()),
        }
    }
}

/// The velocity, and two of the other variables.
pub(crate) type Values = BTreeMap<Variable, Typed>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Form {
    Values(Values),
    /// The gas behind a shock. It runs into the next state, or if negative into the one before.
    Mach(Typed),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GivenState {
    /// `None` for the gas of the tube. Behind a shock it is a copy of that ahead.
    pub gas: Option<GivenGas>,
    pub form: Form,
    /// The whole internal energy of its slab, if that is what gives its pressure.
    pub energy: Option<Typed>,
    /// What it comes to, or all zeros if it is at fault. Formulas are taken in the middle of its span.
    pub state: Primitive,
}

impl GivenState {
    /// A state given by ρ, u and p.
    pub fn plain(gas: Option<GivenGas>, state: Primitive) -> Self {
        let values = [(Variable::Density, state.rho), (Variable::Velocity, state.u), (Variable::Pressure, state.p)];
        Self {
            gas,
            form: Form::Values(values.map(|(variable, value)| (variable, value.into())).into()),
            energy: None,
            state,
        }
    }

    /// Its values, if any of them is a formula in x.
    pub fn formulas(&self) -> Option<&Values> {
        if let Form::Values(values) = &self.form {
            values.values().any(Typed::is_formula).then_some(values)
        } else {
            None
        }
    }

    /// The state by ρ, u and p, of which those that have not changed keep their text.
    pub(super) fn restated(&self, state: Primitive) -> Self {
        let mut restated = Self::plain(self.gas.clone(), state);
        if let (Form::Values(old), Form::Values(new)) = (&self.form, &mut restated.form) {
            for (variable, typed) in new {
                *typed = old.get(variable).unwrap_or(typed).updated(typed.value);
            }
        }
        restated
    }
}

/// The state that the values give. `index` is for naming it in an error.
pub(super) fn from_values(values: &Values, medium: Medium, index: usize) -> Result<Primitive, InputError> {
    from_numbers(|variable| values.get(&variable).map(|typed| typed.value), medium, index)
}

/// The state that some formulas give at `x`. It must be gas, and not vacuum.
pub(super) fn from_formulas(values: &Values, medium: Medium, index: usize, x: f64) -> Result<Primitive, InputError> {
    let numbers = Variable::ALL.map(|variable| values.get(&variable).map(|typed| typed.at(x)));
    for (variable, value) in Variable::ALL.into_iter().filter_map(|it| Some((it, numbers[it as usize]?))) {
        let cause = match value {
            _ if value.is_nan() => "has no finite value".to_owned(),
            ..=0.0 if variable != Variable::Velocity => format!("must be positive, but is {}", significant(value, 4)),
            _ => continue,
        };
        let key = format!("states[{index}].{}", variable.key());
        return Err(InputError::at_key(key, format!("{cause} at x = {}", significant(x, 6))));
    }
    from_numbers(|variable| numbers[variable as usize], medium, index)
}

fn from_numbers(
    number: impl Fn(Variable) -> Option<f64>,
    medium: Medium,
    index: usize,
) -> Result<Primitive, InputError> {
    let fault =
        |variable: Variable, cause: String| InputError::at_key(format!("states[{index}].{}", variable.key()), cause);
    for variable in [Variable::Density, Variable::Pressure] {
        if let Some(value) = number(variable).filter(|&value| value < 0.0) {
            let name = variable.dimension().name();
            return Err(fault(variable, format!("{name} cannot be negative, but is {}", exact(value))));
        }
    }
    let pressure_per_density = |temperature: f64| {
        let cause = match medium.constant {
            None => "temperature needs a gas constant; name the gas, or give its R".to_owned(),
            Some(_) if temperature <= 0.0 => {
                format!("temperature must be above absolute zero, but is {} K", significant(temperature, 6))
            }
            Some(constant) if (constant * temperature).is_normal() => return Ok(constant * temperature),
            Some(_) => format!("temperature is {} K, which is out of range", exact(temperature)),
        };
        Err(fault(Variable::Temperature, cause))
    };
    let missing = || "this required field is missing; a state needs two of rho, p and T".to_owned();
    let [rho, u, p, temperature] = Variable::ALL.map(number);
    let (rho, p) = match (rho, p, temperature) {
        (Some(rho), Some(p), None) => (rho, p),
        (Some(rho), None, Some(temperature)) => (rho, rho * pressure_per_density(temperature)?),
        (None, Some(p), Some(temperature)) => (p / pressure_per_density(temperature)?, p),
        (Some(_), Some(_), Some(_)) => {
            return Err(fault(Variable::Temperature, "give two of rho, p and T, as the third follows".to_owned()));
        }
        (None, Some(_), None) => return Err(fault(Variable::Density, missing())),
        (_, None, _) => return Err(fault(Variable::Pressure, missing())),
    };
    Ok(Primitive::new(rho, u.unwrap_or(0.0), p))
}

/// The index of the state that the shock of state `index` runs into, if it is among the `count`.
pub(super) fn index_ahead(index: usize, mach: f64, count: usize) -> Option<usize> {
    if mach < 0.0 { index.checked_sub(1) } else { Some(index + 1).filter(|&next| next < count) }
}

pub(super) fn is_vacuum(values: &Values) -> bool {
    [Variable::Density, Variable::Pressure]
        .iter()
        .all(|it| values.get(it).is_some_and(|typed| typed.value == 0.0 && !typed.is_formula()))
}
