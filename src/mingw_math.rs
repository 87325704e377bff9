//! The C library's functions for the program as MinGW links it.
//!
//! MinGW's own use the x87 unit, which Windows sets to 64 bits in the main thread and to 53 in all others. The last
//! digits of a run would then depend on its thread. The linker takes these instead.

macro_rules! from_libm {
    ($($name:ident($($argument:ident),+)),+) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $name($($argument: f64),+) -> f64 {
            libm::$name($($argument),+)
        }
    )+};
}

from_libm!(pow(x, y), exp(x), expm1(x), log(x), log1p(x), log2(x), log10(x), sin(x), cos(x), tanh(x));
