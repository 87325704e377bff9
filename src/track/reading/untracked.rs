//! The waves in flow that is left to the solver, where nothing says where a wave should be.
//!
//! This goes beyond the paper. It is only read, and never written back.

use std::ops::Range;

use crate::drv::detect::{Sighting, shelf_edges, shelf_height};
use crate::drv::sample::median;
use crate::drv::spikes::Spikes;
use crate::gas::THIN_RATIO;
use crate::riemann::{Family, Interval, Kind};
use crate::track::contacts::SharpContact;

/// The least relative change in p that makes a shock or a fan. The solver's ringing is of a few per cent.
const LEAST_PRESSURE_CHANGE: f64 = 0.04;

/// The least relative change in ρ, or in the gas, that makes a contact. The dips that shocks leave are smaller.
const LEAST_DENSITY_CHANGE: f64 = 0.08;

/// A jump weaker than this share of the strongest wave of its sort may be one of that wave's ripples.
/// Fans need no such test, since ripples cancel in the sum over a shelf.
const LEAST_SHARE: f64 = 0.08;

/// A fan's shelf stands above this share of the height that the oldest centred fan has. A reflected or
/// refracted fan is lower than a centred one, and ripples are lower still.
const LOWEST_SHELF: f64 = 0.1;

/// That height counts as at most this many times the highest shelf. On a coarse grid, or with an age
/// that was given wrong, no fan comes near it.
const MOST_OVER_HIGHEST: f64 = 2.0;

/// A captured shock shows in both acoustic spikes, up to this many cells from its centre.
const SHOCK_REACH: f64 = 6.0;

/// Below this share of the densest gas, the spikes show how the solver treats thin gas, and no wave.
const NEARLY_THIN: f64 = 100.0 * THIN_RATIO;

/// A shock's spike is at most this many cells wide. It stays narrow, unlike a smooth compression.
const WIDEST_SHOCK: f64 = 10.0;

/// A contact's is at most this many cells wide, and this share of N more, since it spreads with the steps.
const WIDEST_CONTACT: f64 = 12.0;
const CONTACT_SPREAD: f64 = 0.02;

/// A contact's spike is a hump, which fills about half of its box. A wide one that fills more than this is a
/// shelf: the slope in entropy that a shock leaves as it weakens.
const MOST_FILLED: f64 = 0.7;
/// A spike this few cells wide is a jump whatever its shape. A wave next door may have cut off its flanks.
const SHARP_CONTACT: f64 = 5.0;
/// In a smooth entropy wave s̊ turns back to this share of its peak within this many widths. Beside a
/// contact it stays level.
const RETURN_SHARE: f64 = 0.5;
const RETURN_WIDTHS: f64 = 2.0;

/// A ripple or a contact breaks a shelf for this many cells, and one more for so many in the tube, since
/// both spread with the steps.
const RIPPLE_WIDTH: usize = 8;
const CELLS_PER_RIPPLE_CELL: usize = 100;

/// A wave that the spikes show beyond doubt.
#[derive(Clone, Copy, Debug)]
pub(in crate::track) struct UntrackedWave {
    pub family: Family,
    pub kind: Kind,
    pub edges: Interval,
    /// Where conservation puts it, if it is a contact that is kept sharp.
    pub sharpened: Option<f64>,
    /// The jump in its Riemann variable.
    strength: f64,
}

/// Gives each contact that is kept sharp its place. One too weak to be a clear wave is added.
pub(super) fn place_sharpened(waves: &mut Vec<UntrackedWave>, contacts: &[SharpContact]) {
    for contact in contacts {
        let sharpened = Some(contact.x);
        match waves.iter_mut().find(|wave| wave.kind == Kind::Contact && contact.span.contains(wave.edges.middle())) {
            Some(wave) => wave.sharpened = sharpened,
            None => {
                let edges = Interval::point(contact.detected);
                waves.push(UntrackedWave {
                    family: Family::Contact,
                    kind: Kind::Contact,
                    edges,
                    sharpened,
                    strength: 0.0,
                });
            }
        }
    }
}

