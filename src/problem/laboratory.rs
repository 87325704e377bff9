//! Tubes with units: a plain one to start from, and the one that a tube without units becomes.

use super::Problem;
use super::as_typed::Given;
use super::species::{GivenGas, Species};
use super::state::{Form, Variable};
use crate::gas::Primitive;
use crate::input::number::{rounded, significant};
use crate::input::{Argument, Dimension, Typed, measure, number};
use crate::riemann::{Interval, Side};

/// States whose temperatures in K come to this are in SI already.
const PLAUSIBLE_TEMPERATURES: Interval = Interval::new(10.0, 1e5);
/// The lowest pressure becomes the first of these, unless that takes the highest past the second.
const PRESSURES: Interval = Interval::new(1e5, 1e7);
/// The same for temperatures.
const TEMPERATURES: Interval = Interval::new(300.0, 3000.0);
const DIGITS: usize = 6;

impl Problem {
    /// Still air between walls.
    pub(crate) fn still_air() -> Option<Self> {
        let tube = r#"{"gas": "air", "domain": ["0 m", "6 m"], "boundaries": ["wall", "wall"], "time": "8 ms",
            "states": [{"p": "1 bar", "T": "300 K"}]}"#;
        Self::from_json(tube).ok()
    }
}

impl Given {
    /// Whether any state's gas has an R.
    pub fn has_a_gas_constant(&self) -> bool {
        self.states.iter().any(|state| self.gas_of(state).medium().constant.is_some())
    }

    /// For a tube in which one gas has just got an R. The others get one too, and the states and the end time
    /// are scaled to those of a laboratory, with all their ratios kept. Returns whether they had to be.
    pub fn adopt_units(&mut self) -> bool {
        let own_gases = self.states.iter_mut().filter_map(|state| state.gas.as_mut());
        for gas in own_gases.chain([&mut self.gas]).filter(|gas| gas.medium().constant.is_none()) {
            let air = GivenGas::Named(Species::AIR);
            *gas = if gas.medium().gamma == air.medium().gamma { air } else { gas.with_constant() };
        }
        let constants: Vec<_> =
            self.states.iter().map(|state| self.gas_of(state).medium().constant.unwrap_or(1.0)).collect();
        let gas =
            || self.states.iter().map(|given| given.state).zip(&constants).filter(|(state, _)| !state.is_vacuum());
        if gas().all(|(state, constant)| PLAUSIBLE_TEMPERATURES.contains(state.p / (state.rho * constant))) {
            return false;
        }

        let scale = |wanted: Interval, found: Interval| (wanted.low / found.low).min(wanted.high / found.high);
        let pressure = scale(PRESSURES, Interval::around(gas().map(|(state, _)| state.p)));
        // Streams that collide turn their u² into temperature.
        let heats = gas().flat_map(|(state, _)| [state.p / state.rho, (state.p / state.rho).max(state.u * state.u)]);
        let temperature = scale(TEMPERATURES, Interval::around(heats));
        let speed = (temperature * constants.iter().copied().fold(0.0, f64::max)).sqrt();
        for (given, constant) in self.states.iter_mut().zip(constants.clone()) {
            given.energy = None;
            let (Primitive { rho, u, p }, has_formulas) = (given.state, given.formulas().is_some());
            let Form::Values(values) = &mut given.form else { continue };
            if has_formulas {
                let density = pressure / (temperature * constant);
                for (variable, factor) in
                    [(Variable::Density, density), (Variable::Velocity, speed), (Variable::Pressure, pressure)]
                {
                    values.entry(variable).and_modify(|typed| *typed = scaled(typed, variable.dimension(), factor));
                }
            } else if !given.state.is_vacuum() {
                let in_bar = format!("{} bar", significant(pressure * p / 1e5, DIGITS));
                *values = [
                    (Variable::Velocity, rounded(speed * u, DIGITS).into()),
                    (Variable::Pressure, typed(&in_bar, Variable::Pressure.dimension())),
                    (Variable::Temperature, rounded(temperature * p / rho, DIGITS).into()),
                ]
                .into();
            }
        }
        for side in Side::BOTH {
            self.pistons[side] = scaled_piston(&self.pistons[side], speed);
            let constant = side.pick(constants[0], constants[constants.len() - 1]);
            for (&variable, typed) in &mut self.outside[side] {
                let factor = if variable == Variable::Density { pressure / (temperature * constant) } else { pressure };
                *typed = scaled(typed, variable.dimension(), factor);
            }
        }
        self.time = typed(&measure::text(self.time.value / speed, "s", 2), Dimension::Time);
        true
    }
}

fn typed(text: &str, dimension: Dimension) -> Typed {
    Typed::new(number::parse_in(text, dimension).unwrap_or_default(), text)
}

/// A formula that ends in a unit cannot be put in brackets, and stays as it is.
fn scaled(typed: &Typed, dimension: Dimension, factor: f64) -> Typed {
    let Some(text) = typed.text().filter(|_| typed.is_formula()) else {
        return rounded(factor * typed.value, DIGITS).into();
    };
    let formula = Typed::formula(&format!("{}*({text})", significant(factor, DIGITS)), Argument::Place, dimension);
    formula.and_then(Result::ok).unwrap_or_else(|| typed.clone())
}

/// Times are divided by the `factor` on speeds.
fn scaled_piston(typed: &Typed, factor: f64) -> Typed {
    let Some(text) = typed.text().filter(|_| typed.is_formula()) else {
        return scaled(typed, Dimension::Speed, factor);
    };
    let factor = significant(factor, DIGITS);
    let word = |word: &str| match word.strip_prefix('t') {
        Some(rest) if !rest.starts_with(char::is_alphabetic) => format!("({factor}*t){rest}"),
        _ => word.to_owned(),
    };
    let text: String = text.split_inclusive(|letter: char| !letter.is_alphabetic()).map(word).collect();
    let formula = Typed::formula(&format!("{factor}*({text})"), Argument::Time, Dimension::Speed);
    formula.and_then(Result::ok).unwrap_or_else(|| typed.clone())
}
