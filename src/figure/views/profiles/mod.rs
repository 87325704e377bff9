//! The profiles view: the chosen quantities, spikes, the tube and the table of waves.

pub(super) mod panel;
mod particles;
pub(super) mod tube;

use super::common::{family_legend, x_axis};
use super::tables::{numbers, waves};
use crate::figure::{Axis, Figure, Ink, Layout, Panel, PanelKind, Show, Tile, View};
use crate::gas::Quantity;
use crate::playback::{Frame, Role, Still};
use crate::riemann::Interval;
use crate::run::star_plateaus;
use panel::{legend, profile_panel, spike_panel, wave_names};

/// Against a profile's weight of 1: that of a spike's lane among all three, of one on its own, and of the table.
const LANE: f32 = 0.36;
const LONE_LANE: f32 = 0.6;
const TABLE: f32 = 3.0 * LANE;
/// The table of waves keeps room for this many rows, so that the plots hold still while its first rows come.
const WAVE_ROWS: usize = 8;

pub(super) fn figure(still: &Still, frame: Option<&Frame>, view: &View) -> Figure {
    let plateau = view.plateau.then(|| plateau_span(still, view)).flatten();
    let domain = still.places;
    let x = x_axis(plateau.map_or(domain, |plateau| plateau.widened(0.15 * plateau.width())), view);
    let profile = |quantity: Quantity| {
        let mut panel = profile_panel(still, quantity, x.clone(), view);
        panel.marks.splice(..0, view.shows(Show::Markers).then(|| wave_names(still, x.range)));
        let is_free = !view.errors.contains(&quantity) && !view.zoom.contains_key(quantity.axis_key());
        if let Some(plateau) = plateau.filter(|_| is_free) {
            panel.y = panel.y.showing(plateau_range(still, quantity, plateau));
        }
        panel
    };
    let (kinds, is_spike) = (view.panels(), |kind: &PanelKind| matches!(kind, PanelKind::Spike(_)));
    let lane = if kinds.iter().filter(|kind| is_spike(kind)).count() == 3 { LANE } else { LONE_LANE };
    let part = |kind: &PanelKind| match *kind {
        PanelKind::Profile(quantity) => profile(quantity).weighted(1.0),
        PanelKind::Spike(family) => spike_panel(still, family, x.clone(), view).weighted(lane),
        PanelKind::Table => {
            let mut table = waves::wave_table(still);
            table.0.resize(table.0.len().max(WAVE_ROWS), (Ink::Muted, Vec::new()));
            (TABLE, Layout::Table(table))
        }
        PanelKind::Speeds => (TABLE, Layout::Table(numbers::speed_table(still))),
        PanelKind::Regions => (TABLE, Layout::Table(numbers::region_table(still, frame))),
        PanelKind::Tube => {
            let mut panel = Panel::new(x.clone(), Axis::blank());
            panel.note("One profile has no tube to show: its particles need a whole run.");
            panel.weighted(1.0)
        }
    };
    // Neighbouring spikes stay in one column, where they can be compared.
    let tile = |group: &[PanelKind]| match (group, frame) {
        ([PanelKind::Tube], Some(frame)) => Some(Tile::Strips(tube::strips(frame, &x, view))),
        ([PanelKind::Tube], None) if kinds.len() > 1 => None,
        _ => Some(Tile::Stack(group.iter().map(part).collect())),
    };
    let tiles = kinds.chunk_by(|a, b| is_spike(a) && is_spike(b)).filter_map(tile).collect();
    let of_tube = frame.filter(|_| kinds.contains(&PanelKind::Tube)).map(tube::legend);
    let mut legend = [legend(still, view), of_tube.unwrap_or_default()].concat();
    // Above a profile the waves have their names.
    if !view.quantities().is_empty() {
        legend.retain(|(name, _)| family_legend().all(|wave| wave.0 != *name));
    }
    Figure::of(still.caption.clone(), String::new(), legend, Layout::Flow(tiles))
}

/// The star region of the chosen packet, from the exact solution or else from the reconstruction.
fn plateau_span(still: &Still, view: &View) -> Option<Interval> {
    let exact = still.exact.as_ref().and_then(|exact| {
        let (origin, profile) = exact.packets.get(view.packet)?;
        let spans = |(train, part)| star_plateaus(train, *origin, profile, still.time, part);
        still.exact_parts().into_iter().flat_map(spans).flatten().reduce(Interval::hull)
    });
    exact.or_else(|| {
        let [left, _, right] = still.reading.packets.get(view.packet)?.waves;
        Some(Interval::new(Interval::from(left.reconstructed?).high, Interval::from(right.reconstructed?).low))
    })
}

/// A range that shows how the runs stray on the plateau, and leaves out the smeared ends.
fn plateau_range(still: &Still, quantity: Quantity, plateau: Interval) -> Interval {
    let runs = still.layers.iter().filter(|layer| layer.role != Role::Reference);
    let places = || (0..200).map(|point| plateau.at(0.08 + 0.84 * f64::from(point) / 199.0));
    let values = runs.flat_map(|layer| places().map(|x| layer.curves[quantity].at(x)));
    let Interval { low, high } = Interval::around(values);
    let margin = (0.25 * (high - low)).max(1e-12 * still.ranges.size(quantity));
    Interval::new(if low > 0.0 { (low - margin).max(0.5 * low) } else { low - margin }, high + margin)
}
