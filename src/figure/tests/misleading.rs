//! What a figure shows is what is there.

use pollster::FutureExt;

use super::*;
use crate::riemann::{Interval, Kind};

fn run_at(problem: &Problem, time: f64) -> Arc<Frame> {
    let Subject::Run(frame) = subject(problem, Target::Time(time)) else { panic!("not a run") };
    frame
}

fn dots(frame: &Arc<Frame>, shape: Shape) -> Vec<f64> {
    let figure = Figure::new(&Subject::Run(frame.clone()), &View::default());
    let is_it = |marker: &Marker| (marker.0, marker.2) == (shape, Ink::Text.on_map());
    let points = figure.panels()[0].marks.iter().find_map(|mark| match mark {
        Mark::Points(points, marker) if is_it(marker) => Some(points.clone()),
        _ => None,
    });
    points.unwrap().iter().map(|point| point.x).collect()
}

#[test]
fn the_same_mass_lies_between_any_two_dots() {
    let frame = run_at(&Problem::preset("sod").unwrap(), 0.2);
    let rho = &frame.still.layers[0].curves[Quantity::Density];
    let mass = |pair: &[f64]| {
        (0..200).map(|part| rho.at(Interval::new(pair[0], pair[1]).at((f64::from(part) + 0.5) / 200.0))).sum::<f64>()
            * (pair[1] - pair[0])
            / 200.0
    };
    let dots = dots(&frame, Shape::Disc);
    let each = 0.5625 / dots.len() as f64;
    let masses: Vec<_> = dots.windows(2).map(|pair| mass(pair) / each).collect();
    // The few that began beside the diaphragm have been carried by waves narrower than a cell.
    assert!(masses.iter().filter(|mass| (**mass - 1.0).abs() > 0.1).count() <= 3, "{masses:?}");
}

#[test]
fn gas_too_thin_for_a_dot_has_rings() {
    let frame = run_at(&Problem::preset("leblanc").unwrap(), 0.0);
    let (interface, rings) = (frame.problem.interfaces[0], dots(&frame, Shape::Ring));
    assert!(rings.len() >= 5 && rings.iter().all(|&x| x > interface));
    assert!(dots(&frame, Shape::Disc).iter().all(|&x| x < interface + 0.01));
}

#[test]
fn the_blast_waves_have_two_contacts_until_they_collide() {
    for cells in [400, 800, 1600] {
        let frame = run_at(&Problem { cells, ..Problem::preset("blast-waves").unwrap() }, 0.026);
        for row in frame.history.rows.iter().filter(|row| row.time > 0.012) {
            let waves = row.reading().packets.iter().flat_map(|packet| &packet.waves).chain(&row.reading().other_waves);
            assert_eq!(waves.filter(|wave| wave.kind == Kind::Contact).count(), 2, "N = {cells}, t = {}", row.time);
        }
    }
}

#[test]
fn a_plateau_is_listed_once() {
    let slab = r#"{"gas": "air", "domain": [0, 1], "interfaces": [0.2, 0.4, 0.6], "time": "1 ms", "states":
        [{"mach": 1.22}, {"p": "1 atm", "T": 300}, {"gas": "helium", "p": "1 atm", "T": 300}, {"p": "1 atm", "T": 300}]}"#;
    for time in [3e-4, 6e-4, 1e-3] {
        let table = wave_table(&run_at(&Problem::from_json(slab).unwrap(), time).still).to_text();
        assert_eq!(table.matches("p* = 101.325 kPa").count(), 1, "{table}");
    }
}

#[test]
fn many_corrections_are_a_band_that_holds_them_all() {
    let trace = |every: usize| {
        Arc::new(
            Trace::new(Arc::new(Problem { every, ..Problem::preset("sod").unwrap() }), &|| true).block_on().unwrap(),
        )
    };
    let band = |trace: &Arc<Trace>| {
        let figure = Figure::new(&Subject::Traces(vec![trace.clone()]), &View::default());
        panel(&figure, "trace_l1_rho")
            .marks
            .iter()
            .find_map(|mark| if let Mark::Band(band, _) = mark { Some(band.clone()) } else { None })
    };
    let often = trace(3);
    let spanned = band(&often).unwrap().into_iter().map(|piece| piece.1).fold(Interval::EMPTY, Interval::hull);
    assert_eq!(spanned, Interval::around(often.l1_rho.iter().map(|point: &Point| point.y)));
    assert!(band(&trace(50)).is_none());
}

#[test]
fn region_numbers_do_not_pile_up() {
    let frame = run_at(&Problem { time: 0.85, cells: 100, ..Problem::preset("closed-tube").unwrap() }, 0.85);
    let view = View { tab: Tab::Xt, show: [Show::Regions].into(), ..View::default() };
    let scene = Scene::new(&Figure::new(&Subject::Run(frame), &view), [800.0, 400.0], STYLE);
    let disc = |item: &Item| match *item {
        Item::Circle { centre, radius, outline: None, .. } if radius > 7.0 => Some((centre, radius)),
        _ => None,
    };
    let discs: Vec<_> = scene.items.iter().filter_map(disc).collect();
    assert!(discs.len() >= 6);
    for (index, ([x, y], radius)) in discs.iter().enumerate() {
        assert!(
            discs[..index].iter().all(|([other_x, other_y], other)| (x - other_x).hypot(y - other_y) >= radius + other)
        );
    }
}

#[test]
fn the_exact_solution_starts_with_the_initial_states_alone() {
    let figure = Figure::new(&Subject::Run(run_at(&Problem::preset("sod").unwrap(), 0.0)), &View::default());
    let is_at_rest = |mark: &Mark| matches!(mark, Mark::Line(points, _) if points.iter().all(|point| point.y == 0.0));
    assert_eq!(panel(&figure, "u").marks.iter().filter(|mark| is_at_rest(mark)).count(), 3);
}
