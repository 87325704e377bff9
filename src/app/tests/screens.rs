//! Phones, projectors and desktops: no control is cut off or lies on another.

use eframe::egui::{Rect, TouchDeviceId, TouchId, TouchPhase, vec2};

use super::*;
use crate::app::state::{Action, Purpose, Shared, ViewChange, Writing};
use crate::figure::{Item, Tab};
use crate::files::Format;

const SCREENS: [[f32; 2]; 5] = [[390.0, 844.0], [844.0, 390.0], [1024.0, 768.0], [1280.0, 720.0], [1920.0, 1080.0]];
const CONTROLS: [Role; 6] =
    [Role::Button, Role::TextInput, Role::Slider, Role::CheckBox, Role::ComboBox, Role::RadioButton];

struct Control {
    name: String,
    whole: Rect,
    visible: Rect,
}

impl Control {
    fn is_cut(&self) -> bool {
        !self.visible.expand(1.0).contains_rect(self.whole)
    }
}

impl Window {
    fn sized(size: [f32; 2], name: &str) -> Self {
        let mut window = Self::open(builder().with_size(size), preset(name), None);
        window.act(Action::Seek(0.0));
        window
    }

    fn control_nodes(&self) -> impl Iterator<Item = Node<'_>> {
        CONTROLS.into_iter().flat_map(|role| self.0.query_all_by_role(role))
    }

    /// Each control with the part of it that the screen and its panel leave. Under a dialog that is nothing.
    fn controls(&self) -> Vec<Option<Control>> {
        let (screen, dialog) = (self.0.ctx.content_rect(), self.0.ctx.memory(|memory| memory.top_modal_layer()));
        let widgets: Vec<_> =
            self.0.ctx.viewport(|it| it.prev_pass.widgets.layers().flat_map(|layer| layer.1).copied().collect());
        let control = |node: Node| {
            let widget = widgets.iter().find(|widget| widget.id.accesskit_id() == node.accesskit_node().locate().0)?;
            let name = node.accesskit_node().label().unwrap_or_default();
            let visible = widget.interact_rect.intersect(screen);
            dialog.is_none_or(|layer| layer == widget.layer_id).then_some(Control { name, whole: widget.rect, visible })
        };
        self.control_nodes().map(control).collect()
    }

    /// A control may be out of view only if the window `may_scroll`, and scrolling must then show all of it.
    #[track_caller]
    fn assert_is_tidy(&mut self, may_scroll: bool, what: &str) {
        let (controls, size) = (self.controls(), self.0.ctx.content_rect().size());
        assert!(controls.iter().flatten().count() >= 3, "{what} at {size}");
        for (index, control) in
            controls.iter().enumerate().filter_map(|(index, control)| Some((index, control.as_ref()?)))
        {
            for other in controls[..index].iter().flatten() {
                let shared = control.visible.intersect(other.visible).size();
                assert!(shared.min_elem() < 1.0, "{what} at {size}: {} lies on {}", control.name, other.name);
            }
            if control.is_cut() && may_scroll {
                self.control_nodes().nth(index).unwrap().scroll_to_me();
                self.0.run_steps(12);
            }
            let is_cut = control.is_cut() && self.controls()[index].as_ref().is_some_and(Control::is_cut);
            assert!(!is_cut, "{what} at {size}: {} is cut off at {}", control.name, control.whole);
        }
    }
}

#[test]
fn every_view_and_its_controls_fit_every_screen() {
    for size in SCREENS {
        let (mut window, is_phone) = (Window::sized(size, "helium-air"), size[0].min(size[1]) < 400.0);
        window.app_mut().sweeps.lists.every = "500".to_owned();
        window.assert_is_tidy(false, "the first screen");
        if is_phone {
            let widest = window.figure_panel().canvas.scene().unwrap().size[0];
            assert!(widest > 0.95 * size[0], "the plots get {widest} of {size:?}");
            window.click("Controls");
        }
        for &(name, tab) in Tab::NAMED {
            window.act(Action::View(ViewChange::Tab(tab)));
            window.assert_is_tidy(is_phone, name);
        }
        window.act(Action::View(ViewChange::Tab(Tab::Profiles)));
        window.act(Action::Pin);
        for fold in ["Solver", "Compare", "Show"] {
            window.0.get_by_label(fold).click_accesskit();
            window.0.run_steps(8);
        }
        window.assert_is_tidy(true, "the open folds");
    }
}

