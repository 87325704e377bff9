//! Copying what is on show.

use eframe::egui::{ColorImage, Context};

use super::CopyContent;
use crate::figure::wave_table;
use crate::files::{Export, pixmap};

/// Returns what was copied, in words.
pub(super) fn copy(context: &Context, what: CopyContent, export: &Export) -> Result<&'static str, String> {
    match (what, export.subject.still()) {
        (CopyContent::Figure, _) => {
            let pixmap = pixmap(&export.figure(), export.options.sheet)?;
            let size = [pixmap.width(), pixmap.height()].map(|side| side as usize);
            context.copy_image(ColorImage::from_rgba_premultiplied(size, pixmap.data()));
            Ok("the figure")
        }
        (CopyContent::Table, Some(still)) => {
            context.copy_text(wave_table(still).to_text());
            Ok("the table of waves")
        }
        _ => {
            context.copy_text(String::from_utf8_lossy(&export.csv()?).replace(',', "\t"));
            Ok("the numbers behind the figure")
        }
    }
}
