//! Links. All that they hold stands after the `#`, so no server sees it and they work from a file on disk.

mod packed;
mod short;
#[cfg(test)]
mod tests;

use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::screen::{self, Screen};
use super::{Content, Lesson};
use crate::input::json::{self, Field};
use crate::input::{InputError, number};

/// The name by which a link calls "The correction at a glance". The other lessons have numbers.
const GLANCE: &str = "glance";

/// The name under which the page's address is stored.
pub(crate) const ADDRESS_KEY: &str = "page-address.txt";

/// One `key=value` of a link. A key alone has an empty value.
struct Part<'a> {
    key: String,
    value: &'a str,
}

/// Whether some text is meant as a link, and not as a name or a path.
pub(crate) fn is_link(text: &str) -> bool {
    let text = text.trim().to_ascii_lowercase();
    ["#", "http://", "https://"].iter().any(|start| text.starts_with(start))
        || [".html#", "#preset=", "#lesson=", "#tube="].iter().any(|part| text.contains(part))
}

pub(crate) fn read(link: &str) -> Result<Content, InputError> {
    // Mail breaks long lines, and a sentence may end right after a link.
    let fragment: String = link.split_once('#').map_or("", |(_, fragment)| fragment).split_whitespace().collect();
    let fragment = percent_decode_str(fragment.trim_end_matches(['.', ',', ';', ')', '>', '"'])).decode_utf8_lossy();
    let part = |part| {
        let (key, value) = str::split_once(part, '=').unwrap_or((part, ""));
        Part { key: key.to_ascii_lowercase(), value }
    };
    // Whether it is embedded is the page's affair.
    let parts = fragment.split('&').map(part).filter(|part| !["", "embed"].contains(&&*part.key));
    content(&parts.collect::<Vec<_>>()).map_err(|error| error.within("This link cannot be opened"))
}

fn content(parts: &[Part]) -> Result<Content, InputError> {
    let value = |key: &str| parts.iter().find(|part| part.key == key).map(|part| part.value);
    let as_screen = |value: &Value| {
        let object = Field::root(value).object(&[&["format"], &screen::KEYS[..]].concat())?;
        Ok(Content::Problem(Box::new(Screen::read(&object)?.into())))
    };
    let (kind, content) = match (value("tube"), value("lesson"), value("preset")) {
        (Some(text), ..) => match json::parse(&packed::unpack(text)?)? {
            value if json::member(&value, "problem").is_some() => ("tube", as_screen(&value)?),
            value => ("tube", super::read::json_content(&value)?),
        },
        (_, Some(name), _) => ("lesson", Content::Lesson { lesson: built_in_lesson(name)?, page: 0 }),
        (.., Some(_)) => return as_screen(&short::read(parts)?).map_err(damaged),
        _ => return Err(damaged(InputError::new("after the #", "there is no preset=, lesson= or tube="))),
    };
    if let Some(part) = parts.iter().find(|part| part.key != kind && part.key != "page") {
        return Err(damaged(InputError::new(number::quoted(&part.key), format!("does not go with {kind}="))));
    }
    match (content, value("page")) {
        (Content::Lesson { lesson, .. }, Some(page)) => {
            Ok(Content::Lesson { page: ordinal("page", page, lesson.pages.len())?, lesson })
        }
        (content, _) => Ok(content),
    }
}

fn damaged(error: InputError) -> InputError {
    error.within("it may be cut short or garbled")
}

/// The index of what is counted from 1.
fn ordinal(key: &str, text: &str, count: usize) -> Result<usize, InputError> {
    let index = text.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).filter(|&index| index < count);
    index.ok_or_else(|| {
        damaged(InputError::new(key, format!("must be from 1 to {count}, not {}", number::quoted(text))))
    })
}

fn built_in_lesson(name: &str) -> Result<Lesson, InputError> {
    if let Some(lesson) = Lesson::at_a_glance().filter(|_| name.eq_ignore_ascii_case(GLANCE)) {
        return Ok(lesson);
    }
    let mut lessons = Lesson::built_in();
    Ok(lessons.swap_remove(ordinal("lesson", name, lessons.len())?))
}

/// The link from its `#` on. It fails if it would be too large to open.
pub(crate) fn of_screen(screen: &Screen) -> Result<String, InputError> {
    let mut members = screen.members();
    if let Some(short) = short::write(&members, screen) {
        return Ok(format!("#{short}"));
    }
    members.insert("format".to_owned(), screen.format().into());
    Ok(format!("#tube={}", packed::pack(&members.into())?))
}

/// The same for a lesson, at the page with this index.
pub(crate) fn of_lesson(lesson: &Lesson, page: usize) -> Result<String, InputError> {
    let start = match Lesson::built_in().iter().position(|built_in| built_in == lesson) {
        Some(index) => format!("lesson={}", index + 1),
        None if Lesson::at_a_glance().as_ref() == Some(lesson) => format!("lesson={GLANCE}"),
        None => format!("tube={}", packed::pack(&lesson.to_value())?),
    };
    Ok(if page == 0 { format!("#{start}") } else { format!("#{start}&page={}", page + 1) })
}

/// What stands before the `#`, from the page's address as it was typed or copied.
pub(crate) fn address(typed: &str) -> String {
    let address = typed.split('#').next().unwrap_or_default().trim().replace(char::is_whitespace, "%20");
    // A phone opens a scanned link only if it has a scheme.
    let host = address.split_once('/').map_or(&*address, |(host, _)| host);
    let is_bare_host = host.trim_matches('.').contains('.') && !host.ends_with(".html");
    if is_bare_host { format!("https://{address}") } else { address }
}
