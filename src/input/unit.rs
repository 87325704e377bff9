//! The units that may follow a number, and how each converts to SI.

use super::advice::{self, Advice};

/// The kind of thing that a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Pressure,
    Temperature,
    Density,
    Speed,
    Length,
    Time,
    GasConstant,
    Area,
    Energy,
}

impl Dimension {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pressure => "pressure",
            Self::Temperature => "temperature",
            Self::Density => "density",
            Self::Speed => "speed",
            Self::Length => "length",
            Self::Time => "time",
            Self::Area => "area",
            Self::Energy => "energy",
            Self::GasConstant => "the gas constant",
        }
    }

    /// The symbols of its units, beginning with that of SI.
    pub fn symbols(self) -> impl Iterator<Item = &'static str> {
        Unit::all_of(self).map(|unit| unit.symbol)
    }

    pub fn si_symbol(self) -> &'static str {
        Unit::si(self).symbol
    }
}

/// A reading r is (r + `shift`) · `times` / `per` + `datum` in SI. Dividing by a whole number, rather
/// than multiplying by its inverse, makes 9 ms the same number as 0.009.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    pub dimension: Dimension,
    pub symbol: &'static str,
    other_spellings: &'static [&'static str],
    shift: f64,
    times: f64,
    per: f64,
    datum: f64,
}

/// The standard atmosphere in Pa, from which gauge pressure is counted unless a problem has its own.
pub(crate) const ATMOSPHERE: f64 = 101_325.0;
const POUND: f64 = 0.453_592_37;
const FOOT: f64 = 0.3048;
const STANDARD_GRAVITY: f64 = 9.806_65;
const PSI: f64 = POUND * STANDARD_GRAVITY / (0.0254 * 0.0254);
/// A millimetre of mercury of the conventional density, 13,595.1 kg/m³.
const MM_HG: f64 = 13.5951 * STANDARD_GRAVITY;

