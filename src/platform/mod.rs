//! What the system provides: clocks, background work, files, storage and a window.
//!
//! `desktop` and `browser` have the same modules with the same items, and a build has one of the two.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(feature = "gui")]
mod program;

#[cfg(target_family = "wasm")]
pub(crate) use browser::*;
#[cfg(not(target_family = "wasm"))]
pub(crate) use desktop::*;
#[cfg(feature = "gui")]
pub(crate) use program::{Arrival, Environment, Program};

/// In a page a file has a name and no folder, writing one is a download, and there is nothing to quit.
pub(crate) const IS_PAGE: bool = cfg!(target_family = "wasm");
