//! What a correction would find in some cells, with nothing changed.

use super::Corrector;
use crate::drv::Spikes;
use crate::riemann::Interval;
use crate::solver::Cells;
use crate::track::contacts::SharpContact;
use crate::track::packets::discover;
use crate::track::packets::packet::Packets;
use crate::track::reading::Reading;
use crate::track::reading::fitting::fit_shocks;
use crate::track::reading::matching::Matcher;
use crate::track::reading::steepening::CellSpikes;
use crate::track::ring;
use crate::track::setup::Setup;
use crate::track::stretch::Stretch;

impl Corrector {
    /// Reads the waves from `cells` at `time`, and changes nothing.
    ///
    /// Before any correction, this is the paper's final-time-only reconstruction.
    pub fn read(&self, cells: &Cells, time: f64) -> Reading {
        if cells.grid().cells == 0 {
            return Reading::default();
        }
        self.read_spikes(cells, &Spikes::of_all(self.setup.uniform.gas(), cells), time)
    }

    /// The same, for one who has the spikes of all the cells already.
    pub(crate) fn read_spikes(&self, cells: &Cells, spikes: &Spikes, time: f64) -> Reading {
        let setup = self.setup.for_cells(cells);
        let Some(ring) = setup.ring else { return self.read_line(cells, spikes, time) };
        let (on_ring, unrolled) = (Self { setup, ..self.clone() }, cells.unrolled());
        on_ring.read_line(&unrolled, &Spikes::of_all(setup.uniform.gas(), &unrolled), time).wrapped(ring)
    }

    fn read_line(&self, cells: &Cells, spikes: &Spikes, time: f64) -> Reading {
        let (Setup { uniform, ring, .. }, mut reading) = (self.setup, self.read_waves(cells, spikes, time));
        if let Some(mut steepening) = self.steepening.clone() {
            steepening.advance(&CellSpikes { uniform, ring, cells, spikes }, time);
            steepening.amend(&mut reading.other_waves, ring, cells.grid().dx());
        }
        fit_shocks(uniform, cells, &mut reading);
        reading
    }

    fn read_waves(&self, cells: &Cells, spikes: &Spikes, time: f64) -> Reading {
        let mut origins = self.unseen.clone();
        origins.extend(self.packets.iter().map(|packet| packet.origin));
        if time <= origins.iter().map(|origin| origin.t).reduce(f64::min).unwrap_or(0.0) {
            return Reading::default();
        }
        let read = |packets: &Packets, stretches: &[Stretch]| {
            let sharpened = self.read_contacts(stretches, cells, time);
            let lap = self.setup.ring.map_or(Interval::ALL, |ring| ring::lap_around(ring, stretches, cells.grid()));
            Matcher::new(self.setup.uniform, packets, stretches, cells, spikes, time).within(lap).read(&sharpened)
        };
        if self.observations().next().is_none() {
            let found = discover::for_reading(self.setup, &origins, cells, time);
            return read(&found.packets, &found.stretches);
        }
        let mut seen = self.clone();
        seen.follow_waves(cells, time);
        seen.detect_sample_and_close(cells, time);
        read(&seen.packets, &seen.stretches)
    }

    /// Where the contacts that are kept sharp outside `stretches` are now.
    fn read_contacts(&self, stretches: &[Stretch], cells: &Cells, time: f64) -> Vec<SharpContact> {
        let mut contacts = self.contacts.clone();
        contacts.drift(self.setup, cells, time - self.last_pass);
        contacts.read(self.setup.uniform, stretches, cells)
    }
}
