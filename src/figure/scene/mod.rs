//! A figure laid out at one size, as a list of plain shapes.

mod clip;
mod plot;
mod text;

use super::{Axis, Bitmap, Colour, Figure, Ink, Layout, Marker, Pen, Shape, Style, Symbol, Table};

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
        dash: Option<[f32; 2]>,
    },
    /// Convex, and clockwise.
    Polygon {
        points: Vec<[f32; 2]>,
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
}

/// The height of a line of text, in ems.
const LINE_HEIGHT: f32 = 1.35;

impl Rect {
    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.bottom - self.top
    }
}

impl Scene {
    pub fn new(figure: &Figure, size: [f32; 2], style: Style) -> Self {
        let mut scene = Self { size, style, items: Vec::new(), areas: Vec::new() };
        let margin = 0.5 * style.em;
        let mut free = Rect { left: margin, top: margin, right: size[0] - margin, bottom: size[1] - margin };
        scene.fill(Rect { left: 0.0, top: 0.0, right: size[0], bottom: size[1] }, Ink::Background);
        if style.caption {
            scene.paragraph(&figure.caption, 1.08, &mut free);
        }
        scene.paragraph(&figure.lead, 1.0, &mut free);
        scene.legend(&figure.legend, &mut free);
        scene.lay_out(&figure.layout, free);
        scene
    }

    /// Writes wrapped text at the top of `free`, and takes that room from it.
    fn paragraph(&mut self, text: &str, scale: f32, free: &mut Rect) {
        let size = scale * self.style.em;
        for line in text::wrap(text, size, free.width() - size).into_iter().take(4) {
            self.text(
                [free.left + 0.5 * size, free.top + 0.5 * LINE_HEIGHT * size],
                line,
                size,
                Ink::Text,
                Align::Start,
            );
            free.top += LINE_HEIGHT * size;
        }
        free.top += if text.is_empty() { 0.0 } else { 0.25 * size };
    }

    /// The legend has rows of its own, so it never covers data.
    fn legend(&mut self, entries: &[(String, Symbol)], free: &mut Rect) {
        let (em, size) = (self.style.em, 0.92 * self.style.em);
        let start = free.left + 0.5 * em;
        let mut x = start;
        for (name, symbol) in entries {
            let swatch = if matches!(symbol, Symbol::Line(_)) { 1.8 * em } else { 0.9 * em };
            let width = swatch + 0.4 * em + text::width(name, size);
            if x > start && x + width > free.right {
                (x, free.top) = (start, free.top + LINE_HEIGHT * em);
            }
            let y = free.top + 0.5 * LINE_HEIGHT * em;
            match *symbol {
                Symbol::Line(pen) => self.path(vec![[x, y], [x + swatch, y]], pen),
                Symbol::Point(Marker(shape, radius, ink)) => {
                    self.marker([x + 0.5 * swatch, y], Marker(shape, radius.min(3.8), ink))
                }
                Symbol::Patch(ink) => {
                    self.fill(Rect { left: x, top: y - 0.45 * em, right: x + swatch, bottom: y + 0.45 * em }, ink)
                }
            }
            self.text([x + swatch + 0.4 * em, y], name.clone(), size, Ink::Text, Align::Start);
            x += width + 1.1 * em;
        }
        free.top += if entries.is_empty() { 0.0 } else { LINE_HEIGHT * em };
    }

    fn lay_out(&mut self, layout: &Layout, rect: Rect) {
        let total = |parts: &[(f32, Layout)]| parts.iter().map(|part| part.0).sum::<f32>();
        match layout {
            Layout::Rows(parts) => {
                let spare = (rect.height() - fixed_height(layout) * self.style.em).max(0.0);
                let mut top = rect.top;
                for (weight, part) in parts {
                    let bottom = top + fixed_height(part) * self.style.em + spare * weight / total(parts);
                    self.lay_out(part, Rect { top, bottom, ..rect });
                    top = bottom;
                }
            }
            Layout::Columns(parts) => {
                let mut left = rect.left;
                for (weight, part) in parts {
                    let right = left + rect.width() * weight / total(parts);
                    self.lay_out(part, Rect { left, right, ..rect });
                    left = right;
                }
            }
            Layout::Panel(panel) => self.plot(panel, rect),
            Layout::Table(table) => self.table(table, rect),
        }
    }

