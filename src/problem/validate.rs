//! What makes a problem physical, and the limits on its size.

use std::ops::RangeInclusive;

use super::Problem;
use super::species::GivenGas;
use super::state::Form;
use crate::gas::{Medium, Primitive, VACUUM_RATIO};
use crate::input::InputError;
use crate::input::number::{exact, significant};
use crate::riemann::Interval;

pub(crate) const CELLS: RangeInclusive<usize> = 16..=200_000;
pub(crate) const MOST_STATES: usize = 64;
pub(crate) const MOST_GAUGES: usize = 8;
const MOST_NEWTON: usize = 50;
const MOST_STEPS: f64 = 5e7;

/// A round number, so that the places are round too, where formulas tend to fail.
const FORMULA_SAMPLES: usize = 4000;

/// Within these magnitudes, no product in the solver overflows or underflows.
const MAGNITUDES: RangeInclusive<f64> = 1e-50..=1e50;

fn require(holds: bool, place: impl std::fmt::Display, cause: impl FnOnce() -> String) -> Result<(), InputError> {
    if holds { Ok(()) } else { Err(InputError::at_key(place, cause())) }
}

fn require_magnitude(value: f64, place: &str, what: &str) -> Result<(), InputError> {
    require(value > 0.0, place, || format!("{what} must be positive, but is {}", exact(value)))?;
    require(MAGNITUDES.contains(&value), place, || {
        format!("{what} is {}, outside 1e-50 to 1e50; choose other units", exact(value))
    })
}

fn require_gamma(gamma: f64, place: &str) -> Result<(), InputError> {
    require(gamma > 1.0, place, || format!("must be greater than 1, but is {}", exact(gamma)))?;
    require((1.000_001..=1000.0).contains(&gamma), place, || {
        format!("must be from 1.000001 to 1000, but is {}", exact(gamma))
    })
}

/// What the solver needs of a state that is not vacuum.
fn require_gas_state(Primitive { rho, u, p }: Primitive, medium: Medium, index: usize) -> Result<(), InputError> {
    let is_sound =
        MAGNITUDES.contains(&rho) && MAGNITUDES.contains(&p) && p / (medium.gamma - 1.0) >= 1e-14 * rho * u * u;
    if is_sound {
        return Ok(());
    }
    require_magnitude(rho, &format!("states[{index}].rho"), "density")?;
    require_magnitude(p, &format!("states[{index}].p"), "pressure")?;
    let cause = "is lost in the round-off of the kinetic energy; raise it, or lower the speed";
    Err(InputError::at_key(format!("states[{index}].p"), format!("a pressure of {} {cause}", exact(p))))
}

/// `owner` is the start of the keys of whatever has this gas.
fn require_gas(gas: &GivenGas, owner: &str) -> Result<(), InputError> {
    let Medium { gamma, constant } = gas.medium();
    let Some(constant) = constant else { return require_gamma(gamma, &format!("{owner}gamma")) };
    require_gamma(gamma, &format!("{owner}gas.gamma"))?;
    require_magnitude(constant, &format!("{owner}gas.R"), "the gas constant")
}

impl Problem {
    /// Checks that the problem is physical and within the limits.
    ///
    /// # Errors
    /// The first field that is not.
    pub fn validate(&self) -> Result<(), InputError> {
        self.validate_gases()?;
        self.validate_geometry()?;
        self.validate_gauges()?;
        if let Some(ambient) = &self.given.ambient {
            require(!ambient.is_gauge_pressure(), "ambient", || {
                "gauge pressures count from it, so give it as an absolute one, as in 12.68 psi".to_owned()
            })?;
            require_magnitude(ambient.value, "ambient", "the ambient pressure")?;
        }
        self.given().resolve()?;
        self.validate_states()?;
        require_magnitude(self.time, "time", "the end time")?;
        self.validate_ends()?;
        require(CELLS.contains(&self.cells), "cells", || {
            format!("must be from {} to {}, but is {}", CELLS.start(), CELLS.end(), self.cells)
        })?;
        self.validate_area()?;
        self.validate_formulas()?;
        self.validate_outside()?;
        Self::validate_newton(self.newton)?;
        require(self.cfl > 0.0 && self.cfl <= 1.0, "cfl", || {
            format!("must be above 0 and at most 1, but is {}", exact(self.cfl))
        })?;
        if let Some(epsilon) = self.epsilon {
            require(epsilon > 0.0 && epsilon.is_finite(), "epsilon", || {
                format!("must be positive, but is {}", exact(epsilon))
            })?;
        }
        let steps = self.estimated_steps();
        require(steps <= MOST_STEPS, "time", || {
            format!(
                "the run would take about {} steps, and the limit is 50 million; lower the end time or N, or raise the CFL number",
                significant(steps, 2)
            )
        })
    }

