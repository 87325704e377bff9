//! What students' codes write, and what must not be held against them.

use std::sync::Arc;

use super::*;
use crate::check::{OriginSource, Refusal};
use crate::gas::Quantity;

type Value = fn(Primitive) -> f64;

fn file(name: &str, text: &str) -> ProfileFile {
    TableFile::new(name, text).profile(&mut Vec::new()).unwrap()
}

fn against(preset: &str) -> Question {
    Question { against: Problem::preset(preset).map(Arc::new), ..Question::new(GAS.into()) }
}

fn checked(file: &ProfileFile, question: &Question) -> CheckedFile {
    file.check(&hints(), question, &|_| true).block_on().unwrap()
}

fn findings(file: &ProfileFile, question: &Question) -> Vec<String> {
    checked(file, question).analysis.unwrap().verdict.unwrap().findings.into_iter().map(|it| it.message).collect()
}

fn mach(state: Primitive) -> f64 {
    state.u / GAS.sound_speed(state)
}

#[test]
fn mach_numbers_are_read_named_or_not_and_signed_or_not() {
    for run in ["sod", "toro-1", "lax", "toro-2"].map(run_of) {
        for header in ["x rho Mach p\n", "x density Mach number pressure\n", "x rho M p\n", ""] {
            let text = written(&run, header, |_, x, s| vec![x, s.rho, mach(s), s.p]);
            assert_reads_as(&parsed("file", &text, &hints()).unwrap(), &run);
        }
        let text = written(&run, "", |_, x, s| vec![x, s.rho, mach(s), s.p, s.rho * s.u, GAS.sound_speed(s)]);
        assert_reads_as(&parsed("file", &text, &hints()).unwrap(), &run);
        let unsigned = written(&run, "x rho Mach p\n", |_, x, s| vec![x, s.rho, mach(s).abs(), s.p]);
        assert_reads_as(&parsed("file", &unsigned, &hints()).unwrap(), &run);
    }
}

#[test]
fn a_name_beats_a_guess() {
    let run = run_of("sod");
    // The physics would take the second column for p.
    let text = written(&run, "x rho\n", |_, x, s| vec![x, s.p, s.u, s.rho]);
    let offered = parsed("file", &text, &hints())
        .map_or_else(|failure| failure.missing, |found| Some(MissingHint::Columns(found.columns)));
    assert!(matches!(offered, Some(MissingHint::Columns(columns)) if columns.0[1] == Some(ColumnKind::Density)));
    let text = written(&run, "x rho c p\n", |_, x, s| vec![x, s.rho, s.u, s.p]);
    assert_eq!(parsed("file", &text, &hints()).unwrap().samples.quantities, [Quantity::Density, Quantity::Pressure]);

    for header in ["# x p u rho\n", "p u rho\n"] {
        let text = written(&run, header, |_, x, s| vec![x, s.p, s.u, s.rho, 1.0 + x * x, 7.0]);
        let found = parsed("file", &text, &hints()).unwrap();
        assert_reads_as(&found, &run);
        assert_eq!(found.notes, [""; 0]);
    }
}

#[test]
fn a_centre_beats_an_edge() {
    let (run, half) = (run_of("sod"), 0.005);
    for text in [
        written(&run, "x xc rho u p\n", |_, x, s| vec![x - half, x, s.rho, s.u, s.p]),
        written(&run, "x_left x_right rho u p\n", |_, x, s| vec![x - half, x + half, s.rho, s.u, s.p]),
        written(&run, "", |_, x, s| vec![x - half, x, s.rho, s.u, s.p]),
        written(&run, "", |_, x, s| vec![x, x + half, s.rho, s.u, s.p]),
        written(&run, "", |_, x, s| vec![x - half, x + half, x, s.rho, s.u, s.p]),
        written(&run, "", |_, x, s| vec![x - half, x + half, s.rho, s.u, s.p]),
    ] {
        assert_reads_as(&parsed("file", &text, &hints()).unwrap(), &run);
    }
}

#[test]
fn clawpack_gives_its_own_tube() {
    let run = run_of("sod");
    let header = "    1  patch_number\n    1  AMR_level\n  100  mx\n -1.0e+00  xlow\n  2.0e-02  dx\n\n";
    let text = written(&run, header, |_, _, s| vec![s.rho, GAS.conserved(s).momentum, GAS.conserved(s).energy]);
    let refined =
        format!("{text}\n    2  patch_number\n    2  AMR_level\n  2  mx\n 0  xlow\n  0.01  dx\n\n1 0 2.5\n1 0 2.5\n");
    for text in [text, refined] {
        let analysis = checked(&file("fort.q0010", &text), &Question::new(GAS.into())).analysis.unwrap();
        assert!(analysis.origin.abs() < 1e-6 && (analysis.still.time - 0.4).abs() < 1e-5);
    }
}

