//! Finding the packets in the cells, and closing each between its two outer states: steps 1 to 4.

pub(super) mod discover;
pub(super) mod fit_origin;
pub(super) mod observation;
mod outer_states;
pub(super) mod packet;
pub(super) mod resample;
#[cfg(test)]
mod tests;
