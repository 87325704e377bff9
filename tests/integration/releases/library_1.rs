//! Every public item of release 1, with its signature spelt out.

use std::error::Error;

use serde::Serialize;
use shockscope::{
    Boundary, Cells, Collapse, Conserved, Correction, Corrector, Errors, Event, EventKind, Family, Gas, Grid,
    InputError, Kind, Origin, PacketReading, Primitive, Problem, Reading, Report, Run, Star, Status, WaveReading,
};

use super::SOD_STAR_PRESSURE;

const SOD: [Primitive; 2] = [Primitive::new(1.0, 0.0, 1.0), Primitive { rho: 0.125, u: 0.0, p: 0.1 }];

implement!(Run, Corrector: 'static);
implement!(Problem, Cells: PartialEq);
implement!(Gas, Grid: Copy + PartialEq);
implement!(Correction: Copy + PartialEq + Default);
implement!(Primitive, Conserved, Star: Copy + PartialEq + Default + Serialize);
implement!(Origin, Errors, WaveReading: Copy + PartialEq + Serialize);
implement!(Boundary, EventKind, Family, Kind, Status: Copy + Eq + Serialize);
implement!(Event, PacketReading, Report: PartialEq + Serialize);
implement!(Reading: PartialEq + Default + Serialize);
implement!(InputError: Eq + Error);
implement!(Collapse: PartialEq + Serialize + Error);

fn closed_sod() -> Problem {
    let mut problem = Problem::new(1.4, [0.0, 1.0], vec![0.5], SOD.to_vec(), 0.3);
    problem.boundaries = [Boundary::Wall; 2];
    problem
}

#[test]
fn states_and_cells() {
    let (gas, grid) = (Gas { gamma: 1.5 }, Grid { domain: [0.0, 2.0], cells: 4 });
    let state = Primitive::new(2.0, 1.0, 3.0);
    let cell: Conserved = Gas::conserved(gas, state);
    assert_eq!((cell, Gas::primitive(gas, cell)), (Conserved { mass: 2.0, momentum: 2.0, energy: 7.0 }, state));
    let mut sum = cell + cell * 2.0 - cell;
    sum += Conserved::default();

    let cells = Cells::from_fn(grid, |_: usize| cell);
    assert_eq!((Grid::dx(&grid), Grid::centre(&grid, 1)), (0.5, 0.75));
    assert_eq!((Cells::grid(&cells), Cells::totals(&cells)), (grid, sum));
    assert_eq!((cells.iter().len(), cells.iter().next()), (4, Some(cell)));
    assert_eq!(Cells::primitives(&cells, gas), vec![state; 4]);
}

#[test]
fn problems() {
    let problem = closed_sod();
    let Problem { name, description, source, gamma, domain, interfaces, states, boundaries, time, .. } =
        problem.clone();
    let words: [String; 3] = [name, description, source];
    let tube: (f64, [f64; 2], Vec<f64>, Vec<Primitive>) = (gamma, domain, interfaces, states);
    assert_eq!((words, tube), (Default::default(), (1.4, [0.0, 1.0], vec![0.5], SOD.to_vec())));
    assert_eq!((boundaries, time), ([Boundary::Wall; 2], 0.3));
    let settings: (usize, usize, usize, f64, Option<f64>) =
        (problem.cells, problem.every, problem.newton, problem.cfl, problem.epsilon);
    assert_eq!(settings, (400, 10, 1, 0.25, None));

    let text: String = Problem::to_json(&problem);
    let read: Result<Problem, InputError> = Problem::from_json(&text);
    assert!(read == Ok(problem) && text.contains("\"format\": 1"));

    let mut preset: Problem = Problem::preset("sod").unwrap();
    assert_eq!((Problem::validate(&preset), Problem::preset("no such tube")), (Ok(()), None));
    preset.states[1].p = -1.0;
    assert!(preset.validate().unwrap_err().to_string().starts_with("states[1].p: "));
}

#[test]
fn runs_and_their_reports() {
    let made: Result<Run, InputError> = Run::new(closed_sod());
    let mut run = made.unwrap();
    Run::step(&mut run);
    assert!(!Run::is_over(&run) && Run::time(&run) > 0.0 && run.report().status == Status::Running);
    Run::finish(&mut run);
    assert_eq!(Run::cells(&run).grid().cells, 400);

    let Report {
        status, time, steps, corrections, skipped, seconds, reading, errors, defect, events, collapse, ..
    } = Run::report(&run);
    let counts: [usize; 3] = [steps, corrections, skipped];
    assert!(status == Status::Completed && status != Status::Collapsed && time == 0.3 && seconds > 0.0_f64);
    assert_eq!(counts[1] + counts[2], (counts[0] - 1) / 10);
    assert!(defect.is_some_and(|defect: Conserved| defect.mass.abs() < 1e-12));
    assert_eq!(collapse.map(|Collapse { x, t, cause, .. }| -> (f64, f64, String) { (x, t, cause) }), None);

    let Errors { plateau_u, plateau_p, l1_rho, l1_u, l1_p, .. } = errors.unwrap();
    let all: [Option<f64>; 5] = [plateau_u, plateau_p, Some(l1_rho), Some(l1_u), Some(l1_p)];
    assert!(all.iter().all(|error| error.unwrap() < 1e-2));

    let events: Vec<Event> = events;
    let Event { kind, x, t, message, .. } = events[0].clone();
    assert!(kind == EventKind::Reflection && x == 1.0 && (t - 0.28536_f64).abs() < 1e-5 && message != String::new());
    assert!(![EventKind::Birth, EventKind::Exit, EventKind::StandDown].contains(&kind));
    assert_eq!(reading.packets.len(), 2);
}

#[test]
fn the_correction_on_its_own() {
    let mut problem = closed_sod();
    (problem.every, problem.time) = (0, 0.1);
    let mut run = Run::new(problem).unwrap();
    run.finish();
    let (mut cells, origin) = (run.cells().clone(), Origin { x: 0.5, t: 0.0 });
    let mut corrector = Corrector::new(Gas { gamma: 1.4 }, [Boundary::Outflow; 2], &[origin], 4_usize).ending_at(1.0);
    let Correction { written, defect, .. } = Corrector::correct(&mut corrector, &mut cells, 0.1);
    let events: &[Event] = Corrector::events(&corrector);
    assert!(written && defect.mass.abs() < 1e-12 && events.is_empty());

    let Reading { packets, other_waves, .. } = Corrector::read(&corrector, &cells, 0.1);
    let (packets, other_waves): (Vec<PacketReading>, Vec<WaveReading>) = (packets, other_waves);
    let PacketReading { origin: found, star, waves, closed, .. } = packets[0].clone();
    assert!(found == origin && closed && other_waves.is_empty());
    let Star { p, u, rho_left, rho_right, .. } = star;
    assert!((p - SOD_STAR_PRESSURE).abs() < 1e-12 && u > 0.0_f64 && rho_left > rho_right);

    let waves: [WaveReading; 3] = waves;
    for WaveReading { family, kind, detected, reconstructed, .. } in waves {
        // Both enums may be matched without a wildcard.
        let expected = match family {
            Family::Left => "fan",
            Family::Contact => "contact",
            Family::Right => "shock",
        };
        let found = match kind {
            Kind::Rarefaction => "fan",
            Kind::Contact => "contact",
            Kind::Shock => "shock",
            Kind::Vacuum | Kind::None => "nothing",
        };
        let [detected, reconstructed]: [[f64; 2]; 2] = [detected, reconstructed].map(Option::unwrap);
        assert!(found == expected && (detected[0] - reconstructed[0]).abs() < 0.01);
    }
}
