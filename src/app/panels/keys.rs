//! The keyboard. What the keys do, and what the help says of them, come from one table.

use eframe::egui::{Context, Event, Key, Modifiers};

use crate::app::state::Direction::{Back, Forward};
use crate::app::state::{Action, CopyContent, Purpose, Shared, ViewChange};
use crate::figure::{Show, Tab};
use crate::files::link;
use crate::platform::IS_PAGE;

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;

const ARROWS: [Key; 4] = [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown];

/// The keys as the help shows them, what they do, and their bindings.
pub(super) type Shortcut = (&'static str, &'static str, &'static [(Modifiers, Key, Action)]);

#[rustfmt::skip]
pub(super) const KEYS: [(&str, &[Shortcut]); 4] = [
    ("Time", &[
        ("Space", "play or pause", &[(PLAIN, Key::Space, Action::PlayPause)]),
        ("←  →", "one step", &[(PLAIN, Key::ArrowLeft, Action::Step(Back)), (PLAIN, Key::ArrowRight, Action::Step(Forward))]),
        ("Shift ←  →", "one correction", &[(SHIFT, Key::ArrowLeft, Action::Correction(Back)), (SHIFT, Key::ArrowRight, Action::Correction(Forward))]),
        ("Home  End", "start, end", &[(PLAIN, Key::Home, Action::Restart), (PLAIN, Key::R, Action::Restart), (PLAIN, Key::End, Action::End)]),
        ("−  +", "slower, faster", &[(PLAIN, Key::Minus, Action::Speed(Back)), (PLAIN, Key::Plus, Action::Speed(Forward)), (SHIFT, Key::Plus, Action::Speed(Forward)), (PLAIN, Key::Equals, Action::Speed(Forward))]),
    ]),
    ("Run  (Shift goes back)", &[
        ("P", "next preset", &[(PLAIN, Key::P, Action::NextPreset(Forward)), (SHIFT, Key::P, Action::NextPreset(Back))]),
        // A browser keeps Ctrl N to itself.
        if IS_PAGE { ("F2", "edit the tube", &[(PLAIN, Key::F2, Action::Editor)]) } else {
            ("F2  Ctrl N", "edit the tube, new tube", &[(PLAIN, Key::F2, Action::Editor), (CTRL, Key::N, Action::NewTube)])
        },
        ("N", "more cells", &[(PLAIN, Key::N, Action::Cells(Forward)), (SHIFT, Key::N, Action::Cells(Back))]),
        ("K", "larger K", &[(PLAIN, Key::K, Action::Every(Forward)), (SHIFT, Key::K, Action::Every(Back))]),
        ("M", "more Newton updates", &[(PLAIN, Key::M, Action::Newton(Forward)), (SHIFT, Key::M, Action::Newton(Back))]),
        ("B", "pin this run", &[(PLAIN, Key::B, Action::Pin)]),
        ("Ctrl Z  Y", "undo, redo", &[(CTRL, Key::Z, Action::History(Back)), (CTRL, Key::Y, Action::History(Forward)), (CTRL.plus(SHIFT), Key::Z, Action::History(Forward))]),
        ("Ctrl O  S  E", "open, save, export", &[(CTRL, Key::O, Action::Dialog(Purpose::Open)), (CTRL, Key::S, Action::Save), (CTRL.plus(SHIFT), Key::S, Action::Dialog(Purpose::Save)), (CTRL, Key::E, Action::Dialog(Purpose::Export))]),
        ("Ctrl C", "copy the figure", &[]),
    ]),
    ("View", &[
        ("1 … 6", "choose the view", &[(PLAIN, Key::Num1, Action::View(ViewChange::Tab(Tab::Profiles))), (PLAIN, Key::Num2, Action::View(ViewChange::Tab(Tab::Xt))), (PLAIN, Key::Num3, Action::View(ViewChange::Tab(Tab::Phase))), (PLAIN, Key::Num4, Action::View(ViewChange::Tab(Tab::Correction))), (PLAIN, Key::Num5, Action::View(ViewChange::Tab(Tab::Sweep))), (PLAIN, Key::Num6, Action::View(ViewChange::Tab(Tab::Gauges)))]),
        ("↑  ↓", "its field, step or sweep", &[(PLAIN, Key::ArrowUp, Action::View(ViewChange::Variant(Back))), (PLAIN, Key::ArrowDown, Action::View(ViewChange::Variant(Forward)))]),
        ("C  U  S  X", "corrected, uncorrected, sharp, exact", &[(PLAIN, Key::C, Action::View(ViewChange::Toggle(Show::Corrected))), (PLAIN, Key::U, Action::View(ViewChange::Toggle(Show::Uncorrected))), (PLAIN, Key::S, Action::View(ViewChange::Toggle(Show::Sharp))), (PLAIN, Key::X, Action::View(ViewChange::Toggle(Show::Exact)))]),
        ("W  D", "wave markers, spikes", &[(PLAIN, Key::W, Action::View(ViewChange::Toggle(Show::Markers))), (PLAIN, Key::D, Action::View(ViewChange::Toggle(Show::Spikes)))]),
        ("G  E", "log scale, errors", &[(PLAIN, Key::G, Action::View(ViewChange::Log)), (PLAIN, Key::E, Action::View(ViewChange::Errors))]),
        ("V", "fit the axes to this moment", &[(PLAIN, Key::V, Action::View(ViewChange::Fit))]),
        ("F", "enlarge the panel pointed at", &[(PLAIN, Key::F, Action::View(ViewChange::Enlarge(0)))]),
        ("Z", "zoom to the star plateau", &[(PLAIN, Key::Z, Action::View(ViewChange::Plateau))]),
        ("I  O  0", "zoom in, out, reset", &[(PLAIN, Key::I, Action::View(ViewChange::Zoom(Forward))), (PLAIN, Key::O, Action::View(ViewChange::Zoom(Back))), (PLAIN, Key::Num0, Action::View(ViewChange::ResetZoom))]),
        ("Ctrl ←  →", "pan", &[(CTRL, Key::ArrowLeft, Action::View(ViewChange::Pan(Back))), (CTRL, Key::ArrowRight, Action::View(ViewChange::Pan(Forward)))]),
    ]),
    ("Class", &[
        ("L  Esc", "lecture mode, and back", &[(PLAIN, Key::L, Action::Lecture), (PLAIN, Key::F11, Action::Lecture), (PLAIN, Key::Escape, Action::Escape)]),
        ("T", "light or dark", &[(PLAIN, Key::T, Action::Theme)]),
        ("PgUp  PgDn", "turn a lesson's page", &[(PLAIN, Key::PageUp, Action::Page(Back)), (PLAIN, Key::PageDown, Action::Page(Forward))]),
        ("Q", "share, as a link and a QR code", &[(PLAIN, Key::Q, Action::Share(Shared::Lesson))]),
        ("Ctrl V", "open a copied link", &[]),
        ("A", "show the answer", &[(PLAIN, Key::A, Action::Answer)]),
        ("H", "this help", &[(PLAIN, Key::H, Action::Help), (PLAIN, Key::F1, Action::Help), (SHIFT, Key::Questionmark, Action::Help)]),
        ("Ctrl +  −", "larger, smaller controls", &[]),
        ("Tab  Enter", "reach and use any control", &[]),
    ]),
];

/// What the keys of this frame ask for.
pub(super) fn pressed(context: &Context, help_is_open: bool) -> Vec<Action> {
    let is_typing = context.text_edit_focused();
    // A control that has the focus, or an open menu, has first call on the keys that work it.
    let is_engaged = context.egui_wants_keyboard_input() || context.any_popup_open() || help_is_open;
    let works_controls = |key: Key| matches!(key, Key::Space | Key::Escape) || ARROWS.contains(&key);
    let action = |event: &Event| match *event {
        Event::Key { key, physical_key, modifiers, pressed: true, repeat } if !(is_engaged && works_controls(key)) => {
            digit(key, physical_key, modifiers).or_else(|| bound(modifiers, key)).filter(|it| !repeat || it.repeats())
        }
        Event::Paste(ref text) if link::is_link(text) => Some(Action::OpenLink(text.clone())),
        Event::Copy => Some(Action::Copy(CopyContent::Figure)),
        _ => None,
    };
    let mut actions: Vec<_> = context.input(|input| input.events.iter().filter_map(action).collect());
    if is_typing {
        actions.retain(|action| matches!(action, Action::Save | Action::Dialog(_) | Action::Editor | Action::NewTube));
        if !actions.is_empty() {
            context.memory_mut(|memory| memory.stop_text_input());
        }
    }
    actions
}

fn bound(modifiers: Modifiers, key: Key) -> Option<Action> {
    let mut bindings = KEYS.iter().flat_map(|group| group.1).flat_map(|entry| entry.2);
    bindings.find(|binding| binding.1 == key && modifiers.matches_exact(binding.0)).map(|binding| binding.2.clone())
}

/// Digits go by their place on the keyboard. On AZERTY those keys type other signs, and digits with Shift.
fn digit(key: Key, place: Option<Key>, modifiers: Modifiers) -> Option<Action> {
    let place = place.filter(|place| place.name().parse::<u8>().is_ok())?;
    // The number pad without Num Lock is in the same places, and types Home, End and so on.
    let is_sign =
        !ARROWS.contains(&key) && !matches!(key, Key::Home | Key::End | Key::PageUp | Key::PageDown | Key::Insert);
    bound(PLAIN, place)
        .filter(|_| if key == place { !modifiers.command && !modifiers.alt } else { is_sign && modifiers.is_none() })
}
