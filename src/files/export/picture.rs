//! A figure as SVG, PNG or PDF, with no display or GPU.

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{Options, Tree, fontdb};

use super::lettering::is_foreign;
use super::svg::{self, Renderer};
use crate::figure::{Figure, Ink, Item, Scene};
use crate::files::Sheet;

/// Only the built-in font, so that a figure is the same on every machine.
static BUILT_IN_FONT: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    fonts.load_font_data(dejavu::sans::regular().to_vec());
    Arc::new(fonts)
});

/// The system's fonts behind it, for a name in a script that it lacks. Finding them takes a while.
static ALL_FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let (mut fonts, mut system) = (fontdb::Database::clone(&BUILT_IN_FONT), fontdb::Database::new());
    system.load_system_fonts();
    // The first face that has a character sets its whole line, so those like the built-in one go first.
    let mut faces: Vec<_> = system.faces().cloned().collect();
    faces.sort_by_key(|face| {
        let is_serif = face.families.iter().any(|(name, _)| name.contains("Serif"));
        let is_mono = face.monospaced || face.families.iter().any(|(name, _)| name.contains("Mono"));
        (face.style != fontdb::Style::Normal, face.weight.0.abs_diff(fontdb::Weight::NORMAL.0), is_mono, is_serif)
    });
    for face in faces {
        fonts.push_face_info(face);
    }
    Arc::new(fonts)
});

/// The characters of a scene that the built-in font lacks.
fn foreign_characters(scene: &Scene) -> BTreeSet<char> {
    let texts =
        scene.items.iter().filter_map(|item| if let Item::Text { text, .. } = item { Some(text) } else { None });
    texts.flat_map(|text| text.chars()).filter(|&character| is_foreign(character)).collect()
}

/// A warning, if the figure has characters that no font of this system can draw.
pub(super) fn missing_glyphs(figure: &Figure, sheet: Sheet) -> Option<String> {
    let mut missing = foreign_characters(&sheet.scene(figure));
    for face in (!missing.is_empty()).then(|| ALL_FONTS.faces()).into_iter().flatten() {
        ALL_FONTS.with_face_data(face.id, |data, index| {
            let face = ttf_parser::Face::parse(data, index).ok();
            missing.retain(|&character| face.as_ref().is_none_or(|face| face.glyph_index(character).is_none()));
        });
    }
    let listed: Vec<_> = missing.iter().take(8).map(|&character| format!("U+{:04X}", u32::from(character))).collect();
    (!listed.is_empty())
        .then(|| format!("no font here has {}, so the figure shows a box in its place", listed.join(", ")))
}

pub(in crate::files) fn svg(figure: &Figure, sheet: Sheet) -> Result<String, String> {
    svg::document(&sheet.scene(figure), &figure.caption, Renderer::Anyone).map_err(|error| error.to_string())
}

fn tree(figure: &Figure, sheet: Sheet) -> Result<Tree, String> {
    let scene = sheet.scene(figure);
    let svg = svg::document(&scene, &figure.caption, Renderer::Ourselves).map_err(|error| error.to_string())?;
    let fonts = if foreign_characters(&scene).is_empty() { &BUILT_IN_FONT } else { &ALL_FONTS };
    Tree::from_str(&svg, &Options { fontdb: Arc::clone(fonts), ..Options::default() })
        .map_err(|error| error.to_string())
}

/// The figure's pixels. They are all opaque.
pub(crate) fn pixmap(figure: &Figure, sheet: Sheet) -> Result<Pixmap, String> {
    let sheet = sheet.for_figure(figure);
    let mut pixmap = Pixmap::new(sheet.width, sheet.height).ok_or("the picture has no area")?;
    let [red, green, blue, alpha] = Ink::Background.colour(sheet.style.dark);
    pixmap.fill(Color::from_rgba8(red, green, blue, alpha));
    resvg::render(&tree(figure, sheet)?, Transform::from_scale(sheet.scale, sheet.scale), &mut pixmap.as_mut());
    Ok(pixmap)
}

/// It states its resolution, so that a document places it at its size.
pub(in crate::files) fn png(figure: &Figure, sheet: Sheet) -> Result<Vec<u8>, String> {
    const INCHES_PER_METRE: f32 = 1.0 / 0.0254;
    let (pixmap, mut bytes) = (pixmap(figure, sheet)?, Vec::new());
    let per_metre = (sheet.dots_per_inch() * INCHES_PER_METRE).round() as u32;
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
    let colours: Vec<u8> =
        pixmap.pixels().iter().flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]).collect();
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&colours).and(writer.finish()));
    written.map(|()| bytes).map_err(|error| error.to_string())
}

pub(in crate::files) fn pdf(figure: &Figure, sheet: Sheet) -> Result<Vec<u8>, String> {
    const POINTS_PER_UNIT: f32 = 72.0 / 96.0;
    let tree = tree(figure, sheet)?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|side| side * POINTS_PER_UNIT);
    let size = krilla::geom::Size::from_wh(width, height).ok_or("the page has no area")?;
    let mut document = krilla::Document::new();
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    surface.draw_svg(&tree, size, SvgSettings::default());
    surface.finish();
    page.finish();
    document.finish().map_err(|error| format!("{error:?}"))
}