#[test]
fn sharing_writing_and_an_embedded_figure_fit_every_screen() {
    for size in SCREENS {
        let (mut window, is_phone) = (Window::sized(size, "helium-air"), size[0].min(size[1]) < 400.0);
        for action in [Action::Lesson(0), Action::Write(Writing::FromOpen)] {
            window.act(action);
        }
        window.assert_is_tidy(true, "the writer");
        for action in [Action::Share(Shared::Lesson), Action::Address("example.org/shockscope.html".to_owned())] {
            window.act(action);
            window.assert_is_tidy(is_phone, "sharing");
        }
        window.act(Action::ShareAs(Format::Html));
        window.assert_is_tidy(is_phone, "a handout");
        window.act(Action::CancelDialog);
        window.app_mut().is_embedded = true;
        window.act(Action::Lesson(0));
        window.assert_is_tidy(false, "an embedded lesson");
    }
}

#[test]
fn the_editor_dialogs_and_lessons_fit_every_screen() {
    for size in SCREENS {
        let (mut window, is_phone) = (Window::sized(size, "helium-air"), size[0].min(size[1]) < 400.0);
        let steps = [
            ("the editor", Action::Editor, Action::Editor),
            ("the export dialog", Action::Dialog(Purpose::Export), Action::CancelDialog),
            ("the dialog to open", Action::Dialog(Purpose::Open), Action::CancelDialog),
            ("a lesson", Action::Lesson(0), Action::Answer),
            ("a lecture", Action::Lecture, Action::Lecture),
        ];
        for (what, open, close) in steps {
            window.act(open);
            window.assert_is_tidy(is_phone, what);
            window.act(close);
        }
    }
}

#[test]
fn the_export_dialog_holds_still() {
    let mut window = Window::sized([1280.0, 720.0], "sod");
    window.act(Action::Dialog(Purpose::Export));
    let places = |window: &Window| ["PNG", "Path", "Cancel"].map(|label| window.0.get_by_label(label).rect());
    let first = places(&window);
    for format in ["GIF", "CSV", "Snapshot", "PDF"] {
        window.click(format);
        window.0.run_steps(5);
        assert_eq!(places(&window), first, "{format}");
    }
    window.type_in("Pixels", "wide");
    assert!(window.says("A size is") && places(&window) == first);
}

#[test]
fn two_fingers_zoom() {
    let mut window = Window::sized([390.0, 844.0], "sod");
    let middle = window.place("rho", [0.5, 0.5]);
    window.0.hover_at(middle);
    for (phase, reach) in
        [(TouchPhase::Start, 20.0), (TouchPhase::Move, 20.0), (TouchPhase::Move, 40.0), (TouchPhase::End, 40.0)]
    {
        for (id, sign) in [(1, -1.0), (2, 1.0)] {
            let pos = middle + vec2(sign * reach, 0.0);
            window.0.input_mut().events.push(Event::Touch {
                device_id: TouchDeviceId(0),
                id: TouchId(id),
                phase,
                pos,
                force: None,
            });
        }
        window.0.run_steps(2);
    }
    assert!((window.panel("rho").x.range.width() - 0.5).abs() < 0.01, "{:?}", window.panel("rho").x.range);
}

#[test]
fn the_first_start_is_calm_names_the_waves_and_offers_a_lesson_once() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(builder(), Launch::default(), Some(folder.path()));
    window.key(Key::End);
    let in_sidebar = window
        .controls()
        .into_iter()
        .flatten()
        .filter(|it| it.whole.right() < 272.0 && (30.0..640.0).contains(&it.whole.top()));
    // The preset, the way into the editor, and a field and a slider for each of the three.
    assert_eq!(in_sidebar.count(), 8);
    let items = &window.figure_panel().canvas.scene().unwrap().items;
    let place = |name: &str| {
        items.iter().find_map(|item| match item {
            Item::Text { text, at, .. } if text == name => Some(at[0]),
            _ => None,
        })
    };
    assert!(place("fan").is_some() && place("fan") < place("contact") && place("contact") < place("shock"));

    window.click("See what the correction does");
    let [corrected, uncorrected] = [0, 1].map(|run| window.frame().still.layers[run].errors.unwrap().l1_u);
    assert!(uncorrected > 5.0 * corrected && !window.says("New to shockscope"));
    window.click("Next lesson");
    assert!(window.says("The three waves"));
    drop(window);
    assert!(!Window::open(builder(), Launch::default(), Some(folder.path())).says("New to shockscope"));
}

#[test]
fn a_lecture_has_large_plots_and_the_sliders() {
    let mut window = Window::sized([1024.0, 768.0], "sod");
    [Action::Lesson(8), Action::Lecture].into_iter().for_each(|action| window.act(action));
    let scene = window.figure_panel().canvas.scene().unwrap();
    assert!(scene.style.em >= 20.0 && scene.areas[1..].iter().all(|area| area.rect.height() > 100.0));
    window.key(Key::N);
    assert!(window.says("N = 1600"));
}
