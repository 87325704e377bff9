//! Whether the figure on show answers the question that the controls now ask.

use super::AppState;
use crate::figure::Tab;
use crate::playback::Request;

/// A result that lags the controls by less than this, in seconds, is not dimmed, or each move of a slider would flicker.
const GRACE: f64 = 0.15;

/// Why a figure is dimmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Outdated {
    Computing,
    Failed,
    UnfinishedEdit,
}

impl Outdated {
    pub fn label(self) -> &'static str {
        match self {
            Self::Computing => "Computing… This is the earlier result.",
            Self::UnfinishedEdit => "This is the tube before the unfinished edit.",
            Self::Failed => "This is the earlier result. The new one could not be computed.",
        }
    }
}

impl AppState {
    /// Whether the frame on show is the one that the controls describe.
    pub fn is_current(&self) -> bool {
        self.worker.shown.as_ref().is_some_and(|shown| shown.request == self.request())
    }

    pub fn has_failed(&self) -> bool {
        self.worker.failed.as_ref().is_some_and(|failed| *failed == self.request())
    }

    /// Whether the figure is that of another run, or of another moment than the one at which the clock stands.
    pub(super) fn lags(&self) -> bool {
        let Some(shown) = self.worker.shown.as_ref().map(|shown| &shown.request) else { return false };
        let wanted = self.request();
        let target = if self.workspace.player.playing { shown.target } else { wanted.target };
        match &self.workspace.imported {
            Some(imported) => imported.is_busy(),
            None => self.workspace.view.tab != Tab::Sweep && *shown != Request { target, ..wanted },
        }
    }

    /// Another tube is dimmed at once, and the same tube once the wait can be noticed.
    pub fn outdated(&self) -> Option<Outdated> {
        let is_other_tube = self.frame().is_some_and(|frame| frame.problem.name != self.workspace.problem().name);
        let waited = self.lagging_since.map_or(0.0, |since| self.context.input(|input| input.time) - since);
        match self.lags() {
            _ if self.workspace.imported.is_none() && self.workspace.document.current.draft.is_some() => {
                Some(Outdated::UnfinishedEdit)
            }
            true if self.has_failed() => Some(Outdated::Failed),
            true if is_other_tube || waited > GRACE => Some(Outdated::Computing),
            _ => None,
        }
    }
}
