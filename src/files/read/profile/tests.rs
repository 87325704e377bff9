//! Tables of each kind that codes write.

mod students;

use pollster::FutureExt;

use proptest::prelude::*;

use super::*;
use crate::check::tests::solvers::{ForeignScheme, solve};
use crate::check::{Analysis, Question};
use crate::exact::Exact;
use crate::files::tests::{damaged, seeded};
use crate::gas::{Gas, Primitive};
use crate::problem::Species;
use crate::solver::Grid;

const GAS: Gas = Gas { gamma: 1.4 };
const R_OF_AIR: f64 = 287.05;

fn hints() -> Hints {
    Hints { medium: GAS.into(), columns: None, domain: None }
}

fn in_air() -> Hints {
    Hints { medium: Species::ALL[0].medium(), ..hints() }
}

fn parsed(name: &str, text: &str, hints: &Hints) -> Result<ParsedProfile, ProfileError> {
    let mut notes = Vec::new();
    let parsed = TableFile::new(name, text).profile(&mut notes)?.parse(hints)?;
    Ok(ParsedProfile { notes: [notes, parsed.notes].concat(), ..parsed })
}

fn profile_from(text: &str) -> Result<(Vec<Primitive>, Vec<String>), String> {
    let said = |error: InputError| error.to_string().trim_start_matches("file: ").to_owned();
    let ParsedProfile { samples, notes, .. } = parsed("file", text, &hints()).map_err(|failure| said(failure.error))?;
    samples.divergence.map_or(Ok((samples.states, notes)), |divergence| Err(said(divergence.error)))
}

fn run_of(name: &str) -> Samples {
    solve(ForeignScheme::Hll, &Problem::preset(name).unwrap(), 100)
}

/// A run as text, with a row of the numbers that `row` gives for each cell.
fn written(run: &Samples, header: &str, row: impl Fn(usize, f64, Primitive) -> Vec<f64>) -> String {
    let line = |index: usize| {
        let fields: Vec<_> = row(index, run.x[index], run.states[index]).iter().map(|it| format!("{it:.9e}")).collect();
        fields.join(" ") + "\n"
    };
    header.to_owned() + &(0..run.count()).map(line).collect::<String>()
}

#[track_caller]
fn assert_reads_as(found: &ParsedProfile, run: &Samples) {
    let is_same = |(a, b): (&Primitive, &Primitive)| GAS.conserved(*a).distance(GAS.conserved(*b)) < 1e-7;
    assert!(
        found.samples.count() == run.count() && found.samples.states.iter().zip(&run.states).all(is_same),
        "{}",
        found.columns
    );
    assert!(found.samples.x.iter().zip(&run.x).all(|(a, b)| (a - b).abs() < 1e-7));
}

/// Twenty rows, each made by `row` from x and the state there.
fn table(header: &str, row: impl Fn(f64, Primitive) -> String) -> String {
    let rows = (0..20).map(|index| row(0.25 + 0.5 * f64::from(index), state(index)) + "\n");
    rows.fold(header.to_owned(), |text, row| text + &row)
}

fn state(index: i32) -> Primitive {
    if index < 10 { Primitive::new(2.0, -0.5, 1.5) } else { Primitive::new(0.125, 0.25, 0.1) }
}

fn plain_table() -> String {
    table("x,rho,u,p\n", |x, Primitive { rho, u, p }| format!("{x},{rho},{u},{p}"))
}

#[test]
fn profiles_as_other_codes_write_them() {
    let plain = plain_table();
    let mut descending: Vec<_> = plain.lines().collect();
    descending[1..].reverse();
    let variants = [
        plain.replace(',', "\t"),
        plain.replace(',', "   "),
        plain.replace(',', ";").replace('.', ","),
        plain.replace(',', " ").replace('.', ","),
        format!("Sod at t = 0.2, N = 20\n\n,,,\n{}\n,,,\n", plain.replace("\n1.25", "\n# half way\n\n1.25")),
        descending.join("\n"),
        table("# Athena++ data at time=0.2\n# i x1v rho press vel1 vel2\n", |x, s| {
            format!(" 4 {x:e} {:e} {:e} {:e} 0", s.rho, s.p, s.u)
        }),
        table("\"Pressure (Pa)\",note,X [m],Velocity,DENSITY\n", |x, s| {
            format!("{},\"a, b\",{x},{},{}", s.p, s.u, s.rho)
        }),
        table("x rho u p\n", |x, s| format!("{x:.4E} {:.4E} {:.4E} {:.4E}", s.rho, s.u, s.p).replace('E', "D")),
        table("x,density,momentum,energy\n", |x, s| {
            format!("{x},{},{},{}", s.rho, GAS.conserved(s).momentum, GAS.conserved(s).energy)
        }),
    ];
    for variant in variants {
        let (states, notes) = profile_from(&variant).unwrap_or_else(|error| panic!("{error} in\n{variant}"));
        assert_eq!((states.len(), notes.len()), (20, 0), "{variant}");
        assert!(
            (0..20).all(|index| GAS.conserved(states[index]).distance(GAS.conserved(state(index as i32))) < 1e-15),
            "{variant}"
        );
    }
    let (states, notes) = profile_from(&plain.replace("x,rho,u,p\n", "")).unwrap();
    assert!(states[0] == state(0) && notes[0].contains("taken as x, rho, u, p"));
}

