//! The cells on show as CSV, with one row for each.

use super::tables::{field, to_csv};
use crate::figure::{PanelKind, Show, View, is_shown};
use crate::gas::Quantity;
use crate::playback::{Curves, Layer, Role, Still};
use crate::riemann::Family;
use crate::solver::{Cells, Grid};

struct CsvColumn {
    name: String,
    values: Vec<f64>,
}

fn centres(grid: Grid, suffix: &str) -> CsvColumn {
    CsvColumn { name: format!("x{suffix}"), values: (0..grid.cells).map(|cell| grid.centre(cell)).collect() }
}

fn columns_of(curves: &Curves, quantities: &[Quantity], suffix: &str) -> Vec<CsvColumn> {
    let column = |&quantity: &Quantity| CsvColumn {
        name: format!("{}{suffix}", quantity.key()),
        values: curves[quantity].values.clone(),
    };
    quantities.iter().map(column).collect()
}

/// The columns that every such file has come first. Then come the other quantities that have a
/// panel, and `with_curves` the other curves on show.
pub(super) fn cells_csv(still: &Still, view: &View, with_curves: bool) -> Result<Vec<u8>, csv::Error> {
    let (main, grid) = (&still.layers[0], still.cells().grid());
    let mut others = view.quantities();
    others.retain(|quantity| !Quantity::USUAL.contains(quantity));
    let all = [&Quantity::USUAL[..], &others].concat();

    // An analysed profile has its sharp reconstruction where a run has the exact solution.
    let is_imported = main.role == Role::Imported;
    let is_sharp_wanted = is_imported || (with_curves && view.shows(Show::Sharp));
    let sharp = (is_sharp_wanted && !still.reading.sharp.is_empty()).then(|| sharp_columns(still, &all));
    let (mut first_sharp, mut later_sharp) = (sharp.unwrap_or_default(), Vec::new());
    if !first_sharp.is_empty() {
        later_sharp = first_sharp.split_off(if is_imported { Quantity::USUAL.len() } else { 0 });
    }
    let truth = main.truth.as_ref().filter(|_| (main.errors.is_some() && !is_imported) || with_curves);
    let exact = |quantities| truth.into_iter().flat_map(move |truth| columns_of(truth, quantities, "_exact"));
    let spike = |family: Family| CsvColumn {
        name: PanelKind::Spike(family).key().to_owned(),
        values: still.spikes[family.index()].values.clone(),
    };

    let mut columns = vec![centres(grid, "")];
    columns.extend(columns_of(&main.curves, &Quantity::USUAL, ""));
    columns.extend([Family::Right, Family::Contact, Family::Left].map(spike));
    columns.extend(first_sharp.into_iter().chain(exact(&Quantity::USUAL)));
    columns.extend(columns_of(&main.curves, &others, "").into_iter().chain(exact(&others)).chain(later_sharp));
    for layer in still.layers.iter().filter(|layer| with_curves && is_shown(still, layer.role, view)) {
        let Some(suffix) = suffix(layer) else { continue };
        columns.extend((layer.cells.grid() != grid).then(|| centres(layer.cells.grid(), &suffix)));
        columns.extend(columns_of(&layer.curves, &all, &suffix));
    }
    columns.extend(still.cells().areas().map(|areas| CsvColumn { name: "area".to_owned(), values: areas.to_vec() }));
    let count = columns.iter().map(|column| column.values.len()).max().unwrap_or(0);
    let row = |cell: usize| {
        columns.iter().map(|column| field(column.values.get(cell).copied().unwrap_or(f64::NAN))).collect()
    };
    to_csv(columns.iter().map(|column| column.name.clone()).collect(), (0..count).map(row))
}

fn suffix(layer: &Layer) -> Option<String> {
    match layer.role {
        Role::Corrected | Role::Imported => None,
        Role::Uncorrected => Some("_uncorrected".to_owned()),
        Role::Reference => Some("_reference".to_owned()),
        Role::Pinned(index) => Some(format!("_pin{}", index + 1)),
    }
}

/// The cell averages of the sharp reconstruction. Where it does not hold they are empty.
fn sharp_columns(still: &Still, quantities: &[Quantity]) -> Vec<CsvColumn> {
    let grid = still.cells().grid();
    let empty = |quantity: &Quantity| CsvColumn {
        name: format!("{}_sharp", quantity.key()),
        values: vec![f64::NAN; grid.cells],
    };
    let mut columns: Vec<_> = quantities.iter().map(empty).collect();
    for (train, span) in &still.reading.sharp {
        let (curves, cells) = (
            Curves::new(
                still.uniform,
                &Cells::from_train(grid, still.cells().gases(), train, still.time)
                    .with_area(still.exact.as_ref().and_then(|exact| exact.area.as_ref())),
            ),
            grid.cells_between(*span),
        );
        for (column, &quantity) in columns.iter_mut().zip(quantities) {
            column.values[cells.clone()].copy_from_slice(&curves[quantity].values[cells.clone()]);
        }
    }
    columns
}
