//! Figures and their numbers, made on the command line.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Tree};
use serde_json::Value;

use crate::program::Folder;

#[test]
fn a_column_is_3_4_inches_wide_and_a_png_says_so() {
    let (folder, command) = (Folder::new(), "run sod --panels rho --range x=0.6:0.8 --size column --no-caption");
    let bytes = folder.made(command, "a.png");
    let reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let inches = f64::from(reader.info().width) / f64::from(reader.info().pixel_dims.unwrap().xppu) / 0.0254;
    assert!((inches - 3.4).abs() < 1e-3 && reader.info().height < reader.info().width);
    let svg = folder.text(command, "a.svg");
    assert!(svg.contains(r#"width="326.4""#) && svg.contains(">density ρ</text>") && svg.contains(">0.70</text>"));
    assert!(!svg.contains("pressure") && !svg.contains("Newton 1</text>"));
}

#[test]
fn an_svg_is_small_and_needs_no_font() {
    let folder = Folder::new();
    for problem in ["sod", "leblanc", "blast-waves", "noh -N 3000 --show corrected,uncorrected,exact,cells,tube,spikes"]
    {
        assert!(folder.made(&format!("run {problem}"), "a.svg").len() < 150_000, "{problem}");
    }
    let command = "run sod --panels rho,drv_w,table --size 1120x720";
    let ours = Pixmap::decode_png(&folder.made(command, "a.png")).unwrap();
    let mut fontless = Pixmap::new(1120, 720).unwrap();
    let tree = Tree::from_data(&folder.made(command, "a.svg"), &Options::default()).unwrap();
    resvg::render(&tree, Transform::identity(), &mut fontless.as_mut());
    let ink_of_caption =
        |pixmap: &Pixmap| pixmap.pixels()[..1120 * 30].iter().map(|it| f64::from(255 - it.red())).sum::<f64>();
    assert!((ink_of_caption(&fontless) / ink_of_caption(&ours) - 1.0).abs() < 0.03);
}

#[test]
fn the_csv_has_the_curves_that_are_asked_for() {
    let folder = Folder::new();
    let csv = folder.text("run sod -N 50 --show corrected,uncorrected,sharp --panels mach --pin K=2,N=80", "a.csv");
    let rows: Vec<Vec<_>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let column = |rows: &[Vec<&str>], name: &str| -> Vec<String> {
        let index = rows[0].iter().position(|header| *header == name).expect(name);
        rows[1..].iter().map(|row| row[index].to_owned()).filter(|field| !field.is_empty()).collect()
    };
    assert!(
        csv.starts_with("x,rho,u,p,e,drv_w,drv_s,drv_z,rho_exact,u_exact,p_exact,e_exact,mach,mach_exact,rho_sharp,")
    );
    for (settings, suffix) in [("-N 50 -K 0", "_uncorrected"), ("-N 80 -K 2", "_pin1")] {
        let alone = folder.text(&format!("run sod {settings} --panels mach"), "b.csv");
        let alone: Vec<Vec<_>> = alone.lines().map(|line| line.split(',').collect()).collect();
        for name in ["rho", "p", "mach"].into_iter().chain((suffix == "_pin1").then_some("x")) {
            assert_eq!(column(&rows, &format!("{name}{suffix}")), column(&alone, name));
        }
    }
    assert_eq!(folder.attempt("analyze a.csv --gamma 1.4").0, 0);
}

#[test]
fn a_snapshot_keeps_the_choice_and_is_format_2_only_then() {
    let folder = Folder::new();
    let read = |arguments: &str, name: &str| serde_json::from_str::<Value>(&folder.text(arguments, name)).unwrap();
    assert_eq!(read("run sod -N 50 --log p --range x=0:0.5", "old.json")["format"], 1);
    let chosen =
        read("run sod -N 50 --at 0.1 --panels s,drv_s --log s --enlarge 2 --pin K=3 --no-solver-region", "new.json");
    assert_eq!((&chosen["format"], &chosen["snapshot"]["time"]), (&2.into(), &0.1.into()));
    let again = read("run new.json --at 0.1", "again.json");
    assert!(["view", "pins", "cells"].iter().all(|key| again["snapshot"][key] == chosen["snapshot"][key]));
    assert_eq!(again["snapshot"]["view"]["panels"], serde_json::json!(["s", "drv_s"]));

    let fixture = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/snapshot-format-2.json");
    std::fs::copy(fixture, folder.0.path().join("fixture.json")).unwrap();
    let saved: Value = serde_json::from_str(&std::fs::read_to_string(fixture).unwrap()).unwrap();
    let reopened = read(&format!("run fixture.json --at {}", saved["snapshot"]["time"]), "again.json");
    assert!(["time", "cells"].iter().all(|key| reopened["snapshot"][key] == saved["snapshot"][key]));
    let pin = saved["snapshot"]["pins"][0].as_object().unwrap();
    assert!(pin.iter().all(|(key, value)| reopened["snapshot"]["pins"][0][key] == *value));
    assert!(
        saved["snapshot"]["view"]
            .as_object()
            .unwrap()
            .iter()
            .all(|(key, value)| reopened["snapshot"]["view"][key] == *value)
    );
}

#[test]
fn a_gif_has_its_length_and_rate() {
    let bytes = Folder::new().made("run sod -N 50 --panels rho --size 300x200 --seconds 2 --fps 15", "a.gif");
    let delays: Vec<_> = gif::Decoder::new(&bytes[..]).unwrap().into_iter().map(|frame| frame.unwrap().delay).collect();
    // The last frame stays to be read.
    assert_eq!((delays.len(), delays[..15].iter().sum::<u16>()), (30, 100));
}

#[test]
fn what_cannot_be_drawn_is_refused_or_warned_of() {
    let folder = Folder::new();
    let tube = r#"{"name": "\udbc0\udc01", "gamma": 1.4, "domain": [0, 1], "interfaces": [], "time": 0.1, "states": [{"rho": 1, "u": 0, "p": 1}]}"#;
    folder.write("odd.json", tube);
    let cases = [
        ("odd.json", 0, "no font here has U+100001"),
        ("sod --panels rho --range p=0:1", 0, "--range p: this figure has no such axis"),
        ("sod --log rho --range rho=0:1", 0, "a log scale needs positive ends"),
        ("sod --panels rho --enlarge 3", 0, "--enlarge 3"),
        ("sod --panels density", 2, "did you mean \"rho\""),
        ("sod --panels rho,rho", 2, "rho is given twice"),
        ("sod --range x=1:0", 2, "LOW must be less than HIGH"),
        ("sod --range y=0:1", 2, "unknown key \"y\""),
        ("sod --pin N=3", 2, "--pin: cells: must be from 16"),
        ("sod --at 1", 2, "--at: must be from 0"),
        ("sod --fps 100", 2, "1 to 50 frames a second"),
    ];
    for (arguments, status, said) in cases {
        let outcome = folder.attempt(&format!("run {arguments} -N 20 --size 200x200 --out a.png"));
        assert!(outcome.0 == status && outcome.1.contains(said), "{arguments}: {outcome:?}");
    }
}

#[test]
fn a_gif_keeps_one_legend() {
    let bytes =
        Folder::new().made("run sod -N 50 --panels rho --size 1120x720 --no-caption --seconds 1 --fps 6", "a.gif");
    let frames = gif::Decoder::new(&bytes[..]).unwrap().into_iter();
    let legends: Vec<_> = frames.map(|frame| frame.unwrap().buffer[..1120 * 28].to_vec()).collect();
    assert!(
        legends[0].iter().any(|&colour| colour != legends[0][0]) && legends.iter().all(|legend| *legend == legends[0])
    );
}

#[test]
fn panels_get_letters_and_pins_their_own_labels() {
    let folder = Folder::new();
    let arguments = "run sod -N 50 --panels tube,rho,p --pin K=5,label=<b>,often";
    let [plain, lettered] = ["", "--letters"].map(|flag| folder.text(&format!("{arguments} {flag}"), "a.svg"));
    assert!(
        lettered.contains(">(a)<")
            && lettered.contains(">(b)<")
            && !lettered.contains(">(c)<")
            && !plain.contains(">(a)<")
    );
    assert!(plain.contains(">&lt;b&gt;,often<") && !plain.contains("K = 5"));
    let formats =
        [arguments, "run sod -N 50 --pin K=5"].map(|arguments| folder.json(arguments, "a.json")["format"].clone());
    assert_eq!(formats, [3, 2]);
}
