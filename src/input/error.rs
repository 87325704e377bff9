//! Input that cannot be used: where the fault lies, and its cause.

use std::fmt::{self, Display};

/// What the window calls each key of a file. An entry of a list gets its number from 1.
const WORDS: [(&str, &str); 26] = [
    ("ambient", "ambient pressure"),
    ("rho", "density"),
    ("u", "velocity"),
    ("p", "pressure"),
    ("T", "temperature"),
    ("mach", "Mach number"),
    ("R", "gas constant"),
    ("gas.gamma", "γ"),
    ("gas.R", "gas constant"),
    ("gamma", "γ"),
    ("time", "end time"),
    ("cells", "number of cells"),
    ("every", "steps between corrections"),
    ("newton", "Newton updates"),
    ("cfl", "CFL number"),
    ("domain", "tube"),
    ("domain[0]", "left end"),
    ("domain[1]", "right end"),
    ("boundaries[0]", "left boundary"),
    ("boundaries[1]", "right boundary"),
    ("boundaries[0].piston", "speed of the left piston"),
    ("boundaries[1].piston", "speed of the right piston"),
    ("boundaries[0].pressure", "back pressure on the left"),
    ("boundaries[1].pressure", "back pressure on the right"),
    ("snapshot.time", "time of the snapshot"),
    ("snapshot.cells", "cells of the snapshot"),
];

#[derive(Clone, Debug, PartialEq, Eq)]
enum Place {
    /// The way to a value in a file, such as `states[1].p`.
    Key(String),
    /// A file, a line or a flag.
    Other(String),
}

/// Input that cannot be used. It names the field or line, and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    /// From the outermost inward.
    places: Vec<Place>,
    cause: String,
}

impl InputError {
    pub(crate) fn new(place: impl Display, cause: impl Display) -> Self {
        Self { places: vec![Place::Other(place.to_string())], cause: cause.to_string() }
    }

    pub(crate) fn at_key(key: impl Display, cause: impl Display) -> Self {
        Self { places: vec![Place::Key(key.to_string())], cause: cause.to_string() }
    }

    /// The same error, said to lie within a file.
    pub(crate) fn within(mut self, outer: impl Display) -> Self {
        self.places.insert(0, Place::Other(outer.to_string()));
        self
    }

    /// The same error, said to lie within a larger field.
    pub(crate) fn within_key(mut self, outer: impl Display) -> Self {
        self.places.insert(0, Place::Key(outer.to_string()));
        self
    }

    /// The same error, with what to do about it.
    pub(crate) fn advising(self, advice: &str) -> Self {
        Self { cause: format!("{}; {advice}", self.cause), ..self }
    }

    pub(crate) fn cause(&self) -> &str {
        &self.cause
    }

    /// The key of the value at fault, if it is one of a file's.
    pub(crate) fn key(&self) -> Option<&str> {
        if let Some(Place::Key(key)) = self.places.last() { Some(key) } else { None }
    }

    /// The error as the window says it: "Pressure of state 2", where a file has `states[1].p`.
    pub(crate) fn in_words(&self) -> String {
        let mut parts: Vec<_> = self
            .places
            .iter()
            .map(|place| match place {
                Place::Key(key) => capitalised(&key_in_words(key)),
                Place::Other(text) => text.clone(),
            })
            .collect();
        // A cause may begin by naming what the place has just named.
        let noun = self.key().map(key_in_words).and_then(|words| Some(format!("{} ", words.split(" of ").next()?)));
        let rest = noun.and_then(|noun| self.cause.trim_start_matches("the ").strip_prefix(&noun));
        parts.push(rest.unwrap_or(&self.cause).to_owned());
        parts.join(": ")
    }
}

impl Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for Place::Key(place) | Place::Other(place) in &self.places {
            write!(formatter, "{place}: ")?;
        }
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for InputError {}

/// "pressure of state 2", for `states[1].p`.
pub(crate) fn key_in_words(key: &str) -> String {
    // A gas is named by its state alone: "γ of state 2".
    let key = &key.replace(".gas.", ".");
    let key = &key
        .replace("boundaries[0].reservoir", "the left reservoir")
        .replace("boundaries[1].reservoir", "the right reservoir");
    let known = |key: &str| WORDS.iter().find(|entry| entry.0 == key).map(|entry| entry.1.to_owned());
    let numbered = |part: &str| {
        let (list, index) = part.strip_suffix(']')?.split_once('[')?;
        let number = index.parse::<usize>().ok()? + 1;
        Some(list.strip_suffix('s').map_or(format!("entry {number} of {list}"), |one| format!("{one} {number}")))
    };
    let part = |part: &str| known(part).or_else(|| numbered(part)).unwrap_or_else(|| part.to_owned());
    known(key).unwrap_or_else(|| key.rsplit('.').map(part).collect::<Vec<_>>().join(" of "))
}

/// A Greek letter stays as it is, since its capital means something else.
pub(crate) fn capitalised(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
