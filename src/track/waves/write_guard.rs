//! When a profile is not written although its waves are followed, because it could do harm.

use crate::drv::remap::Remap;
use crate::riemann::{Encounter, Kind, PerSide, Profile, Side};
use crate::solver::{Cells, Grid};
use crate::track::packets::packet::{Packet, Packets};
use crate::track::stretch::Stretch;

/// An unconverged profile may be off by this many cells, if later corrections will mend it.
const TEMPORARY_ERROR: f64 = 1.0;

/// It may be off by this many if they will not, because a wave is about to leave or the run to end.
const LASTING_ERROR: f64 = 0.002;

/// Without Newton updates nothing is mended. This keeps the seed's error below the solver's own.
const SEED_ERROR: f64 = 0.03;

/// The corrections that the Newton iteration may need to converge, and so to undo an error.
const CORRECTIONS_TO_CONVERGE: f64 = 5.0;

/// The first profile waits for a converged p* if the mass that it would add is over this share of the misfit
/// that it would remove.
const DEFECT_SHARE: f64 = 0.3;
/// A packet that is alone can wait, and does so while its shell could do any harm: until that is sure to fill most
/// of a cell, unless it is so slow that it is put right before it is far off.
const YOUNG_SHELL: Shell = Shell { width: 1.5, density: 1.0, travel: 0.03 };
/// It waits too until two shocks are this many cells apart. Before that they are one hump to the solver.
const YOUNG_PAIR: f64 = 8.0;
/// Several packets would lose their meetings by waiting. They are left alone only for a shell that never fills a
/// cell, and is so dense that most of the error is its own.
const LASTING_SHELL: Shell = Shell { width: 0.8, density: 2.5, travel: 0.08 };
/// Above this residual a shell is known only roughly, so a lasting one's limits are wider by this factor.
const ROUGH_SHELL_RESIDUAL: f64 = 1e-3;
const ROUGH_SHELL_MARGIN: f64 = 3.0;

/// The shocked gas between a contact and a shock.
///
/// The solver cannot move a thin, dense shell from cell to cell as a whole. A few steps after each
/// correction it is as wrong as it can be, and can be further off than the smeared one.
#[derive(Clone, Copy)]
struct Shell {
    /// In cells.
    width: f64,
    /// Over that of the denser gas beside it.
    density: f64,
    /// The cells that it moves between two corrections.
    travel: f64,
}

/// A reason to leave the cells as they are this time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SkipReason {
    Unconverged,
    ThinShell,
}

impl SkipReason {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Unconverged => "p* is still too rough to write back without gaining or losing gas.",
            Self::ThinShell => {
                "a shock is still too few cells from the next wave for a sharp profile to help. A larger N parts them sooner."
            }
        }
    }
}

/// Where a correction falls in its run.
#[derive(Clone, Copy)]
pub(in crate::track) struct Timing {
    pub time: f64,
    /// The time since the correction before.
    pub interval: f64,
    pub end_time: f64,
}

/// Why a stretch should not be written now, if there is a reason.
pub(in crate::track) fn skip_reason(
    stretch: &Stretch,
    all: &Packets,
    cells: &Cells,
    newton: usize,
    timing: Timing,
) -> Option<SkipReason> {
    let (Timing { time, interval, end_time }, grid) = (timing, cells.grid());
    let mut packets = stretch.train.fronts.iter().map(|front| &all[front.packet]);
    let is_unwritten = all.is_start(stretch.last_write);
    let is_alone = stretch.train.fronts.windows(2).all(|pair| pair[0].packet == pair[1].packet);
    let has_thin_shell = if is_alone { has_young_shell } else { has_lasting_shell };
    if is_unwritten && packets.clone().any(|packet| has_thin_shell(packet, grid, timing)) {
        return Some(SkipReason::ThinShell);
    }
    if is_unwritten && is_alone && newton > 0 && !all.have_converged(&stretch.train.fronts) {
        let Remap { defect, misfit, .. } = Remap::of_changes(&stretch.train, time, cells, stretch.written_cells(grid));
        if defect.mass.abs() > DEFECT_SHARE * misfit.mass {
            return Some(SkipReason::Unconverged);
        }
    }
    // An unconverged profile gains or loses a little, which the next corrections undo. Once
    // waves have met, or the solver has a share of the tube, nothing would undo it. A ring keeps its totals throughout.
    let soon = time + CORRECTIONS_TO_CONVERGE * interval;
    let allowed = match stretch.train.next_encounter(stretch.limits) {
        Some(next) if next.at().t <= time => return Some(SkipReason::Unconverged),
        _ if stretch.has_defect && newton > 0 => TEMPORARY_ERROR,
        _ if stretch.has_border() || stretch.goes_round() || packets.clone().any(|packet| !packet.whole) => 0.0,
        Some(Encounter::Meeting { at, .. }) if at.t < soon => 0.0,
        Some(Encounter::Exit { at, .. }) if at.t < soon => LASTING_ERROR,
        _ if end_time < soon => LASTING_ERROR,
        _ if newton == 0 => SEED_ERROR,
        _ => TEMPORARY_ERROR,
    };
    let is_close = |packet: &Packet| {
        let rate = packet.profile().map(Profile::imbalance).unwrap_or_default();
        stretch.in_cells(rate * ((time - packet.origin.t) / grid.dx())) < allowed
    };
    (!packets.all(|packet| packet.has_converged() || is_close(packet))).then_some(SkipReason::Unconverged)
}

fn has_young_shell(packet: &Packet, grid: Grid, timing: Timing) -> bool {
    let shells = Shell::both(packet, grid, timing.time, timing.interval);
    let is_close_pair =
        shells.left.zip(shells.right).is_some_and(|(left, right)| left.width + right.width < YOUNG_PAIR);
    is_close_pair || shells.into_iter().flatten().any(|shell| shell.is_beyond(YOUNG_SHELL, 1.0))
}

fn has_lasting_shell(packet: &Packet, grid: Grid, timing: Timing) -> bool {
    let is_rough = packet.profile().is_some_and(|profile| profile.residual() > ROUGH_SHELL_RESIDUAL);
    let mut shells = Shell::both(packet, grid, timing.end_time, timing.interval).into_iter().flatten();
    shells.any(|shell| shell.is_beyond(LASTING_SHELL, if is_rough { ROUGH_SHELL_MARGIN } else { 1.0 }))
}

impl Shell {
    /// The shell behind each shock of a packet at `time`.
    fn both(packet: &Packet, grid: Grid, time: f64, interval: f64) -> PerSide<Option<Self>> {
        PerSide::from_fn(|side: Side| {
            let (wave, index) = (side.family().index(), side.pick(1, 2));
            let profile = packet.profile().filter(|_| packet.kinds()[wave] == Kind::Shock)?;
            let (states, u) = (profile.states(), profile.star.u);
            Some(Self {
                width: (profile.waves[wave].speeds.low - u).abs() * (time - packet.origin.t) / grid.dx(),
                density: states[index].rho / states[index - 1].rho.max(states[index + 1].rho),
                travel: u.abs() * interval / grid.dx(),
            })
        })
    }

    /// Whether it is thinner, denser and faster than some limits, each widened by a factor.
    fn is_beyond(self, limits: Self, margin: f64) -> bool {
        self.width < margin * limits.width
            && margin * self.density > limits.density
            && margin * self.travel > limits.travel
    }
}
