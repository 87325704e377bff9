//! The parameters of the scheme, and the units in which the kernels work.

use super::variables::SEVERAL_GASES;
use super::{Boundary, Flux, Reconstruction};
use crate::gas::{Gas, Gases, Medium, Mixture, Parcel, Primitive};
use crate::riemann::{Interval, PerSide};

/// A reconstruction and a flux. The default is the paper's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Method {
    pub reconstruction: Reconstruction,
    pub flux: Flux,
}

/// Everything that defines the discrete scheme.
///
/// The kernels work in units in which density and speed are about 1, so that their thresholds are
/// relative and no product overflows. The units are powers of two, so converting is exact.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scheme {
    /// The gas of a tube that has only one.
    pub gas: Gas,
    pub gases: Gases,
    pub boundaries: PerSide<Boundary>,
    /// The gas at rest beyond each end that [has a pressure](Boundary::has_pressure), in the kernels' units.
    pub(super) outside: PerSide<Option<Parcel>>,
    pub cfl: f64,
    pub method: Method,
    /// WENO-JS's ε for ρ, u, p, Γ and ρR, in the kernels' units.
    pub(super) epsilon: [f64; SEVERAL_GASES],
    /// The largest initial density, in the kernels' units.
    pub(super) densest: f64,
    density_unit: f64,
    pub(super) speed_unit: f64,
    rho_r_unit: f64,
}

impl Scheme {
    /// The paper's scheme for a flow made of these states. Unless `epsilon` is given, each variable's ε is
    /// 10⁻⁶ of the square of its size, so that the result does not depend on the problem's units.
    pub fn new(gas: Gas, boundaries: PerSide<Boundary>, cfl: f64, states: &[Parcel], epsilon: Option<f64>) -> Self {
        let largest = |of: fn(Parcel) -> f64| states.iter().map(|&state| of(state)).fold(0.0, f64::max);
        let sizes = [largest(|gas| gas.state.rho), largest(Parcel::signal_speed), largest(|gas| gas.state.p)];
        let unit = |size: f64| 2f64.powi(size.log2().floor() as i32);
        let (density_unit, speed_unit) = (unit(sizes[0]), unit(sizes[1]));
        let units = [density_unit, speed_unit, density_unit * speed_unit * speed_unit];
        let [rho, u, p] = [0, 1, 2].map(|k| epsilon.unwrap_or(1e-6 * sizes[k] * sizes[k]) / (units[k] * units[k]));

        // Γ may differ little from gas to gas, so its size is its range.
        let capacities = Interval::around(states.iter().map(|gas| Mixture::new(gas.medium, gas.state.rho).capacity));
        let rho_r = largest(|gas| Mixture::new(gas.medium, gas.state.rho).rho_r);
        let rho_r_unit = if rho_r > 0.0 { unit(rho_r) } else { 1.0 };
        let [capacity, rho_r] = [capacities.width(), rho_r / rho_r_unit].map(|size| 1e-6 * size * size);

        // The bounds keep the fourth power of ε + β finite. Both are far from mattering.
        let epsilon = [rho, u, p, capacity, rho_r].map(|epsilon| epsilon.clamp(1e-60, 1e60));
        let (gases, densest) = (Gases::of(states), sizes[0] / density_unit);
        Self {
            gas,
            gases,
            boundaries,
            outside: PerSide::default(),
            cfl,
            method: Method::default(),
            epsilon,
            densest,
            density_unit,
            speed_unit,
            rho_r_unit,
        }
    }

    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    pub fn with_outside(self, outside: PerSide<Option<Parcel>>) -> Self {
        let [density, _, pressure, _, rho_r] = self.conserved_units();
        let scaled = |Parcel { state, medium }| Parcel {
            state: Primitive::new(state.rho / density, 0.0, state.p / pressure),
            medium: Medium { constant: medium.constant.map(|constant| constant * density / rho_r), ..medium },
        };
        Self { outside: outside.map(|gas| gas.map(scaled)), ..self }
    }

    /// The units of mass, momentum, energy, Γ and ρR.
    pub(super) fn conserved_units(&self) -> [f64; SEVERAL_GASES] {
        let Self { density_unit, speed_unit, rho_r_unit, .. } = *self;
        [density_unit, speed_unit * density_unit, speed_unit * speed_unit * density_unit, 1.0, rho_r_unit]
    }
}
