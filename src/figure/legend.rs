//! Which entries of a legend stand for something that is in view.

use super::{Figure, Ink, Mark, Marker, Panel, Pen, Symbol};
use crate::playback::Point;
use crate::riemann::Interval;

impl Figure {
    pub fn drawn_legend(&self) -> Vec<(String, Symbol)> {
        let panels = self.panels();
        let is_drawn = |symbol: Symbol| {
            panels
                .iter()
                .any(|panel| panel.marks.iter().any(|mark| stands_for(symbol, mark) && is_in_view(mark, panel)))
        };
        self.legend.iter().filter(|entry| self.lists_whole_legend || is_drawn(entry.1)).cloned().collect()
    }
}

fn stands_for(symbol: Symbol, mark: &Mark) -> bool {
    // A muted symbol explains a dash or a shape, in whatever colour it is drawn.
    let is_alike = |listed: Ink, drawn: Ink| listed == drawn || listed.on_map() == drawn || listed == Ink::Muted;
    match (symbol, mark) {
        (Symbol::Line(Pen(ink, _, dash)), Mark::Line(_, pen) | Mark::Vertical(_, pen) | Mark::Horizontal(_, pen)) => {
            is_alike(ink, pen.0) && dash == pen.2
        }
        (
            Symbol::Point(Marker(shape, _, ink)),
            Mark::Points(_, marker) | Mark::Cells(_, marker) | Mark::Pointers(_, marker),
        ) => {
            // On a map of errors, markers are white.
            shape == marker.0 && (is_alike(ink, marker.2) || marker.2 == Ink::Background.on_map() && ink == Ink::Text)
        }
        (Symbol::Patch(ink), Mark::Fill(.., drawn) | Mark::Line(_, Pen(drawn, ..))) => is_alike(ink, *drawn),
        _ => false,
    }
}

fn is_in_view(mark: &Mark, Panel { x, y, .. }: &Panel) -> bool {
    let (across, up, unit) = (x.mapping(), y.mapping(), Interval::UNIT.widened(1e-9));
    let meets = |shares: Interval| shares.overlap(unit).width() >= 0.0;
    let joins = |a: &Point, b: &Point| {
        let ends = [across(a.x), across(b.x), up(a.y), up(b.y)];
        !ends.iter().any(|share| share.is_nan()) && ends.chunks(2).all(|ends| meets(Interval::around(ends.to_vec())))
    };
    match mark {
        Mark::Line(points, _) => points.windows(2).any(|pair| joins(&pair[0], &pair[1])),
        Mark::Points(points, _) | Mark::Cells(points, _) => points.iter().any(|point| joins(point, point)),
        Mark::Pointers(places, _) => places.iter().any(|&place| unit.contains(across(place))),
        Mark::Vertical(place, _) => unit.contains(across(*place)),
        Mark::Horizontal(level, _) => unit.contains(up(*level)),
        Mark::Fill(places, ..) => meets(places.map(&across)),
        Mark::Band(..) | Mark::Names(_) | Mark::Label(..) | Mark::Badge(..) | Mark::Note(_) | Mark::Image(_) => true,
    }
}
