//! The units that a header gives its columns.

use super::columns::Column;
use super::header::Name;
use super::variable::ColumnKind;
use crate::input::unit::Unit;

/// The unit of each of these columns, if they are to be brought to SI.
///
/// Units that agree with each other, as g/cm³, km/s and GPa do, stay as they are unless the gas has an R.
pub(super) fn to_convert(names: &[Name], columns: &[Column], needs_si: bool) -> Vec<Option<Unit>> {
    let unit = |column: &Column| {
        let written = names.get(column.index)?.bracket.as_ref()?.replace("**", "").replace('^', "");
        Unit::named(&written, column.variable.dimension()?).ok()
    };
    let units: Vec<_> = columns.iter().map(unit).collect();
    let size = |variables: &[ColumnKind]| {
        let place = columns.iter().position(|column| variables.contains(&column.variable))?;
        units[place].map(|unit| unit.to_si(1.0))
    };
    let disagree = || {
        let speed = size(&[ColumnKind::Velocity, ColumnKind::Speed])?;
        Some((size(&[ColumnKind::Density])? * speed * speed / size(&[ColumnKind::Pressure])? - 1.0).abs() > 1e-9)
    };
    let is_converted = needs_si || disagree() == Some(true);
    units.iter().map(|unit| unit.filter(|unit| is_converted && unit.to_si(1.0) != 1.0)).collect()
}
