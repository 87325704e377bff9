//! The window's work, exposed for `cargo bench` alone. It is no part of the public API.

use std::sync::Arc;

use pollster::FutureExt;

use crate::figure::{Figure, Scene, Subject, View};
use crate::files::Sheet;
use crate::playback::{Request, Runner, Target};
use crate::problem::Problem;
use crate::solver::InstructionSet;

fn lay_out(subject: &Subject) -> usize {
    Scene::new(&Figure::new(subject, &View::default()), [1008.0, 630.0], Sheet::SLIDE.style).items.len()
}

/// The problem that is run as the fine-grid reference of another.
pub fn reference(problem: &Problem) -> Option<Problem> {
    crate::run::reference::refined(problem)
}

/// Each call is one move of the N slider: both runs to the end time, and the profiles laid out.
pub fn slider_move(mut problem: Problem) -> impl FnMut() -> usize {
    let mut runner = Runner::default();
    move || {
        problem.cells ^= 1;
        let request = Request { uncorrected: true, ..Request::new(Arc::new(problem.clone()), None) };
        runner.frame(&request, &|_| true).block_on().map_or(0, |frame| lay_out(&Subject::Run(Arc::new(frame))))
    }
}

/// Each call is the window's share of one new frame: the profiles at `time`, laid out.
pub fn redraw(problem: Problem, time: f64) -> impl FnMut() -> usize {
    let request = Request { target: Target::Time(time), uncorrected: true, ..Request::new(Arc::new(problem), None) };
    let subject = Runner::default().frame(&request, &|_| true).block_on().map(|frame| Subject::Run(Arc::new(frame)));
    move || subject.as_ref().map_or(0, lay_out)
}

/// For each set of vector instructions that this processor has, the widest first: its name, and a call
/// that takes the solver alone to the end time and returns the steps.
pub fn kernels(problem: &Problem) -> Vec<(&'static str, impl FnMut() -> usize)> {
    let run_with = |set: InstructionSet| {
        let mut solver = problem.solver().with_instructions(set);
        move || {
            let (mut cells, mut time, mut steps) = (problem.initial_cells(), 0.0, 0);
            while time < problem.time
                && let Ok(reached) = solver.step(&mut cells, time, problem.time)
            {
                (time, steps) = (reached, steps + 1);
            }
            steps
        }
    };
    InstructionSet::available().into_iter().map(|set| (set.name, run_with(set))).collect()
}
