//! The gases that have names, and the ways to say which gas a state holds.

use crate::gas::Medium;
use crate::input::Typed;
use crate::input::number::significant;

/// In J/(kmol K), so that it goes with molar masses in g/mol.
const MOLAR_GAS_CONSTANT: f64 = 8_314.462_618;

/// A gas with a name. Its γ is that near 300 K, and is held constant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Species {
    /// Its name in files.
    pub key: &'static str,
    pub label: &'static str,
    gamma: f64,
    constant: f64,
}

impl Species {
    pub(super) const AIR: Self = Self { key: "air", label: "air", gamma: 1.4, constant: 287.05 };

    /// Air and helium have the customary R. The other molar masses are those of CoolProp 8.1, and
    /// each γ is rounded from its ideal-gas heat capacity at 300 K.
    pub const ALL: [Self; 7] = [
        Self::AIR,
        Self { key: "nitrogen", label: "nitrogen", gamma: 1.4, constant: MOLAR_GAS_CONSTANT / 28.013_48 },
        Self { key: "helium", label: "helium", gamma: 5.0 / 3.0, constant: 2077.1 },
        Self { key: "argon", label: "argon", gamma: 5.0 / 3.0, constant: MOLAR_GAS_CONSTANT / 39.948 },
        Self { key: "hydrogen", label: "hydrogen", gamma: 1.405, constant: MOLAR_GAS_CONSTANT / 2.015_88 },
        Self { key: "co2", label: "CO₂", gamma: 1.288, constant: MOLAR_GAS_CONSTANT / 44.0098 },
        Self { key: "sf6", label: "SF₆", gamma: 1.093, constant: MOLAR_GAS_CONSTANT / 146.055_419_2 },
    ];

    /// Each gas, by its name in files.
    pub fn named() -> [(&'static str, Self); Self::ALL.len()] {
        Self::ALL.map(|species| (species.key, species))
    }

    pub fn medium(self) -> Medium {
        Medium { gamma: self.gamma, constant: Some(self.constant) }
    }
}

/// A gas as it was given.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum GivenGas {
    Named(Species),
    /// Without R it has no temperature, and its numbers are in any consistent units.
    Unnamed {
        gamma: Typed,
        constant: Option<Typed>,
    },
}

impl GivenGas {
    pub fn of_gamma(gamma: impl Into<Typed>) -> Self {
        Self::Unnamed { gamma: gamma.into(), constant: None }
    }

    pub fn medium(&self) -> Medium {
        match self {
            Self::Named(species) => species.medium(),
            Self::Unnamed { gamma, constant } => {
                Medium { gamma: gamma.value, constant: constant.as_ref().map(|constant| constant.value) }
            }
        }
    }

    /// "helium", or "γ = 1.6".
    pub fn label(&self) -> String {
        let shown = |number: &Typed| significant(number.value, 5);
        match self {
            Self::Named(species) => species.label.to_owned(),
            Self::Unnamed { gamma, constant: None } => format!("γ = {}", shown(gamma)),
            Self::Unnamed { gamma, constant: Some(constant) } => {
                format!("γ = {}, R = {}", shown(gamma), shown(constant))
            }
        }
    }

    /// The same γ, with no name and no R.
    pub fn without_constant(&self) -> Self {
        match self {
            Self::Named(species) => Self::of_gamma(species.gamma),
            Self::Unnamed { gamma, .. } => Self::of_gamma(gamma.clone()),
        }
    }

    /// The same gas by its γ and R. One that had no R starts from that of air.
    pub fn with_constant(&self) -> Self {
        let (gamma, constant) = match self {
            Self::Named(species) => (species.gamma.into(), species.constant.into()),
            Self::Unnamed { gamma, constant } => {
                (gamma.clone(), constant.clone().unwrap_or(Species::AIR.constant.into()))
            }
        };
        Self::Unnamed { gamma, constant: Some(constant) }
    }

    /// With another γ a gas loses its name. It keeps its R, so that temperatures stay.
    pub(super) fn with_gamma(&self, gamma: f64) -> Self {
        let constant = match self {
            _ if self.medium().gamma == gamma => return self.clone(),
            Self::Named(species) => Some(species.constant.into()),
            Self::Unnamed { constant, .. } => constant.clone(),
        };
        Self::Unnamed { gamma: gamma.into(), constant }
    }
}
