//! One version of a tube, and where it came from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files::Pins;
use crate::input::InputError;
use crate::platform::disk::absolute;
use crate::problem::Problem;
use crate::run::Saved;
use crate::study::Measured;

/// The problem as it was chosen, opened or last saved, and its file if it has one.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Source {
    pub problem: Arc<Problem>,
    pub measured: Option<Measured>,
    pub file: Option<PathBuf>,
}

/// A valid problem, with the runs pinned beside it and the snapshot's moment that it runs through.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Version {
    pub problem: Arc<Problem>,
    pub pins: Pins,
    pub saved: Option<Arc<Saved>>,
    /// The record that lies over its gauges.
    pub measured: Option<Measured>,
    pub source: Source,
    /// Edits that do not make a valid problem yet, as when the tube is moved one end at a time.
    pub draft: Option<Arc<Problem>>,
}

impl Version {
    pub fn new(problem: Problem, file: Option<&Path>) -> Self {
        let problem = Arc::new(problem);
        let source = Source { problem: problem.clone(), measured: None, file: file.map(absolute) };
        Self { problem, pins: Pins::default(), saved: None, measured: None, source, draft: None }
    }

    /// The same with the record that came with it.
    pub fn with_record(self, measured: Option<Measured>) -> Self {
        Self { source: Source { measured: measured.clone(), ..self.source }, measured, ..self }
    }

    /// The next version of the same tube.
    pub fn revised(&self, problem: Problem) -> Self {
        Self {
            saved: self.saved.clone().filter(|saved| saved.belongs_to(&self.problem, &problem)),
            pins: self.pins.moved_to(&problem),
            measured: self.measured.clone(),
            source: self.source.clone(),
            draft: self.draft.clone(),
            problem: Arc::new(problem),
        }
    }

    /// The problem as the editor has it.
    pub fn edited(&self) -> Problem {
        let Problem { scheme, flux, cfl, .. } = *self.problem;
        Problem {
            scheme,
            flux,
            cfl,
            ..with_sliders_of(&self.problem, Problem::clone(self.draft.as_ref().unwrap_or(&self.problem)))
        }
    }

    /// Why the unfinished edit, if there is one, has not taken effect.
    pub fn fault(&self) -> Option<InputError> {
        self.draft.as_ref().and_then(|_| self.edited().validate().err())
    }

    /// The window's title. It names the file that Save writes, and has a dot for unsaved edits.
    pub fn title(&self) -> String {
        let name = self.source.file.as_deref().and_then(Path::file_name);
        let file = name.map_or(String::new(), |name| format!("{} – ", name.display()));
        format!("{}{file}shockscope", if self.is_unsaved() { "• " } else { "" })
    }

    /// Whether it holds edits that are in no file. Moving the three sliders is looking, not editing.
    pub fn is_unsaved(&self) -> bool {
        self.draft.is_some()
            || self.measured != self.source.measured
            || *self.source.problem != with_sliders_of(&self.source.problem, Problem::clone(&self.problem))
    }
}

/// `problem`, with the N, K, Newton count and sharpening of another.
fn with_sliders_of(other: &Problem, problem: Problem) -> Problem {
    Problem { cells: other.cells, every: other.every, newton: other.newton, sharpen: other.sharpen, ..problem }
}
