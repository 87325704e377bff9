//! The `analyze` command: one profile's verdict, or the convergence of several.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pollster::FutureExt;

use super::arguments::AnalyzeArguments;
use super::commands::{formats, open_problem, write_files};
use super::failure::Failure;
use super::print;
use super::progress::Bar;
use crate::check::{Analysis, Convergence, Question, Refusal};
use crate::figure::{Subject, View};
use crate::files::{self, CheckedFile, Content, Export, Format, Hints, MissingHint, ProfileError, ProfileFile};
use crate::gas::{Gas, Medium};
use crate::input::InputError;
use crate::input::number::significant;
use crate::problem::{Problem, Settings, Species};

const STDIN: &str = "-";
const RECORD: &str =
    "this is a record in time, not a profile; lay it over a run with shockscope run PROBLEM --measured FILE";
const OTHER_FILES: &str = "give the files of the other quantities with it";

pub(super) fn analyze(arguments: &AnalyzeArguments) -> Result<(), Failure> {
    let (output, paths) = (&arguments.output, &arguments.profiles);
    if formats(output)?.contains(&Format::Gif) {
        return Err(InputError::new("--out", "a profile cannot be animated as a GIF").into());
    }
    if paths.iter().filter(|path| *path == Path::new(STDIN)).count() > 1 {
        return Err(InputError::new(STDIN, "standard input holds only one profile").into());
    }
    let profiles = open_profiles(paths)?;
    let against = arguments.against.as_deref().map(|name| open_problem(name, Settings::default())).transpose()?;
    let against = against.map(|document| Arc::new(document.problem));
    let question = Question {
        medium: medium(arguments, against.as_deref())?,
        origin: arguments.origin,
        time: arguments.time,
        newton: arguments.newton,
        against,
        compare: arguments.compare,
    };
    let options = output.options()?;
    let analyses =
        profiles.iter().map(|profile| analysis(profile, profiles.len() > 1, arguments, &question).map(Arc::new));
    let analyses = analyses.collect::<Result<Vec<_>, _>>()?;
    let divergence = analyses.iter().find_map(|analysis| analysis.divergence());

    let (subject, view, printed) = if let [only] = &analyses[..] {
        let view = output.framing.applied_to(arguments.shown.applied_to(View::of_analysis(only))?)?;
        (Subject::Analysis(only.clone()), view, print::analysis(only, output.json))
    } else {
        let (study, view) = (Arc::new(Convergence { analyses }), output.framing.applied_to(View::default())?);
        study.warning().iter().for_each(|warning| print::aside("warning", warning));
        (Subject::Convergence(study.clone()), view, print::convergence(&study, output.json))
    };
    let with_curves = arguments.shown.show.is_some() || arguments.compare || question.against.is_some();
    write_files(output, &Export { with_curves, ..Export::new(subject, view, options) }).and(printed)?;
    let advised = |error: InputError| {
        if output.out.is_empty() { error.advising("--out left.png shows what is left of it") } else { error }
    };
    divergence.map_or(Ok(()), |error| Err(advised(error).into()))
}

fn medium(arguments: &AnalyzeArguments, against: Option<&Problem>) -> Result<Medium, InputError> {
    let given = arguments.gas.map(Species::medium).or(arguments.gamma.map(|gamma| Gas { gamma }.into()));
    match (given, against.map(Problem::uniform_medium)) {
        (Some(given), Some(own)) if (given.gamma / own.gamma - 1.0).abs() > 1e-3 => {
            let [given, own] = [given, own].map(|medium| significant(medium.gamma, 5));
            Err(InputError::new("--against", format!("its γ is {own}, not {given}; leave out --gamma and --gas")))
        }
        (given, Some(own)) => Ok(Medium { constant: own.constant.or(given.and_then(|it| it.constant)), ..own }),
        (Some(given), None) => Ok(given),
        (None, None) => Err(InputError::new(
            "the gas",
            "a profile does not say what it is; give --gamma 1.4, --gas air, or a problem as in --against sod",
        )),
    }
}

