//! Errors and cost against N, corrected and uncorrected, with the fitted order.

use super::{COMPLETED, NO_PLATEAU, error_axis, l1_axis, l1_title, mark_tolerance, marker, outcome_legend};
use crate::figure::{Axis, Dash, Figure, Layout, Mark, Marker, Panel, Pen, PlotArea, Scale, Shape, Symbol, View};
use crate::playback::Point;
use crate::study::Series;
use crate::study::sweep::{PinnedSweep, Sweep, SweepRun};

/// There are pens for this many corrected series.
const MOST_CORRECTED: usize = 5;

/// What a panel shows of each run.
#[derive(Clone, Copy, PartialEq)]
enum Measure {
    L1,
    Plateau,
    Cost,
}

impl Measure {
    const ALL: [Self; 3] = [Self::L1, Self::Plateau, Self::Cost];

    fn axis_key(self) -> &'static str {
        match self {
            Self::L1 => "l1_rho",
            Self::Plateau => "plateau_error",
            Self::Cost => "seconds",
        }
    }

    fn of(self, sweep: &Sweep, run: &SweepRun) -> Option<f64> {
        match self {
            Self::L1 => sweep.final_l1_rho(run),
            Self::Plateau => run.plateau_error,
            Self::Cost => Some(1e3 * run.seconds),
        }
    }
}

/// A series on show.
struct Drawn<'a> {
    sweep: &'a Sweep,
    series: Series<'a>,
    name: String,
    pen: Pen,
}

/// The uncorrected series, whether or not the list has it, the first corrected ones, and what the pinned runs add.
fn drawn(sweep: &Sweep) -> Vec<Drawn<'_>> {
    let uncorrected = Some(sweep.series_of(0, sweep.plan.newton[0])).filter(|series| !series.runs.is_empty());
    // The pinned runs keep their pens.
    let pens = [Pen::MAIN].into_iter().chain((sweep.pins.len()..MOST_CORRECTED - 1).map(Pen::pin));
    let corrected = sweep.series().into_iter().filter(|series| series.every > 0).zip(pens);
    let own = uncorrected.map(|series| (series, Pen::UNCORRECTED)).into_iter().chain(corrected);
    let mut drawn: Vec<_> = own.map(|(series, pen)| Drawn { sweep, name: series.name(sweep), series, pen }).collect();
    for (index, PinnedSweep { sweep: pinned, .. }) in sweep.pins.iter().enumerate() {
        let (differs, pen) = (sweep.differs_from_pin(index), Pen::pin(index));
        let is_new = |series: &Series| differs || !sweep.plan.every.contains(&series.every);
        for series in pinned.series().into_iter().filter(|series| is_new(series) && !series.is_repeat(pinned)) {
            let name = if differs {
                format!("{}, {}", sweep.pin_name(index), series.name(pinned))
            } else {
                series.name(pinned)
            };
            let pen = if series.every == 0 { Pen(pen.0, pen.1, Dash::Dotted) } else { pen };
            drawn.push(Drawn { sweep: pinned, series, name, pen });
        }
    }
    drawn
}

/// The pinned runs that lie on one of the sweep's own series, and so are marked by their N.
fn pins_on_own_series(sweep: &Sweep) -> impl Iterator<Item = (usize, &PinnedSweep)> {
    let pins = sweep.pins.iter().enumerate();
    pins.filter(|(index, pin)| !sweep.differs_from_pin(*index) && sweep.plan.every.contains(&pin.run.every))
}

