//! Files as people save them, and what we write read back.

use std::path::Path;
use std::sync::Arc;

use pollster::FutureExt;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::export::picture;
use super::*;
use crate::figure::{Subject, Tab, View};
use crate::gas::{Primitive, Quantity};
use crate::input::json;
use crate::platform::disk;
use crate::playback::{Request, Runner, Target};
use crate::problem::Problem;

const SOD: &str = r#"{"name": "Röhre", "gamma": 1.4, "domain": [0, 1], "interfaces": [0.5], "time": 0.2,
 "states": [{"rho": 1, "u": 0, "p": 1}, {"rho": 0.125, "u": 0, "p": 0.1}]}"#;

pub(super) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

fn problem_from(bytes: &[u8]) -> Result<Problem, String> {
    Problem::from_json(&read::text::decode(bytes)?.0).map_err(|error| error.to_string())
}

fn export_of(problem: Problem, target: Target, view: View) -> Export {
    let request = Request { target, uncorrected: true, ..Request::new(Arc::new(problem), None) };
    let frame = Runner::default().frame(&request, &|_| true).block_on().unwrap();
    let options = ExportOptions { sheet: Sheet::SLIDE.within(480, 480), ..ExportOptions::USUAL };
    Export { request: Some(request), ..Export::new(Subject::Run(Arc::new(frame)), view, options) }
}

fn document_at(path: &Path) -> ProblemFile {
    let Content::Problem(document) = open(path).unwrap().0 else { panic!("not a problem") };
    *document
}

#[test]
fn every_preset_and_lesson_loads() {
    let count = |folder: &str| std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap().count();
    assert_eq!(
        Problem::presets().filter(|(_, problem)| !problem.source.is_empty() && !problem.description.is_empty()).count(),
        count("presets")
    );
    assert_eq!(Lesson::built_in().into_iter().chain(Lesson::at_a_glance()).count(), count("assets/lessons"));
}

