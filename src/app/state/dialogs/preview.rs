//! What the export dialog shows of the file that it will write.

use eframe::egui::{ColorImage, Context, TextureHandle, TextureOptions};

use crate::app::state::jobs::job::Job;
use crate::figure::{Figure, Subject};
use crate::files::{Export, ExportOptions, Format, pixmap};

/// The room for the picture, in points.
pub(in crate::app) const ROOM: [f32; 2] = [520.0, 250.0];

pub(in crate::app) struct Thumbnail {
    pub picture: Option<TextureHandle>,
    /// The picture's size, or a table's columns.
    pub facts: String,
    pub warning: Option<String>,
}

#[derive(Default)]
pub(in crate::app) struct Preview {
    pub latest: Option<Thumbnail>,
    asked: Option<(Subject, ExportOptions, Format)>,
    job: Option<Job<Thumbnail>>,
}

impl Preview {
    /// Takes in a finished picture, and starts another if something has changed.
    pub(in crate::app) fn update(&mut self, context: &Context, export: Export, format: Format) {
        if let Some(thumbnail) = self.job.as_mut().and_then(Job::take) {
            (self.latest, self.job) = (Some(thumbnail), None);
        }
        self.job.take_if(|job| job.is_over);
        let is_same = |asked: &(Subject, ExportOptions, Format)| {
            asked.0.is(&export.subject) && (asked.1, asked.2) == (export.options, format)
        };
        // A sweep changes with every run that ends, so a picture that is under way is finished first.
        if self.job.is_none() && !self.asked.as_ref().is_some_and(is_same) {
            self.asked = Some((export.subject.clone(), export.options, format));
            let own_context = context.clone();
            self.job = Some(Job::spawn(context, async move |link| link.send(thumbnail(&own_context, &export, format))));
        }
    }
}

fn thumbnail(context: &Context, export: &Export, format: Format) -> Thumbnail {
    let words = |facts: String| Thumbnail { picture: None, facts, warning: None };
    let figure = match format {
        Format::Json | Format::Html => return words(String::new()),
        Format::Csv => {
            let csv = export.csv().unwrap_or_default();
            let mut lines = csv.split(|&byte| byte == b'\n').filter(|line| !line.is_empty());
            let header = String::from_utf8_lossy(lines.next().unwrap_or_default()).replace(',', ", ");
            return words(format!("{} rows of {header}", lines.count()));
        }
        Format::Gif => Figure::new(&export.subject, &export.view),
        Format::Png | Format::Svg | Format::Pdf => export.figure(),
    };
    let sheet = export.options.sheet.for_figure(&figure);
    let [width, height] = [sheet.width, sheet.height].map(|side| side as f32 / sheet.dots_per_inch());
    let facts = match format {
        Format::Png => format!("{} × {} pixels, {:.0} per inch", sheet.width, sheet.height, sheet.dots_per_inch()),
        Format::Gif => "one of its frames".to_owned(),
        _ => format!("{width:.1} × {height:.1} inches"),
    };
    // Drawn at twice the size and shrunk, small type keeps its shape.
    let [width, height] = ROOM.map(|side| (2.0 * side * context.pixels_per_point()) as u32);
    let picture = pixmap(&figure, sheet.within(width, height)).ok().map(|pixmap| {
        let size = [pixmap.width(), pixmap.height()].map(|side| side as usize);
        context.load_texture(
            "preview",
            ColorImage::from_rgba_premultiplied(size, pixmap.data()),
            TextureOptions::LINEAR,
        )
    });
    Thumbnail { picture, facts, warning: export.warning() }
}
