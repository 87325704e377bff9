//! The correction view: one real correction in the paper's five steps, and the convergence of p*.

use super::common::*;
use crate::drv::{Look, median};
use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Marker, Panel, Pen, Scale, Shape, Symbol, View};
use crate::problem::number::{self, significant};
use crate::riemann::{Family, Origin};
use crate::run::{Frame, Quantity, Walk};

pub(crate) const STAGES: [&str; 5] = ["Spikes", "Detect", "Sample", "Close", "Remap"];

const BEFORE: Pen = Pen(Ink::Uncorrected, 1.5, Dash::Solid);
const RAW: Pen = Pen(Ink::Muted, 1.0, Dash::Solid);
const TANGENT: Pen = Pen(Ink::Sharp, 1.5, Dash::Solid);
const SEED: Marker = Marker(Shape::Disc, 4.5, Ink::Uncorrected);
const ITERATE: Marker = Marker(Shape::Disc, 4.5, Ink::Sharp);

/// One correction of one packet, as the view shows it.
struct Workings<'a> {
    frame: &'a Frame,
    walk: &'a Walk,
    look: &'a Look,
    view: &'a View,
    x: Axis,
}

/// A sentence, a legend and some panels.
type Stage = (String, Vec<(String, Symbol)>, Vec<Panel>);

pub(super) fn figure(frame: &Frame, view: &View) -> Figure {
    let caption = frame.still.caption.clone();
    let chosen =
        frame.walk.as_deref().and_then(|walk| Some((walk, walk.packets.get(view.packet).or(walk.packets.last())?)));
    let Some((walk, (origin, look))) = chosen else {
        let mut panel = Panel::new(Axis::blank(), Axis::blank());
        panel.note(if frame.problem.every == 0 {
            "The correction is off. Raise K to walk through one."
        } else {
            "This run has no correction that closes a packet."
        });
        return Figure { caption, lead: String::new(), legend: Vec::new(), layout: panel.weighted(1.0).1 };
    };
    let workings = Workings { frame, walk, look, view, x: packet_axis(frame, *origin, look, view) };
    let stage = view.stage.min(STAGES.len() - 1);
    let (sentence, legend, mut panels) =
        [Workings::spikes, Workings::detect, Workings::sample, Workings::close, Workings::remap][stage](&workings);
    let last = panels.len() - 1;
    panels[..last].iter_mut().for_each(|panel| panel.x.labelled = false);
    panels[0].title = format!("Correction {}, at t = {}", walk.number, significant(walk.time, 4));
    let rows = Layout::Rows(panels.into_iter().map(|panel| panel.weighted(1.0)).collect());
    let layout = Layout::Columns(vec![(1.6, rows), convergence(frame, walk, *origin, view).weighted(1.0)]);
    Figure {
        caption,
        lead: format!("Step {} of 5, {}. {sentence}", stage + 1, STAGES[stage].to_lowercase()),
        legend,
        layout,
    }
}

/// The packet, with some of the constant gas on both sides.
fn packet_axis(frame: &Frame, origin: Origin, look: &Look, view: &View) -> Axis {
    let grid = frame.problem.grid();
    let edges = look
        .closure
        .profile
        .waves
        .into_iter()
        .flat_map(|wave| wave.speeds)
        .map(|speed| origin.position(speed, look.time));
    let packet =
        Axis::around("x", edges.flat_map(|x| [x - 8.0 * grid.dx(), x + 8.0 * grid.dx()]), Scale::Linear).padded(0.12);
    Axis::new("x", grid.domain, Scale::Linear).showing(in_view(grid.domain, &packet)).zoomable("packet_x", view)
}

