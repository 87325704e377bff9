//! What to say of a word that is none of the known ones.

/// Other names for a thing, which look nothing like the right word.
const SYNONYMS: [(&str, &[&str]); 26] = [
    ("rho", &["density", "ρ"]),
    ("u", &["velocity", "v"]),
    ("p", &["pressure"]),
    ("T", &["temperature", "temp"]),
    ("mach", &["m", "ma", "ms"]),
    ("gauges", &["probes", "sensors", "transducers"]),
    ("nitrogen", &["n2", "n₂"]),
    ("helium", &["he"]),
    ("argon", &["ar"]),
    ("hydrogen", &["h2", "h₂"]),
    ("co2", &["carbon dioxide", "co₂"]),
    ("sf6", &["sulfur hexafluoride", "sulphur hexafluoride", "sf₆"]),
    ("gas", &["species", "fluid"]),
    ("scheme", &["reconstruction"]),
    ("constant", &["first-order", "first order", "godunov", "upwind", "pcm"]),
    ("muscl", &["second-order", "second order", "plm", "tvd"]),
    ("rusanov", &["llf", "lax-friedrichs"]),
    ("cells", &["n"]),
    ("every", &["k"]),
    ("gamma", &["γ"]),
    ("name", &["title"]),
    ("wall", &["reflecting", "reflective", "closed"]),
    ("outflow", &["open", "transmissive"]),
    ("planar", &["cartesian", "plane", "slab"]),
    ("pressure", &["back pressure", "back_pressure", "backpressure", "outlet"]),
    ("periodic", &["cyclic", "ring", "wrap"]),
];

/// What other codes have and shockscope does not, each with a known word that it would stand beside.
const NOT_OFFERED: [(&str, &[&str]); 5] = [
    ("wall", &["inflow", "inlet", "fixed", "dirichlet"]),
    ("muscl", &["ppm", "eno", "teno"]),
    ("hllc", &["roe", "exact", "ausm"]),
    ("domain", &["viscosity", "gravity", "friction", "eos"]),
    ("air", &["o2", "oxygen", "co", "neon", "krypton", "xenon", "methane", "steam", "water"]),
];

/// How a word relates to those that are known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Advice<'a> {
    NearMiss(&'a str),
    NotOffered,
    Unknown,
}

pub(crate) fn about<'a>(word: &str, known: &[&'a str]) -> Advice<'a> {
    let word: String = word.trim().to_lowercase().chars().take(64).collect();
    let listed = |table: &[(&str, &[&str])]| {
        known.iter().copied().find(|known| table.iter().any(|row| row.0 == *known && row.1.contains(&word.as_str())))
    };
    if listed(&NOT_OFFERED).is_some() {
        return Advice::NotOffered;
    }
    // One slip in three letters is a typo. So is a word that stops early, or runs on.
    let slips = |candidate: &&str| strsim::damerau_levenshtein(&word, &candidate.to_lowercase());
    let is_near = |candidate: &&str| {
        let shorter = word.chars().count().min(candidate.len());
        slips(candidate) <= (shorter + 1) / 3
            || (shorter >= 3 && (candidate.starts_with(&word) || word.starts_with(candidate)))
    };
    let nearest = || known.iter().copied().filter(is_near).min_by_key(slips);
    listed(&SYNONYMS).or_else(nearest).map_or(Advice::Unknown, Advice::NearMiss)
}
