//! Every public item that release 2 added, with its signature spelt out.

use shockscope::{Boundary, Corrector, EventKind, Flux, Gas, Origin, Problem, Reconstruction, Run, Star, WaveReading};

use super::SOD_STAR_PRESSURE;

implement!(Reconstruction, Flux: Copy + Eq + Default);

fn finished(problem: Problem) -> Run {
    let mut run = Run::new(problem).unwrap();
    run.finish();
    run
}

#[test]
fn schemes() {
    let mut sod = Problem::preset("sod").unwrap();
    let settings: (Reconstruction, Flux, bool) = (sod.scheme, sod.flux, sod.sharpen);
    assert_eq!(settings, (Reconstruction::WenoJs, Flux::Hllc, true));
    assert_eq!((Reconstruction::default(), Flux::default()), (Reconstruction::WenoJs, Flux::Hllc));
    for pair in [
        (Reconstruction::Constant, Flux::Hll),
        (Reconstruction::Muscl, Flux::Rusanov),
        (Reconstruction::WenoZ, Flux::Hllc),
    ] {
        (sod.scheme, sod.flux) = pair;
        assert!(sod.to_json().contains("\"format\": 2") && Problem::from_json(&sod.to_json()).as_ref() == Ok(&sod));
        assert!((finished(sod.clone()).report().reading.packets[0].star.p - SOD_STAR_PRESSURE).abs() < 1e-12);
    }
}

#[test]
fn temperatures_speeds_and_mach_numbers() {
    let mut tube = Problem::preset("air-air").unwrap();
    tube.time = 0.002;
    let packet = finished(tube).report().reading.packets.remove(0);
    let Star { temperature_left, temperature_right, .. } = packet.star;
    let [left, right]: [f64; 2] = [temperature_left, temperature_right].map(Option::unwrap);
    assert!(left < 300.0 && (right - 417.951).abs() < 1e-3);

    let WaveReading { sharpened, speed, mach, .. } = packet.waves[2];
    let (sharpened, speed, mach): (bool, [f64; 2], f64) = (sharpened, speed.unwrap(), mach.unwrap());
    assert!(!sharpened && (mach - 1.607_525).abs() < 1e-6);
    assert!((speed[0] - mach * f64::sqrt(1.4 * 287.05 * 300.0)).abs() < 1e-9);
}

#[test]
fn sharpening_and_the_birth_of_a_shock() {
    let mut closed = Problem::preset("closed-tube").unwrap();
    (closed.cells, closed.time, closed.sharpen) = (200, 1.5, true);
    let cells = finished(closed).cells().clone();
    let writes = |sharpen: bool| {
        let corrector = Corrector::new(Gas { gamma: 1.4 }, [Boundary::Wall; 2], &[Origin { x: 0.5, t: 0.0 }], 1);
        Corrector::sharpening(corrector, sharpen).correct(&mut cells.clone(), 1.5).written
    };
    assert!(writes(true) && !writes(false));

    let events = finished(Problem::preset("steepening").unwrap()).report().events;
    assert!(events.iter().any(|event| event.kind == EventKind::Formation));
}
