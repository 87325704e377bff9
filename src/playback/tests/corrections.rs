//! The previous, next and latest correction against a plain run.

use pollster::FutureExt;

use super::*;

/// The steps at which a correction wrote cells or closed a packet, and the number of steps.
fn acting_steps(problem: &Problem) -> (Vec<usize>, usize) {
    let (mut run, mut steps) = (Run::new(problem.clone()).unwrap(), Vec::new());
    while !run.is_over() {
        let Some(correction) = run.step_watching(|_| {}) else { continue };
        if correction.written
            || run.state.corrector.observations().any(|(_, observation)| observation.time == run.time())
        {
            steps.push(run.state.step);
        }
    }
    (steps, run.state.step)
}

fn frame_at(runner: &mut Runner, problem: &Problem, step: usize) -> Frame {
    let request = Request { target: Target::Step(step), ..Request::new(Arc::new(problem.clone()), None) };
    runner.frame(&request, &|_| true).block_on().unwrap()
}

#[test]
fn stepping_from_correction_to_correction_visits_the_real_ones_and_no_others() {
    // Sod's 700 steps make one due on the last step, and the other two stand down long before the end.
    for (name, cells, every) in
        [("sod", 400, 10), ("sod", 400, 0), ("sod", 400, 900), ("blast-waves", 400, 10), ("closed-tube", 200, 7)]
    {
        let problem = Problem { cells, every, ..Problem::preset(name).unwrap() };
        let ((expected, last_step), mut runner) = (acting_steps(&problem), Runner::default());
        let forward =
            std::iter::successors(Some(0), |&step| frame_at(&mut runner, &problem, step).next_correction(step));
        assert_eq!(forward.skip(1).take(expected.len() + 1).collect::<Vec<_>>(), expected, "{name}, K = {every}");

        let end = frame_at(&mut runner, &problem, last_step);
        for step in 0..=last_step {
            assert_eq!(end.previous_correction(step), expected.iter().copied().rfind(|&found| found < step));
            assert_eq!(end.next_correction(step), expected.iter().copied().find(|&found| found > step));
        }
    }
}

#[test]
fn corrections_are_found_where_the_history_is_thinned() {
    let problem = Problem { every: 1, cfl: 0.03, ..Problem::preset("sod").unwrap() };
    let (expected, last_step) = acting_steps(&problem);
    let end = frame_at(&mut Runner::default(), &problem, last_step);
    assert!(end.history.records.len() < expected.len() / 2);
    assert!(expected.windows(2).all(|pair| end.previous_correction(pair[1]) == Some(pair[0])));
    assert!(expected.windows(2).all(|pair| end.next_correction(pair[0]) == Some(pair[1])));
}

#[test]
fn a_correction_too_far_ahead_to_look_at_is_the_next_that_is_due() {
    let problem = Problem { cells: 20_000, every: 500, ..Problem::preset("sod").unwrap() };
    let frame = frame_at(&mut Runner::default(), &problem, 3);
    assert_eq!((frame.previous_correction(3), frame.next_correction(3)), (None, Some(500)));
}

#[test]
fn the_latest_correction_is_the_last_that_wrote_although_it_closed_no_packet() {
    let paper_alone = Problem { sharpen: false, ..Problem::preset("blast-waves").unwrap() };
    let request = Request { workings: true, ..Request::new(Arc::new(paper_alone), None) };
    let frame = Runner::default().frame(&request, &|_| true).block_on().unwrap();
    let (workings, last) =
        (frame.workings.unwrap(), frame.history.records.iter().rfind(|record| record.correction.written).unwrap());
    assert_eq!((workings.number, workings.time), (last.number, last.time));
    assert!(
        workings.time > 0.017
            && workings.packets.is_empty()
            && workings.change.values.iter().any(|&change| change != 0.0)
    );
}
