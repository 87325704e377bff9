//! The table of waves, star states and errors.

use crate::drv::{PacketReading, WaveReading};
use crate::figure::{Ink, Table};
use crate::problem::number::{self, significant};
use crate::riemann::Kind;
use crate::run::{Quantity, Role, Still};

pub(crate) fn wave_table(still: &Still) -> Table {
    let header = ["wave", "detected", "reconstructed", "exact"].map(String::from);
    let mut rows = vec![(Ink::Muted, header[..3 + usize::from(still.exact.is_some())].to_vec())];
    let packets = &still.reading.packets;
    let mut loose: Vec<_> = still.reading.other_waves.iter().map(|wave| (None, wave)).collect();
    for packet in packets {
        // Beside other packets, the waves that have ended would only take up room.
        let waves = packet.waves.iter().filter(|wave| packets.len() == 1 || wave.kind != Kind::None);
        if packets.len() > 1 && packet.waves.iter().all(|wave| wave.reconstructed.is_none()) {
            loose.extend(waves.map(|wave| (Some(packet), wave)));
            continue;
        }
        rows.extend(waves.map(|wave| wave_row(still, Some(packet), wave)));
        let [p, u] = [packet.star.p, rounded_off(still, packet.star.u)].map(|value| significant(value, 9));
        rows.push((
            Ink::Text,
            vec![format!("p* = {p},  u* = {u}{}", if packet.closed { "" } else { "  (sampled, not closed)" })],
        ));
    }
    loose.sort_by(|a, b| a.1.detected.unwrap_or_default()[0].total_cmp(&b.1.detected.unwrap_or_default()[0]));
    rows.extend(loose.into_iter().map(|(packet, wave)| wave_row(still, packet, wave)));
    rows.extend(error_rows(still));
    Table(rows)
}

/// A velocity, or zero if it is round-off.
fn rounded_off(still: &Still, u: f64) -> f64 {
    if u.abs() < 1e-13 * still.ranges.size(Quantity::Velocity) { 0.0 } else { u }
}

fn wave_row(still: &Still, packet: Option<&PacketReading>, wave: &WaveReading) -> (Ink, Vec<String>) {
    let name = format!("{} {}", wave.family.index() + 1, wave.kind.name());
    let mut cells = vec![name, position(still, wave.detected), position(still, wave.reconstructed)];
    if let Some(exact) = &still.exact {
        let edges = || {
            let (index, train) = (exact.packet_at(packet?.origin)?, exact.train(still.time)?);
            let (origin, profile) = exact.packets[index];
            let exists = wave.kind == Kind::Vacuum
                || train.fronts.iter().any(|front| (front.packet, front.wave.family) == (index, wave.family));
            let edges = profile.waves[wave.family.index()].speeds.map(|speed| origin.position(speed, still.time));
            (exists && wave.kind != Kind::None).then(|| {
                if wave.kind == Kind::Vacuum { edges.map(|x| x.clamp(exact.domain[0], exact.domain[1])) } else { edges }
            })
        };
        cells.push(position(still, edges()));
    }
    (if wave.kind == Kind::None { Ink::Muted } else { Ink::Family(wave.family) }, cells)
}

/// A position to about a hundred-thousandth of the tube, or both edges of a fan.
fn position(still: &Still, edges: Option<[f64; 2]>) -> String {
    let magnitude = still.cells().grid().length().log10().floor();
    let text = |x: f64, digits: f64| match magnitude {
        -2.0..=4.0 => format!("{x:.*}", (digits - magnitude) as usize),
        _ => significant(x, digits as usize),
    };
    match edges {
        None => "–".to_owned(),
        Some([left, right]) if left == right => text(left, 6.0),
        Some([left, right]) => format!("{} … {}", text(left, 4.0), text(right, 4.0)),
    }
}

fn error_rows(still: &Still) -> Vec<(Ink, Vec<String>)> {
    let mut rows = Vec::new();
    let runs =
        still.layers.iter().enumerate().filter(|(_, layer)| matches!(layer.role, Role::Corrected | Role::Uncorrected));
    for (index, layer) in runs {
        let ink = if layer.role == Role::Corrected { Ink::Text } else { Ink::Uncorrected };
        let cells = match (layer.errors, still.reference_errors.get(index)) {
            (Some(errors), _) => [errors.plateau_u, errors.plateau_p, Some(errors.l1_rho)].map(number::error),
            (None, Some(&l1)) => [None, None, Some(l1)].map(number::error),
            (None, None) => continue,
        };
        if rows.is_empty() {
            let l1 = if layer.errors.is_some() { "L1 of ρ" } else { "L1 to fine grid" };
            rows.push((Ink::Muted, ["error", "plateau u", "plateau p", l1].map(String::from).to_vec()));
        }
        rows.push((ink, [&[layer.label.clone()][..], &cells].concat()));
    }
    if let Some(end) = still.exact.as_ref().and_then(|exact| exact.end).filter(|end| end.t < still.time) {
        rows.push((Ink::Muted, vec![format!("The exact solution ended at t = {}.", significant(end.t, 4))]));
    }
    rows
}
