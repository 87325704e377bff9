//! Why a file could not be read or written.

use std::path::PathBuf;

use crate::input::InputError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum FileError {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: String },
    #[error("the export was cancelled")]
    Cancelled,
}

/// Why there are no bytes to write.
pub(super) enum ExportFailure {
    Cancelled,
    Other(String),
}

impl From<String> for ExportFailure {
    fn from(cause: String) -> Self {
        Self::Other(cause)
    }
}
