//! The errors of several profiles against N, and the order at which they fall.

use crate::check::{Analysis, Convergence};
use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Marker, Panel, Pen, Scale, Shape, Symbol, Table, View};
use crate::gas::Quantity;
use crate::input::number;
use crate::playback::Point;

const DOT: Marker = Marker(Shape::Disc, 3.2, Ink::Text);
const SLOPES: [(f64, &str, Pen); 2] =
    [(0.5, "order 1/2", Pen(Ink::Muted, 1.0, Dash::Dotted)), (1.0, "order 1", Pen(Ink::Muted, 1.0, Dash::Long))];
const OWN_RUN: Pen = Pen::UNCORRECTED;

pub(in crate::figure) fn figure(study: &Convergence, view: &View) -> Figure {
    let panels = Quantity::PRIMITIVE.map(|quantity| panel(study, quantity, view).weighted(1.0));
    let mut legend = vec![("profiles".to_owned(), Symbol::Point(DOT)), ("WENO-5".to_owned(), Symbol::Line(OWN_RUN))];
    legend.extend(SLOPES.map(|(_, name, pen)| (name.to_owned(), Symbol::Line(pen))));
    let against = study.analyses.iter().find_map(|analysis| analysis.verdict.as_ref()).map(|verdict| &verdict.against);
    let caption = match against {
        Some(against) => format!("{} profiles, each against {against}", study.analyses.len()),
        None => format!("{} profiles, with nothing to measure them against", study.analyses.len()),
    };
    let layout = Layout::Rows(vec![(1.0, Layout::Columns(panels.to_vec())), (0.0, Layout::Table(order_table(study)))]);
    Figure::of(caption, study.warning().unwrap_or_else(|| study.summary()), legend, layout)
}

fn panel(study: &Convergence, quantity: Quantity, view: &View) -> Panel {
    let sorted = study.coarsest_first();
    let points_of = |error: &dyn Fn(&Analysis) -> Option<f64>| -> Vec<_> {
        let point = |analysis: &&Analysis| Some(Point::new(analysis.samples.count() as f64, error(analysis)?));
        sorted.iter().filter_map(point).filter(|point| point.y > 0.0).collect()
    };
    let points = points_of(&|analysis| Convergence::l1(analysis, quantity));
    let own = points_of(&|analysis| Some(Convergence::l1_of(analysis.compared.first()?.errors?, quantity)));
    let counts: Vec<_> = sorted.iter().map(|analysis| analysis.samples.count() as f64).collect();

    let mut x = Axis::around("N", counts.iter().copied(), Scale::Log).padded(0.1);
    x.ticks = Some(counts).filter(|counts| counts.len() <= 6);
    let errors = points.iter().chain(&own).map(|point| point.y);
    let y = Axis::around(format!("L1 error of {}", quantity.symbol()), errors, Scale::Log).padded(0.2);
    let y = if quantity == Quantity::Density { y.zoomable("l1_rho", &view.zoom) } else { y };
    let title = study.order(quantity).map_or("no order".to_owned(), |order| format!("order {order:.2}"));
    let mut panel = Panel::new(x, y).titled(format!("{}: {title}", quantity.name()));
    match points.first() {
        Some(first) => {
            let slope = |order: f64| {
                panel.x.range.ends().map(|cells| Point::new(cells, first.y * (first.x / cells).powf(order)))
            };
            let slopes = SLOPES.map(|(order, _, pen)| Mark::Line(slope(order).to_vec(), pen));
            panel.marks.extend(slopes);
        }
        None => panel.note("There is no error to show."),
    }
    panel.marks.extend([Mark::Line(own, OWN_RUN), Mark::Line(points.clone(), Pen::MAIN), Mark::Points(points, DOT)]);
    panel
}

/// A row for each profile, with the order from the one before it, and last the order of them all.
pub(crate) fn order_table(study: &Convergence) -> Table {
    let text = |order: Option<f64>| order.map_or(String::new(), |order| format!("{order:.2}"));
    let errors = Quantity::PRIMITIVE.into_iter().flat_map(|it| [format!("L1 of {}", it.symbol()), "order".to_owned()]);
    let header = ["profile", "N"].map(String::from).into_iter().chain(errors).chain(["findings".to_owned()]);
    let (sorted, mut rows) = (study.coarsest_first(), vec![(Ink::Muted, header.collect())]);
    for (index, analysis) in sorted.iter().enumerate() {
        let pair = &sorted[index.saturating_sub(1)..=index];
        let error = |quantity| {
            [number::error(Convergence::l1(analysis, quantity)), text(Convergence::order_among(pair, quantity))]
        };
        let findings = analysis.verdict.as_ref().map(|verdict| verdict.findings.len());
        let start = [analysis.samples.name.replace('\n', " "), analysis.samples.count().to_string()];
        let cells = start.into_iter().chain(Quantity::PRIMITIVE.into_iter().flat_map(error));
        let ink = if findings.is_some_and(|count| count > 0) { Ink::Fault } else { Ink::Text };
        rows.push((ink, cells.chain([findings.map_or("–".to_owned(), |count| count.to_string())]).collect()));
    }
    let overall = Quantity::PRIMITIVE.into_iter().flat_map(|quantity| [String::new(), text(study.order(quantity))]);
    rows.push((Ink::Text, ["all".to_owned(), String::new()].into_iter().chain(overall).collect()));
    Table(rows)
}
