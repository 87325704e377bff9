//! Checking another code's profiles.

use super::*;
use crate::check::Analysis;
use crate::check::tests::solvers::{ForeignScheme, solve};
use crate::figure::Subject;
use crate::gas::Primitive;

fn open_run(
    window: &mut Window,
    folder: &Path,
    method: ForeignScheme,
    cells: usize,
    header: &str,
    row: fn(f64, Primitive) -> String,
) {
    let run = solve(method, &Problem::preset("sod").unwrap(), cells);
    let rows = run.x.iter().zip(&run.states).map(|(&x, &state)| row(x, state) + "\n");
    let path = folder.join(format!("run-{cells}.txt"));
    std::fs::write(&path, rows.fold(header.to_owned(), |text, row| text + &row)).unwrap();
    window.app_mut().act(state::Action::Open(path));
    window.settle();
}

fn plain(x: f64, Primitive { rho, u, p }: Primitive) -> String {
    format!("{x} {rho} {u} {p}")
}

fn analysis(window: &mut Window) -> Arc<Analysis> {
    window.until(|app| app.workspace.imported.as_ref().is_some_and(|imported| !imported.is_busy()));
    window.settle();
    window.app().workspace.imported.as_ref().unwrap().analysis().unwrap().clone()
}

#[test]
fn a_faulty_profile_gets_its_findings_and_a_run_beside_it() {
    let (mut window, folder) = (Window::on("lax"), tempfile::tempdir().unwrap());
    open_run(&mut window, folder.path(), ForeignScheme::LaxWendroff, 100, "", plain);
    assert!(window.says("no limiter") && window.figure().lead.contains("(1) ripples"));
    window.click("shockscope's run beside it");
    assert_eq!(analysis(&mut window).still.layers.len(), 3);
    window.click("Measured against");
    window.click(Problem::preset("sod").unwrap().title());
    window.fill("time", "0.15");
    assert!(analysis(&mut window).verdict.as_ref().unwrap().remarks[0].contains("at t = 0.2,"));
}

#[test]
fn columns_are_chosen_when_the_names_do_not_do() {
    let (mut window, folder) = (Window::on("sod"), tempfile::tempdir().unwrap());
    open_run(&mut window, folder.path(), ForeignScheme::Hll, 100, "x rho rho q\n", |x, s| {
        format!("{x} {} {} {}", s.rho, s.p, s.u)
    });
    assert!(window.says("What does each column hold?") && window.app().subject().is_none());
    for (column, variable) in [("Column 3", "pressure p"), ("Column 4", "velocity u")] {
        window.click(column);
        window.click(variable);
    }
    assert!((analysis(&mut window).still.time - 0.2).abs() < 1e-5);
}

#[test]
fn one_flow_on_two_grids_converges() {
    let (mut window, folder) = (Window::on("sod"), tempfile::tempdir().unwrap());
    for cells in [100, 200] {
        open_run(&mut window, folder.path(), ForeignScheme::Hll, cells, "x rho u p\n", plain);
    }
    window.click("Convergence");
    let Some(Subject::Convergence(study)) = window.app().subject() else { panic!("no convergence") };
    assert!((0.5..0.8).contains(&study.orders().l1_rho.unwrap()));
    window.click("Remove run-100.txt");
    assert_eq!(analysis(&mut window).samples.count(), 200);
}

#[test]
fn files_of_one_quantity_join_as_they_are_dropped() {
    let (mut window, folder) = (Window::on("lax"), tempfile::tempdir().unwrap());
    let run = solve(ForeignScheme::Hll, &Problem::preset("sod").unwrap(), 100);
    let mut drop = |name: &str, of: fn(&Primitive) -> f64| {
        let rows = run.x.iter().zip(&run.states).map(|(x, state)| format!("{x} {}\n", of(state)));
        std::fs::write(folder.path().join(name), rows.collect::<String>()).unwrap();
        window.act(state::Action::Open(folder.path().join(name)));
        (analysis(&mut window), window.figure().panels().len())
    };
    let (alone, panels) = drop("pressure.dat", |state| state.p);
    assert!(alone.verdict.is_none() && panels == 1);
    drop("density.dat", |state| state.rho);
    let (whole, panels) = drop("velocity.dat", |state| state.u);
    assert!((whole.still.time - 0.2).abs() < 1e-5 && panels == 7);
}
