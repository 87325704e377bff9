//! Step 4: the Newton updates on F(p), as a whole and magnified about the root.

use super::plots::{Plots, StepFigure};
use crate::drv::closure::Closure;
use crate::exact::solve;
use crate::figure::{Axis, Dash, Ink, Mark, Marker, Panel, Pen, Scale, Shape, Symbol};
use crate::input::number::{plural, significant};
use crate::playback::Point;
use crate::riemann::Interval;

const ZERO: Pen = Pen(Ink::Muted, 1.0, Dash::Solid);
const TANGENT: Pen = Pen(Ink::Sharp, 1.8, Dash::Long);
const SEED: Marker = Marker(Shape::Disc, 4.5, Ink::Uncorrected);
const ITERATE: Marker = Marker(Shape::Disc, 4.5, Ink::Sharp);
const ROOT: Marker = Marker(Shape::Ring, 4.5, Ink::Text);
/// F bends enough to leave its tangent between these multiples of the root.
const WHOLE: Interval = Interval::new(0.3, 1.8);
/// An update that misses the root by less than this share of it leaves nothing but round-off to magnify.
const LEAST_MISS: f64 = 1e-11;

pub(super) fn stage(plots: &Plots, closure: &Closure) -> StepFigure {
    let Some((&seed, updates)) = closure.iterates.split_first() else {
        let mut panel = Panel::new(Axis::blank(), Axis::blank());
        panel.note("F(p) has no root.");
        let sentence = "The sampled states open a vacuum, so the profile is their fans with nothing between.";
        return (sentence.to_owned(), Vec::new(), vec![panel]);
    };
    let (root, last) = (solve(closure.profile.riemann).star.p, closure.profile.star.p);
    let reach = closure.iterates.iter().flat_map(|&p| [0.9 * p, 1.1 * p]).chain(WHOLE.map(|it| it * root).ends());
    let x = Axis::around("trial pressure p", reach, Scale::Linear).zoomable("newton_p", &plots.view.zoom);
    let mut whole = panel(closure, root, x);
    whole.y = whole.y.zoomable("newton_f", &plots.view.zoom);
    let mut panels = vec![whole];
    let miss = (last - root).abs();
    if !updates.is_empty() && (LEAST_MISS * root..0.05 * root).contains(&miss) {
        let x = Axis::around("trial pressure p", [last, root], Scale::Linear).padded(1.0);
        let times = significant(panels[0].x.range.width() / x.range.width(), 2);
        let x = Axis { unit: plots.frame.problem.unit("Pa"), ..x };
        let mut magnified = panel(closure, root, x).titled(format!("The same at the root, {times} times as large"));
        magnified.y.unit = plots.frame.problem.unit("m/s");
        panels.push(magnified);
    }

    let still = &plots.frame.still;
    let source = match closure.seed_carried {
        true => "the last correction's p*, as the plateau is still too rough",
        false => "the sampled star pressure",
    };
    let sentence = format!(
        "The seed is {}, {source}. {} give{} p* = {}.",
        still.text(seed, "Pa", 8),
        plural(updates.len(), "Newton update"),
        if updates.len() == 1 { "s" } else { "" },
        still.text(last, "Pa", 8)
    );
    let legend = [
        ("F(p)", Symbol::Line(Pen::MAIN)),
        ("seed", Symbol::Point(SEED)),
        ("tangent", Symbol::Line(TANGENT)),
        ("update", Symbol::Point(ITERATE)),
        ("root", Symbol::Point(ROOT)),
    ];
    (sentence, legend.map(|(name, symbol)| (name.to_owned(), symbol)).to_vec(), panels)
}

fn panel(closure: &Closure, root: f64, x: Axis) -> Panel {
    let mismatch = |p: f64| closure.profile.riemann.mismatch(p);
    let on_curve = |p: f64| Point::new(p, mismatch(p).0);
    let curve: Vec<_> = (0..=200).map(|point| on_curve(x.value(f64::from(point) / 200.0))).collect();
    let y = Axis::around("mismatch F", curve.iter().map(|point| point.y).chain([0.0]), Scale::Linear);
    let mut panel = Panel::new(x, y.padded(0.1));
    panel.marks.extend([Mark::Horizontal(0.0, ZERO), Mark::Line(curve, Pen::MAIN)]);
    for &[from, to] in closure.iterates.array_windows() {
        let (value, slope) = mismatch(from);
        let tangent = panel.x.range.ends().map(|p| Point::new(p, value + slope * (p - from)));
        panel.marks.push(Mark::Line(tangent.to_vec(), TANGENT));
        panel.marks.push(Mark::Line(vec![Point::new(to, 0.0), on_curve(to)], Pen(Ink::Sharp, 1.2, Dash::Dotted)));
    }
    panel.marks.extend([
        Mark::Points(closure.iterates.iter().take(1).map(|&p| on_curve(p)).collect(), SEED),
        Mark::Points(closure.iterates.iter().skip(1).map(|&p| Point::new(p, 0.0)).collect(), ITERATE),
        Mark::Points(vec![Point::new(root, 0.0)], ROOT),
    ]);
    panel
}
