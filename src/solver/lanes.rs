//! Padded, aligned arrays that the kernels read and write a vector at a time.

use fearless_simd::prelude::*;

/// The most lanes in a vector, which fill one cache line.
pub(super) const LINE: usize = 8;

/// Storage for `N` work arrays. What it holds does not survive a clone.
#[derive(Clone, Debug)]
pub(super) struct Arrays<const N: usize> {
    storage: Vec<f64>,
    stride: usize,
}

impl<const N: usize> Arrays<N> {
    /// Room for `len` entries, with padding so that the last vector needs no scalar remainder loop.
    pub fn new(len: usize) -> Self {
        // An odd number of lines keeps the arrays from competing for the same cache sets.
        let stride = ((len.div_ceil(LINE) + 4) | 1) * LINE;
        Self { storage: vec![0.0; N * stride + LINE], stride }
    }

    /// The arrays, each starting on a cache line. A store across two lines costs several times more.
    #[inline(always)]
    pub fn split(&mut self) -> [&mut [f64]; N] {
        let start = self.storage.as_ptr().align_offset(LINE * size_of::<f64>()).min(LINE);
        let mut chunks = self.storage[start..].chunks_exact_mut(self.stride);
        std::array::from_fn(|_| chunks.next().unwrap_or_default())
    }
}

/// The same to read from.
pub(super) struct View<'a>(pub [&'a [f64]; 3]);

impl View<'_> {
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, index: usize) -> [S::f64s; 3] {
        [load(simd, self.0[0], index), load(simd, self.0[1], index), load(simd, self.0[2], index)]
    }
}

/// One array for each of three variables.
pub(super) struct Triple<'a>(pub [&'a mut [f64]; 3]);

impl Triple<'_> {
    /// The first `len` entries of each array. Loops that cut all their arrays to one length keep
    /// them in registers, and need one bounds check where they would need twenty.
    #[inline(always)]
    pub fn cut(&mut self, len: usize) -> Triple<'_> {
        let [a, b, c] = &mut self.0;
        Triple([&mut a[..len], &mut b[..len], &mut c[..len]])
    }

    #[inline(always)]
    pub fn view(&self, len: usize) -> View<'_> {
        View([&self.0[0][..len], &self.0[1][..len], &self.0[2][..len]])
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, index: usize) -> [S::f64s; 3] {
        [load(simd, self.0[0], index), load(simd, self.0[1], index), load(simd, self.0[2], index)]
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, index: usize, values: [S::f64s; 3]) {
        store::<S>(self.0[0], index, values[0]);
        store::<S>(self.0[1], index, values[1]);
        store::<S>(self.0[2], index, values[2]);
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> [f64; 3] {
        [self.0[0][index], self.0[1][index], self.0[2][index]]
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, values: [f64; 3]) {
        (self.0[0][index], self.0[1][index], self.0[2][index]) = values.into();
    }

    /// Repeats the entry at `last` through the padding behind it.
    #[inline(always)]
    pub fn pad_after(&mut self, last: usize) {
        for array in &mut self.0 {
            let value = array[last];
            array[last + 1..][..LINE].fill(value);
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
