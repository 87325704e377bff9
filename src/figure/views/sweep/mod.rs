//! The K sweep view: errors, cost and outcome against K.

pub(super) mod map;
pub(super) mod order;
pub(super) mod traces;

use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Marker, Panel, Pen, PlotArea, Scale, Shape, Symbol, View};
use crate::input::number::significant;
use crate::playback::Point;
use crate::riemann::{Family, Interval};
use crate::run::Status;
use crate::study::published;
use crate::study::sweep::{PinnedSweep, Sliders, Sweep, SweepRun};

pub(super) const COMPLETED: Marker = Marker(Shape::Disc, 3.0, Ink::Text);
pub(super) const STOOD_DOWN: Marker = Marker(Shape::Ring, 3.5, Ink::Text);
pub(super) const COLLAPSED: Marker = Marker(Shape::Cross, 3.5, Ink::Text);
pub(super) const THRESHOLD: Pen = Pen(Ink::Sharp, 2.0, Dash::Solid);
const TOLERANCE: Pen = Pen(Ink::Sharp, 2.0, Dash::Short);
const LEVEL: Pen = Pen(Ink::Uncorrected, 1.5, Dash::Long);
pub(super) const NO_PLATEAU: &str = "No exact star plateau holds a cell to measure.";
const PUBLISHED: Ink = Ink::Family(Family::Left);

pub(super) fn marker(run: &SweepRun) -> Marker {
    match (run.status, run.stood_down) {
        (Status::Collapsed, _) => COLLAPSED,
        (_, Some(_)) => STOOD_DOWN,
        _ => COMPLETED,
    }
}

/// The legend's entries for the runs that did not simply complete.
pub(super) fn outcome_legend(sweep: &Sweep) -> Vec<(String, Symbol)> {
    let occurs = |&(_, wanted): &(&str, Marker)| sweep.runs.iter().any(|run| marker(run) == wanted);
    [("stood down", STOOD_DOWN), ("collapsed", COLLAPSED)]
        .into_iter()
        .filter(occurs)
        .map(|(name, marker)| (name.to_owned(), Symbol::Point(marker)))
        .collect()
}

/// Why a panel of a sweep has no run in it. `missing` is the reason once there are runs.
pub(super) fn why_blank<'a>(sweep: &Sweep, missing: &'a str) -> &'a str {
    match sweep.runs.iter().any(|run| run.every > 0) {
        true => missing,
        false if sweep.plan.every.iter().all(|&every| every == 0) => "The list has no K above 0.",
        false if sweep.plan.has_reference => "No corrected run has finished. The fine grid runs first.",
        false => "No corrected run has finished.",
    }
}

pub(super) fn l1_axis(sweep: &Sweep) -> Axis {
    let errors = || sweep.all().flat_map(|sweep| &sweep.runs).filter_map(|run| sweep.l1_rho(run));
    let scale = if errors().any(|error| error == 0.0) { Scale::Error } else { Scale::Log };
    let label = if sweep.plan.has_reference { "L1 difference in ρ" } else { "L1 error of ρ" };
    Axis::around(label, errors().flat_map(|error| [0.5 * error, 2.0 * error]), scale)
}

/// What the L1 is measured against, if that is the fine grid.
pub(super) fn reference_title(sweep: &Sweep) -> Option<String> {
    sweep.plan.reference().map(|finer| format!("L1 against the fine grid, N = {}", finer.cells))
}

pub(super) fn l1_title(sweep: &Sweep) -> String {
    reference_title(sweep).unwrap_or_else(|| "Mean L1 between the last two corrections".to_owned())
}

pub(super) fn every_axis(sweep: &Sweep) -> Axis {
    Axis::around("steps between corrections K", sweep.plan.every.iter().map(|&every| every as f64), Scale::Log)
}

pub(super) fn error_axis() -> Axis {
    Axis::new("plateau error", Interval::new(1e-17, 1.0), Scale::Error)
}

