//! The `link` command.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::arguments::LinkArguments;
use super::commands::{open, with_flags};
use super::failure::Failure;
use super::print;
use crate::figure::{Show, View};
use crate::files::{self, Content, Format, Screen, handout, link};
use crate::input::InputError;
use crate::platform::storage::Storage;
use crate::problem::Settings;

pub(super) fn link(arguments: &LinkArguments) -> Result<(), Failure> {
    let settings = arguments.settings.settings();
    let (title, link) = match open(&arguments.problem)? {
        Content::Problem(file) => {
            let mut screen = Screen::from(with_flags(file.with(settings)?, &arguments.screen)?);
            let view = View { tab: arguments.view.unwrap_or(screen.view.tab), ..screen.view };
            screen.view = arguments.framing.applied_to(arguments.shown.applied_to(view)?)?;
            screen.view.set(Show::Reference, arguments.screen.reference || screen.view.shows(Show::Reference));
            (screen.problem.title().to_owned(), link::of_screen(&screen)?)
        }
        Content::Lesson { .. } if settings != Settings::default() || arguments.view.is_some() => {
            return Err(InputError::new("the lesson", "its pages have their own settings and views").into());
        }
        Content::Lesson { lesson, page } => (lesson.name().to_owned(), link::of_lesson(&lesson, page)?),
        _ => return Err(InputError::new(arguments.problem.display(), "a link holds a problem or a lesson").into()),
    };
    match (&arguments.out, &arguments.page) {
        (Some(out), Some(page)) => write_handout(out, Path::new(page), &title, &link),
        (_, page) => {
            let address = page.clone().or_else(address_at_terminal).unwrap_or_default();
            print::emit(&format!("{}{link}{}", link::address(&address), if arguments.embed { "&embed" } else { "" }))
        }
    }
}

fn write_handout(out: &Path, page: &Path, title: &str, link: &str) -> Result<(), Failure> {
    if !Format::is_handout(out) {
        return Err(InputError::new(out.display(), "a handout's extension is .html").into());
    }
    let page =
        files::read_text(page).map_err(|error| error.advising("with --out, --page is the file shockscope.html"))?;
    Ok(files::write_whole(out, handout::make(&page, title, link)?.as_bytes())?)
}

/// The address that the window remembers too. A person is asked for it once, and a script never gets it.
fn address_at_terminal() -> Option<String> {
    let storage = Storage::usual().filter(|_| io::stdin().is_terminal() && io::stdout().is_terminal())?;
    storage.read(link::ADDRESS_KEY).or_else(|| {
        print::aside("question", "at what address is shockscope.html hosted? Press Enter if it is not.");
        let address = link::address(&io::stdin().lines().next()?.ok()?);
        storage.write(link::ADDRESS_KEY, &address);
        Some(address)
    })
}
