//! The menu bar and the tabs.

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{
    Align, Button, CollapsingHeader, ComboBox, Layout, MenuBar, Order, PopupCloseBehavior, ScrollArea, TextWrapMode,
    Ui, ViewportCommand,
};

use super::theme::{Appearance, SIDEBAR_WIDTH};
use super::widgets::{fold_ui, named, with_local_keys};
use crate::app::state::{Action, CopyContent, Direction, Purpose, RecentEntry, Shared, ViewChange, Workspace, Writing};
use crate::figure::Tab;
use crate::platform::IS_PAGE;

const MENUS: [&str; 4] = ["File", "Edit", "View", "Lessons"];

/// The items that have been clicked.
struct Menu(Vec<Action>);

pub(super) fn menu_ui(ui: &mut Ui, workspace: &Workspace, appearance: Appearance) -> Vec<Action> {
    let mut menu = Menu(Vec::new());
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        for name in MENUS {
            ui.menu_button(name, |ui| menu.items_ui(ui, name, workspace, appearance));
        }
        menu.item_ui(ui, "Help", "", Action::Help);
        let is_roomy = ui.max_rect().width() > 900.0;
        ui.add_space((SIDEBAR_WIDTH + if is_roomy { 60.0 } else { 8.0 } - ui.cursor().left()).max(8.0));
        ui.spacing_mut().button_padding.x = if is_roomy { 14.0 } else { 7.0 };
        menu.tabs_ui(ui, workspace);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            menu.item_ui(ui, "Export", "", Action::Dialog(Purpose::Export));
            if ui.available_width() > 80.0 {
                menu.item_ui(ui, "Share", "", Action::Share(Shared::Lesson));
            }
        });
    });
    menu.0
}

/// For a small window: one menu whose parts unfold in place, the views as a list, and the way to the drawer.
pub(super) fn compact_ui(ui: &mut Ui, workspace: &Workspace, has_drawer: bool, appearance: Appearance) -> Vec<Action> {
    let (mut menu, height) = (Menu(Vec::new()), ui.ctx().content_rect().height() - 70.0);
    ui.horizontal(|ui| {
        let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new("Menu").config(stays_open).ui(ui, |ui| {
            ui.set_width(310.0);
            ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
                for name in MENUS {
                    CollapsingHeader::new(name).show(ui, |ui| menu.items_ui(ui, name, workspace, appearance));
                }
                menu.item_ui(ui, "Help", "", Action::Help);
            });
        });
        if appearance.narrow {
            let chooser = ComboBox::from_id_salt("tab").selected_text(workspace.view.tab.label()).height(height);
            named(chooser.show_ui(ui, |ui| menu.tabs_ui(ui, workspace)).response, "View on show");
        } else {
            menu.tabs_ui(ui, workspace);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            menu.0.extend(ui.add(Button::new("Controls").selected(has_drawer)).clicked().then_some(Action::Drawer));
        });
    });
    menu.0
}

impl Menu {
    fn tabs_ui(&mut self, ui: &mut Ui, workspace: &Workspace) {
        for &(_, tab) in Tab::NAMED {
            let button = Button::selectable(workspace.view.tab == tab, tab.label());
            if ui.add_enabled(workspace.imported.is_none() || tab == Tab::Profiles, button).clicked() {
                self.0.push(Action::View(ViewChange::Tab(tab)));
            }
        }
    }

    fn items_ui(&mut self, ui: &mut Ui, name: &str, workspace: &Workspace, appearance: Appearance) {
        match name {
            "File" => self.file_ui(ui, workspace, appearance),
            "Edit" => self.edit_ui(ui, workspace),
            "View" => self.view_ui(ui, appearance),
            _ => self.lessons_ui(ui, workspace),
        }
    }

    fn edit_ui(&mut self, ui: &mut Ui, workspace: &Workspace) {
        for (label, keys, direction) in [("Undo", "Ctrl+Z", Direction::Back), ("Redo", "Ctrl+Y", Direction::Forward)] {
            ui.add_enabled_ui(workspace.document.can_go(direction), |ui| {
                self.item_ui(ui, label, keys, Action::History(direction))
            });
        }
        ui.add_enabled_ui(workspace.imported.is_none(), |ui| self.item_ui(ui, "The tube", "F2", Action::Editor));
        ui.separator();
        self.item_ui(ui, "Copy the figure", "Ctrl+C", Action::Copy(CopyContent::Figure));
        self.item_ui(ui, "Copy the table", "", Action::Copy(CopyContent::Table));
        self.item_ui(ui, "Copy the numbers behind the figure", "", Action::Copy(CopyContent::Numbers));
    }

