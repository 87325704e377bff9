//! What a file is, whatever it was saved as.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1252};

use super::table_file::TableKind;
use super::*;

#[test]
fn a_degree_sign_is_enough_to_tell_the_encoding() {
    for (encoding, name) in [
        (GBK, "激波管"),
        (SHIFT_JIS, "衝撃波管の表"),
        (EUC_KR, "충격파 관"),
        (BIG5, "震波管"),
        (WINDOWS_1252, "Stoßrohr à air"),
    ] {
        for name in ["", name] {
            let text = format!(
                r#"{{"name": "{name}", "gas": "air", "domain": [0, 1], "time": "1 ms", "states": [{{"p": "1 bar", "T": "27 °C"}}]}}"#
            );
            let (Content::Problem(file), notes) = content(Path::new("a.json"), &encoding.encode(&text).0).unwrap()
            else {
                panic!()
            };
            assert_eq!(file.problem, crate::Problem::from_json(&text).unwrap(), "{}", encoding.name());
            assert!(notes[0].contains("not UTF-8"));
        }
    }
    let (header, _) = text::decode(&GBK.encode("时间 (μs),压力 (kPa)\n").0).unwrap();
    assert_eq!(header, "时间 (μs),压力 (kPa)\n");
}

#[test]
fn binary_files_are_named_with_the_way_to_text() {
    let cases: [(&[u8], &str); 4] = [
        (b"\x93NUMPY\x01\x00v\x00{'descr': '<f8'}", "np.savetxt"),
        (b"PK\x03\x04\0\0rho.npy\x93NUMPY", ".npz"),
        (b"MATLAB 5.0 MAT-file, Platform: GLNXA64\0\0", "writematrix"),
        (b"PK\x03\x04\0\0[Content_Types].xml\0PK\x03\x04xl/workbook.xml", "Save As"),
    ];
    for (bytes, advice) in cases {
        assert!(content(Path::new("data"), bytes).unwrap_err().to_string().contains(advice), "{advice}");
    }
}

#[test]
fn records_are_told_from_profiles() {
    let table = |header: &str, channels: usize, noise: f64| {
        let value = |row: u32| if row < 100 { 1.0 } else { 0.1 } + noise * f64::from(row * row % 7);
        let row = |row: u32| format!("{}{}\n", f64::from(row) / 200.0, format!(" {}", value(row)).repeat(channels));
        header.to_owned() + &(0..200).map(row).collect::<String>()
    };
    for (name, text, kind) in [
        ("pressure.dat", table("", 1, 0.0), TableKind::Profile),
        ("pressure.dat", table("", 1, 1e-3), TableKind::Record),
        ("pressure.dat", table("t p\n", 1, 0.0), TableKind::Record),
        ("data", table("x p\n", 1, 1e-3), TableKind::Profile),
        ("data", table("", 1, 0.0), TableKind::Record),
        ("data", table("", 3, 1e-3), TableKind::Record),
        ("data", table("", 3, 1e-12), TableKind::Profile),
        ("data", table("Time,CH1,CH2\n", 2, 0.0).replace(' ', ","), TableKind::Record),
    ] {
        assert_eq!(TableFile::new(name, &text).kind(), kind, "{name}: {}", &text[..40]);
    }
}

#[test]
fn numbered_pressures_keep_their_order_and_a_damaged_first_row_is_reported() {
    let record = TableFile::new("a", "t (ms),p2 (kPa),p1 (bar)\n0,1,1\n1,2,2\n").record().unwrap();
    assert_eq!(record.named_columns(&mut Vec::new()).unwrap().to_string(), "t:ms,p2:kPa,p1:bar");
    let rows: String = (1..30).map(|row| format!("{row}.5,1\n")).collect();
    let profile = TableFile::new("a", &format!("x,rho\nn/a,1\n{rows}")).profile(&mut Vec::new()).unwrap();
    let hints = profile::Hints { medium: crate::Gas { gamma: 1.4 }.into(), columns: None, domain: None };
    assert!(profile.parse(&hints).unwrap_err().error.to_string().contains("line 2"));
}
