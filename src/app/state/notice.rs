//! A message in place of the status line.

use crate::input::InputError;

/// An error stays until it is dismissed or the problem changes.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum Notice {
    Info(String),
    /// What else an edit has changed. The editor shows it too.
    Edit(String),
    Error(String),
}

impl Notice {
    /// What had to be assumed about a file, if anything.
    pub fn of_notes(notes: Vec<String>) -> Option<Self> {
        (!notes.is_empty()).then(|| Self::Info(format!("Note: {}.", notes.join("; "))))
    }

    pub fn of_opening(outcome: Result<Vec<String>, InputError>) -> Option<Self> {
        outcome.map_or_else(|error| Some(error.into()), Self::of_notes)
    }
}

impl From<InputError> for Notice {
    fn from(error: InputError) -> Self {
        Self::Error(error.in_words())
    }
}
