//! Discovering the packets: which windows hold one packet between two constant states.

use super::observation::Sampling;
use super::outer_states::{CONSTANT, OuterStates, ROUGHLY_CONSTANT};
use super::packet::{Packet, Packets};
use crate::drv::remap::Remap;
use crate::drv::sample;
use crate::gas::Medium;
use crate::riemann::{Interval, Kind, Limit, Origin, PerSide, Plateau, Riemann, Ring, Side, Train};
use crate::solver::Cells;
use crate::track::event::{AREA_CHANGES, Event};
use crate::track::ring;
use crate::track::setup::Setup;
use crate::track::stretch::{QUIET_CELLS, Stretch};

/// Wave speeds from a closure with a larger residual prove nothing.
const ROUGH_RESIDUAL: f64 = 1e-2;

/// What was found in cells that had not been seen before.
#[derive(Default)]
pub(in crate::track) struct Discovery {
    /// One for each origin.
    pub packets: Packets,
    pub stretches: Vec<Stretch>,
    /// A stand-down for each packet that could not be closed.
    pub events: Vec<Event>,
}

/// Discovers, for the first correction, the packets whose `origins` are in order.
pub(in crate::track) fn for_writing(setup: Setup, origins: &[Origin], cells: &Cells, time: f64) -> Discovery {
    Search { setup, cells, time, tolerance: CONSTANT }.find(origins)
}

/// The same, putting up with noise, since nothing is written: the paper's final-time-only method.
pub(in crate::track) fn for_reading(setup: Setup, origins: &[Origin], cells: &Cells, time: f64) -> Discovery {
    let mut found = Search { setup, cells, time, tolerance: ROUGHLY_CONSTANT }.find(origins);
    let grid = cells.grid();
    found.stretches.retain_mut(|stretch| {
        stretch.update_contrast();
        let remap = Remap::new(&stretch.train, time, cells, stretch.written_cells(grid));
        let packets = || stretch.train.fronts.iter().map(|front| &found.packets[front.packet]);
        // An unconverged closure misfits by its own fault, and is still the method's answer.
        let is_rough = packets().filter_map(Packet::profile).any(|profile| profile.residual() > ROUGH_RESIDUAL);
        let is_constant = packets().all(|packet| packet.noise <= sample::ROUND_OFF);
        let holds = stretch.fits(&remap, grid, time) || (is_rough && is_constant);
        if !holds {
            for front in &stretch.train.fronts {
                found.packets[front.packet].observation = None;
            }
        }
        holds
    });
    found
}

/// Where the cells outside the stretches vary most, if they vary at all.
pub(in crate::track) fn largest_variation(setup: Setup, cells: &Cells, stretches: &[Stretch]) -> Option<f64> {
    let (uniform, grid) = (setup.uniform, cells.grid());
    let faces = setup.ring.map_or(1..grid.cells, |ring| grid.cells_between(ring::lap_around(ring, stretches, grid)));
    let is_free =
        |&face: &usize| !stretches.iter().any(|it| it.bounds().widened(grid.dx()).contains(grid.x(face as f64)));
    let change = |face: usize| (face, cells.plateau(face - 1, uniform).distance(cells.plateau(face, uniform)));
    let (face, change) =
        faces.filter(|&face| face > 0).filter(is_free).map(change).max_by(|a, b| a.1.total_cmp(&b.1))?;
    (change > CONSTANT).then(|| grid.x(face as f64))
}

struct Search<'a> {
    setup: Setup,
    cells: &'a Cells,
    time: f64,
    /// How constant the outer states must be.
    tolerance: f64,
}

