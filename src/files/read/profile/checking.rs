//! From a file to its verdict. A guess never accuses: the other readings are tried first.

use super::states::fills;
use super::{Expected, Hints, ParsedProfile, ProfileError, ProfileFile};
use crate::check::{Analysis, Question, Refusal};
use crate::problem::{Problem, Settings};
use crate::riemann::Interval;
use crate::run::{Progress, Run};
use crate::solver::Cells;

/// A run on so many cells is enough to tell the columns apart.
const COARSE_CELLS: usize = 200;

/// The tubes of the textbooks, for cells with no x.
const USUAL_DOMAINS: [[f64; 2]; 7] =
    [[-0.5, 0.5], [-1.0, 1.0], [0.0, 2.0], [0.0, 10.0], [-5.0, 5.0], [-10.0, 10.0], [0.0, 100.0]];

/// How a file was read, and what came of that.
pub(crate) struct CheckedFile {
    pub parsed: ParsedProfile,
    pub analysis: Result<Analysis, Refusal>,
}

impl ProfileFile {
    pub async fn check(
        &self,
        hints: &Hints,
        question: &Question,
        progress: Progress<'_>,
    ) -> Result<CheckedFile, ProfileError> {
        let mut expected =
            Expected { domain: question.against.as_deref().map(|problem| question.tube_of(problem)), cells: None };
        let columns = hints.columns.clone().or_else(|| Some(self.by_names()?.columns));
        if let Some(problem) = question.against.as_ref().filter(|_| columns.is_none_or(|it| it.is_unsigned())) {
            expected.cells = coarse_run(problem, question.time, progress).await;
        }
        let parsed = self.parse_as(hints, &expected)?;
        let mut analysis = Analysis::new(parsed.samples.clone(), question, progress).await;
        let verdict = analysis.as_mut().ok().and_then(|analysis| analysis.verdict.as_mut());
        let Some(verdict) = verdict.filter(|verdict| !verdict.findings.is_empty() && !parsed.assumed.is_empty()) else {
            return Ok(CheckedFile { parsed, analysis });
        };
        let assumed = parsed.assumed.join(", and that ");
        for other in other_readings(&parsed, hints, question) {
            let Ok(mut reading) = self.parse_as(&other, &expected) else { continue };
            let analysis = Analysis::new(reading.samples.clone(), question, progress).await;
            if analysis.as_ref().is_ok_and(|it| it.verdict.as_ref().is_some_and(|verdict| verdict.findings.is_empty()))
            {
                let domain = other.domain.map_or(String::new(), |domain| format!(" and {}", fills(domain)));
                reading.notes.push(format!(
                    "it has findings if {assumed}, and none if the columns are {:#}{domain}, so it was read that way",
                    reading.columns
                ));
                return Ok(CheckedFile { parsed: reading, analysis });
            }
        }
        for finding in &mut verdict.findings {
            finding.message += &format!(" This assumes that {assumed}.");
        }
        verdict.assumed = Some(assumed);
        Ok(CheckedFile { parsed, analysis })
    }
}

async fn coarse_run(problem: &Problem, time: Option<f64>, progress: Progress<'_>) -> Option<Cells> {
    let coarse = Settings { time, cells: Some(COARSE_CELLS), ..Settings::default() }.applied_to(problem).ok()?;
    Run::new(coarse.uncorrected()).ok()?.complete(progress).await
}

fn other_readings(parsed: &ParsedProfile, hints: &Hints, question: &Question) -> Vec<Hints> {
    let domains = match &question.against {
        _ if !parsed.is_domain_guessed => Vec::new(),
        Some(problem) => with_outer_rows(question.tube_of(problem), parsed.samples.count()),
        // With both free, other ends would only give another origin and time.
        None if question.origin.or(question.time).is_none() => Vec::new(),
        None => USUAL_DOMAINS.map(Interval::from).to_vec(),
    };
    let domains = || [hints.domain].into_iter().chain(domains.iter().copied().map(Some));
    let columns = [&parsed.columns].into_iter().chain(&parsed.other_columns);
    let readings = columns
        .flat_map(|columns| domains().map(|domain| Hints { columns: Some(columns.clone()), domain, ..hints.clone() }));
    readings.skip(1).collect()
}

/// What the rows cover if some lie on the ends or in ghost cells, as a count just above a round one suggests.
fn with_outer_rows(tube: Interval, rows: usize) -> Vec<Interval> {
    const MOST_OUTER_ROWS: usize = 9;
    let is_round = |count: usize| count.is_multiple_of(10) || count.is_power_of_two();
    let outer = (1..=MOST_OUTER_ROWS).filter(|outer| !is_round(rows) && is_round(rows - outer));
    outer.map(|outer| tube.widened(0.5 * outer as f64 * tube.width() / (rows - outer) as f64)).collect()
}