impl Workings<'_> {
    fn lane(&self, family: Family, marks: Vec<Mark>) -> Panel {
        let filtered = Mark::Line(
            self.walk.spikes[family.index()].points(self.x.range),
            Pen(Ink::Family(family), 2.0, Dash::Solid),
        );
        Panel {
            marks: [marks, vec![filtered]].concat(),
            ..Panel::new(self.x.clone(), spike_axis(&self.frame.still, family, self.view))
        }
    }

    fn cells(&self, quantity: Quantity, marks: Vec<Mark>) -> Panel {
        let y =
            value_axis(&self.frame.still.ranges, quantity, self.view).padded(0.07).zoomable(quantity.key(), self.view);
        let before = Mark::Line(self.walk.before[quantity.index()].points(self.x.range), BEFORE);
        Panel { marks: [marks, vec![before]].concat(), ..Panel::new(self.x.clone(), y) }
    }

    fn detected(&self, family: Family) -> Vec<Mark> {
        self.look.geometry.detected[family.index()]
            .map_or(Vec::new(), |edges| wave_marks(family, edges, &self.x).collect())
    }

    fn spikes(&self) -> Stage {
        let raw = |family: Family| vec![Mark::Line(self.walk.raw_spikes[family.index()].points(self.x.range), RAW)];
        let mut legend = vec![("raw".to_owned(), Symbol::Line(RAW))];
        legend.extend(Family::ALL.map(|family| {
            (
                format!("{} filtered", SPIKE_NAMES[family.index()]),
                Symbol::Line(Pen(Ink::Family(family), 2.0, Dash::Solid)),
            )
        }));
        let sentence = "Centred differences give z̊ = uₓ − pₓ/ρc, s̊ = sₓ and ẘ = uₓ + pₓ/ρc. A Gaussian about one cell wide smooths them.";
        (sentence.to_owned(), legend, Family::ALL.map(|family| self.lane(family, raw(family))).to_vec())
    }

    fn detect(&self) -> Stage {
        let mut panels = Family::ALL.map(|family| self.lane(family, self.detected(family))).to_vec();
        panels.push(
            self.cells(Quantity::Density, Family::ALL.into_iter().flat_map(|family| self.detected(family)).collect()),
        );
        let sentence = "In z̊ and ẘ a negative spike is a shock and a positive shelf is a fan. The contact is the s̊ spike between them.";
        (sentence.to_owned(), family_legend().chain([("cells".to_owned(), Symbol::Line(BEFORE))]).collect(), panels)
    }

    fn sample(&self) -> Stage {
        let grid = self.frame.problem.grid();
        let ([left, right], [left_star, right_star]) = (&self.look.outer_cells, &self.look.geometry.star_cells);
        let regions =
            [(left, Family::Left), (left_star, Family::Contact), (right_star, Family::Contact), (right, Family::Right)];
        let panel = |quantity: Quantity| {
            let marks = regions.into_iter().flat_map(|(cells, family)| {
                let median = median(&mut self.walk.before[quantity.index()].values[cells.clone()].to_vec());
                let level = median.map(|median| {
                    Mark::Line(
                        grid.span(cells).map(|x| [x, median]).to_vec(),
                        Pen(Ink::Family(family), 4.5, Dash::Solid),
                    )
                });
                level.into_iter().chain([Mark::Fill(grid.span(cells), ALL_HEIGHTS, Ink::Band(family))])
            });
            self.cells(quantity, marks.collect())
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

    fn close(&self) -> Stage {
        let (closure, riemann) = (&self.look.closure, self.look.closure.profile.riemann);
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
        let x = Axis::around("trial pressure p", reach, Scale::Linear).zoomable("newton_p", self.view);
        let curve: Vec<_> =
            (0..=200).map(|point| x.value(f64::from(point) / 200.0)).map(|p| [p, riemann.mismatch(p).0]).collect();
        let y = Axis::around("velocity mismatch F(p)", curve.iter().map(|point| point[1]).chain([0.0]), Scale::Linear)
            .padded(0.1);
        let mut panel = Panel::new(x, y.zoomable("newton_f", self.view));
        panel.marks.extend([Mark::Horizontal(0.0, RAW), Mark::Line(curve, Pen::MAIN)]);
        for pair in closure.iterates.windows(2) {
            let (value, slope) = riemann.mismatch(pair[0]);
            panel.marks.push(Mark::Line(panel.x.range.map(|p| [p, value + slope * (p - pair[0])]).to_vec(), TANGENT));
            panel.marks.push(Mark::Line(
                vec![[pair[1], 0.0], [pair[1], riemann.mismatch(pair[1]).0]],
                Pen(Ink::Sharp, 1.2, Dash::Dotted),
            ));
        }
        panel.marks.push(Mark::Points(vec![[seed, riemann.mismatch(seed).0]], SEED));
        panel.marks.push(Mark::Points(updates.iter().map(|&p| [p, 0.0]).collect(), ITERATE));
        let source = if closure.seed_carried {
            "the last correction's p*, as the plateau is still too rough"
        } else {
            "the sampled star pressure"
        };
        let sentence = format!(
            "The seed is {}, {source}. {} Newton update{} p* = {}.",
            significant(seed, 8),
            updates.len(),
            if updates.len() == 1 { " gives" } else { "s give" },
            significant(closure.profile.star.p, 8)
        );
        let legend = [
            ("F(p)", Symbol::Line(Pen::MAIN)),
            ("seed", Symbol::Point(SEED)),
            ("tangent", Symbol::Line(TANGENT)),
            ("update", Symbol::Point(ITERATE)),
        ];
        (sentence, legend.map(|(name, symbol)| (name.to_owned(), symbol)).to_vec(), vec![panel])
    }

    fn remap(&self) -> Stage {
        let mut panels =
            [Quantity::Density, Quantity::Pressure].map(|quantity| self.cells(quantity, Vec::new())).to_vec();
        for (panel, quantity) in panels.iter_mut().zip([Quantity::Density, Quantity::Pressure]) {
            panel.marks.push(Mark::Line(self.walk.after[quantity.index()].points(self.x.range), Pen::MAIN));
        }
        let change = self.walk.change.points(self.x.range);
        let y = Axis::around("change in ρ", change.iter().flat_map(|point| [point[1], -point[1]]), Scale::Linear)
            .padded(0.1);
        panels.push(Panel { marks: vec![Mark::Line(change, Pen::MAIN)], ..Panel::new(self.x.clone(), y) });
        let correction = self.walk.correction;
        let sentence = match correction.hold {
            Some(hold) if !correction.written => format!("Nothing was written this time: {}", hold.reason()),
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

/// |p* − exact| at each correction: the paper's distributed Newton iteration.
fn convergence(frame: &Frame, walk: &Walk, origin: Origin, view: &View) -> Panel {
    let truth = frame.exact.packet_at(origin).map(|index| frame.exact.packets[index].1.star.p);
    let records = frame.history.records.iter();
    let error = |stars: &[(Origin, f64)]| Some((stars.iter().find(|star| star.0 == origin)?.1 - truth?).abs());
    let points: Vec<_> = records.filter_map(|record| Some([record.number as f64, error(&record.stars)?])).collect();
    let last = (frame.problem.estimated_steps() / frame.problem.every as f64)
        .max(points.last().map_or(0.0, |point| point[0]))
        .max(10.0);
    let size = truth.filter(|&p| p > 0.0).unwrap_or(1.0);
    let x = Axis::new("correction number", [0.8, 2.0 * last], Scale::Log).zoomable("correction", view);
    let y = Axis::new("|p* − exact|", [3e-17 * size, 30.0 * size], Scale::Error).zoomable("star_error", view);
    let mut panel = Panel::new(x, y).titled("One Newton iteration, spread over the run");
    if points.is_empty() {
        panel.note("No exact p* is known here.");
    }
    panel.marks.push(Mark::Vertical(walk.number as f64, Pen(Ink::Sharp, 1.5, Dash::Short)));
    panel.marks.push(Mark::Line(points.iter().copied().take(12).collect(), RAW));
    panel.marks.push(Mark::Points(points, Marker(Shape::Disc, 2.8, Ink::Text)));
    panel
}
