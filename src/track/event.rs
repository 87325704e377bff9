//! What happens to the waves that the correction follows, in plain words.

use serde::Serialize;

use crate::riemann::{Family, Front, Kind, Limit, Origin, PerSide, Side};

/// Why there are no plateaus in a duct.
pub(crate) const AREA_CHANGES: &str = "Plateaus need a constant area, and here it changes";

/// A moment at which the correction changed what it follows.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Event {
    /// What sort of change it was.
    pub kind: EventKind,
    /// Where.
    pub x: f64,
    /// When.
    pub t: f64,
    /// A sentence that says what happened and why. Its wording may change between releases.
    pub message: String,
}

/// The sorts of [`Event`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EventKind {
    /// Jumps met, and a new packet began.
    Birth,
    /// A jump met a wall or a piston, and a new packet began.
    Reflection,
    /// A wave left through an outflow boundary.
    Exit,
    /// Some cells were left to the solver.
    StandDown,
    /// A shock was born from smooth flow.
    Formation,
}

impl Event {
    pub(super) fn new(kind: EventKind, at: Origin, message: String) -> Self {
        Self { kind, x: at.x, t: at.t, message }
    }

    pub(super) fn stand_down(at: Origin, reason: &str) -> Self {
        Self::new(EventKind::StandDown, at, format!("{reason}, so the solver has that region to itself."))
    }
}

/// A wave as a sentence names it.
pub(super) fn name(front: &Front) -> String {
    let number = front.wave.family.index() + 1;
    match (front.wave.family, front.wave.kind) {
        (Family::Contact, _) => "contact".to_owned(),
        (_, Kind::Rarefaction) => format!("{number}-fan"),
        _ => format!("{number}-shock"),
    }
}

/// "A 3-shock met a contact", or "A 1-fan reached the left wall".
pub(super) fn meeting(fronts: &[Front], wall: Option<Side>, limits: PerSide<Limit>) -> String {
    let names: Vec<_> = fronts.iter().map(name).collect();
    match wall {
        Some(side) => {
            let end = if limits[side].speed() == 0.0 { "wall" } else { "piston" };
            format!("A {} reached the {} {end}", names.join(" and a "), side.name())
        }
        None => format!("A {} met a {}", names[0], names[1..].join(" and a ")),
    }
}