const UNITS: &[Unit] = {
    use Dimension::{Area, Density, Energy, GasConstant, Length, Pressure, Speed, Temperature, Time};
    &[
        Unit::new(Pressure, "Pa", 1.0, 1.0).or(&["N/m2", "pascal", "pascals"]),
        Unit::new(Pressure, "mPa", 1.0, 1e3),
        Unit::new(Pressure, "hPa", 1e2, 1.0),
        Unit::new(Pressure, "kPa", 1e3, 1.0),
        Unit::new(Pressure, "MPa", 1e6, 1.0),
        Unit::new(Pressure, "GPa", 1e9, 1.0),
        Unit::new(Pressure, "mbar", 1e2, 1.0).or(&["millibar"]),
        Unit::new(Pressure, "bar", 1e5, 1.0).or(&["bara", "bar(a)", "bars"]),
        Unit::new(Pressure, "kbar", 1e8, 1.0),
        Unit::new(Pressure, "Mbar", 1e11, 1.0),
        Unit::new(Pressure, "atm", ATMOSPHERE, 1.0),
        Unit::new(Pressure, "torr", ATMOSPHERE, 760.0),
        Unit::new(Pressure, "mtorr", ATMOSPHERE, 760e3).or(&["mTorr"]),
        Unit::new(Pressure, "mmHg", MM_HG, 1.0),
        Unit::new(Pressure, "inHg", 25.4 * MM_HG, 1.0),
        Unit::new(Pressure, "psi", PSI, 1.0).or(&["psia", "psi(a)", "lbf/in2"]),
        Unit::new(Pressure, "psig", PSI, 1.0).or(&["psi(g)"]).gauge(),
        Unit::new(Pressure, "barg", 1e5, 1.0).or(&["bar(g)"]).gauge(),
        Unit::new(Pressure, "kPag", 1e3, 1.0).or(&["kPa(g)"]).gauge(),
        Unit::new(Temperature, "K", 1.0, 1.0).or(&["°K", "kelvin"]),
        Unit::new(Temperature, "°C", 1.0, 1.0).or(&["C", "℃", "celsius"]).shifted(273.15),
        Unit::new(Temperature, "°F", 5.0, 9.0).or(&["F", "℉", "fahrenheit"]).shifted(459.67),
        Unit::new(Temperature, "°R", 5.0, 9.0).or(&["R", "rankine"]),
        Unit::new(Density, "kg/m³", 1.0, 1.0).or(&["kg m-3"]),
        Unit::new(Density, "g/cm³", 1e3, 1.0).or(&["g cm-3", "g/cc", "g/mL", "kg/L"]),
        Unit::new(Density, "g/L", 1.0, 1.0).or(&["mg/cm3"]),
        Unit::new(Density, "g/m³", 1.0, 1e3),
        Unit::new(Density, "lb/ft³", POUND, FOOT * FOOT * FOOT).or(&["lbm/ft3"]),
        Unit::new(Density, "slug/ft³", POUND * STANDARD_GRAVITY, FOOT * FOOT * FOOT * FOOT),
        Unit::new(Speed, "m/s", 1.0, 1.0).or(&["m s-1"]),
        Unit::new(Speed, "km/s", 1e3, 1.0).or(&["km s-1", "mm/µs"]),
        Unit::new(Speed, "cm/s", 1.0, 1e2).or(&["cm s-1"]),
        Unit::new(Speed, "mm/s", 1.0, 1e3),
        Unit::new(Speed, "km/h", 1e3, 3600.0).or(&["kph"]),
        Unit::new(Speed, "ft/s", 3048.0, 1e4).or(&["fps"]),
        Unit::new(Speed, "mph", 44_704.0, 1e5),
        Unit::new(Speed, "kn", 1852.0, 3600.0).or(&["kt", "knot", "knots"]),
        Unit::new(Length, "m", 1.0, 1.0).or(&["metre", "metres", "meter", "meters"]),
        Unit::new(Length, "km", 1e3, 1.0),
        Unit::new(Length, "cm", 1.0, 1e2),
        Unit::new(Length, "mm", 1.0, 1e3),
        Unit::new(Length, "µm", 1.0, 1e6),
        Unit::new(Length, "in", 254.0, 1e4).or(&["inch", "inches"]),
        Unit::new(Length, "ft", 3048.0, 1e4).or(&["foot", "feet"]),
        Unit::new(Time, "s", 1.0, 1.0).or(&["sec", "second", "seconds"]),
        Unit::new(Time, "ms", 1.0, 1e3).or(&["msec"]),
        Unit::new(Time, "µs", 1.0, 1e6).or(&["µsec"]),
        Unit::new(Time, "ns", 1.0, 1e9),
        Unit::new(Time, "min", 60.0, 1.0),
        Unit::new(Area, "m²", 1.0, 1.0),
        Unit::new(Area, "cm²", 1.0, 1e4),
        Unit::new(Area, "mm²", 1.0, 1e6),
        Unit::new(Area, "in²", 64516.0, 1e8),
        Unit::new(Area, "ft²", 9_290_304.0, 1e8),
        Unit::new(Energy, "J", 1.0, 1.0),
        Unit::new(Energy, "kJ", 1e3, 1.0),
        Unit::new(Energy, "MJ", 1e6, 1.0),
        Unit::new(GasConstant, "J/(kg K)", 1.0, 1.0).or(&["J/kg/K", "J/kg K", "J kg-1 K-1"]),
        Unit::new(GasConstant, "kJ/(kg K)", 1e3, 1.0).or(&["kJ/kg/K", "kJ/kg K", "kJ kg-1 K-1"]),
    ]
};

impl Unit {
    const fn new(dimension: Dimension, symbol: &'static str, times: f64, per: f64) -> Self {
        Self { dimension, symbol, other_spellings: &[], shift: 0.0, times, per, datum: 0.0 }
    }

