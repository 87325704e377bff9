//! The sidebar for another code's profile: the verdict, and what it rests on.

use std::sync::Arc;

use eframe::egui::{CollapsingHeader, ComboBox, Label, RichText, Ui};

use super::sliders::Count;
use crate::app::panels::field::{FieldRow, TextField};
use crate::app::panels::widgets::{error_ui, label_ui, named, section_ui};
use crate::app::state::{Action, Assumptions, Imported, Selection, Workspace};
use crate::check::{OriginSource, Question, Verdict};
use crate::gas::Medium;
use crate::input::error::capitalised;
use crate::input::{Dimension, number};
use crate::problem::{Problem, Species};
use crate::riemann::Interval;

const LABEL: f32 = 52.0;
const NUMBER: f32 = 80.0;
const CHOOSER: f32 = 160.0;
const GAMMA_ONLY: &str = "γ only";
const OWN_ENDS: &str = "its own end states";

pub(in crate::app) fn imported_ui(ui: &mut Ui, imported: &Imported, workspace: &Workspace) -> Vec<Action> {
    let (mut assumptions, mut selection, outcome) =
        (imported.assumptions.clone(), imported.selection, imported.outcome());
    let mut actions = profiles_ui(ui, imported, &mut selection);
    outcome.complaint.iter().for_each(|complaint| error_ui(ui, complaint));

    section_ui(ui);
    against_ui(ui, &mut assumptions.question, workspace);
    ui.add_enabled_ui(assumptions.question.against.is_none(), |ui| gas_ui(ui, &mut assumptions.question.medium));
    start_ui(ui, &mut assumptions.question, imported);
    if outcome.needs_domain {
        domain_ui(ui, &mut assumptions, imported);
    }
    ui.checkbox(&mut assumptions.question.compare, "shockscope's run beside it")
        .on_hover_text("WENO-5 at the same N, without and with the correction");
    ui.horizontal(|ui| {
        ui.toggle_value(&mut selection.columns, "Columns…").on_hover_text("See and change what each column is read as");
        actions.extend(ui.button("Back to the run").clicked().then_some(Action::CloseProfile));
    });
    if let Some(verdict) = imported.analysis().and_then(|analysis| analysis.verdict.as_ref()) {
        section_ui(ui);
        ui.add_enabled_ui(!imported.is_busy(), |ui| verdict_ui(ui, verdict));
    }
    outcome.notes.iter().for_each(|note| drop(ui.weak(format!("{}.", capitalised(note)))));
    CollapsingHeader::new("Reconstruction").show(ui, |ui| {
        let (help, newton) =
            ("The Newton updates of p*, from the sampled star pressure.", &mut assumptions.question.newton);
        Count { label: "Newton updates", help, zero: "0" }.ui(ui, newton, Problem::validate_newton);
    });

    let assumed = (assumptions != imported.assumptions).then_some(Action::Assume(assumptions));
    assumed
        .into_iter()
        .chain((selection != imported.selection).then_some(Action::ShowProfile(selection)))
        .chain(actions)
        .collect()
}

/// The profile's name, or a choice of several and of their convergence.
fn profiles_ui(ui: &mut Ui, imported: &Imported, selection: &mut Selection) -> Vec<Action> {
    let mut actions = Vec::new();
    if let [only] = &imported.profiles[..] {
        ui.add(Label::new(RichText::new(&only.name).size(15.0)).truncate());
        ui.weak("Check the gas, which the file does not give. Open the same flow at another N for the order.");
        return actions;
    }
    for (index, profile) in imported.profiles.iter().enumerate() {
        ui.horizontal(|ui| {
            let remove = named(ui.small_button("×"), &format!("Remove {}", profile.name));
            actions.extend(remove.clicked().then_some(Action::DropProfile(index)));
            ui.style_mut().wrap_mode = Some(eframe::egui::TextWrapMode::Truncate);
            if ui.selectable_label(!selection.convergence && selection.profile == index, &profile.name).clicked() {
                (selection.profile, selection.convergence) = (index, false);
            }
        });
    }
    ui.toggle_value(&mut selection.convergence, "Convergence").on_hover_text("The errors against N, and their order");
    actions
}

fn verdict_ui(ui: &mut Ui, verdict: &Verdict) {
    ui.label(RichText::new(verdict.summary()).strong());
    for (finding, number) in verdict.findings.iter().zip(1..) {
        let name = RichText::new(format!("({number}) {}", finding.kind.name())).color(ui.visuals().error_fg_color);
        CollapsingHeader::new(name).default_open(number == 1).show_unindented(ui, |ui| ui.label(&finding.message));
    }
    verdict.remarks.iter().for_each(|remark| drop(ui.label(remark)));
}