#[test]
fn a_standing_shock_needs_no_time() {
    // Mach 2: ρ rises by 8/3, and p by 4.5.
    let row = |cell: u32| {
        let [rho, u, p] = if cell < 40 { [1.0, 1.0, 1.0 / 5.6] } else { [8.0 / 3.0, 0.375, 4.5 / 5.6] };
        format!("{} {rho} {u} {p:.6} {:.6}\n", 0.01 * (f64::from(cell) + 0.5), p / (0.4 * rho))
    };
    let CheckedFile { parsed, analysis } =
        checked(&file("file", &(0..100).map(row).collect::<String>()), &Question::new(GAS.into()));
    let analysis = analysis.unwrap();
    assert_eq!(
        (parsed.columns.to_string(), analysis.source, analysis.time()),
        ("x,rho,u,p".into(), OriginSource::Standing, None)
    );
    assert!((analysis.origin - 0.4).abs() < 1e-5 && analysis.verdict.unwrap().findings.is_empty());
}

#[test]
fn the_problem_finds_the_columns_of_any_flow() {
    let problem = Problem {
        cells: 100,
        every: 0,
        scheme: crate::Reconstruction::Constant,
        ..Problem::preset("blast-waves").unwrap()
    };
    let cells = crate::Run::new(problem).unwrap().complete(&|_| true).block_on().unwrap();
    let run = Samples::on_grid("run", cells.grid(), cells.primitives(GAS)).unwrap();
    for text in [
        written(&run, "", |_, x, s| vec![x, s.rho, GAS.conserved(s).momentum, GAS.conserved(s).energy]),
        written(&run, "", |_, x, s| vec![x, s.u, s.p, s.rho, GAS.internal_energy(s)]),
        written(&run, "", |_, _, s| vec![s.p, s.rho, s.u]),
    ] {
        assert_reads_as(&checked(&file("file", &text), &against("blast-waves")).parsed, &run);
    }
}

#[test]
fn gas_at_rest_is_not_taken_for_vacuum() {
    let run = solve(ForeignScheme::Hll, &Problem::preset("shu-osher").unwrap(), 400);
    for text in [
        written(&run, "", |_, x, s| vec![x, s.rho, s.u, s.p]),
        written(&run, "", |_, x, s| vec![x, s.u, s.rho, s.p]),
        written(&run, "", |_, x, s| vec![x, s.rho, mach(s), s.p, s.rho * s.u, GAS.sound_speed(s)]),
    ] {
        match parsed("file", &text, &hints()) {
            Ok(found) => assert_reads_as(&found, &run),
            Err(refusal) => assert!(refusal.error.cause().contains("no order of them is one packet"), "{refusal:?}"),
        }
    }
}

#[test]
fn a_guess_never_accuses() {
    let (run, row) =
        (solve(ForeignScheme::Hll, &Problem::preset("sod").unwrap(), 200), |_, _, s: Primitive| vec![s.rho, s.u, s.p]);
    let cells = written(&run, "rho u p\n", row);
    // On [−1, 1] this is Sod at t = 0.4.
    let question = Question { time: Some(0.4), ..Question::new(GAS.into()) };
    let found = checked(&file("file", &cells), &question);
    assert_eq!(
        (found.parsed.samples.extent().width(), found.analysis.unwrap().verdict.unwrap().findings),
        (2.0, vec![])
    );
    // No usual tube gives this time.
    let said = findings(&file("file", &cells), &Question { time: Some(0.27), ..question });
    assert!(
        !said.is_empty() && said.iter().all(|it| it.ends_with("This assumes that the rows fill the tube from 0 to 1."))
    );

    let rippled = solve(ForeignScheme::LaxWendroff, &Problem::preset("sod").unwrap(), 100);
    for (header, is_guessed) in [("", true), ("x rho u p\n", false)] {
        let said =
            findings(&file("file", &written(&rippled, header, |_, x, s| vec![x, s.rho, s.u, s.p])), &against("sod"));
        assert!(
            !said.is_empty()
                && said.iter().all(|it| it.contains("assumes that the columns are x, rho, u, p") == is_guessed)
        );
    }
}

