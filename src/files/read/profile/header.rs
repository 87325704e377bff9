//! The names of the columns in a header line.

use super::variable::{ColumnKind, is_other_name};
use crate::files::read::delimiter::{DELIMITERS, Delimiter};

/// Stand-ins for what must not part fields while it is in brackets or quotes.
const SHIELDED: [(char, char); 5] =
    [(' ', '\u{e000}'), (',', '\u{e001}'), (';', '\u{e002}'), (':', '\u{e003}'), ('=', '\u{e004}')];

/// The name of one column.
#[derive(Clone, Debug)]
pub(super) struct Name {
    /// As it was written.
    pub text: String,
    /// Without case, punctuation, its number or its brackets.
    pub plain: String,
    /// What stands in brackets, which may be a unit.
    pub bracket: Option<String>,
}

impl Name {
    pub fn new(field: &str) -> Self {
        let restore = |character| SHIELDED.iter().find(|pair| pair.1 == character).map_or(character, |pair| pair.0);
        let text: String = field.chars().map(restore).collect();
        let text = text.trim().trim_matches(['"', '\'']).to_owned();
        let bracketed = text.find(['(', '[']).zip(text.rfind([')', ']'])).filter(|(open, close)| open < close);
        let bracket = bracketed.map(|(open, close)| text[open + 1..close].trim().to_owned());
        let outside = bracketed.map_or(text.clone(), |(open, close)| [&text[..open], &text[close + 1..]].concat());
        let plain = match plain_name(&outside) {
            function if function == "mag" => plain_name(&text),
            // ParaView numbers a vector's components from 0.
            _ if ["U:0", "U_0"].contains(&text.as_str()) => "ux".to_owned(),
            _ if ["U:1", "U_1"].contains(&text.as_str()) => "uy".to_owned(),
            plain => plain,
        };
        Self { text, plain, bracket }
    }

    pub fn kind(&self) -> Option<ColumnKind> {
        ColumnKind::called(&self.plain)
    }

    /// Whether it says what its column is, be that of use or not.
    pub fn is_known(&self) -> bool {
        self.kind().is_some() || is_other_name(&self.plain)
    }
}

pub(super) fn plain_name(text: &str) -> String {
    let letters = text.trim_start_matches(|next: char| !next.is_alphabetic()).chars();
    letters.filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The names in a line, if it is a header for rows of `width` fields, or for their first ones.
pub(super) fn names_in(line: &str, delimiter: Delimiter, width: usize) -> Option<Vec<Name>> {
    let line = shielded(line.trim_start_matches(['#', '%', '!', ' ', '\t']));
    // "columns: x rho u p", or Tecplot's "VARIABLES = x, rho, u, p".
    let after_label = line.split_once([':', '=']).map_or("", |(_, names)| names);
    let mut splits = Vec::new();
    for line in [&line[..], after_label] {
        let own = delimiter.split(line);
        // A spreadsheet's first row may be shorter than its header.
        splits.extend((delimiter.0.is_some() && own.len() > width).then(|| own.clone()));
        let by_wide_gaps = line.replace('\t', "  ").split("  ").flat_map(non_blank).collect();
        let others = DELIMITERS.map(|delimiter| delimiter.split(line));
        let all = [own].into_iter().chain(others).chain([by_wide_gaps, phrases(line)]);
        let is_start = |fields: &[String]| fields.len() < width && fields.iter().all(|it| Name::new(it).is_known());
        splits.extend(all.filter(|fields| fields.len() == width || is_start(fields)));
    }
    let named = splits.into_iter().map(|fields| fields.iter().map(|field| Name::new(field)).collect::<Vec<_>>());
    // A title may well have a t in it.
    let is_known = |name: &&Name| name.plain != "t" && name.kind().is_some();
    let known = |names: &Vec<Name>| names.iter().filter(is_known).count();
    let mut names = named.rev().max_by_key(|names| (known(names), names.len() >= width))?;
    // M is a momentum beside an energy, and a Mach number elsewhere.
    if !names.iter().any(|name| name.kind() == Some(ColumnKind::TotalEnergy))
        || names.iter().any(|name| name.plain == "p")
    {
        names.iter_mut().filter(|name| name.text == "M").for_each(|name| name.plain = "mach".to_owned());
    }
    // U1, U2 and U3 with no density are the conserved variables, and no velocities.
    if names.iter().all(|name| name.kind() != Some(ColumnKind::Density)) && names.iter().any(|name| name.plain == "u2")
    {
        names.iter_mut().filter(|name| name.plain == "u1").for_each(|name| name.plain.clear());
    }
    let least = if width > 2 { 2 } else { 1 };
    (known(&names) >= least).then_some(names)
}

fn non_blank(field: &str) -> Option<String> {
    Some(field.trim().to_owned()).filter(|field| !field.is_empty())
}

/// The line with each bracket joined to its name, and with no delimiter in brackets or quotes.
fn shielded(line: &str) -> String {
    let (mut result, mut depth, mut is_quoted) = (String::new(), 0_usize, false);
    for character in without_numbering(line).chars() {
        match character {
            '(' | '[' => {
                let gap = result.len() - result.trim_end_matches(' ').len();
                result.truncate(result.len() - gap);
                result.extend((gap > 0).then_some(SHIELDED[0].1));
                depth += 1;
            }
            ')' | ']' => depth = depth.saturating_sub(1),
            '"' => is_quoted ^= true,
            _ => {}
        }
        let shield = SHIELDED.iter().find(|pair| pair.0 == character && (depth > 0 || is_quoted));
        result.push(shield.map_or(character, |pair| pair.1));
    }
    result
}

/// Drops the column numbers of "[2]=x1" and "(2) rho".
fn without_numbering(line: &str) -> String {
    fn unnumbered(word: &str) -> Option<&str> {
        let (number, rest) = word.strip_prefix(['(', '['])?.split_once([')', ']'])?;
        number.parse::<usize>().ok().map(|_| rest.trim_start_matches(['=', ':']))
    }
    line.split(' ').map(|word| unnumbered(word).unwrap_or(word)).collect::<Vec<_>>().join(" ")
}

/// The words of a line, with those joined that make one name, as "Internal Energy" does.
fn phrases(line: &str) -> Vec<String> {
    let (words, mut fields) = (line.split_whitespace().collect::<Vec<_>>(), Vec::new());
    let mut rest = &words[..];
    while !rest.is_empty() {
        let is_phrase = |&count: &usize| {
            let name = Name::new(&rest[..count].join(" "));
            // Short names such as "rho u" are two columns, and no momentum.
            (name.plain.len() > 7 || name.plain == "machno") && name.is_known()
        };
        let count = (2..=rest.len().min(3)).rev().find(is_phrase).unwrap_or(1);
        fields.push(rest[..count].join(" "));
        rest = &rest[count..];
    }
    fields
}
