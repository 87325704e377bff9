//! The tables that views show beside their plots.

pub(super) mod laboratory;
pub(super) mod numbers;
pub(super) mod waves;
