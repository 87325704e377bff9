//! What each command does.

use std::path::Path;
use std::sync::Arc;

use pollster::FutureExt;

use super::failure::Failure;
use super::figure_flags::Output;
use super::progress::Bar;
use super::{arguments, print, record};
use crate::figure::{Show, Subject, Tab, View};
use crate::files::{self, Content, Export, Format, Moment, Pins, ProblemFile, TableKind, link};
use crate::input::{InputError, number};
use crate::playback::{Request, Runner, Target};
use crate::problem::{Problem, Settings};

/// A link or a preset, or else a file. A file with a preset's name is reached as `./name`.
pub(super) fn open(name: &Path) -> Result<Content, InputError> {
    if is_link(name) {
        return link::read(&name.to_string_lossy());
    }
    let is_bare = name.extension().is_none() && name.components().count() == 1;
    match Problem::named(&name.to_string_lossy()) {
        Ok(problem) => Ok(Content::Problem(Box::new(ProblemFile::new(problem)))),
        Err(cause) if is_bare && !name.exists() => Err(InputError::new("there is no such file", cause)),
        Err(_) => open_file(name),
    }
}

fn is_link(name: &Path) -> bool {
    link::is_link(&name.to_string_lossy()) && !name.exists()
}

/// What an error calls it. A link may run to thousands of characters.
fn named(name: &Path) -> String {
    if is_link(name) { "the link".to_owned() } else { name.display().to_string() }
}

pub(super) fn open_file(path: &Path) -> Result<Content, InputError> {
    let (content, notes) = files::open(path)?;
    notes.iter().for_each(|note| print::aside("note", note));
    Ok(content)
}

pub(super) fn open_problem(name: &Path, settings: Settings) -> Result<ProblemFile, InputError> {
    match open(name)? {
        Content::Problem(document) => document.with(settings),
        Content::Lesson { .. } => Err(InputError::new(named(name), "this is a lesson, which only the window opens")),
        Content::Table(table) => Err(InputError::new(
            name.display(),
            match table.kind() {
                TableKind::Record => "this is a measured record; give a problem, and this as --measured",
                TableKind::Profile => {
                    table.profile(&mut Vec::new())?;
                    "this is a profile, not a problem; try shockscope analyze"
                }
            },
        )),
    }
}

/// The formats that are asked for. They are checked before any work is done.
pub(super) fn formats(output: &Output) -> Result<Vec<Format>, InputError> {
    let format = |path: &std::path::PathBuf| match Format::of(path)? {
        Format::Html => Err(InputError::new(path.display(), "a handout is written by shockscope link")),
        format => Ok(format),
    };
    output.out.iter().map(format).collect()
}

/// Writes the files. One that fails does not keep the others from being written.
pub(super) fn write_files(output: &Output, export: &Export) -> Result<(), Failure> {
    if formats(output)?.into_iter().any(Format::is_picture) {
        output.framing.unmet(&export.figure()).iter().for_each(|unmet| print::aside("warning", unmet));
    }
    let mut failure = None;
    for path in &output.out {
        let bar = Bar::new("writing");
        match export.write(path, &|share| bar.show(share)).block_on() {
            Ok(warning) => {
                warning.iter().for_each(|text| print::aside("warning", &format!("{}: {text}", path.display())))
            }
            Err(error) => failure.replace(error).iter().for_each(|earlier| print::aside("error", &earlier.to_string())),
        }
    }
    failure.map_or(Ok(()), |error| Err(error.into()))
}

pub(super) fn window(arguments: &arguments::WindowArguments) -> Result<(), Failure> {
    let settings = arguments.settings.settings();
    let (name, mut content) = (arguments.problem.as_deref(), None);
    if let Some(name) = name {
        match content.insert(open(name)?) {
            Content::Problem(document) => drop(settings.applied_to(&document.problem)?),
            // A table that cannot be read at all is refused here, as any other file is.
            Content::Table(table) if settings == Settings::default() && table.kind() == TableKind::Profile => {
                drop(table.profile(&mut Vec::new())?)
            }
            _ if settings == Settings::default() => {}
            _ => return Err(InputError::new(named(name), "settings apply to a problem, and this is not one").into()),
        }
    } else {
        // They will meet the last tube, and are tried on Sod's so that bad ones are refused here.
        open_problem(Path::new("sod"), settings)?;
    }
    let file = name
        .filter(|name| Problem::named(&name.to_string_lossy()).is_err() && !is_link(name) && !Format::is_handout(name))
        .map(Path::to_owned);
    #[cfg(feature = "gui")]
    return crate::app::open_window(crate::app::Launch { content, file, settings }).map_err(Failure::Other);
    #[cfg(not(feature = "gui"))]
    {
        drop((content, file));
        Err(Failure::Other("this build has no window; use shockscope run, or build with the gui feature".to_owned()))
    }
}

