//! From JSON to a problem.

use super::as_typed::Given;
use super::duct::Geometry;
use super::species::{GivenGas, Species};
use super::state::{Form, GivenState, Values, Variable};
use super::{MOST_GAUGES, MOST_STATES, Problem};
use crate::gas::{Primitive, Quantity};
use crate::input::json::{self, Field, Object};
use crate::input::{Argument, Dimension, InputError, Typed};
use crate::riemann::PerSide;
use crate::solver::{Boundary, Flux, Reconstruction};

const KEYS: [&str; 26] = [
    "format",
    "name",
    "description",
    "source",
    "gamma",
    "gas",
    "domain",
    "geometry",
    "area",
    "interfaces",
    "states",
    "boundaries",
    "time",
    "gauges",
    "cells",
    "every",
    "newton",
    "sharpen",
    "cfl",
    "scheme",
    "flux",
    "epsilon",
    "log",
    "ambient",
    "measured",
    "snapshot",
];

impl Problem {
    /// Reads and validates the text of a problem file. A `snapshot` or `measured` member is passed over.
    ///
    /// # Errors
    /// If the text is malformed, or the problem unphysical or past a limit.
    pub fn from_json(text: &str) -> Result<Self, InputError> {
        Self::from_field(&Field::root(&json::parse(text)?))
    }

    pub(crate) fn from_field(field: &Field) -> Result<Self, InputError> {
        let (problem, written) = Self::read(field)?;
        problem.validate()?;
        check_gases_of_shocks(&written, &problem.given())?;
        Ok(problem)
    }

    /// An unfinished edit, which need not be valid.
    pub(crate) fn draft_from_field(field: &Field) -> Result<Self, InputError> {
        let (draft, _) = Self::read(field)?;
        // The editor cannot show a state without its place.
        let has_places = draft.interfaces.len() + 1 == draft.states.len();
        if has_places { Ok(draft) } else { Err(field.error("there must be one interface fewer than states")) }
    }

    /// The problem, and its tube as the file has it.
    fn read(field: &Field) -> Result<(Self, Given), InputError> {
        let file = field.object(&KEYS)?;
        let mut problem = Self::new(0.0, [0.0; 2], Vec::new(), Vec::new(), 0.0);
        let mut given = tube(&file, problem.given())?;
        if let Some([left, right]) = file.get("boundaries").map(|field| field.pair(end)).transpose()? {
            problem.boundaries = [left.boundary, right.boundary];
            given.pistons = PerSide { left: left.speed, right: right.speed };
            given.outside = PerSide { left: left.outside, right: right.outside };
        }
        problem.set_given(given.clone());
        file.update("name", &mut problem.name, Field::text)?;
        file.update("description", &mut problem.description, Field::text)?;
        file.update("source", &mut problem.source, Field::text)?;
        file.update("cells", &mut problem.cells, Field::count)?;
        file.update("every", &mut problem.every, Field::count)?;
        file.update("newton", &mut problem.newton, Field::count)?;
        file.update("scheme", &mut problem.scheme, |field| field.choice(&Reconstruction::NAMED))?;
        file.update("flux", &mut problem.flux, |field| field.choice(&Flux::NAMED))?;
        file.update("sharpen", &mut problem.sharpen, Field::flag)?;
        file.update("log", &mut problem.log, |field| field.set_of(&Quantity::named()))?;
        Ok((problem, given))
    }
}

/// All that may be typed with units or arithmetic, laid over the defaults.
fn tube(file: &Object, mut given: Given) -> Result<Given, InputError> {
    let place = |field: &Field| field.typed(Dimension::Length);
    let own_gas = gas(file)?;
    let states = file.get("states").map(|states| states.list(MOST_STATES, state)).transpose()?;
    given.states = states.unwrap_or_default();
    let no_gas = || {
        InputError::at_key("gamma", "this required field is missing; give gamma or gas, at the top or in every state")
    };
    given.gas = own_gas.or_else(|| given.implied_gas().cloned()).ok_or_else(no_gas)?;
    let [left, right] = file.required("domain")?.pair(place)?;
    given.ends = PerSide { left, right };
    file.required("states")?;
    given.time = file.required("time")?.typed(Dimension::Time)?;
    if given.states.len() != 1 {
        file.required("interfaces")?;
    }
    file.update("interfaces", &mut given.interfaces, |field| field.list(MOST_STATES - 1, place))?;
    file.update("gauges", &mut given.gauges, |field| field.list(MOST_GAUGES, place))?;
    given.geometry = geometry(file)?;
    file.update("cfl", &mut given.cfl, |field| field.typed(None))?;
    file.update("epsilon", &mut given.epsilon, |field| field.typed(None).map(Some))?;
    file.update("ambient", &mut given.ambient, |field| field.typed(Dimension::Pressure).map(Some))?;
    Ok(given)
}

fn geometry(file: &Object) -> Result<Geometry, InputError> {
    let named = file.get("geometry").map(|field| field.choice(&Geometry::NAMED)).transpose()?;
    match file.get("area") {
        Some(area) if named.is_some_and(Geometry::is_radial) => {
            Err(area.error("the geometry sets the area; give one of the two"))
        }
        Some(area) => Ok(Geometry::Duct(area.formula(Argument::Place, Dimension::Area)?)),
        None => Ok(named.cloned().unwrap_or_default()),
    }
}

