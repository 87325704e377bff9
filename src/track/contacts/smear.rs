//! Where the solver has smeared a contact, in flow that need not be constant.
//!
//! This goes beyond the paper. With σ = log ρ − (log p)/γ, the change of σ from one cell to the
//! next is −s̊ Δx/γ. It is not filtered here, since a smear is only a few cells wide.

use std::ops::{Range, RangeInclusive};

use crate::gas::Parcel;
use crate::riemann::{PerSide, Side};

/// The least change in σ, log Γ or log R that is worth making sharp. Below it lie the dips that shocks
/// leave where they start.
pub(super) const LEAST_JUMP: f64 = 0.05;

/// The cells of a smear on each side of its steepest face. With fewer, the smear's own tail would
/// be taken for the gas beside it, and the jump would wear away.
pub(super) const HALF_WIDTH: RangeInclusive<usize> = 3..=8;

/// From cell to cell, log p may change by this share of the jump, or of 1. More is a shock.
const MOST_PRESSURE_CHANGE: f64 = 0.3;

/// A smear's slope dies down steadily. If it rises again, to above this share of the steepest,
/// there is a second contact, and the gas between the two would be lost.
const SECOND_STEP: f64 = 0.1;

/// Inside a smear the slope may turn back by this share, as the solver overshoots. More is the crest of
/// a thin shell, which would be cut off.
const OVERSHOOT: f64 = 0.1;

/// Weighted by density, the steepest face lies up to this many cells toward the dense side.
const PEAK_IN_MASS: usize = 2;

/// What a smear must look like. The slopes are shares of the steepest.
pub(super) struct SmearShape {
    /// The least share of the jump that the steepest face carries.
    steepness: f64,
    /// The greatest slope at a clean cell.
    slope: f64,
    /// The most by which the next slope may differ from that. The crest of a wave fails here.
    bend: f64,
    /// Whether a smear may also end where its slope turns round, as at the top of a thin shell.
    may_end_at_crest: bool,
}

impl SmearShape {
    /// Whether the slope `here` at a cell, and the `next` one beyond, are those of clean gas.
    pub fn is_level(&self, here: f64, next: f64, steepest: f64) -> bool {
        here.abs() < self.slope * steepest && (here - next).abs() < self.bend * steepest
    }
}

/// Where no contact is known, a smear must stand alone, or it might be part of a smooth wave. A sine wave
/// fails at its crests, and a ramp like tanh(x/4Δx) or wider is not steep enough.
const NEW: SmearShape = SmearShape { steepness: 0.2, slope: 0.15, bend: 0.03, may_end_at_crest: false };

/// Where one is, the gas beside it may be less even. Then only a narrow smear can be told from that gas.
pub(super) const KNOWN: SmearShape = SmearShape { steepness: 0.3, slope: 0.3, bend: 0.06, may_end_at_crest: true };

/// What may jump at a contact. An interface between gases need have no jump in σ.
#[derive(Clone, Copy)]
pub(super) enum Indicator {
    Entropy,
    Capacity,
    GasConstant,
}

impl Indicator {
    /// The change from one parcel to another. It is not a number beside vacuum.
    pub fn change(self, from: Parcel, to: Parcel) -> f64 {
        match self {
            Self::Entropy => {
                let gamma = from.medium.gamma.midpoint(to.medium.gamma);
                let change = (to.state.rho / from.state.rho).ln() - pressure_change(from, to) / gamma;
                if change.is_finite() { change } else { f64::NAN }
            }
            Self::Capacity => ((from.medium.gamma - 1.0) / (to.medium.gamma - 1.0)).ln(),
            Self::GasConstant => {
                from.medium.constant.zip(to.medium.constant).map_or(0.0, |(from, to)| (to / from).ln())
            }
        }
    }
}

fn pressure_change(from: Parcel, to: Parcel) -> f64 {
    (to.state.p / from.state.p).ln()
}

/// A smeared contact. Cells and faces are counted in the parcels that were searched.
#[derive(Clone, Copy, Debug)]
pub(super) struct Smear {
    /// The nearest cell on each side that holds that side's gas alone.
    pub clean: PerSide<usize>,
    /// The steepest face, as the number of cells to its left.
    pub face: usize,
    /// The change across that face.
    pub peak: f64,
}

impl Smear {
    pub fn cells(&self) -> Range<usize> {
        self.clean.left + 1..self.clean.right
    }

