//! What the window calls the states: by the numbers that their regions have in the table and the x–t view.

use std::sync::Arc;

use crate::exact::Exact;
use crate::figure::state_numbers;
use crate::input::InputError;
use crate::input::error::key_in_words;
use crate::playback::Frame;

#[derive(Default)]
pub(in crate::app) struct Numbering {
    /// The solution that they are from.
    exact: Option<Arc<Exact>>,
    numbers: Vec<String>,
}

impl Numbering {
    /// While the tube has other states than the frame's, they count from the left.
    pub(super) fn update(&mut self, frame: Option<&Frame>, states: usize) {
        match frame.filter(|frame| frame.problem.states.len() == states) {
            Some(frame) if self.exact.as_ref().is_some_and(|exact| Arc::ptr_eq(exact, &frame.exact)) => {}
            Some(frame) => {
                (self.exact, self.numbers) = (Some(frame.exact.clone()), state_numbers(&frame.problem, &frame.exact))
            }
            None => *self = Self::default(),
        }
    }

    /// "4", for the state with this index.
    pub fn number(&self, index: usize) -> String {
        self.numbers.get(index).cloned().unwrap_or_else(|| (index + 1).to_string())
    }

    /// "pressure of state 4", for `states[0].p`.
    pub fn name(&self, key: &str) -> String {
        self.reworded(key, key_in_words(key))
    }

    pub fn sentence(&self, fault: &InputError) -> String {
        format!("{}.", self.reworded(fault.key().unwrap_or_default(), fault.in_words()))
    }

    fn reworded(&self, key: &str, words: String) -> String {
        let index = key.strip_prefix("states[").and_then(|rest| rest.split(']').next()?.parse::<usize>().ok());
        match index {
            Some(index) => words.replacen(&format!("state {}", index + 1), &format!("state {}", self.number(index)), 1),
            None => words
                .replace("interface", "diaphragm")
                .replace("Interface", "Diaphragm")
                .replace("the domain", "the tube"),
        }
    }
}
