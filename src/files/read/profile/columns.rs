//! Which column is which, and the state that three of them give.

use std::fmt::{self, Display};
use std::str::FromStr;

use super::header::{Name, plain_name};
use super::variable::ColumnKind;
use crate::gas::Primitive;
use crate::input::number::quoted;

/// What each column holds, from the first on. `None` is one that is passed over.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Columns(pub Vec<Option<ColumnKind>>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Column {
    pub variable: ColumnKind,
    /// Counted from 0.
    pub index: usize,
}

/// The columns that give a state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Recipe {
    /// ρ, or T beside a pressure.
    pub mass: Column,
    /// u, |u|, the momentum or the Mach number.
    pub motion: Column,
    /// p, or T or an energy beside a density.
    pub heat: Column,
}

impl Columns {
    /// By their names in a header.
    /// It fails if two that count have one name.
    pub(super) fn of_names(names: &[Name]) -> Result<Self, String> {
        let mut columns = Self(vec![None; names.len()]);
        let mut twins = Vec::new();
        for variable in ColumnKind::ALL {
            let Some(known) = variable.names().find(|known| names.iter().any(|name| name.plain == *known)) else {
                continue;
            };
            let mut alike: Vec<_> = (0..names.len()).filter(|&index| names[index].plain == known).collect();
            // "rho(1)" is one species, and "rho" is the whole gas.
            let is_part = |index: usize| names[index].bracket.as_ref().is_some_and(|it| it.parse::<usize>().is_ok());
            if !alike.iter().all(|&index| is_part(index)) {
                alike.retain(|&index| !is_part(index));
            }
            columns.0[alike[0]] = Some(variable);
            twins.extend(alike.get(1).map(|second| (variable, alike[0], *second, known)));
        }
        // Without a momentum beside it, "energy" is as likely the internal as the total one.
        if let (Some(energy), None) = (columns.find(ColumnKind::TotalEnergy), columns.find(ColumnKind::Momentum)) {
            columns.0[energy.index] = None;
        }
        let recipe = columns.recipe();
        let is_used =
            |variable| variable == ColumnKind::X || recipe.as_ref().map_or(true, |recipe| recipe.has(variable));
        match twins.into_iter().find(|(variable, ..)| is_used(*variable)) {
            Some((_, first, second, name)) => {
                Err(format!("columns {} and {} are both called \"{name}\"", first + 1, second + 1))
            }
            None => Ok(columns),
        }
    }

    pub(super) fn of_recipe(place: Option<Column>, recipe: Recipe, width: usize) -> Self {
        let mut columns = Self(vec![None; width]);
        recipe.columns().into_iter().chain(place).for_each(|column| columns.0[column.index] = Some(column.variable));
        columns
    }

    /// A cell's centre beats its edge.
    pub(super) fn place(&self) -> Option<Column> {
        self.find(ColumnKind::X).or(self.find(ColumnKind::LeftEdge))
    }

    /// Whether they give the whole state.
    pub fn is_whole(&self) -> bool {
        self.recipe().is_ok()
    }

    /// Whether the velocity may come without its sign.
    pub(super) fn is_unsigned(&self) -> bool {
        self.recipe().is_ok_and(|recipe| recipe.has(ColumnKind::Speed) || recipe.has(ColumnKind::Mach))
    }

    /// Those of ρ, u and p that there are, which can be checked without the others.
    pub(super) fn primitives(&self) -> Vec<Column> {
        [ColumnKind::Density, ColumnKind::Velocity, ColumnKind::Pressure]
            .into_iter()
            .filter_map(|it| self.find(it))
            .collect()
    }

    pub(super) fn find(&self, variable: ColumnKind) -> Option<Column> {
        self.0.iter().position(|&held| held == Some(variable)).map(|index| Column { variable, index })
    }

    /// Gives a column to a variable, and takes from it any that it had.
    pub fn assign(&mut self, index: usize, variable: Option<ColumnKind>) {
        self.0.resize(self.0.len().max(index + 1), None);
        self.0.iter_mut().filter(|held| **held == variable).for_each(|held| *held = None);
        self.0[index] = variable;
    }

