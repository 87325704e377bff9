//! The fine-grid reference: the solver alone on more cells, for flows with no exact solution.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Errors, Progress, Run, State, Status};
use crate::gas::{Gas, Parcel};
use crate::problem::Problem;
use crate::solver::{Cells, Flux, Reconstruction};

/// The reference has this many times the cells, up to a number that still runs in seconds.
const REFINEMENT: usize = 8;
const FINEST_REFERENCE: usize = 6400;

/// The error of a flow with jumps comes from Δx, and hardly grows with Δt up to here.
const CFL: f64 = 0.9;

/// The share of a cell that the gas may cross in a step. Beyond it a hypersonic stream's shock rings.
const FLOW_CFL: f64 = 0.5;

/// How many finished references are kept.
const MOST_KEPT: usize = 4;

/// The ends of the latest references, oldest first. Frames and sweeps run on threads of their own, and
/// share them here. A run is a function of its problem, so this changes no result.
static KEPT: Mutex<Vec<(Arc<Problem>, Arc<State>)>> = Mutex::new(Vec::new());

/// The problem on the finer grid, unless that is beyond the limits of a problem. It has the scheme
/// that rings least, whatever the problem's own, so that all schemes meet the same measure.
pub(crate) fn refined(problem: &Problem) -> Option<Problem> {
    let cells = (REFINEMENT * problem.cells).min(FINEST_REFERENCE.max(2 * problem.cells));
    let (scheme, flux) = (Reconstruction::WenoZ, Flux::Hllc);
    let parcels = problem.driven_parcels(&problem.motion());
    let largest = |of: fn(Parcel) -> f64| parcels.iter().copied().map(of).fold(0.0, f64::max);
    let cfl = CFL.min(FLOW_CFL * largest(Parcel::signal_speed) / largest(|gas| gas.state.u.abs()));
    let finer = Problem { cells, scheme, flux, cfl, epsilon: None, ..problem.uncorrected() };
    finer.validate().is_ok().then_some(finer)
}

/// The cells at the end time. `None` if the run collapses, or is called off.
pub(crate) async fn final_cells(problem: Problem, progress: Progress<'_>) -> Option<Cells> {
    if let Some(ending) = kept_ending(&problem) {
        return Some(ending.cells.clone());
    }
    let mut run = Run::of_valid(Arc::new(problem), None);
    run.complete(progress).await.inspect(|_| keep(&run))
}

/// The last state of this reference, if it has been run lately.
pub(crate) fn kept_ending(problem: &Problem) -> Option<Arc<State>> {
    kept().iter().find(|(other, _)| other.is_same_run(problem)).map(|(_, ending)| ending.clone())
}

/// Keeps the last state of a reference, if it has completed.
pub(crate) fn keep(run: &Run) {
    let mut kept = kept();
    if run.status() == Status::Completed && !kept.iter().any(|(other, _)| other.is_same_run(&run.problem)) {
        if kept.len() == MOST_KEPT {
            kept.remove(0);
        }
        kept.push((run.problem.clone(), Arc::new(run.state.clone())));
    }
}

fn kept() -> MutexGuard<'static, Vec<(Arc<Problem>, Arc<State>)>> {
    KEPT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The L1 difference in ρ from the reference, averaged onto the grid of `cells`.
pub(crate) fn l1_rho(gas: Gas, cells: &Cells, reference: &Cells) -> f64 {
    Errors::between(gas, cells, &reference.coarsened(cells.grid().cells)).l1_rho
}
