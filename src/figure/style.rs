//! Colours and line styles. Each wave family has one colour and one dash in every view.
//!
//! The hues are those of Okabe and Ito's palette, which stays distinct with colour blindness.

use crate::riemann::Family;

/// Red, green, blue and alpha, not premultiplied.
pub(crate) type Colour = [u8; 4];

/// A colour by its meaning. The theme decides what it looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    Background,
    /// The background, half see-through.
    Veil,
    Text,
    Muted,
    Grid,
    Uncorrected,
    Sharp,
    Exact,
    /// What is wrong with a profile, and the faint band that marks it.
    Fault,
    FaultBand,
    Pin(usize),
    Family(Family),
    /// The faint form of a family's colour, for the band of a fan.
    Band(Family),
    Fixed(Colour),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dash {
    Solid,
    Long,
    Short,
    Dotted,
    Chain,
    DoubleChain,
    Sparse,
}

/// A line's colour, its width in units of the style's line width, and its dashes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen(pub Ink, pub f32, pub Dash);

/// Each run has a dash of its own, so that they can be told apart in greyscale.
impl Pen {
    pub const MAIN: Self = Self(Ink::Text, 1.5, Dash::Solid);
    pub const UNCORRECTED: Self = Self(Ink::Uncorrected, 1.5, Dash::Short);
    /// It lies under the cells, and is broad enough to show beside them.
    pub const SHARP: Self = Self(Ink::Sharp, 3.4, Dash::Solid);
    /// Broad and pale, so that it shows on both sides of a curve that lies on it.
    pub const EXACT: Self = Self(Ink::Exact, 5.0, Dash::Solid);
    /// Among markers, the exact solution is the only line.
    pub const EXACT_AMONG_MARKERS: Self = Self(Ink::Muted, 1.0, Dash::Solid);

    pub fn family(family: Family) -> Self {
        Self(Ink::Family(family), 1.2, [Dash::Long, Dash::Dotted, Dash::Short][family.index()])
    }

    pub fn pin(index: usize) -> Self {
        Self(Ink::Pin(index), 1.4, [Dash::Long, Dash::Chain, Dash::Sparse, Dash::DoubleChain][index % 4])
    }
}

impl Dash {
    /// The lengths of its dashes and gaps in turn, in line widths.
    pub fn pattern(self) -> &'static [f32] {
        match self {
            Self::Solid => &[],
            Self::Long => &[8.0, 3.0],
            Self::Short => &[3.5, 2.0],
            Self::Dotted => &[1.3, 1.7],
            Self::Chain => &[6.0, 1.8, 1.3, 1.8],
            Self::DoubleChain => &[6.0, 1.5, 1.2, 1.5, 1.2, 1.5],
            Self::Sparse => &[2.0, 4.5],
        }
    }
}

/// How a figure is dressed for where it is shown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub dark: bool,
    /// The size of the type.
    pub em: f32,
    /// The unit of line widths.
    pub line: f32,
    pub caption: bool,
}

impl Ink {
    /// The inks in which lines and text are drawn.
    pub const LINES: [Self; 14] = [
        Self::Text,
        Self::Muted,
        Self::Grid,
        Self::Uncorrected,
        Self::Sharp,
        Self::Exact,
        Self::Fault,
        Self::Pin(0),
        Self::Pin(1),
        Self::Pin(2),
        Self::Pin(3),
        Self::Family(Family::Left),
        Self::Family(Family::Contact),
        Self::Family(Family::Right),
    ];

    pub fn colour(self, dark: bool) -> Colour {
        let pick = |light: u32, night: u32| ((if dark { night } else { light }) << 8 | 0xff).to_be_bytes();
        let faded = |ink: Self, alpha: u8| with_alpha(ink.colour(dark), alpha);
        match self {
            Self::Background => pick(0xffffff, 0x15171c),
            Self::Veil => faded(Self::Background, 170),
            Self::Text => pick(0x1a1c22, 0xeef0f4),
            Self::Muted => pick(0x5f6470, 0xa3a9b5),
            Self::Grid => pick(0xe9eaee, 0x282c34),
            Self::Uncorrected => pick(0xc2529b, 0xe58cc4),
            Self::Sharp => pick(0xd6a100, 0xf5d547),
            Self::Exact => pick(0xcdd2da, 0x4b5363),
            Self::Fault => pick(0xc4161c, 0xff7078),
            Self::FaultBand => faded(Self::Fault, if dark { 60 } else { 44 }),
            Self::Pin(index) => {
                [pick(0x6a3dc4, 0xb79cff), pick(0x8c6d1f, 0xd9c27a), pick(0x0b8793, 0x5fd8e0), pick(0xa3202e, 0xff8f9a)]
                    [index % 4]
            }
            Self::Family(Family::Left) => pick(0x0072b2, 0x56b4e9),
            Self::Family(Family::Contact) => pick(0x008f68, 0x2fcf9f),
            Self::Family(Family::Right) => pick(0xd55e00, 0xff8c42),
            Self::Band(family) => faded(Self::Family(family), if dark { 38 } else { 28 }),
            Self::Fixed(colour) => colour,
        }
    }

    /// The hue of one of a tube's gases.
    pub fn gas(index: usize) -> Self {
        const HUES: [[u8; 3]; 6] =
            [[222, 168, 42], [122, 110, 184], [74, 168, 160], [204, 106, 128], [126, 158, 66], [130, 136, 148]];
        let [red, green, blue] = HUES[index % HUES.len()];
        Self::Fixed([red, green, blue, 255])
    }

    /// This ink's colour on a colour map, which is light in both themes.
    pub fn on_map(self) -> Self {
        Self::Fixed(self.colour(false))
    }
}

pub(super) fn with_alpha([red, green, blue, _]: Colour, alpha: u8) -> Colour {
    [red, green, blue, alpha]
}

/// A colour map, tabulated so that a pixel costs one look-up.
pub(super) struct Ramp([Colour; 256]);

impl Ramp {
    /// One hue from light to dark, on which the three family colours stay clear.
    pub fn shades(depth: f64) -> Self {
        Self::from_gradient(colorous::PURPLES, [0.08, 0.68 * depth])
    }

    pub fn errors() -> Self {
        Self::from_gradient(colorous::VIRIDIS, [0.0, 1.0])
    }

    /// From white to a colour.
    pub fn tint(colour: Colour) -> Self {
        Self(std::array::from_fn(|index| {
            colour.map(|channel| 255 - ((255 - usize::from(channel)) * index / 255) as u8)
        }))
    }

    fn from_gradient(gradient: colorous::Gradient, [start, end]: [f64; 2]) -> Self {
        Self(std::array::from_fn(|index| {
            let colour = gradient.eval_continuous(start + (end - start) * index as f64 / 255.0);
            [colour.r, colour.g, colour.b, 255]
        }))
    }

    /// The colour a `share` of the way along. NaN is white, for vacuum.
    pub fn at(&self, share: f64) -> Colour {
        if share.is_nan() { [255; 4] } else { self.0[(share * 255.0).clamp(0.0, 255.0) as usize] }
    }
}
