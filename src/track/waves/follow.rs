//! Following waves from one correction to the next: births, exits, and standing down.

use std::ops::Range;

use super::border;
use super::forecast::Forecast;
use crate::riemann::{Encounter, Front, Interval, Kind, Origin, PerSide, Side};
use crate::solver::Cells;
use crate::track::event::{self, Event, EventKind};
use crate::track::packets::observation::{Geometry, Observation};
use crate::track::packets::packet::{Packet, Packets};
use crate::track::setup::Setup;
use crate::track::stretch::{QUIET_CELLS, Stretch};

/// A new packet needs plateaus at least this many cells wide beside it. Fewer give no median.
const NARROWEST_PLATEAU: f64 = 3.0;

/// Fronts that go to the solver, with the cells in `gap`.
struct HandOver {
    fronts: Range<usize>,
    gap: Option<Interval>,
    event: Event,
}

/// One move of the waves, up to `time`.
pub(in crate::track) struct Follower<'a> {
    pub setup: Setup,
    pub cells: &'a Cells,
    pub time: f64,
    pub forecast: &'a Forecast,
    pub packets: &'a mut Packets,
    pub events: &'a mut Vec<Event>,
}

impl Follower<'_> {
    /// Brings every stretch up to date, and leaves to the solver what can no longer be followed.
    pub fn follow(mut self, stretches: &mut Vec<Stretch>) {
        let mut waiting = std::mem::take(stretches);
        while let Some(mut stretch) = waiting.pop() {
            stretch.move_walls(self.setup.limits(self.cells, self.time));
            match self.pass_encounters(&mut stretch).and_then(|()| self.check_plateaus(&mut stretch)) {
                Ok(()) if stretch.is_exhausted() => {}
                Ok(()) => stretches.insert(0, stretch),
                Err(hand_over) => waiting.extend(self.hand_over(stretch, hand_over)),
            }
        }
        // In a ring, a packet's origin goes with its waves from lap to lap.
        for front in stretches.iter().flat_map(|stretch| &stretch.train.fronts) {
            self.packets[front.packet].origin = front.origin;
        }
    }

    fn next_encounter(&mut self, stretch: &mut Stretch) -> Result<Option<Encounter>, HandOver> {
        if let Some(ring) = self.setup.ring.filter(|_| stretch.goes_round())
            && !stretch.reopen(ring, self.packets, self.cells.grid(), self.time)
        {
            let event =
                Event::stand_down(Origin { x: ring.lap.middle(), t: self.time }, "The waves have filled the ring");
            return Err(HandOver { fronts: 0..stretch.train.fronts.len(), gap: None, event });
        }
        Ok(stretch.train.next_encounter(stretch.limits).filter(|next| next.at().t <= self.time))
    }

    fn pass_encounters(&mut self, stretch: &mut Stretch) -> Result<(), HandOver> {
        while let Some(encounter) = self.next_encounter(stretch)? {
            match encounter {
                Encounter::Exit { at, side } => self.exit(stretch, at, side)?,
                Encounter::Meeting { at, fronts, wall } => self.meet(stretch, at, fronts, wall)?,
            }
        }
        Ok(())
    }

    fn exit(&mut self, stretch: &mut Stretch, at: Origin, side: Side) -> Result<(), HandOver> {
        let index = stretch.train.outermost(side);
        let front = stretch.train.fronts[index];
        let what = format!("A {} left through the {} end", event::name(&front), side.name());
        self.packets[front.packet].ended[front.wave.family.index()] = true;
        if !self.packets[front.packet].has_converged() {
            let event = Event::stand_down(at, &format!("{what} before the Newton iteration had converged"));
            return Err(HandOver { fronts: index..index + 1, gap: None, event });
        }
        self.packets[front.packet].whole = false;
        stretch.train.drop_outermost(side);
        stretch.exits[side] = true;
        let profile = self.packets[front.packet].profile();
        if profile.is_some_and(|profile| profile.kinds(0.0)[front.wave.family.index()] != Kind::None) {
            self.events.push(Event::new(EventKind::Exit, at, format!("{what}.")));
        }
        Ok(())
    }

    /// Starts a new packet where jumps meet.
    fn meet(
        &mut self,
        stretch: &mut Stretch,
        at: Origin,
        fronts: Range<usize>,
        wall: Option<Side>,
    ) -> Result<(), HandOver> {
        let met = &stretch.train.fronts[fronts.clone()];
        let what = event::meeting(met, wall, stretch.limits);
        let is_narrow = |plateau: usize| {
            stretch.train.plateau_span(plateau, at.t, Interval::ALL).width()
                < NARROWEST_PLATEAU * self.cells.grid().dx()
        };
        let obstacle = if met.iter().any(Front::is_fan) {
            Some(", and the flow there is no longer self-similar")
        } else if self.setup.newton == 0 || !self.packets.have_converged(met) {
            Some(" before the Newton iteration had converged")
        } else if is_narrow(fronts.start) || is_narrow(fronts.end) {
            Some(" with no plateau between it and the next wave")
        } else {
            None
        };
        if let Some(obstacle) = obstacle {
            // The far part of a fan knows nothing of the meeting yet, and stays with its own side.
            let stays = |front: &Front, side| {
                front.is_fan() && wall != Some(side) && self.packets[front.packet].has_converged()
            };
            let outermost = PerSide { left: &met[0], right: &met[met.len() - 1] };
            let PerSide { left, right } = PerSide::from_fn(|side| usize::from(stays(outermost[side], side)));
            self.packets.break_up(met);
            let event = Event::stand_down(at, &format!("{what}{obstacle}"));
            return Err(HandOver { fronts: fronts.start + left..fronts.end - right, gap: None, event });
        }

        for front in met {
            let parent = &mut self.packets[front.packet];
            (parent.whole, parent.ended[front.wave.family.index()]) = (false, true);
        }
        let closure = self.forecast.closure(stretch, &fronts, wall, 0);
        stretch.train.splice(fronts, &closure.profile, at, self.packets.next_index(), wall);
        let observation =
            Observation { time: at.t, geometry: Geometry::default(), outer_cells: PerSide::default(), closure };
        self.packets.push(Packet { observation: Some(observation), ..Packet::new(at, wall, stretch.bounds()) });
        let kind = if wall.is_some() { EventKind::Reflection } else { EventKind::Birth };
        self.events.push(Event::new(kind, at, format!("{what}, and a new packet began there.")));
        Ok(())
    }

    /// Checks that the borders lie in quiet cells, and that nothing foreign is on a plateau.
    fn check_plateaus(&mut self, stretch: &mut Stretch) -> Result<(), HandOver> {
        let (cells, time) = (self.cells, self.time);
        for side in Side::BOTH {
            let Some(index) = (!stretch.train.fronts.is_empty()).then(|| stretch.train.outermost(side)) else { break };
            let front = stretch.train.fronts[index];
            let may_enter = front.is_fan() && self.packets[front.packet].has_converged();
            if !border::settle(stretch, cells, side, time, may_enter) {
                let at = Origin { x: front.edges(time)[side.opposite()], t: time };
                let (grid, name) = (cells.grid(), event::name(&front));
                let beyond = grid.cell_at(front.edges(time)[side] + side.sign() * 3.0 * QUIET_CELLS as f64 * grid.dx());
                let is_straight = cells.of_same_area(grid.cell_at(at.x)).contains(&beyond);
                let what = if is_straight { "flow that is not constant" } else { "a change of area" };
                let event = Event::stand_down(at, &format!("A {name} came close to {what}"));
                return Err(HandOver { fronts: index..index + 1, gap: None, event });
            }
        }
        for side in stretch.borders_in_fans(time) {
            self.packets[stretch.train.fronts[stretch.train.outermost(side)].packet].whole = false;
        }
        for index in
            (0..stretch.train.plateaus.len()).filter(|&index| !self.packets.is_star_plateau(&stretch.train, index))
        {
            if let Some(gap) = stretch.disturbance(cells, index, time) {
                let event =
                    Event::stand_down(Origin { x: gap.middle(), t: time }, "The gas between the waves is not constant");
                return Err(HandOver { fronts: index..index, gap: Some(gap), event });
            }
        }
        Ok(())
    }

    fn hand_over(&mut self, stretch: Stretch, HandOver { mut fronts, gap, event }: HandOver) -> Vec<Stretch> {
        // The other waves of a packet can go on alone only at speeds that have converged.
        for front in &stretch.train.fronts[fronts.clone()] {
            let packet = &mut self.packets[front.packet];
            if let Some(all) = stretch.train.fronts_of(front.packet).filter(|_| !packet.has_converged()) {
                fronts = fronts.start.min(all.start)..fronts.end.max(all.end);
            }
            packet.whole = false;
        }
        let edges = stretch.train.fronts[fronts.clone()].iter().flat_map(|front| front.edges(self.time).ends());
        let gap = edges.map(Interval::point).fold(gap.unwrap_or(Interval::point(event.x)), Interval::hull);
        self.events.push(event);
        match self.setup.ring.filter(|_| stretch.goes_round()) {
            Some(ring) => stretch.cut_open(ring, fronts, gap).into_iter().collect(),
            None => stretch.cut(fronts, gap).collect(),
        }
    }
}