    /// With the first of each kind, and ρ, u and p in the free columns as far as they are missing.
    /// `None` if there are too few.
    pub(super) fn completed(&self) -> Option<Self> {
        let mut columns = Self(vec![None; self.0.len()]);
        for variable in [ColumnKind::X, ColumnKind::Density, ColumnKind::Velocity, ColumnKind::Pressure] {
            self.find(variable).into_iter().for_each(|column| columns.assign(column.index, Some(variable)));
        }
        for variable in [ColumnKind::Density, ColumnKind::Velocity, ColumnKind::Pressure] {
            if columns.find(variable).is_none() {
                columns.assign(columns.0.iter().position(Option::is_none)?, Some(variable));
            }
        }
        Some(columns)
    }

    pub(super) fn recipe(&self) -> Result<Recipe, String> {
        use ColumnKind::*;
        let first = |variables: &[ColumnKind]| variables.iter().find_map(|&variable| self.find(variable));
        let missing = |what: &str| format!("the {what} column is missing");
        let mass =
            first(&[Density]).or(first(&[Pressure]).and(first(&[Temperature]))).ok_or_else(|| missing("density"))?;
        let motion = first(&[Velocity, Momentum, Speed, Mach]).ok_or_else(|| missing("velocity"))?;
        let heat = first(&[Pressure, TotalEnergy, InternalEnergy, Temperature]).ok_or_else(|| missing("pressure"))?;
        Ok(Recipe { mass, motion, heat })
    }
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        let variable = |name: &str| {
            let by_key = ColumnKind::ALL.into_iter().find(|variable| variable.key() == name);
            match by_key.or_else(|| ColumnKind::called(&plain_name(name))) {
                None if !["_", "-", ""].contains(&name) => {
                    let keys = ColumnKind::ALL.map(ColumnKind::key).join(", ");
                    Err(format!("{} is not one of {keys}; write _ for a column to pass over", quoted(name)))
                }
                found => Ok(found),
            }
        };
        let names: Vec<_> = if list.contains(',') {
            list.split(',').map(str::trim).collect()
        } else {
            list.split_whitespace().collect()
        };
        let columns = Self(names.into_iter().map(variable).collect::<Result<_, _>>()?);
        let is_twice = |variable: &ColumnKind| columns.0.iter().filter(|held| **held == Some(*variable)).count() > 1;
        match ColumnKind::ALL.into_iter().find(is_twice) {
            Some(twice) => Err(format!("{} is named twice", twice.key())),
            None if columns.primitives().is_empty() => columns.recipe().map(|_| columns),
            None => Ok(columns),
        }
    }
}

impl Display for Columns {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let count = self.0.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let keys: Vec<_> = self.0[..count].iter().map(|held| held.map_or("_", ColumnKind::key)).collect();
        formatter.write_str(&keys.join(if formatter.alternate() { ", " } else { "," }))
    }
}

impl Recipe {
    pub fn columns(self) -> [Column; 3] {
        [self.mass, self.motion, self.heat]
    }

    pub fn has(self, variable: ColumnKind) -> bool {
        self.columns().iter().any(|column| column.variable == variable)
    }

    /// Whether it has mass, motion and heat from left to right.
    pub fn is_in_order(self) -> bool {
        self.columns().is_sorted_by_key(|column| column.index)
    }

    /// The state of one row, in a gas with this γ and R. `value` gives the number in a column.
    pub fn state(self, gamma: f64, constant: f64, value: impl Fn(Column) -> f64) -> Primitive {
        let [mass, motion, heat] = self.columns().map(value);
        let rho = if self.mass.variable == ColumnKind::Temperature { heat / (constant * mass) } else { mass };
        let is_mach = self.motion.variable == ColumnKind::Mach;
        let u = if self.motion.variable == ColumnKind::Momentum { motion / rho } else { motion };
        let p = match self.heat.variable {
            // ρu²/2 = γpM²/2.
            ColumnKind::TotalEnergy if is_mach => heat / (1.0 / (gamma - 1.0) + 0.5 * gamma * motion * motion),
            ColumnKind::TotalEnergy => (gamma - 1.0) * (heat - 0.5 * rho * u * u),
            ColumnKind::InternalEnergy => (gamma - 1.0) * rho * heat,
            ColumnKind::Temperature => rho * constant * heat,
            _ => heat,
        };
        let u = if is_mach { motion * (gamma * p / rho).abs().sqrt() } else { u };
        if rho == 0.0 { Primitive::default() } else { Primitive::new(rho, u, p) }
    }
}
