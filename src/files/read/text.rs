//! Text, in whatever encoding it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::binary;
use crate::input::error::capitalised;

pub(in crate::files) const MOST_BYTES: usize = 64 << 20;

/// What our files have beyond ASCII where they have no words. That is too little for a detector of languages.
const SYMBOLS: [&str; 14] = ["°C", "°F", "°K", "°R", "℃", "℉", "µs", "μs", "µm", "μm", "m³", "m²", "ρ", "γ"];

/// The text with every line end as `\n`, and a note if its encoding had to be guessed.
pub(in crate::files) fn decode(bytes: &[u8]) -> Result<(String, Vec<String>), &'static str> {
    if bytes.len() > MOST_BYTES {
        return Err("the file is larger than the limit of 64 MiB");
    }
    binary::refusal(bytes).map_or(Ok(()), Err)?;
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
            let guessed = legacy_encoding(bytes);
            notes.push(format!(
                "the file is not UTF-8, and was read as {}; if a name looks wrong, save it as UTF-8",
                capitalised(guessed.name())
            ));
            guessed.decode_without_bom_handling(bytes).0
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

/// The encoding that gives the most symbols of units, and else the one that the words suggest.
fn legacy_encoding(bytes: &[u8]) -> &'static Encoding {
    const MOST_LINES: usize = 200;
    let telling = bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii());
    let telling = telling.take(MOST_LINES).collect::<Vec<_>>().concat();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&telling, true);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let symbols = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&telling)?;
        Some(SYMBOLS.iter().map(|symbol| text.matches(symbol).count()).sum::<usize>())
    };
    // Of equals, the last wins.
    [EUC_JP, BIG5, EUC_KR, SHIFT_JIS, GBK, WINDOWS_1252, detected].into_iter().max_by_key(symbols).unwrap_or(detected)
}
