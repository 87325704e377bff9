//! Something that is wrong with a profile.

use serde::Serialize;

use crate::gas::Quantity;
use crate::input::number::significant;
use crate::riemann::{Front, Interval, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Fault {
    Oscillation,
    ExpansionShock,
    WrongPosition,
    NotConserved,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Finding {
    pub kind: Fault,
    pub x: f64,
    /// What was seen, and its usual cause.
    pub message: String,
    /// The places that show it. There are none for a fault of the whole tube.
    #[serde(skip)]
    pub span: Option<Interval>,
    /// The quantity that shows it best.
    #[serde(skip)]
    pub quantity: Quantity,
}

impl Fault {
    pub fn name(self) -> &'static str {
        match self {
            Self::Oscillation => "ripples",
            Self::ExpansionShock => "expansion shock",
            Self::WrongPosition => "misplaced wave",
            Self::NotConserved => "totals do not add up",
        }
    }

    /// The usual cause in a few words.
    pub fn cause(self) -> &'static str {
        match self {
            Self::Oscillation => "no limiter?",
            Self::ExpansionShock => "no entropy fix?",
            Self::WrongPosition => "wrong time, γ or form?",
            Self::NotConserved => "not in flux form?",
        }
    }
}

/// "3-shock", "contact" or "1-rarefaction".
pub(super) fn wave_name(front: &Front) -> String {
    match front.wave.kind {
        Kind::Contact => "contact".to_owned(),
        kind => format!("{}-{}", front.wave.family.index() + 1, kind.name()),
    }
}

pub(super) fn percent(share: f64) -> String {
    format!("{}%", significant(100.0 * share, 2))
}
