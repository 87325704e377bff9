//! Rows that hold no gas, and whether they come from a run that has diverged.

use super::table::at_line;
use crate::check::{Divergence, Samples};
use crate::gas::Primitive;
use crate::input::InputError;
use crate::input::number::{exact, significant};

/// More negative values than this share, with none that has overflowed, are rather a wrong column or unit.
const MOST_NEGATIVE: f64 = 0.1;

const CAUSES: &str = "The usual causes are a time step beyond the CFL limit, a scheme with no limiter that has driven \
    p or ρ below zero, or ghost cells that are never set. The cells of earlier steps show where it began";

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub line: usize,
    pub state: Primitive,
    /// As the file gives it.
    pub temperature: Option<f64>,
}

impl Row {
    fn has_overflowed(&self) -> bool {
        ![self.state.rho, self.state.u, self.state.p].iter().all(|value| value.abs() <= 1e50)
    }

    fn is_gas(&self) -> bool {
        self.state.rho == 0.0 || (self.state.rho > 0.0 && self.state.p > 0.0 && !self.has_overflowed())
    }

    fn fault(&self) -> String {
        let Primitive { rho, u, p } = self.state;
        match self.temperature {
            Some(kelvin @ ..=0.0) => format!("the temperature must be positive, but is {} K", exact(kelvin)),
            _ if self.has_overflowed() => "the state is not a finite number".to_owned(),
            None if rho < 0.0 => format!("the density is negative: {}", exact(rho)),
            _ => format!("the pressure must be positive, but is {} at a velocity of {}", exact(p), exact(u)),
        }
    }
}

/// The samples that `make` gives for rows at these places. Bad rows get a neighbour's state, and are marked.
pub(super) fn samples(
    rows: &[Row],
    x: &[f64],
    make: impl FnOnce(Vec<Primitive>) -> Result<Samples, InputError>,
) -> Result<Samples, InputError> {
    let bad: Vec<_> = (0..rows.len()).filter(|&row| !rows[row].is_gas()).collect();
    let Some((&first, &last)) = bad.first().zip(bad.last()) else {
        return make(rows.iter().map(|row| row.state).collect());
    };
    let (line, fault) = (rows[first].line, rows[first].fault());
    if bad.len() as f64 > MOST_NEGATIVE * rows.len() as f64 && !rows.iter().any(Row::has_overflowed) {
        return Err(at_line(line, fault));
    }
    let place = |row: usize| format!("x = {} (line {})", significant(x[row], 6), rows[row].line);
    let extent = match bad.len() {
        1 => format!("One cell is bad, at {}", place(first)),
        count => format!(
            "{count} of {} cells are bad, the first at {} and the last at {}",
            rows.len(),
            place(first),
            place(last)
        ),
    };
    let error = at_line(line, format!("{fault}, so the run has diverged. {extent}. {CAUSES}"));
    let Some(mut latest) = rows.iter().find(|row| row.is_gas()).map(|row| row.state) else { return Err(error) };
    let filled = rows.iter().map(|row| {
        latest = if row.is_gas() { row.state } else { latest };
        latest
    });
    Ok(Samples { divergence: Some(Divergence { points: bad, error }), ..make(filled.collect())? })
}
