//! The edits to a tube that change more than one value.

use super::as_typed::Given;
use super::duct::Geometry;
use super::species::GivenGas;
use super::state::{Form, GivenState, Variable};
use crate::input::number::{rounded, significant};
use crate::input::{Argument, Dimension, Typed};
use crate::riemann::{Interval, PerSide, Side};
use crate::solver::Boundary;

/// A new shock is strong enough to see, and mild enough for any grid.
const FIRST_MACH: f64 = 2.0;

/// A new piston travels about this share of the tube, so that two do not meet.
const FIRST_STROKE: f64 = 0.2;

impl Given {
    /// Whether any state was given a gas of its own.
    pub fn has_own_gases(&self) -> bool {
        self.states.iter().any(|state| state.gas.is_some())
    }

    /// Fills the whole tube with one gas.
    pub fn fill_with(&mut self, gas: GivenGas) {
        for state in &mut self.states {
            state.prepare_for(&gas);
            state.gas = None;
        }
        self.gas = gas;
    }

    /// Gives every state the gas that it has as its own, to be changed apart from the others.
    pub fn part_gases(&mut self) {
        for state in &mut self.states {
            state.gas.get_or_insert_with(|| self.gas.clone());
        }
    }

    /// A gas that no state takes from the tube would be out of sight, so the first takes its place.
    pub fn drop_unused_gas(&mut self) {
        if let Some(gas) = self.implied_gas() {
            self.gas = gas.clone();
        }
    }

    pub fn set_gas(&mut self, index: usize, gas: GivenGas) {
        let mut state = self.without_shock(index);
        state.prepare_for(&gas);
        self.states[index] = GivenState { gas: Some(gas), ..state };
    }

    /// Makes a state the gas behind a shock, which runs right if there is anything to run into.
    pub fn set_shock(&mut self, index: usize) {
        let can_be_run_into = |next: &GivenState| match &next.form {
            Form::Mach(mach) => mach.value > 0.0,
            Form::Values(_) => !next.state.is_vacuum(),
        };
        let runs_right = index == 0 || self.states.get(index + 1).is_some_and(can_be_run_into);
        self.states[index].energy = None;
        self.states[index].form = Form::Mach(if runs_right { FIRST_MACH } else { -FIRST_MACH }.into());
    }

    /// Gives a state one value. If that makes three of ρ, p and T, one has to follow from the others:
    /// not the `latest` to have been typed, and otherwise rather ρ than T, and rather T than p.
    pub fn set_value(&mut self, index: usize, variable: Variable, typed: Typed, latest: Option<Variable>) {
        let mut state = self.without_shock(index);
        if let Form::Values(values) = &mut state.form
            && values.insert(variable, typed).is_none()
        {
            let yielding = [Variable::Density, Variable::Temperature, Variable::Pressure];
            let follows = yielding.into_iter().find(|&other| other != variable && Some(other) != latest);
            values.retain(|&other, _| Some(other) != follows);
        }
        let has_pressure = matches!(&state.form, Form::Values(values) if values.contains_key(&Variable::Pressure));
        state.energy.take_if(|_| variable == Variable::Pressure || !has_pressure);
        self.states[index] = state;
    }

    /// Makes one end of another kind. Both ends of a ring change together, and a new piston pushes.
    pub fn choose_end(&mut self, ends: &mut PerSide<Boundary>, side: Side, boundary: Boundary) {
        if boundary.is_periodic() != ends[side.opposite()].is_periodic() {
            ends[side.opposite()] = if boundary.is_periodic() { boundary } else { Boundary::Outflow };
            self.pistons[side.opposite()] = Typed::default();
        }
        ends[side] = boundary;
        self.pistons[side] = match boundary {
            Boundary::Piston => {
                let speed = -side.sign() * FIRST_STROKE * self.extent().width() / self.time.value;
                if speed.is_finite() { rounded(speed, 1) } else { 0.0 }
            }
            _ => 0.0,
        }
        .into();
        self.outside[side] = self.usual_outside(side, boundary);
    }

