//! The regime of a nozzle, and whether a flow that a reservoir feeds has become steady.

use super::Frame;
use crate::exact::Regime;
use crate::input::number::significant;
use crate::solver::Cells;

/// A flow is steady if it has kept within this share of its present state, in the mean, while sound crossed the tube so often.
const STEADY: f64 = 1e-3;
const CROSSINGS: f64 = 2.0;

impl Frame {
    /// A sentence or two. `None` unless a reservoir feeds the tube.
    pub fn regime(&self) -> Option<String> {
        let (feed, still) = (self.problem.feed()?, &self.still);
        let regime = match self.exact.regime() {
            Some(Regime::Subsonic) => "Subsonic throughout".to_owned(),
            Some(Regime::ChokedAtExit) => "Choked at the exit".to_owned(),
            Some(Regime::Shock { x, mach }) => {
                format!("Choked, with a shock of Mach {} at x = {}", significant(mach, 4), still.text(x, "m", 4))
            }
            Some(Regime::Overexpanded) => "Overexpanded: supersonic at the exit, with shocks outside".to_owned(),
            Some(Regime::Design) => "At its design: supersonic at the exit, at the back pressure".to_owned(),
            Some(Regime::Underexpanded) => "Underexpanded: supersonic at the exit, with fans outside".to_owned(),
            None => "No steady solution is known for this duct".to_owned(),
        };
        let crossing = still.places.width() / feed.reservoir.sound_speed();
        Some(match self.unchanged_since().filter(|since| still.time - since >= CROSSINGS * crossing) {
            Some(since) => format!("{regime}. The flow has been steady since t = {}.", still.text(since, "s", 3)),
            None => format!("{regime}. The flow is not steady yet."),
        })
    }

    fn unchanged_since(&self) -> Option<f64> {
        let mut rows = self.history.rows.iter().rev().filter(|row| row.time <= self.still.time);
        let now = &rows.next()?.cells;
        let is_close = |values: &[f64], now: &[f64]| {
            let change: f64 = values.iter().zip(now).map(|(value, now)| (value - now).abs()).sum();
            change <= STEADY * now.iter().map(|now| now.abs()).sum::<f64>()
        };
        let is_same = |cells: &Cells| is_close(&cells.mass, &now.mass) && is_close(&cells.momentum, &now.momentum);
        rows.take_while(|row| is_same(&row.cells)).last().map(|row| row.time)
    }
}
