//! Texts that outlive the page, in the browser's storage.

use super::host;

#[derive(Clone, Debug)]
pub(crate) struct Storage;

impl Storage {
    /// All tabs share these texts.
    pub fn read(&self, name: &str) -> Option<String> {
        host::stored(name, false)
    }

    /// Returns whether that has worked.
    pub fn write(&self, name: &str, text: &str) -> bool {
        host::store(name, false, text)
    }

    /// A text of this tab alone, from before it was reloaded.
    pub fn read_own(&self, name: &str) -> Option<String> {
        host::stored(name, true)
    }

    pub fn write_own(&self, name: &str, text: &str) {
        host::store(name, true, text);
    }
}

/// Stores each value at once, as a page may be gone at any moment.
pub(crate) struct Writer<T>(Box<dyn FnMut(T)>);

impl<T: Send + 'static> Writer<T> {
    pub fn new(write: impl FnMut(T) + Send + 'static) -> Self {
        Self(Box::new(write))
    }

    pub fn send(&mut self, value: T) {
        self.0(value);
    }
}
