//! The K sweep view: errors, cost and outcome against K.

use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Marker, Panel, Pen, Scale, Shape, Symbol, View};
use crate::problem::number::significant;
use crate::run::sweep::{Outcome, Sweep};
use crate::run::{Status, published};

pub(super) const COMPLETED: Marker = Marker(Shape::Disc, 3.0, Ink::Text);
pub(super) const STOOD_DOWN: Marker = Marker(Shape::Ring, 3.5, Ink::Text);
pub(super) const COLLAPSED: Marker = Marker(Shape::Cross, 3.5, Ink::Text);
pub(super) const THRESHOLD: Pen = Pen(Ink::Sharp, 2.0, Dash::Solid);
const TOLERANCE: Pen = Pen(Ink::Sharp, 2.0, Dash::Short);
const LEVEL: Pen = Pen(Ink::Uncorrected, 1.5, Dash::Long);
const PUBLISHED: Ink = Ink::Pin(0);

pub(super) fn marker(run: &Outcome) -> Marker {
    match (run.status, run.stood_down) {
        (Status::Collapsed, _) => COLLAPSED,
        (_, Some(_)) => STOOD_DOWN,
        _ => COMPLETED,
    }
}

/// The legend's entries for the runs that did not simply complete.
pub(super) fn outcome_legend(sweep: &Sweep) -> Vec<(String, Symbol)> {
    let occurs = |&(_, wanted): &(&str, Marker)| sweep.outcomes.iter().any(|run| marker(run) == wanted);
    [("stood down", STOOD_DOWN), ("collapsed", COLLAPSED)]
        .into_iter()
        .filter(occurs)
        .map(|(name, marker)| (name.to_owned(), Symbol::Point(marker)))
        .collect()
}

pub(super) fn every_axis(sweep: &Sweep) -> Axis {
    Axis::around("steps between corrections K", sweep.plan.every.iter().map(|&every| every as f64), Scale::Log)
}

pub(super) fn error_axis() -> Axis {
    Axis::new("plateau error", [1e-17, 1.0], Scale::Error)
}

pub(super) fn figure(sweep: &Sweep, view: &View) -> Figure {
    let (problem, cells, newton) = (&sweep.plan.problem, sweep.plan.cells[0], sweep.plan.newton[0]);
    let (uncorrected, runs): (Vec<_>, Vec<_>) = sweep.line(cells, newton).into_iter().partition(|run| run.every == 0);
    let x = every_axis(sweep).padded(0.05).zoomable("every", view);
    let threshold = sweep.threshold(cells, newton, view.tolerance).map(|every| every as f64);
    let panel = |y: Axis, labelled: bool, of: &dyn Fn(&Outcome) -> Option<f64>| {
        let point = |run: &Outcome| [run.every as f64, of(run).unwrap_or(f64::NAN)];
        let mut panel = Panel::new(Axis { labelled, ..x.clone() }, y);
        panel.marks.extend(uncorrected.iter().filter_map(|run| of(run)).map(|level| Mark::Horizontal(level, LEVEL)));
        panel.marks.extend(threshold.map(|every| Mark::Vertical(every, THRESHOLD)));
        panel.marks.push(Mark::Line(runs.iter().map(|run| point(run)).collect(), Pen(Ink::Muted, 0.9, Dash::Solid)));
        for marker_kind in [COMPLETED, STOOD_DOWN, COLLAPSED] {
            panel.marks.push(Mark::Points(
                runs.iter().filter(|run| marker(run) == marker_kind).map(|run| point(run)).collect(),
                marker_kind,
            ));
        }
        panel
    };

    let mut plateau = panel(error_axis().zoomable("plateau_error", view), true, &|run| run.plateau_error);
    plateau.title = "med|u − u*| / fastest speed, just before the last correction".to_owned();
    plateau.marks.push(Mark::Horizontal(view.tolerance, TOLERANCE));
    plateau.marks.push(Mark::Label(
        [x.value(0.0), view.tolerance],
        format!("tolerance {}", significant(view.tolerance, 2)),
        Ink::Sharp,
    ));
    let spread = sweep.outcomes.iter().filter_map(|run| run.l1_rho).flat_map(|error| [0.5 * error, 2.0 * error]);
    let scale = if sweep.outcomes.iter().any(|run| run.l1_rho == Some(0.0)) { Scale::Error } else { Scale::Log };
    let l1 = panel(Axis::around("L1 error of ρ", spread, scale).zoomable("l1_rho", view), false, &|run| run.l1_rho);
    let longest = sweep.outcomes.iter().map(|run| 1e3 * run.seconds).fold(0.0, f64::max);
    let cost =
        panel(Axis::new("cost in ms", [0.0, 1.15 * longest], Scale::Linear).zoomable("seconds", view), false, &|run| {
            Some(1e3 * run.seconds)
        });
    let time = Axis::new("ran until t", [0.0, 1.15 * problem.time], Scale::Linear);
    let mut outcome = panel(time, true, &|run| {
        (run.every > 0).then(|| run.stood_down.filter(|_| run.status != Status::Collapsed).unwrap_or(run.time))
    });

    let mut lead = sweep.verdict(cells, newton, view.tolerance);
    let mut legend = vec![("completed".to_owned(), Symbol::Point(COMPLETED))];
    legend.extend(outcome_legend(sweep));
    legend.extend([("uncorrected".to_owned(), Symbol::Line(LEVEL)), ("threshold".to_owned(), Symbol::Line(THRESHOLD))]);
    if published::is_leblanc_setup(&sweep.plan.problem_with([cells, 0, newton])) {
        for (name, shape, completed) in
            [("published: completed", Shape::Ring, true), ("published: collapsed", Shape::Cross, false)]
        {
            let rows = published::LEBLANC_SWEEP.into_iter().filter(|row| (row.1 == problem.time) == completed);
            outcome
                .marks
                .push(Mark::Points(rows.map(|row| [row.0 as f64, row.1]).collect(), Marker(shape, 4.5, PUBLISHED)));
            legend.push((name.to_owned(), Symbol::Point(Marker(shape, 4.0, PUBLISHED))));
        }
        let collapses = runs.iter().filter(|run| run.status == Status::Collapsed).count();
        lead += &format!(
            " The published runs ({}) collapse for K ≥ 4, while here {collapses} of {} collapse.",
            published::SOURCE,
            runs.len()
        );
    }
    let side = Layout::Rows(vec![l1.weighted(1.0), cost.weighted(1.0), outcome.weighted(1.0)]);
    let caption =
        format!("{}:  K sweep to t = {},  N = {cells}, Newton {newton}", problem.title(), significant(problem.time, 5));
    Figure { caption, lead, legend, layout: Layout::Columns(vec![plateau.weighted(1.45), (1.0, side)]) }
}
