//! From a problem to JSON.

use serde_json::{Map, Value, json};

use super::Problem;
use super::as_typed::Given;
use super::duct::Geometry;
use super::species::GivenGas;
use super::state::{Form, GivenState, Values, Variable};
use crate::gas::Quantity;
use crate::input::Typed;
use crate::riemann::{PerSide, Side};
use crate::solver::{Boundary, Flux, Reconstruction};

const LOG_OF_FORMAT_1: [Quantity; 3] = [Quantity::Density, Quantity::Pressure, Quantity::Energy];

impl Problem {
    /// The text of a problem file that reads back to this problem.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", self.to_value())
    }

    pub(crate) fn to_value(&self) -> Value {
        let given = self.given();
        let list = |list: &[Typed]| list.iter().map(Typed::to_value).collect();
        let scheme = (self.scheme != Reconstruction::default()).then(|| self.scheme.key());
        let flux = (self.flux != Flux::default()).then(|| self.flux.key());
        // A file has the oldest format that can hold it, so that older releases still open it.
        let fits_format_1 = given.fits_format_1()
            && self.sharpen
            && scheme.or(flux).is_none()
            && self.log.iter().all(|it| LOG_OF_FORMAT_1.contains(it));
        let needs_format_3 = given.ambient.is_some()
            || given.has_duct_or_energy()
            || !self.boundaries.into_iter().all(is_in_format_2)
            || self.log.iter().any(|it| Quantity::OF_DUCTS.contains(it));
        let mut file = json!({
            "format": if needs_format_3 { 3 } else if fits_format_1 { 1 } else { 2 },
            "name": self.name, "description": self.description, "source": self.source,
        });
        if given.implied_gas() != Some(&given.gas) {
            let (key, gas) = gas_member(&given.gas);
            file[key] = gas;
        }
        file["domain"] = json!([given.ends.left.to_value(), given.ends.right.to_value()]);
        match (&given.geometry, Geometry::NAMED.iter().find(|named| *named.1 == given.geometry)) {
            (Geometry::Duct(area), _) => file["area"] = area.to_value(),
            (Geometry::Planar, _) | (_, None) => {}
            (_, Some((name, _))) => file["geometry"] = (*name).into(),
        }
        file["interfaces"] = list(&given.interfaces);
        file["states"] = given.states.iter().map(state_value).collect();
        if let Some(ambient) = &given.ambient {
            file["ambient"] = ambient.to_value();
        }
        let end = |side: Side| match self.boundary(side) {
            Boundary::Piston => json!({ "piston": given.pistons[side].to_value() }),
            Boundary::Reservoir => json!({ "reservoir": members(&given.outside[side]).collect::<Map<_, _>>() }),
            Boundary::Pressure => {
                json!({ "pressure": given.outside[side].get(&Variable::Pressure).map(Typed::to_value) })
            }
            plain @ (Boundary::Outflow | Boundary::Wall | Boundary::Periodic) => json!(plain),
        };
        file["boundaries"] = json!(Side::BOTH.map(end));
        file["time"] = given.time.to_value();
        if !given.gauges.is_empty() {
            file["gauges"] = list(&given.gauges);
        }
        file["cells"] = self.cells.into();
        file["every"] = self.every.into();
        file["newton"] = self.newton.into();
        if !self.sharpen {
            file["sharpen"] = false.into();
        }
        file["cfl"] = given.cfl.to_value();
        if let Some(scheme) = scheme {
            file["scheme"] = scheme.into();
        }
        if let Some(flux) = flux {
            file["flux"] = flux.into();
        }
        if let Some(epsilon) = &given.epsilon {
            file["epsilon"] = epsilon.to_value();
        }
        if !self.log.is_empty() {
            file["log"] = self.log.iter().map(|quantity| quantity.key()).collect();
        }
        file
    }
}

fn is_in_format_2(boundary: Boundary) -> bool {
    match boundary {
        Boundary::Outflow | Boundary::Wall => true,
        Boundary::Periodic | Boundary::Piston | Boundary::Reservoir | Boundary::Pressure => false,
    }
}

fn gas_member(gas: &GivenGas) -> (&'static str, Value) {
    match gas {
        GivenGas::Named(species) => ("gas", species.key.into()),
        GivenGas::Unnamed { gamma, constant: None } => ("gamma", gamma.to_value()),
        GivenGas::Unnamed { gamma, constant: Some(constant) } => {
            ("gas", json!({ "gamma": gamma.to_value(), "R": constant.to_value() }))
        }
    }
}

fn state_value(state: &GivenState) -> Value {
    match &state.form {
        Form::Mach(mach) => json!({ "mach": mach.to_value() }),
        Form::Values(values) => {
            let gas = state.gas.iter().map(gas_member).map(|(key, value)| (key.to_owned(), value));
            let value = |(key, value): (String, Value)| match &state.energy {
                Some(energy) if key == Variable::Pressure.key() => ("energy".to_owned(), energy.to_value()),
                _ => (key, value),
            };
            gas.chain(members(values).map(value)).collect::<Map<_, _>>().into()
        }
    }
}

fn members(values: &Values) -> impl Iterator<Item = (String, Value)> {
    values.iter().map(|(variable, typed)| (variable.key().to_owned(), typed.to_value()))
}

impl Given {
    /// Whether two tubes with the same numbers are the same. A fraction alone does not set them apart.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self == other || (self.fits_format_1() && other.fits_format_1())
    }

    fn has_duct_or_energy(&self) -> bool {
        self.geometry != Geometry::Planar || self.states.iter().any(|state| state.energy.is_some())
    }

    fn fits_format_1(&self) -> bool {
        let GivenGas::Unnamed { gamma, constant: None } = &self.gas else { return false };
        let state_fits = |state: &GivenState| match (&state.gas, &state.form) {
            (None, Form::Values(values)) => {
                !values.contains_key(&Variable::Temperature) && values.values().all(Typed::is_plain_or_fraction)
            }
            _ => false,
        };
        let numbers = [gamma, &self.ends.left, &self.ends.right, &self.time, &self.cfl];
        self.gauges.is_empty()
            && self.ambient.is_none()
            && self.pistons == PerSide::default()
            && self.outside == PerSide::default()
            && !self.has_duct_or_energy()
            && self.states.iter().all(state_fits)
            && numbers.into_iter().chain(&self.interfaces).chain(&self.epsilon).all(Typed::is_plain_or_fraction)
    }
}
