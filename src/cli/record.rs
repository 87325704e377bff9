//! The measured record of `run`, and its flags.

use std::path::Path;

use super::arguments::{RunArguments, Shift};
use super::commands::open_file;
use super::print;
use crate::figure::View;
use crate::files::Content;
use crate::input::InputError;
use crate::playback::Frame;
use crate::problem::Problem;
use crate::study::{Measured, Placement};

pub(super) fn open(path: &Path, arguments: &RunArguments, problem: &Problem) -> Result<Measured, InputError> {
    let Content::Table(table) = open_file(path)? else {
        return Err(InputError::new(path.display(), "this is not a record with columns of time and pressure"));
    };
    let (file, mut notes) = (table.record()?, Vec::new());
    let columns = match &arguments.measured_columns {
        Some(columns) => columns.clone(),
        None if !table.has_column_of_time()
            && table.profile(&mut Vec::new()).is_ok_and(|it| it.has_header() && it.width() > 2) =>
        {
            return Err(InputError::new(path.display(), "this is a profile, not a record; try shockscope analyze"));
        }
        None => file.named_columns(&mut notes).map_err(|error| {
            error.advising(&format!("name them with their units, as in --measured-columns {}", file.offered_columns()))
        })?,
    };
    let record = file.read(&columns, problem.ambient(), &mut notes)?;
    notes.iter().for_each(|note| print::aside("note", note));
    Ok(Measured::new(record))
}

pub(super) fn place(view: &mut View, arguments: &RunArguments, frame: &Frame) -> Result<(), InputError> {
    let (gauge, count) = (arguments.gauge.map(|number| usize::from(number) - 1), frame.problem.gauges.len());
    let Some(measured) = &mut view.measured else {
        let is_asked = arguments.shift.is_some() || gauge.is_some();
        return if is_asked { Err(InputError::new("--shift and --gauge", "they need --measured")) } else { Ok(()) };
    };
    if gauge.is_some_and(|gauge| gauge >= count) {
        return Err(InputError::new("--gauge", format!("must be from 1 to {count}")));
    }
    gauge.into_iter().for_each(|first| measured.placement = Placement::From(first));
    for (gauge, channel) in measured.gauges(count).into_iter().zip(1..).filter(|&(gauge, _)| gauge >= count) {
        print::aside(
            "warning",
            &format!("pressure {channel} of the record is left out, as there is no gauge {}", gauge + 1),
        );
    }
    let no_wave = || InputError::new("--shift align", "no wave reaches this gauge, in the run or in the record");
    measured.shift = match arguments.shift {
        Some(Shift::By(shift)) => shift,
        Some(Shift::Align) => measured.aligning_shift(frame).ok_or_else(no_wave)?,
        None => measured.shift,
    };
    Ok(())
}
