//! The commands, as scripts use them.

mod analyze;
mod basics;
mod ends;
mod figures;
mod laboratory;
mod links;
mod schemes;
mod sharpening;
mod wave_table;
