//! The problems of `presets/`, built into the binary.

use std::ops::Range;
use std::sync::LazyLock;

use super::Problem;
use crate::input::advice::{self, Advice};
use crate::input::number;

/// Presets of one kind, each with its name and file.
pub(crate) struct PresetGroup {
    pub title: &'static str,
    files: &'static [(&'static str, &'static str)],
}

macro_rules! group {
    ($title:literal: $($name:literal),*) => {
        PresetGroup { title: $title, files: &[$(($name, include_str!(concat!("../../presets/", $name, ".json")))),*] }
    };
}

/// The presets, in the order in which they are offered.
const GROUPS: [PresetGroup; 7] = [
    group!("From the paper": "sod", "severe-expansion", "leblanc", "two-shock", "two-rarefaction", "double-sod",
        "hyperbolic-degeneracy"),
    group!("Classic tests": "lax", "toro-1", "toro-2", "toro-3", "toro-4", "toro-5", "noh", "slow-shock", "vacuum"),
    group!("Between walls": "closed-tube", "blast-waves"),
    group!("In the laboratory": "air-air", "helium-air", "tailored"),
    group!("Smooth flow": "acoustic-pulse", "steepening", "entropy-wave", "shu-osher"),
    group!("Rings and pistons": "ring-sound", "ring-slab", "piston-push", "piston-pull", "piston-accelerating",
        "piston-squeeze"),
    group!("Ducts and spheres": "nozzle", "ludwieg", "contraction", "sedov", "noh-sphere", "explosion", "converging-shock"),
];

impl PresetGroup {
    /// Each group, with the indices that its problems have in `Problem::presets`.
    pub fn all() -> impl Iterator<Item = (&'static Self, Range<usize>)> {
        GROUPS.iter().scan(0, |end, group| {
            let start = std::mem::replace(end, *end + group.files.len());
            Some((group, start..*end))
        })
    }
}

fn files() -> impl Iterator<Item = (&'static str, &'static str)> {
    GROUPS.iter().flat_map(|group| group.files).copied()
}

static PRESETS: LazyLock<Vec<(&str, Problem)>> =
    LazyLock::new(|| files().filter_map(|(name, text)| Some((name, Problem::from_json(text).ok()?))).collect());

impl Problem {
    /// A built-in problem, by the name that `shockscope presets` lists.
    pub fn preset(name: &str) -> Option<Self> {
        let (_, text) = files().find(|preset| preset.0.eq_ignore_ascii_case(name))?;
        Self::from_json(text).ok()
    }

    /// A built-in problem, or an error that says what may have been meant.
    pub(crate) fn named(name: &str) -> Result<Self, String> {
        Self::preset(name.trim()).ok_or_else(|| {
            let hint = match advice::about(name, &files().map(|preset| preset.0).collect::<Vec<_>>()) {
                Advice::NearMiss(preset) => format!("did you mean \"{preset}\"?"),
                Advice::NotOffered | Advice::Unknown => "shockscope presets lists them".to_owned(),
            };
            format!("{} is not a preset; {hint}", number::quoted(name))
        })
    }

    /// Drops what was written about a preset, if this is no longer its tube.
    pub(crate) fn disown(&mut self, presets: &[Self]) {
        // What is said of a nozzle holds at any back pressure, and its slider must not move up as it is dragged.
        let is_alike = |preset: &Self| match self.back_pressure() {
            Some((side, p)) => preset.with_back_pressure(side, p.into()).is_same_tube(self),
            None => preset.is_same_tube(self),
        };
        let is_borrowed = |text: fn(&Self) -> &String| {
            let mut owners = presets.iter().filter(|preset| text(preset) == text(self)).peekable();
            owners.peek().is_some() && !owners.any(is_alike)
        };
        let [name, description, source] =
            [is_borrowed(|it| &it.name), is_borrowed(|it| &it.description), is_borrowed(|it| &it.source)];
        if name {
            self.name += " (edited)";
        }
        if description {
            self.description.clear();
        }
        if source {
            self.source.clear();
        }
    }

    /// Every built-in problem with its name.
    pub(crate) fn presets() -> impl Iterator<Item = (&'static str, Self)> {
        PRESETS.iter().cloned()
    }
}
