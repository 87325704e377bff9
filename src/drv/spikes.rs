//! Step 1: the differentiated Riemann variables z̊, s̊ and ẘ.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use crate::gas::{Gas, Mixture, VACUUM_RATIO};
use crate::riemann::Ring;
use crate::solver::{Cells, Grid};

/// How far the narrow and the wide filter reach together.
const MARGIN: usize = 4;

/// The spikes over a run of cells, indexed by family. They are zero in and beside vacuum.
#[derive(Clone, Debug)]
pub(crate) struct Spikes {
    pub grid: Grid,
    pub cells: Range<usize>,
    raw: [Vec<f64>; 3],
    pub filtered: [Vec<f64>; 3],
    /// The filtered slope of log p, which tells a shock's s̊ from a contact's.
    pub(super) log_pressure_slope: Vec<f64>,
    /// ρ and p, with one more cell at each end.
    pub density: Vec<f64>,
    pub pressure: Vec<f64>,
    /// The gas of a tube that has only one.
    uniform: Gas,
    /// γ in each cell, if there are several gases.
    gammas: Vec<f64>,
    /// How fast the gas changes, if there are several: the filtered |slope| of log Γ plus that of
    /// log R. This goes beyond the paper. It shows an interface that has no jump in ρ.
    pub(super) gas_slope: Vec<f64>,
}

impl Spikes {
    /// The spikes in `range`, which must not be empty. Cells without a mixture hold `gas`.
    pub fn new(gas: Gas, cells: &Cells, range: Range<usize>) -> Self {
        let Some(mixture) = &cells.mixture else {
            return dispatch!(Level::new(), _ => Self::compute(gas, |_| gas.gamma, cells, range));
        };
        let gammas: Vec<_> = range.clone().map(|cell| cells.medium(cell, gas.into()).gamma).collect();
        let spikes = dispatch!(Level::new(), _ => Self::compute(gas, |index| gammas[index], cells, range));
        Self { gammas, gas_slope: spikes.slope_of_gas(mixture), ..spikes }
    }

    /// The spikes of the whole tube.
    pub fn of_all(gas: Gas, cells: &Cells) -> Self {
        Self::new(gas, cells, 0..cells.grid().cells)
    }

    /// The same, and if the tube is a `ring`, with differences and filters that go on across its seam.
    pub fn of_tube(gas: Gas, cells: &Cells, ring: Option<Ring>) -> Self {
        let count = cells.grid().cells;
        let Some(beyond) = ring.map(|_| count.min(MARGIN + 1)) else { return Self::of_all(gas, cells) };
        let mut spikes = Self::new(gas, &cells.unrolled(), count - beyond..2 * count + beyond);
        let Self { raw, filtered, log_pressure_slope, density, pressure, gammas, gas_slope, .. } = &mut spikes;
        let others = [log_pressure_slope, density, pressure, gammas, gas_slope];
        for values in raw.iter_mut().chain(filtered).chain(others).filter(|values| !values.is_empty()) {
            *values = values[beyond..values.len() - beyond].to_vec();
        }
        Self { grid: cells.grid(), cells: 0..count, ..spikes }
    }

    /// One family's spike before filtering.
    pub fn raw(&self, family: usize) -> &[f64] {
        &self.raw[family][MARGIN..][..self.cells.len()]
    }

    /// The gas at an index into the spikes.
    pub fn gas(&self, index: usize) -> Gas {
        self.gammas.get(index).map_or(self.uniform, |&gamma| Gas { gamma })
    }

    /// The gas with the largest γ.
    pub fn stiffest_gas(&self) -> Gas {
        self.gammas.iter().copied().reduce(f64::max).map_or(self.uniform, |gamma| Gas { gamma })
    }

    /// The place of an index into the spikes, which may lie between two cells.
    pub(super) fn x(&self, index: f64) -> f64 {
        self.grid.x(self.cells.start as f64 + index + 0.5)
    }