/// Every clear wave, the strongest first. `age` is the time since the oldest origin.
pub(super) fn clear_waves(spikes: &Spikes, sightings: &[Sighting], age: f64) -> Vec<UntrackedWave> {
    let thin_gas = NEARLY_THIN * densest(&spikes.density);
    let jumps = sightings.iter().filter(|sighting| densest(&spikes.density[sighting.run.clone()]) > thin_gas);
    let mut waves: Vec<_> = jumps.filter_map(|sighting| clear_jump(spikes, sighting)).collect();
    drop_ripples(&mut waves);
    let shelves = Shelves::new(spikes, &waves, thin_gas, age);
    let fans = [Family::Left, Family::Right].map(|family| shelves.fans(family));
    waves.extend(fans.into_iter().flatten());
    drop_ripples(&mut waves);
    waves.sort_by(|a, b| b.strength.total_cmp(&a.strength));
    waves
}

fn densest(density: &[f64]) -> f64 {
    density.iter().copied().fold(0.0, f64::max)
}

fn clear_jump(spikes: &Spikes, sighting: &Sighting) -> Option<UntrackedWave> {
    let Sighting { family, kind, strength, jump, .. } = *sighting;
    let is_narrower_than = |cells: f64| strength <= cells * spikes.grid.dx() * sighting.peak(spikes);
    let is_clear = match kind {
        Kind::Shock => jump >= LEAST_PRESSURE_CHANGE && is_narrower_than(WIDEST_SHOCK),
        Kind::Contact => {
            jump >= LEAST_DENSITY_CHANGE
                && is_narrower_than(WIDEST_CONTACT + CONTACT_SPREAD * spikes.grid.cells as f64)
                && (is_narrower_than(SHARP_CONTACT) || is_narrower_than(MOST_FILLED * sighting.run.len() as f64))
                && !is_part_of_entropy_wave(spikes, sighting)
        }
        _ => false,
    };
    is_clear.then(|| UntrackedWave { family, kind, edges: sighting.edges(spikes, None), sharpened: None, strength })
}

/// Whether a spike of s̊ is only one flank of a smooth entropy wave: s goes back right beside it, and
/// not in a shock.
fn is_part_of_entropy_wave(spikes: &Spikes, sighting: &Sighting) -> bool {
    let (slopes, dx) = (&spikes.filtered[Family::Contact.index()], spikes.grid.dx());
    let Some(top) = sighting.run.clone().max_by(|&a, &b| slopes[a].abs().total_cmp(&slopes[b].abs())) else {
        return false;
    };
    let reach = (RETURN_WIDTHS * sighting.strength / (sighting.peak(spikes) * dx)) as usize;
    let goes_back = |cell: usize| {
        let pressure_slope = (spikes.pressure[cell + 2] / spikes.pressure[cell]).ln() / (2.0 * dx);
        slopes[cell] / slopes[top] < -RETURN_SHARE && pressure_slope.abs() < slopes[cell].abs()
    };
    (top.saturating_sub(reach)..slopes.len().min(top.saturating_add(reach))).any(goes_back)
}

/// Contacts are measured against contacts, and acoustic waves against acoustic waves.
fn drop_ripples(waves: &mut Vec<UntrackedWave>) {
    for is_contact in [false, true] {
        let is_alike = |wave: &UntrackedWave| (wave.kind == Kind::Contact) == is_contact;
        let strongest = waves.iter().filter(|wave| is_alike(wave)).map(|wave| wave.strength).fold(0.0, f64::max);
        let may_be_ripple =
            |wave: &UntrackedWave| wave.kind != Kind::Rarefaction && wave.strength < LEAST_SHARE * strongest;
        waves.retain(|wave| !(is_alike(wave) && may_be_ripple(wave)));
    }
}

/// The positive shelves of z̊ and ẘ. In smooth flow each spike shows its own family alone, so each
/// is read without regard to the other, and fans may overlap.
struct Shelves<'a> {
    spikes: &'a Spikes,
    jumps: &'a [UntrackedWave],
    /// Whether each cell holds gas and is clear of shocks.
    is_smooth: Vec<bool>,
    /// The age of the oldest centred fan.
    age: f64,
    lowest: f64,
}

