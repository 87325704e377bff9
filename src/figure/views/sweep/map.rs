//! Maps of the plateau error over K × N or K × Newton count, with the threshold drawn in.
//! With the fine grid, their colour is the L1 against that.

use super::{
    COMPLETED, NO_PLATEAU, THRESHOLD, error_axis, every_axis, l1_axis, marker, outcome_legend, reference_title,
    why_blank,
};
use crate::figure::style::Ramp;
use crate::figure::{Axis, Bitmap, Figure, Ink, Layout, Mark, Marker, Panel, Pen, Scale, Symbol, View};
use crate::input::number::significant;
use crate::playback::Point;
use crate::riemann::Interval;
use crate::study::sweep::{Sweep, SweepRun};

/// With both N and the Newton count swept, this many Newton counts get a map each.
const MOST_MAPS: usize = 4;

pub(in crate::figure) fn figure(sweep: &Sweep, view: &View) -> Figure {
    let (plan, over_cells) = (&sweep.plan, sweep.plan.cells.len() > 1);
    let maps: Vec<_> = if over_cells {
        let titled = |&newton: &usize| {
            map(sweep, view, &plan.cells, true, &|cells| (cells, newton)).titled(format!("Newton {newton}"))
        };
        plan.newton.iter().take(MOST_MAPS).map(titled).collect()
    } else {
        vec![
            map(sweep, view, &plan.newton, false, &|newton| (plan.cells[0], newton))
                .titled(format!("N = {}", plan.cells[0])),
        ]
    };
    let mut legend = Vec::new();
    if plan.can_have_threshold() {
        legend.push(("threshold".to_owned(), Symbol::Line(THRESHOLD)));
    }
    if sweep.runs.iter().any(|run| run.every > 0 && shade(sweep, run).is_none()) {
        legend.push(("nothing to measure".to_owned(), Symbol::Patch(Ink::Exact)));
    }
    legend.extend((0..sweep.pins.len()).map(|index| (sweep.pin_name(index), Symbol::Line(Pen::pin(index)))));
    legend.extend(outcome_legend(sweep));
    let over = if over_cells { "N" } else { "Newton count" };
    Figure::of(
        format!(
            "{}:  sweep of K × {over} to t = {}{}",
            plan.problem.title(),
            plan.problem.time_text(plan.problem.time, 5),
            plan.problem.scheme_suffix()
        ),
        lead(sweep, view),
        legend,
        Layout::Rows(maps.into_iter().map(|map| map.weighted(1.0)).collect()),
    )
}