    /// It has the sign of Γ's slope, or else of R's, so that the two sides of a thin layer stay apart.
    fn slope_of_gas(&self, mixture: &Mixture<Vec<f64>>) -> Vec<f64> {
        let count = self.cells.len();
        let slope = |of: fn(Mixture, f64) -> f64| {
            let padded = self.density.iter().enumerate().map(|(index, &rho)| {
                let cell = self.cells.start + index.clamp(1, count) - 1;
                if rho.is_nan() { rho } else { of(mixture.get(cell), rho) }
            });
            let slopes = log_slope(&padded.collect::<Vec<_>>(), count, 0.5 / self.grid.dx());
            narrow_filter(&slopes[2..slopes.len() - 2], Vec::new())
        };
        let slopes = slope(|cell, _| cell.capacity).into_iter().zip(slope(|cell, rho| cell.rho_r / rho));
        let combined = |(capacity, constant): (f64, f64)| {
            let leading = if capacity.abs() > 1e-3 * constant.abs() { capacity } else { constant };
            (capacity.abs() + constant.abs()).copysign(leading)
        };
        slopes.map(combined).collect()
    }

    /// `gamma` gives γ at an index into the spikes.
    #[inline(always)]
    fn compute(uniform: Gas, gamma: impl Fn(usize) -> f64, cells: &Cells, range: Range<usize>) -> Self {
        let (count, grid) = (range.len(), cells.grid());
        let [rho, u, p] = primitives(&gamma, cells, &range);
        let per_length = 0.5 / grid.dx();
        let (mut z, mut w) = (vec![0.0; count + 2 * MARGIN], vec![0.0; count + 2 * MARGIN]);
        let ([rho0, rho1, rho2], [u0, _, u2], [p0, p1, p2]) =
            (stencil(&rho, count), stencil(&u, count), stencil(&p, count));
        let (z_inner, w_inner) = (&mut z[MARGIN..][..count], &mut w[MARGIN..][..count]);
        for i in 0..count {
            // ρc comes from stencil averages: the cell's own is nearly zero at the foot of a shock.
            let impedance = (gamma(i) / 9.0 * (rho0[i] + rho2[i] + rho1[i]) * (p0[i] + p2[i] + p1[i])).sqrt();
            let (du, dp) = (u2[i] - u0[i], (p2[i] - p0[i]) / impedance);
            z_inner[i] = or_zero((du - dp) * per_length);
            w_inner[i] = or_zero((du + dp) * per_length);
        }
        let log_p = log_slope(&p, count, per_length);
        let mut s = log_slope(&rho, count, per_length);
        // s̊ = pₓ/p − γρₓ/ρ. Where γ varies, the slope of s itself would depend on the units.
        for (i, (s, log_p)) in s[MARGIN..][..count].iter_mut().zip(&log_p[MARGIN..]).enumerate() {
            *s = log_p - gamma(i) * *s;
        }
        Self {
            grid,
            cells: range,
            filtered: [filter(&z), filter(&s), filter(&w)],
            log_pressure_slope: narrow_filter(&log_p[2..log_p.len() - 2], u),
            raw: [z, s, w],
            density: rho,
            pressure: p,
            uniform,
            gammas: Vec::new(),
            gas_slope: Vec::new(),
        }
    }
}

/// ρ, u and p with the end cells repeated once. They are NaN in vacuum.
#[inline(always)]
fn primitives(gamma: impl Fn(usize) -> f64, cells: &Cells, range: &Range<usize>) -> [Vec<f64>; 3] {
    let count = range.len();
    let [mass, momentum, energy] = cells.variables().map(|values| &values[range.clone()]);
    let floor = VACUUM_RATIO * largest_magnitude(mass);
    let mut padded: [Vec<f64>; 3] = std::array::from_fn(|_| vec![0.0; count + 2]);
    let [rho, u, p] = padded.each_mut().map(|values| &mut values[1..=count]);
    let (rho, u, p) = (&mut rho[..count], &mut u[..count], &mut p[..count]);
    let (mass, momentum, energy) = (&mass[..count], &momentum[..count], &energy[..count]);
    for i in 0..count {
        rho[i] = if mass[i] > floor { mass[i] } else { f64::NAN };
        u[i] = momentum[i] / rho[i];
        p[i] = (gamma(i) - 1.0) * (energy[i] - 0.5 * momentum[i] * u[i]);
    }
    for values in &mut padded {
        (values[0], values[count + 1]) = (values[1], values[count]);
    }
    padded
}

