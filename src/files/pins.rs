//! The runs that are kept to compare with. They have the flow on show, and settings of their own.

use std::sync::Arc;

use serde_json::Value;

use crate::input::InputError;
use crate::input::json::Field;
use crate::problem::{Problem, Settings};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Pins(Vec<Arc<Problem>>);

impl Pins {
    pub const MOST: usize = 4;

    pub fn read(field: &Field, problem: &Problem) -> Result<Self, InputError> {
        let pin = |field: &Field| {
            let (settings, label) = Settings::read_labelled(field)?;
            Self::run(problem, settings, &label).map_err(|error| field.holding(error))
        };
        field.list(Self::MOST, pin).map(Self)
    }

    /// The pinned run of a problem that has these settings and this label.
    pub fn run(problem: &Problem, settings: Settings, label: &str) -> Result<Arc<Problem>, InputError> {
        let label = label.trim().chars().map(|next| if next.is_control() { ' ' } else { next }).collect();
        Ok(Arc::new(Problem { label, ..Settings { time: None, ..settings }.applied_to(problem)? }))
    }

    pub fn to_value(&self) -> Value {
        let value = |pin: &Arc<Problem>| {
            let mut value = Settings::of_run(pin).to_value();
            if !pin.label.is_empty() {
                value["label"] = pin.label.clone().into();
            }
            value
        };
        self.0.iter().map(value).collect()
    }

    /// An empty label gives the run back its settings as its name.
    pub fn relabel(&mut self, index: usize, label: &str) {
        if let Some(pin) = self.0.get_mut(index)
            && let Ok(labelled) = Self::run(pin, Settings::default(), label)
        {
            *pin = labelled;
        }
    }

    pub fn runs(&self) -> &[Arc<Problem>] {
        &self.0
    }

    /// The same settings on another problem, where they make a valid run of it.
    pub fn moved_to(&self, problem: &Problem) -> Self {
        self.0.iter().filter_map(|pin| Self::run(problem, Settings::of_run(pin), &pin.label).ok()).collect()
    }

    pub fn has_room_for(&self, problem: &Problem) -> bool {
        self.0.len() < Self::MOST && !self.0.iter().any(|pin| pin.is_same_run(problem))
    }

    pub fn add(&mut self, problem: &Arc<Problem>) {
        if self.has_room_for(problem) {
            self.0.push(problem.clone());
        }
    }

    pub fn remove(&mut self, index: usize) {
        if index < self.0.len() {
            self.0.remove(index);
        }
    }
}

impl FromIterator<Arc<Problem>> for Pins {
    fn from_iter<I: IntoIterator<Item = Arc<Problem>>>(runs: I) -> Self {
        Self(runs.into_iter().take(Self::MOST).collect())
    }
}
