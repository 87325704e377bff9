//! What the Correction view shows of contacts that are made sharp in the solver's region.

use super::plots::{BEFORE, Plots, StepFigure};
use crate::figure::{Axis, Dash, Ink, Mark, Pen, Scale, Symbol, View};
use crate::gas::Quantity;
use crate::input::number::plural;
use crate::playback::{CorrectionWorkings, Point};
use crate::riemann::{Family, Interval};

/// The view reaches this many cells beyond the outermost contacts.
const MARGIN: f64 = 12.0;

const REWRITTEN: Ink = Ink::Band(Family::Contact);
const PLACE: Pen = Pen(Ink::Sharp, 1.5, Dash::Dotted);
const CLEAN: Pen = Pen(Ink::Family(Family::Contact), 4.5, Dash::Solid);

/// What stands in for each step, where contacts are all that a correction wrote.
const SENTENCES: [&str; 5] = [
    "No wave is followed here. Beyond the paper, contacts are still kept sharp, and s̊ shows where they are.",
    "A narrow peak of s̊ across which p is smooth is a smeared contact. Its cells are shaded.",
    "The cell beside the smear on each side shows that side's entropy. No state need be constant.",
    "There is no Riemann problem to close. No gas crosses a contact, so the mass says where it is, though not exactly.",
    "Each shaded cell gets the density of its side at its own p. Mass, momentum and energy stay as they were.",
];

/// The contacts, with some of the flow around them.
pub(in crate::figure) fn axis(workings: &CorrectionWorkings, view: &View) -> Axis {
    let grid = workings.grid;
    let around = Interval::around(workings.sharpened.iter().flat_map(|contact| contact.span.ends()));
    Axis::new("x", grid.extent(), Scale::Linear)
        .showing(grid.extent().overlap(around.widened(MARGIN * grid.dx())))
        .zoomable("packet_x", &view.zoom)
}

/// One of the five steps.
pub(super) fn stage(plots: &Plots, stage: usize) -> StepFigure {
    let (contacts, dx) = (&plots.workings.sharpened, plots.workings.grid.dx());
    let cells = |quantity| plots.cells(quantity, Vec::new());
    let mut legend = vec![("cells".to_owned(), Symbol::Line(BEFORE))];
    let mut panels = vec![cells(Quantity::Density), cells(Quantity::Pressure)];
    match stage {
        0 | 1 => panels.insert(0, plots.lane(Family::Contact, Vec::new())),
        2 => {
            let density = &plots.workings.before[Quantity::Density].values;
            let beside = contacts.iter().flat_map(|contact| contact.span.widened(0.5 * dx).ends());
            panels[0].marks.extend(beside.map(|x| {
                let rho = density[plots.workings.grid.cell_at(x)];
                Mark::Line(Interval::point(x).widened(0.5 * dx).ends().map(|x| Point::new(x, rho)).to_vec(), CLEAN)
            }));
            legend.push(("clean cell".to_owned(), Symbol::Line(CLEAN)));
        }
        3 => {}
        _ => (_, legend, panels) = plots.remap(),
    }
    if stage > 0 {
        for panel in &mut panels {
            panel.marks.splice(0..0, contacts.iter().map(|contact| Mark::Fill(contact.span, Interval::ALL, REWRITTEN)));
        }
        legend.push(("smeared contact".to_owned(), Symbol::Patch(REWRITTEN)));
    }
    let sentence = SENTENCES[stage].to_owned();
    if stage >= 3 { with_places(plots, (sentence, legend, panels)) } else { (sentence, legend, panels) }
}

/// Adds the contacts to the last step of a correction that followed waves as well.
pub(super) fn beside_remap(plots: &Plots, (sentence, legend, panels): StepFigure) -> StepFigure {
    match plots.workings.sharpened.len() {
        0 => (sentence, legend, panels),
        count => {
            let contacts = plural(count, "contact");
            let sentence = format!("{sentence} Beyond the paper, it sharpens {contacts} in the solver's region.");
            with_places(plots, (sentence, legend, panels))
        }
    }
}

fn with_places(plots: &Plots, (sentence, mut legend, mut panels): StepFigure) -> StepFigure {
    for panel in &mut panels {
        panel.marks.extend(plots.workings.sharpened.iter().map(|contact| Mark::Vertical(contact.x, PLACE)));
    }
    legend.push(("sharpened contact".to_owned(), Symbol::Line(PLACE)));
    (sentence, legend, panels)
}
