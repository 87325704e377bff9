//! The size and dress of an exported figure.

use std::str::FromStr;

use crate::figure::{Figure, Scene, Style};

const SIDES: std::ops::RangeInclusive<u32> = 200..=8000;

/// The layout's unit of length is 1/96 inch.
const UNITS_PER_INCH: f32 = 96.0;

/// The most that a column may be high, which leaves a page room for a caption.
const COLUMN_INCHES: f32 = 8.5;

const PRINT_STYLE: Style = Style { dark: false, em: 10.67, line: 0.8, caption: true };

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sheet {
    /// The size of a PNG, in pixels.
    pub width: u32,
    pub height: u32,
    /// Whether it is only as high as its figure needs.
    shrinks: bool,
    /// Pixels per unit of the layout.
    pub(super) scale: f32,
    pub style: Style,
}

impl Sheet {
    /// 16:9, with large type.
    pub const SLIDE: Self = Self {
        width: 1920,
        height: 1080,
        shrinks: false,
        scale: 1.5,
        style: Style { dark: false, em: 16.0, line: 1.3, caption: true },
    };

    /// Seven inches wide, with 8 pt type, at 300 dots per inch.
    const PRINT: Self = Self { width: 2100, height: 1650, shrinks: false, scale: 3.125, style: PRINT_STYLE };

    /// One column of a journal: 3.4 inches wide, with 8 pt type, at 600 dots per inch.
    const COLUMN: Self =
        Self { width: 2040, height: (COLUMN_INCHES * 600.0) as u32, shrinks: true, scale: 6.25, style: PRINT_STYLE };

    pub const NAMED: [(&str, Self); 3] = [("slide", Self::SLIDE), ("print", Self::PRINT), ("column", Self::COLUMN)];

    /// The sheet with its height settled for this figure.
    pub fn for_figure(self, figure: &Figure) -> Self {
        let needed = || self.scale * Scene::height_for(figure, self.width as f32 / self.scale, self.style);
        Self {
            height: if self.shrinks { self.height.min(needed().ceil() as u32) } else { self.height },
            shrinks: false,
            ..self
        }
    }

    /// The same layout in at most this many pixels.
    pub fn within(self, width: u32, height: u32) -> Self {
        let factor = (width as f32 / self.width as f32).min(height as f32 / self.height as f32).min(1.0);
        let scaled = |side: u32| ((side as f32 * factor).round() as u32).max(1);
        Self { width: scaled(self.width), height: scaled(self.height), scale: self.scale * factor, ..self }
    }

    pub fn dots_per_inch(self) -> f32 {
        self.scale * UNITS_PER_INCH
    }

    pub(super) fn scene(self, figure: &Figure) -> Scene {
        let Self { width, height, scale, style, .. } = self.for_figure(figure);
        Scene::new(figure, [width, height].map(|side| side as f32 / scale), style)
    }
}

impl FromStr for Sheet {
    type Err = String;

    /// A name, or pixels as `1600x900`.
    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim().to_lowercase();
        let side = |text: &str| text.trim().parse().ok().filter(|side| SIDES.contains(side));
        let in_pixels = || {
            let (width, height) = text.split_once(['x', '×'])?;
            let (width, height): (u32, u32) = (side(width)?, side(height)?);
            // The layout keeps at least the room that it needs in both directions.
            let (long, short) = (width.max(height) as f32, width.min(height) as f32);
            Some(Self { width, height, scale: (long / 1120.0).min(short / 720.0), ..Self::SLIDE })
        };
        let named = Self::NAMED.into_iter().find(|named| named.0 == text).map(|named| named.1);
        named.or_else(in_pixels).ok_or_else(|| {
            let (least, most) = SIDES.into_inner();
            format!("a size is slide, print, column, or WIDTHxHEIGHT with {least} to {most} pixels a side")
        })
    }
}
