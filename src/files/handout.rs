//! A handout: a copy of the page with a link built in, which it opens unless its address has one.

use std::ops::Range;

use crate::input::InputError;

/// What stands around the two places that a handout fills, in `packaging/page/index.html`.
const TITLE: [&str; 2] = ["<title>", "</title>"];
const LINK: [&str; 2] = [r#"<meta name="shockscope-link" content=""#, "\""];

fn place(page: &str, [before, after]: [&str; 2]) -> Option<Range<usize>> {
    let start = page.find(before)? + before.len();
    Some(start..start + page[start..].find(after)?)
}

/// Text that stays text, between tags and between quotes.
pub(crate) fn escaped(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// `page` may be a handout itself.
pub(crate) fn make(page: &str, title: &str, link: &str) -> Result<String, InputError> {
    let refusal = || InputError::new("the page", "this is not a whole shockscope.html");
    let mut handout = Some(page.to_owned()).filter(|page| page.contains("</html>")).ok_or_else(refusal)?;
    for (marks, text) in [(LINK, link), (TITLE, &format!("{title} – shockscope"))] {
        handout.replace_range(place(&handout, marks).ok_or_else(refusal)?, &escaped(text));
    }
    Ok(handout)
}

/// `None` unless the text is the page. The plain page has an empty link.
pub(super) fn link_in(page: &str) -> Option<String> {
    let head = &page[..page.floor_char_boundary(4096)];
    let start = place(head, [LINK[0], ""]).filter(|_| head.trim_start().starts_with('<'))?.start;
    Some(page[start..].split('"').next()?.replace("&amp;", "&"))
}

/// The HTML that shows a link's figure within another page.
pub(crate) fn frame(title: &str, link: &str) -> String {
    let (title, link) = (escaped(title), escaped(&format!("{link}&embed")));
    format!(r#"<iframe src="{link}" title="{title}" style="width: 100%; height: 600px; border: 0"></iframe>"#)
}
