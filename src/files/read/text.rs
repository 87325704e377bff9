//! Text, in whatever encoding it was saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(in crate::files) const MOST_BYTES: usize = 64 << 20;

/// The text with every line end as `\n`, and a note if its encoding had to be guessed.
pub(in crate::files) fn decode(bytes: &[u8]) -> Result<(String, Vec<String>), &'static str> {
    if bytes.len() > MOST_BYTES {
        return Err("the file is larger than the limit of 64 MiB");
    }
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