fn against_ui(ui: &mut Ui, question: &mut Question, workspace: &Workspace) {
    let current = question.against.clone();
    ui.horizontal(|ui| {
        label_ui(ui, "Against", LABEL);
        let title = current.as_deref().map_or(OWN_ENDS, Problem::title);
        let chooser = ComboBox::from_id_salt("against").selected_text(title).width(CHOOSER).height(480.0).truncate();
        let shown = chooser.show_ui(ui, |ui| {
            if ui.selectable_label(current.is_none(), OWN_ENDS).clicked() {
                question.against = None;
            }
            let own = &*workspace.own_tube().problem;
            let own = workspace.presets.iter().all(|preset| !preset.is_same_flow(own)).then_some(own);
            for problem in own.into_iter().chain(&workspace.presets).filter(|problem| problem.has_one_gas()) {
                if ui.selectable_label(current.as_deref() == Some(problem), problem.title()).clicked() {
                    let medium = problem.uniform_medium();
                    question.medium = Medium { constant: medium.constant.or(question.medium.constant), ..medium };
                    (question.against, question.origin, question.time) = (Some(Arc::new(problem.clone())), None, None);
                }
            }
        });
        named(shown.response, "Measured against");
    });
}

fn gas_ui(ui: &mut Ui, medium: &mut Medium) {
    ui.horizontal(|ui| {
        label_ui(ui, "Gas", LABEL);
        let species = Species::ALL.into_iter().find(|species| species.medium() == *medium);
        let unnamed = if medium.constant.is_some() { "γ and R" } else { GAMMA_ONLY };
        let chooser =
            ComboBox::from_id_salt("gas").selected_text(species.map_or(unnamed, |it| it.label)).width(CHOOSER);
        let shown = chooser.height(400.0).show_ui(ui, |ui| {
            ui.selectable_value(&mut medium.constant, None, GAMMA_ONLY);
            for species in Species::ALL {
                ui.selectable_value(medium, species.medium(), species.label);
            }
        });
        named(shown.response, "Gas of the profile");
    });
    let numbers = [("γ", Some(&mut medium.gamma)), ("R", medium.constant.as_mut())];
    for (name, value) in numbers.into_iter().filter_map(|(name, value)| Some((name, value?))) {
        FieldRow::ui(ui, |ui, row| {
            label_ui(ui, name, LABEL);
            row.number_ui(ui, name, value, NUMBER);
        });
    }
}

/// The origin and the time. Those that were found are grey, and emptying a field has it found again.
fn start_ui(ui: &mut Ui, question: &mut Question, imported: &Imported) {
    let known = imported.analysis().filter(|analysis| analysis.source != OriginSource::Unknown);
    let has_problem = question.against.is_some();
    let fields = [
        ("origin", Dimension::Length, &mut question.origin, known.map(|analysis| analysis.origin)),
        ("time", Dimension::Time, &mut question.time, known.and_then(|analysis| analysis.time())),
    ];
    for (name, dimension, given, found) in fields.into_iter().skip(usize::from(has_problem)) {
        FieldRow::ui(ui, |ui, row| {
            label_ui(ui, capitalised(name), LABEL);
            let field = given
                .or(found)
                .map_or(TextField::count(name, "", NUMBER), |value| TextField::number(name, value, NUMBER));
            let field = if given.is_some() { field } else { field.greyed() };
            let read =
                |text: &str| (!text.trim().is_empty()).then(|| number::parse_typed_in(text, dimension)).transpose();
            row.take(field.ui(ui, read), given);
            match (*given, found) {
                (Some(_), _) if named(ui.small_button("Reset"), &format!("Reset {name}")).clicked() => *given = None,
                (None, Some(_)) => drop(ui.weak(if has_problem { "its end time" } else { "found" })),
                _ => {}
            }
        });
    }
}

fn domain_ui(ui: &mut Ui, assumptions: &mut Assumptions, imported: &Imported) {
    let in_use = imported.analysis().map_or(Interval::UNIT, |analysis| analysis.samples.extent());
    let before = assumptions.domain.unwrap_or(in_use);
    let mut domain = before;
    FieldRow::ui(ui, |ui, row| {
        label_ui(ui, "Ends", LABEL);
        for (name, end) in [("left end", &mut domain.low), ("right end", &mut domain.high)] {
            let read = |text: &str| number::parse_typed_in(text, Dimension::Length);
            row.take(TextField::number(name, *end, NUMBER).ui(ui, read), end);
        }
    });
    if domain != before {
        assumptions.domain = Some(domain);
    }
}
