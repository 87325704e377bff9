//! The gas beyond an end that opens into a reservoir or a back pressure.

use super::Problem;
use super::as_typed::Given;
use super::state::{self, Values, Variable};
use crate::gas::{Parcel, Primitive};
use crate::input::number::exact;
use crate::input::{InputError, Typed};
use crate::riemann::{Interval, PerSide, Side};
use crate::solver::Boundary;

const MAGNITUDES: Interval = Interval::new(1e-50, 1e50);

/// A reservoir that feeds a back pressure. Another reservoir, of a lower pressure, serves as one too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Feed {
    pub inlet: Side,
    pub reservoir: Parcel,
    pub back_pressure: f64,
}

impl Given {
    /// What an end of this kind has beyond it until something is typed: the gas beside it, at rest.
    pub(super) fn usual_outside(&self, side: Side, boundary: Boundary) -> Values {
        let beside = side.pick(self.states.first(), self.states.last()).into_iter().chain(&self.states);
        let Some(given) = beside.into_iter().find(|given| !given.state.is_vacuum()) else { return Values::new() };
        let medium = self.gas_of(given).medium();
        let other = if medium.constant.is_some() { Variable::Temperature } else { Variable::Density };
        let variables: &[_] = match boundary {
            Boundary::Reservoir => &[Variable::Pressure, other],
            Boundary::Pressure => &[Variable::Pressure],
            Boundary::Outflow | Boundary::Wall | Boundary::Periodic | Boundary::Piston => &[],
        };
        let typed = |variable: Variable| match &given.form {
            state::Form::Values(values) if let Some(typed) = values.get(&variable).filter(|it| !it.is_formula()) => {
                typed.clone()
            }
            _ => variable.of(given.state, medium).unwrap_or_default().into(),
        };
        variables.iter().map(|&variable| (variable, typed(variable))).collect()
    }

    /// What was typed for an end, if it still suits that kind of end.
    pub(super) fn outside_for(&self, side: Side, boundary: Boundary) -> Values {
        let (typed, usual) = (&self.outside[side], self.usual_outside(side, boundary));
        let suits = match boundary {
            Boundary::Reservoir => typed.len() > 1,
            _ => typed.keys().eq(usual.keys()),
        };
        if suits { typed.clone() } else { usual }
    }
}

impl Problem {
    /// `None` for an end that has no pressure of its own, or one that is at fault.
    pub(crate) fn outside(&self) -> PerSide<Option<Parcel>> {
        PerSide::from_fn(|side| self.boundary(side).has_pressure().then(|| self.outside_at(side).ok()).flatten())
    }

    fn outside_at(&self, side: Side) -> Result<Parcel, InputError> {
        let (values, beside) = (&self.given().outside[side], self.end_parcels()[side]);
        let end = side.pick("boundaries[0]", "boundaries[1]");
        let (key, state) = match (self.boundary(side), values.get(&Variable::Pressure)) {
            (Boundary::Pressure, Some(p)) => {
                let rho = if beside.state.is_vacuum() {
                    self.states.iter().map(|it| it.rho).fold(0.0, f64::max)
                } else {
                    beside.state.rho
                };
                (format!("{end}.pressure"), Primitive::new(rho, 0.0, p.value))
            }
            _ => {
                let key = format!("{end}.reservoir");
                let rename = |error: InputError| {
                    InputError::at_key(error.key().unwrap_or_default().replace("states[0]", &key), error.cause())
                };
                (key.clone(), state::from_values(values, beside.medium, 0).map_err(rename)?)
            }
        };
        match [("pressure", state.p), ("density", state.rho)]
            .into_iter()
            .find(|(_, value)| !MAGNITUDES.contains(*value))
        {
            Some((name, value)) => {
                Err(InputError::at_key(key, format!("the {name} must be from 1e-50 to 1e50, but is {}", exact(value))))
            }
            None => Ok(Parcel { state, ..beside }),
        }
    }

    pub(super) fn validate_outside(&self) -> Result<(), InputError> {
        Side::BOTH
            .into_iter()
            .filter(|&side| self.boundary(side).has_pressure())
            .try_for_each(|side| self.outside_at(side).map(drop))
    }

    pub(crate) fn feed(&self) -> Option<Feed> {
        let outside = self.outside();
        let feed = |inlet: Side| {
            let reservoir = outside[inlet].filter(|_| matches!(self.boundary(inlet), Boundary::Reservoir))?;
            let (exit, leaving) = (inlet.opposite(), self.end_parcels()[inlet.opposite()]);
            // An outflow end that starts out supersonic stays so, as into vacuum.
            let is_free = matches!(self.boundary(exit), Boundary::Outflow)
                && exit.sign() * leaving.state.u > leaving.sound_speed();
            let back_pressure = outside[exit].map(|gas| gas.state.p).or(is_free.then_some(0.0))?;
            (back_pressure <= reservoir.state.p).then_some(Feed { inlet, reservoir, back_pressure })
        };
        Side::BOTH.into_iter().find_map(feed)
    }

    /// The end that opens into a back pressure, with that pressure.
    pub(crate) fn back_pressure(&self) -> Option<(Side, f64)> {
        let side =
            [Side::Right, Side::Left].into_iter().find(|&side| matches!(self.boundary(side), Boundary::Pressure))?;
        Some((side, self.outside()[side]?.state.p))
    }

    pub(crate) fn with_back_pressure(&self, side: Side, p: Typed) -> Self {
        let (mut problem, mut given) = (self.clone(), self.given());
        given.outside[side] = [(Variable::Pressure, p)].into();
        problem.set_given(given);
        problem
    }
}
