//! Text as outlines of DejaVu Sans, for where a font cannot be relied on.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::figure::{Align, FACE};

const RING_ABOVE: char = '\u{30a}';

/// Whether some text has z̊, s̊ or ẘ in it. Renderers put their rings off the letters.
pub(super) fn has_rings(text: &str) -> bool {
    text.contains([RING_ABOVE, 'ẘ'])
}

/// Whether the built-in font lacks a character.
pub(super) fn is_foreign(character: char) -> bool {
    !character.is_control() && FACE.as_ref().is_none_or(|face| face.glyph_index(character).is_none())
}

/// The outline of each glyph that has been used, so that a document holds it once.
#[derive(Default)]
pub(super) struct Glyphs(BTreeMap<u16, String>);

/// A line of text as references to glyphs, in the font's units with y upward.
pub(super) struct Lettered {
    pub references: String,
    /// Where it begins, against the place that it is aligned on.
    pub start: f32,
    pub units_per_em: f32,
}

impl Glyphs {
    /// `None` if a character is not in the font.
    pub fn letter(&mut self, text: &str, align: Align) -> Option<Lettered> {
        let face = FACE.as_ref()?;
        let centre =
            |glyph| face.glyph_bounding_box(glyph).map_or(0, |bounds| i32::from(bounds.x_min.midpoint(bounds.x_max)));
        let (mut references, mut pen, mut base_centre) = (String::new(), 0, 0);
        for character in text.replace('ẘ', "w\u{30a}").chars() {
            let glyph = face.glyph_index(if character.is_control() { ' ' } else { character })?;
            let advance = i32::from(face.glyph_hor_advance(glyph)?);
            // A mark takes no room, and stands over the middle of the letter before it.
            let x = if advance == 0 { base_centre - centre(glyph) } else { pen };
            if advance > 0 {
                (base_centre, pen) = (pen + centre(glyph), pen + advance);
            }
            if !self.0.entry(glyph.0).or_insert_with(|| outline(face, glyph)).is_empty() {
                write!(references, r##"<use xlink:href="#g{}" x="{x}"/>"##, glyph.0).ok()?;
            }
        }
        let share = match align {
            Align::Start => 0.0,
            Align::Middle | Align::Upright => 0.5,
            Align::End => 1.0,
        };
        Some(Lettered { references, start: -share * pen as f32, units_per_em: face.units_per_em().into() })
    }

    pub fn write_definitions(&self, svg: &mut String) -> fmt::Result {
        writeln!(svg, "<defs>")?;
        for (id, outline) in self.0.iter().filter(|(_, outline)| !outline.is_empty()) {
            writeln!(svg, r#"<path id="g{id}" d="{outline}"/>"#)?;
        }
        writeln!(svg, "</defs>")
    }
}

fn outline(face: &Face, glyph: GlyphId) -> String {
    let mut path = PathData(String::new());
    face.outline_glyph(glyph, &mut path);
    path.0
}

struct PathData(String);

impl PathData {
    fn push(&mut self, command: char, numbers: &[f32]) {
        self.0.push(command);
        self.0 += &numbers.iter().map(|number| format!("{number:.0}")).collect::<Vec<_>>().join(" ");
    }
}

impl OutlineBuilder for PathData {
    fn move_to(&mut self, x: f32, y: f32) {
        self.push('M', &[x, y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.push('L', &[x, y]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.push('Q', &[x1, y1, x, y]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.push('C', &[x1, y1, x2, y2, x, y]);
    }

    fn close(&mut self) {
        self.push('Z', &[]);
    }
}
