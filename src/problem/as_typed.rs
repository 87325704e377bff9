//! A tube as it was given, with its gases, units and arithmetic, and the states that this comes to.

use super::duct::Geometry;
use super::species::GivenGas;
use super::state::{self, Form, GivenState, Values, Variable};
use crate::gas::{Parcel, Primitive};
use crate::input::number::exact;
use crate::input::unit::ATMOSPHERE;
use crate::input::{InputError, Typed};
use crate::riemann::{Interval, PerSide, Side};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Given {
    /// The gas of each state that has none of its own.
    pub gas: GivenGas,
    pub states: Vec<GivenState>,
    pub ends: PerSide<Typed>,
    /// The speed of each end, which is 0 unless it is a piston.
    pub pistons: PerSide<Typed>,
    /// The state of a reservoir, or a back pressure. Other ends have no values.
    pub outside: PerSide<Values>,
    pub geometry: Geometry,
    pub interfaces: Vec<Typed>,
    pub gauges: Vec<Typed>,
    pub time: Typed,
    pub cfl: Typed,
    pub epsilon: Option<Typed>,
    /// The pressure from which gauge pressures count, if it is not the standard atmosphere.
    pub ambient: Option<Typed>,
}

impl Default for Given {
    /// Nothing has been typed, so every value of a problem is taken as a plain number.
    fn default() -> Self {
        Self {
            gas: GivenGas::of_gamma(0.0),
            states: Vec::new(),
            ends: PerSide { left: Typed::default(), right: Typed::default() },
            pistons: PerSide::default(),
            outside: PerSide::default(),
            geometry: Geometry::default(),
            interfaces: Vec::new(),
            gauges: Vec::new(),
            time: Typed::default(),
            cfl: Typed::default(),
            epsilon: None,
            ambient: None,
        }
    }
}

impl Given {
    pub fn gas_of<'a>(&'a self, state: &'a GivenState) -> &'a GivenGas {
        state.gas.as_ref().unwrap_or(&self.gas)
    }

    /// The gas that stands for the tube's if a file gives none: the first, if all gas has its own.
    pub(super) fn implied_gas(&self) -> Option<&GivenGas> {
        let needs_none = |state: &GivenState| match &state.form {
            Form::Mach(_) => true,
            Form::Values(values) => state.gas.is_some() || state::is_vacuum(values),
        };
        let mut own = self.states.iter().filter(|state| matches!(state.form, Form::Values(_)));
        own.find_map(|state| state.gas.as_ref()).filter(|_| self.states.iter().all(needs_none))
    }

    pub fn ambient_pressure(&self) -> f64 {
        self.ambient.as_ref().map_or(ATMOSPHERE, |ambient| ambient.value)
    }

    /// The ambient pressure as it was typed.
    pub fn ambient_text(&self) -> String {
        let text = |typed: &Typed| typed.text().map_or_else(|| format!("{} Pa", exact(typed.value)), str::to_owned);
        self.ambient.as_ref().map_or("1 atm".to_owned(), text)
    }

    /// Whether the ambient pressure is given, or any state counts from it.
    pub fn uses_ambient(&self) -> bool {
        let is_gauge = |state: &GivenState| matches!(&state.form, Form::Values(values) if values.values().any(Typed::is_gauge_pressure));
        let mut outside = self.outside.left.values().chain(self.outside.right.values());
        self.ambient.is_some() || self.states.iter().any(is_gauge) || outside.any(Typed::is_gauge_pressure)
    }

    /// The part of the tube that a state fills.
    pub fn span(&self, index: usize) -> Interval {
        let edge = |interface: usize, end: &Typed| self.interfaces.get(interface).unwrap_or(end).value;
        Interval::new(edge(index.wrapping_sub(1), &self.ends.left), edge(index, &self.ends.right))
    }

    /// A state at one place, which matters if it has formulas.
    pub(super) fn state_at(&self, index: usize, x: f64) -> Result<Primitive, InputError> {
        let given = &self.states[index];
        let medium = || self.gas_of(given).medium();
        given.formulas().map_or(Ok(given.state), |values| state::from_formulas(values, medium(), index, x))
    }

