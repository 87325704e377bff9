//! Snapshots and problems as each release saved them.

use serde_json::Value;

use super::SOD_STAR_PRESSURE;
use crate::program::{FIXTURES, Folder, shockscope};

/// Every value of `old` must be in `new`, to the bit.
#[track_caller]
fn assert_keeps(new: &Value, old: &Value, path: &str) {
    match old.as_object() {
        Some(old) => old.iter().for_each(|(key, old)| assert_keeps(&new[key], old, &format!("{path}.{key}"))),
        None => assert_eq!(new, old, "{path}"),
    }
}

#[test]
fn files_of_format_1_run_on() {
    for arguments in ["run problem-format-1.json --json", "run snapshot-format-1.json --time 0.2 --json"] {
        let star = shockscope(arguments).json()["packets"][0]["star"]["p"].as_f64().unwrap();
        assert!((star - SOD_STAR_PRESSURE).abs() <= 1e-12, "{arguments}");
    }
}

#[test]
fn links_keep_all_that_they_held() {
    let text = std::fs::read_to_string(format!("{FIXTURES}/format-3/links.json")).unwrap();
    for tube in serde_json::from_str::<Value>(&text).unwrap()["tubes"].as_array().unwrap() {
        let link = tube["link"].as_str().unwrap();
        let opened = Folder::new().json(&format!("run {link}"), "opened.json");
        assert_keeps(&opened, &tube["holds"], link);
        assert!(
            (opened["snapshot"]["time"].as_f64().unwrap() / tube["time"].as_f64().unwrap() - 1.0).abs() < 1e-9,
            "{link}"
        );
    }
}

#[test]
fn a_snapshot_that_is_opened_and_saved_keeps_all_that_it_held() {
    for name in [
        "snapshot-format-1.json",
        "release-2/snapshot-laboratory.json",
        "release-2/snapshot-smooth.json",
        "snapshot-format-3.json",
        "format-3/snapshot-ring.json",
        "format-3/snapshot-piston.json",
        "format-3/snapshot-nozzle.json",
        "format-3/snapshot-sedov.json",
        // Their arithmetic differs by round-off.
        "format-3/snapshot-arm.json",
        "format-3/snapshot-browser.json",
        "format-3/snapshot-windows.json",
    ] {
        let (folder, text) = (Folder::new(), std::fs::read_to_string(format!("{FIXTURES}/{name}")).unwrap());
        folder.write("old.json", &text);
        let mut old: Value = serde_json::from_str(&text).unwrap();
        // The waves are read anew from the cells.
        old["snapshot"].as_object_mut().unwrap().remove("waves");
        let command = format!("run old.json --at {}", old["snapshot"]["time"]);
        assert_keeps(&folder.json(&command, "new.json"), &old, name);
    }
}

#[test]
fn a_problem_keeps_its_record_and_its_ambient_pressure() {
    let (folder, text) =
        (Folder::new(), std::fs::read_to_string(format!("{FIXTURES}/format-3/problem-record.json")).unwrap());
    folder.write("old.json", &text);
    let (mut old, new) = (serde_json::from_str::<Value>(&text).unwrap(), folder.json("run old.json", "new.json"));
    let record = old.as_object_mut().unwrap().remove("measured").unwrap();
    assert_keeps(&new, &old, "problem");
    assert_keeps(&new["snapshot"]["view"]["measured"], &record, "measured");
}
