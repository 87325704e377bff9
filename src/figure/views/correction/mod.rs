//! The correction view: one real correction in the paper's five steps, and the convergence of p*.

mod convergence;
mod newton;
mod partial_packets;
mod plots;
mod sharpening;

use super::common::*;
use crate::drv::median;
use crate::figure::choices::SPIKE_NAMES;
use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Panel, Pen, Scale, Symbol, View};
use crate::gas::Quantity;
use convergence::convergence;
use plots::{BEFORE, Plots, StepFigure};

use crate::playback::{Frame, Point};
use crate::riemann::{Family, Interval, Origin, PerSide};
use crate::solver::Grid;
use crate::track::Observation;

pub(crate) const STAGES: [&str; 5] = ["Spikes", "Detect", "Sample", "Close", "Remap"];

const RAW: Pen = Pen(Ink::Muted, 1.0, Dash::Solid);
/// One correction of one packet, as the view shows it.
struct Workings<'a> {
    plots: Plots<'a>,
    observation: &'a Observation,
}

pub(super) fn figure(frame: &Frame, view: &View) -> Figure {
    let caption = frame.still.caption.clone();
    let stage = view.stage.min(STAGES.len() - 1);
    let Some(workings) = frame.workings.as_deref() else {
        return blank(
            frame,
            if frame.problem.every == 0 {
                "The correction is off. Raise K to walk through one."
            } else {
                "The run ends before its first correction. Lower K to walk through one."
            },
        );
    };
    let mut title = format!("Correction {}, at t = {}", workings.number, frame.still.text(workings.time, "s", 4));
    let (origin, (sentence, legend, mut panels)) = match workings.packets.get(view.packet).or(workings.packets.last()) {
        Some((origin, observation)) => {
            if frame.exact.packets.len() > 1 {
                title += &format!(": the packet from x = {}", frame.still.text(origin.x, "m", 4));
            }
            let plots = Plots { frame, workings, view, x: packet_axis(workings.grid, *origin, observation, view) };
            let stages = [Workings::spikes, Workings::detect, Workings::sample, Workings::close, Workings::remap];
            (Some(*origin), stages[stage](&Workings { plots, observation }))
        }
        None if workings.correction.remapped => {
            let x = Axis::new("x", frame.still.places, Scale::Linear).zoomable("packet_x", &view.zoom);
            let packet = frame.exact.packets.get(view.packet).or(frame.exact.packets.last());
            (packet.map(|packet| packet.0), partial_packets::stage(&Plots { frame, workings, view, x }, stage))
        }
        None if workings.correction.written => {
            let plots = Plots { frame, workings, view, x: sharpening::axis(workings, view) };
            (frame.exact.packets.last().map(|packet| packet.0), sharpening::stage(&plots, stage))
        }
        None => return blank(frame, "No correction has closed a packet or written a cell. The status line says why."),
    };
    for index in 1..panels.len() {
        panels[index - 1].x.labelled = panels[index - 1].x.range != panels[index].x.range;
    }
    panels[0].title = title;
    let rows = Layout::Rows(panels.into_iter().map(|panel| panel.weighted(1.0)).collect());
    let layout = Layout::Columns(vec![(1.6, rows), convergence(frame, workings, origin, view).weighted(1.0)]);
    Figure::of(
        caption,
        format!("Step {} of 5, {}. {sentence}", stage + 1, STAGES[stage].to_lowercase()),
        legend,
        layout,
    )
}

fn blank(frame: &Frame, reason: &str) -> Figure {
    let mut panel = Panel::new(Axis::blank(), Axis::blank());
    panel.note(reason);
    Figure::of(frame.still.caption.clone(), String::new(), Vec::new(), panel.weighted(1.0).1)
}

