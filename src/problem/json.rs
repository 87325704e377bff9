//! Reading JSON that people wrote: keys in any case, numbers in quotes, and errors that name the field.

use std::collections::HashSet;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::number::{self, quoted};
use super::{FORMAT, InputError};

/// Parses a file, and refuses a newer format before anything else can be held against it.
pub(crate) fn parse(text: &str) -> Result<Value, InputError> {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim().is_empty() {
        return Err(InputError::new("line 1", "the file is empty"));
    }
    let malformed = |error: serde_json::Error| {
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let hint = if line.contains(['“', '”']) { "; JSON needs straight quotes (\")" } else { "" };
        InputError::new("not valid JSON", format!("{error}{hint}"))
    };
    serde_json::from_str::<UniqueKeys>(text).map_err(malformed)?;
    let value: Value = serde_json::from_str(text).map_err(malformed)?;
    if let Some(format) = member(&value, "format") {
        let format = Field { path: "format".to_owned(), value: format };
        match format.count()? {
            0 => return Err(format.error("formats start at 1")),
            1..=FORMAT => {}
            newer => return Err(format.error(format!("this file has format {newer}, which is newer than format {FORMAT} that this shockscope reads; update shockscope"))),
        }
    }
    Ok(value)
}

/// A member of an object, whatever the case of its key.
pub(crate) fn member<'a>(value: &'a Value, key: &str) -> Option<&'a Value> {
    find(value.as_object()?, key)
}

fn find<'a>(members: &'a Map<String, Value>, key: &str) -> Option<&'a Value> {
    members
        .iter()
        .find(|(name, value)| name.trim().eq_ignore_ascii_case(key) && !value.is_null())
        .map(|(_, value)| value)
}

/// The known word most like `word`.
pub(crate) fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> &'a str {
    let word: String = word.trim().to_lowercase().chars().take(64).collect();
    // Some slips are other names for the thing, and look nothing like the right word.
    let meant = match word.as_str() {
        "density" | "ρ" => "rho",
        "velocity" | "v" => "u",
        "pressure" => "p",
        "n" => "cells",
        "k" => "every",
        "γ" => "gamma",
        "reflecting" | "reflective" | "closed" => "wall",
        "open" | "transmissive" => "outflow",
        word => word,
    };
    let likeness =
        |candidate: &str| strsim::jaro(meant, candidate) + strsim::normalized_damerau_levenshtein(meant, candidate);
    known.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default()
}

/// A value, and the path by which an error names it.
pub(crate) struct Field<'a> {
    path: String,
    pub value: &'a Value,
}

/// An object whose keys are all known.
pub(crate) struct Object<'a> {
    prefix: String,
    members: &'a Map<String, Value>,
}

impl<'a> Field<'a> {
    pub fn root(value: &'a Value) -> Self {
        Self { path: String::new(), value }
    }

    pub fn named(name: &str, value: &'a Value) -> Self {
        Self { path: name.to_owned(), value }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> InputError {
        InputError::new(if self.path.is_empty() { "top level" } else { &self.path }, cause)
    }

    fn expected(&self, what: &str) -> InputError {
        let found = match self.value {
            Value::Array(_) => "a list".to_owned(),
            Value::Object(_) => "an object".to_owned(),
            Value::String(text) => quoted(text),
            other => other.to_string(),
        };
        self.error(format!("expected {what}, but found {found}"))
    }

    pub fn object(&self, keys: &[&str]) -> Result<Object<'a>, InputError> {
        let members = self.value.as_object().ok_or_else(|| self.expected("an object in { }"))?;
        if let Some(unknown) = members.keys().find(|name| !keys.iter().any(|key| name.trim().eq_ignore_ascii_case(key)))
        {
            let nearest = nearest(unknown, keys.iter().copied());
            return Err(self.error(format!("unknown key {}; did you mean \"{nearest}\"?", quoted(unknown))));
        }
        Ok(Object { prefix: if self.path.is_empty() { String::new() } else { format!("{}.", self.path) }, members })
    }