#[test]
fn files_of_one_quantity_are_joined() {
    let run = run_of("sod");
    let part = |header: &str, has_x: bool, of: Value| {
        written(&run, header, |_, x, s| [x, of(s)][usize::from(!has_x)..].to_vec())
    };
    let (rho, u, p): (Value, Value, Value) = (|s| s.rho, |s| s.u, |s| s.p);
    let x = written(&run, "", |_, x, _| vec![x]);
    for parts in [
        vec![
            ("p.dat", part("", true, p)),
            ("sod_t0.2_rho.dat", part("", true, rho)),
            ("FinalVelocity.csv", part("", true, u)),
        ],
        vec![("1", part("x density\n", true, rho)), ("2", part("x,u\n", true, u)), ("3", part("# x p\n", true, p))],
        vec![("a", part("", true, u)), ("b", part("", true, p)), ("c", part("", true, rho))],
        vec![
            ("rho.txt", part("", false, rho)),
            ("x.txt", x),
            ("u.txt", part("", false, u)),
            ("energy.txt", part("", false, |s| GAS.internal_energy(s))),
        ],
    ] {
        let joined = parts
            .iter()
            .map(|(name, text)| file(name, text))
            .reduce(|so_far, next| next.joined_to([&so_far]).unwrap().unwrap().1);
        assert_reads_as(&joined.unwrap().parse(&hints()).unwrap(), &run);
    }
    let density = file("rho.dat", &part("", true, rho));
    assert!(density.joined_to([&density]).unwrap().is_none());
    let staggered = file("u.dat", &written(&run, "", |_, x, s| vec![x + 0.005, s.u]));
    assert!(staggered.joined_to([&density]).unwrap_err().to_string().contains("only if they have the same x"));
}

#[test]
fn one_quantity_has_the_error_and_the_faults_that_it_has_in_the_whole() {
    let alone = |run: &Samples, name: &str, of: Value| file(name, &written(run, "", |_, x, s| vec![x, of(s)]));
    let run = run_of("sod");
    let whole = Analysis::new(run.clone(), &against("sod"), &|_| true).block_on().unwrap().verdict.unwrap();
    let density = alone(&run, "rho.dat", |s| s.rho);
    assert!(matches!(checked(&density, &Question::new(GAS.into())).analysis, Err(Refusal::Incomplete(_))));
    let analysis = checked(&density, &against("sod")).analysis.unwrap();
    let (verdict, curves) = (analysis.verdict.unwrap(), &analysis.still.layers[0].curves);
    assert!((verdict.errors.l1_rho / whole.errors.l1_rho - 1.0).abs() < 1e-6 && verdict.errors.l1_p.is_nan());
    assert!(verdict.findings.is_empty() && verdict.jumps.len() == 2);
    assert!(curves[Quantity::Pressure].values.iter().all(|p| p.is_nan()) && analysis.still.reading.packets.is_empty());

    let rippled = solve(ForeignScheme::LaxWendroff, &Problem::preset("sod").unwrap(), 100);
    let quantities: [(&str, Value); 3] = [("rho.dat", |s| s.rho), ("u.dat", |s| s.u), ("p.dat", |s| s.p)];
    for (name, of) in quantities {
        assert_eq!(findings(&alone(&run, name, of), &against("sod")), [""; 0], "{name}");
        assert!(
            findings(&alone(&rippled, name, of), &against("sod")).iter().any(|it| it.contains("no limiter")),
            "{name}"
        );
        let late = findings(&alone(&run, name, of), &Question { time: Some(0.1), ..against("sod") });
        assert!(late.iter().any(|it| it.contains("a wrong time, origin or γ")), "{name}");
    }
    let leaking = findings(&alone(&run, "rho.dat", |s| if s.u > 0.1 { 0.9 * s.rho } else { s.rho }), &against("sod"));
    assert!(leaking.iter().any(|it| it.contains("less mass")));
}

#[test]
fn a_run_that_blew_up_is_told_so_with_what_is_left() {
    let run = run_of("sod");
    for (header, bad) in
        [("", "-nan"), ("x rho u p\n", "NaN"), ("", "-1.#IND00"), ("", "-nan(ind)"), ("", "*********"), ("", "1e300")]
    {
        let rows = written(&run, "", |_, x, s| vec![x, s.rho, s.u, s.p]);
        let spoil = |(cell, line): (usize, &str)| match cell {
            30..=79 => format!("{} {bad} {bad} {bad}\n", run.x[cell]),
            _ => format!("{line}\n"),
        };
        let text = header.to_owned() + &rows.lines().enumerate().map(spoil).collect::<String>();
        let analysis = checked(&file("file", &text), &against("sod")).analysis.unwrap();
        let said = analysis.divergence().unwrap().to_string();
        assert!(
            ["diverged", "50 of 100", "x = 0.305", "x = 0.795", "CFL"].iter().all(|part| said.contains(part)),
            "{said}"
        );
        let left = &analysis.still.layers[0].curves[Quantity::Density].values;
        assert!(analysis.verdict.is_none() && (0..100).all(|cell| left[cell].is_nan() == (30..80).contains(&cell)));
    }
    let ruined: String = (0..50).map(|cell| format!("{cell}.5 nan nan nan\n")).collect();
    let failure = parsed("file", &ruined, &hints()).unwrap_err();
    assert!(failure.missing.is_none() && failure.error.to_string().contains("50 of 50"));
}

#[test]
fn too_many_rows_are_told_first() {
    let text: String = (0..200_001).map(|row| format!("{row} 1 2 3 4\n")).collect();
    assert!(
        TableFile::new("file", &text).profile(&mut Vec::new()).unwrap_err().to_string().contains("limit of 200000")
    );
}
