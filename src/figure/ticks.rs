//! Round tick values, and short labels for them at any magnitude and any zoom.

use super::{Axis, Scale};
use crate::input::measure::DisplayUnit;
use crate::input::number;
use crate::riemann::Interval;

/// The least distance between ticks, as a share of the room for one.
const SPACING: f64 = 0.52;

/// The ticks of an axis, and its label with whatever offset and factor the ticks leave out.
pub(super) struct Ticks {
    pub marks: Vec<(f64, String)>,
    pub label: String,
    /// The same with the symbol alone, if the label ends in one.
    pub short_label: String,
}

impl Ticks {
    /// At most about `room` ticks. Labels on a horizontal axis may be `long`.
    pub fn new(axis: &Axis, room: f64, long: bool) -> Self {
        // Over many decades a prefix would only make the powers of ten harder to read.
        let is_wide = matches!(axis.scale, Scale::Error | Scale::Signed(_)) || axis.ticks.is_some();
        let unit =
            DisplayUnit::suiting(axis.unit, if is_wide { 1.0 } else { axis.range.high.abs().max(-axis.range.low) });
        let in_unit = Axis { range: axis.range.map(|end| end / unit.size), ..axis.clone() };
        let Self { marks, label, short_label } = Self::without_unit(&in_unit, room, long);
        Self {
            marks: marks.into_iter().map(|(value, text)| (value * unit.size, text)).collect(),
            label: unit.heading(&label),
            short_label: unit.heading(&short_label),
        }
    }

    fn without_unit(axis: &Axis, room: f64, long: bool) -> Self {
        let Interval { low, high } = axis.range;
        let marks = match (&axis.ticks, axis.scale) {
            (Some(values), _) => values.iter().map(|&value| (value, number::exact(value))).collect(),
            (None, Scale::Error) => {
                [vec![(0.0, "0".to_owned())], logarithmic(axis.range, 0.6 * room.max(5.0))].concat()
            }
            (None, Scale::Log) if high > 4.0 * low => logarithmic(axis.range, room),
            (None, Scale::Signed(width)) if low <= 0.0 && high >= 0.0 && high - low > 10.0 * width => {
                signed(axis, room)
            }
            (None, Scale::Log | Scale::Signed(_)) => return linear(axis, room, long).thinned(axis, room),
            _ => return linear(axis, room, long),
        };
        Self { marks, label: axis.label.clone(), short_label: axis.symbol().to_owned() }
    }

    /// Even steps crowd together at the far end of an uneven scale.
    fn thinned(mut self, axis: &Axis, room: f64) -> Self {
        self.marks.dedup_by(|next, kept| (axis.share(next.0) - axis.share(kept.0)).abs() < SPACING / room.max(2.0));
        self
    }
}

fn linear(axis: &Axis, room: f64, long: bool) -> Ticks {
    let Interval { low, high } = axis.range;
    let least_step = (high - low) / room.clamp(2.5, 10.0);
    let decade = least_step.log10().floor() as i32;
    let (multiple, decade) = [(1.0, decade), (2.0, decade), (5.0, decade), (1.0, decade + 1)]
        .into_iter()
        .find(|&(multiple, decade)| multiple * 10f64.powi(decade) >= least_step)
        .filter(|&(multiple, decade)| 2.0 * multiple * 10f64.powi(decade) <= high - low)
        .unwrap_or_else(|| {
            // Too few ticks would be left, so take the next finer round step.
            let half = (0.5 * (high - low)).log10();
            (
                [5.0, 2.0].into_iter().find(|&multiple: &f64| multiple.log10() <= half - half.floor()).unwrap_or(1.0),
                half.floor() as i32,
            )
        });
    let step = multiple * 10f64.powi(decade);

    let size = low.abs().max(high.abs());
    let needs_offset = high - low < size * if long { 1e-5 } else { 5e-3 };
    let digits = (size.log10().floor() as i32 - decade).max(1) as usize;
    let offset_text = number::significant(0.5 * (low + high), digits);
    let offset = if needs_offset { offset_text.parse().unwrap_or(0.0) } else { 0.0 };
    let magnitude = (low - offset).abs().max((high - offset).abs()).log10().floor() as i32;
    let exponent = if (-2..5).contains(&magnitude) { 0 } else { magnitude };

    let decimals = (exponent - decade).max(0) as usize;
    let (first, last) = (((low - offset) / step - 1e-9).ceil() as i64, ((high - offset) / step + 1e-9).floor() as i64);
    let mark = |index: i64| {
        let shown = index as f64 * multiple * 10f64.powi(decade - exponent);
        (offset + index as f64 * step, format!("{shown:.decimals$}").replace('-', "−"))
    };
    let symbol = axis.symbol();
    let shifted = format!("{symbol} {} {}", if offset < 0.0 { '+' } else { '−' }, offset_text.trim_start_matches('-'));
    let label = |name: &str| match (needs_offset, exponent) {
        (false, 0) => name.to_owned(),
        (false, _) => format!("{name} / {}", power_of_ten(exponent)),
        (true, 0) => shifted.clone(),
        (true, _) => format!("({shifted}) / {}", power_of_ten(exponent)),
    };
    Ticks { marks: (first..=last).take(24).map(mark).collect(), label: label(&axis.label), short_label: label(symbol) }
}

