//! Settling which column is which: by the user's list, by the header, and only then by a guess.

use super::columns::Columns;
use super::guess::{CONSTANT_OF_AIR, Candidate, FITS, MOST_COLUMNS, STANDS_OUT, Trials};
use super::header::Name;
use super::{ColumnKind, Expected, Hints, MissingHint, ProfileError, ProfileFile, places};
use crate::check::conserves;
use crate::gas::Medium;
use crate::input::InputError;
use crate::input::number::{plural, significant};

/// So many of the best orders are read in full.
const MOST_CANDIDATES: usize = 4;

/// Wrong end states count against an order when there is a problem, so less of a lead is enough.
const STANDS_OUT_BY_PROBLEM: f64 = 1.1;

#[derive(Default)]
pub(super) struct Naming {
    pub columns: Columns,
    /// What was guessed, and why.
    pub note: Option<String>,
    pub others: Vec<Columns>,
}

impl From<Columns> for Naming {
    fn from(columns: Columns) -> Self {
        Self { columns, ..Self::default() }
    }
}

fn unclear(place: &str, cause: String, offer: Columns) -> ProfileError {
    ProfileError { error: InputError::new(place, cause), missing: Some(MissingHint::Columns(offer)) }
}

impl ProfileFile {
    pub(super) fn naming(&self, hints: &Hints, expected: &Expected) -> Result<Naming, ProfileError> {
        let Some(columns) = &hints.columns else {
            return self.by_names().map_or_else(|| self.by_physics(hints, expected), Ok);
        };
        match columns.0.iter().rposition(Option::is_some).filter(|&last| last >= self.width()) {
            Some(last) => {
                let cause = format!("it has {}, and {} are named", plural(self.width(), "column"), last + 1);
                Err(unclear(&self.first_line(), cause, self.offer(&Trials::new(&self.table, hints.medium))))
            }
            None => Ok(columns.clone().into()),
        }
    }

    /// `None` unless the names give the whole state, or there is nothing left that could.
    pub(super) fn by_names(&self) -> Option<Naming> {
        let names = &self.table.header.as_ref()?.names;
        let mut naming = Naming::from(Columns::of_names(names).ok()?);
        let is_unnamed = |index: usize| names[index].kind().is_none();
        if naming.columns.place().is_none()
            && let Some(place) = places::position_among(&self.table.lenient_columns(MOST_COLUMNS), is_unnamed)
        {
            naming.note = Some(format!("column {} runs along the tube, and was taken as x", place.index + 1));
            naming.columns.assign(place.index, Some(place.variable));
        }
        let may_help = |(name, held): (&Name, &Option<ColumnKind>)| {
            (held.is_none() && !name.is_known()) || name.kind().is_some_and(|kind| !kind.is_place())
        };
        let is_open = names.iter().zip(&naming.columns.0).filter(|&pair| may_help(pair)).count() >= 3;
        let is_all_known = names
            .iter()
            .zip(&naming.columns.0)
            .all(|(name, held)| held.is_some() || (name.is_known() && name.kind().is_none()));
        let is_named = names.iter().filter_map(Name::kind).any(|kind| !kind.is_place());
        (naming.columns.is_whole() || is_all_known || (is_named && !is_open)).then_some(naming)
    }

    fn by_physics(&self, hints: &Hints, expected: &Expected) -> Result<Naming, ProfileError> {
        let (trials, width) = (Trials::new(&self.table, hints.medium), self.width());
        let (offer, lack) = (self.offer(&trials), self.lack());
        let (candidates, is_of_problem) = self.candidates(&trials, hints, expected);
        let (margin, reason) = match is_of_problem {
            true => (STANDS_OUT_BY_PROBLEM, ", which fits the problem"),
            false => (STANDS_OUT, ", which fits the jump conditions"),
        };
        let taken = |columns: &Columns, reason: &str| Naming {
            columns: columns.clone(),
            note: Some(format!(
                "{}, and {} taken as {columns:#}{reason}",
                lack.cause(),
                if self.has_header() { "the columns were" } else { "were" }
            )),
            others: candidates.iter().map(|it| it.columns.clone()).filter(|it| it != columns).collect(),
        };
        let Some(best) = candidates.first().filter(|best| best.misfit < FITS) else {
            let is_usual = width == 4 && self.headings().is_empty() && offer == self.usual_order();
            if (is_usual || trials.has_overflowed()) && offer.is_whole() {
                return Ok(taken(&offer, ""));
            }
            // A damaged row is the likelier cause, where it spoils the order on offer too.
            let offered: Vec<_> = (0..offer.0.len().min(width)).filter(|&index| offer.0[index].is_some()).collect();
            let missing = Some(MissingHint::Columns(offer.clone()));
            let density = offer.find(ColumnKind::Density).map(|column| column.index);
            let error = self.table.numbers(&offered, density).err().unwrap_or_else(|| match &expected.cells {
                _ if self.has_header() || width < 3 => lack.clone(),
                Some(_) => lack.clone().advising("no order of them is like a run of the problem"),
                None => lack.clone().advising(&format!(
                    "no order of them is one packet with γ = {}",
                    significant(hints.medium.gamma, 5)
                )),
            });
            return Err(ProfileError { error, missing });
        };
        let is_close = |it: &&Candidate| it.misfit <= margin * best.misfit;
        let close: Vec<_> = candidates.iter().filter(is_close).map(|it| &it.columns).collect();
        match close[..] {
            [_, _, ..] if let Some(usual) = trials.most_usual(&close) => {
                let rival = close.iter().find(|columns| ***columns != usual).map_or(String::new(), ToString::to_string);
                Ok(taken(&usual, &format!(", the more usual order, though {rival} fits too")))
            }
            [first, second, ..] => Err(ProfileError {
                error: lack.clone().advising(&format!("both {first} and {second} fit")),
                missing: Some(MissingHint::Columns(first.clone())),
            }),
            _ => Ok(taken(&best.columns, reason)),
        }
    }