    fn view_ui(&mut self, ui: &mut Ui, appearance: Appearance) {
        self.item_ui(ui, "Lecture mode", "L", Action::Lecture);
        self.item_ui(ui, if appearance.dark { "Light theme" } else { "Dark theme" }, "T", Action::Theme);
        self.item_ui(ui, "Reset the zoom", "0", Action::View(ViewChange::ResetZoom));
    }

    fn lessons_ui(&mut self, ui: &mut Ui, workspace: &Workspace) {
        workspace.lessons.at_a_glance.iter().for_each(|lesson| self.item_ui(ui, &lesson.title, "", Action::AtAGlance));
        for (index, lesson) in workspace.lessons.built_in.iter().enumerate() {
            self.item_ui(ui, &format!("{}.  {}", index + 1, lesson.title), "", Action::Lesson(index));
        }
        ui.separator();
        self.item_ui(ui, "Open a lesson file…", "", Action::Dialog(Purpose::Open));
        self.item_ui(ui, "Write a lesson", "", Action::Write(Writing::New));
        ui.add_enabled_ui(workspace.lessons.open.is_some(), |ui| {
            self.item_ui(ui, "Edit the open lesson", "", Action::Write(Writing::FromOpen))
        });
    }

    fn file_ui(&mut self, ui: &mut Ui, workspace: &Workspace, appearance: Appearance) {
        let recent = &workspace.document.recent.0;
        self.item_ui(ui, "New tube", if IS_PAGE { "" } else { "Ctrl+N" }, Action::NewTube);
        self.item_ui(ui, "Open…", "Ctrl+O", Action::Dialog(Purpose::Open));
        self.item_ui(ui, "Open a link…", "", Action::Dialog(Purpose::OpenLink));
        ui.add_enabled_ui(!recent.is_empty(), |ui| match appearance.compact {
            true => fold_ui(ui, "Recent", |ui| self.recent_ui(ui, recent)),
            false => drop(ui.menu_button("Recent", |ui| {
                ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
                self.recent_ui(ui, recent);
            })),
        });
        if workspace.written_lesson().is_some() {
            self.item_ui(ui, "Save this lesson", "Ctrl+S", Action::Save);
            self.item_ui(ui, "Save this lesson as…", "", Action::Dialog(Purpose::SaveLesson));
            self.item_ui(ui, "Save the tube as…", "Ctrl+Shift+S", Action::Dialog(Purpose::Save));
        } else {
            self.item_ui(ui, "Save", "Ctrl+S", Action::Save);
            self.item_ui(ui, "Save as…", "Ctrl+Shift+S", Action::Dialog(Purpose::Save));
        }
        self.item_ui(ui, "Export…", "Ctrl+E", Action::Dialog(Purpose::Export));
        self.item_ui(ui, "Share…", "Q", Action::Share(Shared::Lesson));
        if !IS_PAGE {
            ui.separator();
            if ui.add(Button::new("Quit").shortcut_text(with_local_keys(ui.ctx(), "Ctrl+Q"))).clicked() {
                ui.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    fn recent_ui(&mut self, ui: &mut Ui, recent: &[RecentEntry]) {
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
                RecentEntry::UnsavedLesson(own) => (own.lesson.name().into(), "lesson, not saved".into()),
            };
            let [name, place] = [name, place].map(|text| text.chars().take(40).collect::<String>());
            if ui.add(Button::new(name).shortcut_text(place)).clicked() {
                self.0.push(Action::Recent(index));
                ui.close();
            }
        }
    }

    fn item_ui(&mut self, ui: &mut Ui, label: &str, keys: &str, action: Action) {
        let button = Button::new(label);
        let button = if keys.is_empty() { button } else { button.shortcut_text(with_local_keys(ui.ctx(), keys)) };
        if ui.add(button).clicked() {
            self.0.push(action);
            if ui.layer_id().order != Order::Background {
                ui.close();
            }
        }
    }
}
