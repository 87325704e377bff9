//! Which column of a record is the time and which are pressures, with their units.

use std::fmt::{self, Display};
use std::str::FromStr;

use crate::input::number::quoted;
use crate::input::unit::{Dimension, Unit};
use crate::problem::MOST_GAUGES;

/// A column of time or of pressure, as its unit says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RecordColumn {
    pub unit: Unit,
    /// The gauge of a pressure, from 0, if that is given.
    pub gauge: Option<usize>,
}

/// From the first column on. `None` is one that is passed over.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RecordColumns(pub Vec<Option<RecordColumn>>);

impl From<Unit> for RecordColumn {
    fn from(unit: Unit) -> Self {
        Self { unit, gauge: None }
    }
}

impl RecordColumns {
    /// The columns of one kind, each with its index.
    pub fn of(&self, dimension: Dimension) -> Vec<(usize, RecordColumn)> {
        let held = self.0.iter().enumerate().filter_map(|(index, column)| Some((index, (*column)?)));
        held.filter(|(_, column)| column.unit.dimension == dimension).collect()
    }

    pub(super) fn validate(&self) -> Result<(), String> {
        let pressures = self.of(Dimension::Pressure);
        let mut gauges: Vec<_> = pressures.iter().filter_map(|(_, column)| column.gauge).collect();
        gauges.sort_unstable();
        gauges.dedup();
        if self.of(Dimension::Time).len() != 1 {
            Err("a record has one column of time".to_owned())
        } else if !(1..=MOST_GAUGES).contains(&pressures.len()) {
            Err(format!("a record has 1 to {MOST_GAUGES} columns of pressure"))
        } else if ![0, pressures.len()].contains(&gauges.len()) {
            Err("give each pressure a gauge of its own, as in p2:kPa,p1:kPa, or none".to_owned())
        } else {
            Ok(())
        }
    }
}

impl FromStr for RecordColumns {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        let column = |entry: &str| {
            let (name, unit) = entry.split_once(':').unwrap_or((entry, ""));
            let name = name.trim().to_lowercase();
            let number = name.strip_prefix('p').and_then(|number| number.trim_start_matches('_').parse::<usize>().ok());
            let (dimension, gauge) = match (&name[..], number) {
                ("_" | "-" | "", _) => return Ok(None),
                ("t" | "time", _) => (Dimension::Time, None),
                ("p" | "pressure", _) => (Dimension::Pressure, None),
                (_, Some(number @ 1..=MOST_GAUGES)) => (Dimension::Pressure, Some(number - 1)),
                _ => {
                    return Err(format!(
                        "{} is not t, p, or p1 to p{MOST_GAUGES}; write _ for a column to pass over",
                        quoted(&name)
                    ));
                }
            };
            let unit = if unit.trim().is_empty() { Unit::si(dimension) } else { Unit::named(unit, dimension)? };
            Ok(Some(RecordColumn { unit, gauge }))
        };
        let columns = Self(list.split(',').map(column).collect::<Result<_, _>>()?);
        columns.validate().map(|()| columns)
    }
}

impl Display for RecordColumns {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let entry = |column: &Option<RecordColumn>| match column {
            None => "_".to_owned(),
            Some(RecordColumn { unit, .. }) if unit.dimension == Dimension::Time => format!("t:{}", unit.symbol),
            Some(RecordColumn { unit, gauge }) => {
                format!("p{}:{}", gauge.map_or(String::new(), |it| (it + 1).to_string()), unit.symbol)
            }
        };
        formatter.write_str(&self.0.iter().map(entry).collect::<Vec<_>>().join(","))
    }
}