    /// Reads each entry of a list of at most `most`.
    pub fn list<T>(
        &self,
        most: usize,
        read: impl Fn(&Field<'a>) -> Result<T, InputError>,
    ) -> Result<Vec<T>, InputError> {
        let entries = self.value.as_array().ok_or_else(|| self.expected("a list in [ ]"))?;
        if entries.len() > most {
            return Err(self.error(format!("{} entries are more than the limit of {most}", entries.len())));
        }
        entries
            .iter()
            .enumerate()
            .map(|(index, value)| read(&Field { path: format!("{}[{index}]", self.path), value }))
            .collect()
    }

    pub fn pair<T>(&self, read: impl Fn(&Field<'a>) -> Result<T, InputError>) -> Result<[T; 2], InputError> {
        self.list(2, read)?.try_into().map_err(|_| self.error("expected two entries, left and right"))
    }

    pub fn real(&self) -> Result<f64, InputError> {
        match self.value {
            Value::String(text) => number::parse(text).map_err(|cause| self.error(cause)),
            other => other.as_f64().ok_or_else(|| self.expected("a number")),
        }
    }

    pub fn count(&self) -> Result<usize, InputError> {
        let value = self.real()?;
        if value >= 0.0 && value.fract() == 0.0 {
            Ok(value as usize)
        } else {
            Err(self.expected("a whole number, 0 or more"))
        }
    }

    pub fn text(&self) -> Result<String, InputError> {
        match self.value {
            Value::String(text) => Ok(text.clone()),
            Value::Number(number) => Ok(number.to_string()),
            _ => Err(self.expected("text in quotes")),
        }
    }

    pub fn flag(&self) -> Result<bool, InputError> {
        self.value.as_bool().map_or_else(|| self.choice(&[("true", true), ("false", false)]), Ok)
    }

    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, InputError> {
        let names = || choices.iter().map(|choice| choice.0);
        let listed = || names().collect::<Vec<_>>().join(", ");
        let text = self.value.as_str().ok_or_else(|| self.expected(&format!("one of {}", listed())))?;
        let found = choices.iter().find(|choice| text.trim().eq_ignore_ascii_case(choice.0));
        let unknown =
            || format!("{} is not one of {}; did you mean \"{}\"?", quoted(text), listed(), nearest(text, names()));
        found.map(|choice| choice.1).ok_or_else(|| self.error(unknown()))
    }
}

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<Field<'a>> {
        find(self.members, key).map(|value| Field { path: format!("{}{key}", self.prefix), value })
    }

    pub fn required(&self, key: &str) -> Result<Field<'a>, InputError> {
        self.get(key).ok_or_else(|| InputError::new(format!("{}{key}", self.prefix), "this required field is missing"))
    }

    /// Overwrites `target` if the key is there.
    pub fn update<T>(
        &self,
        key: &str,
        target: &mut T,
        read: impl Fn(&Field<'a>) -> Result<T, InputError>,
    ) -> Result<(), InputError> {
        if let Some(field) = self.get(key) {
            *target = read(&field)?;
        }
        Ok(())
    }
}

/// Any JSON in which no object repeats a key. `Value` would silently keep the last.
struct UniqueKeys;

impl<'de> Deserialize<'de> for UniqueKeys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self)
    }
}

macro_rules! accept {
    ($($method:ident($($kind:ty)?)),*) => { $(fn $method<E>(self $(, _: $kind)?) -> Result<Self, E> { Ok(self) })* };
}

impl<'de> Visitor<'de> for UniqueKeys {
    type Value = Self;

    accept!(visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_f64(f64), visit_str(&str), visit_unit());

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Self, A::Error> {
        while entries.next_element::<Self>()?.is_some() {}
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Self, A::Error> {
        let mut seen = HashSet::new();
        while let Some((key, Self)) = members.next_entry::<String, Self>()? {
            if !seen.insert(key.trim().to_ascii_lowercase()) {
                return Err(de::Error::custom(format!("the key {} is given twice", quoted(&key))));
            }
        }
        Ok(self)
    }
}