    /// A cylinder or a sphere has its centre at the left end, unless that lies at a radius already.
    pub fn choose_geometry(&mut self, ends: &mut PerSide<Boundary>, geometry: Geometry) {
        let shift = -self.ends.left.value;
        if geometry.is_radial() && shift > 0.0 {
            let places = [&mut self.ends.left, &mut self.ends.right]
                .into_iter()
                .chain(&mut self.interfaces)
                .chain(&mut self.gauges);
            places.for_each(|place| *place = rounded(place.value + shift, 12).into());
        }
        if geometry.is_radial() && (shift >= 0.0 || ends.left.is_periodic()) {
            self.choose_end(ends, Side::Left, Boundary::Wall);
        }
        self.geometry = geometry;
    }

    /// A duct to start from, which narrows to half its area in the middle.
    pub fn first_duct(&self) -> Geometry {
        let (middle, half) = (self.extent().middle(), 0.5 * self.extent().width());
        let (sign, middle) = if middle < 0.0 { ('+', -middle) } else { ('-', middle) };
        let text = format!("1 + ((x {sign} {})/{})^2", significant(middle, 12), significant(half, 12));
        Geometry::Duct(
            Typed::formula(&text, Argument::Place, Dimension::Area).and_then(Result::ok).unwrap_or(1.0.into()),
        )
    }

    /// Adds a state at the right end.
    pub fn add_state(&mut self) {
        self.interfaces
            .push(self.interfaces.last().unwrap_or(&self.ends.left).value.midpoint(self.ends.right.value).into());
        // The state before the last differs from the last, so the new interface has waves.
        self.states.push(self.without_shock(self.states.len().saturating_sub(2)));
    }

    /// There must be another state.
    pub fn remove_state(&mut self, index: usize) {
        self.states.remove(index);
        self.interfaces.remove(index.min(self.interfaces.len() - 1));
    }

    /// Adds a gauge at the right end, or else halfway from the last one to the left end.
    pub fn add_gauge(&mut self) {
        let upstream = self.gauges.last().map(|last| last.value.midpoint(self.ends.left.value).into());
        self.gauges.push(upstream.unwrap_or_else(|| self.ends.right.clone()));
    }

    /// Takes the gauges along after an end has moved from where it was `before`. One on that end stays on it.
    /// One that is left outside keeps its distance from that end if there is room. Returns the indices of those.
    pub fn take_gauges_along(&mut self, before: &Self) -> Vec<usize> {
        let (old, new) = (before.extent(), self.extent());
        let mut moved = Vec::new();
        for (index, gauge) in self.gauges.iter_mut().enumerate().filter(|_| old != new) {
            let x = gauge.value;
            if let Some(side) = Side::BOTH.into_iter().find(|&side| old[side] == x) {
                *gauge = self.ends[side].clone();
            } else if new.width() > 0.0 && !new.contains(x) {
                let side = if x < new.low { Side::Left } else { Side::Right };
                let along = rounded(x + new[side] - old[side], 12);
                *gauge = (if new.contains(along) { along } else { new.middle() }).into();
                moved.push(index);
            }
        }
        moved
    }

    /// From the left end to the right, which in an unfinished edit may be out of order.
    pub fn extent(&self) -> Interval {
        Interval::from_fn(|side| self.ends[side].value)
    }

    /// A state by its values. A shock that is at fault has none, so it borrows those of other gas.
    fn without_shock(&self, index: usize) -> GivenState {
        let given = &self.states[index];
        let mut states = [given].into_iter().chain(&self.states).map(|given| given.state);
        match given.form {
            Form::Values(_) => given.clone(),
            Form::Mach(_) => given.restated(states.find(|state| !state.is_vacuum()).unwrap_or_default()),
        }
    }
}

impl GivenState {
    /// A gas without R has no temperature, so the state is then given by the ρ and p that it had.
    fn prepare_for(&mut self, gas: &GivenGas) {
        let has_temperature = matches!(&self.form, Form::Values(values) if values.contains_key(&Variable::Temperature));
        if has_temperature && gas.medium().constant.is_none() {
            *self = self.restated(self.state);
        }
    }
}
