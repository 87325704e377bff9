//! The `tube=` of a link: JSON, compressed by zlib, in base64url. zlib's checksum tells a damaged one.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde_json::Value;

use crate::input::InputError;

/// Room for a tube with the longest measured record.
pub(super) const MOST_BYTES: usize = 2 << 20;
const BEST_COMPRESSION: u8 = 10;

pub(super) fn pack(value: &Value) -> Result<String, InputError> {
    let text = value.to_string();
    if text.len() > MOST_BYTES {
        return Err(InputError::new(
            "This is too large for a link",
            format!("one holds at most {} MiB", MOST_BYTES >> 20),
        ));
    }
    Ok(BASE64_URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), BEST_COMPRESSION)))
}

pub(super) fn unpack(text: &str) -> Result<String, InputError> {
    let damaged = || InputError::new("it is cut short or garbled", "copy all of it again, or ask for the file");
    let packed = BASE64_URL_SAFE_NO_PAD.decode(text.trim_end_matches('=')).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&packed, MOST_BYTES) {
        Ok(bytes) => String::from_utf8(bytes).map_err(|_| damaged()),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(InputError::new(
            "it is too large",
            format!("it unpacks to more than the limit of {} MiB", MOST_BYTES >> 20),
        )),
        Err(_) => Err(damaged()),
    }
}
