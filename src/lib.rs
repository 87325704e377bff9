#![allow(dead_code, unused_imports)]
mod drv;
mod exact;
mod gas;
mod problem;
mod riemann;
mod run;
mod solver;

pub use drv::{Correction, Corrector, Event, EventKind, PacketReading, Reading, WaveReading};
pub use gas::{Conserved, Gas, Primitive};
pub use problem::{InputError, Problem};
pub use riemann::{Family, Kind, Origin, Star};
pub use run::{Collapse, Errors, Report, Run, Status};
pub use solver::{Boundary, Cells, Grid};