pub(in crate::figure) fn figure(sweep: &Sweep, view: &View) -> Figure {
    let (plan, drawn) = (&sweep.plan, drawn(sweep));
    let grids = || plan.cells.iter().map(|&cells| cells as f64);
    let x = Axis::around("cells N", grids(), Scale::Log).padded(0.07).zoomable("cells", &view.zoom);
    let x = Axis { ticks: (plan.cells.len() <= 6 && x.range == x.home).then(|| grids().collect()), ..x };
    let panel = |measure: Measure, x: Axis, y: Axis, missing: &str| {
        let mut panel = Panel::new(x, y.zoomable(measure.axis_key(), &view.zoom));
        panel.marks.extend(
            pins_on_own_series(sweep).map(|(index, pin)| Mark::Vertical(pin.run.cells as f64, Pen::pin(index))),
        );
        for Drawn { series, pen, .. } in &drawn {
            let point = |run: &&SweepRun| Point::new(run.cells as f64, measure.of(sweep, run).unwrap_or(f64::NAN));
            let line = match series.fit.filter(|_| measure == Measure::L1) {
                Some(fit) => series.runs.iter().map(|run| Point { y: fit.error_at(run.cells), ..point(run) }).collect(),
                None => series.runs.iter().map(point).collect(),
            };
            panel.marks.push(Mark::Line(line, *pen));
            for run in &series.runs {
                let shape = if marker(run) == COMPLETED && run.every == 0 { Shape::Square } else { marker(run).0 };
                panel.marks.push(Mark::Points(vec![point(run)], Marker(shape, 3.4, pen.0)));
            }
        }
        if drawn.iter().flat_map(|drawn| &drawn.series.runs).all(|run| measure.of(sweep, run).is_none()) {
            panel.note(match sweep.runs.is_empty() {
                true if plan.has_reference => "No run has finished. The fine grid runs first.",
                true => "No run has finished.",
                false => missing,
            });
            panel.y.ticks = Some(Vec::new());
        }
        panel
    };

    let no_l1 = sweep.missing_l1().unwrap_or("No run reached the end time.");

    let l1 = panel(Measure::L1, x.clone(), l1_axis(sweep), no_l1).titled(l1_title(sweep));
    let mut plateau = panel(Measure::Plateau, x.clone().unlabelled(), error_axis(), NO_PLATEAU);
    mark_tolerance(&mut plateau, view);
    let costs = sweep.all().flat_map(|sweep| &sweep.runs).flat_map(|run| [0.5e3 * run.seconds, 2e3 * run.seconds]);
    let cost = panel(Measure::Cost, x, Axis::around("cost in ms", costs, Scale::Log), "No run is on show.");

    let entry = |Drawn { series, name, pen, .. }: &Drawn| {
        let order = series.fit.map_or(String::new(), |fit| format!(": order {:.2}", fit.order));
        (format!("{name}{order}"), Symbol::Line(*pen))
    };
    let pins = pins_on_own_series(sweep).map(|(index, _)| (sweep.pin_name(index), Symbol::Line(Pen::pin(index))));
    let legend = drawn.iter().map(entry).chain(pins).chain(outcome_legend(sweep)).collect();
    let problem = &plan.problem;
    let caption = format!(
        "{}:  error against N at t = {},  {}, {}",
        problem.title(),
        problem.time_text(problem.time, 5),
        problem.scheme.label(),
        problem.flux.label()
    );
    let side = Layout::Rows(vec![plateau.weighted(1.2), cost.weighted(1.0)]);
    Figure::of(caption, lead(sweep), legend, Layout::Columns(vec![l1.weighted(1.45), (1.0, side)]))
}

fn lead(sweep: &Sweep) -> String {
    let plan = &sweep.plan;
    let corrected = plan.every.iter().filter(|&&every| every > 0).count() * plan.newton.len();
    let law = match plan.cells.len() {
        1 => "An order takes at least two values of N.",
        _ => "At order p, twice the cells divide the error by 2 to the power p.",
    };
    let scatter = "A corrected error scatters with the steps since the last correction.";
    let room = MOST_CORRECTED - sweep.pins.len();
    let sentences = [
        sweep.unfinished(),
        plan.problem.note_on_ends(),
        Some(law.to_owned()),
        (corrected > 0 && plan.has_reference).then(|| scatter.to_owned()),
        (corrected > room).then(|| format!("The first {room} corrected series are shown.")),
        plan.scope(),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The run whose marker is nearest to a point of a panel.
pub(in crate::figure) fn nearest<'a>(
    sweep: &'a Sweep,
    area: &PlotArea,
    at: Point,
) -> Option<(&'a Sweep, &'a SweepRun)> {
    let measure = Measure::ALL.into_iter().find(|measure| area.y.key == Some(measure.axis_key()))?;
    let distance = |(of, run): (&'a Sweep, &'a SweepRun)| {
        let across = area.x.share(run.cells as f64) - area.x.share(at.x);
        Some((across.hypot(area.y.share(measure.of(sweep, run)?) - area.y.share(at.y)), (of, run)))
    };
    let runs = drawn(sweep)
        .into_iter()
        .flat_map(|Drawn { sweep, series, .. }| series.runs.into_iter().map(move |run| (sweep, run)));
    runs.filter_map(distance).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, run)| run)
}
