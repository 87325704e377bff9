//! Padded, aligned arrays that the kernels read and write a vector at a time.

use std::ops::Range;
use std::slice::ChunksExactMut;

use fearless_simd::prelude::*;

use crate::platform::IS_PAGE;

/// A browser's compiler spills too many registers with eight.
#[cfg(target_feature = "simd128")]
pub(super) use fearless_simd::{f64x4 as Vector, mask64x4 as Mask};
/// Eight values on every processor. Narrower ones take it as two or four registers, whose chains of
/// dependent operations overlap. That is faster than one register at a time.
#[cfg(not(target_feature = "simd128"))]
pub(super) use fearless_simd::{f64x8 as Vector, mask64x8 as Mask};

/// The lanes of a vector. Eight fill one cache line.
pub(super) const LANES: usize = if cfg!(target_feature = "simd128") { 4 } else { 8 };

/// `max` and `min`, lane by lane. WebAssembly's own must pass NaN on, which takes eight instructions on x86.
pub(super) trait Extremes<S: Simd> {
    fn greater(self, other: impl SimdInto<Vector<S>, S>) -> Self;
    fn lesser(self, other: impl SimdInto<Vector<S>, S>) -> Self;
}

impl<S: Simd> Extremes<S> for Vector<S> {
    #[inline(always)]
    fn greater(self, other: impl SimdInto<Self, S>) -> Self {
        let other = other.simd_into(self.simd);
        if IS_PAGE { other.simd_lt(self).select(self, other) } else { self.max(other) }
    }

    #[inline(always)]
    fn lesser(self, other: impl SimdInto<Self, S>) -> Self {
        let other = other.simd_into(self.simd);
        if IS_PAGE { self.simd_lt(other).select(self, other) } else { self.min(other) }
    }
}

/// Storage for some work arrays. What it holds does not survive a clone.
#[derive(Clone, Debug)]
pub(super) struct Arrays {
    storage: Vec<f64>,
    stride: usize,
}

impl Arrays {
    /// `count` arrays of `len` entries, with padding so that the last vector needs no scalar
    /// remainder loop.
    pub fn new(count: usize, len: usize) -> Self {
        // An odd number of lines keeps the arrays from competing for the same cache sets.
        let stride = ((len.div_ceil(LANES) + 4) | 1) * LANES;
        Self { storage: vec![0.0; count * stride + LANES], stride }
    }

    /// The arrays, each starting on a cache line. A store across two lines costs several times more.
    #[inline(always)]
    pub fn split(&mut self) -> Supply<'_> {
        let start = self.storage.as_ptr().align_offset(LANES * size_of::<f64>()).min(LANES);
        Supply(self.storage[start..].chunks_exact_mut(self.stride))
    }
}

/// The arrays that are still to be handed out. After the last they are empty.
pub(super) struct Supply<'a>(ChunksExactMut<'a, f64>);

impl<'a> Supply<'a> {
    #[inline(always)]
    pub fn array(&mut self) -> &'a mut [f64] {
        self.0.next().unwrap_or_default()
    }

    #[inline(always)]
    pub fn fields<const N: usize>(&mut self) -> Fields<'a, N> {
        Fields(std::array::from_fn(|_| self.array()))
    }
}

/// One array to read for each of `N` variables.
pub(super) struct Slices<'a, const N: usize>(pub [&'a [f64]; N]);

impl<const N: usize> Slices<'_, N> {
    #[inline(always)]
    pub fn part(mut self, range: Range<usize>) -> Self {
        for array in &mut self.0 {
            *array = &array[range.clone()];
        }
        self
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> [f64; N] {
        std::array::from_fn(|variable| self.0[variable][index])
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, index: usize) -> [Vector<S>; N] {
        load_each(simd, &self.0, index)
    }
}

/// One array for each of `N` variables.
pub(super) struct Fields<'a, const N: usize>(pub [&'a mut [f64]; N]);

impl<const N: usize> Fields<'_, N> {
    /// The first `len` entries of each array. Loops that cut all their arrays to one length keep
    /// them in registers, and need one bounds check where they would need twenty.
    #[inline(always)]
    pub fn cut(&mut self, len: usize) -> Fields<'_, N> {
        let mut cut: [&mut [f64]; N] = std::array::from_fn(|_| Default::default());
        for (cut, array) in cut.iter_mut().zip(&mut self.0) {
            *cut = &mut array[..len];
        }
        Fields(cut)
    }

    #[inline(always)]
    pub fn view(&self, len: usize) -> Slices<'_, N> {
        let mut view: [&[f64]; N] = [&[]; N];
        for (view, array) in view.iter_mut().zip(&self.0) {
            *view = &array[..len];
        }
        Slices(view)
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, index: usize) -> [Vector<S>; N] {
        load_each(simd, &self.0, index)
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, index: usize, values: [Vector<S>; N]) {
        for (array, value) in self.0.iter_mut().zip(&values) {
            store::<S>(array, index, *value);
        }
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> [f64; N] {
        std::array::from_fn(|variable| self.0[variable][index])
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, values: [f64; N]) {
        for (array, value) in self.0.iter_mut().zip(&values) {
            array[index] = *value;
        }
    }

    #[inline(always)]
    pub fn pad_after(&mut self, last: usize) {
        for array in &mut self.0 {
            pad_after(array, last);
        }
    }
}

/// Repeats the entry at `last` through the padding behind it.
#[inline(always)]
pub(super) fn pad_after(array: &mut [f64], last: usize) {
    let value = array[last];
    array[last + 1..][..LANES].fill(value);
}

/// A loop and no closure, which would be compiled without the vector instructions.
#[inline(always)]
fn load_each<S: Simd, const N: usize>(simd: S, arrays: &[impl AsRef<[f64]>; N], index: usize) -> [Vector<S>; N] {
    let mut values = [Vector::splat(simd, 0.0); N];
    for (value, array) in values.iter_mut().zip(arrays) {
        *value = load(simd, array.as_ref(), index);
    }
    values
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, array: &[f64], index: usize) -> Vector<S> {
    Vector::from_slice(simd, &array[index..index + LANES])
}

#[inline(always)]
pub(super) fn store<S: Simd>(array: &mut [f64], index: usize, value: Vector<S>) {
    value.store_slice(&mut array[index..index + LANES]);
}
