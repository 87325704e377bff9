//! The switch for sharpening, in files and on the command line.

use crate::program::Folder;

#[test]
fn only_a_file_that_switches_it_off_needs_format_2() {
    let folder = Folder::new();
    folder.write("tube.json", include_str!("../../fixtures/problem-unsharpened.json"));
    let (off, on) = (folder.json("run tube.json", "a.json"), folder.json("run tube.json --sharpen on", "b.json"));
    assert!(off["format"] == 2 && off["sharpen"] == false);
    assert!(on["format"] == 1 && on.get("sharpen").is_none());
    assert_ne!(on["snapshot"]["cells"], off["snapshot"]["cells"]);

    let pinned = folder.json("run tube.json --sharpen on --pin sharpen=off", "c.json");
    assert_eq!(pinned["snapshot"]["pins"][0]["sharpen"], false);
    let (status, message) = folder.attempt("run tube.json --pin sharpen=2");
    assert!(status == 2 && message.contains("sharpen is on or off"), "{message}");
}

#[test]
fn a_snapshot_from_before_there_was_sharpening_keeps_its_cells() {
    let folder = Folder::new();
    for moment in ["", "--at 0.03"] {
        let mut old = folder.json(&format!("run blast-waves -N 200 --sharpen off {moment}"), "a.json");
        old.as_object_mut().unwrap().remove("sharpen");
        old["format"] = 1.into();
        folder.write("old.json", &old.to_string());
        let opened = folder.json(&format!("run old.json {moment}"), "b.json");
        for key in ["time", "step", "cells"] {
            assert_eq!(opened["snapshot"][key], old["snapshot"][key], "{key}");
        }
    }
}
