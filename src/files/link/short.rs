//! The link to a preset, which can be typed: `preset=leblanc&K=30&view=xt&t=0.5`. It is a screen's JSON in other words.

use serde_json::{Map, Value, json};

use super::{Part, damaged};
use crate::files::Screen;
use crate::input::{InputError, number};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Word,
    /// Words between commas.
    List,
    /// `on` or `off`. The key alone is on.
    Switch,
}

/// A key of the link, and where a screen's JSON has its value.
struct Key {
    name: &'static str,
    object: &'static str,
    member: &'static str,
    form: Form,
}

const fn key(name: &'static str, object: &'static str, member: &'static str, form: Form) -> Key {
    Key { name, object, member, form }
}

const fn setting(name: &'static str, form: Form) -> Key {
    key(name, "settings", name, form)
}

const fn of_view(name: &'static str, form: Form) -> Key {
    key(name, "view", name, form)
}

const KEYS: [Key; 23] = [
    key("K", "settings", "every", Form::Word),
    key("N", "settings", "cells", Form::Word),
    setting("newton", Form::Word),
    setting("scheme", Form::Word),
    setting("flux", Form::Word),
    setting("cfl", Form::Word),
    setting("sharpen", Form::Switch),
    setting("time", Form::Word),
    key("view", "view", "tab", Form::Word),
    of_view("show", Form::List),
    of_view("panels", Form::List),
    of_view("log", Form::List),
    of_view("errors", Form::List),
    of_view("gauged", Form::List),
    of_view("field", Form::Word),
    of_view("stage", Form::Word),
    of_view("packet", Form::Word),
    of_view("enlarge", Form::Word),
    of_view("sweep", Form::Word),
    of_view("tolerance", Form::Word),
    of_view("plateau", Form::Switch),
    of_view("log_spikes", Form::Switch),
    of_view("solver_region", Form::Switch),
];

pub(super) fn read(parts: &[Part]) -> Result<Value, InputError> {
    let has = |name: &str| parts.iter().any(|part| part.key == name);
    let mut screen = json!({ "play": has("play") || !(has("t") || has("at")), "exactly": has("t") });
    for Part { key: name, value } in parts {
        match (&**name, KEYS.iter().find(|key| key.name.eq_ignore_ascii_case(name))) {
            ("preset", _) => screen["problem"] = json!(value),
            ("t" | "at", _) => screen["at"] = json!(value),
            ("play", _) => {}
            (_, Some(key)) => screen[key.object][key.member] = key.form.read(value),
            (_, None) => return Err(damaged(InputError::new(number::quoted(name), "a link has no such key"))),
        }
    }
    Ok(screen)
}

/// `None` unless the screen is a preset's, and has nothing that these keys cannot say.
pub(super) fn write(members: &Map<String, Value>, screen: &Screen) -> Option<String> {
    let mut parts = vec![format!("preset={}", members.get("problem")?.as_str()?)];
    parts.extend(
        KEYS.iter()
            .filter_map(|key| Some(format!("{}={}", key.name, written(members.get(key.object)?.get(key.member)?)))),
    );
    let count = |object: &str| members.get(object).and_then(Value::as_object).map_or(0, Map::len);
    if parts.len() != 1 + count("settings") + count("view") || members.contains_key("pins") {
        return None;
    }
    let moment = screen.moment;
    if moment.time > 0.0 || !moment.plays {
        let is_exact = moment.is_exact || moment.time == 0.0 || moment.time == screen.problem.time;
        parts.push(format!("{}={}", if is_exact { "t" } else { "at" }, number::exact(moment.time)));
        parts.extend(moment.plays.then(|| "play".to_owned()));
    }
    Some(parts.join("&"))
}

impl Form {
    fn read(self, text: &str) -> Value {
        match (self, text) {
            (Self::List, _) => text.split(',').filter(|&word| word != "none").collect(),
            (Self::Switch, "" | "on") => true.into(),
            (Self::Switch, "off") => false.into(),
            _ => text.into(),
        }
    }
}

fn written(value: &Value) -> String {
    match value {
        Value::Array(words) if words.is_empty() => "none".to_owned(),
        Value::Array(words) => words.iter().map(written).collect::<Vec<_>>().join(","),
        Value::Bool(is_on) => if *is_on { "on" } else { "off" }.to_owned(),
        Value::String(word) => word.clone(),
        Value::Number(value) if let Some(real) = value.as_f64().filter(|_| value.is_f64()) => number::exact(real),
        other => other.to_string(),
    }
}
