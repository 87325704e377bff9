pub(crate) fn open_window(_: crate::files::Content) -> Result<(), String> { Ok(()) }