    /// The orders that fit, and whether it is the problem that they fit. One that conserves beats any that does not.
    fn candidates(&self, trials: &Trials, hints: &Hints, expected: &Expected) -> (Vec<Candidate>, bool) {
        let mut packets = trials.packets();
        packets.truncate(MOST_CANDIDATES);
        let in_air = Hints {
            medium: Medium { constant: hints.medium.constant.or(Some(CONSTANT_OF_AIR)), ..hints.medium },
            ..hints.clone()
        };
        let is_sound = |candidate: &&Candidate| {
            let parsed = self.read_as(candidate.columns.clone().into(), &in_air, expected);
            candidate.misfit < FITS && parsed.is_ok_and(|parsed| conserves(&parsed.samples, hints.medium.gas()))
        };
        let mut sound: Vec<_> = packets.iter().filter(is_sound).cloned().collect();
        // A lone wave fits many orders. Where no gas is named, one without T is the likelier.
        let has_density = |candidate: &Candidate| candidate.columns.find(ColumnKind::Density).is_some();
        if hints.medium.constant.is_none() && sound.iter().any(has_density) {
            sound.retain(has_density);
        }
        // An unusual order that does not conserve either is less likely than a flow that is no packet.
        packets.retain(|it| it.columns.recipe().is_ok_and(|recipe| recipe.is_in_order()));
        let mut alike = expected.cells.as_ref().map_or(Vec::new(), |cells| trials.like(cells));
        alike.truncate(MOST_CANDIDATES);
        let is_confirmed = matches!(&sound[..], [only] if alike.iter().any(|it| it.columns == only.columns));
        match alike.first() {
            Some(best) if best.misfit < FITS && !is_confirmed => (alike, true),
            _ => (if sound.is_empty() { packets } else { sound }, false),
        }
    }

    /// Why the names are not enough.
    fn lack(&self) -> InputError {
        match self.table.header.as_ref().filter(|_| self.has_header()) {
            Some(header) => {
                let cause = Columns::of_names(&header.names).and_then(|columns| columns.recipe()).err();
                InputError::new(
                    header.place(),
                    cause.unwrap_or_default().replace("column is missing", "column has no known name"),
                )
            }
            None if self.width() == 1 => InputError::new(self.first_line(), "the column has no known name"),
            None => InputError::new(self.first_line(), format!("the {} columns have no known names", self.width())),
        }
    }

    /// An order to start from, which is not refused for a negative density or pressure if that can be helped.
    fn offer(&self, trials: &Trials) -> Columns {
        let mut named = Columns(self.table.header.iter().flat_map(|header| &header.names).map(Name::kind).collect());
        named.0.resize(self.width(), None);
        trials.place.into_iter().for_each(|place| named.assign(place.index, Some(place.variable)));
        if self.width() < 4 && self.headings().is_empty() && self.usual_order().place().is_some() {
            return self.usual_order();
        }
        trials.first_physical().or_else(|| named.completed()).unwrap_or_else(|| self.usual_order())
    }

    /// x, ρ, u, p, as far as there are columns for them.
    fn usual_order(&self) -> Columns {
        let usual = [ColumnKind::X, ColumnKind::Density, ColumnKind::Velocity, ColumnKind::Pressure];
        let has_x = self.width() > 3 || (self.width() > 1 && places::moves_on(&self.table.lenient_columns(1)[0]));
        Columns(usual.into_iter().skip(usize::from(!has_x)).take(self.width()).map(Some).collect())
    }

    fn first_line(&self) -> String {
        format!("line {}", self.table.first_line())
    }
}
