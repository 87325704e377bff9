//! The mean error, unfinished sweeps, and the note of the paper's table.

use pollster::FutureExt;

use super::*;
use crate::study::paper;

#[test]
fn the_mean_error_is_that_of_the_last_whole_interval() {
    let problem = Arc::new(Problem { cells: 100, every: 20, ..Problem::preset("sod").unwrap() });
    let sweep = swept(Plan::new(problem.clone(), vec![0, 20], None, None).unwrap(), 1);
    // On so few cells a trace has every step, and both sides of each correction.
    let points = Trace::new(problem, &|| true).block_on().unwrap().l1_rho;
    let corrections: Vec<_> = (1..points.len()).filter(|&index| points[index].x == points[index - 1].x).collect();
    let interval = &points[corrections[corrections.len() - 2]..corrections[corrections.len() - 1]];
    let area: f64 = interval.windows(2).map(|pair| 0.5 * (pair[0].y + pair[1].y) * (pair[1].x - pair[0].x)).sum();
    let [plain, corrected] = sweep.in_order()[..] else { panic!("not two runs") };
    assert_eq!(interval.len(), 21);
    assert!((corrected.mean_l1_rho.unwrap() * (interval[20].x - interval[0].x) / area - 1.0).abs() < 1e-12);
    assert_eq!(plain.mean_l1_rho, plain.l1_rho);
}

#[test]
fn the_mean_error_falls_with_every_doubling_of_n() {
    let problem = Arc::new(Problem { scheme: Reconstruction::WenoZ, ..Problem::preset("sod").unwrap() });
    let sweep = swept(Plan::new(problem, vec![10], Some(vec![100, 200, 400, 800, 1600]), None).unwrap(), 2);
    let series = sweep.series_of(10, 1);
    assert!(series.runs.windows(2).all(|pair| pair[1].mean_l1_rho.unwrap() < 0.75 * pair[0].mean_l1_rho.unwrap()));
    // A jump is smeared over the same few cells in K steps on any grid, which is first order.
    assert!((series.fit.unwrap().order - 1.0).abs() < 0.1);
}

#[test]
fn an_unfinished_sweep_names_no_threshold_and_no_order() {
    let whole = swept(Plan::new(preset("leblanc"), vec![50, 100, 200, 400], None, None).unwrap(), 2);
    let without = |every: usize| Sweep {
        runs: whole.runs.iter().filter(|run| run.every != every).cloned().collect(),
        ..whole.clone()
    };
    assert_eq!(without(100).verdict(800, 1, 1e-10), "The threshold is not known yet.");
    assert_eq!([100, 200, 400].map(|every| without(every).threshold(800, 1, 1e-10)), [None, None, Some(100)]);
    assert!(without(400).unfinished().unwrap().contains("3 of 4") && whole.unfinished().is_none());

    let mut grids = swept(Plan::new(preset("sod"), vec![0], Some(vec![25, 50, 100]), None).unwrap(), 1);
    assert!(grids.series_of(0, 1).fit.is_some());
    grids.runs.pop();
    assert!(grids.series_of(0, 1).fit.is_none());
}

#[test]
fn the_note_on_leblanc_follows_from_its_run() {
    let table = paper::results().unwrap();
    let row = table.rows.iter().find(|row| (row.preset, row.every) == ("leblanc", 0)).unwrap();
    assert!(table.note.ends_with(&format!("by 0.27, and here by {:.1e}.", row.ours["wave_3"].as_f64().unwrap())));
}