    /// Whether the two share more than a clean cell.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.clean.left < other.clean.right && other.clean.left < self.clean.right
    }

    /// The same smear with its `count` parcels in reverse.
    pub fn mirrored(self, count: usize) -> Self {
        let clean = PerSide::from_fn(|side| count - 1 - self.clean[side.opposite()]);
        Self { clean, face: count - self.face, peak: -self.peak }
    }

    /// The same smear with so many more parcels before it.
    pub fn shifted(self, count: usize) -> Self {
        Self { clean: self.clean.map(|cell| cell + count), face: self.face + count, ..self }
    }
}

/// Whether no shock lies in a smear with this jump.
pub(super) fn has_smooth_pressure(parcels: &[Parcel], smear: &Smear, jump: f64) -> bool {
    let most = MOST_PRESSURE_CHANGE * jump.abs().min(1.0);
    parcels[smear.clean.left..=smear.clean.right].windows(2).all(|pair| pressure_change(pair[0], pair[1]).abs() <= most)
}

/// The smears of one marker, which may overlap. `is_known` tells the faces near a known contact.
pub(super) fn smears(parcels: &[Parcel], indicator: Indicator, is_known: impl Fn(usize) -> bool) -> Vec<Smear> {
    let slopes: Vec<_> = parcels.windows(2).map(|pair| indicator.change(pair[0], pair[1])).collect();
    let is_peak = |&index: &usize| {
        let height = slopes[index].abs();
        height > NEW.steepness * LEAST_JUMP && height >= slopes[index - 1].abs() && height > slopes[index + 1].abs()
    };
    let smear = |index: usize| {
        let shape = if is_known(index + 1) { &KNOWN } else { &NEW };
        Peak { parcels, slopes: &slopes, index, shape }.smear()
    };
    (1..slopes.len().saturating_sub(1)).filter(is_peak).filter_map(smear).collect()
}

/// The steepest face of what may be a smear. Slope i lies between parcels i and i + 1.
struct Peak<'a> {
    parcels: &'a [Parcel],
    slopes: &'a [f64],
    index: usize,
    shape: &'a SmearShape,
}

impl Peak<'_> {
    fn smear(&self) -> Option<Smear> {
        let clean = PerSide {
            left: self.index - self.half_width(Side::Left)?,
            right: self.index + 1 + self.half_width(Side::Right)?,
        };
        let (peak, jump) = (self.slopes[self.index], self.slopes[clean.left..clean.right].iter().sum::<f64>());
        let smear = Smear { clean, face: self.index + 1, peak };
        let is_steep = jump.abs() >= LEAST_JUMP && peak / jump >= self.shape.steepness;
        (is_steep && has_smooth_pressure(self.parcels, &smear, jump)).then_some(smear)
    }

    /// The number of cells between the steepest face and the first clean cell on one side.
    fn half_width(&self, side: Side) -> Option<usize> {
        let slope_at = |distance: usize| {
            let index = side.pick(self.index.checked_sub(distance), Some(self.index + distance));
            index.filter(|&index| index < self.slopes.len())
        };
        // On the dense side a small change in σ is a large one in mass, so both must have died down.
        let in_mass = |index: usize| {
            self.slopes[index] * (self.parcels[index].state.rho * self.parcels[index + 1].state.rho).sqrt()
        };
        let near = self.index.saturating_sub(PEAK_IN_MASS)..self.slopes.len().min(self.index + PEAK_IN_MASS + 1);
        let steepest_in_mass = near.map(|index| in_mass(index).abs()).fold(0.0, f64::max);
        let peak = self.slopes[self.index];
        let is_clean = |width: usize| {
            let here = slope_at(width + 1)?;
            let next = slope_at(width + 2).unwrap_or(here);
            let is_crest = self.shape.may_end_at_crest && (-1.0..0.0).contains(&(self.slopes[here] / peak));
            let is_level = self.shape.is_level(self.slopes[here], self.slopes[next], peak.abs())
                && self.shape.is_level(in_mass(here), in_mass(next), steepest_in_mass);
            Some(is_crest || is_level)
        };
        let width = HALF_WIDTH.into_iter().find(|&width| is_clean(width) == Some(true))?;
        let shares: Vec<_> = (0..=width).filter_map(slope_at).map(|index| self.slopes[index] / peak).collect();
        let has_second_step = shares.windows(2).skip(1).any(|pair| pair[1] > SECOND_STEP && pair[1] > pair[0]);
        let turns_back = |index: usize| in_mass(index) * peak.signum() < -OVERSHOOT * steepest_in_mass;
        let has_crest = (1..=width).filter_map(slope_at).any(turns_back);
        (!has_second_step && !has_crest).then_some(width)
    }
}
