//! Shock tubes for the 1D Euler equations, with Shkoller's sub-grid wave correction
//! ([arXiv:2603.22084](https://arxiv.org/abs/2603.22084)).
//!
//! [`Run`] solves a [`Problem`] with a [`Reconstruction`], a [`Flux`] and SSP-RK3, and corrects it
//! every K steps. [`Corrector`] is the correction on its own, for the cells of any solver. The window is behind
//! the default feature `gui`, and the library needs none of it.
//!
//! # Correcting someone else's solver
//!
//! Here a first-order Rusanov scheme runs Sod's tube, and the correction makes it exact.
//!
//! ```
//! use shockscope::{Boundary, Cells, Conserved, Corrector, Gas, Grid, Origin, Primitive};
//!
//! let (gas, grid) = (Gas { gamma: 1.4 }, Grid { domain: [0.0, 1.0], cells: 200 });
//! let (left, right) = (Primitive::new(1.0, 0.0, 1.0), Primitive::new(0.125, 0.0, 0.1));
//! let mut cells = Cells::from_fn(grid, |i| gas.conserved(if i < 100 { left } else { right }));
//!
//! let (speed, dt) = (2.5, 0.001);
//! let rusanov_step = |cells: &Cells| {
//!     let old: Vec<Conserved> = cells.iter().collect();
//!     let flux = |cell: Conserved| {
//!         let Primitive { u, p, .. } = gas.primitive(cell);
//!         cell * u + Conserved { mass: 0.0, momentum: p, energy: p * u }
//!     };
//!     let face = |i: usize| {
//!         let (a, b) = (old[i.saturating_sub(1)], old[i.min(199)]);
//!         (flux(a) + flux(b) - (b - a) * speed) * 0.5
//!     };
//!     Cells::from_fn(grid, |i| old[i] - (face(i + 1) - face(i)) * (dt / grid.dx()))
//! };
//!
//! // The correction is told where the waves began, and nothing of the initial states.
//! let origin = Origin { x: 0.5, t: 0.0 };
//! let mut corrector = Corrector::new(gas, [Boundary::Outflow; 2], &[origin], 1);
//! for step in 1..=200 {
//!     cells = rusanov_step(&cells);
//!     if step % 10 == 0 {
//!         corrector.correct(&mut cells, f64::from(step) * dt);
//!     }
//! }
//!
//! let between_contact_and_shock = cells.primitives(gas)[155];
//! assert!((between_contact_and_shock.p - 0.303_130_178_050_647).abs() < 1e-13);
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Some of what the lower modules offer is used by the window alone, and some by the commands alone.
#![cfg_attr(any(not(feature = "gui"), target_family = "wasm"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod check;
#[doc(hidden)]
#[cfg_attr(target_family = "wasm", path = "cli/page.rs")]
pub mod cli;
mod drv;
mod exact;
mod figure;
mod files;
mod gas;
mod input;
mod platform;
mod playback;
#[doc(hidden)]
pub mod probes;
mod problem;
mod riemann;
mod run;
mod solver;
mod study;
mod track;

pub use gas::{Conserved, Gas, Primitive};
pub use input::InputError;
pub use problem::Problem;
pub use riemann::{Family, Kind, Origin, Star};
pub use run::{Collapse, Errors, Report, Run, Status};
pub use solver::{Boundary, Cells, Flux, Grid, Reconstruction};
pub use track::{Correction, Corrector, Event, EventKind, PacketReading, Reading, WaveReading};
