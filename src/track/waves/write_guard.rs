//! When a profile is not written although its waves are followed, because it could do harm.

use crate::drv::remap::Remap;
use crate::riemann::{Encounter, Kind, Profile, Side};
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
/// A shell of shocked gas is thin until it is this many cells wide, and so sure to fill most of one.
const THIN_SHELL: f64 = 1.5;
/// It is fast if it moves this many cells between two corrections. A slower one is put right before it is far off.
const FAST_SHELL: f64 = 0.03;
/// Two shocks that part are one hump to the solver until they are this many cells apart.
const THIN_PAIR: f64 = 8.0;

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
    // A packet that is alone can wait until its waves have parted. Waiting would cost several their sharp start
    // and their meetings, so they are left alone only for a shell that never grows.
    let is_alone = stretch.train.fronts.windows(2).all(|pair| pair[0].packet == pair[1].packet);
    let judged_at = if is_alone { time } else { end_time };
    if is_unwritten && packets.clone().any(|packet| has_thin_shell(packet, grid, judged_at, interval)) {
        return Some(SkipReason::ThinShell);
    }
    if is_unwritten && is_alone && newton > 0 && !all.have_converged(&stretch.train.fronts) {
        let Remap { defect, misfit, .. } = Remap::of_changes(&stretch.train, time, cells, stretch.written_cells(grid));
        if defect.mass.abs() > DEFECT_SHARE * misfit.mass {
            return Some(SkipReason::Unconverged);
        }
    }
    // An unconverged profile gains or loses a little, which the next corrections undo. Once
    // waves have met, or the solver has a share of the tube, nothing would undo it.
    let soon = time + CORRECTIONS_TO_CONVERGE * interval;
    let allowed = match stretch.train.next_encounter(stretch.limits) {
        Some(next) if next.at().t <= time => return Some(SkipReason::Unconverged),
        _ if stretch.has_defect && newton > 0 => TEMPORARY_ERROR,
        _ if stretch.has_border() || packets.clone().any(|packet| !packet.whole) => 0.0,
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

/// Whether a packet's densest gas is still a thin shell, between its contact and a shock or between two shocks.
///
/// The solver cannot move such a shell from cell to cell as a whole. A few steps after each
/// correction it is as wrong as it can be, and can be further off than the smeared one.
fn has_thin_shell(packet: &Packet, grid: Grid, time: f64, interval: f64) -> bool {
    let Some(profile) = packet.profile() else { return false };
    let (states, kinds) = (profile.states(), packet.kinds());
    let is_shock = |side: Side| kinds[side.family().index()] == Kind::Shock;
    let width = |side: Side| {
        let speed = profile.waves[side.family().index()].speeds.low - profile.star.u;
        speed.abs() * (time - packet.origin.t) / grid.dx()
    };
    let is_thin = |side: Side| {
        let shell = side.pick(1, 2);
        is_shock(side)
            && width(side) < THIN_SHELL
            && states[shell].rho > states[shell - 1].rho.max(states[shell + 1].rho)
    };
    let is_fast = profile.star.u.abs() * interval > FAST_SHELL * grid.dx();
    (is_fast && Side::BOTH.into_iter().any(is_thin))
        || (Side::BOTH.into_iter().all(is_shock) && width(Side::Left) + width(Side::Right) < THIN_PAIR)
}
