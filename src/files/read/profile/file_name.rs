//! What a file's own name says of its columns.

use super::header::Name;
use super::variable::ColumnKind;

/// OpenFOAM writes no header, and lists the fields after x in the file's name: `line_T_p_U.xy`.
pub(super) fn fields_in(file: &str, width: usize) -> Option<Vec<Name>> {
    let fields = file.strip_suffix(".xy")?.split('_').skip(1);
    let components = |field| if field == "U" { vec!["Ux", "Uy", "Uz"] } else { vec![field] };
    let fields: Vec<_> = fields.flat_map(components).collect();
    let fields = &fields[fields.len().checked_sub(width.checked_sub(1)?)?..];
    let names: Vec<_> = ["x"].iter().chain(fields).map(|field| Name::new(field)).collect();
    (names.iter().filter(|name| name.kind().is_some()).count() >= 4).then_some(names)
}

/// The one quantity that a name such as `sod_rho_100.dat` or `FinalPressure.csv` speaks of.
pub(super) fn quantity_in(file: &str) -> Option<Name> {
    const WITHIN_WORDS: [&str; 8] =
        ["density", "velocity", "pressure", "momentum", "temperature", "internalenergy", "energy", "rho"];
    // In a longer name these letters are more often a time, a version and so on.
    const DOUBTFUL: [&str; 8] = ["t", "d", "v", "m", "e", "r", "x", "mach"];
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    let words: Vec<_> = stem.split(|next: char| !next.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let named = |word: &str| {
        let whole = Some(Name::new(if word == "M" { "mach" } else { word })).filter(|name| name.kind().is_some());
        whole.or_else(|| WITHIN_WORDS.into_iter().find(|name| word.to_lowercase().contains(name)).map(Name::new))
    };
    let mut names: Vec<_> = words.iter().filter_map(|word| named(word)).collect();
    let is_sure =
        |name: &Name| !DOUBTFUL.contains(&name.plain.as_str()) && !name.kind().is_some_and(ColumnKind::is_place);
    if names.iter().any(is_sure) {
        names.retain(is_sure);
    } else {
        names.retain(|name| name.text != "t" && (words.len() == 1 || name.text == "T" || name.plain == "mach"));
    }
    let longest = names.iter().max_by_key(|name| name.plain.len())?;
    // A name such as rho_u_p is a list.
    let is_rival = |name: &Name| name.kind() != longest.kind() && (name.plain.len() > 1 || longest.plain.len() <= 3);
    (!names.iter().any(is_rival)).then(|| longest.clone())
}
