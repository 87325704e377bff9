//! The system's dialog for choosing a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use winit::window::Window;

/// The nearest folder at or above a path that exists. A system dialog fails to start in any other.
pub(crate) fn existing_folder(path: &Path) -> &Path {
    path.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."))
}

/// It stands over the program's window, if there is one.
#[derive(Clone, Default)]
pub(crate) struct SystemDialog(pub(super) Option<Arc<Window>>);

impl SystemDialog {
    /// Whether the system takes over the asking for files to open. Here it may have no dialog, so it does not.
    pub fn takes_over_opening(&self) -> bool {
        false
    }

    /// A call that shows the dialog, and blocks until it is answered. It starts at `path`. With an
    /// `extension` it asks for a file to write, and otherwise for one to open.
    pub fn prepare(
        &self,
        path: PathBuf,
        extension: Option<&'static str>,
    ) -> impl FnOnce() -> Option<PathBuf> + Send + use<> {
        let mut dialog = rfd::FileDialog::new().set_directory(existing_folder(&path));
        if let Some(parent) = &self.0 {
            dialog = dialog.set_parent(parent);
        }
        move || match extension {
            None => dialog.pick_file(),
            Some(extension) => {
                let name = path.file_name().filter(|_| !path.is_dir()).unwrap_or_default().to_string_lossy();
                dialog.add_filter(extension.to_uppercase(), &[extension]).set_file_name(name).save_file()
            }
        }
    }
}
