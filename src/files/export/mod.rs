//! What is on show, as the bytes of a file. Nothing here knows a disk.

pub(super) mod animation;
mod cells_csv;
mod gauges_csv;
mod lettering;
pub(super) mod picture;
pub(super) mod sheet;
mod svg;
pub(super) mod tables;
pub(super) mod verdicts;

use std::path::Path;

use super::error::ExportFailure;
use super::{Animation, Sheet, snapshot};
use crate::figure::{Figure, Subject, Tab, View};
use crate::input::InputError;
use crate::playback::{Frame, Request};
use crate::problem::Problem;
use crate::run::Progress;
use cells_csv::cells_csv;
use gauges_csv::gauges_csv;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Png,
    Svg,
    Pdf,
    Gif,
    Csv,
    Json,
    /// A handout. It is made of the page and a link, and not of a figure.
    Html,
}

impl Format {
    pub const ALL: [Self; 7] = [Self::Png, Self::Svg, Self::Pdf, Self::Gif, Self::Csv, Self::Json, Self::Html];

    pub fn extension(self) -> &'static str {
        ["png", "svg", "pdf", "gif", "csv", "json", "html"][self as usize]
    }

    pub fn of(path: &Path) -> Result<Self, InputError> {
        let named = |format: &Self| {
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(format.extension()))
        };
        let unknown = || InputError::new(path.display(), "the extension must be .png, .svg, .pdf, .gif, .csv or .json");
        Self::ALL.into_iter().find(named).ok_or_else(unknown)
    }

    pub fn is_handout(path: &Path) -> bool {
        Self::of(path).is_ok_and(|format| format == Self::Html)
    }

    pub fn is_picture(self) -> bool {
        !matches!(self, Self::Csv | Self::Json | Self::Html)
    }
}

/// How a figure is made into a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ExportOptions {
    pub sheet: Sheet,
    /// Whether a still figure's axes fit its own data, and not the whole run's.
    pub fits_axes: bool,
    /// Whether its panels are marked (a), (b) and so on.
    pub letters: bool,
    pub animation: Animation,
}

impl ExportOptions {
    pub const USUAL: Self = Self { sheet: Sheet::SLIDE, fits_axes: true, letters: false, animation: Animation::USUAL };
}

/// What is on show, and how to lay it out.
#[derive(Clone, Debug)]
pub(crate) struct Export {
    pub subject: Subject,
    pub view: View,
    pub options: ExportOptions,
    /// Whether a CSV of cells has the other curves on show too. Scripts get them only if they ask.
    pub with_curves: bool,
    /// The request that gave the subject, if that is a run. An animation asks it for other times.
    pub request: Option<Request>,
}

impl Export {
    pub fn new(subject: Subject, view: View, options: ExportOptions) -> Self {
        Self { subject, view, options, with_curves: false, request: None }
    }

    pub fn warning(&self) -> Option<String> {
        picture::missing_glyphs(&self.figure(), self.options.sheet)
    }

    /// The figure as a still.
    pub fn figure(&self) -> Figure {
        let figure = Figure::new(&self.subject, &self.view);
        let figure = if self.options.letters { figure.lettered() } else { figure };
        if self.options.fits_axes { figure.fitted() } else { figure.still() }
    }

    /// The numbers behind the figure, as CSV.
    pub fn csv(&self) -> Result<Vec<u8>, String> {
        match &self.subject {
            Subject::Run(frame) if self.view.tab == Tab::Gauges => gauges_csv(frame, &self.view),
            Subject::Run(frame) => cells_csv(&frame.still, &self.view, self.with_curves),
            Subject::Analysis(analysis) => cells_csv(&analysis.still, &self.view, self.with_curves),
            Subject::Convergence(study) => verdicts::convergence_csv(study),
            Subject::Sweep(sweep) => tables::sweep_csv(sweep),
            Subject::Traces(traces) => tables::traces_csv(traces),
        }
        .map_err(|error| error.to_string())
    }

    /// The snapshot's text, if what is on show is a run of this problem.
    pub fn snapshot_of(&self, problem: &Problem) -> Option<String> {
        let Subject::Run(frame) = &self.subject else { return None };
        (*frame.problem == *problem).then(|| self.snapshot(frame))
    }

    fn snapshot(&self, frame: &Frame) -> String {
        let pins = self.request.iter().flat_map(|request| &request.pins).cloned().collect();
        snapshot::snapshot_json(frame, &self.view, &pins)
    }

    fn json(&self) -> Result<String, String> {
        match &self.subject {
            Subject::Run(frame) => Ok(self.snapshot(frame)),
            Subject::Analysis(analysis) => Ok(format!("{:#}\n", verdicts::analysis_json(analysis))),
            Subject::Convergence(study) => Ok(format!("{:#}\n", verdicts::convergence_json(study))),
            Subject::Sweep(sweep) => Ok(format!("{:#}\n", tables::sweep_json(sweep, self.view.tolerance))),
            Subject::Traces(_) => Err("errors against time are written as CSV, not JSON".to_owned()),
        }
    }

    pub(super) async fn bytes(&self, format: Format, progress: Progress<'_>) -> Result<Vec<u8>, ExportFailure> {
        let ExportOptions { sheet, animation, .. } = self.options;
        Ok(match format {
            Format::Png => picture::png(&self.figure(), sheet)?,
            Format::Svg => picture::svg(&self.figure(), sheet)?.into_bytes(),
            Format::Pdf => picture::pdf(&self.figure(), sheet)?,
            Format::Gif => {
                animation::gif(&self.subject, self.request.as_ref(), &self.view, sheet, animation, progress).await?
            }
            Format::Csv => self.csv()?,
            Format::Json => self.json()?.into_bytes(),
            Format::Html => return Err(ExportFailure::Other("a figure is no handout".to_owned())),
        })
    }
}
