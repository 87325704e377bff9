//! Painting a figure's scene in the window. It is laid out anew only when something has changed.

use std::f32::consts::FRAC_PI_2;

use eframe::egui::epaint::TextShape;
use eframe::egui::{
    Align2, Color32, ColorImage, FontId, Mesh, Pos2, Rect, Shape, Stroke, TextureHandle, TextureOptions, Ui, Vec2,
    pos2, vec2,
};

use crate::app::panels::theme::colour;
use crate::figure::{self, Align, Figure, Item, PlotArea, Scene, Style, Subject, View};

/// A figure that has this share of the height that it needs is better seen whole than scrolled.
const TOLERATED: f32 = 0.8;

/// What the scene on show was made from, and what it became.
struct Drawn {
    subject: Subject,
    view: View,
    room: Vec2,
    scene: Scene,
}

#[derive(Default)]
pub(in crate::app) struct Canvas {
    drawn: Option<Drawn>,
    /// One for each image of the scene, in order.
    textures: Vec<TextureHandle>,
    origin: Vec2,
}

impl Canvas {
    pub fn scene(&self) -> Option<&Scene> {
        self.drawn.as_ref().map(|drawn| &drawn.scene)
    }

    pub fn areas(&self) -> &[PlotArea] {
        self.scene().map_or(&[], |scene| &scene.areas)
    }

    pub fn clear(&mut self) {
        self.drawn = None;
    }

    pub fn on_screen(&self, rect: figure::Rect) -> Rect {
        Rect::from_min_max(pos2(rect.left, rect.top), pos2(rect.right, rect.bottom)).translate(self.origin)
    }

    /// Lays the figure out in `room`, or if it `may_grow` in as much height as it needs. Returns its size.
    pub fn lay_out(
        &mut self,
        ui: &Ui,
        room: Vec2,
        may_grow: bool,
        subject: &Subject,
        view: &View,
        style: Style,
    ) -> Vec2 {
        let is_same = |drawn: &Drawn| {
            drawn.subject.is(subject) && drawn.view == *view && (drawn.room, drawn.scene.style) == (room, style)
        };
        if !self.drawn.as_ref().is_some_and(is_same) {
            let figure = Figure::new(subject, view);
            let least = if may_grow { Scene::least_height(&figure, room.x, style) } else { 0.0 };
            let height = if room.y < TOLERATED * least { least } else { room.y };
            let scene = Scene::new(&figure, [room.x, height], style);
            self.upload_images(ui, &scene);
            self.drawn = Some(Drawn { subject: subject.clone(), view: view.clone(), room, scene });
        }
        self.scene().map_or(room, |scene| scene.size.into())
    }

    pub fn paint(&mut self, ui: &Ui, rect: Rect) {
        self.origin = rect.min.to_vec2();
        let (painter, mut textures) = (ui.painter_at(rect), self.textures.iter());
        let place = |&[x, y]: &[f32; 2]| pos2(x, y) + self.origin;
        for item in self.drawn.iter().flat_map(|drawn| &drawn.scene.items) {
            painter.add(match item {
                Item::Path { points, colour: ink, width, dash } => {
                    let (points, stroke): (Vec<Pos2>, _) =
                        (points.iter().map(place).collect(), Stroke::new(*width, colour(*ink)));
                    let (dashes, gaps): (Vec<_>, Vec<_>) = dash.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
                    match points[..] {
                        _ if !dash.is_empty() => {
                            Shape::Vec(Shape::dashed_line_with_offset(&points, stroke, &dashes, &gaps, 0.0))
                        }
                        [from, to] => Shape::line_segment([from, to], stroke),
                        _ => Shape::line(points, stroke),
                    }
                }
                Item::Polygon { points, colour: ink } => {
                    Shape::convex_polygon(points.iter().map(place).collect(), colour(*ink), Stroke::NONE)
                }
                Item::Band { upper, lower, colour: ink } => {
                    let mut mesh = Mesh::default();
                    upper
                        .iter()
                        .zip(lower)
                        .flat_map(|(upper, lower)| [upper, lower])
                        .for_each(|at| mesh.colored_vertex(place(at), colour(*ink)));
                    (2..2 * upper.len() as u32).for_each(|last| mesh.add_triangle(last - 2, last - 1, last));
                    mesh.into()
                }
                Item::Rect { rect, colour: ink } => Shape::rect_filled(self.on_screen(*rect), 0.0, colour(*ink)),
                Item::Circle { centre, radius, colour: ink, outline: None } => {
                    Shape::circle_filled(place(centre), *radius, colour(*ink))
                }
                Item::Circle { centre, radius, colour: ink, outline: Some(width) } => {
                    Shape::circle_stroke(place(centre), radius - 0.5 * width, Stroke::new(*width, colour(*ink)))
                }
                Item::Text { at, text, size, colour: ink, align } => {
                    // Each size takes room in the font atlas, so sizes go by half points.
                    let galley = painter.layout_no_wrap(
                        text.clone(),
                        FontId::proportional((2.0 * size).floor() / 2.0),
                        colour(*ink),
                    );
                    let anchored = |anchor: Align2| anchor.anchor_size(place(at), galley.size()).min;
                    let (corner, angle) = match align {
                        Align::Start => (anchored(Align2::LEFT_CENTER), 0.0),
                        Align::Middle => (anchored(Align2::CENTER_CENTER), 0.0),
                        Align::End => (anchored(Align2::RIGHT_CENTER), 0.0),
                        Align::Upright => {
                            ((place(at) + 0.5 * vec2(-galley.size().y, galley.size().x)).round(), -FRAC_PI_2)
                        }
                    };
                    TextShape::new(corner, galley, colour(*ink)).with_angle(angle).into()
                }
                Item::Image { rect, .. } => textures.next().map_or(Shape::Noop, |texture| {
                    Shape::image(
                        texture.id(),
                        self.on_screen(*rect),
                        Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
                        Color32::WHITE,
                    )
                }),
            });
        }
    }

    fn upload_images(&mut self, ui: &Ui, scene: &Scene) {
        let bitmaps = scene
            .items
            .iter()
            .filter_map(|item| if let Item::Image { bitmap, .. } = item { Some(bitmap) } else { None });
        for (index, bitmap) in bitmaps.enumerate() {
            let image =
                ColorImage::from_rgba_unmultiplied([bitmap.width, bitmap.height()], bitmap.pixels.as_flattened());
            match self.textures.get_mut(index) {
                Some(texture) => texture.set(image, TextureOptions::LINEAR),
                None => self.textures.push(ui.ctx().load_texture("figure", image, TextureOptions::LINEAR)),
            }
        }
    }
}
