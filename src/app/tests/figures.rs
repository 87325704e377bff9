//! Choosing panels, and the export dialog.

use super::*;

fn keys_on_show(window: &Window) -> Vec<&'static str> {
    window.figure_panel().canvas.areas().iter().filter_map(|area| area.y.key).collect()
}

#[test]
fn panels_are_chosen_ordered_and_enlarged() {
    let mut window = Window::on("sod");
    window.key(Key::D);
    window.click("Panels…");
    for label in
        ["Panel of velocity u", "Panel of pressure p", "Panel of energy e", "Panel of spike s̊", "Move spike s̊ up"]
    {
        window.click(label);
    }
    window.key(Key::Escape);
    assert_eq!(keys_on_show(&window), ["drv_s", "rho"]);

    window.0.hover_at(window.place("rho", [0.3, 0.5]));
    window.key(Key::F);
    assert_eq!(keys_on_show(&window), ["rho"]);
    window.click("Back to all panels");
    assert_eq!(keys_on_show(&window), ["drv_s", "rho"]);
}

#[test]
fn one_action_fits_the_axes_and_they_hold_still_again() {
    let mut window = Window::on("blast-waves");
    assert!(window.panel("p").y.range.high > 1000.0);
    window.click("Fit");
    let fitted = window.panel("p").y.range;
    window.key(Key::Home);
    assert!(fitted.high < 1000.0 && window.panel("p").y.range == fitted);
    window.key(Key::V);
    assert!(window.panel("p").y.range.high > 1000.0);
}

#[test]
fn the_dialog_shows_what_it_writes_and_enter_saves_from_anywhere() {
    let (mut window, folder) = (Window::on("sod"), tempfile::tempdir().unwrap());
    let (path, preview) = (folder.path().join("a.png"), |app: &AppState| {
        Some(app.files.dialog.as_ref()?.preview.latest.as_ref()?.picture.as_ref()?.aspect_ratio())
    });
    window.click("Export");
    window.until(|app| preview(app).is_some());
    assert!(window.says("1920 × 1080 pixels"));
    window.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
    window.type_in("Path", path.to_str().unwrap());
    window.fill("Pixels", "wide");
    assert!(window.says("A size is slide") && !path.exists());

    window.click("column");
    window.until(|app| preview(app).is_some_and(|shape| shape < 1.0));
    let shape = preview(window.app()).unwrap();
    window.0.get_by_label("dark").focus();
    window.0.run_steps(2);
    window.key(Key::Enter);
    window.until(|app| app.files.dialog.is_none() && app.files.export.is_none());
    let picture = resvg::tiny_skia::Pixmap::load_png(&path).unwrap();
    assert!(
        (picture.width() as f32 / picture.height() as f32 - shape).abs() < 0.01 && picture.pixels()[0].red() == 255
    );
}
