//! Tecplot's ASCII format, as the plain table that it holds.

use super::line::Line;
use crate::input::number::decimal;

fn starts_with(line: &Line, keyword: &str) -> bool {
    let start = line.text.trim_start().get(..keyword.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(keyword))
}

fn values(line: &Line) -> impl Iterator<Item = &str> {
    line.text.split([' ', '\t', ',']).filter(|value| !value.is_empty())
}

fn is_data(line: &Line) -> bool {
    values(line).next().and_then(decimal).is_some()
}

/// One header line and a row for each point. Any other text is returned as it is.
pub(super) fn as_table(mut lines: Vec<Line>) -> Vec<Line> {
    let is_list = |line: &Line| starts_with(line, "variables") && line.text.contains('=');
    let Some(start) = lines.iter().take_while(|line| !is_data(line)).position(is_list) else { return lines };
    let mut rest = lines.split_off(start).into_iter().peekable();
    let Some(mut header) = rest.next() else { return lines };
    while let Some(more) = rest.next_if(|line| line.text.trim_start().starts_with('"')) {
        header.text = format!("{} {}", header.text, more.text);
    }
    let is_record = |line: &Line| starts_with(line, "zone") || (!is_data(line) && line.text.contains('='));
    let (records, mut data): (Vec<_>, Vec<_>) = rest.partition(is_record);

    let names = header.text.split_once('=').map_or("", |(_, names)| names);
    let count = match names.matches('"').count() / 2 {
        0 => names.split([' ', ',']).filter(|name| !name.is_empty()).count(),
        quoted => quoted,
    };
    let is_block = |line: &Line| line.text.replace(' ', "").to_ascii_uppercase().contains("=BLOCK");
    if let Some(zone) = records.iter().rfind(|line| is_block(line)) {
        data.retain(|line| line.number > zone.number && is_data(line));
        data = from_blocks(&data, count);
    }
    [header].into_iter().chain(data).collect()
}

/// Block packing gives all of the first variable, then all of the second, and so on.
fn from_blocks(data: &[Line], variables: usize) -> Vec<Line> {
    let all: Vec<_> = data.iter().flat_map(|line| values(line).map(|value| (line.number, value))).collect();
    if variables == 0 || !all.len().is_multiple_of(variables) {
        return Vec::new();
    }
    let points = all.len() / variables;
    let row = |point: usize| {
        let fields: Vec<_> = all[point..].iter().step_by(points).map(|(_, value)| *value).collect();
        Line { number: all[point].0, text: fields.join(" ") }
    };
    (0..points).map(row).collect()
}