fn logarithmic(Interval { low, high }: Interval, room: f64) -> Vec<(f64, String)> {
    let decades = (high / low).log10();
    let stride = (decades / room.max(2.0)).ceil().max(1.0) as i32;
    let multiples: &[f64] = match room / decades {
        _ if decades < 1.2 => &[1.0, 2.0, 5.0],
        3.0.. => &[1.0, 2.0, 5.0],
        2.0.. => &[1.0, 3.0],
        _ => &[1.0],
    };
    let is_plain = low >= 5e-3 && high < 1e5;
    let mut marks = Vec::new();
    for decade in (low.log10().floor() as i32..=high.log10().ceil() as i32).filter(|decade| decade % stride == 0) {
        for &multiple in multiples {
            let value = multiple * 10f64.powi(decade);
            let label = match multiple {
                _ if is_plain => number::significant(value, 1),
                1.0 => power_of_ten(decade),
                _ => format!("{multiple}·{}", power_of_ten(decade)),
            };
            marks.extend((low * (1.0 - 1e-9)..=high * (1.0 + 1e-9)).contains(&value).then_some((value, label)));
        }
    }
    marks
}

/// Zero, and powers of ten of both signs from the largest down, as far apart as they need to be.
fn signed(axis: &Axis, room: f64) -> Vec<(f64, String)> {
    let mut marks = vec![(0.0, "0".to_owned())];
    for (sign, end) in [(-1.0, axis.range.low), (1.0, axis.range.high)].into_iter().filter(|side| side.1 != 0.0) {
        let top = end.abs().log10().floor() as i32;
        let plain =
            [5.0, 2.0].into_iter().flat_map(|multiple| (0..=top.min(2)).rev().map(move |decade| (multiple, decade)));
        for (multiple, decade) in
            (top - 20..=top).rev().map(|decade| (1.0, decade)).chain(plain.filter(|_| room < 4.0 || top < 2))
        {
            let (value, spacing) = (sign * multiple * 10f64.powi(decade), SPACING / room);
            let is_inside = (0.3 * spacing..1.0 - 0.3 * spacing).contains(&axis.share(value));
            if is_inside && marks.iter().all(|mark| (axis.share(mark.0) - axis.share(value)).abs() > spacing) {
                let text = if (0..3).contains(&decade) { number::exact(value.abs()) } else { power_of_ten(decade) };
                marks.push((value, format!("{}{text}", if sign < 0.0 { "−" } else { "" })));
            }
        }
    }
    marks
}

/// 10⁻⁶.
pub(super) fn power_of_ten(exponent: i32) -> String {
    let raised =
        |sign: char| sign.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻');
    if exponent == 0 {
        "1".to_owned()
    } else {
        format!("10{}", exponent.to_string().chars().map(raised).collect::<String>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(range: [f64; 2], scale: Scale) -> (Vec<String>, String) {
        let ticks = Ticks::new(&Axis::new("pressure p", range.into(), scale), 5.0, false);
        (ticks.marks.into_iter().map(|mark| mark.1).collect(), ticks.label)
    }

    #[test]
    fn labels_stay_short_at_any_magnitude() {
        assert_eq!(ticks([-0.05, 1.05], Scale::Linear).0, ["0.0", "0.5", "1.0"]);
        assert_eq!(
            ticks([0.0, 3e18], Scale::Linear),
            (["0", "1", "2", "3"].map(String::from).to_vec(), "pressure p / 10¹⁸".to_owned())
        );
        assert_eq!(ticks([0.3 - 2e-13, 0.3 + 2e-13], Scale::Linear).1, "(p − 0.3) / 10⁻¹³");
        assert_eq!(ticks([1e-11, 0.1], Scale::Log).0, ["10⁻¹⁰", "10⁻⁸", "10⁻⁶", "10⁻⁴", "10⁻²"]);
        assert_eq!(ticks([1e-16, 1.0], Scale::Error).0[0], "0");
    }

    #[test]
    fn every_range_has_ticks_however_far_it_is_zoomed() {
        for scale in [Scale::Linear, Scale::Log, Scale::Error, Scale::Signed(0.1)] {
            for (start, window) in [
                ([0.3, 0.7], [0.4, 0.6]),
                ([1e-30, 1e20], [0.1, 0.7]),
                ([2.0, 2.0], [-3.0, 5.0]),
                ([0.0, 0.0], [0.0, 0.1]),
            ] {
                let mut axis = Axis::new("x", start.into(), scale);
                for _ in 0..300 {
                    let marks = Ticks::new(&axis, 5.0, false).marks;
                    assert!((1..=24).contains(&marks.len()), "{axis:?}");
                    axis.range = axis.window(window.into());
                }
            }
        }
    }
}
