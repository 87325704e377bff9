//! One correction from start to finish.

mod reading;

use super::contacts::{Contacts, SharpContact};
use super::event::{AREA_CHANGES, Event};
use super::packets::discover::{self, Discovery};
use super::packets::observation::Observation;
use super::packets::packet::Packets;
use super::packets::resample::resample;
use super::reading::steepening::{CellSpikes, Steepening};
use super::setup::Setup;
use super::stretch::Stretch;
use super::waves::follow::Follower;
use super::waves::forecast::Forecast;
use super::waves::meeting;
use super::waves::write::write;
use super::waves::write_guard::{SkipReason, Timing, skip_reason};
use crate::drv::Spikes;
use crate::gas::{Conserved, Gas, Medium};
use crate::riemann::{Interval, Limit, Origin, PerSide, Side};
use crate::solver::{Boundary, Cells};

/// Shkoller's sub-grid wave correction, for the cells of any solver.
///
/// Call [`correct`](Self::correct) every few steps, with increasing times. It keeps what it has
/// learned from earlier cells, and stands down wherever the cells stop being waves between
/// constant states. There it can still [keep contacts sharp](Self::sharpening). See the [crate documentation](crate) for an example.
#[derive(Clone, Debug)]
pub struct Corrector {
    setup: Setup,
    /// The origins, until the first correction turns them into packets.
    unseen: Vec<Origin>,
    packets: Packets,
    stretches: Vec<Stretch>,
    forecast: Forecast,
    /// The smooth compressions, if the first correction found gas that is not constant.
    steepening: Option<Steepening>,
    has_begun: bool,

    contacts: Contacts,
    events: Vec<Event>,
    /// The time of the latest correction.
    last_pass: f64,
}

/// What one correction did.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Correction {
    /// Whether any cell was written.
    pub written: bool,
    /// Whether a profile of followed waves was.
    pub(crate) remapped: bool,
    /// How many contacts in the solver's region were made sharp.
    pub(crate) sharpened: usize,
    /// Why some followed waves were not written this time.
    pub(crate) skip_reason: Option<SkipReason>,
    /// The mass, momentum and energy that writing added to the tube.
    pub defect: Conserved,
}

impl Corrector {
    /// A correction for packets born at `origins`, with `newton` updates of p* each time.
    ///
    /// Where gas starts out moving beside a wall, that end of the domain is an origin too. So is the left end of
    /// a ring whose two ends start with different gas. The flow beside a piston is left to the solver.
    pub fn new(gas: Gas, boundaries: [Boundary; 2], origins: &[Origin], newton: usize) -> Self {
        Self::of_medium(gas.into(), boundaries, origins, newton)
    }

    /// The same for a gas that may have an R. Cells that carry a mixture tell their own gas.
    pub(crate) fn of_medium(uniform: Medium, boundaries: [Boundary; 2], origins: &[Origin], newton: usize) -> Self {
        let mut unseen = origins.to_vec();
        unseen.sort_by(|a, b| a.x.total_cmp(&b.x));
        Self {
            setup: Setup {
                uniform,
                boundaries: boundaries.into(),
                piston_speeds: PerSide::default(),
                ring: None,
                newton,
                sharpen: false,
                end_time: f64::INFINITY,
            },
            last_pass: unseen.first().map_or(0.0, |origin| origin.t),
            unseen,
            packets: Packets::default(),
            stretches: Vec::new(),
            forecast: Forecast::default(),
            steepening: None,
            has_begun: false,
            contacts: Contacts::default(),
            events: Vec::new(),
        }
    }

    /// Tells it the speed of each piston that has a constant one. Waves are then followed up to that piston.
    pub(crate) fn with_pistons(self, piston_speeds: PerSide<Option<f64>>) -> Self {
        Self { setup: Setup { piston_speeds, ..self.setup }, ..self }
    }

    /// Where the area changes no contact is ever followed, so the mass beside each origin is taken from the first `cells`.
    pub(crate) fn weighing(mut self, cells: &Cells) -> Self {
        if cells.is_duct() && self.setup.for_cells(cells).ring.is_none() {
            self.contacts.weigh(&self.unseen, cells);
        }
        self
    }

