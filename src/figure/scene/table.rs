//! A table as shapes.

use super::shapes::LINE_HEIGHT;
use super::{Align, Rect, Scene, text};
use crate::figure::{Ink, Table};

/// The type's size in ems: as usual, and the least that it shrinks to for the sake of more rows.
const TYPE: f32 = 0.95;
const SMALL_TYPE: f32 = 0.7;

/// A table with room of its own gets room for this many rows.
const ROWS: std::ops::RangeInclusive<usize> = 4..=16;

type TableRow = (Ink, Vec<String>);

/// The height in ems for a table that has room of its own.
pub(super) fn height(Table(rows): &Table) -> f32 {
    0.4 + TYPE * LINE_HEIGHT * rows.len().clamp(*ROWS.start(), *ROWS.end()) as f32
}

/// The type shrinks until the table fits. Rows that still do not fit are counted instead.
pub(super) fn table(scene: &mut Scene, Table(rows): &Table, slot: Rect) {
    let em = scene.style.em;
    let rect = Rect { left: slot.left + (0.03 * slot.width()).min(1.4 * em), top: slot.top + 0.3 * em, ..slot };
    let size_for = |rows: &[TableRow]| {
        let lines = rows.iter().filter(|row| row.1.len() == 1).map(|row| text::width(&row.1[0], 1.0));
        let widest = lines.fold(column_widths(rows).iter().sum::<f32>().max(1.0), f32::max);
        (rect.height() / (LINE_HEIGHT * rows.len() as f32)).clamp(SMALL_TYPE * em, TYPE * em).min(rect.width() / widest)
    };
    let folded = folded(rows);
    let fits = rect.height() >= LINE_HEIGHT * size_for(&folded) * folded.len() as f32 - 0.1;
    let rows = if size_for(rows) < 0.8 * em && size_for(&folded) > size_for(rows) && fits { &folded } else { rows };

    let (size, columns) = (size_for(rows), column_widths(rows));
    let spare = (rect.width() - size * columns.iter().sum::<f32>()).clamp(0.0, 8.0 * em) / columns.len().max(1) as f32;
    let room = ((rect.height() / (LINE_HEIGHT * size) + 0.01) as usize).max(2);
    let more = (Ink::Muted, vec![format!("and {} more rows", (rows.len() + 1).saturating_sub(room))]);
    for (index, row) in rows.iter().enumerate().take(room) {
        let (ink, cells) = if rows.len() > room && index + 1 == room { &more } else { row };
        let (mut x, y) = (rect.left, rect.top + (index as f32 + 0.5) * LINE_HEIGHT * size);
        for (column, cell) in cells.iter().enumerate() {
            scene.text([x, y], with_minus_signs(cell), size, *ink, Align::Start);
            x += columns.get(column).map_or(0.0, |width| width * size + spare);
        }
    }
}

/// In ems, with the gap after each. A row with one cell has no columns.
fn column_widths(rows: &[TableRow]) -> Vec<f32> {
    let mut columns: Vec<f32> = Vec::new();
    for (_, cells) in rows.iter().filter(|row| row.1.len() > 1) {
        columns.resize(columns.len().max(cells.len()), 0.0);
        columns.iter_mut().zip(cells).for_each(|(column, cell)| *column = column.max(text::width(cell, 1.0) + 1.3));
    }
    columns
}

/// The rows for a narrow place: a fan's second edge, and the place of a star state, go on a line of their own.
fn folded(rows: &[TableRow]) -> Vec<TableRow> {
    let fold = |(ink, cells): &TableRow| {
        let mark = if cells.len() == 1 { "  at " } else { " … " };
        let halves = cells.iter().map(|cell| cell.find(mark).map_or((&cell[..], ""), |at| cell.split_at(at)));
        let (first, second): (Vec<_>, Vec<_>) = halves.map(|(a, b)| (a.to_owned(), b.trim_start().to_owned())).unzip();
        [(*ink, first), (*ink, second)].into_iter().filter(|row| row.1.iter().any(|cell| !cell.is_empty()))
    };
    rows.iter().flat_map(fold).collect()
}

/// A table is copied and printed with hyphens, which programs read, and drawn with the minus signs of its axes.
fn with_minus_signs(cell: &str) -> String {
    let words = cell.split(' ').map(|word| word.strip_prefix('-').map_or(word.to_owned(), |size| format!("−{size}")));
    words.collect::<Vec<_>>().join(" ")
}
