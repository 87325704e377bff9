//! The font, the two themes, and the size of the type.

use eframe::egui::style::ScrollStyle;
use eframe::egui::{
    self, Color32, Context, FontData, FontDefinitions, FontFamily, FontId, TextStyle, Theme, Ui, Vec2, Visuals, vec2,
};

use crate::figure::{Colour, Ink, Style};
use crate::riemann::Family;

pub(super) const SIDEBAR_WIDTH: f32 = 272.0;
/// In a window narrower or lower than this the sidebar is a drawer, and controls are large enough for a finger.
const COMPACT: Vec2 = vec2(760.0, 480.0);
/// In one narrower than this, rows of controls are broken in two.
const NARROW: f32 = 640.0;
const TEXT_SIZES: [(TextStyle, f32); 4] =
    [(TextStyle::Body, 13.0), (TextStyle::Button, 13.0), (TextStyle::Small, 11.0), (TextStyle::Heading, 17.0)];

/// How the window is dressed at the moment.
#[derive(Clone, Copy, Debug)]
pub(in crate::app) struct Appearance {
    pub dark: bool,
    pub lecture: bool,
    /// Only the figure, the sliders and the transport, within another page.
    pub embedded: bool,
    pub compact: bool,
    pub narrow: bool,
    pub low: bool,
    /// The type grows and shrinks with the window, and is larger in lecture mode.
    pub scale: f32,
}

impl Appearance {
    pub fn new(context: &Context, dark: bool, lecture: bool) -> Self {
        let size = context.content_rect().size();
        let room = |width: f32| (size.y / 720.0).min(size.x / width);
        // A projector's picture is as high whatever its shape, so there the height sets the type.
        let scale = if lecture { 1.4 * room(960.0).max(0.65) } else { room(1280.0).clamp(0.82, 2.0).powf(0.7) };
        Self {
            dark,
            lecture,
            embedded: false,
            compact: size.x < COMPACT.x || size.y < COMPACT.y,
            narrow: size.x < NARROW,
            low: size.y < COMPACT.y,
            scale,
        }
    }

    /// Whether there are no menus, editor or sidebar.
    pub fn is_bare(self) -> bool {
        self.lecture || self.embedded
    }

    /// Sizes the controls for a finger or for a pointer.
    pub fn size_controls(self, ui: &mut Ui) {
        let (height, padding) = if self.compact { (30.0, 6.0) } else { (18.0, 2.5) };
        if ui.spacing().button_padding.y != padding {
            let resize = |style: &mut egui::Style| {
                (style.spacing.interact_size.y, style.spacing.button_padding.y) = (height, padding)
            };
            ui.ctx().all_styles_mut(resize);
            resize(ui.style_mut());
        }
    }

    /// In lecture mode, makes the type of some controls one that can be read from the back.
    pub fn enlarge(self, ui: &mut Ui) {
        for (text, size) in TEXT_SIZES.into_iter().filter(|_| self.lecture) {
            ui.style_mut().text_styles.insert(text, FontId::proportional((size * self.scale).round()));
        }
    }

    /// In lecture mode a figure has its caption, unless a lesson stands in that place.
    pub fn style(self, has_lesson: bool) -> Style {
        let line = self.scale * if self.lecture { 1.45 } else { 1.15 };
        Style { dark: self.dark, em: 13.5 * self.scale, line, caption: self.lecture && !has_lesson }
    }

    pub fn colour(self, ink: Ink) -> Color32 {
        colour(ink.colour(self.dark))
    }
}

pub(in crate::app) fn colour([red, green, blue, alpha]: Colour) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub(in crate::app) fn install(context: &Context, dark: bool) {
    // It must come first: the default fonts draw ẘ as a box, and drop the ring of s̊ and z̊.
    let mut fonts = FontDefinitions::default();
    fonts.font_data.insert("DejaVu Sans".to_owned(), FontData::from_static(dejavu::sans::regular()).into());
    fonts.families.entry(FontFamily::Proportional).or_default().insert(0, "DejaVu Sans".to_owned());
    context.set_fonts(fonts);

    context.set_visuals_of(Theme::Light, visuals(false));
    context.set_visuals_of(Theme::Dark, visuals(true));
    context.all_styles_mut(|style| {
        for (text, size) in TEXT_SIZES {
            style.text_styles.insert(text, FontId::proportional(size));
        }
        style.spacing.item_spacing = vec2(7.0, 5.0);
        style.spacing.button_padding = vec2(7.0, 2.5);
        // A bar that is always drawn shows that there is more.
        style.spacing.scroll = ScrollStyle::solid();
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.35;
    });
    choose(context, dark);
}

pub(in crate::app) fn choose(context: &Context, dark: bool) {
    context.set_theme(if dark { Theme::Dark } else { Theme::Light });
}

fn visuals(dark: bool) -> Visuals {
    let mut visuals = if dark { Visuals::dark() } else { Visuals::light() };
    let pick = |light: u32, night: u32| colour(((if dark { night } else { light }) << 8 | 0xff).to_be_bytes());
    visuals.panel_fill = pick(0xf4f5f7, 0x1d2027);
    visuals.window_fill = pick(0xf4f5f7, 0x23262e);
    visuals.hyperlink_color = colour(Ink::Family(Family::Left).colour(dark));
    visuals.selection.bg_fill = pick(0xbcdcf2, 0x24567a);
    visuals.selection.stroke.color = colour(Ink::Text.colour(dark));
    visuals.weak_text_color = Some(colour(Ink::Muted.colour(dark)));
    visuals.error_fg_color = pick(0xb3261e, 0xff8f9a);
    visuals.slider_trailing_fill = true;
    visuals.widgets.inactive.bg_fill = pick(0xdadde3, 0x3a3f4b);
    visuals.widgets.inactive.weak_bg_fill = pick(0xe3e5ea, 0x323641);
    for widgets in [&mut visuals.widgets.noninteractive, &mut visuals.widgets.inactive] {
        widgets.fg_stroke.color = colour(Ink::Text.colour(dark));
    }
    visuals
}
