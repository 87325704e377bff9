//! Padded arrays that the kernels read and write a vector at a time.

use fearless_simd::prelude::*;

/// Spare room behind every array, so that the last vector needs no scalar remainder loop.
pub(super) const PADDING: usize = 16;

/// One array for each of three variables.
#[derive(Clone, Debug)]
pub(super) struct Arrays(pub [Vec<f64>; 3]);

impl Arrays {
    pub fn new(len: usize) -> Self {
        Self(std::array::from_fn(|_| vec![0.0; len + 2 * PADDING]))
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, index: usize) -> [S::f64s; 3] {
        let [a, b, c] = &self.0;
        [load(simd, a, index), load(simd, b, index), load(simd, c, index)]
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, index: usize, values: [S::f64s; 3]) {
        let [a, b, c] = &mut self.0;
        store::<S>(a, index, values[0]);
        store::<S>(b, index, values[1]);
        store::<S>(c, index, values[2]);
    }

    pub fn get(&self, index: usize) -> [f64; 3] {
        [self.0[0][index], self.0[1][index], self.0[2][index]]
    }

    pub fn set(&mut self, index: usize, values: [f64; 3]) {
        for (array, value) in self.0.iter_mut().zip(values) {
            array[index] = value;
        }
    }

    /// Repeats the entry at `last` through the padding behind it.
    pub fn pad_after(&mut self, last: usize) {
        for array in &mut self.0 {
            let value = array[last];
            array[last + 1..][..PADDING].fill(value);
        }
    }
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, array: &[f64], index: usize) -> S::f64s {
    S::f64s::from_slice(simd, &array[index..index + S::f64s::LEN])
}

#[inline(always)]
pub(super) fn store<S: Simd>(array: &mut [f64], index: usize, value: S::f64s) {
    value.store_slice(&mut array[index..index + S::f64s::LEN]);
}
