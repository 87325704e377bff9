//! Handing over what is on screen, or a lesson: its link, and that as a QR code.

use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};

use crate::app::state::{Action, AppState, Notice, Purpose};
use crate::files::{Format, link};
use crate::input::InputError;
use crate::platform::storage::Storage;

/// A version of the standard: up to 1732 characters, in 137 squares a side. On a projector of 720 lines those are 4 pixels each.
const LARGEST_CODE: u8 = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Shared {
    Screen,
    Lesson,
}

/// A link from its `#` on, and the name of what it opens.
pub(in crate::app) struct Titled {
    pub title: String,
    pub link: Result<String, InputError>,
}

pub(in crate::app) struct Share {
    pub shared: Shared,
    pub title: String,
    /// How it opens.
    pub caption: String,
    /// With the page's address, if that is known.
    pub link: Result<String, InputError>,
    pub code: Option<QrCode>,
}

pub(in crate::app) struct Sharing {
    pub dialog: Option<Share>,
    /// Where the page is hosted. Empty until that is known.
    pub address: String,
    storage: Option<Storage>,
}

impl Sharing {
    /// A hosted page knows its address. One that is a file has its own only until it is given a better.
    pub fn new(own_address: Option<String>, storage: Option<Storage>) -> Self {
        let hosted = own_address.clone().filter(|address| address.starts_with("http"));
        let given = storage.as_ref().and_then(|storage| storage.read(link::ADDRESS_KEY)).filter(|it| !it.is_empty());
        Self { dialog: None, address: link::address(&hosted.or(given).or(own_address).unwrap_or_default()), storage }
    }

    pub fn set_address(&mut self, typed: &str) {
        self.address = link::address(typed);
        self.storage.iter().for_each(|storage| _ = storage.write(link::ADDRESS_KEY, &self.address));
    }
}

impl AppState {
    /// A lesson that is being read opens at its page, unless it is to open at its start.
    pub(in crate::app::state) fn link(&self, shared: Shared, from_start: bool) -> Titled {
        match self.workspace.lesson().filter(|_| shared == Shared::Lesson) {
            Some(lesson) => {
                let page = self.workspace.lessons.open.as_ref().filter(|_| !from_start).map_or(0, |open| open.page);
                Titled { title: lesson.name().to_owned(), link: link::of_lesson(lesson, page) }
            }
            None if self.workspace.imported.is_some() => Titled {
                title: String::new(),
                link: Err(InputError::new("Another code's profile is on show", "a link holds a tube or a lesson")),
            },
            None => {
                Titled { title: self.workspace.problem().title().to_owned(), link: link::of_screen(&self.screen()) }
            }
        }
    }

    /// Shows the dialog, and copies the link.
    pub(in crate::app::state) fn share(&mut self, shared: Shared) {
        let Titled { title, link } = self.link(shared, false);
        let (link, shared) = match link {
            Err(error) if self.workspace.imported.is_some() => return self.notice = Some(error.into()),
            link => (
                link.map(|link| self.sharing.address.clone() + &link),
                self.workspace.lesson().map_or(Shared::Screen, |_| shared),
            ),
        };
        link.iter().for_each(|link| self.context.copy_text(link.clone()));
        let (workspace, moment) = (&self.workspace, self.screen().moment);
        let caption = match (shared, &workspace.lessons.open) {
            (Shared::Lesson, open) => format!("It opens at page {}.", open.as_ref().map_or(0, |open| open.page) + 1),
            _ if moment.plays => "It plays from the start.".to_owned(),
            _ => {
                let time = self.frame().filter(|_| self.is_current()).map_or(moment.time, |frame| frame.report.time);
                format!("It opens at t = {}.", workspace.problem().time_text(time, 4))
            }
        };
        let code = link.as_deref().ok().and_then(code);
        self.sharing.dialog = Some(Share { shared, title, caption, link, code });
    }

    /// Goes on from the dialog to a file with the same in it.
    pub(in crate::app::state) fn share_as(&mut self, format: Format) {
        let Some(Share { shared, .. }) = self.sharing.dialog.take() else { return };
        self.files.prefer(format, shared);
        let is_lesson_file = (format, shared) == (Format::Json, Shared::Lesson);
        self.act(Action::Dialog(if is_lesson_file { Purpose::SaveLesson } else { Purpose::Export }));
    }

    /// If it fails, nothing changes.
    pub(in crate::app::state) fn open_link(&mut self, text: &str) {
        match link::read(text).and_then(|content| self.workspace.load(content, None)) {
            Ok(_) => (self.notice, self.sharing.dialog, self.welcome) = (None, None, false),
            Err(error) => self.notice = Some(Notice::from(error)),
        }
    }
}

fn code(link: &str) -> Option<QrCode> {
    // The least error correction gives the largest squares. It is raised where that adds none.
    let segments = [QrSegment::make_bytes(link.as_bytes())];
    QrCode::encode_segments_advanced(&segments, QrCodeEcc::Low, Version::MIN, Version::new(LARGEST_CODE), None, true)
        .ok()
}
