//! What each action does.

use std::path::Path;

use super::dialogs::file_actions::NOT_READY;
use super::{Action, AppState, Closing, Dialog, Direction, LessonEdit, Notice, Purpose, Writing, clipboard, viewing};
use crate::files::TableKind;
use crate::platform::window;
use crate::problem::{Problem, Settings};

/// The values that the keys go through. The sliders for K and the Newton count stop at them too,
/// which gives every small integer the same room.
const CELL_STOPS: [usize; 10] = [50, 100, 200, 400, 800, 1600, 3200, 6400, 12_800, 20_000];
pub(in crate::app) const NEWTON_STOPS: [usize; 9] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
#[rustfmt::skip]
pub(in crate::app) const EVERY_STOPS: [usize; 31] =
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 25, 30, 40, 50, 60, 80, 100, 150, 200, 300, 400, 600, 800, 1000];

impl AppState {
    pub fn act(&mut self, action: Action) {
        // Good news has been read by the time of the next action, and the status line is wanted back.
        self.notice.take_if(|notice| !matches!(notice, Notice::Error(_)) && action != Action::Escape);
        if self.takes_the_tube(&action)
            && let Some(fault) = self.fault()
        {
            let refusal = format!("Finish or undo the edit first. {fault}");
            (self.notice, self.closing, self.editor) = (Some(Notice::Error(refusal)), Closing::No, true);
            return;
        }
        self.welcome &= !matches!(
            action,
            Action::CloseWelcome
                | Action::Lesson(_)
                | Action::AtAGlance
                | Action::Page(_)
                | Action::Editor
                | Action::NewTube
                | Action::Lecture
                | Action::Write(_)
        );
        let draft = self.workspace.document.current.draft.clone();
        let (problem, on_show, subject) = (self.workspace.problem().clone(), self.answer_on_show(), self.subject());
        let (frame, old_notice) = (self.frame().cloned(), self.notice.clone());
        let (workspace, step) = (&mut self.workspace, frame.as_ref().map_or(0, |frame| frame.report.steps));
        let mut settings = Settings::default();
        match action {
            Action::PlayPause => workspace.player.play_or_pause(problem.time),
            Action::Step(Direction::Forward) => workspace.player.go_to_step(step, |step| step.checked_add(1)),
            Action::Step(Direction::Back) => workspace.player.go_to_step(step, |step| step.checked_sub(1)),
            Action::Correction(direction) => {
                workspace.player.go_to_step(step, |step| direction.correction_from(frame.as_deref()?, step));
            }
            Action::Restart => workspace.player.restart(),
            Action::End => workspace.player.seek(problem.time),
            Action::Stop => {
                workspace.player.seek(0.0);
                self.notice = Some(Notice::Info(
                    "Stopped, and back at the start. A shorter end time or fewer cells take less.".to_owned(),
                ));
            }
            Action::Seek(time) => workspace.player.seek(time.clamp(0.0, problem.time)),
            Action::Land(time) => workspace.player.land(time),
            Action::GoToStep(goal) => workspace.player.go_to_step(step, |_| Some(goal)),
            Action::Speed(direction) => workspace.player.change_speed(direction),
            Action::SetSpeed(speed) => workspace.player.speed = speed,

            Action::Cells(direction) => settings.cells = Some(direction.next_stop(&CELL_STOPS, problem.cells)),
            Action::Every(direction) => settings.every = Some(direction.next_stop(&EVERY_STOPS, problem.every)),
            Action::Newton(direction) => settings.newton = Some(direction.next_stop(&NEWTON_STOPS, problem.newton)),
            Action::Set(chosen) => settings = chosen,
            Action::LoadRun(run) => self.load_run(run),
            Action::NextPreset(direction) => workspace.next_preset(direction),
            Action::Preset(index) => workspace.choose_preset(index),
            Action::Edit(edited) => self.edit(*edited),
            Action::Explain(change) => self.notice = Some(Notice::Edit(change)),
            Action::DropDraft => workspace.document.current.draft = None,
            Action::NewTube => {
                Problem::still_air().into_iter().for_each(|tube| workspace.start_from(tube));
                (self.editor, self.drawer) = (true, false);
            }
            // A small window has room for the editor or the drawer.
            Action::Editor => (self.editor, self.drawer) = (!self.editor, false),
            Action::Drawer => (self.drawer, self.editor) = (!self.drawer, false),
            Action::History(direction) => workspace.go(direction),
            Action::Pin => workspace.document.current.pins.add(&problem),
            Action::Unpin(index) => workspace.document.current.pins.remove(index),

            Action::LabelPin(index, label) => workspace.document.current.pins.relabel(index, &label),
            Action::View(change) => viewing::change(&mut workspace.view, change, subject.as_ref()),
            Action::SweepLists(lists) => self.sweeps.lists = lists,
            Action::CancelSweep => self.sweeps.cancel(),
            Action::SweepAgain => self.sweeps.start_again(&self.context),
            Action::Assume(assumptions) => {
                workspace.imported.iter_mut().for_each(|imported| imported.assume(&assumptions))
            }
            Action::ShowProfile(selection) => {
                workspace.imported.iter_mut().for_each(|imported| imported.selection = selection)
            }
            Action::DropProfile(index) => {
                workspace.imported.iter_mut().for_each(|imported| imported.drop_profile(index))
            }
            Action::CloseProfile => workspace.close_profile(),
            Action::ProfileAsRecord => {
                if let Some(table) = workspace.imported.as_ref().and_then(|imported| imported.profile().source.clone())
                {
                    self.notice = Notice::of_opening(workspace.load_table(&table, TableKind::Record));
                }
            }
            Action::Record(change) => self.notice = Notice::of_opening(workspace.change_record(change)),

            Action::Lesson(index) => workspace.begin_lesson(workspace.lessons.built_in[index].clone()),
            Action::AtAGlance => {
                workspace.lessons.at_a_glance.clone().into_iter().for_each(|lesson| workspace.begin_lesson(lesson))
            }
            Action::CloseWelcome => {}
            Action::Page(direction) => workspace.turn_page(direction),
            Action::Answer => workspace.lessons.open.iter_mut().for_each(|open| open.shows_answer ^= true),
            Action::CloseLesson => workspace.close_lesson(),
            Action::Write(writing) => self.write(writing),
            Action::Lecture => self.set_lecture(!self.lecture),
            Action::Theme => self.dark ^= true,
            Action::Help => self.help ^= true,
            Action::Licences => window::show_licences(),
            Action::Refuse(reason) => self.notice = Some(Notice::Error(reason)),
            Action::Escape if self.notice.is_none() && workspace.view.enlarged.is_some() => {
                workspace.view.enlarged = None
            }
            Action::Escape if self.notice.is_none() => self.set_lecture(false),
            Action::Dismiss | Action::Escape => self.notice = None,
            Action::Copy(what) => {
                let export = on_show.ok_or_else(|| NOT_READY.to_owned());
                let copied = export.and_then(|export| clipboard::copy(&self.context, what, &export));
                self.notice = Some(copied.map_or_else(Notice::Error, |what| Notice::Info(format!("Copied {what}."))));
            }

            Action::Share(shared) => self.share(shared),
            Action::Address(typed) => {
                self.sharing.set_address(&typed);
                self.sharing.dialog.take().into_iter().for_each(|share| self.share(share.shared));
            }
            Action::ShareAs(format) => self.share_as(format),
            Action::CopyText(text) => self.context.copy_text(text),
            Action::CloseShare => self.sharing.dialog = None,
            Action::OpenLink(link) => self.open_link(&link),

            Action::Open(path) => self.notice = Notice::of_opening(workspace.open(&path)),
            Action::Recent(index) => self.notice = Notice::of_opening(workspace.open_recent(index)),
            Action::Save => self.save(),
            Action::Dialog(Purpose::Open) if self.files.system_dialog.takes_over_opening() => {}
            Action::Dialog(purpose) => {
                workspace.player.playing = false;
                self.files.ask(purpose, workspace);
            }
            Action::FillIn(form) => self.files.fill_in(form),
            Action::Browse => self.files.browse(),
            Action::Confirm => {
                let path = self.files.dialog.as_ref().map(Dialog::path).unwrap_or_default();
                self.carry_out(&path);
            }
            Action::CancelDialog => self.files.cancel_dialog(),
            Action::CancelExport => {
                (self.files.export, self.notice) = (None, Some(Notice::Info("The export was cancelled.".to_owned())));
            }
            Action::CloseWithoutSaving => self.closing = Closing::WaitingForExport,
            Action::KeepWorking => self.closing = Closing::No,
        }
        if settings != Settings::default() {
            self.notice = self.workspace.apply(settings).err().map(Notice::from);
        }
        self.workspace.show_record();
        self.welcome &= self.workspace.imported.is_none() && self.workspace.record.is_none();
        let has_changed = *self.workspace.problem() != problem || self.workspace.document.current.draft != draft;
        self.notice.take_if(|notice| Some(&*notice) == old_notice.as_ref() && has_changed);
    }