impl Search<'_> {
    /// Gives each origin a window, closes its packet, and joins neighbours into stretches.
    fn find(&self, origins: &[Origin]) -> Discovery {
        let Self { setup, cells, time, tolerance } = *self;
        let (ends, length) = (setup.limits(cells, time), cells.grid().length());
        let origins = &setup.ring.map_or(origins.to_vec(), |ring| ring::opened(ring, origins));
        let edge = |left: f64, right: f64| window_edge(setup.uniform, cells, Interval::new(left, right));
        let whole = match (setup.ring, origins.first().zip(origins.last())) {
            (Some(ring), Some((first, last))) => {
                let seam = cells.grid().x(cells.grid().position(edge(last.x - ring.length(), first.x)).round());
                Interval::new(seam, seam + ring.length())
            }
            _ => cells.grid().extent(),
        };
        let inner = origins.windows(2).map(|pair| edge(pair[0].x, pair[1].x));
        let edges: Vec<_> = [whole.low].into_iter().chain(inner).chain([whole.high]).collect();

        let mut found = Discovery::default();
        let mut joins_previous = false;
        for (index, &origin) in origins.iter().enumerate() {
            let wall = Side::BOTH.into_iter().find(|&side| ends[side].is_wall_at(origin, length));
            let mut packet = Packet::new(origin, wall, Interval::new(edges[index], edges[index + 1]));
            let (room, straight) = (packet.window, straight_part(cells, origin));
            packet.window = straight.map_or(room, |straight| room.overlap(straight));
            let seen = if straight.is_some() { self.observe(&mut packet, index) } else { Err(AREA_CHANGES) };
            let is_uncut = PerSide::from_fn(|side| packet.window[side] == room[side]);
            let was_seen = seen.is_ok();
            match seen {
                Ok(train) => {
                    let at_end = PerSide { left: index == 0, right: index + 1 == origins.len() };
                    let limits = PerSide::from_fn(|side| {
                        let (limit, plateau) = (ends[side], train.end_plateau(side).parcel());
                        let is_reached = match limit {
                            Limit::Wall { speed, .. } => {
                                plateau.state.is_vacuum()
                                    || (plateau.state.u - speed).abs() <= tolerance * plateau.sound_speed()
                            }
                            Limit::Outflow(_) => true,
                            Limit::Border(_) | Limit::Seam(_) => false,
                        };
                        if at_end[side] && is_uncut[side] && is_reached {
                            limit
                        } else {
                            Limit::Border(packet.window[side])
                        }
                    });
                    self.adopt(
                        &mut found.stretches,
                        Stretch::new(train, limits, origin.t),
                        joins_previous && is_uncut.left,
                    );
                }
                Err(reason) => {
                    (packet.observation, packet.whole) = (None, false);
                    found.events.push(Event::stand_down(Origin { t: time, ..origin }, reason));
                }
            }
            joins_previous = was_seen && is_uncut.right;
            found.packets.push(packet);
        }
        setup.ring.into_iter().for_each(|ring| self.join_across_seam(ring, whole, &mut found));
        found.stretches.retain(|stretch| !stretch.is_exhausted());
        found
    }

    /// Joins the stretches at the two ends of a `lap`, which may be one and the same, if they share a plateau.
    fn join_across_seam(&self, ring: Ring, lap: Interval, found: &mut Discovery) {
        let stretches = &mut found.stretches;
        let Some((first, last)) = stretches.first().zip(stretches.last()) else { return };
        let distance = first.train.plateaus[0].distance(last.train.end_plateau(Side::Right));
        if first.bounds().hull(last.bounds()) != lap || distance > self.tolerance {
            return;
        }
        if let [only] = &mut stretches[..] {
            only.limits = PerSide::from_fn(|side| Limit::Seam(lap[side]));
        } else {
            let mut first = stretches.remove(0);
            first.shift(ring.length());
            self.adopt(stretches, first, true);
            ring::centre(ring, stretches);
        }
    }

    /// Adds a stretch, as part of the previous one if they share a plateau.
    fn adopt(&self, stretches: &mut Vec<Stretch>, stretch: Stretch, joins_previous: bool) {
        let shares_plateau = |previous: &&mut Stretch| {
            let shared = previous.train.end_plateau(Side::Right);
            joins_previous && shared.distance(stretch.train.plateaus[0]) <= self.tolerance
        };
        match stretches.last_mut().filter(shares_plateau) {
            Some(previous) => {
                previous.limits.right = stretch.limits.right;
                previous.train.extend(stretch.train);
            }
            None => stretches.push(stretch),
        }
    }

    /// Steps 1 to 4 on one window, or the reason why it does not hold one packet.
    fn observe(&self, packet: &mut Packet, index: usize) -> Result<Train, &'static str> {
        let Self { setup, cells, time, tolerance } = *self;
        let window = packet.window;
        if time <= packet.origin.t {
            return Err("A packet's origin is not in the past");
        }
        let geometry = packet.geometry(setup.uniform.gas(), cells, window, time);
        let OuterStates { plateaus: outer, cells: outer_cells, noise } =
            OuterStates::sample(setup.uniform, cells, packet, &geometry.detected, tolerance)
                .ok_or("The waves have too few constant cells beside them")?;
        packet.noise = noise;
        let riemann = Riemann::beside(outer.map(Plateau::parcel), packet.wall, setup.wall_speeds());
        let profile = packet.close(riemann, cells, Sampling { geometry, outer_cells }, time, setup.newton);
        let train = Train::of_packet(outer, &profile, packet.origin, index, packet.wall);

        let kinds = packet.kinds();
        let mut waves = train.fronts.iter().filter(|front| kinds[front.wave.family.index()] != Kind::None);
        // The correction waits for the speeds from a rough seed to settle.
        let settled = profile.residual() < ROUGH_RESIDUAL;
        if settled && waves.any(|front| front.edges(time).low < window.low || front.edges(time).high > window.high) {
            return Err("A wave had reached a boundary or another packet before the first correction");
        }
        Ok(train)
    }
}

/// The part of the tube around an origin that has one area. `None` if that is too short to hold a packet.
fn straight_part(cells: &Cells, origin: Origin) -> Option<Interval> {
    let grid = cells.grid();
    let same = cells.of_same_area(grid.cell_at(origin.x));
    let is_end = PerSide { left: same.start == 0, right: same.end == grid.cells };
    // On a grid that moves, the next cell may slide into the change.
    let part =
        Interval::from_fn(
            |side| if is_end[side] { Interval::ALL[side] } else { grid.span(&same).widened(-grid.dx())[side] },
        );
    (same.len() == grid.cells || (same.len() > 2 * QUIET_CELLS && part.contains(origin.x))).then_some(part)
}

/// The place between two origins that parts their windows: the constant cells nearest the middle.
fn window_edge(uniform: Medium, cells: &Cells, span: Interval) -> f64 {
    let (grid, middle, reach) = (cells.grid(), span.middle(), QUIET_CELLS / 2);
    let between = grid.cells_between(span);
    let is_constant = |&face: &usize| {
        let plateau = cells.plateau(face, uniform);
        (face - reach..face + reach).all(|cell| cells.plateau(cell, uniform).distance(plateau) <= CONSTANT)
    };
    let faces = (between.start + reach..between.end.saturating_sub(reach - 1)).filter(is_constant);
    let nearest =
        faces.map(|face| grid.x(face as f64)).min_by(|a, b| (a - middle).abs().total_cmp(&(b - middle).abs()));
    nearest.unwrap_or(middle)
}
