//! The system's dialog for choosing a file.

use std::path::{Path, PathBuf};

use winit::window::Window;

/// The nearest folder at or above a path that exists. A system dialog fails to start in any other.
pub(crate) fn existing_folder(path: &Path) -> &Path {
    path.ancestors().find(|folder| folder.is_dir()).unwrap_or(Path::new("."))
}

/// A call that shows the dialog, and blocks until it is answered. It starts at `path`. With an
/// `extension` it asks for a file to write, and otherwise for one to open.
pub(crate) fn prepare(
    path: PathBuf,
    extension: Option<&'static str>,
    parent: Option<&Window>,
) -> impl FnOnce() -> Option<PathBuf> + Send + use<> {
    let mut dialog = rfd::FileDialog::new().set_directory(existing_folder(&path));
    if let Some(parent) = parent {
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
