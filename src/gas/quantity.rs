//! The one table of quantities. An entry shows up in panels, the x–t view, hovering, CSV and views.

use std::ops::{Index, IndexMut};

use super::Parcel;

/// Which values a quantity takes. That decides what a log scale is for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    /// Positive, and zero in vacuum.
    PositiveOrZero,
    /// Positive, and without meaning in vacuum.
    Positive,
    /// Zero or negative too, and without meaning in vacuum.
    Either,
}

struct Definition {
    key: &'static str,
    error_key: &'static str,
    symbol: &'static str,
    name: &'static str,
    sign: Sign,
    unit: &'static str,
    of: fn(Parcel) -> f64,
}

macro_rules! quantities {
    ($($variant:ident: $key:literal, $symbol:literal, $name:literal, $unit:literal, $sign:ident, $of:expr;)*) => {
        /// A function of the gas's state.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Quantity { $($variant),* }

        const COUNT: usize = [$($key),*].len();
        const ALL: [Quantity; COUNT] = [$(Quantity::$variant),*];
        static TABLE: [Definition; COUNT] = [$(
            Definition { key: $key, error_key: concat!($key, "_error"), symbol: $symbol, name: $name, unit: $unit, sign: Sign::$sign, of: $of }
        ),*];
    };
}

// The name in files, the symbol, the name for people, the SI unit, the sign, and the value in gas.
quantities! {
    Density:     "rho",  "ρ", "density",     "kg/m³", PositiveOrZero, |it| it.state.rho;
    Velocity:    "u",    "u", "velocity",    "m/s",   Either,         |it| it.state.u;
    Pressure:    "p",    "p", "pressure",    "Pa",    PositiveOrZero, |it| it.state.p;
    Energy:      "e",    "e", "energy",      "J/kg",  Positive,       |it| it.gas().internal_energy(it.state);
    Temperature: "T",    "T", "temperature", "K",     Positive,       |it| it.temperature().unwrap_or(f64::NAN);
    SoundSpeed:  "c",    "c", "sound speed", "m/s",   Positive,       Parcel::sound_speed;
    Mach:        "mach", "M", "Mach number", "",      Either,         |it| it.state.u.abs() / it.sound_speed();
    Entropy:     "s",    "s", "entropy",     "",      Either,         |it| it.gas().entropy(it.state);
    TotalPressure: "p0", "p₀", "total pressure", "Pa", PositiveOrZero, Parcel::total_pressure;
    MassFlow:    "flow", "ṁ", "mass flow",   "kg/s",  Either,         |it| it.state.rho * it.state.u;
}

impl Quantity {
    pub const ALL: [Self; COUNT] = ALL;

    /// Those that are on show unless others are chosen, and that every CSV has.
    pub const USUAL: [Self; 4] = [Self::Density, Self::Velocity, Self::Pressure, Self::Energy];

    fn entry(self) -> &'static Definition {
        &TABLE[self as usize]
    }

    /// Those that came with format 3.
    pub const OF_DUCTS: [Self; 2] = [Self::TotalPressure, Self::MassFlow];

    /// Those that make a state.
    pub const PRIMITIVE: [Self; 3] = [Self::Density, Self::Velocity, Self::Pressure];

    /// Each quantity, by its name in files.
    pub fn named() -> [(&'static str, Self); COUNT] {
        ALL.map(|quantity| (quantity.key(), quantity))
    }

    /// The name of its axis. Keys may be in any case, and "t" is the time.
    pub fn axis_key(self) -> &'static str {
        if self == Self::Temperature { self.name() } else { self.key() }
    }

    /// Its name in files.
    pub fn key(self) -> &'static str {
        self.entry().key
    }

    /// The name of the axis of its error.
    pub fn error_key(self) -> &'static str {
        self.entry().error_key
    }

    pub fn symbol(self) -> &'static str {
        self.entry().symbol
    }

    pub fn name(self) -> &'static str {
        self.entry().name
    }

    pub fn sign(self) -> Sign {
        self.entry().sign
    }

    /// Its unit, in a tube that has units.
    pub fn unit(self) -> &'static str {
        self.entry().unit
    }

    /// Its value where the tube has this area.
    pub fn across(self, parcel: Parcel, area: f64) -> f64 {
        if self == Self::MassFlow { self.of(parcel) * area } else { self.of(parcel) }
    }

    /// Its value in a tube of unit area, or NaN where it has no meaning.
    pub fn of(self, parcel: Parcel) -> f64 {
        let has_meaning = !parcel.state.is_vacuum() || self.sign() == Sign::PositiveOrZero;
        if has_meaning { (self.entry().of)(parcel) } else { f64::NAN }
    }
}

/// A value for each quantity.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PerQuantity<T>([T; COUNT]);

impl<T> PerQuantity<T> {
    pub fn from_fn(value: impl FnMut(Quantity) -> T) -> Self {
        Self(ALL.map(value))
    }
}

impl<T> Index<Quantity> for PerQuantity<T> {
    type Output = T;

    fn index(&self, quantity: Quantity) -> &T {
        &self.0[quantity as usize]
    }
}

impl<T> IndexMut<Quantity> for PerQuantity<T> {
    fn index_mut(&mut self, quantity: Quantity) -> &mut T {
        &mut self.0[quantity as usize]
    }
}
