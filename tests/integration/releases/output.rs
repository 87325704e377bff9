//! The JSON and CSV of each command. `tests/fixtures/release-N/` holds what release N wrote.

use std::path::Path;

use serde_json::Value;

use crate::program::{FIXTURES, shockscope_in};

/// Each command, and the name of its fixtures. Those that take `--out` have a CSV too.
const RELEASE_1: [(&str, &str); 8] = [
    ("run", "run sod -N 40 -K 5 --newton 2 --cfl 0.4 --time 0.1"),
    ("run-vacuum", "run vacuum --cells 40 --every 5 --view xt --field p --size print --dark"),
    ("run-reference", "run closed-tube -N 100 --reference --view correction --stage 2"),
    ("run-collapsed", "run hot-snapshot.json --time 0.2"),
    ("sweep", "sweep sod --every 0,1..2 --cells 400 --newton 1 --cfl 0.3 --time 0.2 --tolerance 1e-6"),
    ("sweep-closed", "sweep closed-tube -K 10 -N 100,200"),
    ("analyze", "analyze run.csv --gamma 7/5 --origin 0.5 --time 0.1 --newton 2"),
    ("paper", "paper"),
];

#[rustfmt::skip]
const RELEASE_2: [(&str, &str); 12] = [
    ("run-gases", "run helium-air -N 40 --time 3ms --at 2ms --scheme muscl --flux hll --panels rho,T,c,mach,s --show corrected,uncorrected,sharp,exact --pin K=5,N=20,scheme=weno-z"),
    ("run-gauges", "run air-air -N 40 --view gauges --panels p,T --size column --no-caption --steady-axes"),
    ("run-measured", "run air-air -N 40 --measured run-gauges.csv --gauge 1 --shift align --range t=0:8ms"),
    ("run-sharpened", "run closed-tube -N 100 --time 1 --sharpen on --reference --log rho --errors p --plateau --enlarge 1 --linear-spikes"),
    ("run-formation", "run steepening -N 200 --view xt --field spikes --no-solver-region --packet 1 --seconds 2 --fps 5"),
    ("run-coarse", "run sod -N 40 -K 0"),
    ("run-fine", "run sod -N 80 -K 0"),
    ("sweep-order", "sweep sod -K 0,5 -N 50,100 --against-cells --scheme weno-z --flux rusanov --sharpen off"),
    ("sweep-reference", "sweep closed-tube -K 10 -N 50 --reference"),
    ("sweep-time", "sweep sod -K 5 -N 30 --against-time"),
    ("analyze-against", "analyze run-coarse.csv --against sod --time 0.15 --compare --columns x,rho,u,p"),
    ("analyze-order", "analyze run-coarse.csv run-fine.csv --gas air --domain 0,1"),
];

/// Every field of `old` must be in `new`, and hold the same sort of value. Numbers may be corrected.
#[track_caller]
fn assert_contains(new: &Value, old: &Value, path: &str) {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            for (key, old) in old {
                let path = format!("{path}.{key}");
                assert_contains(new.get(key).unwrap_or_else(|| panic!("{path} is gone")), old, &path);
            }
        }
        (Value::Array(new), Value::Array(old)) => {
            assert!(old.is_empty() || !new.is_empty(), "{path} is empty");
            new.iter().zip(old).for_each(|(new, old)| assert_contains(new, old, &format!("{path}[]")));
        }
        (Value::Number(new), Value::Number(old)) => assert_eq!(new.is_f64(), old.is_f64(), "{path}"),
        (Value::String(new), Value::String(old)) if path.ends_with("status") => assert_eq!(new, old, "{path}"),
        (Value::String(_), Value::String(_)) | (Value::Bool(_), Value::Bool(_)) | (_, Value::Null) => {}
        _ => panic!("{path} was {old}, and is {new}"),
    }
}

fn check(release: &str, commands: &[(&str, &str)]) {
    let fixtures = Path::new(FIXTURES).join(release);
    let read = |path: &Path| std::fs::read_to_string(path).unwrap();
    for &(name, arguments) in commands {
        let (folder, csv) = (tempfile::tempdir().unwrap(), format!("{name}.csv"));
        for input in arguments.split(' ').filter(|word| word.ends_with(".csv") || word.ends_with(".json")) {
            std::fs::copy(fixtures.join(input), folder.path().join(input)).unwrap();
        }
        let out = if name == "paper" { String::new() } else { format!("--out {csv}") };
        let printed = shockscope_in(folder.path(), &format!("{arguments} --json {out}")).stdout;
        let old = serde_json::from_str(&read(&fixtures.join(format!("{name}.json")))).unwrap();
        assert_contains(&serde_json::from_str(&printed).expect(arguments), &old, name);
        if name != "paper" {
            let [new, old] = [folder.path(), &fixtures].map(|folder| read(&folder.join(&csv)));
            let [new_header, old_header] = [&new, &old].map(|text| format!("{},", text.lines().next().unwrap()));
            assert!(new_header.starts_with(&old_header), "new columns go after {old_header} but they are {new_header}");
            assert_eq!(new.lines().count(), old.lines().count(), "{name}");
        }
    }
}

#[test]
fn every_command_of_release_1_still_writes_its_fields() {
    check("release-1", &RELEASE_1);
}

#[test]
fn every_command_of_release_2_still_writes_its_fields() {
    check("release-2", &RELEASE_2);
}
