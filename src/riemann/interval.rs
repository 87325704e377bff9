//! An interval of places, speeds, times or values.

use std::ops::{Index, IndexMut};

use serde::Serialize;

use super::Side;

/// From `low` to `high`, which in x is from left to right. It is empty if they are out of order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(into = "[f64; 2]")]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const ALL: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const EMPTY: Self = Self::new(f64::INFINITY, f64::NEG_INFINITY);
    pub const UNIT: Self = Self::new(0.0, 1.0);

    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    pub const fn point(at: f64) -> Self {
        Self::new(at, at)
    }

    pub fn from_fn(mut end: impl FnMut(Side) -> f64) -> Self {
        Self::new(end(Side::Left), end(Side::Right))
    }

    /// The least interval that holds all the values. NaN is passed over.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        values.into_iter().map(Self::point).fold(Self::EMPTY, Self::hull)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn middle(self) -> f64 {
        0.5 * (self.low + self.high)
    }

    /// The value a `share` of the way from `low` to `high`.
    pub fn at(self, share: f64) -> f64 {
        self.low + share * self.width()
    }

    pub fn contains(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// The nearest value within.
    pub fn clamp(self, value: f64) -> f64 {
        value.max(self.low).min(self.high)
    }

    pub fn map(self, mut change: impl FnMut(f64) -> f64) -> Self {
        Self::new(change(self.low), change(self.high))
    }

    pub fn shifted(self, distance: f64) -> Self {
        self.map(|value| value + distance)
    }

    pub fn widened(self, margin: f64) -> Self {
        Self::new(self.low - margin, self.high + margin)
    }

    pub fn overlap(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    /// The least interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn ends(self) -> [f64; 2] {
        [self.low, self.high]
    }
}

/// The public API and the files have intervals as arrays.
impl From<[f64; 2]> for Interval {
    fn from([low, high]: [f64; 2]) -> Self {
        Self { low, high }
    }
}

impl From<Interval> for [f64; 2] {
    fn from(interval: Interval) -> Self {
        interval.ends()
    }
}

impl Index<Side> for Interval {
    type Output = f64;

    fn index(&self, side: Side) -> &f64 {
        side.pick(&self.low, &self.high)
    }
}

impl IndexMut<Side> for Interval {
    fn index_mut(&mut self, side: Side) -> &mut f64 {
        side.pick(&mut self.low, &mut self.high)
    }
}
