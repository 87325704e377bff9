//! Bytes from the disk, and files that are written whole.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// More links in a row than this are taken for a loop.
const MOST_LINKS: usize = 40;

/// The first `most` bytes of a file.
pub(crate) fn read(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    read_from(File::open(path)?, most)
}

/// The first `most` bytes of standard input.
pub(crate) fn read_stdin(most: usize) -> io::Result<Vec<u8>> {
    read_from(io::stdin().lock(), most)
}

fn read_from(source: impl Read, most: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(most as u64).read_to_end(&mut bytes).map(|_| bytes)
}

/// Writes a file whole or not at all, so that a failure never damages what was there.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    replace(path, bytes, File::sync_all)
}

/// Finds what plainly stands in the way of writing a file.
pub(crate) fn check_writable(path: &Path) -> io::Result<()> {
    folder_for(&link_target(path)?).map(drop)
}

/// Whether writing here would replace a file.
pub(crate) fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub(crate) fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

/// The path as it still holds when the program is next started in another folder.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// Where a dialog starts. A double click starts a program in its own folder or in the root, which nobody has chosen.
pub(crate) fn current_folder() -> PathBuf {
    let current = std::env::current_dir().unwrap_or_default();
    let is_own = std::env::current_exe().is_ok_and(|program| program.parent() == Some(&current));
    let home = home_folder().filter(|_| is_own || current.parent().is_none());
    let documents = home.as_ref().map(|home| home.join("Documents")).filter(|folder| folder.is_dir());
    documents.or(home).unwrap_or(current)
}

pub(crate) fn home_folder() -> Option<PathBuf> {
    std::env::home_dir()
}

/// The folder of a file that may be written.
fn folder_for(path: &Path) -> io::Result<&Path> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    match fs::metadata(path) {
        Ok(existing) if !existing.is_file() => Err(io::Error::other("it is a folder or a device, not a file")),
        Ok(existing) if existing.permissions().readonly() => Err(io::Error::other("the file is read-only")),
        _ if !folder.is_dir() => Err(io::Error::other(format!("the folder {} does not exist", folder.display()))),
        _ => Ok(folder),
    }
}

/// Where a chain of links ends, whether or not a file is there yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(Path::new("")).join(target);
    }
    Err(io::Error::other("its links lead in a circle"))
}

/// Passes over what some network and FUSE mounts cannot do. They answer in several ways.
fn where_supported(outcome: io::Result<()>) -> io::Result<()> {
    const ENOTSUP_ON_MACOS: i32 = 45;
    outcome.or_else(|error| match error.kind() {
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput | io::ErrorKind::PermissionDenied => Ok(()),
        _ if cfg!(target_os = "macos") && error.raw_os_error() == Some(ENOTSUP_ON_MACOS) => Ok(()),
        _ => Err(error),
    })
}

pub(crate) fn replace(path: &Path, bytes: &[u8], sync: impl Fn(&File) -> io::Result<()>) -> io::Result<()> {
    // A link is followed, so that it stays a link.
    let path = link_target(path)?;
    let folder = folder_for(&path)?;
    // Created like any other file, it gets the usual permissions and not a temporary file's.
    let mut file = tempfile::Builder::new().prefix(".shockscope-").make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    if let Ok(existing) = fs::metadata(&path) {
        where_supported(file.as_file().set_permissions(existing.permissions()))?;
    }
    where_supported(sync(file.as_file()))?;
    file.persist(&path).map(drop).map_err(|error| match error.error {
        // The folder has just taken a new file, so it is the old one that is held.
        _ if cfg!(windows) && path.exists() => io::Error::other("another program may have it open; close it there"),
        error => error,
    })
}
