//! The five steps of a correction that wrote cells although no packet was whole any longer.

use super::plots::{BEFORE, Plots, StepFigure};
use super::sharpening;
use crate::figure::{Ink, Mark, Symbol};
use crate::gas::Quantity;
use crate::riemann::{Family, Interval};

const FOLLOWED: Ink = Ink::Band(Family::Contact);

/// What stands in for each step before the remap.
const SENTENCES: [&str; 4] = [
    "No packet is whole, so this correction takes no spikes. It follows what waves are left, in the shaded cells.",
    "No packet is whole, so nothing is detected. The waves that are left are placed by their known speeds.",
    "No packet is whole, so no star state is sampled. Other constant states are, where their cells are clean.",
    "No packet is whole, so there is no Newton update. The waves that are left keep the speeds that they last had.",
];

pub(super) fn stage(plots: &Plots, stage: usize) -> StepFigure {
    let (sentence, mut legend, mut panels) = match SENTENCES.get(stage) {
        Some(&sentence) => (
            sentence.to_owned(),
            vec![("cells".to_owned(), Symbol::Line(BEFORE))],
            [Quantity::Density, Quantity::Pressure].map(|quantity| plots.cells(quantity, Vec::new())).to_vec(),
        ),
        None => sharpening::beside_remap(plots, plots.remap()),
    };
    for panel in &mut panels {
        panel.marks.splice(0..0, plots.workings.followed.iter().map(|&span| Mark::Fill(span, Interval::ALL, FOLLOWED)));
    }
    legend.push(("still followed".to_owned(), Symbol::Patch(FOLLOWED)));
    (sentence, legend, panels)
}
