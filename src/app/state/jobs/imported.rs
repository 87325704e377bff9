//! Another code's profiles in the window, and the little that their files do not say about them.

use std::sync::Arc;

use eframe::egui::Context;
use pollster::FutureExt;

use super::job::Job;
use crate::check::{Analysis, Convergence, Question, Refusal};
use crate::figure::Subject;
use crate::files::{CheckedFile, Columns, Hints, MissingHint, ProfileError, ProfileFile};
use crate::gas::Gas;
use crate::input::InputError;
use crate::riemann::Interval;
use crate::run::Progress;

const OTHER_FILES: &str = "open the files of the other quantities too";

/// What the sidebar sets. It holds for every profile that is open.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Assumptions {
    pub question: Question,
    pub columns: Option<Columns>,
    pub domain: Option<Interval>,
}

/// Which part of it all is on show.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::app) struct Selection {
    pub profile: usize,
    pub convergence: bool,
    /// Whether the first rows are shown, with a chooser over each column.
    pub columns: bool,
}

/// What came of one profile.
#[derive(Clone, Debug, Default)]
pub(in crate::app) struct CheckedProfile {
    pub analysis: Option<Arc<Analysis>>,
    /// The columns as they were read, or an order to start from.
    pub columns: Columns,
    pub needs_domain: bool,
    pub notes: Vec<String>,
    pub complaint: Option<String>,
    missing: Option<MissingHint>,
}

pub(in crate::app) struct Imported {
    /// One flow on several grids, in the order in which they were opened.
    pub profiles: Vec<Arc<ProfileFile>>,
    pub outcomes: Vec<CheckedProfile>,
    pub assumptions: Assumptions,
    pub selection: Selection,
    convergence: Arc<Convergence>,
    /// Whether the outcomes are of other assumptions, with no job yet to renew them.
    is_stale: bool,
    job: Option<Job<Vec<CheckedProfile>>>,
    /// The columns and the gas for which the view was laid out.
    laid_out: Option<(Columns, bool, bool)>,
}

impl CheckedProfile {
    fn needs_columns(&self) -> bool {
        matches!(self.missing, Some(MissingHint::Columns(_)))
    }
}

impl Assumptions {
    fn hints(&self) -> Hints {
        Hints { medium: self.question.medium, columns: self.columns.clone(), domain: self.domain }
    }

    async fn outcome(&self, profile: &ProfileFile, progress: Progress<'_>) -> CheckedProfile {
        let CheckedFile { parsed, analysis } = match profile.check(&self.hints(), &self.question, progress).await {
            Ok(checked) => checked,
            Err(ProfileError { error, missing }) => {
                let (columns, error) = match &missing {
                    Some(MissingHint::Columns(start)) => {
                        (start.clone(), error.advising("choose what each column holds"))
                    }
                    Some(MissingHint::Gas(columns)) => (columns.clone(), error.advising("choose the gas")),
                    Some(MissingHint::Files) => (Columns::default(), error.advising(OTHER_FILES)),
                    None => (Columns::default(), error),
                };
                let columns = self.columns.clone().unwrap_or(columns);
                let needs_domain = self.domain.is_some();
                return CheckedProfile {
                    columns,
                    needs_domain,
                    complaint: Some(error.in_words()),
                    missing,
                    ..CheckedProfile::default()
                };
            }
        };
        // With no origin and time the spikes still show.
        let spikes = || Some(Analysis::undated(parsed.samples.clone(), self.question.medium));
        let (analysis, error) = match analysis {
            Ok(analysis) => (Some(analysis), None),
            Err(Refusal::Incomplete(error)) => {
                (spikes(), Some(error.advising(&format!("{OTHER_FILES}, or choose a problem to measure it against"))))
            }
            Err(Refusal::Input(error)) => (None, Some(error)),
            Err(Refusal::NeedsTime(error)) => (spikes(), Some(error.advising("type the time"))),
            Err(Refusal::NeedsProblem(error)) => {
                (spikes(), Some(error.advising("choose a problem to measure it against")))
            }
        };
        let error = error.or_else(|| analysis.as_ref()?.divergence());
        let complaint = error.map(|error| error.in_words()).or_else(|| analysis.as_ref()?.warning.clone());
        CheckedProfile {
            analysis: analysis.map(Arc::new),
            columns: parsed.columns,
            needs_domain: !parsed.has_places,
            notes: parsed.notes,
            complaint,
            missing: None,
        }
    }

