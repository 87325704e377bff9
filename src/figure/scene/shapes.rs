//! The plain shapes that a scene is a list of.

use crate::figure::{Axis, Bitmap, Colour, Dash, Ink, Marker, Pen, Shape, Style};

/// A rectangle in points, with y downward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rect {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
    /// Centred, and read from bottom to top.
    Upright,
}

/// A shape, with its place in points and its final colour.
#[derive(Clone, Debug)]
pub(crate) enum Item {
    Path {
        points: Vec<[f32; 2]>,
        colour: Colour,
        width: f32,
        /// The lengths of dashes and gaps in turn. Empty for a solid line.
        dash: Vec<f32>,
    },
    /// Convex, and clockwise.
    Polygon {
        points: Vec<[f32; 2]>,
        colour: Colour,
    },
    /// The area between two lines, which have their points at the same x.
    Band {
        upper: Vec<[f32; 2]>,
        lower: Vec<[f32; 2]>,
        colour: Colour,
    },
    Rect {
        rect: Rect,
        colour: Colour,
    },
    Circle {
        centre: [f32; 2],
        radius: f32,
        colour: Colour,
        outline: Option<f32>,
    },
    /// `at` is half-way up the line of text.
    Text {
        at: [f32; 2],
        text: String,
        size: f32,
        colour: Colour,
        align: Align,
    },
    Image {
        rect: Rect,
        bitmap: Bitmap,
    },
}

/// Where a panel's axes ended up, for whoever turns a pointer into values.
#[derive(Clone, Debug)]
pub(crate) struct PlotArea {
    /// That of its panel.
    pub number: usize,
    pub rect: Rect,
    pub x: Axis,
    pub y: Axis,
}

#[derive(Clone, Debug)]
pub(crate) struct Scene {
    pub size: [f32; 2],
    pub style: Style,
    pub items: Vec<Item>,
    pub areas: Vec<PlotArea>,
    /// The centre and radius of each number on a disc.
    pub(super) badges: Vec<([f32; 2], f32)>,
    /// The room left of every panel for its tick labels, and the most that any of them took, in ems.
    pub(super) tick_room: f32,
    pub(super) widest_tick: f32,
}

/// The height of a line of text, in ems.
pub(super) const LINE_HEIGHT: f32 = 1.35;

impl Rect {
    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.bottom - self.top
    }
}

impl Scene {
    pub(super) fn text(&mut self, at: [f32; 2], text: String, size: f32, ink: Ink, align: Align) {
        if !text.is_empty() && size > 0.5 {
            self.items.push(Item::Text { at, text, size, colour: ink.colour(self.style.dark), align });
        }
    }

    pub(super) fn fill(&mut self, rect: Rect, ink: Ink) {
        self.items.push(Item::Rect { rect, colour: ink.colour(self.style.dark) });
    }

    pub(super) fn path(&mut self, points: Vec<[f32; 2]>, Pen(ink, weight, dash): Pen) {
        let width = weight * self.style.line;
        let dash = dash.pattern().iter().map(|length| length * width.max(self.style.line)).collect();
        self.items.push(Item::Path { points, colour: ink.colour(self.style.dark), width, dash });
    }

    pub(super) fn marker(&mut self, [x, y]: [f32; 2], Marker(shape, radius, ink): Marker) {
        let (radius, colour) = (radius * self.style.line, ink.colour(self.style.dark));
        match shape {
            Shape::Disc => self.items.push(Item::Circle { centre: [x, y], radius, colour, outline: None }),
            Shape::Ring => self.items.push(Item::Circle {
                centre: [x, y],
                radius,
                colour,
                outline: Some((1.4 * self.style.line).min(0.45 * radius)),
            }),
            Shape::Pointer => {
                let points = vec![[x - radius, y - 0.7 * radius], [x + radius, y - 0.7 * radius], [x, y + radius]];
                self.items.push(Item::Polygon { points, colour });
            }
            Shape::Square => {
                let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
                let points =
                    corners.map(|[right, down]| [x + 0.85 * right * radius, y + 0.85 * down * radius]).to_vec();
                self.items.push(Item::Polygon { points, colour });
            }
            Shape::Cross => {
                for slant in [radius, -radius] {
                    self.path(
                        vec![[x - radius, y - slant], [x + radius, y + slant]],
                        Pen(ink, (0.45 * radius / self.style.line).min(1.6), Dash::Solid),
                    );
                }
            }
        }
    }
}
