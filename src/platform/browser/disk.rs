//! Files by their names. The page can read those that it was given, and writing one is a download.

use std::io;
use std::path::{Path, PathBuf};

use super::host;

/// The first `most` bytes of a file.
pub(crate) fn read(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    let gone = || io::Error::other("the browser has not kept it, so open it again");
    let mut bytes = host::read_file(&path.to_string_lossy()).ok_or_else(gone)?;
    bytes.truncate(most);
    Ok(bytes)
}

pub(crate) fn read_stdin(_: usize) -> io::Result<Vec<u8>> {
    Err(io::ErrorKind::Unsupported.into())
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    check_writable(path).map(|()| host::download(&path.to_string_lossy(), bytes))
}

pub(crate) fn check_writable(path: &Path) -> io::Result<()> {
    match path.to_string_lossy() {
        name if name.contains(['/', '\\']) => {
            Err(io::Error::other("give only a name, as the browser picks the folder"))
        }
        name if name.is_empty() => Err(io::Error::other("it needs a name")),
        _ => Ok(()),
    }
}

/// Whether writing here would replace a file. A download never does.
pub(crate) fn is_file(_: &Path) -> bool {
    false
}

pub(crate) fn is_folder(_: &Path) -> bool {
    false
}

pub(crate) fn absolute(path: &Path) -> PathBuf {
    path.to_owned()
}

pub(crate) fn current_folder() -> PathBuf {
    PathBuf::new()
}

pub(crate) fn home_folder() -> Option<PathBuf> {
    None
}