pub(super) fn run(arguments: &arguments::RunArguments) -> Result<(), Failure> {
    let opened = open_problem(&arguments.problem, arguments.settings.settings())?;
    let ProblemFile { problem, saved, view, pins, moment } = with_flags(opened, &arguments.screen)?;
    let (formats, options) = (formats(&arguments.output)?, arguments.output.options()?);
    let tab = arguments.view.or(arguments.measured.as_ref().map(|_| Tab::Gauges)).unwrap_or(view.tab);
    let mut view = arguments.output.framing.applied_to(arguments.shown.applied_to(View { tab, ..view })?)?;
    if let Some(path) = &arguments.measured {
        view.measured = Some(record::open(path, arguments, &problem)?);
    }
    if tab == Tab::Gauges && problem.gauges.is_empty() && (arguments.view.is_some() || arguments.measured.is_some()) {
        return Err(
            InputError::new("gauges", "this problem has none; add places to its file, as \"gauges\": [0.8]").into()
        );
    }
    view.set(Show::Reference, arguments.screen.reference || view.shows(Show::Reference));
    let with_curves = arguments.shown.show.is_some() || !pins.runs().is_empty();
    let draws = formats.iter().any(|&format| format.is_picture() || (format == Format::Csv && with_curves));
    let request = Request {
        target: moment.filter(|moment| !moment.plays).map_or(Target::Time(problem.time), Moment::target),
        uncorrected: (draws && view.needs_twin()) || arguments.screen.reference,
        reference: (draws && view.shows(Show::Reference)) || arguments.screen.reference,
        pins: pins.runs().to_vec(),
        workings: draws && view.tab == Tab::Correction,
        ..Request::new(Arc::new(problem), saved)
    };
    let bar = Bar::new("running");
    let frame = Runner::default()
        .frame(&request, &|share| bar.show(share))
        .block_on()
        .map(Arc::new)
        .ok_or(files::FileError::Cancelled)?;
    drop(bar);

    frame.note.iter().for_each(|note| print::aside("note", note));
    record::place(&mut view, arguments, &frame)?;
    let printed = print::run(&frame, &view, arguments.output.json);
    let export =
        Export { with_curves, request: Some(request), ..Export::new(Subject::Run(frame.clone()), view, options) };
    write_files(&arguments.output, &export).and(printed)?;
    frame.report.collapse.clone().map_or(Ok(()), |collapse| Err(collapse.into()))
}

/// The problem with the pins, the moment and the part of the view that flags choose.
pub(super) fn with_flags(mut file: ProblemFile, flags: &arguments::ScreenFlags) -> Result<ProblemFile, InputError> {
    let (view, end) = (&mut file.view, file.problem.time);
    view.field = flags.field.unwrap_or(view.field);
    view.stage = flags.stage.map_or(view.stage, |stage| usize::from(stage) - 1);
    if !flags.pin.is_empty() {
        file.pins = pinned(&file.problem, &flags.pin)?;
    }
    if flags.at.is_some_and(|time| !(0.0..=end).contains(&time)) {
        return Err(InputError::new("--at", format!("must be from 0 to the end time {}", number::exact(end))));
    }
    Ok(ProblemFile { moment: flags.at.map(Moment::exactly).or(file.moment), ..file })
}

pub(super) fn pinned(problem: &Problem, settings: &[(Settings, String)]) -> Result<Pins, InputError> {
    if settings.len() > Pins::MOST {
        return Err(InputError::new("--pin", format!("at most {} runs can be pinned", Pins::MOST)));
    }
    settings.iter().map(|(pin, label)| Pins::run(problem, *pin, label).map_err(|error| error.within("--pin"))).collect()
}
