//! The `sweep` command.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use pollster::FutureExt;

use super::arguments::SweepArguments;
use super::commands::{formats, open_problem, pinned, write_files};
use super::failure::Failure;
use super::print;
use super::progress::Bar;
use crate::figure::{Subject, SweepMode, Tab, View};
use crate::files::{Export, Format, Pins};
use crate::input::InputError;
use crate::study::Trace;
use crate::study::sweep::{Plan, Sweep, SweepRun, parse_list};

pub(super) fn sweep(arguments: &SweepArguments) -> Result<(), Failure> {
    let mut sweep = planned(arguments)?;
    if arguments.tolerance < 0.0 {
        return Err(InputError::new("--tolerance", "cannot be negative").into());
    }
    let draws = formats(&arguments.output)?.into_iter().any(Format::is_picture);
    let mode = if arguments.against_cells { SweepMode::Order } else { SweepMode::Every };
    let view = View { tab: Tab::Sweep, sweep: mode, tolerance: arguments.tolerance, ..View::default() };
    let (view, options) = (arguments.output.framing.applied_to(view)?, arguments.output.options()?);
    if arguments.against_time && sweep.progress().1 > 1 + Pins::MOST {
        return Err(InputError::new("--against-time", format!("it shows at most {} runs", 1 + Pins::MOST)).into());
    }

    // A figure shows the uncorrected level, whether or not the list has it. Tables keep to the list.
    let mut shows_level = draws && (sweep.plan.is_over_k_alone() || arguments.against_cells);
    sweep.change_all(|sweep| {
        let mut plan = sweep.plan.clone();
        plan.every.extend((std::mem::take(&mut shows_level) && !plan.every.contains(&0)).then_some(0));
        sweep.runs = finish(&plan);
    });
    sweep.plan.problem.note_on_ends().iter().for_each(|note| print::aside("note", note));
    let printed = print::sweep(&sweep, arguments.tolerance, arguments.output.json);
    let subject = if arguments.against_time {
        let runs = sweep.all().flat_map(|sweep| sweep.plan.settings().map(|run| sweep.plan.problem_with(run)));
        Subject::Traces(runs.filter_map(|run| Trace::new(Arc::new(run), &|| true).block_on().map(Arc::new)).collect())
    } else {
        Subject::Sweep(Arc::new(sweep))
    };
    write_files(&arguments.output, &Export::new(subject, view, options)).and(printed)
}

/// The sweep and its pinned ones, with no run made. A pin's N, K or Newton count takes the place of that list.
fn planned(arguments: &SweepArguments) -> Result<Sweep, InputError> {
    let problem = Arc::new(open_problem(&arguments.problem, arguments.stepping.settings())?.problem);
    let list = |name: &str, text: &Option<String>| text.as_deref().map(|text| parse_list(name, text)).transpose();
    let every = parse_list("--every", &arguments.every)?;
    let plan = Plan::new(problem, every, list("--cells", &arguments.cells)?, list("--newton", &arguments.newton)?)?;
    let needs_reference = arguments.against_cells && plan.exact_end.is_some();
    let mut sweep = Sweep::new(plan.clone().with_reference(arguments.reference || needs_reference));
    let first = plan.settings().next().map_or_else(|| plan.problem.clone(), |run| Arc::new(plan.problem_with(run)));
    for (run, (settings, _)) in pinned(&first, &arguments.pin)?.runs().iter().zip(&arguments.pin) {
        let list = |own: Option<usize>, swept: &[usize]| own.map_or(swept.to_vec(), |own| vec![own]);
        let (cells, newton) = (list(settings.cells, &plan.cells), list(settings.newton, &plan.newton));
        let plan = Plan::new(run.clone(), list(settings.every, &plan.every), Some(cells), Some(newton));
        sweep.pin(run.clone(), plan.map_err(|error| error.within("--pin"))?);
    }
    Ok(sweep)
}

fn finish(plan: &Plan) -> Vec<SweepRun> {
    let (total, runs) = (plan.settings().count(), Mutex::new(Vec::new()));
    let bar = Bar::new(if plan.has_reference { "fine grid, then sweeping" } else { "sweeping" });
    // Until the first outcome the bar only shows that time passes, which the fine grid takes much of.
    let is_waiting = AtomicBool::new(plan.has_reference);
    plan.run(&|| !is_waiting.load(Ordering::Relaxed) || bar.show(0.0), &|outcome| {
        is_waiting.store(false, Ordering::Relaxed);
        let mut runs = runs.lock().unwrap_or_else(PoisonError::into_inner);
        runs.push(outcome);
        bar.show(runs.len() as f64 / total as f64);
    })
    .block_on();
    runs.into_inner().unwrap_or_else(PoisonError::into_inner)
}
