//! The list of waves, in flow where they have met and overlap.

use shockscope::{Boundary, Family, Reading, WaveReading};

use super::*;

fn closed(states: &[[f64; 3]], interfaces: &[f64], time: f64) -> Problem {
    let states = states.iter().map(|&[rho, u, p]| Primitive::new(rho, u, p)).collect();
    with(&Problem::new(1.4, [0.0, 1.0], interfaces.to_vec(), states, time), |problem| {
        (problem.boundaries, problem.cells, problem.every) = ([Boundary::Wall; 2], 400, 10);
    })
}

fn mirrored(problem: &Problem) -> Problem {
    with(problem, |image| {
        image.states = problem.states.iter().rev().map(|state| Primitive { u: -state.u, ..*state }).collect();
        image.interfaces = problem.interfaces.iter().rev().map(|x| problem.domain[0] + problem.domain[1] - x).collect();
    })
}

fn waves(reading: &Reading) -> Vec<WaveReading> {
    let all = reading.packets.iter().flat_map(|packet| &packet.waves).chain(&reading.other_waves);
    all.copied().filter(|wave| !matches!(wave.kind, Kind::None | Kind::Vacuum)).collect()
}

fn fans(reading: &Reading, family: Family) -> Vec<[f64; 2]> {
    let alike = waves(reading).into_iter().filter(|wave| (wave.family, wave.kind) == (family, Kind::Rarefaction));
    alike.map(|fan| fan.detected.unwrap()).collect()
}

/// The readings at every 20th of a run.
fn readings(problem: &Problem) -> Vec<(f64, Reading)> {
    let mut run = Run::new(problem.clone()).unwrap();
    let read_at = |part: i32| {
        while !run.is_over() && run.time() < problem.time * f64::from(part) / 20.0 {
            run.step();
        }
        (run.time(), run.report().reading)
    };
    (1..=20).map(read_at).collect()
}

#[test]
fn a_fan_and_its_reflection_are_both_listed_where_they_overlap() {
    // The reflection's head is the u + c characteristic through the fan from where its head met the
    // wall at t₀: x − 0.5 = c t (5 − 6 (t₀/t)^⅓) for γ = 1.4.
    let (sound, time) = (1.4_f64.sqrt(), 0.6);
    let head = 0.5 + sound * time * (5.0 - 6.0 * (0.5 / sound / time).cbrt());
    let sod = preset("closed-tube");
    let tail = 0.5 + time * truth::riemann(1.4, sod.states[0], sod.states[1]).speeds[0][1];
    // The solver alone leaves a fan's tail a few cells off, from its first steps.
    for (problem, cells_off) in [(uncorrected(&sod), 4.0), (sod, 1.0)] {
        for is_mirrored in [false, true] {
            let reading = solve(&if is_mirrored { mirrored(&problem) } else { problem.clone() }).0.reading;
            let mut found = [Family::Left, Family::Right].map(|family| fans(&reading, family));
            if is_mirrored {
                found.reverse();
                found.iter_mut().flatten().for_each(|edges| *edges = [1.0 - edges[1], 1.0 - edges[0]]);
            }
            let [&[incident], &[reflected]] = found.each_ref().map(Vec::as_slice) else { panic!("{found:?}") };
            for (found, expected) in incident.into_iter().chain(reflected).zip([0.0, tail, 0.0, head]) {
                assert_close(found, expected, cells_off / 800.0);
            }
        }
    }
}

