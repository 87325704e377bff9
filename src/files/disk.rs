//! Bytes to and from the disk: text in whatever encoding it was saved, and files written whole.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::FileError;
use crate::problem::InputError;

const MOST_BYTES: u64 = 64 << 20;

/// The text of a file with every line end as `\n`, and a note if its encoding had to be guessed.
pub(super) fn read_text(path: &Path) -> Result<(String, Vec<String>), InputError> {
    let refuse = |cause: &dyn std::fmt::Display| InputError::new(path.display(), cause);
    let unreadable = |error: io::Error| refuse(&format!("cannot be read: {error}"));
    let too_large = || refuse(&"the file is larger than the limit of 64 MiB");
    if fs::metadata(path).map_err(unreadable)?.len() > MOST_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes)).map_err(unreadable)?;
    if bytes.len() as u64 > MOST_BYTES {
        return Err(too_large());
    }
    decode(&bytes).map_err(|cause| refuse(&cause))
}

pub(super) fn decode(bytes: &[u8]) -> Result<(String, Vec<String>), &'static str> {
    let (encoding, start) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err("this is UTF-32, or not text; save it as UTF-8");
        }
        // UTF-16 without a byte-order mark gives itself away by the zero in its first character.
        [_, 0, ..] => (UTF_16LE, 0),
        [0, _, ..] => (UTF_16BE, 0),
        _ => Encoding::for_bom(bytes).unwrap_or((UTF_8, 0)),
    };
    let mut notes = Vec::new();
    let text = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[start..]) {
        Some(text) => text,
        None if encoding == UTF_8 && start == 0 => {
            notes.push(
                "the file is not UTF-8, and was read as Windows-1252; if a name looks wrong, save it as UTF-8"
                    .to_owned(),
            );
            WINDOWS_1252.decode_without_bom_handling(bytes).0
        }
        None => return Err("the text is damaged or cut short; save it again as UTF-8"),
    };
    // Old Windows programs end a file with Ctrl-Z, and some tools stack up byte-order marks.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err("this is not a text file");
    }
    Ok((text.replace("\r\n", "\n").replace('\r', "\n"), notes))
}

/// Writes a file whole or not at all, so that a failure never damages what was there.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes).map_err(|error| {
        // The temporary file's name would only confuse.
        let cause = error.to_string();
        FileError::Write {
            path: path.to_owned(),
            cause: cause.split(" at path ").next().unwrap_or_default().to_owned(),
        }
    })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link is followed, so that it stays a link.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    match &existing {
        Some(existing) if !existing.is_file() => {
            return Err(io::Error::other("it is a folder or a device, not a file"));
        }
        Some(existing) if existing.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::other(format!("the folder {} does not exist", folder.display())));
    }
    // Created like any other file, it gets the usual permissions and not a temporary file's.
    let mut file = tempfile::Builder::new().prefix(".shockscope-").make_in(folder, |path| File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|error| error.error)
}
