//! `analyze` as scripts use it, and the advice in its messages.

use std::path::Path;

use serde_json::Value;

use crate::program::shockscope_with_input;

fn json(folder: &Path, arguments: &str, input: &str) -> Value {
    shockscope_with_input(folder, &format!("{arguments} --json"), input).json()
}

fn refusal(folder: &Path, arguments: &str, input: &str) -> String {
    let output = shockscope_with_input(folder, arguments, input);
    assert_eq!(output.status, 2, "{arguments}");
    output.stderr
}

/// Some columns of a CSV that `run` wrote, under another header.
fn rewritten(path: &Path, header: &str, columns: &[usize]) -> String {
    let row =
        |line: &str| columns.iter().map(|&it| line.split(',').nth(it).unwrap()).collect::<Vec<_>>().join(" ") + "\n";
    header.to_owned() + &std::fs::read_to_string(path).unwrap().lines().skip(1).map(row).collect::<String>()
}

#[test]
fn a_piped_profile_has_the_errors_of_its_run() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let run = json(folder, "run sod -K 0 -N 200 --out sod.csv", "");
    let cells = rewritten(&folder.join("sod.csv"), "", &[3, 1, 2]);
    let found = json(folder, "analyze - --against sod --out checked.csv --out checked.svg", &cells);
    for key in ["l1_rho", "l1_u", "l1_p", "plateau_u"] {
        assert!((found["errors"][key].as_f64().unwrap() / run["errors"][key].as_f64().unwrap() - 1.0).abs() < 1e-9);
    }
    assert_eq!(found["findings"], serde_json::json!([]));
    assert!(std::fs::read_to_string(folder.join("checked.csv")).unwrap().contains("e_sharp,rho_exact"));

    let stretched = json(folder, "analyze - --gamma 1.4 --columns p,rho,u --domain -1,1", &cells);
    assert!((stretched["time"].as_f64().unwrap() - 0.4).abs() < 1e-9);
    let late = json(folder, "analyze sod.csv --against sod --time 150ms", "");
    assert_eq!(late["findings"][0]["kind"], "wrong_position");
}

#[test]
fn advice_works_when_it_is_followed() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    json(folder, "run blast-waves -K 0 -N 100 --out blast.csv", "");
    let five = rewritten(&folder.join("blast.csv"), "", &[0, 1, 2, 3, 4]);
    let message = refusal(folder, "analyze - --gamma 1.4", &five);
    let advice = message[message.find("--columns").unwrap()..].trim();
    let followed = json(folder, &format!("analyze - --against blast-waves {advice}"), &five);
    assert!(
        followed["errors"]["l1_rho"].is_f64() && followed == json(folder, "analyze - --against blast-waves", &five)
    );
    assert!(refusal(folder, "analyze blast.csv --gamma 1.4", "").contains("not one packet"));
    assert!(json(folder, "analyze blast.csv --gamma 1.4 --origin 0.5 --time 0.038", "")["errors"].is_null());

    for (arguments, cause) in [
        ("analyze blast.csv", "--gamma 1.4"),
        ("analyze blast.csv --against leblanc", "its tube runs from"),
        ("analyze blast.csv --against helium-air", "several gases"),
        ("analyze blast.csv --against sod --gamma 5/3", "its γ is 1.4"),
        ("analyze blast.csv --gamma 1.4 --domain 1,0", "left end"),
        ("analyze - - --gamma 1.4", "only one profile"),
    ] {
        let message = refusal(folder, arguments, "");
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn several_profiles_give_the_order() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let error = |cells: usize| {
        json(folder, &format!("run sod -K 0 -N {cells} --out ={cells}.csv"), "")["errors"]["l1_rho"].as_f64()
    };
    let order = (error(100).unwrap() / error(200).unwrap()).log2();
    let found = json(folder, "analyze =200.csv =100.csv --gamma 1.4 --out orders.csv --out orders.png", "");
    assert_eq!(found["profiles"][0]["cells"], 200);
    assert!((found["orders"]["l1_rho"].as_f64().unwrap() - order).abs() < 1e-5);
    assert!(std::fs::read_to_string(folder.join("orders.csv")).unwrap().contains("findings\n'=100.csv,100,"));
}

#[test]
fn files_of_one_quantity_are_joined_for_each_grid_or_checked_alone() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let runs = [100, 200].map(|cells| {
        let run = json(folder, &format!("run sod -K 0 -N {cells} --out all.csv"), "");
        for (name, column) in [("rho", 1), ("u", 2), ("p", 3)] {
            std::fs::write(
                folder.join(format!("{name}{cells}.dat")),
                rewritten(&folder.join("all.csv"), "", &[0, column]),
            )
            .unwrap();
        }
        run["errors"]["l1_rho"].as_f64().unwrap()
    });
    let joined = json(folder, "analyze p100.dat p200.dat rho100.dat rho200.dat u100.dat u200.dat --gamma 1.4", "");
    assert!((joined["profiles"][1]["time"].as_f64().unwrap() - 0.2).abs() < 1e-9);
    let alone = json(folder, "analyze rho100.dat rho200.dat --against sod --out orders.png", "");
    for found in [&joined, &alone] {
        assert!((found["orders"]["l1_rho"].as_f64().unwrap() - (runs[0] / runs[1]).log2()).abs() < 1e-5);
    }
    assert!(alone["orders"]["l1_p"].is_null() && alone["profiles"][0]["errors"]["l1_u"].is_null());
    assert!(refusal(folder, "analyze rho100.dat --gamma 1.4", "").contains("--against"));
    assert!(refusal(folder, "analyze rho100.dat u200.dat --gamma 1.4", "").contains("the same x"));
}

#[test]
fn a_run_that_diverged_fails_and_still_has_its_figure() {
    let folder = tempfile::tempdir().unwrap();
    let row = |cell: usize| format!("{cell}.5 {}\n", if (7..12).contains(&cell) { "nan nan nan" } else { "1 0 1" });
    let output = shockscope_with_input(
        folder.path(),
        "analyze - --gamma 1.4 --json --out left.svg",
        &(0..40).map(row).collect::<String>(),
    );
    assert!(output.status == 2 && output.stderr.contains("diverged") && !output.stderr.contains("--columns"));
    let diverged = &serde_json::from_str::<Value>(&output.stdout).unwrap()["diverged"];
    assert_eq!([&diverged["first"], &diverged["last"]], [7.5, 11.5]);
    assert!(std::fs::read_to_string(folder.path().join("left.svg")).unwrap().contains("what is left"));
}
