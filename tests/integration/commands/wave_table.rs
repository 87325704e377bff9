//! The table of waves and star states, as `shockscope run` prints it.

use serde_json::Value;

use crate::program::{shockscope, shockscope_in};

fn run(arguments: &str) -> String {
    let output = shockscope(&format!("run {arguments}"));
    assert_eq!(output.status, 0, "{}", output.stderr);
    output.stdout
}

fn numbers(text: &str) -> Vec<f64> {
    text.replace('−', "-").split([' ', ',']).filter_map(|word| word.parse().ok()).collect()
}

fn wave_rows(table: &str) -> Vec<&str> {
    table.lines().filter(|line| ["1 ", "2 ", "3 "].iter().any(|family| line.starts_with(family))).collect()
}

fn star_rows(table: &str) -> Vec<&str> {
    table.lines().filter(|line| line.starts_with("p* =")).collect()
}

const MEETINGS: [&str; 9] = [
    "closed-tube",
    "closed-tube -K 0",
    "closed-tube --time 0.35",
    "closed-tube --time 0.45",
    "blast-waves",
    "blast-waves --time 0.01",
    "blast-waves --time 0.01 -K 0",
    "double-sod --time 0.3",
    "double-sod --time 0.6",
];

#[test]
fn the_table_has_each_wave_of_the_report_once_from_left_to_right() {
    for arguments in MEETINGS {
        let (table, report) = (run(arguments), run(&format!("{arguments} --json")));
        let report: Value = serde_json::from_str(&report).unwrap();
        let of_packets = report["packets"].as_array().unwrap().iter().map(|packet| &packet["waves"]);
        let waves = of_packets.chain([&report["other_waves"]]).flat_map(|waves| waves.as_array().unwrap());
        let rows = wave_rows(&table);
        assert_eq!(rows.len(), waves.filter(|wave| wave["kind"] != "none").count(), "{table}");
        let left_edges: Vec<_> = rows.iter().map(|row| numbers(row)[1]).collect();
        assert!(left_edges.is_sorted_by(|a, b| a <= b), "{table}");
    }
}

#[test]
fn the_closed_tube_ends_with_one_fan_of_each_family() {
    let table = run("closed-tube");
    for name in ["1 rarefaction", "3 rarefaction"] {
        assert_eq!(table.matches(name).count(), 1, "{table}");
    }
}

#[test]
fn a_star_state_goes_when_its_last_gas_does() {
    // The reflected shock eats Sod's star plateau from the right, and reaches the fan before t = 0.9.
    assert!(run("closed-tube").contains("p* = 0.303130178,  u* = 0.92745262  at 0.4578 … 0.7465"));
    for arguments in ["closed-tube --time 0.9", "blast-waves", "blast-waves -K 0"] {
        let table = run(arguments);
        assert!(star_rows(&table).is_empty(), "{table}");
    }
}

#[test]
fn every_star_state_is_that_of_the_gas_where_the_table_puts_it() {
    let (folder, mut checked) = (tempfile::tempdir().unwrap(), 0);
    for arguments in MEETINGS {
        let table = shockscope_in(folder.path(), &format!("run {arguments} --out cells.csv")).stdout;
        let cells = std::fs::read_to_string(folder.path().join("cells.csv")).unwrap();
        let cells: Vec<_> = cells.lines().skip(1).map(numbers).collect();
        for row in star_rows(&table) {
            let [p, u, left, right] = numbers(row)[..] else { panic!("no place in {row}") };
            let middle = cells.iter().find(|cell| cell[0] >= 0.5 * (left + right)).unwrap();
            let sound_speed = (1.4 * middle[3] / middle[1]).sqrt();
            assert!(
                (middle[3] - p).abs() < 0.02 * p && (middle[2] - u).abs() < 0.02 * sound_speed,
                "{middle:?}\n{table}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 8, "{checked}");
}

#[test]
fn a_lone_packet_has_its_star_state_and_vacuum_has_no_velocity() {
    assert_eq!(star_rows(&run("sod")), ["p* = 0.303130178,  u* = 0.92745262"]);
    for arguments in ["vacuum", "vacuum -K 0"] {
        assert_eq!(star_rows(&run(arguments)), ["p* = 0 in the vacuum"]);
    }
}
