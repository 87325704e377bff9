//! Clawpack's `fort.q` files, whose header gives the cells' places.

use super::line::Line;
use crate::input::number::{decimal, whole};
use crate::riemann::Interval;

/// The first patch, which covers the whole tube.
pub(super) struct Patch {
    pub domain: Interval,
    pub rows: Vec<Line>,
}

/// `None` for any other text. Each line of the header is a number and its name.
pub(super) fn first_patch(lines: &[Line], notes: &mut Vec<String>) -> Option<Patch> {
    const MOST_HEADER_LINES: usize = 12;
    let entry = |name: &str| {
        lines.iter().take(MOST_HEADER_LINES).enumerate().find_map(|(index, line)| {
            let (value, own) = line.text.trim().split_once(char::is_whitespace)?;
            Some((index, decimal(value)?)).filter(|_| own.trim() == name)
        })
    };
    let ((_, cells), (_, low), (last, dx)) = (entry("mx")?, entry("xlow")?, entry("dx")?);
    let is_patch = |line: &Line| line.text.trim_end().ends_with("_number");
    let mut rest = lines[last + 1..].iter().filter(|line| !line.text.trim().is_empty());
    let rows: Vec<_> = rest.by_ref().take_while(|line| !is_patch(line)).cloned().collect();
    if entry("my").is_some() || whole(cells) != Some(rows.len()) {
        return None;
    }
    notes.extend(rest.next().map(|_| "it has several patches, and the first was read".to_owned()));
    Some(Patch { domain: Interval::new(low, low + cells * dx), rows })
}
