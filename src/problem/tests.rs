//! Problem files as people write them, and what is said of their mistakes.

mod keeping;
mod laboratory;

use super::*;
use crate::input::{InputError, json};

const SOD: &str = r#"{"gamma": 1.4, "domain": [0, 1], "interfaces": [0.5], "time": 0.2,
 "states": [{"rho": 1, "u": 0, "p": 1}, {"rho": 0.125, "u": 0, "p": 0.1}]}"#;

fn refusal(from: &str, to: &str) -> InputError {
    Problem::from_json(&SOD.replacen(from, to, 1)).unwrap_err()
}

#[test]
fn files_may_have_comments_trailing_commas_and_arithmetic() {
    let relaxed = format!("// Sod's tube\n/* 衝撃波\n */{}", SOD.replace("}]}", "},], # the end\n}"));
    let relaxed = relaxed.replace("0.125", "\"2^-3\"");
    assert_eq!(Problem::from_json(&relaxed), Problem::from_json(&SOD.replace("0.125", "\"2^-3\"")));
    assert!(Problem::from_json(&relaxed).unwrap().is_same_run(&Problem::from_json(SOD).unwrap()));
    assert!(json::is_object(&relaxed) && json::has_comments(&relaxed));
    assert!(!json::has_comments(r#"{"source": "https://example.org/#1",}"#) && !json::is_object("# x rho\n1 2"));

    let error = Problem::from_json(&relaxed.replace("1.4", "7/5")).unwrap_err().to_string();
    assert!(error.contains("line 3") && error.contains("arithmetic goes in quotes"), "{error}");
}

#[test]
fn only_a_near_miss_gets_a_suggestion() {
    let ends = |kind: &str| refusal("0.2,", &format!("0.2, \"boundaries\": [\"wall\", \"{kind}\"],")).to_string();
    assert!(ends("outflw").ends_with("did you mean \"outflow\"?"));
    assert!(ends("inlet").contains("\"inlet\" is not offered; the choices are outflow, wall"));
    assert!(ends("banana").ends_with("is not one of outflow, wall, periodic, piston, reservoir, pressure"));
    for key in ["remarks", "author", "dt", "mesh"] {
        let error = refusal("0.2,", &format!("0.2, \"{key}\": 1,")).to_string();
        assert!(!error.contains("did you mean") && error.contains("description"), "{error}");
    }
    assert!(refusal("interfaces", "interface").to_string().ends_with("did you mean \"interfaces\"?"));
    assert!(Problem::named("blast").unwrap_err().ends_with("\"blast-waves\"?"));
    assert!(!Problem::named("guderley").unwrap_err().contains("did you mean"));
}

#[test]
fn errors_can_be_said_in_the_users_words() {
    let cases = [
        ("0.1}", "-1}", "Pressure of state 2: cannot be negative, but is -1"),
        ("[0.5]", "[2]", "Interface 1: 2 is not inside the domain, from 0 to 1"),
        ("[0, 1]", "[0, true]", "Right end: expected a number, but found true"),
        ("0.2", "-2", "End time: must be positive, but is -2"),
        ("1.4", "1", "γ: must be greater than 1, but is 1"),
    ];
    for (from, to, words) in cases {
        assert_eq!(refusal(from, to).in_words(), words);
    }
}

#[test]
fn a_preset_keeps_its_words_only_for_its_own_tube() {
    let presets: Vec<_> = Problem::presets().map(|preset| preset.1).collect();
    let disowned = |mut problem: Problem| {
        problem.disown(&presets);
        [problem.name, problem.description, problem.source]
    };
    let sod = presets[0].clone();
    assert_eq!(
        disowned(Problem { time: 0.1, cells: 50, ..sod.clone() })[..],
        [&*sod.name, &sod.description, &sod.source]
    );
    assert_eq!(disowned(Problem { gamma: 2.0, ..sod.clone() }), ["Sod (edited)", "", ""]);
    assert_eq!(disowned(Problem { gamma: 2.0, description: "Mine".to_owned(), ..sod })[1], "Mine");
}
