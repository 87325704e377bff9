//! The `analyze` command: one profile's verdict, or the convergence of several.

use std::path::Path;
use std::sync::Arc;

use pollster::FutureExt;

use super::arguments::AnalyzeArguments;
use super::commands::{formats, open_file, open_problem, write_files};
use super::failure::Failure;
use super::print;
use super::progress::Bar;
use crate::check::{Analysis, Convergence, Question, Refusal};
use crate::figure::{Subject, View};
use crate::files::{self, Content, Export, Format, Hints, MissingHint, ProfileError, ProfileFile};
use crate::gas::{Gas, Medium};
use crate::input::InputError;
use crate::input::number::significant;
use crate::problem::{Problem, Settings, Species};

const STDIN: &str = "-";

pub(super) fn analyze(arguments: &AnalyzeArguments) -> Result<(), Failure> {
    let (output, paths) = (&arguments.output, &arguments.profiles);
    if formats(output)?.contains(&Format::Gif) {
        return Err(InputError::new("--out", "a profile cannot be animated as a GIF").into());
    }
    if paths.iter().filter(|path| *path == Path::new(STDIN)).count() > 1 {
        return Err(InputError::new(STDIN, "standard input holds only one profile").into());
    }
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
    let analyses = paths.iter().map(|path| analysis(path, arguments, &question).map(Arc::new));
    let analyses = analyses.collect::<Result<Vec<_>, _>>()?;

    let (subject, view, printed) = if let [only] = &analyses[..] {
        let view = output.framing.applied_to(arguments.shown.applied_to(View::of_analysis(only))?)?;
        (Subject::Analysis(only.clone()), view, print::analysis(only, output.json))
    } else {
        let (study, view) = (Arc::new(Convergence { analyses }), output.framing.applied_to(View::default())?);
        study.warning().iter().for_each(|warning| print::aside("warning", warning));
        (Subject::Convergence(study.clone()), view, print::convergence(&study, output.json))
    };
    let with_curves = arguments.shown.show.is_some() || arguments.compare || question.against.is_some();
    write_files(output, &Export { with_curves, ..Export::new(subject, view, options) }).and(printed)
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

fn open_profile(path: &Path) -> Result<ProfileFile, InputError> {
    if path == Path::new(STDIN) {
        let (profile, notes) = files::profile_from_stdin()?;
        notes.iter().for_each(|note| print::aside("note", note));
        return Ok(profile);
    }
    match open_file(path)? {
        Content::Profile(profile) => Ok(profile),
        Content::Record(_) => Err(InputError::new(
            path.display(),
            "this is a record in time, not a profile; lay it over a run with shockscope run PROBLEM --measured FILE",
        )),
        _ => Err(InputError::new(path.display(), "this is not a profile with columns x, rho, u and p")),
    }
}

fn analysis(path: &Path, arguments: &AnalyzeArguments, question: &Question) -> Result<Analysis, InputError> {
    let profile = open_profile(path)?;
    let domain = arguments.domain.or(question.against.as_deref().map(Problem::extent));
    let hints = Hints { medium: question.medium, columns: arguments.columns.clone(), domain };
    let parsed = profile.parse(&hints).map_err(|failure| advised(failure, arguments))?;

    let whose = if arguments.profiles.len() > 1 { format!("{}: ", profile.name) } else { String::new() };
    let say = |kind: &str, text: &str| print::aside(kind, &format!("{whose}{text}"));
    parsed.notes.iter().for_each(|note| say("note", note));
    match (parsed.has_places, arguments.domain, domain) {
        (true, Some(_), _) => say("note", "the file has its own x, so --domain is not used"),
        (false, _, None) => say("note", "--domain A,B gives the tube other ends"),
        _ => {}
    }
    let bar = Bar::new("running");
    let analysis =
        Analysis::new(parsed.samples, question, &|share| bar.show(share)).block_on().map_err(
            |refusal| match refusal {
                Refusal::Input(error) => error,
                Refusal::NeedsTime(error) => error.advising("give --time"),
                Refusal::NeedsProblem(error) => {
                    error.advising("measure it with --against PROBLEM, or give --origin and --time to see its waves")
                }
            },
        )?;
    analysis.warning.iter().for_each(|warning| say("warning", warning));
    Ok(analysis)
}

fn advised(ProfileError { error, missing }: ProfileError, arguments: &AnalyzeArguments) -> InputError {
    match missing {
        Some(MissingHint::Columns(start)) => error.advising(&format!("name them in order, as in --columns {start}")),
        Some(MissingHint::Gas(_)) if arguments.gamma.is_some() => {
            error.advising("give a gas such as --gas air in place of --gamma")
        }
        Some(MissingHint::Gas(_)) => error.advising("give a gas such as --gas air"),
        None => error,
    }
}
