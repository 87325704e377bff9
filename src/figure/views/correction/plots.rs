//! The plots of one correction that need no packet: its spikes, its cells, and what it wrote.

use crate::figure::views::common::*;
use crate::figure::{Axis, Dash, Ink, Mark, Panel, Pen, Scale, Symbol, View};
use crate::gas::Quantity;
use crate::input::number;
use crate::playback::{CorrectionWorkings, Frame};
use crate::riemann::Family;

pub(super) const BEFORE: Pen = Pen(Ink::Uncorrected, 1.5, Dash::Solid);

/// A sentence, a legend and some panels.
pub(super) type StepFigure = (String, Vec<(String, Symbol)>, Vec<Panel>);

/// One correction, over some part of the tube.
pub(super) struct Plots<'a> {
    pub frame: &'a Frame,
    pub workings: &'a CorrectionWorkings,
    pub view: &'a View,
    pub x: Axis,
}

impl Plots<'_> {
    pub fn lane(&self, family: Family, marks: Vec<Mark>) -> Panel {
        let filtered = Mark::Line(
            self.workings.spikes[family.index()].points(self.x.range),
            Pen(Ink::Family(family), 2.0, Dash::Solid),
        );
        Panel {
            marks: [marks, vec![filtered]].concat(),
            ..Panel::new(self.x.clone(), spike_axis(&self.frame.still, family, self.view))
        }
    }

    pub fn cells(&self, quantity: Quantity, marks: Vec<Mark>) -> Panel {
        let y = value_axis(&self.frame.still.ranges, quantity, self.view)
            .padded(0.07)
            .steady()
            .zoomable(quantity.axis_key(), &self.view.zoom);
        let before = Mark::Line(self.workings.before[quantity].points(self.x.range), BEFORE);
        Panel { marks: [marks, vec![before]].concat(), ..Panel::new(self.x.clone(), y) }
    }

    pub fn remap(&self) -> StepFigure {
        let mut panels =
            [Quantity::Density, Quantity::Pressure].map(|quantity| self.cells(quantity, Vec::new())).to_vec();
        for (panel, quantity) in panels.iter_mut().zip([Quantity::Density, Quantity::Pressure]) {
            panel.marks.push(Mark::Line(self.workings.after[quantity].points(self.x.range), Pen::MAIN));
        }
        let change = self.workings.change.points(self.x.range);
        let y =
            Axis::around("change in ρ", change.iter().flat_map(|point| [point.y, -point.y]), Scale::Linear).padded(0.1);
        panels.push(Panel { marks: vec![Mark::Line(change, Pen::MAIN)], ..Panel::new(self.x.clone(), y) });
        let correction = self.workings.correction;
        let sentence = match correction.skip_reason {
            Some(skip_reason) if !correction.remapped => {
                format!("No profile was written this time: {}", skip_reason.reason())
            }
            _ => {
                let [mass, momentum, energy] =
                    [correction.defect.mass, correction.defect.momentum, correction.defect.energy].map(number::error);
                format!(
                    "Exact averages of the sharp profile replace the cells. The totals change by {mass} in mass, {momentum} in momentum and {energy} in energy."
                )
            }
        };
        (
            sentence,
            vec![("before".to_owned(), Symbol::Line(BEFORE)), ("after".to_owned(), Symbol::Line(Pen::MAIN))],
            panels,
        )
    }
}
