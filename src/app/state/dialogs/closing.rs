//! Closing the window, which waits for unsaved edits and for an export.

use eframe::egui::{Context, ViewportCommand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Closing {
    No,
    AskingToSave,
    WaitingForExport,
    Now,
}

/// What closing would lose.
#[derive(Clone, Copy, Debug)]
pub(in crate::app) struct Unfinished {
    pub edits: bool,
    pub export: bool,
    pub typing: bool,
}

impl Unfinished {
    pub fn is_any(self) -> bool {
        self.edits || self.export || self.typing
    }
}

impl Closing {
    /// Holds the window open if that is needed, and says so. Text in a field gets a frame to become an edit.
    pub(in crate::app) fn hear_request(&mut self, context: &Context, unfinished: Unfinished) -> bool {
        let holds =
            *self != Self::Now && unfinished.is_any() && context.input(|input| input.viewport().close_requested());
        if holds {
            *self = Self::AskingToSave;
            context.memory_mut(|memory| memory.stop_text_input());
            for command in [ViewportCommand::CancelClose, ViewportCommand::Minimized(false), ViewportCommand::Focus] {
                context.send_viewport_cmd(command);
            }
        }
        holds
    }

    /// Goes past each step that has nothing left to wait for.
    pub(in crate::app) fn advance(&mut self, context: &Context, unfinished: Unfinished) {
        if *self == Self::AskingToSave && !unfinished.edits {
            *self = Self::WaitingForExport;
        }
        if *self == Self::WaitingForExport && !unfinished.export {
            *self = Self::Now;
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }
}