    pub(crate) fn validate_gamma(gamma: f64) -> Result<(), InputError> {
        require_gamma(gamma, "gamma")
    }

    fn validate_gases(&self) -> Result<(), InputError> {
        let given = self.given();
        for (index, state) in given.states.iter().enumerate() {
            if let (Some(gas), Form::Values(_)) = (&state.gas, &state.form) {
                require_gas(gas, &format!("states[{index}]."))?;
            }
        }
        require_gas(&given.gas, "")
    }

    fn validate_gauges(&self) -> Result<(), InputError> {
        let Interval { low: left, high: right } = self.extent();
        require(self.gauges.len() <= MOST_GAUGES, "gauges", || format!("there may be at most {MOST_GAUGES}"))?;
        self.gauges.iter().enumerate().try_for_each(|(index, &x)| {
            require((left..=right).contains(&x), format!("gauges[{index}]"), || {
                format!("{} is not in the tube, from {} to {}", exact(x), exact(left), exact(right))
            })
        })
    }

    pub(crate) fn validate_newton(newton: usize) -> Result<(), InputError> {
        require(newton <= MOST_NEWTON, "newton", || format!("must be at most {MOST_NEWTON}, but is {newton}"))
    }

    fn validate_geometry(&self) -> Result<(), InputError> {
        let Interval { low: left, high: right } = self.extent();
        require(left < right, "domain", || {
            format!("the left end {} must be less than the right end {}", exact(left), exact(right))
        })?;
        require_magnitude(right - left, "domain", "its length")?;
        require(right - left >= 1e-7 * left.abs(), "domain", || {
            "it is too short for its distance from x = 0; shift it".to_owned()
        })?;
        require((1..=MOST_STATES).contains(&self.states.len()), "states", || {
            format!("there must be 1 to {MOST_STATES} states")
        })?;
        require(self.interfaces.len() + 1 == self.states.len(), "interfaces", || {
            format!(
                "there must be one fewer than states, but there are {} and {} states",
                self.interfaces.len(),
                self.states.len()
            )
        })?;
        let mut previous = left;
        for (index, &x) in self.interfaces.iter().enumerate() {
            let place = format!("interfaces[{index}]");
            require(left < x && x < right, &place, || {
                format!("{} is not inside the domain, from {} to {}", exact(x), exact(left), exact(right))
            })?;
            require(previous < x, &place, || {
                format!("interfaces must increase, but {} follows {}", exact(x), exact(previous))
            })?;
            previous = x;
        }
        Ok(())
    }

    /// Formulas are tried more finely than the grid will see them.
    fn validate_formulas(&self) -> Result<(), InputError> {
        let (Some(flow), given) = (self.flow(), self.given()) else { return Ok(()) };
        let media = self.media();
        flow.samples(FORMULA_SAMPLES.max(2 * self.cells / self.states.len())).try_for_each(|(index, x)| {
            require_gas_state(given.state_at(index, x)?, media[index], index).map_err(|error| {
                let cause = format!("at x = {}, {}", significant(x, 6), error.cause());
                InputError::at_key(error.key().unwrap_or_default(), cause)
            })
        })
    }

    fn validate_states(&self) -> Result<(), InputError> {
        let largest = |of: fn(&Primitive) -> f64| self.states.iter().map(of).fold(0.0, f64::max);
        let (densest, highest) = (largest(|state| state.rho), largest(|state| state.p));
        for (index, (&Primitive { rho, u, p }, medium)) in self.states.iter().zip(self.media()).enumerate() {
            let place = |name: &str| format!("states[{index}].{name}");
            require(rho >= 0.0, place("rho"), || format!("density cannot be negative, but is {}", exact(rho)))?;
            require(p >= 0.0, place("p"), || format!("pressure cannot be negative, but is {}", exact(p)))?;
            require(u.abs() <= *MAGNITUDES.end(), place("u"), || {
                format!("velocity is {}, beyond 1e50; choose other units", exact(u))
            })?;
            require(rho > 0.0 || p == 0.0, place("rho"), || {
                "density must be positive, unless density and pressure are both 0 for vacuum".to_owned()
            })?;
            require(p > 0.0 || rho == 0.0, place("p"), || {
                "pressure must be positive, unless density and pressure are both 0 for vacuum".to_owned()
            })?;
            if rho <= VACUUM_RATIO * densest && rho.is_finite() {
                require(p <= 1e-12 * highest, place("rho"), || {
                    "a density under 1e-20 of the largest counts as vacuum, which cannot have this pressure".to_owned()
                })?;
                continue;
            }
            require_gas_state(Primitive { rho, u, p }, medium, index)?;
        }
        require(densest > 0.0, "states", || "every state is vacuum".to_owned())
    }
}
