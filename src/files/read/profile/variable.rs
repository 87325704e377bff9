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
    /// u/c, or |u|/c.
    Mach,
    /// The left face of each cell, in place of its centre.
    LeftEdge,
}

/// The names of columns that are of no use, and so must not be guessed to be of any.
const OTHER_NAMES: &str = "c a cs sound soundspeed speedofsound s entropy specificentropy h enthalpy kineticenergy gamma time \
    i j n index cell cellindex y z vy vz uy uz vely velz vel2 vel3 yvelocity zvelocity xr xright xhi xmax";

pub(super) fn is_other_name(plain_name: &str) -> bool {
    OTHER_NAMES.split_whitespace().any(|name| name == plain_name)
}

impl ColumnKind {
    pub const ALL: [Self; 11] = [
        Self::X,
        Self::Density,
        Self::Velocity,
        Self::Pressure,
        Self::Temperature,
        Self::InternalEnergy,
        Self::Momentum,
        Self::TotalEnergy,
        Self::Speed,
        Self::Mach,
        Self::LeftEdge,
    ];

    pub(super) fn is_place(self) -> bool {
        matches!(self, Self::X | Self::LeftEdge)
    }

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
            Self::Mach => "mach",
            Self::LeftEdge => "xleft",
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
            Self::Mach => "Mach number",
            Self::LeftEdge => "left edge of the cell",
        }
    }

    /// Its names in headers, without case or punctuation. An earlier name wins over a later one.
    pub(super) fn names(self) -> impl Iterator<Item = &'static str> {
        let names = match self {
            Self::X => {
                "xc xcenter xcentre xcell xmid xm center centre cellcenter cellcentre x1v x x1 position pos points0 \
                 coordinate r xcoordinate coordinatex xcoord xposition positionx posx xpos distance location radius"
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
            Self::Mach => "mach machnumber machno machnum ma",
            Self::LeftEdge => "xleft xl xlo xlow xmin xedge xface xf x1f edge face leftedge",
        };
        names.split_whitespace()
    }

    pub(super) fn called(plain_name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|variable| variable.names().any(|name| name == plain_name))
    }

    pub(super) fn dimension(self) -> Option<Dimension> {
        match self {
            Self::X | Self::LeftEdge => Some(Dimension::Length),
            Self::Density => Some(Dimension::Density),
            Self::Velocity | Self::Speed => Some(Dimension::Speed),
            Self::Pressure => Some(Dimension::Pressure),
            Self::Temperature => Some(Dimension::Temperature),
            Self::InternalEnergy | Self::Momentum | Self::TotalEnergy | Self::Mach => None,
        }
    }
}
