//! Correcting after waves meet.

use shockscope::Boundary;

use super::*;

fn closed(left: [f64; 3], right: [f64; 3], gamma: f64, every: usize) -> Problem {
    with(&tube(left, right, 1.0), |problem| {
        (problem.boundaries, problem.gamma, problem.cells, problem.every) = ([Boundary::Wall; 2], gamma, 800, every);
    })
}

fn mirror(state: Primitive) -> Primitive {
    Primitive::new(state.rho, -state.u, state.p)
}

fn assert_plateaus(problem: &Problem, plateaus: &[([f64; 2], Primitive)]) {
    let (report, states, _) = solve(problem);
    let scale = Primitive::new(
        problem.states[0].rho,
        (problem.states[0].p / problem.states[0].rho).sqrt(),
        problem.states[0].p,
    );
    for &(span, expected) in plateaus {
        let errors = truth::plateau_errors(&states, problem.domain, span, expected, scale);
        assert!(
            errors.iter().all(|&error| error < 1e-9),
            "{errors:?} in {span:?} of {}{:#?}",
            problem.to_json(),
            report.events
        );
    }
    if let Some(errors) = report.errors {
        assert!(errors.plateau_u.unwrap() < 1e-9 * scale.u);
    }
}

#[test]
fn double_sod_after_its_shocks_collide() {
    // Between corrections each jump sheds ripples, so a plateau needs about 40 cells to pass.
    for (cells, every) in [(1200, 20), (1600, 10), (1600, 20)] {
        let problem =
            with(&preset("double-sod"), |problem| (problem.time, problem.cells, problem.every) = (0.3, cells, every));
        let first = truth::riemann(1.4, problem.states[0], problem.states[1]);
        let second = truth::riemann(1.4, first.star[1], mirror(first.star[1]));
        let met = 0.4 / first.speeds[2][0];
        let (tail, contact, shock) =
            (-0.4 + first.speeds[0][1] * 0.3, -0.4 + first.u * 0.3, second.speeds[0][0] * (0.3 - met));
        let half =
            [([tail, contact], first.star[0]), ([contact, shock], first.star[1]), ([shock, 0.0], second.star[0])];
        assert_plateaus(
            &problem,
            &[half, half.map(|([left, right], state)| ([-right, -left], mirror(state)))].concat(),
        );

        let report = solve(&problem).0;
        assert_eq!(report.events.iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Birth]);
        assert_close(report.reading.packets[1].origin.t, met, 1e-12);
        assert!(report.errors.unwrap().l1_rho < 0.5 * solve(&uncorrected(&problem)).0.errors.unwrap().l1_rho);
    }
}

#[test]
fn even_a_narrow_plateau_is_exact_after_each_correction() {
    for every in [10, 20] {
        let problem =
            with(&preset("double-sod"), |problem| (problem.time, problem.cells, problem.every) = (0.31, 800, every));
        let mut run = Run::new(problem).unwrap();
        while run.time() < 0.3 {
            (0..every).for_each(|_| run.step());
            assert!(run.time() < 0.05 || run.report().errors.unwrap().l1_rho < 1e-13, "t = {}", run.time());
        }
    }
}

#[test]
fn a_shock_reflects_and_then_crosses_the_contact() {
    let tubes = [
        ([1.0, 0.0, 1.0], [0.125, 0.0, 0.1], 1.4),
        ([1.0, 0.0, 1.0], [0.125, 0.0, 0.1], 5.0 / 3.0),
        ([3.0, 0.0, 5.0], [0.2, 0.0, 0.6], 1.2),
        ([1.0, 0.0, 1.0], [0.08, 0.0, 0.15], 2.0),
    ];
    for ((left, right, gamma), every) in tubes.into_iter().flat_map(|tube| [(tube, 10), (tube, 20)]) {
        let problem = closed(left, right, gamma, every);
        let first = truth::riemann(gamma, problem.states[0], problem.states[1]);
        let second = truth::riemann(gamma, first.star[1], mirror(first.star[1]));
        let third = truth::riemann(gamma, first.star[0], second.star[0]);
        let (hit, back) = (0.5 / first.speeds[2][0], second.speeds[0][0]);
        let crossed = (0.5 - back * hit) / (first.u - back);

        // For Sod this is t = 0.36.
        let time = hit + 0.615 * (crossed - hit);
        let (contact, shock) = (0.5 + first.u * time, 1.0 + back * (time - hit));
        let plateaus = [
            ([0.5 + first.speeds[0][1] * time, contact], first.star[0]),
            ([contact, shock], first.star[1]),
            ([shock, 1.0], second.star[0]),
        ];
        assert_plateaus(&with(&problem, |problem| problem.time = time), &plateaus);

        let birthplace = 0.5 + first.u * crossed;
        let age = 0.5 * (1.0 - birthplace) / third.speeds[2][1];
        let place = |speed: f64| birthplace + speed * age;
        let plateaus = [
            ([place(third.speeds[0][1]), place(third.u)], third.star[0]),
            ([place(third.u), place(third.speeds[2][0])], third.star[1]),
            ([place(third.speeds[2][1]), 1.0], second.star[0]),
        ];
        assert_plateaus(&with(&problem, |problem| (problem.time, problem.cells) = (crossed + age, 2400)), &plateaus);
    }
}