    /// Tells the correction when the run ends, so that its last corrections write no profile
    /// that only later ones could have mended.
    #[must_use]
    pub fn ending_at(self, end_time: f64) -> Self {
        Self { setup: Setup { end_time, ..self.setup }, ..self }
    }

    /// Says whether to keep contacts sharp where the cells are not waves between constant states.
    ///
    /// That goes beyond the paper, and is off until it is asked for here. It conserves, but is not exact.
    #[must_use]
    pub fn sharpening(self, sharpen: bool) -> Self {
        Self { setup: Setup { sharpen, ..self.setup }, ..self }
    }

    /// Finds the waves in `cells`, and replaces them by the averages of a sharp profile at `time`.
    pub fn correct(&mut self, cells: &mut Cells, time: f64) -> Correction {
        if cells.grid().cells == 0 {
            return Correction::default();
        }
        self.unrolling(cells, |corrector, cells| corrector.correct_line(cells, time))
    }

    /// Does some `work` on the cells, which for a ring are unrolled meanwhile.
    fn unrolling<T>(&mut self, cells: &mut Cells, work: impl FnOnce(&mut Self, &mut Cells) -> T) -> T {
        self.setup = self.setup.for_cells(cells);
        let Some(ring) = self.setup.ring else { return work(self, cells) };
        let (mut unrolled, known) = (cells.unrolled(), self.events.len());
        let outcome = work(self, &mut unrolled);
        cells.roll_up(&unrolled);
        self.events.iter_mut().skip(known).for_each(|event| event.x = ring.wrap(event.x));
        outcome
    }

    fn correct_line(&mut self, cells: &mut Cells, time: f64) -> Correction {
        self.discover_packets(cells, time);
        self.follow_waves(cells, time);
        self.detect_sample_and_close(cells, time);
        let mut correction = self.remap(cells, time);
        correction.sharpened = self.sharpen_contacts(cells, time);
        correction.written = correction.remapped || correction.sharpened > 0;
        self.forecast.advance(&self.stretches, self.setup.newton);
        self.watch_smooth_flow(cells, time);
        self.last_pass = time;
        correction
    }

    /// Beyond the paper: between two corrections, writes the followed waves if some of them are meeting.
    /// Returns whether it did.
    pub(crate) fn correct_meetings(&mut self, cells: &mut Cells, time: f64) -> bool {
        let dx = cells.grid().dx();
        let is_meeting = |stretch: &Stretch, packets: &Packets| meeting::is_under_way(stretch, packets, dx, time);
        if !(self.setup.sharpen && self.stretches.iter().any(|stretch| is_meeting(stretch, &self.packets))) {
            return false;
        }
        self.unrolling(cells, |this, cells| {
            this.follow_waves(cells, time);
            this.detect_sample_and_close(cells, time);
            this.forecast.advance(&this.stretches, this.setup.newton);
            let meeting = this.stretches.iter().filter(|stretch| is_meeting(stretch, &this.packets));
            meeting.filter(|stretch| meeting::write(this.setup, stretch, &this.packets, cells, time)).count() > 0
        })
    }

    /// The births, exits and stand-downs so far.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The parts of the `tube` in which waves are followed, from left to right. `None` before the first correction.
    pub(crate) fn followed_spans(&self, tube: Interval) -> Option<Vec<Interval>> {
        let pieces = |stretch: &Stretch| match self.setup.ring.filter(|_| stretch.has_border()) {
            Some(ring) => ring.pieces(stretch.bounds()).map(|(piece, _)| piece).collect(),
            None => vec![stretch.within_borders(tube)],
        };
        let mut spans: Vec<Interval> = self.stretches.iter().flat_map(pieces).collect();
        spans.sort_by(|a, b| a.low.total_cmp(&b.low));
        self.unseen.is_empty().then_some(spans)
    }

