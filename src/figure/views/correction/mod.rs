//! The correction view: one real correction in the paper's five steps, and the convergence of p*.

mod convergence;
mod partial_packets;
mod plots;
mod sharpening;

use super::common::*;
use crate::drv::median;
use crate::figure::choices::SPIKE_NAMES;
use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Marker, Panel, Pen, Scale, Shape, Symbol, View};
use crate::gas::Quantity;
use convergence::convergence;
use plots::{BEFORE, Plots, StepFigure};

use crate::playback::{Frame, Point};
use crate::riemann::{Family, Interval, Origin, PerSide};
use crate::track::Observation;

pub(crate) const STAGES: [&str; 5] = ["Spikes", "Detect", "Sample", "Close", "Remap"];

const RAW: Pen = Pen(Ink::Muted, 1.0, Dash::Solid);
const TANGENT: Pen = Pen(Ink::Sharp, 1.5, Dash::Solid);
const SEED: Marker = Marker(Shape::Disc, 4.5, Ink::Uncorrected);
const ITERATE: Marker = Marker(Shape::Disc, 4.5, Ink::Sharp);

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
            let plots = Plots { frame, workings, view, x: packet_axis(frame, *origin, observation, view) };
            let stages = [Workings::spikes, Workings::detect, Workings::sample, Workings::close, Workings::remap];
            (Some(*origin), stages[stage](&Workings { plots, observation }))
        }
        None if workings.correction.remapped => {
            let x = Axis::new("x", frame.problem.extent(), Scale::Linear).zoomable("packet_x", &view.zoom);
            let packet = frame.exact.packets.get(view.packet).or(frame.exact.packets.last());
            (packet.map(|packet| packet.0), partial_packets::stage(&Plots { frame, workings, view, x }, stage))
        }
        None if workings.correction.written => {
            let plots = Plots { frame, workings, view, x: sharpening::axis(frame, workings, view) };
            (frame.exact.packets.last().map(|packet| packet.0), sharpening::stage(&plots, stage))
        }
        None => return blank(frame, "No correction has closed a packet or written a cell. The status line says why."),
    };
    let last = panels.len() - 1;
    panels[..last].iter_mut().for_each(|panel| panel.x.labelled = false);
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
fn packet_axis(frame: &Frame, origin: Origin, observation: &Observation, view: &View) -> Axis {
    let grid = frame.problem.grid();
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
        let grid = self.plots.frame.problem.grid();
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
        let (closure, riemann) = (&self.observation.closure, self.observation.closure.profile.riemann);
        let Some((&seed, updates)) = closure.iterates.split_first() else {
            let mut panel = Panel::new(Axis::blank(), Axis::blank());
            panel.note("F(p) has no root.");
            return (
                "The sampled states open a vacuum, so the profile is their fans with nothing between.".to_owned(),
                Vec::new(),
                vec![panel],
            );
        };
        // A visible first step sets the scale. Otherwise the curve's own shape does.
        let step = (closure.profile.star.p / seed).ln().abs();
        let margin = if step > 1e-4 { (2.0 * step).min(0.7) } else { 0.4 };
        let reach = closure.iterates.iter().flat_map(|&p| [p * (-margin).exp(), p * margin.exp().min(1.3)]);
        let x = Axis::around("trial pressure p", reach, Scale::Linear).zoomable("newton_p", &self.plots.view.zoom);
        let curve: Vec<_> = (0..=200)
            .map(|point| x.value(f64::from(point) / 200.0))
            .map(|p| Point::new(p, riemann.mismatch(p).0))
            .collect();
        let y = Axis::around("velocity mismatch F(p)", curve.iter().map(|point| point.y).chain([0.0]), Scale::Linear)
            .padded(0.1);
        let mut panel = Panel::new(x, y.zoomable("newton_f", &self.plots.view.zoom));
        panel.marks.extend([Mark::Horizontal(0.0, RAW), Mark::Line(curve, Pen::MAIN)]);
        for pair in closure.iterates.windows(2) {
            let (value, slope) = riemann.mismatch(pair[0]);
            panel.marks.push(Mark::Line(
                panel.x.range.ends().map(|p| Point::new(p, value + slope * (p - pair[0]))).to_vec(),
                TANGENT,
            ));
            panel.marks.push(Mark::Line(
                [0.0, riemann.mismatch(pair[1]).0].map(|y| Point::new(pair[1], y)).to_vec(),
                Pen(Ink::Sharp, 1.2, Dash::Dotted),
            ));
        }
        panel.marks.push(Mark::Points(vec![Point::new(seed, riemann.mismatch(seed).0)], SEED));
        panel.marks.push(Mark::Points(updates.iter().map(|&p| Point::new(p, 0.0)).collect(), ITERATE));
        let source = if closure.seed_carried {
            "the last correction's p*, as the plateau is still too rough"
        } else {
            "the sampled star pressure"
        };
        let sentence = format!(
            "The seed is {}, {source}. {} Newton update{} p* = {}.",
            self.plots.frame.still.text(seed, "Pa", 8),
            updates.len(),
            if updates.len() == 1 { " gives" } else { "s give" },
            self.plots.frame.still.text(closure.profile.star.p, "Pa", 8)
        );
        let legend = [
            ("F(p)", Symbol::Line(Pen::MAIN)),
            ("seed", Symbol::Point(SEED)),
            ("tangent", Symbol::Line(TANGENT)),
            ("update", Symbol::Point(ITERATE)),
        ];
        (sentence, legend.map(|(name, symbol)| (name.to_owned(), symbol)).to_vec(), vec![panel])
    }

    fn remap(&self) -> StepFigure {
        sharpening::beside_remap(&self.plots, self.plots.remap())
    }
}