#[test]
fn each_wave_is_listed_once_and_in_order() {
    let tubes = [
        with(&preset("closed-tube"), |problem| (problem.time, problem.cells) = (1.2, 400)),
        with(&preset("blast-waves"), |problem| problem.cells = 400),
        with(&preset("double-sod"), |problem| (problem.time, problem.cells) = (0.8, 600)),
        closed(&[[1.0, -0.5, 1.0], [1.0, 0.5, 1.0]], &[0.4], 0.8),
        closed(&[[1.0, 0.0, 0.1], [1.0, 0.0, 10.0], [0.3, 0.0, 0.1]], &[0.3, 0.5], 0.4),
        // Two 3-shocks, of which the stronger overtakes the weaker.
        closed(&[[4.0, 0.0, 20.0], [1.0, 0.0, 1.0], [0.5, 0.0, 0.3]], &[0.3, 0.5], 0.25),
    ];
    for problem in tubes.iter().flat_map(|tube| [tube.clone(), mirrored(tube), uncorrected(tube)]) {
        for (time, reading) in readings(&problem) {
            let context = || format!("at t = {time} in {}{reading:#?}", problem.to_json());
            let waves = waves(&reading);
            assert!(!waves.is_empty(), "{}", context());
            for (index, wave) in waves.iter().enumerate() {
                for other in
                    waves[..index].iter().filter(|other| (other.family, other.kind) == (wave.family, wave.kind))
                {
                    let (Some(a), Some(b)) = (wave.detected, other.detected) else { continue };
                    assert!(a[1] < b[0] || b[1] < a[0], "{a:?} and {b:?} {}", context());
                }
            }
            assert!(reading.other_waves.is_sorted_by_key(|wave| wave.detected.unwrap()[0]), "{}", context());
            for packet in reading.packets.iter().filter(|packet| !packet.closed) {
                assert!(packet.waves.iter().filter_map(|wave| wave.detected).is_sorted_by_key(|edges| edges[0]));
            }
        }
    }
}

#[test]
fn strong_shocks_and_their_ripples_make_no_fans() {
    // Two equal streams that collide make two shocks and nothing else.
    for (speed, pressure, time) in [(1.0, 1e-4, 1.2), (1.0, 0.01, 1.0), (2.0, 1.0, 0.3)] {
        let problem = closed(&[[1.0, speed, pressure], [1.0, -speed, pressure]], &[0.5], time);
        let problem = with(&problem, |problem| problem.boundaries = [Boundary::Outflow; 2]);
        let run = solve(&uncorrected(&problem)).2;
        // With the origin given wrong no packet is closed, so every wave must stand on its spikes.
        let origin = shockscope::Origin { x: 0.1, t: 0.0 };
        let reading = shockscope::Corrector::new(shockscope::Gas { gamma: 1.4 }, problem.boundaries, &[origin], 8)
            .read(&run, time);
        assert!(!reading.packets[0].closed);
        let acoustic: Vec<_> = waves(&reading).into_iter().filter(|wave| wave.family != Family::Contact).collect();
        assert_eq!(acoustic.iter().map(|wave| wave.kind).collect::<Vec<_>>(), [Kind::Shock; 2], "{reading:#?}");
    }
}

#[test]
fn the_blast_waves_have_their_two_fans_and_two_reflections() {
    for every in [0, 10] {
        // The left fan reaches its wall at t = 0.0027, and the right one at 0.0085.
        let reading =
            solve(&with(&preset("blast-waves"), |problem| (problem.time, problem.every) = (0.0095, every))).0.reading;
        let near_right_wall = |family| fans(&reading, family).iter().filter(|edges| edges[1] > 0.99).count();
        assert_eq!([Family::Left, Family::Right].map(near_right_wall), [1, 1], "{reading:#?}");
        let reading =
            solve(&with(&preset("blast-waves"), |problem| (problem.time, problem.every) = (0.004, every))).0.reading;
        assert_eq!([Family::Left, Family::Right].map(|family| fans(&reading, family).len()), [1, 2], "{reading:#?}");
    }
}

#[test]
fn the_pulse_from_a_hand_over_neither_makes_a_fan_nor_splits_one() {
    for cells in [400, 1200] {
        let problem = with(&preset("blast-waves"), |problem| (problem.time, problem.cells) = (0.028, cells));
        let left_of_contact = |problem: &Problem| {
            fans(&solve(problem).0.reading, Family::Right).iter().filter(|edges| edges[1] < 0.55).count()
        };
        assert_eq!([left_of_contact(&problem), left_of_contact(&uncorrected(&problem))], [1, 1], "N = {cells}");
    }
}
