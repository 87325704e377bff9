//! The kinds of end. Code matches on them and never compares, so that the compiler asks about a new one.

use serde::Serialize;

use crate::riemann::{Limit, Origin};

/// What happens at an end of the tube.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Boundary {
    /// Waves leave.
    Outflow,
    /// Waves reflect.
    Wall,
    /// What leaves comes in at the other end, which must be periodic too.
    Periodic,
    /// A wall that moves at the speed that a problem file gives it. Without one it is at rest.
    Piston,
    /// Gas at rest feeds the tube. A problem file gives its state, or else it is that beside this end.
    Reservoir,
    /// The tube opens into a pressure. A problem file gives it, or else it is that beside this end.
    Pressure,
}

impl Boundary {
    /// Each with its name in files.
    pub(crate) const NAMED: [(&str, Self); 6] = [
        ("outflow", Self::Outflow),
        ("wall", Self::Wall),
        ("periodic", Self::Periodic),
        ("piston", Self::Piston),
        ("reservoir", Self::Reservoir),
        ("pressure", Self::Pressure),
    ];

    /// Whether no gas passes it, and waves reflect.
    pub(crate) fn is_solid(self) -> bool {
        match self {
            Self::Wall | Self::Piston => true,
            Self::Outflow | Self::Periodic | Self::Reservoir | Self::Pressure => false,
        }
    }

    /// Whether what passes it has left the tube, and other gas may come in.
    pub(crate) fn is_open(self) -> bool {
        match self {
            Self::Outflow | Self::Reservoir | Self::Pressure => true,
            Self::Wall | Self::Periodic | Self::Piston => false,
        }
    }

    pub(crate) fn is_periodic(self) -> bool {
        match self {
            Self::Periodic => true,
            Self::Outflow | Self::Wall | Self::Piston | Self::Reservoir | Self::Pressure => false,
        }
    }

    /// Whether the gas beyond it has a pressure of its own.
    pub(crate) fn has_pressure(self) -> bool {
        match self {
            Self::Reservoir | Self::Pressure => true,
            Self::Outflow | Self::Wall | Self::Periodic | Self::Piston => false,
        }
    }

    /// What waves run into at this end, which is now `at`. `piston_speed` is `None` unless that is constant.
    pub(crate) fn limit(self, at: Origin, piston_speed: Option<f64>) -> Limit {
        match self {
            Self::Outflow => Limit::Outflow(at.x),
            Self::Wall => Limit::Wall { at, speed: 0.0 },
            Self::Periodic => Limit::Seam(at.x),
            Self::Reservoir | Self::Pressure => Limit::Border(at.x),
            Self::Piston => piston_speed.map_or(Limit::Border(at.x), |speed| Limit::Wall { at, speed }),
        }
    }
}