    /// The pressure at which a state holds its `energy`, if it has one. A volume that is at fault counts as 1.
    pub(super) fn pressure_of_energy(&self, index: usize) -> Option<f64> {
        let (state, energy) = (&self.states[index], self.states[index].energy.as_ref()?);
        let volume = Some(self.volume(index)).filter(|&volume| volume > 0.0).unwrap_or(1.0);
        Some((self.gas_of(state).medium().gamma - 1.0) * energy.value / volume)
    }

    /// Works out every state that can be, and returns the first fault.
    pub(super) fn resolve(&mut self) -> Result<(), InputError> {
        let count = self.states.len();
        // Shocks come after the states that they run into.
        let mach = |index: usize| if let Form::Mach(mach) = &self.states[index].form { Some(mach.value) } else { None };
        let order: Vec<_> = (0..count)
            .filter(|&index| mach(index).is_none())
            .chain((0..count).filter(|&index| mach(index).is_some_and(|mach| mach < 0.0)))
            .chain((0..count).rev().filter(|&index| mach(index).is_some_and(|mach| mach >= 0.0)))
            .collect();
        let (mut outcome, ambient) = (Ok(()), self.ambient_pressure());
        for side in Side::BOTH {
            self.outside[side].entry(Variable::Pressure).and_modify(|typed| typed.count_from(ambient));
        }
        for index in order {
            let (middle, of_energy) = (self.span(index).middle(), self.pressure_of_energy(index));
            if let Form::Values(values) = &mut self.states[index].form {
                values.extend(of_energy.map(|p| (Variable::Pressure, p.into())));
                values.entry(Variable::Pressure).and_modify(|typed| typed.count_from(ambient));
                for typed in values.values_mut() {
                    typed.value = Some(typed.at(middle)).filter(|value| !value.is_nan()).unwrap_or_default();
                }
            }
            let given = &self.states[index];
            let resolved = match &given.form {
                Form::Values(_) if given.formulas().is_some() => {
                    self.state_at(index, middle).map(|state| (state, given.gas.clone()))
                }
                Form::Values(values) => state::from_values(values, self.gas_of(given).medium(), index)
                    .map(|state| (state, given.gas.clone())),
                Form::Mach(mach) => self
                    .behind_shock(index, mach.value)
                    .map_err(|cause| InputError::at_key(format!("states[{index}].mach"), cause)),
            };
            let given = &mut self.states[index];
            match resolved {
                Ok(resolved) => (given.state, given.gas) = resolved,
                Err(fault) => (given.state, outcome) = (Primitive::default(), outcome.and(Err(fault))),
            }
        }
        outcome
    }

    /// The state with this index and its gas, if it lies behind a shock into its neighbour.
    pub(super) fn behind_shock(&self, index: usize, mach: f64) -> Result<(Primitive, Option<GivenGas>), String> {
        if mach.abs() <= 1.0 {
            return Err(format!("must be above 1, or below -1 for a shock that runs left, but is {}", exact(mach)));
        }
        let Some(next) = state::index_ahead(index, mach, self.states.len()) else {
            let (side, sign) = if mach < 0.0 { ("left", "positive") } else { ("right", "negative") };
            return Err(format!(
                "there is no state on its {side} for the shock to run into; a {sign} number runs the other way"
            ));
        };
        let (ahead, span) = (&self.states[next], self.span(index));
        if matches!(&ahead.form, Form::Mach(other) if (other.value < 0.0) != (mach < 0.0)) {
            return Err("this shock and its neighbour's run into each other; put a state between them".to_owned());
        }
        if ahead.state.is_vacuum() {
            return Err("a shock cannot run into vacuum".to_owned());
        }
        let met = self.state_at(next, if mach < 0.0 { span.low } else { span.high }).unwrap_or(ahead.state);
        let behind = Parcel { state: met, medium: self.gas_of(ahead).medium() }.behind_shock(mach).state;
        if [behind.rho, behind.u, behind.p].iter().all(|value| value.is_finite()) {
            Ok((behind, ahead.gas.clone()))
        } else {
            Err(format!("{} gives a state that is out of range", exact(mach)))
        }
    }
}