/// The packet, with some of the constant gas on both sides.
fn packet_axis(grid: Grid, origin: Origin, observation: &Observation, view: &View) -> Axis {
    let edges = observation
        .closure
        .profile
        .waves
        .into_iter()
        .flat_map(|wave| wave.speeds.ends())
        .map(|speed| origin.position(speed, observation.time));
    let packet =
        Axis::around("x", edges.flat_map(|x| [x - 8.0 * grid.dx(), x + 8.0 * grid.dx()]), Scale::Linear).padded(0.12);
    Axis::new("x", grid.extent(), Scale::Linear)
        .showing(grid.extent().overlap(packet.range))
        .zoomable("packet_x", &view.zoom)
}

impl Workings<'_> {
    fn detected(&self, family: Family) -> Vec<Mark> {
        self.observation.geometry.detected[family.index()]
            .map_or(Vec::new(), |edges| wave_marks(family, edges, &self.plots.x).collect())
    }

    fn spikes(&self) -> StepFigure {
        let raw = |family: Family| {
            vec![Mark::Line(self.plots.workings.raw_spikes[family.index()].points(self.plots.x.range), RAW)]
        };
        let mut legend = vec![("raw".to_owned(), Symbol::Line(RAW))];
        legend.extend(Family::ALL.map(|family| {
            (
                format!("{} filtered", SPIKE_NAMES[family.index()]),
                Symbol::Line(Pen(Ink::Family(family), 2.0, Dash::Solid)),
            )
        }));
        let sentence = "Centred differences give z̊ = uₓ − pₓ/ρc, s̊ = sₓ and ẘ = uₓ + pₓ/ρc. A Gaussian about one cell wide smooths them.";
        (sentence.to_owned(), legend, Family::ALL.map(|family| self.plots.lane(family, raw(family))).to_vec())
    }

    fn detect(&self) -> StepFigure {
        let mut panels = Family::ALL.map(|family| self.plots.lane(family, self.detected(family))).to_vec();
        panels.push(
            self.plots
                .cells(Quantity::Density, Family::ALL.into_iter().flat_map(|family| self.detected(family)).collect()),
        );
        let sentence = "In z̊ and ẘ a negative spike is a shock and a positive shelf is a fan. The contact is the s̊ spike between them.";
        (sentence.to_owned(), family_legend().chain([("cells".to_owned(), Symbol::Line(BEFORE))]).collect(), panels)
    }

    fn sample(&self) -> StepFigure {
        let grid = self.plots.workings.grid;
        let (PerSide { left, right }, PerSide { left: left_star, right: right_star }) =
            (&self.observation.outer_cells, &self.observation.geometry.star_cells);
        let regions =
            [(left, Family::Left), (left_star, Family::Contact), (right_star, Family::Contact), (right, Family::Right)];
        let panel = |quantity: Quantity| {
            let marks = regions.into_iter().flat_map(|(cells, family)| {
                let median = median(&mut self.plots.workings.before[quantity].values[cells.clone()].to_vec());
                let level = median.map(|median| {
                    Mark::Line(
                        grid.span(cells).ends().map(|x| Point::new(x, median)).to_vec(),
                        Pen(Ink::Family(family), 4.5, Dash::Solid),
                    )
                });
                level.into_iter().chain([Mark::Fill(grid.span(cells), Interval::ALL, Ink::Band(family))])
            });
            self.plots.cells(quantity, marks.collect())
        };
        let names = ["left state", "star states", "right state"];
        let legend = Family::ALL.map(|family| (names[family.index()].to_owned(), Symbol::Patch(Ink::Family(family))));
        let sentence = format!(
            "Each state is the median of its shaded cells: {} on the left, {} and {} in the star plateaus, and {} on the right.",
            left.len(),
            left_star.len(),
            right_star.len(),
            right.len()
        );
        (
            sentence,
            [&legend[..], &[("cells".to_owned(), Symbol::Line(BEFORE))]].concat(),
            vec![panel(Quantity::Density), panel(Quantity::Pressure)],
        )
    }

    fn close(&self) -> StepFigure {
        newton::stage(&self.plots, &self.observation.closure)
    }

    fn remap(&self) -> StepFigure {
        sharpening::beside_remap(&self.plots, self.plots.remap())
    }
}