    const fn or(self, other_spellings: &'static [&'static str]) -> Self {
        Self { other_spellings, ..self }
    }

    const fn shifted(self, shift: f64) -> Self {
        Self { shift, ..self }
    }

    const fn gauge(self) -> Self {
        Self { datum: ATMOSPHERE, ..self }
    }

    /// The SI unit of a kind.
    pub fn si(dimension: Dimension) -> Self {
        Self::all_of(dimension).next().unwrap_or(UNITS[0])
    }

    /// The units of a kind, beginning with that of SI.
    pub fn all_of(dimension: Dimension) -> impl Iterator<Item = Self> {
        UNITS.iter().copied().filter(move |unit| unit.dimension == dimension)
    }

    /// Whether it is a pressure that counts from the ambient one.
    pub fn is_gauge(self) -> bool {
        self.datum != 0.0
    }

    pub fn counted_from(self, ambient: f64) -> Self {
        if self.is_gauge() { Self { datum: ambient, ..self } } else { self }
    }

    pub fn to_si(self, reading: f64) -> f64 {
        (reading + self.shift) * self.times / self.per + self.datum
    }

    fn spellings(self) -> impl Iterator<Item = String> {
        self.other_spellings.iter().copied().chain([self.symbol]).map(in_ascii)
    }

    /// The units that a name stands for if its case is ignored, each with its spelling.
    fn in_any_case(name: &str) -> Vec<(Self, String)> {
        let spelling = |unit: &Self| Some((*unit, unit.spellings().find(|it| it.eq_ignore_ascii_case(name))?));
        UNITS.iter().filter_map(spelling).collect()
    }

    /// The unit of any kind with this name. Case is forgiven, except where it tells milli from mega.
    pub fn find(name: &str) -> Option<Self> {
        let name = in_ascii(name);
        let exact = UNITS.iter().find(|unit| unit.spellings().any(|spelling| spelling == name));
        exact.copied().or_else(|| match &Self::in_any_case(&name)[..] {
            [(unit, spelling)] if spelling.starts_with('m') == name.starts_with('m') => Some(*unit),
            _ => None,
        })
    }

    /// The unit of one kind with this name, or why there is none.
    pub fn named(name: &str, dimension: Dimension) -> Result<Self, String> {
        let symbols: Vec<_> = dimension.symbols().collect();
        let (shown, wanted) = (name.trim().chars().take(20).collect::<String>(), dimension.name());
        match Self::find(name) {
            Some(unit) if unit.dimension == dimension => Ok(unit),
            Some(unit) => Err(format!("{shown:?} is a unit of {}, not of {wanted}", unit.dimension.name())),
            None => {
                let alike = Self::in_any_case(&in_ascii(name)).into_iter().filter(|it| it.0.dimension == dimension);
                let alike: Vec<_> = alike.map(|it| it.0.symbol).collect();
                let hint = match advice::about(name, &symbols) {
                    _ if !alike.is_empty() => format!("case matters, so write {}", alike.join(" or ")),
                    _ if name.split(['+', '-', '*', '/']).next().and_then(Self::find).is_some_and(|unit| {
                        unit.dimension == dimension && name.contains(|next: char| next.is_ascii_digit())
                    }) =>
                    {
                        "write one unit, after all the arithmetic".to_owned()
                    }
                    Advice::NearMiss(symbol) if symbol.len() > 2 => format!("did you mean {symbol}?"),
                    _ => format!("use one of {}", symbols.join(", ")),
                };
                Err(format!("{shown:?} is not a known unit of {wanted}; {hint}"))
            }
        }
    }
}

/// One spelling for the many ways to write powers, products, micro and degrees. An Â is what is left
/// before °, µ or ³ when UTF-8 has been read as Windows-1252.
fn in_ascii(name: &str) -> String {
    let plain = name.chars().filter(|&next| !next.is_whitespace() && !"^*·⋅Â".contains(next)).map(|next| match next {
        'µ' | 'μ' => 'u',
        '¹' => '1',
        '²' => '2',
        '³' => '3',
        '⁻' | '−' => '-',
        '\u{212a}' => 'K',
        other => other,
    });
    plain.collect::<String>().replace("degrees", "deg").replace(['°', 'º', '˚'], "deg")
}
