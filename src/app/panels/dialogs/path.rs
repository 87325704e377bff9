//! The dialog for opening, saving and exporting.

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{Button, Context, Id, Key, Modal, Modifiers, TextEdit, Ui};

use super::export::export_ui;
use crate::app::panels::widgets::{dialog_frame_ui, error_ui, named};
use crate::app::state::{Action, Dialog, Purpose};
use crate::input::error::capitalised;
use crate::platform::IS_PAGE;

pub(in crate::app) fn dialog_ui(context: &Context, dialog: &Dialog) -> Vec<Action> {
    let (mut form, id) = (dialog.form.clone(), Id::unique("file"));
    let is_new = !context.memory(|memory| memory.areas().visible_last_frame(&Modal::default_area(id).layer()));
    // Enter goes ahead wherever the focus is, but for the two buttons that mean something else.
    let others = Id::unique("buttons that take Enter");
    let is_taken = context.data_mut(|data| data.remove_temp(others)).unwrap_or(false);
    let is_entered = !is_taken && !dialog.is_browsing() && context.input(|input| input.key_pressed(Key::Enter));
    if is_entered && !context.text_edit_focused() {
        context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
    }
    let escaped = context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    // A click beside the dialog does not close it, which would drop what was typed or picked.
    let (chosen, _) = dialog_frame_ui(context, id, 520.0, |ui| {
        ui.heading(match dialog.purpose {
            Purpose::Open => "Open a problem, snapshot, lesson or profile",
            Purpose::OpenLink => "Paste a link to a tube or a lesson",
            Purpose::Save => "Save the problem",
            Purpose::SaveLesson => "Save the lesson",
            Purpose::Export => "Export this view",
        });
        if dialog.is_browsing() {
            ui.label("Choose the file in the system's dialog, or cancel it there.");
            ui.disable();
        }
        let thumbnail = dialog.preview.latest.as_ref();
        let refusal =
            (dialog.purpose == Purpose::Export).then(|| export_ui(ui, &mut form, dialog, thumbnail)).flatten();
        let is_sound = refusal.is_none();
        let buttons = path_ui(ui, dialog, &mut form.path, is_new, is_entered);
        // Messages come last, where they push nothing from under the pointer.
        let replaces = dialog.replaces_a_file().then(|| "This file exists, and will be replaced.".to_owned());
        let warning = thumbnail.and_then(|it| it.warning.as_ref()).map(|warning| format!("{}.", capitalised(warning)));
        [refusal, dialog.message.clone().or(replaces), warning]
            .iter()
            .flatten()
            .for_each(|message| error_ui(ui, message));
        ui.data_mut(|data| data.insert_temp(others, buttons.takes_enter));
        buttons.action.or(is_entered.then_some(Action::Confirm)).filter(|action| is_sound || *action != Action::Confirm)
    });
    let filled_in = (form != dialog.form).then_some(Action::FillIn(form));
    filled_in.into_iter().chain(chosen).chain(escaped.then_some(Action::CancelDialog)).collect()
}

struct Buttons {
    action: Option<Action>,
    /// Whether one that does not go ahead has the focus.
    takes_enter: bool,
}

/// The path field and the buttons.
fn path_ui(ui: &mut Ui, dialog: &Dialog, path: &mut String, is_new: bool, is_entered: bool) -> Buttons {
    let mut buttons = Buttons { action: None, takes_enter: false };
    let mut button_ui = |ui: &mut Ui, label: &str, action: Action| {
        let button = ui.add(Button::new(label).min_size([72.0, 0.0].into()));
        buttons.takes_enter |= button.has_focus() && action != Action::Confirm;
        if button.clicked() {
            buttons.action = Some(action);
        }
    };
    ui.horizontal(|ui| {
        let can_browse = !IS_PAGE && dialog.purpose != Purpose::OpenLink;
        let width = ui.available_width() - if can_browse { 92.0 } else { 0.0 };
        let field = named(ui.add(TextEdit::singleline(path).desired_width(width)), "Path");
        // On a phone the focus would bring up the keyboard, over the choices.
        if is_new && !ui.input(|input| input.has_touch_screen()) {
            field.request_focus();
            let mut state = TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
            state.cursor.set_char_range(Some(stem_of(path)));
            state.store(ui.ctx(), field.id);
        }
        if field.lost_focus() && is_entered {
            // If the path is refused, it can be mended at once.
            field.request_focus();
        }
        if can_browse {
            button_ui(ui, "Browse…", Action::Browse);
        }
    });
    let go = match dialog.purpose {
        Purpose::Open | Purpose::OpenLink => "Open",
        _ if IS_PAGE => "Download",
        _ if dialog.replaces_a_file() => "Replace",
        _ => "Save",
    };
    ui.horizontal(|ui| {
        button_ui(ui, go, Action::Confirm);
        button_ui(ui, "Cancel", Action::CancelDialog);
    });
    buttons
}

/// The file's name without its folder and extension, which is what one types over.
fn stem_of(path: &str) -> CCursorRange {
    let start = path.rfind(std::path::is_separator).map_or(0, |separator| separator + 1);
    let end = path[start..].rfind('.').map_or(path.len(), |dot| start + dot);
    let [start, end] = [start, end].map(|byte| CCursor::new(path[..byte].chars().count()));
    CCursorRange::two(start, end)
}
