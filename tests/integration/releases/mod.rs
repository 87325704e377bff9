//! What each release offered to programs and scripts, and the files that it saved. These tests may grow,
//! and are never relaxed. Their fixtures are never written again.

/// Compiles only while each type has all the traits, and those that the compiler gives by itself.
macro_rules! implement {
    ($($kind:ty),+: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: Clone + std::fmt::Debug + Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + $($bounds)+>() {}
            $(check::<$kind>();)+
        };
    };
}

mod files;
mod library_1;
mod library_2;
mod output;

const SOD_STAR_PRESSURE: f64 = 0.303_130_178_050_647;
