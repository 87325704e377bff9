//! Sharing a sheet among the caption, the legend and the panels.

use super::flow::arranged;
use super::plot::{self, plot};
use super::shapes::LINE_HEIGHT;
use super::table::{self, table};
use super::{Align, Rect, Scene, text};
use crate::figure::{Figure, Ink, Layout, Marker, Style, Symbol};

/// A sheet narrower than this many ems has one column.
const NARROW: f32 = 44.0;

/// The height in ems that a part of weight 1 gets on a sheet that grows to fit.
const USUAL_HEIGHT: f32 = 8.5;
const LEAST_HEIGHT: f32 = 5.5;

/// The height of a thin panel, which has no weight, in ems.
const STRIP: f32 = 2.0;

impl Scene {
    pub fn new(figure: &Figure, size: [f32; 2], style: Style) -> Self {
        let scene = laid_out(figure, size, style, plot::TICK_ROOM);
        // In a series the ticks change and the panels must not move, so only a still gives up spare room.
        if figure.is_still { laid_out(figure, size, style, scene.widest_tick + 0.2) } else { scene }
    }

    /// The height that suits a figure of this width.
    pub fn height_for(figure: &Figure, width: f32, style: Style) -> f32 {
        // One or two panels are worth more room than each of many.
        height(figure, width, style, |weight| if weight > 0.0 { USUAL_HEIGHT * (0.9 + 0.8 * weight) } else { 0.0 })
    }

    /// The height below which its plots cannot be read.
    pub fn least_height(figure: &Figure, width: f32, style: Style) -> f32 {
        height(figure, width, style, |weight| LEAST_HEIGHT * weight)
    }
}

/// `plots` gives the ems that parts of some weight share.
fn height(figure: &Figure, width: f32, style: Style, plots: impl Fn(f32) -> f32) -> f32 {
    let mut scene = empty([width, 0.0], style, 0.0);
    let (free, layout) = (head(&mut scene, figure), arranged(&figure.layout, width < NARROW * style.em));
    free.top + (fixed_height(1.0, &layout) + plots(total_weight(&layout)) + 0.5) * style.em
}

fn empty(size: [f32; 2], style: Style, tick_room: f32) -> Scene {
    Scene { size, style, items: Vec::new(), areas: Vec::new(), badges: Vec::new(), tick_room, widest_tick: 0.0 }
}

fn laid_out(figure: &Figure, size: [f32; 2], style: Style, tick_room: f32) -> Scene {
    let mut scene = empty(size, style, tick_room);
    scene.fill(Rect { left: 0.0, top: 0.0, right: size[0], bottom: size[1] }, Ink::Background);
    let free = head(&mut scene, figure);
    lay_out(&mut scene, &arranged(&figure.layout, size[0] < NARROW * style.em), free);
    scene
}

/// Writes what stands above the panels, and returns the room that is left.
fn head(scene: &mut Scene, figure: &Figure) -> Rect {
    let ([width, height], margin) = (scene.size, 0.5 * scene.style.em);
    let mut free = Rect { left: margin, top: margin, right: width - margin, bottom: height - margin };
    if scene.style.caption {
        paragraph(scene, &figure.caption, 1.08, &mut free);
    }
    paragraph(scene, &figure.lead, 1.0, &mut free);
    // The legend keeps room for every entry that may come, so that the panels hold still.
    legend(scene, &figure.drawn_legend(), &mut free.clone());
    legend(&mut empty(scene.size, scene.style, 0.0), &figure.legend, &mut free);
    free
}

/// Writes wrapped text at the top of `free`, and takes that room from it.
fn paragraph(scene: &mut Scene, text: &str, scale: f32, free: &mut Rect) {
    let size = scale * scene.style.em;
    for line in
        text::wrap(text, size, free.width() - size).into_iter().take(if free.width() < NARROW * size { 8 } else { 4 })
    {
        scene.text([free.left + 0.5 * size, free.top + 0.5 * LINE_HEIGHT * size], line, size, Ink::Text, Align::Start);
        free.top += LINE_HEIGHT * size;
    }
    free.top += if text.is_empty() { 0.0 } else { 0.25 * size };
}

/// The legend has rows of its own, so it never covers data.
fn legend(scene: &mut Scene, entries: &[(String, Symbol)], free: &mut Rect) {
    let (em, size) = (scene.style.em, 0.92 * scene.style.em);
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
            Symbol::Line(pen) => scene.path(vec![[x, y], [x + swatch, y]], pen),
            Symbol::Point(Marker(shape, radius, ink)) => {
                scene.marker([x + 0.5 * swatch, y], Marker(shape, radius.min(3.8), ink))
            }
            Symbol::Patch(ink) => {
                scene.fill(Rect { left: x, top: y - 0.45 * em, right: x + swatch, bottom: y + 0.45 * em }, ink)
            }
        }
        scene.text([x + swatch + 0.4 * em, y], name.clone(), size, Ink::Text, Align::Start);
        x += width + 1.1 * em;
    }
    free.top += if entries.is_empty() { 0.0 } else { LINE_HEIGHT * em };
}

fn lay_out(scene: &mut Scene, layout: &Layout, rect: Rect) {
    let total = |parts: &[(f32, Layout)]| parts.iter().map(|part| part.0).sum::<f32>();
    match layout {
        Layout::Rows(parts) => {
            let spare = (rect.height() - fixed_height(1.0, layout) * scene.style.em).max(0.0);
            let mut top = rect.top;
            for (weight, part) in parts {
                let bottom = top
                    + fixed_height(*weight, part) * scene.style.em
                    + spare * weight / total(parts).max(f32::MIN_POSITIVE);
                lay_out(scene, part, Rect { top, bottom, ..rect });
                top = bottom;
            }
        }
        Layout::Columns(parts) => {
            let mut left = rect.left;
            for (weight, part) in parts {
                let right = left + rect.width() * weight / total(parts);
                lay_out(scene, part, Rect { left, right, ..rect });
                left = right;
            }
        }
        Layout::Flow(_) => lay_out(scene, &arranged(layout, false), rect),
        Layout::Panel(panel) => plot(scene, panel, rect),
        Layout::Table(rows) => table(scene, rows, rect),
    }
}

/// The height that a part needs beside its share by weight, in ems.
fn fixed_height(weight: f32, layout: &Layout) -> f32 {
    let each = |parts: &[(f32, Layout)]| parts.iter().map(|part| fixed_height(part.0, &part.1)).collect::<Vec<_>>();
    match layout {
        Layout::Rows(parts) => each(parts).into_iter().sum(),
        Layout::Columns(parts) => each(parts).into_iter().fold(0.0, f32::max),
        Layout::Flow(_) => 0.0,
        Layout::Panel(panel) => {
            plot::vertical_margins(panel).iter().sum::<f32>() + if weight > 0.0 { 0.0 } else { STRIP }
        }
        // As much as the gaps of the three spike lanes beside it, so that the panels above line up.
        Layout::Table(_) if weight > 0.0 => 3.0 * plot::GAP,
        Layout::Table(rows) => table::height(rows),
    }
}

/// The weights of a layout from top to bottom.
fn total_weight(layout: &Layout) -> f32 {
    match layout {
        Layout::Rows(parts) => parts.iter().map(|part| part.0).sum(),
        Layout::Columns(parts) => parts.iter().map(|part| total_weight(&part.1)).fold(0.0, f32::max),
        _ => 1.0,
    }
}
