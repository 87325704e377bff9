//! The errors of one run against time.

use std::sync::Arc;

use crate::exact::Exact;
use crate::platform::work::pause;
use crate::playback::Point;
use crate::problem::Problem;
use crate::run::{Errors, Run, State, plateau_error};

/// About this many steps are measured, and as many corrections.
const SAMPLES: f64 = 800.0;

/// Errors against time. A correction gives two at one time, before and after. NaN is a gap.
#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub problem: Arc<Problem>,
    /// When the exact solution ends, and the trace with it, if that is before the run does.
    pub exact_end: Option<f64>,
    /// med|u − u*| over the fastest wave speed.
    pub plateau: Vec<Point>,
    pub l1_rho: Vec<Point>,
}

impl Trace {
    /// Runs a valid problem for as long as its exact solution is known, unless `go_on` says no.
    pub async fn new(problem: Arc<Problem>, go_on: &dyn Fn() -> bool) -> Option<Self> {
        let (exact, mut run) = (Exact::new(&problem), Run::of_valid(problem.clone(), None));
        let mut trace =
            Self { problem, exact_end: exact.end.map(|end| end.t), plateau: Vec::new(), l1_rho: Vec::new() };
        let interval = trace.problem.time / SAMPLES;
        let (mut next_step, mut next_correction) = (0.0, 0.0);
        while !run.is_over() && exact.train(run.time()).is_some() {
            pause().await;
            if !go_on() {
                return None;
            }
            let watching = run.time() >= next_correction;
            let corrected = run
                .step_watching(|state| {
                    if watching {
                        trace.measure(&exact, state)
                    }
                })
                .is_some();
            if corrected && watching {
                next_correction = run.time() + interval;
            }
            // After a correction that was not watched, a point would show a drop without its rise.
            if if corrected { watching } else { run.time() >= next_step || run.is_over() } {
                trace.measure(&exact, &run.state);
                next_step = run.time() + interval;
            }
        }
        Some(trace)
    }

    fn measure(&mut self, exact: &Exact, State { cells, time, .. }: &State) {
        self.plateau.push(Point::new(*time, plateau_error(exact, cells, *time).unwrap_or(f64::NAN)));
        let l1 =
            exact.cells(cells.grid(), *time).map(|truth| Errors::between(exact.uniform.gas(), cells, &truth).l1_rho);
        self.l1_rho.push(Point::new(*time, l1.unwrap_or(f64::NAN)));
    }
}
