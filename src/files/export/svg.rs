//! A scene as SVG, which is also the way to PNG and PDF.

use std::fmt::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use resvg::tiny_skia::{ColorU8, Pixmap};

use super::lettering::{Glyphs, Lettered, has_rings};
use crate::figure::{Align, Bitmap, Colour, Item, Rect, Scene};

/// How far below the middle of a line of DejaVu Sans its baseline lies, in ems.
const BASELINE: f32 = 0.346;

/// Who will draw the document.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Renderer {
    /// Any viewer, which may lack the font and ignore an embedded one. It gets outlines, with the
    /// text itself unseen on top for selecting and searching.
    Anyone,
    /// Our own way to PNG and PDF, which has the font.
    Ourselves,
}

pub(in crate::files) fn document(scene: &Scene, title: &str, reader: Renderer) -> Result<String, fmt::Error> {
    let (mut body, mut glyphs) = (String::new(), Glyphs::default());
    // Items that are painted alike share a group, which says how just once.
    for alike in
        scene.items.chunk_by(|a, b| std::mem::discriminant(a) == std::mem::discriminant(b) && options(a) == options(b))
    {
        write!(body, "<g{}>", options(&alike[0]))?;
        alike.iter().try_for_each(|item| write_item(&mut body, item, &mut glyphs, reader))?;
        writeln!(body, "</g>")?;
    }
    let (mut svg, [width, height]) = (String::new(), scene.size);
    writeln!(svg, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(svg, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" "#)?;
    write!(svg, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}" xml:space="preserve" "#)?;
    writeln!(svg, r#"font-family="'DejaVu Sans', Verdana, sans-serif" stroke-linejoin="round">"#)?;
    writeln!(svg, "<title>{}</title>", escaped(title))?;
    glyphs.write_definitions(&mut svg)?;
    writeln!(svg, "{body}</svg>")?;
    Ok(svg)
}

/// A length to a hundredth of a unit, without needless digits.
fn short(length: f32) -> String {
    ((100.0 * length).round() / 100.0 + 0.0).to_string()
}

/// The attributes that say how an item is painted.
fn options(item: &Item) -> String {
    let stroke = |colour: Colour, width: f32| {
        format!(r#" fill="none" {} stroke-width="{}""#, paint("stroke", colour), short(width))
    };
    match item {
        Item::Path { colour, width, dash, .. } if dash.is_empty() => stroke(*colour, *width),
        Item::Path { colour, width, dash, .. } => {
            let dashes: Vec<_> = dash.iter().copied().map(short).collect();
            format!(r#"{} stroke-dasharray="{}""#, stroke(*colour, *width), dashes.join(" "))
        }
        Item::Circle { colour, outline: Some(width), .. } => stroke(*colour, *width),
        Item::Rect { colour, .. } => format!(r#" {} shape-rendering="crispEdges""#, paint("fill", *colour)),
        Item::Polygon { colour, .. }
        | Item::Band { colour, .. }
        | Item::Circle { colour, .. }
        | Item::Text { colour, .. } => {
            format!(" {}", paint("fill", *colour))
        }
        Item::Image { .. } => String::new(),
    }
}

/// Each point after the first is given as the step to it, which takes half the digits.
fn path_data(points: &[[f32; 2]]) -> String {
    let (mut data, mut last) = (String::new(), [0.0; 2]);
    for [x, y] in points.iter().map(|point| point.map(|length| (100.0 * length).round())) {
        data +=
            &format!("{}{} {}", if data.is_empty() { 'm' } else { ' ' }, (x - last[0]) / 100.0, (y - last[1]) / 100.0);
        last = [x, y];
    }
    data.replace(" 0.", " .").replace("-0.", "-.").replace(" -", "-")
}

fn write_item(svg: &mut String, item: &Item, glyphs: &mut Glyphs, reader: Renderer) -> fmt::Result {
    let placed = |rect: &Rect| {
        let [x, y, width, height] = [rect.left, rect.top, rect.width(), rect.height()].map(short);
        format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
    };
    match item {
        Item::Path { points, .. } => write!(svg, r#"<path d="{}"/>"#, path_data(points)),
        Item::Polygon { points, .. } => write!(svg, r#"<path d="{}z"/>"#, path_data(points)),
        Item::Band { upper, lower, .. } => {
            let outline: Vec<_> = upper.iter().chain(lower.iter().rev()).copied().collect();
            write!(svg, r#"<path d="{}z"/>"#, path_data(&outline))
        }
        Item::Rect { rect, .. } => write!(svg, "<rect {}/>", placed(rect)),
        Item::Circle { centre: [x, y], radius, .. } => {
            write!(svg, r#"<circle cx="{}" cy="{}" r="{}"/>"#, short(*x), short(*y), short(*radius))
        }
        Item::Text { at, text, size, align, .. } => {
            let outlines = (reader == Renderer::Anyone || has_rings(text)).then(|| glyphs.letter(text, *align));
            write_text(svg, *at, text, *size, *align, outlines.flatten())
        }
        Item::Image { rect, bitmap } => {
            let png = BASE64_STANDARD.encode(png(bitmap).ok_or(fmt::Error)?);
            write!(
                svg,
                r#"<image {} preserveAspectRatio="none" xlink:href="data:image/png;base64,{png}"/>"#,
                placed(rect)
            )
        }
    }
}

fn write_text(
    svg: &mut String,
    at: [f32; 2],
    text: &str,
    size: f32,
    align: Align,
    outlines: Option<Lettered>,
) -> fmt::Result {
    let ([x, y], baseline) = (at.map(short), short(BASELINE * size));
    let (anchor, turn) = match align {
        Align::Start => ("start", ""),
        Align::Middle => ("middle", ""),
        Align::End => ("end", ""),
        Align::Upright => ("middle", " rotate(-90)"),
    };
    write!(svg, r#"<g transform="translate({x} {y}){turn}">"#)?;
    if let Some(Lettered { references, start, units_per_em }) = &outlines {
        let scale = size / units_per_em;
        write!(
            svg,
            r#"<g transform="matrix({scale:.6} 0 0 -{scale:.6} {} {baseline})">{references}</g>"#,
            short(start * scale)
        )?;
    }
    let unseen = if outlines.is_some() { r#" fill-opacity="0""# } else { "" };
    write!(
        svg,
        r#"<text y="{baseline}" font-size="{}" text-anchor="{anchor}"{unseen}>{}</text></g>"#,
        short(size),
        escaped(text)
    )
}

fn paint(attribute: &str, [red, green, blue, alpha]: Colour) -> String {
    let opacity =
        if alpha == 255 { String::new() } else { format!(r#" {attribute}-opacity="{:.3}""#, f32::from(alpha) / 255.0) };
    format!(r##"{attribute}="#{red:02x}{green:02x}{blue:02x}"{opacity}"##)
}

/// Text that stays text in XML. Characters that XML forbids become spaces.
fn escaped(text: &str) -> String {
    let allowed =
        text.replace(|character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'), " ");
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A bitmap as PNG. One that is a single pixel wide or high is repeated, because some viewers
/// fade a stretched image toward its edges.
fn png(bitmap: &Bitmap) -> Option<Vec<u8>> {
    let [width, height] = [bitmap.width, bitmap.height()].map(|count| if count == 1 { 32 } else { count });
    let mut pixmap = Pixmap::new(width as u32, height as u32)?;
    for (index, pixel) in pixmap.pixels_mut().iter_mut().enumerate() {
        let [red, green, blue, alpha] =
            bitmap.pixels[index / width % bitmap.height() * bitmap.width + index % width % bitmap.width];
        *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
    }
    pixmap.encode_png().ok()
}
