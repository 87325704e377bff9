//! The table of waves, star states and errors.

use crate::figure::views::common::{role_pen, waves as waves_of};
use crate::figure::{Ink, Table};
use crate::gas::Quantity;
use crate::input::number::{self, significant};
use crate::playback::{Role, Still};
use crate::riemann::{Family, Front, Interval, Kind, Ring, Train, relative_jump};
use crate::track::{PacketReading, Reading, WaveReading};

/// In a tube without units, up to so many fitted shocks have their strengths listed.
const MOST_STRENGTHS: usize = 2;

pub(crate) fn wave_table(still: &Still) -> Table {
    let first = if still.has_units() { "wave, at x (m)" } else { "wave" };
    let header = [first, "detected", "reconstructed", "exact"].map(String::from);
    let mut rows = vec![(Ink::Muted, header[..3 + usize::from(still.exact.is_some())].to_vec())];
    let reading = &still.reading;
    // While one packet is all there is, its star state needs no address, and an absent wave is news.
    let is_alone = matches!(&reading.packets[..], [packet] if packet.closed && reading.other_waves.is_empty());
    let waves =
        left_to_right(reading, still.ring).into_iter().filter(|listed| is_alone || listed.wave.kind != Kind::None);
    for Listed { packet, wave, .. } in waves {
        rows.push(wave_row(still, packet, wave));
        rows.extend(
            strength_row(still, wave)
                .filter(|_| still.has_units() || (wave.fitted && reading.fitted.len() <= MOST_STRENGTHS)),
        );
    }
    let mut packets: Vec<_> = reading.packets.iter().filter_map(|packet| Some((star_place(packet)?, packet))).collect();
    packets.sort_by(|a, b| a.0.low.total_cmp(&b.0.low));
    // Packets with nothing but contacts between them have one star state, and it is listed once.
    packets.dedup_by(|(place, packet), (earlier_place, earlier)| {
        let is_same =
            is_same_star(still, packet, earlier) && place.low <= earlier_place.high + still.cells().grid().dx();
        *earlier_place = if is_same { earlier_place.hull(*place) } else { *earlier_place };
        is_same
    });
    rows.extend(packets.into_iter().map(|(place, packet)| star_row(still, packet, (!is_alone).then_some(place))));
    let how = match (waves_of(reading).any(|wave| wave.sharpened), !reading.fitted.is_empty()) {
        (true, true) => Some("≈ fitted or sharpened: beyond the paper, not exact"),
        (true, false) => Some("≈ sharpened in the solver's region, not exact"),
        (false, true) => Some("≈ fitted to the cells: beyond the paper, not exact"),
        (false, false) => None,
    };
    rows.extend(how.map(|how| (Ink::Muted, vec![how.to_owned()])));
    rows.extend(error_rows(still));
    Table(rows)
}

/// A wave, with the packet that it belongs to.
struct Listed<'a> {
    left_edge: f64,
    packet: Option<&'a PacketReading>,
    wave: &'a WaveReading,
}

fn left_to_right(reading: &Reading, ring: Option<Ring>) -> Vec<Listed<'_>> {
    // Only the spikes show the whole of a fan, but the closure places a jump better.
    let left_edge = |wave: &WaveReading| {
        let is_fan = wave.kind == Kind::Rarefaction;
        let edges = if is_fan { wave.detected.or(wave.reconstructed) } else { wave.reconstructed.or(wave.detected) };
        edges.map_or(f64::NEG_INFINITY, |[left, _]| left)
    };
    let mut listed = Vec::new();
    for packet in &reading.packets {
        // A packet's waves keep their order, even while they share a cell.
        let mut reached = f64::NEG_INFINITY;
        for wave in &packet.waves {
            let is_past_seam = ring.is_some_and(|ring| reached - left_edge(wave) > 0.5 * ring.length());
            reached = if is_past_seam { left_edge(wave) } else { reached.max(left_edge(wave)) };
            listed.push(Listed { left_edge: reached, packet: Some(packet), wave });
        }
    }
    listed.extend(reading.other_waves.iter().map(|wave| Listed { left_edge: left_edge(wave), packet: None, wave }));
    listed.sort_by(|a, b| a.left_edge.total_cmp(&b.left_edge));
    listed
}

/// Where a packet's star state, or its vacuum, is still to be found.
fn star_place(packet: &PacketReading) -> Option<Interval> {
    if has_vacuum(packet) { packet.waves[1].reconstructed.map(Interval::from) } else { packet.star_span }
}

fn is_same_star(still: &Still, a: &PacketReading, b: &PacketReading) -> bool {
    const ALIKE: f64 = 1e-6;
    let speed = still.ranges.size(Quantity::Velocity);
    a.closed == b.closed && relative_jump(a.star.p, b.star.p) < ALIKE && (a.star.u - b.star.u).abs() < ALIKE * speed
}

fn has_vacuum(packet: &PacketReading) -> bool {
    packet.waves[1].kind == Kind::Vacuum
}

fn star_row(still: &Still, packet: &PacketReading, place: Option<Interval>) -> (Ink, Vec<String>) {
    let digits = match (packet.closed, still.has_units()) {
        (true, false) => 9,
        (true, true) => 7,
        (false, _) => 4,
    };
    let (p, u) =
        (still.text(packet.star.p, "Pa", digits), still.text(rounded_off(still, packet.star.u), "m/s", digits));
    let state = if has_vacuum(packet) { "p* = 0 in the vacuum".to_owned() } else { format!("p* = {p},  u* = {u}") };
    let place = place.map_or(String::new(), |_| format!("  at {}", position(still, place)));
    let doubt = if packet.closed { "" } else { "  (sampled, not closed)" };
    (Ink::Text, vec![format!("{state}{place}{doubt}")])
}

