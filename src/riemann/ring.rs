//! A tube with periodic ends, in which places a whole number of laps apart are the same.

use super::Interval;

/// A place this share of a lap before the seam is on it.
const ROUND_OFF: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ring {
    /// From the seam to the seam.
    pub lap: Interval,
}

impl Ring {
    pub fn length(self) -> f64 {
        self.lap.width()
    }

    /// The whole laps that take `x` into the tube, as a distance.
    pub fn shift_into_lap(self, x: f64) -> f64 {
        -((x - self.lap.low) / self.length() + ROUND_OFF).floor() * self.length()
    }

    /// The same place within the tube.
    pub fn wrap(self, x: f64) -> f64 {
        self.lap.clamp(x + self.shift_into_lap(x))
    }

    /// The same span with its middle in the tube.
    pub fn wrap_span(self, span: Interval) -> Interval {
        span.shifted(self.shift_into_lap(span.middle()))
    }

    /// Each part of the tube that a span of at most one lap covers, with the shift that takes it there.
    pub fn pieces(self, span: Interval) -> impl Iterator<Item = (Interval, f64)> {
        let first = self.shift_into_lap(span.low);
        let pieces = [first - self.length(), first].map(|shift| (span.shifted(shift).overlap(self.lap), shift));
        pieces.into_iter().filter(move |&(piece, shift)| shift == first || piece.width() > ROUND_OFF * self.length())
    }

    /// The distance between two places: in a ring, the shorter way round.
    pub fn distance(ring: Option<Self>, a: f64, b: f64) -> f64 {
        let laps = ring.map_or(0.0, |ring| ((a - b) / ring.length()).round() * ring.length());
        (a - b - laps).abs()
    }
}