    async fn outcomes(&self, profiles: &[Arc<ProfileFile>], progress: Progress<'_>) -> Vec<CheckedProfile> {
        let mut outcomes = Vec::new();
        for profile in profiles {
            outcomes.push(self.outcome(profile, progress).await);
        }
        outcomes
    }

    /// Whether an outcome takes runs, for which the window must not wait.
    fn takes_runs(&self) -> bool {
        self.question.compare || self.question.against.is_some()
    }
}

impl Imported {
    /// A profile of the same flow as the `earlier` ones joins them. It fails if no assumption could help.
    pub fn new(profile: ProfileFile, gamma: f64, earlier: Option<&Self>) -> Result<Self, InputError> {
        if let Some(earlier) = earlier.filter(|earlier| profile.is_in_parts() && earlier.profile().is_in_parts()) {
            return earlier.with_part(profile);
        }
        let profile = Arc::new(profile);
        if let Some(joined) = earlier.and_then(|earlier| earlier.joined_by(&profile)) {
            return Ok(joined);
        }
        let assumptions = Assumptions { question: Question::new(Gas { gamma }.into()), columns: None, domain: None };
        let outcome = assumptions.outcome(&profile, &|_| true).block_on();
        if outcome.analysis.is_none()
            && let Err(ProfileError { error, missing: None }) = profile.parse(&assumptions.hints())
        {
            return Err(error);
        }
        Ok(Self::of(vec![profile], vec![outcome], assumptions))
    }

    fn of(profiles: Vec<Arc<ProfileFile>>, outcomes: Vec<CheckedProfile>, assumptions: Assumptions) -> Self {
        let columns = outcomes.iter().any(CheckedProfile::needs_columns);
        Self {
            selection: Selection { profile: profiles.len() - 1, convergence: false, columns },
            convergence: convergence(&outcomes),
            profiles,
            outcomes,
            assumptions,
            is_stale: false,
            job: None,
            laid_out: None,
        }
    }

    /// Whether a file has a quantity that one of these profiles lacks, at the same places.
    pub fn is_joined_by(&self, part: &ProfileFile) -> bool {
        matches!(part.joined_to(self.profiles.iter().map(Arc::as_ref)), Ok(Some(_)))
    }

    /// These profiles with a file of one quantity. It completes one of them, or else begins one in place of any with its N.
    fn with_part(&self, part: ProfileFile) -> Result<Self, InputError> {
        let (mut profiles, mut assumptions) = (self.profiles.clone(), self.assumptions.clone());
        let newest = match part.joined_to(profiles.iter().map(Arc::as_ref))? {
            Some((index, joined)) => {
                profiles.remove(index);
                // What was chosen for one file says nothing of the joined ones.
                assumptions.columns = None;
                joined
            }
            None => part,
        };
        profiles.retain(|old| old.rows() != newest.rows());
        profiles.push(Arc::new(newest));
        let outcomes = vec![CheckedProfile::default(); profiles.len()];
        Ok(Self { is_stale: true, ..Self::of(profiles, outcomes, assumptions) })
    }

    /// These profiles and one more, which takes the place of any with its N.
    fn joined_by(&self, profile: &Arc<ProfileFile>) -> Option<Self> {
        let (known, mut quick) = (self.analysis()?, self.assumptions.clone());
        (quick.question.against, quick.question.compare) = (None, false);
        quick.domain = Some(known.samples.extent());
        let outcome = quick.outcome(profile, &|_| true).block_on();
        let new = outcome.analysis.clone()?;
        let is_alike = match self.assumptions.question.against {
            Some(_) => known.has_same_tube(&new),
            None => known.verdict.is_some() && new.verdict.is_some() && known.is_same_flow(&new),
        };
        let has_other_grid = |outcome: &CheckedProfile| {
            outcome.analysis.as_ref().is_some_and(|it| it.samples.count() != new.samples.count())
        };
        let kept =
            self.profiles.iter().cloned().zip(self.outcomes.iter().cloned()).filter(|(_, it)| has_other_grid(it));
        let (profiles, outcomes) = kept.chain([(profile.clone(), outcome)]).unzip();
        is_alike.then(|| Self { is_stale: true, ..Self::of(profiles, outcomes, self.assumptions.clone()) })
    }

