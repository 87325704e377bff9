//! Another code's profile: the profiles view, with what is wrong marked on it.

pub(super) mod orders;

use super::profiles;
use super::tables::waves::wave_table;
use crate::check::{Analysis, Finding, Jump, Verdict};
use crate::figure::{Figure, Ink, Layout, Mark, Panel, PanelKind, Table, Tile, View};
use crate::gas::{Parcel, Quantity};
use crate::input::number::significant;
use crate::playback::Point;
use crate::riemann::Interval;

/// A finding's band is at least this share of the panel wide.
const LEAST_BAND: f64 = 0.016;

/// The text above the panels lists at most so many findings.
const MOST_LISTED: usize = 5;

pub(super) fn figure(analysis: &Analysis, view: &View) -> Figure {
    let mut figure = profiles::figure(&analysis.still, None, view);
    for panel in figure.layout.panels_mut() {
        let Some(quantity) = Quantity::ALL.into_iter().find(|it| panel.y.key == Some(it.axis_key())) else { continue };
        if !analysis.samples.is_even {
            show_own_points(panel, analysis, quantity);
        }
        if let Some(span) = analysis.samples.diverged_span() {
            panel.marks.insert(0, band(panel, span));
            panel.marks.push(Mark::Label(
                Point::new(span.middle(), panel.y.value(0.5)),
                "diverged".to_owned(),
                Ink::Fault,
            ));
        }
        let findings = analysis.verdict.iter().flat_map(|verdict| &verdict.findings);
        let first = view.quantities().first().copied();
        for (finding, number) in findings.zip(1..) {
            let home = Some(finding.quantity).filter(|it| view.quantities().contains(it)).or(first);
            mark(panel, finding, number, home == Some(quantity));
        }
    }
    if let Layout::Flow(tiles) = &mut figure.layout {
        let stacks = tiles.iter_mut().filter_map(|tile| if let Tile::Stack(parts) = tile { Some(parts) } else { None });
        let kinds = view.panels().into_iter().filter(|kind| *kind != PanelKind::Tube);
        for ((_, part), _) in stacks.flatten().zip(kinds).filter(|(_, kind)| *kind == PanelKind::Table) {
            *part = Layout::Table(verdict_table(analysis));
        }
    }
    let diverged = analysis.samples.diverged_span().map(|span| {
        let [first, last] = span.ends().map(|x| significant(x, 4));
        format!("The run has diverged, from x = {first} to {last}. This is what is left of it.")
    });
    figure.lead = analysis.verdict.as_ref().map(lead).or(diverged).or(analysis.warning.clone()).unwrap_or_default();
    figure
}

/// The table of waves and errors, with the widths of the jumps.
pub(crate) fn verdict_table(analysis: &Analysis) -> Table {
    let Table(mut rows) = wave_table(&analysis.still);
    if !analysis.samples.is_whole() {
        rows.splice(..1, jump_rows(analysis));
    }
    let widths = analysis.verdict.as_ref().and_then(Verdict::widths);
    rows.extend(widths.map(|widths| (Ink::Text, vec![format!("Cells in each jump:  {widths}")])));
    Table(rows)
}

/// Without the whole state there are no spikes, and the jumps are where they cross half way.
fn jump_rows(analysis: &Analysis) -> Vec<(Ink, Vec<String>)> {
    let row = |jump: &Jump| {
        let places = [jump.x, jump.x_exact].map(|x| significant(x, 6));
        (Ink::Family(jump.family), [jump.kind.name().to_owned()].into_iter().chain(places).collect())
    };
    let rows: Vec<_> = analysis.verdict.iter().flat_map(|verdict| &verdict.jumps).map(row).collect();
    let header = (!rows.is_empty()).then(|| (Ink::Muted, ["jump", "half way at", "exact"].map(String::from).to_vec()));
    header.into_iter().chain(rows).collect()
}

fn lead(verdict: &Verdict) -> String {
    let entry = |(finding, number): (&Finding, usize)| {
        let place = finding.span.map_or(String::new(), |_| format!(" at x = {}", significant(finding.x, 3)));
        format!("({number}) {}{place}: {}", finding.kind.name(), finding.kind.cause())
    };
    let mut entries: Vec<_> = verdict.findings.iter().zip(1..).take(MOST_LISTED).map(entry).collect();
    let more = verdict.findings.len().saturating_sub(MOST_LISTED);
    entries.extend((more > 0).then(|| format!("and {more} more")));
    entries.extend(verdict.assumed.as_ref().map(|assumed| format!("This assumes that {assumed}.")));
    if entries.is_empty() { verdict.summary() } else { entries.join("   ") }
}

fn band(panel: &Panel, span: Interval) -> Mark {
    let least = Interval::point(span.middle()).widened(0.5 * LEAST_BAND * panel.x.range.width());
    Mark::Fill(span.hull(least), Interval::ALL, Ink::FaultBand)
}

/// A band in every panel, and its name in the one that shows it best.
fn mark(panel: &mut Panel, finding: &Finding, number: usize, is_home: bool) {
    if let Some(span) = finding.span {
        panel.marks.insert(0, band(panel, span));
    }
    if !is_home {
        return;
    }
    let text = format!("({number}) {}", finding.kind.name());
    let at = Point::new(finding.x, panel.y.value(free_height(panel, finding.x)));
    panel.marks.push(Mark::Label(at, text, Ink::Fault));
}

/// The height, as a share of the panel, at which a label at `x` is farthest from the curves and from other labels.
fn free_height(panel: &Panel, x: f64) -> f64 {
    const HALF_WIDTH: f64 = 0.16;
    const TEXT_ABOVE: f64 = 0.07;
    let (across, up) = (panel.x.mapping(), panel.y.mapping());
    let centre = across(x).clamp(HALF_WIDTH, 1.0 - HALF_WIDTH);
    let is_near = |point: &&Point, reach: f64| (across(point.x) - centre).abs() < reach;
    let mut taken = Vec::new();
    for mark in &panel.marks {
        match mark {
            Mark::Line(points, _) | Mark::Cells(points, _) => {
                taken.extend(points.iter().filter(|point| is_near(point, HALF_WIDTH)).map(|point| up(point.y)));
            }
            Mark::Label(at, ..) if is_near(&at, 2.0 * HALF_WIDTH) => taken.push(up(at.y) + TEXT_ABOVE),
            _ => {}
        }
    }
    let room = |height: f64| taken.iter().map(|other| (other - height - TEXT_ABOVE).abs()).fold(0.2, f64::min);
    let heights = (1..=16).map(|step| 0.05 * f64::from(step));
    heights.max_by(|&a, &b| room(a).total_cmp(&room(b))).unwrap_or(0.5)
}

/// Puts the file's own points in place of the cells that they were resampled to.
fn show_own_points(panel: &mut Panel, analysis: &Analysis, quantity: Quantity) {
    let (samples, medium) = (&analysis.samples, analysis.still.uniform);
    let own = samples.x.iter().zip(&samples.states).filter(|(x, _)| panel.x.range.contains(**x));
    let own = own.map(|(&x, &state)| {
        Point::new(x, analysis.still.value(quantity, Parcel { state: samples.as_given(x, state), medium }, x))
    });
    // The profile is drawn last.
    if let Some(Mark::Cells(points, _)) = panel.marks.last_mut() {
        *points = own.collect();
    }
}
