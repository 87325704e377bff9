//! The tests that use shockscope from outside. They are one program, so that the library is linked once.

mod commands;
mod numerics;
mod program;
mod releases;
