//! What a column can hold, and the names that codes give it.

use crate::input::Dimension;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnKind {
    X,
    Density,
    Velocity,
    Pressure,
    Temperature,
    /// e = p/((γ − 1)ρ).
    InternalEnergy,
    Momentum,
    /// E = ρe + ρu²/2.
    TotalEnergy,
    /// |u|, as OpenFOAM's `mag(U)`.
    Speed,
}

impl ColumnKind {
    pub const ALL: [Self; 9] = [
        Self::X,
        Self::Density,
        Self::Velocity,
        Self::Pressure,
        Self::Temperature,
        Self::InternalEnergy,
        Self::Momentum,
        Self::TotalEnergy,
        Self::Speed,
    ];

    /// Its name in a list of columns.
    pub fn key(self) -> &'static str {
        match self {
            Self::X => "x",
            Self::Density => "rho",
            Self::Velocity => "u",
            Self::Pressure => "p",
            Self::Temperature => "T",
            Self::InternalEnergy => "e",
            Self::Momentum => "rhou",
            Self::TotalEnergy => "E",
            Self::Speed => "speed",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::X => "position x",
            Self::Density => "density ρ",
            Self::Velocity => "velocity u",
            Self::Pressure => "pressure p",
            Self::Temperature => "temperature T",
            Self::InternalEnergy => "internal energy e",
            Self::Momentum => "momentum ρu",
            Self::TotalEnergy => "total energy E",
            Self::Speed => "speed |u|",
        }
    }

    /// Its names in headers, without case or punctuation. An earlier name wins over a later one.
    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        let names = match self {
            Self::X => {
                "x x1 x1v xc xcenter xcentre position pos points0 coordinate r xcoordinate coordinatex xcoord \
                 xposition positionx posx xpos distance location radius"
            }
            Self::Density => "rho ρ density dens den d mass massdensity gasdensity",
            Self::Velocity => {
                "u velocity vel vel1 vx ux v1 u1 velx xvelocity velocityx xvel v velocity0 velocity1 uvelocity uvel"
            }
            Self::Pressure => "p pressure press pres prs pgas staticpressure gaspressure",
            Self::Temperature => "temperature temp statictemperature t",
            Self::InternalEnergy => "specificinternalenergy internalenergy intenergy eint sie",
            Self::Momentum => "momentum mom mom1 momx xmom xmomentum momentumx rhou ρu rhov rhovx mx m1 m momentum0",
            Self::TotalEnergy => "totalenergy etot etotal energy rhoe ρe ener e",
            Self::Speed => "speed magu umag umagnitude velocitymagnitude velmag",
        };
        names.split_whitespace()
    }

    pub(super) fn called(plain_name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|variable| variable.names().any(|name| name == plain_name))
    }

    pub(super) fn dimension(self) -> Option<Dimension> {
        match self {
            Self::X => Some(Dimension::Length),
            Self::Density => Some(Dimension::Density),
            Self::Velocity | Self::Speed => Some(Dimension::Speed),
            Self::Pressure => Some(Dimension::Pressure),
            Self::Temperature => Some(Dimension::Temperature),
            Self::InternalEnergy | Self::Momentum | Self::TotalEnergy => None,
        }
    }
}