#[test]
fn problem_files_as_people_save_them() {
    let utf16 =
        |bom: &str, bytes: fn(u16) -> [u8; 2]| format!("{bom}{SOD}").encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let variants = [
        format!("\u{feff}{SOD}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        SOD.chars().map(|character| character as u8).collect(),
        SOD.replace('\n', "\r\n").into_bytes(),
        SOD.replace("gamma", "Gamma").replace("rho", "RHO").into_bytes(),
        SOD.replace("1.4", "\"7/5\"").replace("0.125", "\" 0,125 \"").replace("0.2", "\"2.0D-1\"").into_bytes(),
    ];
    for variant in variants {
        assert_eq!(problem_from(&variant), problem_from(SOD.as_bytes()));
    }
}

#[test]
fn bad_problems_name_the_field_and_the_cause() {
    let cases = [
        ("gamma", "gama", "unknown key \"gama\"; did you mean \"gamma\"?"),
        ("\"rho\": 1,", "\"density\": 1,", "states[0]: unknown key \"density\"; did you mean \"rho\"?"),
        ("\"time\": 0.2,", "", "time: this required field is missing"),
        ("\"time\"", "\"format\": 4, \"new\": 1, \"time\"", "format: this file has format 4, which is newer"),
        ("\"time\"", "\"Time\": 1, \"time\"", "the key \"time\" is given twice"),
        ("0.1}", "-0.1}", "states[1].p: pressure cannot be negative"),
        ("0.125", "0", "states[1].rho: density must be positive"),
        ("0.125", "\"1,250\"", "states[1].rho: \"1,250\" is ambiguous"),
        ("1.4", "\"1/0\"", "gamma: \"1/0\" is not a finite number"),
        ("1.4", "1", "gamma: must be greater than 1"),
        ("[0.5]", "[1.5]", "interfaces[0]: 1.5 is not inside the domain"),
        ("[0.5]", "[0.2, 0.5]", "interfaces: there must be one fewer than states"),
        ("0.2,", "0.2, \"cells\": 1e12,", "cells: must be from 16 to 200000"),
        ("0.2,", "0.2, \"cells\": 40.5,", "cells: expected a whole number"),
        ("0.2,", "1e9,", "time: the run would take about"),
        ("0.2,", "0.2, \"boundaries\": [\"wall\", \"reflecting\"],", "did you mean \"wall\"?"),
        ("]}", "]", "not valid JSON"),
    ];
    for (from, to, expected) in cases {
        let error = problem_from(SOD.replacen(from, to, 1).as_bytes()).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

fn problems() -> impl Strategy<Value = Problem> {
    let state = (1e-3..1e3, -5.0..5.0, 1e-3..1e3).prop_map(|(rho, u, p)| Primitive::new(rho, u, p));
    (any::<String>(), 1.01..3.0, prop::collection::vec(state, 1..6), 1e-5..1e-3, 16..60_usize, 0..20_usize).prop_map(
        |(name, gamma, states, time, cells, every)| {
            let interfaces = (1..states.len()).map(|index| index as f64 / states.len() as f64).collect();
            Problem { name, cells, every, ..Problem::new(gamma, [0.0, 1.0], interfaces, states, time) }
        },
    )
}

/// Text with a few short stretches replaced by the sort of thing that files hold.
pub(super) fn damaged(text: String) -> impl Strategy<Value = String> {
    let edits = prop::collection::vec(
        (any::<prop::sample::Index>(), 0..6_usize, "[-0-9eD.,;:\"#{}\\[\\] \n/é]{0,5}|1e308|null"),
        1..4,
    );
    edits.prop_map(move |edits| {
        let mut characters: Vec<_> = text.chars().collect();
        for (place, length, insert) in edits {
            let start = place.index(characters.len());
            characters.splice(start..(start + length).min(characters.len()), insert.chars());
        }
        characters.into_iter().collect()
    })
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn what_is_written_reads_back_the_same(problem in problems()) {
        prop_assert_eq!(&Problem::from_json(&problem.to_json()).unwrap(), &problem);
        let export = export_of(problem.clone(), Target::Time(0.7 * problem.time), View::default());
        let (Subject::Run(frame), csv) = (&export.subject, String::from_utf8(export.csv().unwrap()).unwrap()) else { unreachable!() };
        let hints = Hints { medium: problem.gas().into(), columns: None, domain: None };
        let profile = TableFile::new("file", &csv).profile(&mut Vec::new()).unwrap();
        prop_assert_eq!(profile.parse(&hints).unwrap().samples.states, frame.still.cells().primitives(problem.gas()));
        let document = ProblemFile::read(&json::parse(&snapshot::snapshot_json(frame, &export.view, &Pins::default())).unwrap()).unwrap();
        prop_assert_eq!(&document.saved.unwrap().cells, frame.still.cells());
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_problem_is_refused_or_valid(text in damaged(SOD.to_owned())) {
        match Problem::from_json(&text) {
            Ok(problem) => prop_assert!(problem.validate().is_ok() && problem.initial_cells().totals().energy > 0.0),
            Err(error) => prop_assert!(error.to_string().contains(": ")),
        }
    }

    #[test]
    fn arbitrary_bytes_are_refused(bytes in prop::collection::vec(any::<u8>(), 0..80)) {
        prop_assert!(problem_from(&bytes).is_err());
        prop_assert!(read::text::decode(&bytes).map_or(true, |(text, _)| TableFile::new("file", &text).profile(&mut Vec::new()).is_err()));
    }
}

#[test]
fn a_snapshot_reopens_at_its_moment_and_plays_on() {
    let folder = tempfile::tempdir().unwrap();
    let (path, problem) =
        (folder.path().join("moment.json"), Problem { cells: 200, ..Problem::preset("closed-tube").unwrap() });
    let view = View {
        tab: Tab::Xt,
        zoom: [("x".to_owned(), [0.25, 0.5].into())].into(),
        errors: [Quantity::Density, Quantity::Energy].into(),
        ..View::default()
    };
    let moment = export_of(problem.clone(), Target::Step(523), view.clone());
    moment.write(&path, &|_| true).block_on().unwrap();

    let document = document_at(&path);
    assert_eq!((&document.problem, &document.view), (&problem, &view));
    let mut runner = Runner::default();
    for (target, original) in
        [(Target::Step(523), moment), (Target::Time(0.6), export_of(problem.clone(), Target::Time(0.6), view))]
    {
        let frame = runner
            .frame(&Request { target, ..Request::new(Arc::new(problem.clone()), document.saved.clone()) }, &|_| true)
            .block_on()
            .unwrap();
        let original = original.subject.still().unwrap();
        assert_eq!((frame.still.time, frame.still.cells()), (original.time, original.cells()));
    }
}

#[test]
fn a_failed_export_leaves_what_was_there() {
    let folder = tempfile::tempdir().unwrap();
    let (path, export) =
        (folder.path().join("run.gif"), export_of(Problem::preset("sod").unwrap(), Target::Step(5), View::default()));
    std::fs::write(&path, "precious").unwrap();
    assert!(matches!(export.write(&path, &|share| share < 0.05).block_on(), Err(FileError::Cancelled)));
    let error = export.write(&folder.path().join("missing/run.png"), &|_| true).block_on().unwrap_err().to_string();
    assert!(error.contains("missing/run.png") && error.contains("does not exist"), "{error}");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "precious");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_disk_that_cannot_sync_is_written_all_the_same() {
    use std::io::ErrorKind::{InvalidInput, StorageFull, Unsupported};
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tube.json");
    for (answer, text, kept) in [(Unsupported, "a", "a"), (InvalidInput, "b", "b"), (StorageFull, "c", "b")] {
        assert_eq!(disk::replace(&path, text.as_bytes(), |_| Err(answer.into())).is_ok(), text == kept);
        assert_eq!(std::fs::read_to_string(&path).unwrap(), kept);
    }
}

#[cfg(unix)]
#[test]
fn a_dangling_link_stays_a_link() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, target, circle] = ["first", "second", "target", "circle"].map(|name| folder.path().join(name));
    for (link, to) in [(&first, "second"), (&second, "target"), (&circle, "circle")] {
        std::os::unix::fs::symlink(to, link).unwrap();
    }
    write_whole(&first, b"tube").unwrap();
    assert!(first.is_symlink() && second.is_symlink() && std::fs::read(target).unwrap() == b"tube");
    assert!(write_whole(&circle, b"tube").unwrap_err().to_string().contains("circle") && circle.is_symlink());
}

#[test]
fn a_name_stays_text_in_svg_and_pdf() {
    let name = "</text><script>alert(1)</script> & \u{1}) Tj";
    let export = export_of(
        Problem { name: name.to_owned(), time: 1e-6, ..Problem::preset("sod").unwrap() },
        Target::Step(1),
        View::default(),
    );
    let svg = picture::svg(&export.figure(), export.options.sheet).unwrap();
    let tree = resvg::usvg::roxmltree::Document::parse(&svg).unwrap();
    assert!(!tree.descendants().any(|node| node.has_tag_name("script")));
    assert!(
        tree.descendants()
            .filter_map(|node| node.text())
            .any(|text| text.starts_with("</text><script>") && text.contains("t = 1e-6,"))
    );
    let pdf = String::from_utf8_lossy(&picture::pdf(&export.figure(), export.options.sheet).unwrap()).into_owned();
    assert!(pdf.contains("/FontFile2") && !pdf.contains("alert"));
}

#[test]
fn a_gif_moves() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.gif");
    export_of(Problem::preset("sod").unwrap(), Target::Step(0), View::default())
        .write(&path, &|_| true)
        .block_on()
        .unwrap();
    let frames: Vec<_> = gif::Decoder::new(std::fs::File::open(path).unwrap())
        .unwrap()
        .into_iter()
        .map(|frame| frame.unwrap().buffer)
        .collect();
    assert_eq!(frames.len(), 60);
    assert!(frames.windows(2).all(|pair| pair[0] != pair[1]));
}

/// The fixture was saved with the first release, and must never be changed.
#[test]
fn a_lesson_of_format_1_opens() {
    let text = include_str!("../../tests/fixtures/lesson-format-1.json");
    let read = |text: &str| Lesson::read(&json::parse(text).unwrap());
    let [first, second] = &read(text).unwrap().pages[..] else { panic!("not two pages") };
    assert_eq!(
        (
            first.screen.problem.cells,
            first.screen.moment.time,
            first.screen.moment.plays,
            first.screen.view.tab,
            first.screen.view.zoom["x"]
        ),
        (100, 0.05, true, Tab::Xt, [0.25, 0.75].into())
    );
    assert_eq!((second.screen.problem.states.len(), second.screen.moment.time), (1, 0.1));
    assert!(
        read(&text.replace("\"xt\"", "\"tx\""))
            .unwrap_err()
            .to_string()
            .starts_with("pages[0].view.tab: \"tx\" is not one of")
    );
}

#[test]
fn a_lesson_of_release_2_opens_with_its_pins() {
    let text = include_str!("../../tests/fixtures/release-2/lesson.json");
    let file: serde_json::Value = serde_json::from_str(text).unwrap();
    let (lesson, pages) = (Lesson::read(&file).unwrap(), file["pages"].as_array().unwrap());
    assert_eq!(lesson.pages.len(), pages.len());
    for (page, saved) in lesson.pages.iter().zip(pages) {
        assert_eq!(page.words.text, saved["text"]);
        assert_eq!(page.screen.pins.runs().len(), saved["pins"].as_array().map_or(0, Vec::len));
    }
}
