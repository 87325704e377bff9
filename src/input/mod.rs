//! From text to values: numbers, arithmetic, units and JSON, and the errors that name what is wrong with them.

pub(crate) mod advice;
mod arithmetic;
pub(crate) mod error;
mod formula;
pub(crate) mod json;
pub(crate) mod measure;
pub(crate) mod number;
#[cfg(test)]
mod tests;
mod typed;
pub(crate) mod unit;

pub(crate) use arithmetic::Argument;
pub use error::InputError;
pub(crate) use typed::Typed;
pub(crate) use unit::Dimension;
