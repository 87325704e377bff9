//! Finding the column of x, putting the rows in its order, and finding the even grid that they may lie on.

use super::columns::Column;
use super::table::{require_enough, too_many};
use super::variable::ColumnKind;
use crate::input::InputError;
use crate::input::number::significant;
use crate::problem::CELLS;
use crate::riemann::Interval;
use crate::solver::Grid;

/// Printed positions may be off an even grid by this share of a cell.
const UNEVENNESS: f64 = 0.1;

/// A table worked out by hand may step back at a jump, by this share of its mean step.
const BACK_STEP: f64 = 0.1;

/// The free column that moves on from row to row. Centres beat edges, and anything beats a count of the rows.
pub(super) fn position_among(columns: &[Vec<f64>], is_free: impl Fn(usize) -> bool) -> Option<Column> {
    let mut moving: Vec<_> = (0..columns.len()).filter(|&index| is_free(index) && moves_on(&columns[index])).collect();
    moving.sort_by_key(|&index| counts_rows(&columns[index]));
    let first = &columns[*moving.first()?];
    // In cells. It is 1/2 between an edge and a centre, and 1 between two edges.
    let offset = |index: usize| ((columns[index][0] - first[0]) / (first[1] - first[0])).abs();
    let at = |cells: f64| moving.iter().copied().find(|&index| (offset(index) - cells).abs() < 0.1);
    let (variable, index) = match (at(0.5), at(1.0)) {
        // Of the two, the centres are those that give the tube a round end.
        (Some(other), _) => {
            let digits = |&index: &usize| {
                let (start, step) = (columns[index][0], columns[index][1] - columns[index][0]);
                significant((1e3 * (start / step - 0.5)).round() * step / 1e3, 6).len()
            };
            (ColumnKind::X, [moving[0], other].into_iter().min_by_key(digits)?)
        }
        (None, Some(other)) if !counts_rows(&columns[other]) => {
            (ColumnKind::LeftEdge, if columns[other][0] < first[0] { other } else { moving[0] })
        }
        _ => (ColumnKind::X, moving[0]),
    };
    Some(Column { variable, index })
}

pub(super) fn counts_rows(values: &[f64]) -> bool {
    values[0].fract() == 0.0 && values.windows(2).all(|pair| pair[1] - pair[0] == 1.0)
}

/// Unlike any quantity of a packet, x changes at both ends. It may repeat at a jump, or start again.
/// With few digits it repeats anywhere, but keeps to a straight line.
pub(super) fn moves_on(values: &[f64]) -> bool {
    let steps: Vec<_> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let ends = Interval::new(values[0], values[steps.len()]);
    let is_forward = |step: &f64| step * steps[0].signum() > 1e-7 * ends.width().abs();
    let forward = steps.iter().filter(|step| is_forward(step)).count();
    let is_on_line = |(row, value): (usize, &f64)| {
        (value - ends.at(row as f64 / steps.len() as f64)).abs() < 0.02 * ends.width().abs()
    };
    (is_forward(&steps[0]) && is_forward(&steps[steps.len() - 1]) && 10 * forward >= 8 * steps.len())
        || values.iter().enumerate().all(is_on_line)
}

/// The centres of cells with these left edges, which are in order. The last is as wide as the one before it.
pub(super) fn centres(edges: &[f64]) -> Vec<f64> {
    let width = |cell: usize| edges[cell + 1] - edges[cell];
    (0..edges.len()).map(|cell| edges[cell] + 0.5 * width(cell.min(edges.len() - 2))).collect()
}

/// The rows of the profile by increasing x. Of several profiles in a row, it is the last.
pub(super) fn in_order(x: &[f64], lines: &[usize], notes: &mut Vec<String>) -> Result<Vec<usize>, InputError> {
    let starts: Vec<_> = (1..x.len()).filter(|&row| x[row] == x[0] && x[row - 1] != x[0]).collect();
    let start = starts.last().copied().unwrap_or(0);
    if start > 0 {
        let (count, line) = (starts.len() + 1, lines[start]);
        notes.push(format!("x runs through the tube {count} times, and the last, from line {line}, was read"));
    }
    let mut rows: Vec<_> = (start..x.len()).collect();
    require_enough(rows.len())?;
    if let Some(&row) = rows.get(*CELLS.end()) {
        return Err(too_many(lines[row]));
    }
    if x[start] > x[x.len() - 1] {
        rows.reverse();
    }
    let mean_step = Interval::around(x[start..].iter().copied()).width() / rows.len() as f64;
    let is_back = |pair: &&[usize]| x[pair[1]] < x[pair[0]];
    let back: Vec<_> = rows.windows(2).filter(is_back).map(|pair| x[pair[0]] - x[pair[1]]).collect();
    if back.len() > 3 || back.iter().any(|&step| step > BACK_STEP * mean_step) {
        notes.push("the rows are not in order of x, and were sorted".to_owned());
        rows.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
    }
    Ok(rows)
}

/// The grid whose centres these are, as far as their digits tell.
pub(super) fn even_grid(x: &[f64]) -> Option<Grid> {
    let (count, middle) = (x.len() as f64, 0.5 * (x.len() - 1) as f64);
    let drift = |first: f64, step: f64| {
        x.iter().zip(0..).map(|(x, index)| (x - first - f64::from(index) * step).abs()).fold(0.0, f64::max)
    };
    let (mut first, mut step) = (x[0], (x[x.len() - 1] - x[0]) / (count - 1.0));
    if drift(first, step) > 1e-9 * step {
        // Least squares sees through the rounding of the two ends.
        let mean = x.iter().sum::<f64>() / count;
        let moment: f64 = x.iter().zip(0..).map(|(x, index)| (f64::from(index) - middle) * (x - mean)).sum();
        step = 12.0 * moment / (count * (count * count - 1.0));
        first = mean - middle * step;
    }
    let last_digit = 10_f64.powf((0.9 * step).log10().floor());
    let is_rounded = x.iter().all(|x| (x / last_digit - (x / last_digit).round()).abs() < 1e-6);
    let allowed = (UNEVENNESS * step).max(if is_rounded { 0.55 * last_digit } else { 0.0 });
    let domain = [first - 0.5 * step, first + (count - 0.5) * step];
    (step > 0.0 && drift(first, step) <= allowed).then_some(Grid { domain, cells: x.len() })
}
