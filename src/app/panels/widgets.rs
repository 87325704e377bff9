//! Small controls that several panels share.

use eframe::egui::{
    Align, Align2, CollapsingHeader, Context, Id, Layout, Modal, Popup, Response, RichText, Role, ScrollArea, Ui,
    WidgetInfo, vec2,
};

pub(super) fn section_ui(ui: &mut Ui) {
    ui.add_space(2.0);
    ui.separator();
}

pub(super) fn error_ui(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).color(ui.visuals().error_fg_color));
}

/// A label of fixed width, so that the fields of several rows line up.
pub(super) fn label_ui(ui: &mut Ui, text: impl Into<RichText>, width: f32) {
    ui.allocate_ui_with_layout(vec2(width, ui.spacing().interact_size.y), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        ui.label(text.into());
    });
}

/// Gives a control without a visible label a name, for screen readers.
pub(super) fn named(response: Response, name: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

/// Names a control that is painted by hand.
pub(super) fn describe(response: &Response, kind: Role, name: &str) {
    response.widget_info(|| WidgetInfo::labeled(kind, response.enabled(), name));
}

/// Text about keys, with the name that the command key has on this system.
pub(super) fn with_local_keys(context: &Context, text: &str) -> String {
    if context.os().is_mac() { text.replace("Ctrl", "Cmd") } else { text.to_owned() }
}

/// Controls that stay together when their row is wrapped.
pub(super) fn group_ui(ui: &mut Ui, width: f32, controls: impl FnOnce(&mut Ui)) {
    let size = vec2(width, ui.spacing().interact_size.y + 2.0);
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), controls);
}

/// Controls that are folded away until they are asked for.
pub(super) fn fold_ui(ui: &mut Ui, name: &str, controls: impl FnOnce(&mut Ui)) {
    CollapsingHeader::new(name).show_unindented(ui, controls);
}

/// Scrolls to a control of this scroll area when it gets the focus.
pub(super) fn follow_focus(ui: &Ui) {
    let (focused, key) = (ui.memory(|memory| memory.focused()), ui.make_persistent_id("followed focus"));
    let is_new =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default::<Option<Id>>(key), focused)) != focused;
    let control = focused.filter(|_| is_new).and_then(|id| ui.ctx().read_response(id));
    if let Some(control) = control.filter(|control| ui.min_rect().contains_rect(control.rect.shrink(2.0))) {
        ui.scroll_to_rect(control.rect.expand(12.0), None);
    }
}

/// A dialog that fits the window. Its top stays where it is, so that nothing moves when a message comes below.
/// Returns what its content does, and whether it was clicked or keyed away.
pub(super) fn dialog_frame_ui<T>(
    context: &Context,
    id: Id,
    width: f32,
    content: impl FnOnce(&mut Ui) -> T,
) -> (T, bool) {
    let room = context.content_rect().size();
    let top = (0.5 * (room.y - 620.0)).max(8.0);
    let modal =
        Modal::new(id).area(Modal::default_area(id).anchor(Align2::CENTER_TOP, [0.0, top])).show(context, |ui| {
            ui.set_width(width.min(room.x - 28.0));
            ui.spacing_mut().item_spacing.y = 8.0;
            let height = room.y - top - 24.0;
            ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink([false, true])
                .show(ui, content)
                .inner
        });
    let is_dismissed = modal.should_close();
    (modal.inner, is_dismissed)
}

/// Closes a list whose entry has just been chosen by a key, which egui leaves open, and goes back to its button.
pub(super) fn close_after_key(chooser: &Response, has_chosen: bool) {
    if has_chosen && !chooser.ctx.input(|input| input.pointer.any_click()) {
        Popup::close_all(&chooser.ctx);
        chooser.request_focus();
    }
}
