//! The paper's tables, computed now, beside the published figures.

use serde::Serialize;
use serde_json::{Map, Value};

use super::published::{BENCHMARKS, DOUBLE_SOD, LEBLANC_SWEEP};
use crate::exact::Exact;
use crate::gas::Gases;
use crate::input::{InputError, number};
use crate::problem::Problem;
use crate::run::{Errors, Report, Run, Status};
use crate::solver::Cells;

/// A timing is the best of this many runs.
const REPEATS: usize = 5;

#[derive(Debug, Serialize)]
pub(crate) struct PaperTable {
    pub name: &'static str,
    pub title: &'static str,
    pub rows: Vec<PaperRow>,
    pub note: String,
}

/// The same quantities, by name, as published and as computed. `null` is a figure not given.
#[derive(Debug, Serialize)]
pub(crate) struct PaperRow {
    pub preset: &'static str,
    pub every: usize,
    pub published: Map<String, Value>,
    pub ours: Map<String, Value>,
}

impl PaperRow {
    fn new<const N: usize>(
        preset: &'static str,
        every: usize,
        names: [&str; N],
        published: [Value; N],
        ours: [Value; N],
    ) -> Self {
        let named = |values: [Value; N]| names.map(str::to_owned).into_iter().zip(values).collect();
        Self { preset, every, published: named(published), ours: named(ours) }
    }
}

/// A finished run of a preset, measured as the paper measures it.
struct PaperRun {
    problem: Problem,
    exact: Exact,
    report: Report,
}

impl PaperRun {
    /// With `every` left out, K is the preset's own.
    fn new(preset: &str, every: Option<usize>) -> Result<Self, InputError> {
        let mut problem = Problem::named(preset).map_err(|cause| InputError::new("preset", cause))?;
        problem.every = every.unwrap_or(problem.every);
        problem.sharpen = false;
        let mut run = Run::new(problem.clone())?;
        run.finish();
        Ok(Self { exact: Exact::new(&problem), report: run.report(), problem })
    }

    fn plateau(&self) -> [Value; 2] {
        let errors = self.report.errors;
        [errors.and_then(|errors| errors.plateau_u).into(), errors.and_then(|errors| errors.plateau_p).into()]
    }

    /// The errors of the reconstructed contact and of the 3-wave's inner edge.
    fn positions(&self) -> [Value; 2] {
        let (packet, (origin, truth), time) =
            (self.report.reading.packets.first(), self.exact.packets[0], self.report.time);
        let inner_edge = packet.and_then(|packet| packet.waves[2].reconstructed).map(|edges| edges[0]);
        [
            packet.map(|packet| ((packet.star.u - truth.star.u) * time).abs()).into(),
            inner_edge.map(|x| (x - origin.position(truth.waves[2].speeds.low, time)).abs()).into(),
        ]
    }

    fn sharp_l1_rho(&self) -> Option<f64> {
        let (gas, grid, time) = (self.problem.gas(), self.problem.grid(), self.report.time);
        let [(train, _)] = &self.report.reading.sharp[..] else { return None };
        Some(
            Errors::between(gas, &Cells::from_train(grid, Gases::One, train, time), &self.exact.cells(grid, time)?)
                .l1_rho,
        )
    }
}

pub(crate) fn tables() -> Result<Vec<PaperTable>, InputError> {
    Ok(vec![results()?, sweep()?, double_sod()?, overhead()?])
}

pub(super) fn results() -> Result<PaperTable, InputError> {
    let mut rows = Vec::new();
    for benchmark in BENCHMARKS {
        for (every, published) in [Some(0), None].into_iter().zip(benchmark.errors) {
            let run = PaperRun::new(benchmark.preset, every)?;
            let ([u, p], [contact, wave]) = (run.plateau(), run.positions());
            let names = ["plateau_u", "plateau_p", "contact", "wave_3"];
            rows.push(PaperRow::new(
                benchmark.preset,
                run.problem.every,
                names,
                published.map(Value::from),
                [u, p, contact, wave],
            ));
        }
    }
    let mut note = "K = 0 is the final-time-only method.".to_owned();
    note.extend(rows.iter().find(|row| (row.preset, row.every) == ("leblanc", 0)).and_then(misplacement));
    Ok(PaperTable {
        name: "results",
        title: "Median plateau errors, and errors of reconstructed positions",
        rows,
        note,
    })
}

/// Our error in the place of the shock beside the published one, as a sentence.
fn misplacement(row: &PaperRow) -> Option<String> {
    let published = number::significant(row.published["wave_3"].as_f64()?, 2);
    let ours = row.ours["wave_3"]
        .as_f64()
        .map_or("here it is not found".to_owned(), |error| format!("here by {}", number::error(error)));
    Some(format!(" As published it misplaces LeBlanc's shock by {published}, and {ours}."))
}

fn sweep() -> Result<PaperTable, InputError> {
    let (mut rows, mut collapses) = (Vec::new(), 0);
    for (every, time, corrections) in LEBLANC_SWEEP {
        let report = PaperRun::new("leblanc", Some(every))?.report;
        let completed = report.status == Status::Completed;
        collapses += usize::from(!completed);
        let (published, ours) = (
            [(time == 1.0).into(), time.into(), corrections.into()],
            [completed.into(), report.time.into(), report.corrections.into()],
        );
        rows.push(PaperRow::new("leblanc", every, ["completed", "time", "corrections"], published, ours));
    }
    let note = format!("The published runs collapse for K ≥ 4. Here {collapses} of {} collapse.", rows.len());
    Ok(PaperTable { name: "sweep", title: "The sweep of K on LeBlanc", rows, note })
}

fn double_sod() -> Result<PaperTable, InputError> {
    let mut rows = Vec::new();
    for (every, published) in [Some(0), None].into_iter().zip(DOUBLE_SOD) {
        let run = PaperRun::new("double-sod", every)?;
        let ([u, p], names) = (run.plateau(), ["plateau_u", "plateau_p", "sharp_l1_rho"]);
        rows.push(PaperRow::new(
            "double-sod",
            run.problem.every,
            names,
            published.map(Value::from),
            [u, p, run.sharp_l1_rho().into()],
        ));
    }
    Ok(PaperTable {
        name: "double_sod",
        title: "Double Sod",
        rows,
        note: "The plateau errors are those of the worse packet.".to_owned(),
    })
}

fn overhead() -> Result<PaperTable, InputError> {
    let mut rows = Vec::new();
    for benchmark in BENCHMARKS {
        let (mut best, mut corrected) = ([f64::INFINITY; 2], (0, 0));
        for _ in 0..REPEATS {
            let runs = [PaperRun::new(benchmark.preset, Some(0))?, PaperRun::new(benchmark.preset, None)?];
            best = [0, 1].map(|index| best[index].min(runs[index].report.seconds));
            corrected = (runs[1].problem.every, runs[1].report.steps);
        }
        let (published, ours) =
            ([benchmark.overhead.into(), benchmark.steps.into()], [(best[1] / best[0]).into(), corrected.1.into()]);
        rows.push(PaperRow::new(benchmark.preset, corrected.0, ["factor", "steps"], published, ours));
    }
    let note = "The paper gives no CFL number. 0.25 matches two of its four step counts.";
    Ok(PaperTable { name: "overhead", title: "Corrected over uncorrected run time", rows, note: note.to_owned() })
}
