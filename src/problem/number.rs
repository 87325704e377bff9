//! Numbers as people type them, and as people like to read them.

/// A finite number, or a fraction such as `5/3`.
///
/// It takes Fortran's `1.0D-03` and a typographic minus. It takes a decimal comma too, except where
/// the comma could as well part thousands.
pub(crate) fn parse(text: &str) -> Result<f64, String> {
    let part = |part: &str| {
        let part = part.trim();
        if let Some((whole, rest)) = thousands(part) {
            return Err(format!("{} is ambiguous: write {whole}{rest} or {whole}.{rest}", quoted(text)));
        }
        decimal(&part.replace(',', ".")).ok_or_else(|| format!("{} is not a number", quoted(text)))
    };
    let value = match text.split_once('/') {
        Some((numerator, denominator)) => part(numerator)? / part(denominator)?,
        None => part(text)?,
    };
    if value.is_finite() { Ok(value) } else { Err(format!("{} is not a finite number", quoted(text))) }
}

/// The two sides of a comma that could part thousands as well as decimals, as in `1,250`.
pub(crate) fn thousands(text: &str) -> Option<(&str, &str)> {
    let (whole, rest) = text.split_once(',')?;
    let digits = whole.trim_start_matches(['-', '+', '−']);
    let is_group = (1..=3).contains(&digits.len()) && !digits.starts_with('0') && rest.len() == 3;
    (is_group && digits.bytes().chain(rest.bytes()).all(|byte| byte.is_ascii_digit())).then_some((whole, rest))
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
        Some(0.0) => "0".to_owned(),
        Some(value) => format!("{value:.1e}"),
    }
}