pub(super) fn mark_tolerance(panel: &mut Panel, view: &View) {
    let (start, text) = (Point::new(panel.x.value(0.0), view.tolerance), significant(view.tolerance, 2));
    panel.marks.push(Mark::Horizontal(view.tolerance, TOLERANCE));
    panel.marks.push(Mark::Label(start, format!("tolerance {text}"), Ink::Sharp));
}

pub(super) fn figure(sweep: &Sweep, view: &View) -> Figure {
    let (problem, cells, newton) = (&sweep.plan.problem, sweep.plan.cells[0], sweep.plan.newton[0]);
    let (uncorrected, runs): (Vec<_>, Vec<_>) = sweep.line(cells, newton).into_iter().partition(|run| run.every == 0);
    let x = every_axis(sweep).padded(0.05).zoomable("every", &view.zoom);
    let threshold = sweep.threshold(cells, newton, view.tolerance).map(|every| every as f64);
    let panel = |y: Axis, labelled: bool, missing: &str, of: &dyn Fn(&SweepRun) -> Option<f64>| {
        let point = |run: &SweepRun| Point::new(run.every as f64, of(run).unwrap_or(f64::NAN));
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
        panel.marks.extend((0..sweep.pins.len()).flat_map(|index| pin_marks(sweep, index, view, &point)));
        if runs.iter().all(|run| of(run).is_none()) {
            panel.note(why_blank(sweep, missing));
        }
        panel
    };

    let mut plateau =
        panel(error_axis().zoomable("plateau_error", &view.zoom), true, NO_PLATEAU, &|run| run.plateau_error);
    let until = sweep.plan.exact_end.map_or(String::new(), |end| format!(" up to t = {}", problem.time_text(end, 4)));
    plateau.title = format!("med|u − u*| / fastest speed, just before the last correction{until}");
    mark_tolerance(&mut plateau, view);
    let no_l1 = sweep.missing_l1().unwrap_or("No corrected run reached the end time.");
    let mut l1 = panel(l1_axis(sweep).zoomable("l1_rho", &view.zoom), false, no_l1, &|run| sweep.l1_rho(run));
    l1.title = l1_title(sweep);
    if sweep.runs.iter().all(|run| sweep.l1_rho(run).is_none()) {
        l1.y.ticks = Some(Vec::new());
        l1.y.label = "L1 of ρ".to_owned();
    }
    let longest = sweep.all().flat_map(|sweep| &sweep.runs).map(|run| 1e3 * run.seconds).fold(0.0, f64::max);
    let cost = panel(
        Axis::new("cost in ms", Interval::new(0.0, 1.15 * longest), Scale::Linear).zoomable("seconds", &view.zoom),
        false,
        "",
        &|run| Some(1e3 * run.seconds),
    );
    let time = Axis::new("ran until t", Interval::new(0.0, 1.15 * problem.time), Scale::Linear);
    let time = Axis { unit: problem.unit("s"), ..time };
    let mut outcome = panel(time, true, "", &|run| {
        (run.every > 0).then(|| run.stood_down.filter(|_| run.status != Status::Collapsed).unwrap_or(run.time))
    });
    if runs.iter().any(|run| marker(run) == STOOD_DOWN) {
        // Such a run goes on to its end, so "ran until" would be untrue of it.
        (outcome.title, outcome.y.label) = ("First stand-down, or else the run's end".to_owned(), "time t".to_owned());
    }

    let mut lead = sweep.unfinished().map_or(String::new(), |sentence| sentence + " ");
    lead += &sweep.verdict(cells, newton, view.tolerance);
    lead.extend(sweep.plan.scope().map(|scope| format!(" {scope}")));
    let mut legend = vec![("completed".to_owned(), Symbol::Point(COMPLETED))];
    legend.extend(outcome_legend(sweep));
    legend.push(("uncorrected".to_owned(), Symbol::Line(LEVEL)));
    legend.extend(threshold.map(|_| ("threshold".to_owned(), Symbol::Line(THRESHOLD))));
    for (index, PinnedSweep { sweep: pinned, .. }) in sweep.pins.iter().enumerate() {
        let threshold = pinned.threshold(pinned.plan.cells[0], pinned.plan.newton[0], view.tolerance);
        let bound = if threshold == pinned.plan.every.iter().copied().max() { "≥ " } else { "" };
        let threshold =
            threshold.filter(|_| sweep.differs_from_pin(index)).map(|every| format!(": threshold {bound}{every}"));
        legend.push((sweep.pin_name(index) + &threshold.unwrap_or_default(), Symbol::Line(Pen::pin(index))));
    }
    if published::is_leblanc_setup(&sweep.plan.problem_with(Sliders { cells, every: 0, newton })) {
        for (name, shape, completed) in
            [("published: completed", Shape::Ring, true), ("published: collapsed", Shape::Cross, false)]
        {
            let rows = published::LEBLANC_SWEEP.into_iter().filter(|row| (row.1 == problem.time) == completed);
            outcome.marks.push(Mark::Points(
                rows.map(|row| Point::new(row.0 as f64, row.1)).collect(),
                Marker(shape, 4.5, PUBLISHED),
            ));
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
    let caption = format!(
        "{}:  K sweep to t = {},  N = {cells}, Newton {newton}{}",
        problem.title(),
        problem.time_text(problem.time, 5),
        problem.scheme_suffix()
    );
    Figure::of(caption, lead, legend, Layout::Columns(vec![plateau.weighted(1.45), (1.0, side)]))
}

/// A pinned sweep's curve and threshold. One that would only repeat the sweep is a line at the pinned run's K.
fn pin_marks(sweep: &Sweep, index: usize, view: &View, point: &dyn Fn(&SweepRun) -> Point) -> Vec<Mark> {
    let (PinnedSweep { run, sweep: pinned }, pen) = (&sweep.pins[index], Pen::pin(index));
    if !sweep.differs_from_pin(index) {
        return vec![Mark::Vertical(run.every as f64, pen)];
    }
    let (cells, newton) = (pinned.plan.cells[0], pinned.plan.newton[0]);
    let points: Vec<_> = pinned.line(cells, newton).into_iter().filter(|run| run.every > 0).map(point).collect();
    let threshold = pinned.threshold(cells, newton, view.tolerance).map(|every| Mark::Vertical(every as f64, pen));
    [Mark::Line(points.clone(), pen), Mark::Points(points, Marker(Shape::Square, 2.4, pen.0))]
        .into_iter()
        .chain(threshold)
        .collect()
}

/// The corrected run that is drawn nearest to a point of a panel against K, or of a map.
pub(super) fn nearest<'a>(sweep: &'a Sweep, area: &PlotArea, at: Point) -> Option<(&'a Sweep, &'a SweepRun)> {
    let is_map = !sweep.plan.is_over_k_alone();
    let distance = |&(of, run): &(&Sweep, &SweepRun)| {
        let height = match area.y.key {
            None if is_map => Some((if sweep.plan.cells.len() > 1 { run.cells } else { run.newton }) as f64),
            Some("plateau_error") => run.plateau_error,
            Some("l1_rho") => of.l1_rho(run),
            Some("seconds") => Some(1e3 * run.seconds),
            _ => None,
        };
        // Between curves K decides, and the height only tells which curve is meant.
        let up = height.map_or(0.0, |height| (area.y.share(height) - area.y.share(at.y)).abs());
        (area.x.share(run.every as f64) - area.x.share(at.x)).abs() + if is_map { up } else { 0.01 * up }
    };
    let drawn = sweep.all().take(if is_map { 1 } else { usize::MAX });
    let runs = drawn.flat_map(|of| of.runs.iter().filter(|run| run.every > 0).map(move |run| (of, run)));
    runs.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}