impl<'a> Shelves<'a> {
    fn new(spikes: &'a Spikes, jumps: &'a [UntrackedWave], thin_gas: f64, age: f64) -> Self {
        let mut is_smooth: Vec<_> = spikes.density[1..=spikes.cells.len()].iter().map(|&rho| rho > thin_gas).collect();
        for shock in jumps.iter().filter(|jump| jump.kind == Kind::Shock) {
            let reach = SHOCK_REACH * spikes.grid.dx();
            is_smooth[spikes.grid.cells_between(shock.edges.widened(reach))].fill(false);
        }
        let [z, _, w] = &spikes.filtered;
        let smooth = (0..is_smooth.len()).filter(|&cell| is_smooth[cell]);
        let highest = smooth.map(|cell| z[cell].max(w[cell])).fold(0.0, f64::max);
        let centred_height = shelf_height(spikes.stiffest_gas(), age);
        let lowest = LOWEST_SHELF * centred_height.min(MOST_OVER_HIGHEST * highest);
        Self { spikes, jumps, is_smooth, age, lowest }
    }

    fn fans(&self, family: Family) -> Vec<UntrackedWave> {
        let values = &self.spikes.filtered[family.index()];
        let mut runs: Vec<Range<usize>> = Vec::new();
        for cell in (0..values.len()).filter(|&cell| self.is_smooth[cell] && values[cell] > self.lowest) {
            match runs.last_mut() {
                Some(run) if self.goes_on_across(family, run.end..cell) => run.end = cell + 1,
                _ => runs.push(cell..cell + 1),
            }
        }
        runs.into_iter().filter_map(|run| self.fan(family, run)).collect()
    }

    /// The most cells for which a ripple or a contact breaks a shelf.
    fn ripple_width(&self) -> usize {
        RIPPLE_WIDTH + self.spikes.grid.cells / CELLS_PER_RIPPLE_CELL
    }

    /// A fan passes through a shock of the other family, and ends at one of its own.
    fn goes_on_across(&self, family: Family, cells: Range<usize>) -> bool {
        let span = self.spikes.grid.span(&cells);
        let is_in_the_way =
            |jump: &UntrackedWave| jump.family == family && span.low < jump.edges.low && jump.edges.low < span.high;
        cells.filter(|&cell| self.is_smooth[cell]).count() <= self.ripple_width()
            && !self.jumps.iter().any(is_in_the_way)
    }

    fn fan(&self, family: Family, run: Range<usize>) -> Option<UntrackedWave> {
        let (spikes, dx) = (self.spikes, self.spikes.grid.dx());
        let values = &spikes.filtered[family.index()];
        let smooth = || run.clone().filter(|&cell| self.is_smooth[cell]);
        // Where fans overlap, their changes in p cancel. One family's own is |d log p| = γ ẘ dx / 2c.
        let sound_speed =
            |cell: usize| (spikes.gas(cell).gamma * spikes.pressure[cell + 1] / spikes.density[cell + 1]).sqrt();
        let change_in = |cell: usize| 0.5 * spikes.gas(cell).gamma * values[cell] * dx / sound_speed(cell);
        // A pulse expands the gas only as much as it compresses it next door.
        let before = run.start.saturating_sub(self.ripple_width())..run.start;
        let after = run.end..values.len().min(run.end + self.ripple_width());
        let compressed = before.chain(after).filter(|&cell| self.is_smooth[cell] && values[cell] < 0.0);
        let change: f64 = smooth().chain(compressed).map(change_in).sum();
        let mut heights: Vec<_> =
            (change >= LEAST_PRESSURE_CHANGE).then(|| smooth().map(|cell| values[cell]).collect())?;
        let strength = heights.iter().sum::<f64>() * dx;
        let centred_height = shelf_height(spikes.gas(run.start.midpoint(run.end)), self.age);
        let level = (0.5 * median(&mut heights)?.min(centred_height)).max(self.lowest);
        let edges = shelf_edges(spikes, family, run, level);
        Some(UntrackedWave { family, kind: Kind::Rarefaction, edges, sharpened: None, strength })
    }
}
