//! The menu bar and the tabs.

use eframe::egui::{Align, Button, Layout, MenuBar, TextWrapMode, Ui, ViewportCommand};

use super::theme::{Appearance, SIDEBAR_WIDTH};
use super::widgets::with_local_keys;
use crate::app::state::{Action, CopyContent, Direction, Purpose, RecentEntry, ViewChange, Workspace};
use crate::figure::Tab;

/// The items that have been clicked.
struct Menu(Vec<Action>);

pub(super) fn menu_ui(ui: &mut Ui, workspace: &Workspace, appearance: Appearance) -> Vec<Action> {
    let mut menu = Menu(Vec::new());
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        ui.menu_button("File", |ui| menu.file_ui(ui, &workspace.document.recent.0));
        ui.menu_button("Edit", |ui| {
            for (label, keys, direction) in
                [("Undo", "Ctrl+Z", Direction::Back), ("Redo", "Ctrl+Y", Direction::Forward)]
            {
                ui.add_enabled_ui(workspace.document.can_go(direction), |ui| {
                    menu.item_ui(ui, label, keys, Action::History(direction))
                });
            }
            ui.separator();
            menu.item_ui(ui, "Copy the figure", "Ctrl+C", Action::Copy(CopyContent::Figure));
            menu.item_ui(ui, "Copy the table", "", Action::Copy(CopyContent::Table));
            menu.item_ui(ui, "Copy the numbers behind the figure", "", Action::Copy(CopyContent::Numbers));
        });
        ui.menu_button("View", |ui| {
            menu.item_ui(ui, "Lecture mode", "L", Action::Lecture);
            menu.item_ui(ui, if appearance.dark { "Light theme" } else { "Dark theme" }, "T", Action::Theme);
            menu.item_ui(ui, "Reset the zoom", "0", Action::View(ViewChange::ResetZoom));
        });
        ui.menu_button("Lessons", |ui| {
            for (index, lesson) in workspace.lessons.built_in.iter().enumerate() {
                menu.item_ui(ui, &format!("{}.  {}", index + 1, lesson.title), "", Action::Lesson(index));
            }
            ui.separator();
            menu.item_ui(ui, "Open a lesson file…", "", Action::Dialog(Purpose::Open));
        });
        menu.item_ui(ui, "Help", "", Action::Help);

        let is_roomy = ui.max_rect().width() > 900.0;
        ui.add_space((SIDEBAR_WIDTH + if is_roomy { 60.0 } else { 8.0 } - ui.cursor().left()).max(8.0));
        ui.spacing_mut().button_padding.x = if is_roomy { 14.0 } else { 9.0 };
        for &(_, tab) in Tab::NAMED {
            let button = Button::selectable(workspace.view.tab == tab, tab.label());
            if ui.add_enabled(workspace.imported.is_none() || tab == Tab::Profiles, button).clicked() {
                menu.0.push(Action::View(ViewChange::Tab(tab)));
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            menu.item_ui(ui, "Export", "", Action::Dialog(Purpose::Export))
        });
    });
    menu.0
}

impl Menu {
    fn file_ui(&mut self, ui: &mut Ui, recent: &[RecentEntry]) {
        self.item_ui(ui, "Open…", "Ctrl+O", Action::Dialog(Purpose::Open));
        ui.add_enabled_ui(!recent.is_empty(), |ui| ui.menu_button("Recent", |ui| self.recent_ui(ui, recent)));
        self.item_ui(ui, "Save", "Ctrl+S", Action::Save);
        self.item_ui(ui, "Save as…", "Ctrl+Shift+S", Action::Dialog(Purpose::Save));
        self.item_ui(ui, "Export…", "Ctrl+E", Action::Dialog(Purpose::Export));
        ui.separator();
        if ui.button("Quit").clicked() {
            ui.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    fn recent_ui(&mut self, ui: &mut Ui, recent: &[RecentEntry]) {
        ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
        for (index, entry) in recent.iter().enumerate() {
            let (name, place) = match entry {
                RecentEntry::File(path) => {
                    let folder = path.parent().and_then(|folder| folder.file_name());
                    (
                        path.file_name().unwrap_or_default().to_string_lossy(),
                        folder.unwrap_or_default().to_string_lossy(),
                    )
                }
                RecentEntry::Unsaved(version) => (version.problem.title().into(), "not saved".into()),
            };
            let [name, place] = [name, place].map(|text| text.chars().take(40).collect::<String>());
            if ui.add(Button::new(name).shortcut_text(place)).clicked() {
                self.0.push(Action::Recent(index));
            }
        }
    }

    fn item_ui(&mut self, ui: &mut Ui, label: &str, keys: &str, action: Action) {
        let button = Button::new(label);
        let button = if keys.is_empty() { button } else { button.shortcut_text(with_local_keys(ui.ctx(), keys)) };
        self.0.extend(ui.add(button).clicked().then_some(action));
    }
}
