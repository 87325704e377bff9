//! The values under the pointer.

use super::common::{SPIKE_NAMES, is_shown, role_pen};
use crate::figure::{Ink, PlotArea, Subject, Table, View};
use crate::problem::number::{self, significant};
use crate::run::{Quantity, Still};

/// What there is to say about the point at these shares of a panel's axes.
pub(crate) fn readout(subject: &Subject, view: &View, area: &PlotArea, shares: [f64; 2]) -> Table {
    let (x, y) = (area.x.value(shares[0]), area.y.value(shares[1]));
    let line = |text: String| (Ink::Text, vec![text]);
    match (subject, subject.still(), [area.x.key, area.y.key]) {
        (Subject::Run(frame), _, [Some("x"), Some("t")]) => {
            let row = frame.history.rows.iter().find(|row| row.time >= y);
            let state = row.and_then(|row| row.states().get(row.cells.grid().position(x) as usize).copied());
            let values = state.map(|state| {
                Quantity::ALL.map(|quantity| {
                    format!("{} = {}", quantity.symbol(), value(quantity.of(frame.still.gas, state), 4))
                })
            });
            let place = format!("x = {},  t = {}", significant(x, 4), significant(y, 4));
            Table([line(place)].into_iter().chain(values.map(|values| line(values.join(",  ")))).collect())
        }
        (_, Some(still), [Some("x"), _]) => cell_values(still, view, x),
        (Subject::Sweep(sweep), ..) => {
            Table(sweep.nearest(x, area.y.key.is_none().then_some(y)).map_or(Vec::new(), |run| {
                let errors = format!(
                    "plateau error {},  L1 error {}",
                    number::error(run.plateau_error),
                    number::error(run.l1_rho)
                );
                vec![
                    line(format!("{}: {}", sweep.plan.problem_with(run.settings()).settings_text(), run.ending())),
                    line(errors),
                ]
            }))
        }
        _ => Table(
            [(&area.x, x), (&area.y, y)]
                .map(|(axis, at)| line(format!("{} = {}", axis.label, significant(at, 5))))
                .to_vec(),
        ),
    }
}

fn value(value: f64, digits: usize) -> String {
    if value.is_nan() { "vacuum".to_owned() } else { significant(value, digits) }
}

fn cell_values(still: &Still, view: &View, x: f64) -> Table {
    let grid = still.cells().grid();
    let x = x.clamp(grid.domain[0], grid.domain[1]);
    let header = [format!("x = {}", significant(x, 6))].into_iter().chain(Quantity::PROFILES.map(|quantity| {
        format!("{}{}", if view.errors[quantity.index()] { "error in " } else { "" }, quantity.symbol())
    }));
    let mut rows = vec![(Ink::Muted, header.collect())];
    for layer in still.layers.iter().filter(|layer| is_shown(still, layer.role, view)) {
        let values = (0..4).map(|index| match view.errors[index] {
            true => number::error(
                layer.error_curves.as_ref().map(|curves| curves[index].at(x)).filter(|error| !error.is_nan()),
            ),
            false => value(layer.curves[index].at(x), 7),
        });
        rows.push((role_pen(layer.role).0, [layer.label.clone()].into_iter().chain(values).collect()));
    }
    let spikes =
        SPIKE_NAMES.iter().zip(&still.spikes).map(|(name, curve)| format!("{name} = {}", value(curve.at(x), 3)));
    rows.push((Ink::Muted, ["spikes".to_owned()].into_iter().chain(spikes).collect()));
    Table(rows)
}
