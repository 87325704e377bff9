//! Numbers as people type them, and as people like to read them.

use super::arithmetic;
pub(crate) use super::arithmetic::thousands;
use super::unit::{Dimension, Unit};

/// The finite value of a number or of some arithmetic.
///
/// It takes Fortran's `1.0D-03` and a typographic minus. It takes a decimal comma too, except where
/// the comma could as well part thousands.
pub(crate) fn parse(text: &str) -> Result<f64, String> {
    parse_in(text, None)
}

/// The same in SI, for text that may end in a unit of this dimension.
pub(crate) fn parse_in(text: &str, dimension: impl Into<Option<Dimension>>) -> Result<f64, String> {
    let plain = text.trim().parse().ok().or_else(|| bare_exponent(text));
    let (reading, unit) = match plain.filter(|value| value.is_finite()) {
        Some(value) => return Ok(value),
        None if text.trim().is_empty() => return Err("a number is missing".to_owned()),
        None => arithmetic::evaluate(text).map_err(|refusal| format!("{} {refusal}", quoted(text)))?,
    };
    let value = match dimension.into() {
        _ if unit.is_empty() => reading,
        Some(dimension) => Unit::named(&unit, dimension)?.to_si(reading),
        None => {
            let (text, unit) = (quoted(text), quoted(&unit));
            return Err(format!("{text} is not a number: {unit} is left over, and this value takes no unit"));
        }
    };
    if value.is_finite() { Ok(value) } else { Err(format!("{} is not a finite number", quoted(text))) }
}

/// `parse` for what a person has just typed, who may well mean a difference by `1.5-120`.
pub(crate) fn parse_typed(text: &str) -> Result<f64, String> {
    parse_typed_in(text, None)
}

/// `parse_in` for what a person has just typed.
pub(crate) fn parse_typed_in(text: &str, dimension: impl Into<Option<Dimension>>) -> Result<f64, String> {
    match bare_exponent(text) {
        Some(_) => Err(format!("{} is ambiguous: write an e before the exponent, or a space", quoted(text))),
        None => parse_in(text, dimension),
    }
}

/// What has been typed over `old`, with the unit of `old` after it if it has none of its own.
pub(crate) fn in_unit_of(old: &str, typed: &str) -> String {
    let unit = |text: &str| arithmetic::read(text).ok().map(|(_, unit)| unit);
    match (unit(old), unit(typed)) {
        (Some(old), Some(own)) if own.is_empty() && Unit::find(&old).is_some() && bare_exponent(typed).is_none() => {
            format!("{} {old}", typed.trim())
        }
        _ => typed.to_owned(),
    }
}

/// A dragged value, to the decimals that the pointer can tell apart where `width` is in view.
pub(crate) fn dragged(value: f64, width: f64) -> f64 {
    let decimals = 3 - width.log10().ceil().clamp(-300.0, 300.0) as i32;
    format!("{}e{}", (value * 10f64.powi(decimals)).round(), -decimals).parse().unwrap_or(value)
}

/// A typed count. Being whole, it may have its thousands set apart.
pub(crate) fn parse_count(text: &str) -> Result<usize, String> {
    let groups: Vec<_> = text.trim().split([',', ' ', '_']).collect();
    let is_grouped = groups[1..].iter().all(|group| group.len() == 3);
    match groups.concat().parse().ok().filter(|_| is_grouped) {
        Some(count) => Ok(count),
        None => whole(parse_typed(text)?).ok_or_else(|| format!("{} is not a whole number, 0 or more", quoted(text))),
    }
}

pub(crate) fn whole(value: f64) -> Option<usize> {
    (value >= 0.0 && value.fract() == 0.0).then_some(value as usize)
}

/// The value of Fortran's `1.0-120`, which has one digit before its point and three in its exponent.
fn bare_exponent(text: &str) -> Option<f64> {
    let text = text.trim().replace(',', ".");
    let (digit, rest) = text.trim_start_matches(['-', '+', '−']).split_once('.')?;
    let exponent = rest.trim_start_matches(|next: char| next.is_ascii_digit()).strip_prefix(['-', '+', '−'])?;
    decimal(&text).filter(|_| digit.len() <= 1 && exponent.len() == 3)
}

/// A number with a decimal point. It may be infinite or NaN.
pub(crate) fn decimal(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| {
        let text = text.replace('−', "-").replace(['D', 'd'], "e");
        // Fortran drops the letter before a three-digit exponent: 1.0-120.
        let bare_exponent = || {
            let (mantissa, exponent) = text.split_at_checked(text.len().checked_sub(4)?)?;
            (exponent.starts_with(['-', '+']) && mantissa.contains('.'))
                .then(|| format!("{mantissa}e{exponent}").parse().ok())?
        };
        text.parse().ok().or_else(bare_exponent)
    })
}

/// A user's text in quotes, cut short and with control characters spelt out.
pub(crate) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    format!("{start:?}{}", if start.len() < text.len() { "…" } else { "" })
}

/// A number to at most `digits` significant digits, with an exponent only where that is shorter.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    exact(rounded(value, digits))
}

/// The nearest number with at most `digits` significant digits.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value)
}

/// The shortest text that reads back to the same number.
pub(crate) fn exact(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        1e-4..1e6 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// An error to two digits. An exact zero stays 0, and an unknown error is a dash.
pub(crate) fn error(value: impl Into<Option<f64>>) -> String {
    match value.into() {
        None => "–".to_owned(),
        Some(value) if value.is_nan() => "–".to_owned(),
        Some(0.0) => "0".to_owned(),
        Some(value) => format!("{value:.1e}"),
    }
}

/// "1 wave", or "3 waves".
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