#[test]
fn bad_profiles_name_the_line() {
    let cases = [
        ("x,rho,u,p", "x,rho,u,T", "columns x, rho, u, T: it takes the gas constant"),
        ("x,rho,u,p", "x,rho,u,energy", "line 1: the pressure column has no known name"),
        ("x,rho,u,p", "x,rho,rho,p", "line 1: columns 2 and 3 are both called"),
        ("1.25,2,-0.5,1.5", "1.25,2,-0.5", "line 4: column 4 is missing"),
        ("1.25,2,", "1.25,NaN,", "line 4: the state is not a finite number"),
        ("0.25,2,", "#N/A,2,", "line 2: \"#N/A\" in column 1 is not a number"),
        ("1.25,2,", "1.25,\"2,000\",", "line 4: the numbers have both points and commas"),
        ("1.25,2,", "1.25,-2,", "line 4: the density is negative"),
        ("0.25,2,-0.5,1.5", "0.25,***,***,***", "line 2: the state is not a finite number"),
    ];
    for (from, to, expected) in cases {
        let error = profile_from(&plain_table().replacen(from, to, 1)).unwrap_err();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn unnamed_columns_are_told_by_their_physics() {
    type RowOfValues = fn(usize, f64, Primitive) -> Vec<f64>;
    let orders: [RowOfValues; 7] = [
        |_, x, s| vec![x, s.rho, s.u, s.p, GAS.internal_energy(s)],
        |index, x, s| vec![index as f64 + 1.0, x, s.u, s.rho, s.p, GAS.internal_energy(s)],
        |_, x, s| vec![x, s.rho, s.p, s.u],
        |_, x, s| vec![x, s.p, s.u, s.rho],
        |_, x, s| vec![x, s.rho, GAS.conserved(s).momentum, GAS.conserved(s).energy],
        |_, x, s| vec![0.2, x, s.rho, s.u, 0.0, 0.0, s.p],
        |_, x, s| vec![s.rho, s.u, s.p, x],
    ];
    for run in ["sod", "toro-1", "lax", "toro-4"].map(run_of) {
        for row in orders {
            let found = parsed("file", &written(&run, "", row), &hints()).unwrap();
            assert_reads_as(&found, &run);
            assert!(found.notes[0].contains(&format!("taken as {:#}", found.columns)));
        }
    }
}

#[test]
fn the_columns_that_a_puzzle_offers_can_be_given() {
    let mut run = run_of("sod");
    run.states
        .iter_mut()
        .zip(&run.x)
        .for_each(|(state, x)| *state = Primitive::new(2.0 + (40.0 * x).sin(), x * (1.0 - x), 3.0 + (9.0 * x).cos()));
    let text = written(&run, "", |_, x, s| vec![x, s.rho, s.u, s.p, 7.0]);
    let Some(MissingHint::Columns(offered)) = parsed("file", &text, &hints()).unwrap_err().missing else { panic!() };
    let columns = Some(offered.to_string().parse().unwrap());
    assert_reads_as(&parsed("file", &text, &Hints { columns, ..hints() }).unwrap(), &run);
    for (list, cause) in
        [("x,T,e", "density column is missing"), ("x,rho,u,p,p", "p is named twice"), ("x,q", "\"q\" is not")]
    {
        assert!(list.parse::<Columns>().unwrap_err().contains(cause));
    }
}

#[test]
fn headers_of_each_kind() {
    let run = run_of("toro-1");
    for header in [
        "#   Position     Density     Velocity     Pressure     Int. Energy\n#\n",
        "x density x velocity pressure internal energy\n",
        "# 1:x(m) 2:rho(kg/m**3) 3:V(m/s) 4:p(Pa) 5:e(J/kg)\n",
        "# [1]=x1v [2]=rho [3]=vel1 [4]=press [5]=eint\n",
        "x [m] rho [kg m-3] u [m s-1] p [Pa] e [J / kg]\n",
        "TITLE = \"a tube\"\nVARIABLES = \"x\"\n\"rho\"\n\"u\"\n\"p\"\n\"rho(1)\"\nZONE T=\"t 0.2\", I= 100, J= 1, F=POINT\n",
        "variables = x, rho, u, p, e\nzone i = 100\n",
    ] {
        let text = written(&run, header, |_, x, s| vec![x, s.rho, s.u, s.p, GAS.internal_energy(s)]);
        let found = parsed("file", &text, &hints()).unwrap();
        assert_reads_as(&found, &run);
        assert_eq!(found.notes, [""; 0], "{header}");
    }
}

#[test]
fn strange_names_are_made_up_for_by_the_physics() {
    let run = run_of("sod");
    for text in [
        written(&run, "x rho q flow\n", |_, x, s| vec![x, s.rho, s.p, s.u]),
        written(&run, "x rho u energy\n", |_, x, s| vec![x, s.rho, s.u, GAS.internal_energy(s)]),
        written(&run, "x rho u energy\n", |_, x, s| vec![x, s.rho, s.u, GAS.conserved(s).energy]),
    ] {
        assert_reads_as(&parsed("file", &text, &hints()).unwrap(), &run);
    }
    let no_pressure = written(&run, "x rho u\n", |_, x, s| vec![x, s.rho, s.u]);
    assert_eq!(parsed("file", &no_pressure, &hints()).unwrap().samples.quantities.len(), 2);
}

#[test]
fn a_table_of_point_values_is_dated_by_its_waves() {
    let toro = Problem::preset("toro-1").unwrap();
    let (exact, grid) = (Exact::new(&toro), Grid { cells: 300, ..toro.grid() });
    let state = |cell| exact.train(toro.time).unwrap().parcel_at(toro.time, grid.centre(cell)).state;
    let samples = Samples::on_grid("table", grid, (0..grid.cells).map(state).collect()).unwrap();
    let analysis = Analysis::new(samples, &Question::new(GAS.into()), &|_| true).block_on().unwrap();
    assert!(
        (analysis.still.time / toro.time - 1.0).abs() < 2e-3 && (analysis.origin - toro.interfaces[0]).abs() < 2e-4
    );
    assert_eq!(analysis.verdict.unwrap().findings, []);
}

#[test]
fn tables_in_other_shapes() {
    let run = run_of("toro-1");
    let plain = written(&run, "", |_, x, s| vec![x, s.rho, s.u, s.p]);
    let column =
        |index: usize| plain.lines().map(|line| line.split(' ').nth(index).unwrap()).collect::<Vec<_>>().join(" ");
    let by_variable = (0..4).map(column).collect::<Vec<_>>().join("\n");
    let mut shuffled: Vec<_> = plain.lines().collect();
    shuffled
        .sort_by_key(|line| line.bytes().take(11).fold(0_u8, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte)));
    let earlier = written(&run, "x rho u p\n", |_, x, _| vec![x, 1.0, 0.0, 1.0]);
    for text in [
        format!("VARIABLES = \"x\" \"rho\" \"u\" \"p\"\nZONE I=100, DATAPACKING=BLOCK\n{by_variable}"),
        by_variable,
        format!("100 0.2 1.4\n{plain}"),
        format!("100 0.2 1.4\nx rho u p\n{plain}"),
        format!("x rho u p\n{}", shuffled.join("\n")),
        format!("{earlier}\nx rho u p\n{plain}"),
    ] {
        assert_reads_as(&parsed("file", &text, &hints()).unwrap(), &run);
    }
}

#[test]
fn temperature_needs_a_gas_and_a_speed_gets_its_direction() {
    let states = vec![Primitive::new(1.0, 0.0, 1e5), Primitive::new(3.0, 0.0, 3e5)];
    let run = solve(ForeignScheme::Hll, &Problem::new(1.4, [0.0, 1.0], vec![0.5], states, 5e-4), 100);
    let temperature = |s: Primitive| s.p / (s.rho * R_OF_AIR);
    for (name, text) in [
        ("line_T_mag(U)_p.xy", written(&run, "", |_, x, s| vec![x, temperature(s), s.u.abs(), s.p])),
        ("my_line_p_T_U.xy", written(&run, "", |_, x, s| vec![x, s.p, temperature(s), s.u, 0.0, 0.0])),
        ("unnamed", written(&run, "", |_, x, s| vec![x, temperature(s), s.u, s.p])),
        (
            "units",
            written(&run, "x(mm) T(°C) u(m/s) p(bar)\n", |_, x, s| {
                vec![1e3 * x, temperature(s) - 273.15, s.u, s.p / 1e5]
            }),
        ),
    ] {
        assert!(matches!(parsed(name, &text, &hints()).unwrap_err().missing, Some(MissingHint::Gas(_))), "{name}");
        assert_reads_as(&parsed(name, &text, &in_air()).unwrap(), &run);
    }
}

#[test]
fn cells_with_no_x_lie_in_the_domain() {
    let run = run_of("sod");
    for header in ["rho v p\n", ""] {
        let text = written(&run, header, |_, _, s| vec![s.rho, s.u, s.p]);
        let found = parsed("file", &text, &hints()).unwrap();
        assert_reads_as(&found, &run);
        assert!(found.notes.iter().any(|note| note.contains("from 0 to 1")));
        let domain = Interval::new(-2.0, 3.0);
        assert_eq!(parsed("file", &text, &Hints { domain: Some(domain), ..hints() }).unwrap().samples.extent(), domain);
    }
}

#[test]
fn an_exact_table_with_repeated_places_is_found_exact() {
    // Sod at t = 0.2, from Toro's star state and the formulas of a fan.
    let (c, star_u, star_p) = (1.4_f64.sqrt(), 0.927_452_62, 0.303_130_178);
    let fan = (0..=40).map(|point| {
        let u = star_u * f64::from(point) / 40.0;
        let ratio = 1.0 - 0.2 * u / c;
        [0.5 + 0.2 * (u - c * ratio), ratio.powi(5), u, ratio.powi(7)]
    });
    let (contact, shock) = (0.5 + 0.2 * star_u, 0.5 + 0.2 * 1.752_155_73);
    let rest = [
        [contact, 0.426_319_428, star_u, star_p],
        [contact - 1e-9, 0.265_573_712, star_u, star_p],
        [shock, 0.265_573_712, star_u, star_p],
        [shock, 0.125, 0.0, 0.1],
        [1.0, 0.125, 0.0, 0.1],
    ];
    let rows = [[0.0, 1.0, 0.0, 1.0]].into_iter().chain(fan).chain(rest);
    let text: String = rows.map(|[x, rho, u, p]| format!("{x} {rho} {u} {p}\n")).collect();
    let found = parsed("file", &text, &hints()).unwrap();
    let analysis = Analysis::new(found.samples, &Question::new(GAS.into()), &|_| true).block_on().unwrap();
    assert!((analysis.origin - 0.5).abs() < 1e-4 && (analysis.still.time - 0.2).abs() < 1e-4);
    let verdict = analysis.verdict.unwrap();
    assert!(verdict.findings.is_empty() && verdict.errors.l1_rho < 1e-4, "{verdict:?}");
}

#[test]
fn places_of_few_digits_still_make_an_even_grid() {
    let text: String = (0..800).map(|cell| format!("{:.3} 1 0 1\n", (f64::from(cell) + 0.5) / 800.0)).collect();
    let samples = parsed("file", &format!("x rho u p\n{text}"), &hints()).unwrap().samples;
    assert!(samples.is_even && (samples.extent().width() - 1.0).abs() < 1e-4);
    let (_, notes) = profile_from(&plain_table().replace("1.25,2,-0.5,1.5\n", "")).unwrap();
    assert!(notes[0].contains("uneven"));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_profile_is_refused_or_physical(text in damaged(plain_table()), has_header: bool, is_dated: bool) {
        let text = if has_header { &text } else { text.split_once('\n').map_or("", |(_, rows)| rows) };
        let question = Question { origin: is_dated.then_some(5.0), time: is_dated.then_some(0.5), ..Question::new(GAS.into()) };
        match parsed("file", text, &hints()).map(|found| Analysis::new(found.samples, &question, &|_| true).block_on()) {
            Ok(Ok(analysis)) => prop_assert!(analysis.still.cells().iter().all(|cell| cell.mass >= 0.0 && cell.energy.is_finite())),
            Ok(Err(_)) => prop_assert!(!is_dated || !parsed("file", text, &hints()).unwrap().samples.is_whole()),
            Err(failure) => prop_assert!(failure.error.to_string().contains(": ")),
        }
    }
}
