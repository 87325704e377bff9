//! When a profile is not written although its waves are followed, because it could do harm.

use crate::riemann::{Encounter, Kind, Profile, Side};
use crate::solver::Grid;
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

/// A shell of shocked gas is thin if it ends the run less than this many cells wide, so that it never fills one.
const THIN_SHELL: f64 = 0.8;

/// It is dense if it has this many times the density of the gas on both its sides. Only then is most of
/// the error its own.
const DENSE_SHELL: f64 = 2.5;

/// It is fast if it moves this many cells between two corrections. A slower one is put right before it is far off.
const FAST_SHELL: f64 = 0.08;

/// Above this residual a shell's width and density are rough, so its three limits are wider by this factor.
const ROUGH_SHELL_RESIDUAL: f64 = 1e-3;
const ROUGH_SHELL_MARGIN: f64 = 3.0;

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
                "a contact and a shock stay within one cell, and move too far between corrections for that to help. Raise N or lower K."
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
    grid: Grid,
    newton: usize,
    timing: Timing,
) -> Option<SkipReason> {
    let Timing { time, interval, end_time } = timing;
    let mut packets = stretch.train.fronts.iter().map(|front| &all[front.packet]);
    let is_unwritten = all.is_start(stretch.last_write);
    if is_unwritten && packets.clone().any(|packet| has_thin_shell(packet, grid, timing)) {
        return Some(SkipReason::ThinShell);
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

/// Whether a packet has a thin, dense, fast shell between its contact and a shock.
///
/// The solver cannot move such a shell from cell to cell as a whole. A few steps after each
/// correction it is as wrong as it can be, and can be further off than the smeared one.
fn has_thin_shell(packet: &Packet, grid: Grid, timing: Timing) -> bool {
    let Some(profile) = packet.profile() else { return false };
    let margin = if profile.residual() > ROUGH_SHELL_RESIDUAL { ROUGH_SHELL_MARGIN } else { 1.0 };
    let states = profile.states();
    Side::BOTH.into_iter().any(|side| {
        let (wave, shell) = (profile.waves[side.family().index()], side.pick(1, 2));
        let width = (wave.speeds.low - profile.star.u).abs() * (timing.end_time - packet.origin.t);
        wave.kind == Kind::Shock
            && width < margin * THIN_SHELL * grid.dx()
            && margin * states[shell].rho > DENSE_SHELL * states[shell - 1].rho.max(states[shell + 1].rho)
            && margin * profile.star.u.abs() * timing.interval > FAST_SHELL * grid.dx()
    })
}
