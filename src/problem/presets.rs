//! The problems of `presets/`, built into the binary.

use super::{Problem, json, number};

macro_rules! presets {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../presets/", $name, ".json")))),*]
    };
}

/// Each preset's name and file, in the order in which they are offered.
const PRESETS: [(&str, &str); 18] = presets![
    "sod",
    "severe-expansion",
    "leblanc",
    "two-shock",
    "two-rarefaction",
    "double-sod",
    "hyperbolic-degeneracy",
    "lax",
    "toro-1",
    "toro-2",
    "toro-3",
    "toro-4",
    "toro-5",
    "noh",
    "slow-shock",
    "vacuum",
    "closed-tube",
    "blast-waves"
];

impl Problem {
    /// A built-in problem, by the name that `shockscope presets` lists.
    pub fn preset(name: &str) -> Option<Self> {
        let (_, text) = PRESETS.iter().find(|preset| preset.0.eq_ignore_ascii_case(name))?;
        Self::from_json(text).ok()
    }

    /// A built-in problem, or an error that names the nearest one.
    pub(crate) fn named(name: &str) -> Result<Self, String> {
        let nearest = || json::nearest(name, PRESETS.map(|preset| preset.0));
        Self::preset(name.trim())
            .ok_or_else(|| format!("{} is not a preset; did you mean \"{}\"?", number::quoted(name), nearest()))
    }

    /// Every built-in problem with its name.
    pub(crate) fn presets() -> impl Iterator<Item = (&'static str, Self)> {
        PRESETS.into_iter().filter_map(|(name, text)| Some((name, Self::from_json(text).ok()?)))
    }
}
