//! Texts that outlive the program, as files in its own folder.

use std::path::PathBuf;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};

use super::disk;

#[derive(Clone, Debug)]
pub(crate) struct Storage(pub PathBuf);

impl Storage {
    /// The folder that the window uses. A build without a window knows of none.
    pub fn usual() -> Option<Self> {
        #[cfg(feature = "gui")]
        return eframe::storage_dir(super::window::NAME).map(Self);
        #[cfg(not(feature = "gui"))]
        None
    }
    /// All windows share these texts.
    pub fn read(&self, name: &str) -> Option<String> {
        String::from_utf8(disk::read(&self.0.join(name), usize::MAX).ok()?).ok()
    }

    /// Returns whether that has worked.
    pub fn write(&self, name: &str, text: &str) -> bool {
        std::fs::create_dir_all(&self.0).and_then(|()| disk::write(&self.0.join(name), text.as_bytes())).is_ok()
    }

    /// A text of this window alone, from before it was reloaded. Only a page ever is.
    pub fn read_own(&self, _: &str) -> Option<String> {
        None
    }

    pub fn write_own(&self, _: &str, _: &str) {}
}

/// Stores the newest of the values that it is sent. The disk may be slow, so a thread does that.
pub(crate) struct Writer<T>(Option<(Sender<T>, JoinHandle<()>)>);

impl<T: Send + 'static> Writer<T> {
    pub fn new(mut write: impl FnMut(T) + Send + 'static) -> Self {
        let (sender, inbox) = mpsc::channel();
        let thread = thread::spawn(move || {
            while let Ok(first) = inbox.recv() {
                write(inbox.try_iter().last().unwrap_or(first));
            }
        });
        Self(Some((sender, thread)))
    }

    pub fn send(&mut self, value: T) {
        // The thread lives as long as the sender does.
        let _ = self.0.as_ref().map(|(sender, _)| sender.send(value));
    }
}

impl<T> Drop for Writer<T> {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            // At the very end there is nobody left to tell.
            let _ = thread.join();
        }
    }
}
