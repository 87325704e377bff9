//! Everything that a key, a menu, a field or the pointer can do.

use std::path::PathBuf;

use super::{Assumptions, DialogForm, Lists, Purpose, RecordChange, Selection, Shared, Writing};
use crate::figure::{Show, Tab, View};
use crate::files::Format;
use crate::playback::Frame;
use crate::problem::{Problem, Settings};

/// Forward is also more, faster, closer and to the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Direction {
    Back,
    Forward,
}

impl Direction {
    /// The next of some increasing stops beyond `value`, or `value` if there is none.
    pub fn next_stop<T: Copy + PartialOrd>(self, stops: &[T], value: T) -> T {
        let next = match self {
            Self::Back => stops.iter().rfind(|&&stop| stop < value),
            Self::Forward => stops.iter().find(|&&stop| stop > value),
        };
        next.copied().unwrap_or(value)
    }

    /// The step of the nearest correction that acted, this way from `step`.
    pub fn correction_from(self, frame: &Frame, step: usize) -> Option<usize> {
        match self {
            Self::Back => frame.previous_correction(step),
            Self::Forward => frame.next_correction(step),
        }
    }

    /// The next of `count` places in a ring.
    pub fn cycled(self, index: usize, count: usize) -> usize {
        (index + if self == Self::Forward { 1 } else { count - 1 }) % count
    }
}

/// What goes to the clipboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum CopyContent {
    Figure,
    Table,
    Numbers,
}

/// A change of the view.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum ViewChange {
    To(Box<View>),
    Tab(Tab),
    /// The next step of the correction, field of the x–t view, or kind of sweep.
    Variant(Direction),
    Toggle(Show),
    Log,
    Errors,
    Plateau,
    Zoom(Direction),
    Pan(Direction),
    ResetZoom,
    /// Fits the axes to the moment.
    Fit,
    /// Lets the panel of this number fill the view, or goes back from that.
    Enlarge(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum Action {
    PlayPause,
    Step(Direction),
    Correction(Direction),
    Restart,
    End,
    /// Calls off a long computation.
    Stop,
    /// Goes to the first step that reaches a time.
    Seek(f64),
    /// Goes to a time exactly, by cutting a step short.
    Land(f64),
    GoToStep(usize),
    Speed(Direction),
    SetSpeed(f64),

    Cells(Direction),
    Every(Direction),
    Newton(Direction),
    Set(Settings),
    /// Shows one run of a sweep in the other views.
    LoadRun(Settings),
    NextPreset(Direction),
    Preset(usize),
    /// The problem as the editor or a drag has it. It need not be valid.
    Edit(Box<Problem>),
    /// Says what else an edit has changed.
    Explain(String),
    DropDraft,
    NewTube,
    /// Opens or closes the editor.
    Editor,
    /// Opens or closes the sidebar, where that is a drawer.
    Drawer,
    /// Undo, or redo.
    History(Direction),
    Pin,
    Unpin(usize),
    LabelPin(usize, String),

    View(ViewChange),
    SweepLists(Lists),
    CancelSweep,
    SweepAgain,
    Assume(Assumptions),
    ShowProfile(Selection),
    DropProfile(usize),
    CloseProfile,
    /// The table on show as a profile is a record in time.
    ProfileAsRecord,
    Record(RecordChange),

    Lesson(usize),
    AtAGlance,
    CloseWelcome,
    Page(Direction),
    Answer,
    CloseLesson,
    Write(Writing),
    Lecture,
    Theme,
    Help,
    Licences,
    /// Says why what was asked for cannot be done.
    Refuse(String),
    Dismiss,
    Escape,
    Copy(CopyContent),

    Share(Shared),
    /// Says where the page is hosted.
    Address(String),
    /// From sharing to a handout, or to the JSON file.
    ShareAs(Format),
    CopyText(String),
    CloseShare,
    OpenLink(String),

    Open(PathBuf),
    Recent(usize),
    Save,
    Dialog(Purpose),
    FillIn(DialogForm),
    Browse,
    Confirm,
    CancelDialog,
    CancelExport,
    CloseWithoutSaving,
    KeepWorking,
}

impl Action {
    /// Whether it leads away from the one figure that an embedded page shows.
    pub fn leaves_figure(&self) -> bool {
        use Action::*;
        matches!(self, Editor | NewTube | NextPreset(_) | Lecture | Help | Share(_) | OpenLink(_) | Save | Dialog(_))
    }

    /// Whether holding its key down does it again and again. A switch would only flicker.
    pub fn repeats(&self) -> bool {
        use Action::*;
        matches!(self, Step(_) | Correction(_) | Speed(_) | Cells(_) | Every(_) | Newton(_) | History(_))
            || matches!(self, View(ViewChange::Zoom(_) | ViewChange::Pan(_)))
    }
}
