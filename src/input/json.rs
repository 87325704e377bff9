//! Reading JSON that people wrote: comments, keys in any case, numbers in quotes, and errors that name the field.

use std::collections::{BTreeSet, HashSet};

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::advice::{self, Advice};
use super::arithmetic::Argument;
use super::error::InputError;
use super::number::{self, quoted};
use super::typed::Typed;
use super::unit::Dimension;

/// The newest version of the problem, snapshot and lesson formats.
const FORMAT: usize = 3;

/// The text with spaces in place of comments and trailing commas, so that lines and columns stay.
fn without_comments(text: &str) -> String {
    let mut bytes = text.as_bytes().to_vec();
    let stray_slash = json_strip_comments::strip_slice(&mut bytes).is_err();
    bytes.iter_mut().zip(text.bytes()).filter(|(_, old)| *old == b'\n').for_each(|(byte, old)| *byte = old);
    // Stripping stops at a slash that begins no comment. It is put back for the parser to find.
    if stray_slash && let Some(last) = bytes.iter().zip(text.bytes()).rposition(|(&new, old)| new != old) {
        bytes[last] = b'/';
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// Whether the first thing in some text, comments aside, is an object.
pub(crate) fn is_object(text: &str) -> bool {
    without_comments(&text[..text.floor_char_boundary(1 << 16)]).trim_start().starts_with('{')
}

pub(crate) fn has_comments(text: &str) -> bool {
    without_comments(text).bytes().zip(text.bytes()).any(|(new, old)| new != old && old != b',')
}

/// Parses a file, and refuses a newer format before anything else can be held against it.
pub(crate) fn parse(text: &str) -> Result<Value, InputError> {
    let text = without_comments(text.trim_start_matches('\u{feff}'));
    if text.trim().is_empty() {
        return Err(InputError::new("line 1", "the file is empty"));
    }
    let malformed = |error: serde_json::Error| {
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let hint = match line.as_bytes().get(error.column().saturating_sub(1)) {
            _ if line.contains(['“', '”']) => "; JSON needs straight quotes (\")",
            Some(b'/' | b'*' | b'^' | b'+' | b'(') => "; arithmetic goes in quotes, as in \"5/3\"",
            _ => "",
        };
        InputError::new("not valid JSON", format!("{error}{hint}"))
    };
    serde_json::from_str::<UniqueKeys>(&text).map_err(malformed)?;
    let value: Value = serde_json::from_str(&text).map_err(malformed)?;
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
        if self.path.is_empty() { InputError::new("top level", cause) } else { InputError::at_key(&self.path, cause) }
    }

    /// An error that was found in this field's value, read on its own.
    pub fn holding(&self, error: InputError) -> InputError {
        error.within_key(&self.path)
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
            let (word, listed) = (quoted(unknown), keys.join(", "));
            return Err(self.error(match advice::about(unknown, keys) {
                Advice::NearMiss(key) => format!("unknown key {word}; did you mean \"{key}\"?"),
                Advice::NotOffered => format!("{word} is not offered; the keys are {listed}"),
                Advice::Unknown => format!("unknown key {word}; the keys are {listed}"),
            }));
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

    /// A list of some of the choices.
    pub fn set_of<T: Copy + Ord>(&self, choices: &[(&str, T)]) -> Result<BTreeSet<T>, InputError> {
        Ok(self.list(64, |entry| entry.choice(choices))?.into_iter().collect())
    }

    pub fn pair<T>(&self, read: impl Fn(&Field<'a>) -> Result<T, InputError>) -> Result<[T; 2], InputError> {
        self.list(2, read)?.try_into().map_err(|_| self.error("expected two entries, left and right"))
    }

    pub fn real(&self) -> Result<f64, InputError> {
        self.real_in(None)
    }

    /// A number in SI, which may be given in any unit of this dimension.
    pub fn real_in(&self, dimension: impl Into<Option<Dimension>>) -> Result<f64, InputError> {
        match self.value {
            Value::String(text) => number::parse_in(text, dimension).map_err(|cause| self.error(cause)),
            other => other.as_f64().ok_or_else(|| self.expected("a number")),
        }
    }

    /// The same, with the way it was written.
    pub fn typed(&self, dimension: impl Into<Option<Dimension>>) -> Result<Typed, InputError> {
        let value = self.real_in(dimension)?;
        Ok(self.value.as_str().map_or(value.into(), |text| Typed::new(value, text)))
    }

    /// The same, or else a formula in the `argument`.
    pub fn formula(&self, argument: Argument, dimension: Dimension) -> Result<Typed, InputError> {
        let formula = self.value.as_str().and_then(|text| Typed::formula(text, argument, dimension));
        formula.map_or_else(|| self.typed(dimension), |formula| formula.map_err(|cause| self.error(cause)))
    }

    pub fn count(&self) -> Result<usize, InputError> {
        number::whole(self.real()?).ok_or_else(|| self.expected("a whole number, 0 or more"))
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
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        let listed = names.join(", ");
        let text = self.value.as_str().ok_or_else(|| self.expected(&format!("one of {listed}")))?;
        let found = choices.iter().find(|choice| text.trim().eq_ignore_ascii_case(choice.0));
        let unknown = || match advice::about(text, &names) {
            Advice::NearMiss(name) => format!("{} is not one of {listed}; did you mean \"{name}\"?", quoted(text)),
            Advice::NotOffered => format!("{} is not offered; the choices are {listed}", quoted(text)),
            Advice::Unknown => format!("{} is not one of {listed}", quoted(text)),
        };
        found.map(|choice| choice.1).ok_or_else(|| self.error(unknown()))
    }
}

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<Field<'a>> {
        find(self.members, key).map(|value| Field { path: format!("{}{key}", self.prefix), value })
    }

    pub fn required(&self, key: &str) -> Result<Field<'a>, InputError> {
        self.get(key)
            .ok_or_else(|| InputError::at_key(format!("{}{key}", self.prefix), "this required field is missing"))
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