/// One of the `boundaries`.
struct End {
    boundary: Boundary,
    speed: Typed,
    outside: Values,
}

fn end(field: &Field) -> Result<End, InputError> {
    let end = |boundary| End { boundary, speed: Typed::default(), outside: Values::new() };
    if !field.value.is_object() {
        return match field.choice(&Boundary::NAMED)? {
            Boundary::Piston => Err(field.error(r#"a piston needs its speed, as in {"piston": 1}"#)),
            Boundary::Reservoir => {
                Err(field.error(r#"a reservoir needs its state, as in {"reservoir": {"rho": 1, "p": 1}}"#))
            }
            Boundary::Pressure => Err(field.error(r#"a back pressure needs its value, as in {"pressure": 1}"#)),
            plain @ (Boundary::Outflow | Boundary::Wall | Boundary::Periodic) => Ok(end(plain)),
        };
    }
    let kinds = field.object(&["piston", "reservoir", "pressure"])?;
    match [kinds.get("piston"), kinds.get("reservoir"), kinds.get("pressure")] {
        [Some(speed), None, None] => {
            Ok(End { speed: speed.formula(Argument::Time, Dimension::Speed)?, ..end(Boundary::Piston) })
        }
        [None, Some(state), None] => Ok(End { outside: reservoir(&state)?, ..end(Boundary::Reservoir) }),
        [None, None, Some(p)] => {
            Ok(End { outside: [(Variable::Pressure, p.typed(Dimension::Pressure)?)].into(), ..end(Boundary::Pressure) })
        }
        _ => Err(field.error("give one of piston, reservoir and pressure")),
    }
}

fn reservoir(field: &Field) -> Result<Values, InputError> {
    let state = field.object(&["rho", "p", "T"])?;
    let read = |variable: Variable| {
        Some(state.get(variable.key())?.typed(variable.dimension()).map(|typed| (variable, typed)))
    };
    let values: Values = Variable::ALL.into_iter().filter_map(read).collect::<Result<_, _>>()?;
    if values.len() == 2 { Ok(values) } else { Err(field.error("give two of rho, p and T")) }
}

/// The `gas` or `gamma` of a file or of a state. Both may stand, if they agree.
fn gas(owner: &Object) -> Result<Option<GivenGas>, InputError> {
    let gamma = owner.get("gamma").map(|field| field.typed(None)).transpose()?;
    let Some(field) = owner.get("gas") else { return Ok(gamma.map(GivenGas::of_gamma)) };
    let gas = if field.value.is_object() {
        let constants = field.object(&["gamma", "R"])?;
        GivenGas::Unnamed {
            gamma: constants.required("gamma")?.typed(None)?,
            constant: constants.get("R").map(|field| field.typed(Dimension::GasConstant)).transpose()?,
        }
    } else {
        GivenGas::Named(field.choice(&Species::named())?)
    };
    if gamma.is_some_and(|gamma| gamma.value != gas.medium().gamma) {
        return Err(field.error(r#"its γ differs from the gamma beside it; keep one, or give {"gamma": …, "R": …}"#));
    }
    Ok(Some(gas))
}

fn state(field: &Field) -> Result<GivenState, InputError> {
    let state = field.object(&["rho", "u", "p", "T", "gas", "gamma", "mach", "energy"])?;
    let mut values = Values::new();
    for variable in Variable::ALL {
        if let Some(field) = state.get(variable.key()) {
            values.insert(variable, field.formula(Argument::Place, variable.dimension())?);
        }
    }
    let energy = state.get("energy").map(|field| energy(&field, &values)).transpose()?;
    values.extend(energy.as_ref().map(|_| (Variable::Pressure, Typed::default())));
    let form = match (state.get("mach"), values.keys().next()) {
        (Some(mach), Some(other)) => {
            return Err(mach.error(format!("it sets the whole state, so {} cannot stand beside it", other.key())));
        }
        (Some(mach), None) => Form::Mach(mach.typed(None)?),
        (None, _) => {
            values.entry(Variable::Velocity).or_default();
            Form::Values(values)
        }
    };
    Ok(GivenState { gas: gas(&state)?, form, energy, state: Primitive::default() })
}

fn energy(field: &Field, values: &Values) -> Result<Typed, InputError> {
    match field.typed(Dimension::Energy)? {
        _ if values.contains_key(&Variable::Pressure) => {
            Err(field.error("it sets the pressure, so p cannot stand beside it"))
        }
        energy if energy.value > 0.0 => Ok(energy),
        _ => Err(field.error("must be positive")),
    }
}

/// A shock does not change the gas, so the state behind one may only repeat the gas ahead.
fn check_gases_of_shocks(written: &Given, resolved: &Given) -> Result<(), InputError> {
    for (index, (written, state)) in written.states.iter().zip(&resolved.states).enumerate() {
        let ahead = resolved.gas_of(state);
        if written.gas.as_ref().is_some_and(|gas| gas.medium() != ahead.medium()) {
            let cause = format!("the gas behind a shock is the gas that it runs into, which is {}", ahead.label());
            return Err(InputError::at_key(format!("states[{index}].gas"), cause));
        }
    }
    Ok(())
}
