//! The browser's picker.

use std::path::PathBuf;

use super::host;

#[derive(Clone, Default)]
pub(crate) struct SystemDialog(());

impl SystemDialog {
    /// Shows the picker. What is picked arrives later, as dropped files do.
    pub fn takes_over_opening(&self) -> bool {
        host::pick_files();
        true
    }

    /// A browser tells no paths.
    pub fn prepare(&self, _: PathBuf, _: Option<&'static str>) -> impl FnOnce() -> Option<PathBuf> + Send + use<> {
        || None
    }
}
