//! Links: making them, and opening them.

use super::*;
use crate::app::state::{Action, RecentEntry, Shared};
use crate::files::Format;

impl Window {
    fn shared_link(&mut self) -> String {
        self.key(Key::Q);
        let link = self.app().sharing.dialog.as_ref().unwrap().link.clone().unwrap();
        self.key(Key::Escape);
        link
    }

    fn paste(&mut self, text: &str) {
        self.0.event(Event::Paste(text.to_owned()));
        self.settle();
    }
}

#[test]
fn a_link_holds_the_tube_its_pins_the_view_and_the_very_step() {
    let (mut first, mut second) = (Window::on("sod"), Window::on("lax"));
    first.click("Edit the tube");
    first.0.run_steps(10);
    first.fill("pressure of state #2", "0.2");
    [Key::B, Key::K, Key::G, Key::I].into_iter().for_each(|key| first.key(key));
    for moment in [Action::GoToStep(110), Action::GoToStep(111), Action::Land(0.1), Action::Seek(0.0), Action::End] {
        first.act(moment);
        second.paste(&first.shared_link());
        assert_eq!((second.problem(), second.frame().still.cells()), (first.problem(), first.frame().still.cells()));
        let [first, second] = [&first, &second].map(|window| &window.app().workspace);
        assert_eq!((&second.view, &second.document.current.pins), (&first.view, &first.document.current.pins));
    }
}

#[test]
fn a_link_never_costs_the_edited_tube_and_a_bad_one_changes_nothing() {
    let mut window = Window::on("sod");
    window.click("Edit the tube");
    window.0.run_steps(10);
    window.fill("pressure of state #2", "0.2");
    let (tube, link) = (window.problem(), window.shared_link());
    window.paste(&link[..link.len() - 9]);
    assert!(window.says("cut short") && window.problem() == tube);
    window.paste("#preset=sod");
    assert!(window.problem().states[1].p == 0.1 && !window.says("cut short"));
    assert!(matches!(&window.app().workspace.document.recent.0[..], [RecentEntry::Unsaved(it)] if it.problem == tube));
}

#[test]
fn the_address_is_asked_for_once() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(builder(), preset("lax"), Some(folder.path()));
    window.click("Share");
    assert!(window.says("Where is shockscope.html hosted?") && !window.says("QR code"));
    window.fill("Address of the page", "example.org/shockscope.html");
    assert!(window.says("https://example.org/shockscope.html#preset=lax") && window.says("QR code"));

    let mut window = Window::open(builder(), preset("sod"), Some(folder.path()));
    [Key::PageDown, Key::PageDown].into_iter().for_each(|key| window.key(key));
    assert_eq!(window.shared_link(), "https://example.org/shockscope.html#lesson=1&page=2");
}

#[test]
fn a_link_that_is_too_long_for_a_code_offers_the_file() {
    let (mut window, folder) = (Window::on("sod"), tempfile::tempdir().unwrap());
    let description = (0..900_u32).map(|index| index.wrapping_mul(2_654_435_761).to_string()).collect::<String>();
    window
        .act(Action::Edit(Box::new(Problem { description: description.clone(), ..Problem::clone(&window.problem()) })));
    window.key(Key::Q);
    assert!(window.says("too long for a QR code"));
    window.click("Snapshot file…");
    window.give_path(&folder.path().join("long"));
    assert!(std::fs::read_to_string(folder.path().join("long.json")).unwrap().contains(&description));
}

#[test]
fn the_desktop_makes_a_handout_of_a_page_that_it_is_given_and_opens_it() {
    let (mut window, folder) = (Window::on("lax"), tempfile::tempdir().unwrap());
    let handout = folder.path().join("lax.html");
    window.act(Action::Share(Shared::Screen));
    window.act(Action::ShareAs(Format::Html));
    window.give_path(&handout);
    assert!(window.says("give the path of shockscope.html"));
    window.fill("Page file", concat!(env!("CARGO_MANIFEST_DIR"), "/packaging/page/index.html"));
    window.key(Key::P);
    window.act(Action::Open(handout));
    assert!(window.problem().name == "Lax" && window.app().workspace.document.current.source.file.is_none());
}

#[test]
fn an_embedded_figure_has_only_its_sliders_and_transport() {
    let mut window = Window::on("sod");
    window.app_mut().is_embedded = true;
    [Key::F2, Key::P, Key::PageDown, Key::Q, Key::H, Key::K].into_iter().for_each(|key| window.key(key));
    assert!(window.says("K slider") && window.says("Timeline") && window.problem().every == 11);
    assert!(["File", "Edit the tube", "Correcting", "Close"].iter().all(|words| !window.says(words)));
}