/// The profiles in these files, of which those with one quantity each are joined.
fn open_profiles(paths: &[PathBuf]) -> Result<Vec<ProfileFile>, InputError> {
    let mut profiles = Vec::new();
    for path in paths {
        let profile = open_profile(path)?;
        match profile.joined_to(&profiles)? {
            Some((index, joined)) => profiles[index] = joined,
            None => profiles.push(profile),
        }
    }
    Ok(profiles)
}

fn open_profile(path: &Path) -> Result<ProfileFile, InputError> {
    let refuse = |cause: &str| InputError::new(path.display(), cause);
    let (table, mut notes) = match path == Path::new(STDIN) {
        true => files::table_from_stdin()?,
        false => match files::open(path)? {
            (Content::Table(table), notes) => (table, notes),
            _ => return Err(refuse("this is not a profile with columns x, rho, u and p")),
        },
    };
    if table.has_column_of_time() {
        return Err(refuse(RECORD));
    }
    let profile = table.profile(&mut notes)?;
    notes.iter().for_each(|note| print::aside("note", note));
    Ok(profile)
}

fn analysis(
    profile: &ProfileFile,
    is_one_of_several: bool,
    arguments: &AnalyzeArguments,
    question: &Question,
) -> Result<Analysis, InputError> {
    let (hints, bar) = (
        Hints { medium: question.medium, columns: arguments.columns.clone(), domain: arguments.domain },
        Bar::new("running"),
    );
    let checked = profile.check(&hints, question, &|share| bar.show(share)).block_on();
    drop(bar);
    let CheckedFile { parsed, analysis } = checked.map_err(|failure| advised(failure, profile, arguments))?;

    let whose = if is_one_of_several { format!("{}: ", profile.name) } else { String::new() };
    let say = |kind: &str, text: &str| print::aside(kind, &format!("{whose}{text}"));
    parsed.notes.iter().for_each(|note| say("note", note));
    match (parsed.has_places, arguments.domain, &question.against) {
        (true, Some(_), _) => say("note", "the file has its own x, so --domain is not used"),
        (false, None, None) => say("note", "--domain A,B gives the tube other ends"),
        _ => {}
    }
    let analysis = analysis.map_err(|refusal| match refusal {
        Refusal::Incomplete(error) => {
            error.advising(&format!("{OTHER_FILES}, or check what there is with --against PROBLEM"))
        }
        Refusal::Input(error) => error,
        Refusal::NeedsTime(error) => error.advising("give --time"),
        Refusal::NeedsProblem(error) => {
            error.advising("measure it with --against PROBLEM, or give --origin and --time to see its waves")
        }
    })?;
    analysis.warning.iter().for_each(|warning| say("warning", warning));
    Ok(analysis)
}

fn advised(
    ProfileError { error, missing }: ProfileError,
    profile: &ProfileFile,
    arguments: &AnalyzeArguments,
) -> InputError {
    let is_noisy = || {
        profile.source.as_ref().and_then(|table| table.record().ok()).is_some_and(|record| record.begins_with_noise())
    };
    match missing {
        _ if !profile.has_header() && is_noisy() => InputError::new(&profile.name, RECORD),
        Some(MissingHint::Columns(start)) if !start.is_whole() => error.advising(&format!(
            "call files of one quantity rho.dat, u.dat and p.dat, or check what there is --against a problem, with --columns {start}"
        )),
        Some(MissingHint::Files) => error.advising(OTHER_FILES),
        Some(MissingHint::Columns(start)) => error.advising(&format!("name them in order, as in --columns {start}")),
        Some(MissingHint::Gas(_)) if arguments.gamma.is_some() => {
            error.advising("give a gas such as --gas air in place of --gamma")
        }
        Some(MissingHint::Gas(_)) => error.advising("give a gas such as --gas air"),
        None => error,
    }
}