/// The largest |value|. Magnitudes order as their bits do, and integer maxima vectorise.
#[inline(always)]
pub(super) fn largest_magnitude(values: &[f64]) -> f64 {
    f64::from_bits(values.iter().map(|value| value.abs().to_bits() as i64).fold(0, i64::max) as u64)
}

/// The slices that start at successive offsets, so that entry i of each belongs to one stencil.
#[inline(always)]
fn stencil<const WIDTH: usize>(values: &[f64], count: usize) -> [&[f64]; WIDTH] {
    let mut slices = [values; WIDTH];
    for (offset, slice) in slices.iter_mut().enumerate() {
        *slice = &values[offset..][..count];
    }
    slices
}

#[inline(always)]
fn or_zero(value: f64) -> f64 {
    if value.abs() < f64::INFINITY { value } else { 0.0 }
}

/// The centred difference of a logarithm, with a margin of zeros.
#[inline(always)]
fn log_slope(values: &[f64], count: usize, per_length: f64) -> Vec<f64> {
    // log(a/b) = 2 atanh δ with δ = (a − b)/(a + b). Below this δ the series is good to 10⁻⁸.
    const SERIES_LIMIT: f64 = 0.06;
    let mut padded = vec![0.0; count + 2 * MARGIN];
    let (slopes, [before, _, after]) = (&mut padded[MARGIN..][..count], stencil(values, count));
    for i in 0..count {
        let delta = (after[i] - before[i]) / (after[i] + before[i]);
        let square = delta * delta;
        slopes[i] = or_zero(2.0 * per_length * delta * (1.0 + square * (1.0 / 3.0 + square * 0.2)));
    }
    let limit = 2.0 * per_length * SERIES_LIMIT;
    for start in (0..count).step_by(16) {
        if slopes[start..].first_chunk::<16>().is_none_or(|chunk| largest_magnitude(chunk) > limit) {
            for i in start..count.min(start + 16) {
                if slopes[i].abs() > limit {
                    slopes[i] = or_zero(per_length * (after[i] / before[i]).ln());
                }
            }
        }
    }
    padded
}

/// The binomial Gaussian of σ = one cell, written over `filtered`. It is two cells shorter at each end.
#[inline(always)]
fn narrow_filter(values: &[f64], mut filtered: Vec<f64>) -> Vec<f64> {
    let count = values.len() - 4;
    let [a, b, c, d, e] = stencil(values, count);
    filtered.resize(count, 0.0);
    let written = &mut filtered[..count];
    for i in 0..count {
        written[i] = ((a[i] + e[i]) + 4.0 * (b[i] + d[i]) + 6.0 * c[i]) * (1.0 / 16.0);
    }
    filtered
}

/// σ = one cell, widened to √3 where the feature is broad, which is where the two widths agree.
#[inline(always)]
fn filter(raw: &[f64]) -> Vec<f64> {
    let mut values = narrow_filter(raw, Vec::new());
    let count = values.len() - 4;
    let narrow = &mut values[..count + 4];
    // Each result takes the place of a value that no later one reads.
    for i in 0..count {
        let (before, centre, after) = (narrow[i], narrow[i + 2], narrow[i + 4]);
        let widening = 0.25 * (before + after) - 0.5 * centre;
        let broadness = 1.0 - 5.0 * (widening / centre).abs();
        narrow[i] = centre + if broadness > 0.0 { broadness * widening } else { 0.0 };
    }
    values.truncate(count);
    values
}
