//! Checking another code's profile: where and when its waves began, how far it is from the exact
//! solution, and what is wrong with it.

mod analysis;
mod closing;
mod convergence;
mod exact_table;
mod fans;
mod finding;
mod jumps;
mod lone_shock;
mod packet;
mod ripples;
mod samples;
mod standard;
mod still;
#[cfg(test)]
pub(crate) mod tests;
mod totals;
mod verdict;

pub(crate) use analysis::{Analysis, Question, Refusal};
pub(crate) use convergence::Convergence;
pub(crate) use finding::Finding;
pub(crate) use jumps::Jump;
pub(crate) use packet::{OriginSource, misfit, misfit_to};
pub(crate) use samples::{Divergence, Samples};
pub(crate) use totals::conserves;
pub(crate) use verdict::Verdict;
