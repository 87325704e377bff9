//! A scene as SVG, which is also the way to PNG and PDF.

use std::fmt::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use resvg::tiny_skia::{ColorU8, Pixmap};

use crate::figure::{Align, Bitmap, Colour, Item, Scene};

/// How far below the middle of a line of DejaVu Sans its baseline lies, in ems.
const BASELINE: f32 = 0.346;

/// The scene as a document. With `embed_font` it looks the same where DejaVu Sans is not installed.
pub(super) fn document(scene: &Scene, title: &str, embed_font: bool) -> Result<String, fmt::Error> {
    let (mut svg, [width, height]) = (String::new(), scene.size);
    writeln!(svg, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(svg, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" "#)?;
    write!(svg, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}" xml:space="preserve" "#)?;
    writeln!(svg, r#"font-family="'DejaVu Sans', Verdana, sans-serif" stroke-linejoin="round">"#)?;
    writeln!(svg, "<title>{}</title>", escaped(title))?;
    for item in &scene.items {
        write_item(&mut svg, item)?;
    }
    if embed_font {
        let font = BASE64_STANDARD.encode(dejavu::sans::regular());
        writeln!(
            svg,
            r#"<style>@font-face {{ font-family: "DejaVu Sans"; src: url("data:font/ttf;base64,{font}"); }}</style>"#
        )?;
    }
    writeln!(svg, "</svg>")?;
    Ok(svg)
}

fn write_item(svg: &mut String, item: &Item) -> fmt::Result {
    let listed =
        |points: &[[f32; 2]]| points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ");
    match item {
        Item::Path { points, colour, width, dash } => {
            let dashes = dash.map_or(String::new(), |[on, off]| format!(r#" stroke-dasharray="{on:.2} {off:.2}""#));
            writeln!(
                svg,
                r#"<polyline points="{}" fill="none" {} stroke-width="{width:.2}"{dashes}/>"#,
                listed(points),
                paint("stroke", *colour)
            )
        }
        Item::Polygon { points, colour } => {
            writeln!(svg, r#"<polygon points="{}" {}/>"#, listed(points), paint("fill", *colour))
        }
        Item::Rect { rect, colour } => {
            write!(
                svg,
                r#"<rect x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}" "#,
                rect.left,
                rect.top,
                rect.width(),
                rect.height()
            )?;
            writeln!(svg, r#"{} shape-rendering="crispEdges"/>"#, paint("fill", *colour))
        }
        Item::Circle { centre: [x, y], radius, colour, outline } => {
            let paint = match outline {
                Some(width) => format!(r#"fill="none" {} stroke-width="{width:.2}""#, paint("stroke", *colour)),
                None => paint("fill", *colour),
            };
            writeln!(svg, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" {paint}/>"#)
        }
        Item::Text { at: [x, y], text, size, colour, align } => {
            let (anchor, turn) = match align {
                Align::Start => ("start", String::new()),
                Align::Middle => ("middle", String::new()),
                Align::End => ("end", String::new()),
                Align::Upright => ("middle", format!(r#" transform="rotate(-90 {x:.2} {y:.2})""#)),
            };
            write!(
                svg,
                r#"<text x="{x:.2}" y="{:.2}" font-size="{size:.2}" text-anchor="{anchor}" "#,
                y + BASELINE * size
            )?;
            writeln!(svg, "{}{turn}>{}</text>", paint("fill", *colour), escaped(text))
        }
        Item::Image { rect, bitmap } => {
            let png = BASE64_STANDARD.encode(png(bitmap).ok_or(fmt::Error)?);
            write!(
                svg,
                r#"<image x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}" "#,
                rect.left,
                rect.top,
                rect.width(),
                rect.height()
            )?;
            writeln!(svg, r#"preserveAspectRatio="none" xlink:href="data:image/png;base64,{png}"/>"#)
        }
    }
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