    /// Whether it would pass over an unfinished edit.
    fn takes_the_tube(&self, action: &Action) -> bool {
        match action {
            Action::Save => self.workspace.written_lesson().is_none(),
            Action::Dialog(Purpose::Save | Purpose::Export) | Action::Copy(_) | Action::Share(_) => true,
            other => matches!(other, Action::Write(Writing::Edit(LessonEdit::AddScreen | LessonEdit::UseScreen))),
        }
    }

    /// Does what the file dialog is for.
    pub(super) fn carry_out(&mut self, path: &Path) {
        let Some(dialog) = &self.files.dialog else { return };
        let (on_show, link) = (self.answer_on_show(), self.link(dialog.form.shared, true));
        self.notice = self.files.carry_out(path, &mut self.workspace, on_show, link);
    }

    fn edit(&mut self, edited: Problem) {
        // Each field is a step of undo, but not each letter of a description or formula, or each move of a drag.
        let is_spelling = edited.description != self.workspace.problem().description
            || ((edited.has_smooth_flow() || edited.geometry().dimensions().is_none())
                && self.context.text_edit_focused());
        let is_whole = !is_spelling && !self.context.egui_is_using_pointer();
        if is_whole {
            self.workspace.document.settle();
        }
        self.workspace.edit(edited);
    }

    fn save(&mut self) {
        let on_show = self.on_show();
        self.notice = match self.workspace.written_lesson() {
            Some(_) => self.files.save_lesson(&mut self.workspace),
            None => self.files.save(&mut self.workspace, on_show),
        };
    }

    fn load_run(&mut self, settings: Settings) {
        let outcome = self.workspace.apply(settings);
        let problem = self.workspace.problem().clone();
        self.workspace.player.seek(problem.time);
        let shown = || Notice::Info(format!("The other views now show {}.", problem.settings_text()));
        self.notice = Some(outcome.err().map_or_else(shown, Notice::from));
    }

    fn set_lecture(&mut self, lecture: bool) {
        if std::mem::replace(&mut self.lecture, lecture) != lecture {
            window::set_full_screen(&self.context, lecture);
        }
    }
}