    /// The type shrinks until the table fits. Rows that still do not fit are counted instead.
    fn table(&mut self, Table(rows): &Table, rect: Rect) {
        let em = self.style.em;
        let rect = Rect { left: rect.left + 1.4 * em, top: rect.top + 0.3 * em, ..rect };
        let mut columns: Vec<f32> = Vec::new();
        let mut widest: f32 = 1.0;
        for (_, cells) in rows {
            if let [line] = &cells[..] {
                widest = widest.max(text::width(line, 1.0));
                continue;
            }
            columns.resize(columns.len().max(cells.len()), 0.0);
            columns.iter_mut().zip(cells).for_each(|(column, cell)| *column = column.max(text::width(cell, 1.0) + 1.0));
        }
        let fitting_height = rect.height() / (LINE_HEIGHT * rows.len() as f32);
        let size = fitting_height.clamp(0.7 * em, 0.95 * em).min(rect.width() / widest.max(columns.iter().sum()));
        let spare =
            (rect.width() - size * columns.iter().sum::<f32>()).clamp(0.0, 8.0 * em) / columns.len().max(1) as f32;
        let room = ((rect.height() / (LINE_HEIGHT * size) + 0.01) as usize).max(2);
        let more = (Ink::Muted, vec![format!("and {} more rows", (rows.len() + 1).saturating_sub(room))]);
        for (index, row) in rows.iter().enumerate().take(room) {
            let (ink, cells) = if rows.len() > room && index + 1 == room { &more } else { row };
            let (mut x, y) = (rect.left, rect.top + (index as f32 + 0.5) * LINE_HEIGHT * size);
            for (column, cell) in cells.iter().enumerate() {
                self.text([x, y], cell.clone(), size, *ink, Align::Start);
                x += columns.get(column).map_or(0.0, |width| width * size + spare);
            }
        }
    }

    fn text(&mut self, at: [f32; 2], text: String, size: f32, ink: Ink, align: Align) {
        if !text.is_empty() && size > 0.5 {
            self.items.push(Item::Text { at, text, size, colour: ink.colour(self.style.dark), align });
        }
    }

    fn fill(&mut self, rect: Rect, ink: Ink) {
        self.items.push(Item::Rect { rect, colour: ink.colour(self.style.dark) });
    }

    fn path(&mut self, points: Vec<[f32; 2]>, Pen(ink, weight, dash): Pen) {
        let width = weight * self.style.line;
        let dash = dash.pattern().map(|pattern| pattern.map(|length| length * width.max(self.style.line)));
        self.items.push(Item::Path { points, colour: ink.colour(self.style.dark), width, dash });
    }

    fn marker(&mut self, [x, y]: [f32; 2], Marker(shape, radius, ink): Marker) {
        let (radius, colour) = (radius * self.style.line, ink.colour(self.style.dark));
        match shape {
            Shape::Disc => self.items.push(Item::Circle { centre: [x, y], radius, colour, outline: None }),
            Shape::Ring => {
                self.items.push(Item::Circle { centre: [x, y], radius, colour, outline: Some(1.4 * self.style.line) })
            }
            Shape::Pointer => {
                let points = vec![[x - radius, y - 0.7 * radius], [x + radius, y - 0.7 * radius], [x, y + radius]];
                self.items.push(Item::Polygon { points, colour });
            }
            Shape::Cross => {
                for slant in [radius, -radius] {
                    self.path(
                        vec![[x - radius, y - slant], [x + radius, y + slant]],
                        Pen(ink, 1.6, super::Dash::Solid),
                    );
                }
            }
        }
    }
}

/// The height that a part needs whatever its weight, in ems.
fn fixed_height(layout: &Layout) -> f32 {
    match layout {
        Layout::Rows(parts) => parts.iter().map(|part| fixed_height(&part.1)).sum(),
        Layout::Columns(parts) => parts.iter().map(|part| fixed_height(&part.1)).fold(0.0, f32::max),
        Layout::Panel(panel) => plot::vertical_margins(panel).iter().sum(),
        // As much as the gaps of the three spike lanes beside it, so that the panels above line up.
        Layout::Table(_) => 3.0 * plot::GAP,
    }
}
