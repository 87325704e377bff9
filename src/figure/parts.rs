//! What a figure is made of: panels, marks and tables, as plain data.

use super::{Axis, Colour, Ink, Pen, View};
use crate::playback::Point;
use crate::riemann::Interval;

/// A whole view.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub caption: String,
    /// Sentences above the panels.
    pub lead: String,
    pub legend: Vec<(String, Symbol)>,
    pub layout: Layout,
    /// Whether it stands alone. Otherwise it is one of a series, and keeps room for what others need.
    pub is_still: bool,
    /// Whether all of the legend is listed, and not only what is in view.
    pub lists_whole_legend: bool,
}

/// How the space is divided. Each part has a weight; margins and labels come on top of it.
#[derive(Clone, Debug)]
pub(crate) enum Layout {
    Rows(Vec<(f32, Layout)>),
    /// On a narrow sheet they become rows.
    Columns(Vec<(f32, Layout)>),
    /// Tiles over one x axis, in as many columns as suit them and the sheet.
    Flow(Vec<Tile>),
    Panel(Box<Panel>),
    Table(Table),
}

/// What stays together in a flow.
#[derive(Clone, Debug)]
pub(crate) enum Tile {
    Stack(Vec<(f32, Layout)>),
    /// Thin panels, of which each column gets one.
    Strips(Vec<Panel>),
}

/// One pair of axes.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    /// Its place among the panels of its figure, from 0.
    pub number: usize,
    /// "(a)", or nothing.
    pub letter: String,
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    pub colour_bar: Option<(Axis, Bitmap)>,
}

/// Something drawn in a panel, in the units of its axes.
#[derive(Clone, Debug)]
pub(crate) enum Mark {
    /// A point that is not finite is a gap.
    Line(Vec<Point>, Pen),
    Points(Vec<Point>, Marker),
    /// A marker for each cell, less those that would hide one another.
    Cells(Vec<Point>, Marker),
    /// Markers along the top edge.
    Pointers(Vec<f64>, Marker),
    Vertical(f64, Pen),
    Horizontal(f64, Pen),
    /// A rectangle, by its x and y range. An infinite end is the panel's edge.
    Fill(Interval, Interval, Ink),
    /// A range of y at each of some increasing x, filled with a faint form of the ink.
    Band(Vec<(f64, Interval)>, Ink),
    /// Text just above a point.
    Label(Point, String, Ink),
    /// Words above the panel, each over its x or as near as the others allow.
    Names(Vec<(f64, &'static str, Ink)>),
    /// A number on a disc, at a point.
    Badge(Point, String),
    /// Sentences in the middle of the panel, which say why it lacks something.
    Note(String),
    /// A picture that fills the panel.
    Image(Bitmap),
}

/// A marker's shape, its radius in line widths, and its colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Marker(pub Shape, pub f32, pub Ink);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Disc,
    Ring,
    Cross,
    Square,
    /// A triangle that points down.
    Pointer,
}

/// What stands beside a name in the legend.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Symbol {
    Line(Pen),
    Point(Marker),
    Patch(Ink),
}

/// Pixels, row by row from the top.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bitmap {
    pub width: usize,
    pub pixels: Vec<Colour>,
}

/// Rows of text in columns. A row with one cell spans them all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table(pub Vec<(Ink, Vec<String>)>);

impl Figure {
    pub fn of(caption: String, lead: String, legend: Vec<(String, Symbol)>, mut layout: Layout) -> Self {
        layout.panels_mut().into_iter().enumerate().for_each(|(number, panel)| panel.number = number);
        Self { caption, lead, legend, layout, is_still: false, lists_whole_legend: false }
    }

    pub fn panels(&self) -> Vec<&Panel> {
        self.layout.panels()
    }

    /// With one panel alone, if it has one of this number.
    pub fn enlarged(self, number: usize) -> Self {
        let Some(&panel) = self.panels().get(number) else { return self };
        let mut panel = panel.clone();
        panel.x.labelled = true;
        Self { layout: Layout::Panel(Box::new(panel)), ..self }
    }

    /// With a letter on each panel that has a y axis.
    pub fn lettered(mut self) -> Self {
        let plots = self
            .layout
            .panels_mut()
            .into_iter()
            .filter(|panel| panel.y.ticks.as_ref().is_none_or(|ticks| !ticks.is_empty()));
        plots.zip('a'..='z').for_each(|(panel, letter)| panel.letter = format!("({letter})"));
        self
    }

    /// Makes `view` keep this figure's axes, whatever is drawn in them later.
    pub fn hold_axes(&self, view: &mut View) {
        for axis in self.panels().into_iter().flat_map(|panel| [&panel.x, &panel.y]) {
            view.zoom.extend(axis.key.map(|key| (key.to_owned(), axis.range)));
        }
    }
}

impl Layout {
    fn panels(&self) -> Vec<&Panel> {
        fn of_parts(parts: &[(f32, Layout)]) -> Vec<&Panel> {
            parts.iter().flat_map(|part| part.1.panels()).collect()
        }
        match self {
            Self::Rows(parts) | Self::Columns(parts) => of_parts(parts),
            Self::Flow(tiles) => tiles
                .iter()
                .flat_map(|tile| match tile {
                    Tile::Stack(parts) => of_parts(parts),
                    Tile::Strips(strips) => strips.iter().collect(),
                })
                .collect(),
            Self::Panel(panel) => vec![panel],
            Self::Table(_) => Vec::new(),
        }
    }

    pub(super) fn panels_mut(&mut self) -> Vec<&mut Panel> {
        fn of_parts(parts: &mut [(f32, Layout)]) -> Vec<&mut Panel> {
            parts.iter_mut().flat_map(|part| part.1.panels_mut()).collect()
        }
        match self {
            Self::Rows(parts) | Self::Columns(parts) => of_parts(parts),
            Self::Flow(tiles) => tiles
                .iter_mut()
                .flat_map(|tile| match tile {
                    Tile::Stack(parts) => of_parts(parts),
                    Tile::Strips(strips) => strips.iter_mut().collect(),
                })
                .collect(),
            Self::Panel(panel) => vec![panel],
            Self::Table(_) => Vec::new(),
        }
    }
}

impl Panel {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { number: 0, letter: String::new(), title: String::new(), x, y, marks: Vec::new(), colour_bar: None }
    }

    pub fn titled(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Adds text in the middle, for a panel that has nothing to show.
    pub fn note(&mut self, text: &str) {
        self.marks.push(Mark::Note(text.to_owned()));
    }

    pub fn weighted(self, weight: f32) -> (f32, Layout) {
        (weight, Layout::Panel(Box::new(self)))
    }
}

impl Bitmap {
    /// `colour` is given each pixel's centre as shares of the way rightward and upward.
    pub fn from_fn(width: usize, height: usize, mut colour: impl FnMut(f64, f64) -> Colour) -> Self {
        let share = |index: usize, count: usize| (index as f64 + 0.5) / count as f64;
        let pixels =
            (0..width * height).map(|index| colour(share(index % width, width), 1.0 - share(index / width, height)));
        Self { width, pixels: pixels.collect() }
    }

    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }
}

impl Table {
    /// Tab-separated lines, which paste into a spreadsheet.
    pub fn to_text(&self) -> String {
        self.0.iter().map(|(_, cells)| cells.join("\t") + "\n").collect()
    }
}
