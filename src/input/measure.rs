//! Values in SI, written with the prefix that keeps them short.

use super::number::significant;

/// A unit to show values in, and its size in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DisplayUnit {
    pub symbol: &'static str,
    pub size: f64,
}

/// The forms of each SI unit that takes a prefix, each with the magnitude from which it is used.
const PREFIXED: [(&str, &[(f64, DisplayUnit)]); 4] = [
    ("Pa", &[(2e3, DisplayUnit::new("kPa", 1e3)), (5e6, DisplayUnit::new("MPa", 1e6))]),
    ("J/kg", &[(2e3, DisplayUnit::new("kJ/kg", 1e3)), (5e6, DisplayUnit::new("MJ/kg", 1e6))]),
    (
        "s",
        &[
            (1e-10, DisplayUnit::new("µs", 1e-6)),
            (2e-4, DisplayUnit::new("ms", 1e-3)),
            (0.5, DisplayUnit::new("s", 1.0)),
        ],
    ),
    (
        "m",
        &[
            (1e-9, DisplayUnit::new("µm", 1e-6)),
            (2e-4, DisplayUnit::new("mm", 1e-3)),
            (0.1, DisplayUnit::new("m", 1.0)),
        ],
    ),
];

impl DisplayUnit {
    const fn new(symbol: &'static str, size: f64) -> Self {
        Self { symbol, size }
    }

    /// The form of an SI unit that suits values of this size. An empty unit is none.
    pub fn suiting(unit: &'static str, magnitude: f64) -> Self {
        let forms = PREFIXED.iter().filter(|entry| entry.0 == unit).flat_map(|entry| entry.1);
        forms.rev().find(|(from, _)| magnitude.abs() >= *from).map_or(Self::new(unit, 1.0), |&(_, form)| form)
    }

    pub fn number(self, value: f64, digits: usize) -> String {
        significant(value / self.size, digits)
    }

    /// "p (kPa)".
    pub fn heading(self, name: &str) -> String {
        if self.symbol.is_empty() { name.to_owned() } else { format!("{name} ({})", self.symbol) }
    }
}

/// "458.98 kPa".
pub(crate) fn text(value: f64, unit: &'static str, digits: usize) -> String {
    let shown = DisplayUnit::suiting(unit, value);
    format!("{} {}", shown.number(value, digits), shown.symbol).trim_end().to_owned()
}