fn lead(sweep: &Sweep, view: &View) -> String {
    let plan = &sweep.plan;
    let verdict = if plan.can_have_threshold() {
        format!("Left of the line, every run completes with a plateau error within {}.", significant(view.tolerance, 2))
    } else {
        sweep.verdict(plan.cells[0], plan.newton[0], view.tolerance)
    };
    let colour = reference_title(sweep).map(|title| format!("The colour is {title}."));
    let l1 = sweep.missing_l1().map(str::to_owned).or(colour);
    [sweep.unfinished(), Some(verdict), plan.scope(), l1].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The value that colours a run's tile.
fn shade(sweep: &Sweep, run: &SweepRun) -> Option<f64> {
    if sweep.plan.has_reference { run.reference_l1_rho } else { run.plateau_error }
}

/// `line` gives the N and Newton count of the runs in the row of each value.
fn map(
    sweep: &Sweep,
    view: &View,
    values: &[usize],
    logarithmic: bool,
    line: &dyn Fn(usize) -> (usize, usize),
) -> Panel {
    let sorted = |values: &[usize]| {
        let mut values = values.to_vec();
        values.sort_unstable();
        values
    };
    let (rows, mut every) = (sorted(values), sorted(&sweep.plan.every));
    every.retain(|&every| every > 0);
    let (columns, heights) = (tile_edges(&every, true), tile_edges(&rows, logarithmic));
    let (label, scale) = if logarithmic { ("cells N", Scale::Log) } else { ("Newton updates", Scale::Linear) };
    let ticks = (rows.len() <= 12).then(|| rows.iter().map(|&value| value as f64).collect());
    let x = every_axis(sweep).showing(Axis::around("", columns.clone(), Scale::Log).range);
    let mut panel =
        Panel::new(x.zoomable("every", &view.zoom), Axis { ticks, ..Axis::around(label, heights.clone(), scale) });

    let (ramp, colours) = (Ramp::errors(), if sweep.plan.has_reference { l1_axis(sweep) } else { error_axis() });
    let mut flags = Vec::new();
    for (&value, height) in rows.iter().zip(heights.windows(2).map(|edges| Interval::new(edges[0], edges[1]))) {
        let (cells, newton) = line(value);
        for run in sweep.line(cells, newton) {
            let Ok(column) = every.binary_search(&run.every) else { continue };
            let ink = shade(sweep, run).map_or(Ink::Exact, |error| Ink::Fixed(ramp.at(colours.share(error))));
            panel.marks.push(Mark::Fill(Interval::new(columns[column], columns[column + 1]), height, ink));
            if marker(run) != COMPLETED {
                flags.push(Mark::Points(
                    vec![Point::new(run.every as f64, value as f64)],
                    Marker(marker(run).0, 3.5, Ink::Background.on_map()),
                ));
            }
        }
    }
    panel.marks.extend(flags);
    let boundary = |of: &Sweep| {
        let edge = |row: usize| {
            let (cells, newton) = line(rows[row]);
            // A setting that the map does not vary is the pinned run's own.
            let own = |swept: &[usize], value: usize| if let [only] = swept { *only } else { value };
            let (cells, newton) = (own(&of.plan.cells, cells), own(&of.plan.newton, newton));
            let passed = of
                .threshold(cells, newton, view.tolerance)
                .map_or(0, |threshold| every.partition_point(|&every| every <= threshold));
            columns.get(passed).copied().filter(|_| of.is_decided(cells, newton, view.tolerance)).unwrap_or(f64::NAN)
        };
        (0..rows.len())
            .flat_map(|row| [row, row + 1].map(|height| Point::new(edge(row), heights[height])))
            .collect::<Vec<_>>()
    };
    let pens = [THRESHOLD].into_iter().chain((0..).map(Pen::pin));
    for (of, pen) in sweep.all().zip(pens).filter(|_| sweep.plan.can_have_threshold()) {
        let points = boundary(of);
        panel.marks.push(Mark::Line(points.clone(), Pen(Ink::Background.on_map(), 4.5, THRESHOLD.2)));
        panel.marks.push(Mark::Line(points, pen));
    }
    let mut runs = rows.iter().map(|&value| line(value)).flat_map(|(cells, newton)| sweep.line(cells, newton));
    if !runs.any(|run| run.every > 0 && shade(sweep, run).is_some()) {
        let missing = sweep.missing_l1().filter(|_| sweep.plan.has_reference).unwrap_or(NO_PLATEAU);
        let has_run = panel.marks.iter().any(|mark| matches!(mark, Mark::Fill(..)));
        panel.note(why_blank(sweep, if has_run { missing } else { "No run of this map has finished." }));
    }
    panel.colour_bar = Some((colours, Bitmap::from_fn(1, 128, |_, share| ramp.at(share))));
    panel
}

/// The edges of tiles centred on increasing values.
fn tile_edges(values: &[usize], logarithmic: bool) -> Vec<f64> {
    let mut centres: Vec<_> =
        values.iter().map(|&value| if logarithmic { (value as f64).ln() } else { value as f64 }).collect();
    match centres[..] {
        [] => return Vec::new(),
        [only] => centres = vec![only - 1.0, only, only + 1.0],
        [first, second, ..] => {
            let [before, last] = [centres[centres.len() - 2], centres[centres.len() - 1]];
            centres.insert(0, 2.0 * first - second);
            centres.push(2.0 * last - before);
        }
    }
    centres
        .windows(2)
        .map(|pair| pair[0].midpoint(pair[1]))
        .map(|edge| if logarithmic { edge.exp() } else { edge })
        .collect()
}
