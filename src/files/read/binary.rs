//! Files of numbers that are not text, and how to save each as text.

const NUMPY: &str = "this is a NumPy .npy file; save it as text with \
    np.savetxt(\"out.txt\", np.load(\"FILE.npy\"))";
const NUMPY_ARCHIVE: &str = "this is a NumPy .npz file; save it as text with d = np.load(\"FILE.npz\"); \
    np.savetxt(\"out.txt\", np.column_stack([d[k] for k in d]), header=\" \".join(d))";
const MATLAB: &str = "this is a MATLAB .mat file; load it, and save its vectors as text with \
    writematrix([x(:) rho(:) u(:) p(:)], \"out.csv\")";
const EXCEL: &str = "this is an Excel workbook (.xlsx or .xls); save its sheet with File ▸ Save As ▸ CSV UTF-8";
const CALC: &str = "this is an OpenDocument spreadsheet; save its sheet with File ▸ Save As ▸ Text CSV";
const HDF5: &str = "this is an HDF5 file; read its arrays with h5py, and save them as text with \
    np.savetxt(\"out.txt\", np.column_stack([x, rho, u, p]))";
const ARCHIVE: &str = "this is a compressed archive; unpack it, and open the text file in it";

/// What a file is and what to do about it, if its first bytes tell.
pub(super) fn refusal(bytes: &[u8]) -> Option<&'static str> {
    let holds = |part: &str| bytes.windows(part.len()).any(|window| window == part.as_bytes());
    match bytes {
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Some(NUMPY),
        _ if bytes.starts_with(b"MATLAB") && bytes.get(10..19) == Some(b" MAT-file") => Some(MATLAB),
        [0x89, b'H', b'D', b'F', ..] => Some(HDF5),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some(EXCEL),
        // A zip has the names of its members in plain text.
        [b'P', b'K', 3, 4, ..] if holds("xl/workbook") => Some(EXCEL),
        [b'P', b'K', 3, 4, ..] if holds("opendocument.spreadsheet") => Some(CALC),
        [b'P', b'K', 3, 4, ..] if holds(".npy") => Some(NUMPY_ARCHIVE),
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, ..] => Some(ARCHIVE),
        _ => None,
    }
}
