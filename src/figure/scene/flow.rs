//! Arranging a layout for its sheet: how many columns there are, and what goes in which.

use std::borrow::Cow;

use crate::figure::{Layout, Mark, Panel, Tile};

/// Tiles of more weight than this together take two columns. Three profiles still stand in one.
const ONE_COLUMN: f32 = 3.4;

type Weighted = (f32, Layout);

/// The same panels in plain rows and columns.
pub(super) fn arranged(layout: &Layout, is_narrow: bool) -> Cow<'_, Layout> {
    match layout {
        Layout::Flow(tiles) => Cow::Owned(flowed(tiles, is_narrow)),
        Layout::Columns(columns) if is_narrow => {
            let rows = |column: &Weighted| match &column.1 {
                Layout::Rows(rows) => rows.clone(),
                panel => vec![(2.0, panel.clone())],
            };
            Cow::Owned(Layout::Rows(columns.iter().flat_map(rows).collect()))
        }
        _ => Cow::Borrowed(layout),
    }
}

fn weight(parts: &[Weighted]) -> f32 {
    parts.iter().map(|part| part.0).sum()
}

/// Each tile in turn goes to the column that is shorter so far, so they are read across and then down.
fn flowed(tiles: &[Tile], is_narrow: bool) -> Layout {
    let total: f32 = tiles.iter().map(|tile| if let Tile::Stack(parts) = tile { weight(parts) } else { 0.0 }).sum();
    let mut columns: Vec<Vec<Weighted>> = vec![Vec::new(); if is_narrow || total <= ONE_COLUMN { 1 } else { 2 }];
    let is_single = columns.len() == 1;
    for tile in tiles {
        match tile {
            Tile::Stack(parts) => {
                let shortest = columns.iter_mut().min_by(|a, b| weight(a).total_cmp(&weight(b)));
                shortest.into_iter().for_each(|column| column.extend(parts.iter().cloned()));
            }
            Tile::Strips(strips) => {
                // With nothing else on the sheet, strips fill it.
                let strip = |panel: &Panel| panel.clone().weighted(if tiles.len() == 1 { 0.2 } else { 0.0 });
                match &mut columns[..] {
                    [only] => only.extend(strips.iter().map(strip)),
                    both => both.iter_mut().zip(strips.iter().cycle()).for_each(|(column, it)| column.push(strip(it))),
                }
            }
        }
    }
    let mut columns = columns.into_iter().map(|column| Layout::Rows(finished(column, is_single)));
    if is_single {
        columns.next().unwrap_or(Layout::Rows(Vec::new()))
    } else {
        Layout::Columns(columns.map(|column| (1.0, column)).collect())
    }
}

/// Of panels that stand on one another, the highest names the waves and the lowest labels x.
/// In a single column a table takes just its own room.
fn finished(mut column: Vec<Weighted>, is_single: bool) -> Vec<Weighted> {
    let mut is_highest = true;
    for panel in column.iter_mut().flat_map(|part| part.1.panels_mut()) {
        panel.marks.retain(|mark| !matches!(mark, Mark::Names(_)) || std::mem::take(&mut is_highest));
    }
    let mut is_lowest = true;
    for (weight, part) in column.iter_mut().rev() {
        match part {
            Layout::Panel(panel) => panel.x.labelled = std::mem::take(&mut is_lowest),
            _ => (is_lowest, *weight) = (true, if is_single { 0.0 } else { *weight }),
        }
    }
    column
}