    pub fn profile(&self) -> &ProfileFile {
        &self.profiles[self.selection.profile]
    }

    pub fn outcome(&self) -> &CheckedProfile {
        &self.outcomes[self.selection.profile]
    }

    pub fn analysis(&self) -> Option<&Arc<Analysis>> {
        self.outcome().analysis.as_ref()
    }

    pub fn is_busy(&self) -> bool {
        self.is_stale || self.job.is_some()
    }

    pub fn subject(&self) -> Option<Subject> {
        match self.selection.convergence {
            true => Some(Subject::Convergence(self.convergence.clone())),
            false => self.analysis().cloned().map(Subject::Analysis),
        }
    }

    pub fn status(&self) -> &str {
        match self.analysis() {
            _ if self.is_busy() => "Computing…",
            Some(analysis) => &analysis.still.caption,
            None => self.outcome().complaint.as_deref().unwrap_or_default(),
        }
    }

    pub fn assume(&mut self, assumptions: &Assumptions) {
        (self.assumptions, self.is_stale, self.job) = (assumptions.clone(), true, None);
    }

    pub fn drop_profile(&mut self, index: usize) {
        if self.profiles.len() > 1 && index < self.profiles.len() {
            self.profiles.remove(index);
            self.outcomes.remove(index);
            self.selection.profile =
                self.selection.profile.saturating_sub(usize::from(index <= self.selection.profile));
            self.selection.convergence &= self.profiles.len() > 1;
            (self.is_stale, self.job) = (true, None);
        }
    }

    /// Works out the outcomes anew if the assumptions have changed, and takes in those of a job.
    pub fn update(&mut self, context: &Context) {
        let mut outcomes = self.job.as_mut().and_then(Job::take);
        if std::mem::take(&mut self.is_stale) {
            let (profiles, assumptions) = (self.profiles.clone(), self.assumptions.clone());
            if self.assumptions.takes_runs() {
                self.job = Some(Job::spawn(context, async move |link| {
                    link.send(assumptions.outcomes(&profiles, &|share| link.progress(share)).await)
                }));
            } else {
                outcomes = Some(assumptions.outcomes(&profiles, &|_| true).block_on());
            }
        }
        if let Some(outcomes) = outcomes {
            let asks = |outcomes: &[CheckedProfile]| outcomes.iter().any(CheckedProfile::needs_columns);
            // The chooser comes by itself when it is needed, and goes when a problem has told the columns.
            if asks(&outcomes) != asks(&self.outcomes) && self.assumptions.columns.is_none() {
                self.selection.columns = asks(&outcomes);
            }
            (self.convergence, self.outcomes, self.job) = (convergence(&outcomes), outcomes, None);
            context.request_repaint();
        }
        // A job that ends with no result has panicked, and the old outcomes answer another question.
        if self.job.take_if(|job| job.is_over).is_some() {
            let complaint = Some("The check did not finish.".to_owned());
            self.outcomes
                .iter_mut()
                .for_each(|outcome| (outcome.analysis, outcome.complaint) = (None, complaint.clone()));
            self.convergence = convergence(&self.outcomes);
        }
    }

    /// The analysis, if its numbers mean something else than when this was last asked.
    pub fn newly_parsed(&mut self) -> Option<Arc<Analysis>> {
        let analysis = self.analysis()?.clone();
        let meaning = Some((
            self.outcome().columns.clone(),
            analysis.still.has_units(),
            !analysis.samples.is_whole() && analysis.verdict.is_some(),
        ));
        (std::mem::replace(&mut self.laid_out, meaning.clone()) != meaning).then_some(analysis)
    }
}

fn convergence(outcomes: &[CheckedProfile]) -> Arc<Convergence> {
    Arc::new(Convergence { analyses: outcomes.iter().filter_map(|outcome| outcome.analysis.clone()).collect() })
}