#[test]
fn gas_that_starts_out_moving_at_a_wall_is_a_packet() {
    let gas = Primitive::new(1.0, 0.8, 1.0);
    let problem = with(&closed([0.0; 3], [0.0; 3], 1.4, 10), |problem| {
        (problem.states, problem.interfaces, problem.time) = (vec![gas], vec![], 0.2)
    });
    let (left, right) = (truth::riemann(1.4, mirror(gas), gas), truth::riemann(1.4, gas, mirror(gas)));
    assert_plateaus(
        &problem,
        &[([0.0, 0.2 * left.speeds[2][0]], left.star[1]), ([1.0 + 0.2 * right.speeds[0][0], 1.0], right.star[0])],
    );
}

#[test]
fn the_contact_stays_sharp_after_the_shock_has_left() {
    let problem = with(&preset("sod"), |problem| (problem.time, problem.cells) = (0.38, 800));
    let (report, states, _) = solve(&problem);
    let truth = truth::riemann(1.4, problem.states[0], problem.states[1]);
    let is_mixed = |state: &&Primitive| truth.star.iter().all(|star| (state.rho - star.rho).abs() > 1e-3);
    assert!(states[400..].iter().filter(is_mixed).count() <= 4);
    assert_eq!(report.events.iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Exit]);
    assert_plateaus(&problem, &[([0.87, 1.0], truth.star[1])]);
}

#[test]
fn totals_hold_through_the_interactions() {
    for (name, every) in [("closed-tube", 10), ("closed-tube", 20), ("blast-waves", 10)] {
        let mut run = Run::new(with(&preset(name), |problem| problem.every = every)).unwrap();
        let start = run.cells().totals();
        // The first few corrections have not converged, and the next ones undo what they add.
        (0..8 * every).for_each(|_| run.step());
        while !run.is_over() {
            run.step();
            let totals = run.cells().totals();
            assert_close(totals.mass / start.mass, 1.0, 1e-9);
            assert_close(totals.energy / start.energy, 1.0, 1e-9);
        }
    }
}

#[test]
fn beyond_the_exact_solution_the_run_gains_and_no_marker_sticks() {
    for (name, gain) in [("closed-tube", 0.3), ("blast-waves", 0.75)] {
        let problem = preset(name);
        let ratio = error_ratio_against_fine_grid(&problem, 4);
        println!("{name}: corrected over uncorrected L1 density error {ratio:.3}");
        assert!(ratio <= gain, "{name}: {ratio}");

        let (report, states, cells) = solve(&problem);
        assert!(report.errors.is_none() && stood_down(&report));
        let waves = report.reading.packets.iter().flat_map(|packet| packet.waves).chain(report.reading.other_waves);
        let jumps: Vec<_> = waves.filter(|wave| matches!(wave.kind, Kind::Shock | Kind::Contact)).collect();
        assert!(jumps.len() >= 3);
        for jump in jumps {
            let cell = (jump.detected.unwrap()[0] / cells.grid().dx()) as usize;
            match jump.reconstructed {
                Some([x, _]) => assert_close(jump.detected.unwrap()[0], x, 2.0 * cells.grid().dx()),
                None => assert!((states[cell + 4].rho / states[cell - 4].rho).ln().abs() > 0.03, "{name}: {jump:?}"),
            }
        }
    }
}

#[test]
fn the_border_sends_out_no_wave() {
    // At t = 0.55 the fan's reflection from the left wall has come as far as x = 0.18.
    let problem = with(&preset("closed-tube"), |problem| problem.time = 0.55);
    let corrected = solve(&problem).1;
    let fine = solve(&with(&uncorrected(&problem), |fine| fine.cells *= 4)).1;
    let errors = |states: &[Primitive]| -> Vec<f64> {
        let pairs = states[..320].iter().zip(fine.chunks(4));
        pairs.map(|(state, fine)| (state.u - fine.iter().map(|state| state.u).sum::<f64>() / 4.0).abs()).collect()
    };
    let largest = |errors: Vec<f64>| errors.into_iter().fold(0.0, f64::max);
    assert!(largest(errors(&corrected)) < largest(errors(&solve(&uncorrected(&problem)).1)));

    // Ahead of the reflection u is linear in x, and a border anywhere in it would leave a kink.
    let kinks = corrected[165..340].windows(3).map(|cells| (cells[0].u - 2.0 * cells[1].u + cells[2].u).abs());
    assert!(largest(kinks.collect()) < 2e-5);
}
