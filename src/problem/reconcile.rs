//! Keeping what was typed in step with a problem's fields.
//!
//! The fields are public, so anything may have changed them. They are the truth, and what was typed
//! holds only while it still comes to the same numbers.

use std::sync::Arc;

use super::Problem;
use super::as_typed::Given;
use super::state::{self, Form, GivenState, Variable};
use crate::gas::Primitive;
use crate::input::Typed;
use crate::riemann::PerSide;

impl Problem {
    /// The problem as it was given, with plain numbers for whatever has been changed since.
    pub(crate) fn given(&self) -> Given {
        let (old, extent) = (&*self.given, self.extent());
        let mut given = Given {
            gas: old.gas.with_gamma(self.gamma),
            states: old.states.clone(),
            ends: PerSide { left: old.ends.left.updated(extent.low), right: old.ends.right.updated(extent.high) },
            pistons: self.pistons(),
            outside: old.outside.clone(),
            geometry: old.geometry.clone(),
            interfaces: updated_list(&old.interfaces, &self.interfaces),
            gauges: updated_list(&old.gauges, &self.gauges),
            time: old.time.updated(self.time),
            cfl: old.cfl.updated(self.cfl),
            epsilon: self.epsilon.map(|epsilon| old.epsilon.clone().unwrap_or_default().updated(epsilon)),
            ambient: old.ambient.clone(),
        };
        if given.gas != old.gas || !old.states.iter().map(|given| &given.state).eq(&self.states) {
            given.update_states(&self.states);
        }
        given.outside = PerSide::from_fn(|side| given.outside_for(side, self.boundary(side)));
        for index in 0..given.states.len() {
            let holds = given
                .pressure_of_energy(index)
                .is_some_and(|p| p == self.states[index].p || self.states[index].is_vacuum());
            given.states[index].energy.take_if(|_| !holds);
        }
        given
    }

    /// Sets the fields to what `given` comes to. Any fault in it is left for `validate` to find.
    pub(crate) fn set_given(&mut self, mut given: Given) {
        let values = |list: &[Typed]| list.iter().map(|typed| typed.value).collect();
        let _ = given.resolve();
        self.gamma = given.gas.medium().gamma;
        self.states = given.states.iter().map(|given| given.state).collect();
        self.domain = [given.ends.left.value, given.ends.right.value];
        (self.interfaces, self.gauges) = (values(&given.interfaces), values(&given.gauges));
        (self.time, self.cfl) = (given.time.value, given.cfl.value);
        self.epsilon = given.epsilon.as_ref().map(|epsilon| epsilon.value);
        self.given = Arc::new(given);
    }
}

impl Given {
    fn update_states(&mut self, states: &[Primitive]) {
        let old = std::mem::take(&mut self.states);
        for (origin, &state) in origins(&old, states).into_iter().zip(states) {
            let kept = origin.map(|origin| GivenState { state, ..old[origin].clone() });
            self.states.push(kept.unwrap_or_else(|| GivenState::plain(None, state)));
        }
        let mut lapsed = Vec::new();
        for index in 0..states.len() {
            let given = &mut self.states[index];
            if let Form::Values(values) = &mut given.form {
                // A new velocity leaves the temperature as it is.
                values.entry(Variable::Velocity).and_modify(|typed| *typed = typed.updated(given.state.u));
            }
            lapsed.extend((!self.still_holds(index)).then_some(index));
        }
        for index in lapsed {
            self.states[index] = self.states[index].restated(states[index]);
        }
    }

    fn still_holds(&self, index: usize) -> bool {
        let given = &self.states[index];
        match &given.form {
            Form::Values(values) => state::from_values(values, self.gas_of(given).medium(), index) == Ok(given.state),
            Form::Mach(mach) => self.behind_shock(index, mach.value) == Ok((given.state, given.gas.clone())),
        }
    }
}

/// Which of the old states each one is, so that gases follow states that were moved, and stay with
/// those that were changed in place. A copy counts as its original.
fn origins(old: &[GivenState], states: &[Primitive]) -> Vec<Option<usize>> {
    let is_equal = |origin: usize, index: usize| old[origin].state == states[index];
    let rules: [&dyn Fn(usize, usize) -> bool; 4] = [
        &|origin, index| origin == index && is_equal(origin, index),
        &is_equal,
        // A mirror image has its velocities reversed.
        &|origin, index| old[origin].state.mirrored() == states[index],
        &|origin, index| origin == index,
    ];
    let (mut origins, mut unclaimed) = (vec![None; states.len()], (0..old.len()).collect::<Vec<_>>());
    for rule in rules {
        for (index, origin) in origins.iter_mut().enumerate().filter(|(_, origin)| origin.is_none()) {
            *origin = unclaimed.iter().position(|&origin| rule(origin, index)).map(|at| unclaimed.remove(at));
        }
    }
    let original = |index: usize| (0..old.len()).find(|&origin| is_equal(origin, index));
    origins.into_iter().enumerate().map(|(index, origin)| origin.or_else(|| original(index))).collect()
}

/// Each value with its text, wherever in the list that was.
fn updated_list(old: &[Typed], values: &[f64]) -> Vec<Typed> {
    let updated = |(index, &value): (usize, &f64)| {
        let same = old.get(index).into_iter().chain(old).find(|typed| typed.value == value);
        same.map_or(value.into(), |typed| typed.updated(value))
    };
    values.iter().enumerate().map(updated).collect()
}