    /// Whether no later correction can write anything. A contact may yet be born in the solver's region.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.unseen.is_empty() && self.stretches.is_empty() && !self.setup.sharpen
    }

    /// The contacts that the latest correction made sharp in the solver's region.
    pub(crate) fn sharpened(&self) -> &[SharpContact] {
        &self.contacts.sharpened
    }

    /// The latest observation of each packet, with its origin, in order of birth.
    pub(crate) fn observations(&self) -> impl Iterator<Item = (Origin, &Observation)> {
        self.packets.iter().filter_map(|packet| Some((packet.origin, packet.observation.as_ref()?)))
    }

    /// At the first correction, turns the origins into packets and stretches.
    fn discover_packets(&mut self, cells: &Cells, time: f64) {
        if !self.unseen.is_empty() {
            let origins = std::mem::take(&mut self.unseen);
            Discovery { packets: self.packets, stretches: self.stretches, events: self.events } =
                discover::for_writing(self.setup, &origins, cells, time);
        }
    }

    /// Beyond the paper: looks for the birth of shocks, in a tube that began with gas that is not constant,
    /// or has an end that keeps changing it.
    fn watch_smooth_flow(&mut self, cells: &Cells, time: f64) {
        let Setup { uniform, ring, .. } = self.setup;
        if !std::mem::replace(&mut self.has_begun, true) {
            let limits = self.setup.limits(cells, time);
            let side = Side::BOTH.into_iter().find(|&side| matches!(limits[side], Limit::Border(_)));
            let end = side.map(|side| match self.setup.boundaries[side].has_pressure() {
                true => (limits[side].x(), "The gas at an end with a pressure of its own is not constant"),
                false => (limits[side].x(), "The piston's speed is not constant"),
            });
            let reason = if cells.is_duct() { AREA_CHANGES } else { "The gas is not constant" };
            let gas = || Some((discover::largest_variation(self.setup, cells, &self.stretches)?, reason));
            if let Some((x, reason)) = end.or_else(gas) {
                self.steepening = Some(Steepening::default());
                self.events.extend(self.events.is_empty().then(|| Event::stand_down(Origin { x, t: time }, reason)));
            }
        }
        if let Some(steepening) = &mut self.steepening {
            let spikes = Spikes::of_all(uniform.gas(), cells);
            self.events.extend(steepening.advance(&CellSpikes { uniform, ring, cells, spikes: &spikes }, time));
        }
    }

    /// Takes the waves through the meetings and exits since the last correction.
    fn follow_waves(&mut self, cells: &Cells, time: f64) {
        let Self { setup, packets, stretches, forecast, events, .. } = self;
        Follower { setup: *setup, cells, time, forecast, packets, events }.follow(stretches);
    }

    /// Steps 1 to 4 on everything that is followed.
    fn detect_sample_and_close(&mut self, cells: &Cells, time: f64) {
        for stretch in &mut self.stretches {
            resample(self.setup, &mut self.packets, stretch, cells, time);
        }
        self.stretches.retain(|stretch| !stretch.is_exhausted());
    }

    /// Step 5 on each stretch that is not skipped. One that the cells do not match is given up.
    fn remap(&mut self, cells: &mut Cells, time: f64) -> Correction {
        let Setup { newton, end_time, .. } = self.setup;
        let timing = Timing { time, interval: time - self.last_pass, end_time };
        let mut correction = Correction::default();
        self.stretches.retain_mut(|stretch| {
            if let Some(skip_reason) = skip_reason(stretch, &self.packets, cells, newton, timing) {
                correction.skip_reason = Some(skip_reason);
                return true;
            }
            match write(self.setup, stretch, &self.packets, cells, time) {
                Ok(defect) => {
                    correction.remapped = true;
                    correction.defect += defect;
                    true
                }
                Err(stand_down) => {
                    self.packets.break_up(&stretch.train.fronts);
                    self.events.push(stand_down);
                    false
                }
            }
        });
        correction
    }

    /// Beyond the paper: makes the contacts in the solver's region sharp, and says how many.
    fn sharpen_contacts(&mut self, cells: &mut Cells, time: f64) -> usize {
        let Self { setup, contacts, stretches, packets, .. } = self;
        if setup.sharpen {
            contacts.drift(*setup, cells, time - self.last_pass);
            contacts.sharpen(setup.uniform, stretches, cells);
            contacts.remember(setup.uniform, stretches, packets, cells, time);
        }
        contacts.sharpened.len()
    }
}