/// A velocity, or zero if it is round-off.
pub(super) fn rounded_off(still: &Still, u: f64) -> f64 {
    let speed = still.ranges.size(Quantity::Velocity).max(still.ranges.size(Quantity::SoundSpeed));
    if u.abs() < 1e-13 * speed { 0.0 } else { u }
}

pub(super) fn wave_name(family: Family, kind: Kind) -> String {
    format!("{} {}", family.index() + 1, kind.name())
}

/// What a laboratory asks first of a shock.
fn strength_row(still: &Still, wave: &WaveReading) -> Option<(Ink, Vec<String>)> {
    let (shock, speed) = (wave.shock?, still.text(Interval::from(wave.speed?).low, "m/s", 4));
    let [p, rho, heat] =
        [shock.pressure_ratio, shock.density_ratio, shock.temperature_ratio].map(|ratio| significant(ratio, 4));
    let text = format!(
        "   Mach {}, {}{speed}:  p ×{p},  ρ ×{rho},  T ×{heat}",
        significant(shock.mach, 5),
        if still.has_units() { "" } else { "speed " }
    );
    Some((Ink::Family(wave.family), vec![text]))
}

fn wave_row(still: &Still, packet: Option<&PacketReading>, wave: &WaveReading) -> (Ink, Vec<String>) {
    let mut cells = vec![
        wave_name(wave.family, wave.kind),
        position(still, wave.detected.map(Interval::from)),
        format!(
            "{}{}",
            if wave.sharpened || wave.fitted { "≈ " } else { "" },
            position(still, wave.reconstructed.map(Interval::from))
        ),
    ];
    if let Some(exact) = &still.exact {
        let edges = || {
            let index = exact.packet_at(packet?.origin)?;
            let (origin, profile) = exact.packets[index];
            let edges = profile.waves[wave.family.index()].speeds.map(|speed| origin.position(speed, still.time));
            let edges = exact.ring.map_or(edges, |ring| ring.wrap_span(edges));
            let is_it = |front: &Front| (front.packet, front.wave.family) == (index, wave.family);
            let holds_it = |(train, part): &(&Train, Interval)| {
                let is_here = exact.ring.is_none() || part.overlap(edges).width() >= 0.0;
                is_here && (wave.kind == Kind::Vacuum || train.fronts.iter().any(is_it))
            };
            let (_, part) = still.exact_parts().into_iter().find(holds_it).filter(|_| wave.kind != Kind::None)?;
            // A fan may reach out of the tube, but not into flow that is no longer exact.
            let is_cut = wave.kind == Kind::Vacuum || part != exact.extent(still.time);
            Some(if is_cut { edges.map(|x| part.clamp(x)) } else { edges })
        };
        let of_curve = exact.shock(still.time).filter(|_| wave.fitted && still.reading.fitted.len() == 1);
        cells.push(position(still, edges().or(of_curve.map(Interval::point))));
    }
    (if wave.kind == Kind::None { Ink::Muted } else { Ink::Family(wave.family) }, cells)
}

/// A position to about a hundred-thousandth of the tube, or both edges of a fan.
fn position(still: &Still, edges: Option<Interval>) -> String {
    let magnitude = still.cells().grid().length().log10().floor();
    let text = |x: f64, digits: f64| match magnitude {
        -2.0..=4.0 => format!("{x:.*}", (digits - magnitude) as usize),
        _ => significant(x, digits as usize),
    };
    match edges {
        None => "–".to_owned(),
        Some(edges) if edges.low == edges.high => text(edges.low, 6.0),
        Some(edges) => format!("{} … {}", text(edges.low, 4.0), text(edges.high, 4.0)),
    }
}

fn error_rows(still: &Still) -> Vec<(Ink, Vec<String>)> {
    let mut rows = Vec::new();
    for layer in still.layers.iter().filter(|layer| layer.role != Role::Reference) {
        let ink = role_pen(layer.role).0;
        let cells = match (layer.errors, layer.reference_error) {
            (Some(errors), _) => [errors.plateau_u, errors.plateau_p, Some(errors.l1_rho)].map(number::error),
            (None, Some(l1)) => [None, None, Some(l1)].map(number::error),
            (None, None) => continue,
        };
        if rows.is_empty() {
            let l1 = if layer.errors.is_some() { "L1 of ρ" } else { "L1 to fine grid" };
            let error = if still.has_units() { "error, in SI" } else { "error" };
            rows.push((Ink::Muted, [error, "plateau u", "plateau p", l1].map(String::from).to_vec()));
        }
        rows.push((ink, [&[layer.label.clone()][..], &cells].concat()));
    }
    if let Some(end) = still.exact.as_ref().and_then(|exact| exact.end).filter(|end| end.t < still.time) {
        let time = still.text(end.t, "s", 4);
        let text = match still.exact_parts().is_empty() {
            true if end.t == 0.0 => "No exact solution is known.".to_owned(),
            true => format!("The exact solution ended at t = {time}."),
            false => format!("Since t = {time}, only part of the tube is exact."),
        };
        rows.push((Ink::Muted, vec![text]));
    }
    rows
}
