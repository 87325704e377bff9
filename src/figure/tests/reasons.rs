//! No panel is blank without a reason, and a figure says up to when its measure holds.

use pollster::FutureExt;

use super::*;

fn note(panel: &Panel) -> Option<&str> {
    panel.marks.iter().find_map(|mark| if let Mark::Note(note) = mark { Some(note.as_str()) } else { None })
}

fn has_data(panel: &Panel) -> bool {
    panel.marks.iter().any(|mark| match mark {
        Mark::Line(points, _)
        | Mark::Cells(points, _)
        | Mark::Points(points, Marker(Shape::Disc | Shape::Ring | Shape::Cross, ..)) => {
            points.iter().any(|&Point { x, y }| panel.x.share(x).is_finite() && panel.y.share(y).is_finite())
        }
        Mark::Image(_) | Mark::Fill(_, _, Ink::Fixed(_)) => true,
        _ => false,
    })
}

#[track_caller]
fn assert_explained(subject: &Subject, view: &View) {
    let figure = Figure::new(subject, view);
    for panel in figure.panels() {
        assert!(
            has_data(panel) || note(panel).is_some_and(|note| !note.is_empty()),
            "{}: {}",
            figure.caption,
            panel.y.label
        );
    }
}

fn coarse(name: &str) -> Arc<Problem> {
    Arc::new(Problem { cells: 60, ..Problem::preset(name).unwrap() })
}

fn plan(problem: &Arc<Problem>, cells: &[usize]) -> Plan {
    Plan::new(problem.clone(), vec![0, 2, 20, 100_000], Some(cells.to_vec()), None).unwrap()
}

#[test]
fn every_panel_of_every_preset_has_data_or_a_reason() {
    for problem in Problem::presets().map(|preset| coarse(preset.0)) {
        for plan in [plan(&problem, &[60]), plan(&problem, &[30, 60])] {
            let unstarted = Sweep::new(plan.clone());
            assert_explained(&Subject::Sweep(Arc::new(unstarted)), &View::default());
            assert_explained(&swept(plan), &View::default());
        }
        let trace = Trace::new(problem.clone(), &|| true).block_on().unwrap();
        assert_explained(&Subject::Traces(vec![Arc::new(trace)]), &View::default());
        for every in [0, 10, 100_000] {
            let run = subject(&Problem { every, ..Problem::clone(&problem) }, Target::Time(problem.time));
            let nothing = View { show: [].into(), ..View::default() };
            let unzoomed = views(&problem).into_iter().filter(|view| view.zoom.is_empty());
            unzoomed.chain([nothing]).for_each(|view| assert_explained(&run, &view));
        }
    }
}

#[test]
fn sweeps_maps_and_traces_say_when_the_exact_solution_ends() {
    let problem = coarse("blast-waves");
    let trace = Subject::Traces(vec![Arc::new(Trace::new(problem.clone(), &|| true).block_on().unwrap())]);
    for subject in [swept(plan(&problem, &[60])), swept(plan(&problem, &[30, 60])), trace] {
        let figure = Figure::new(&subject, &View { tolerance: 1.0, ..View::default() });
        assert!(figure.lead.contains("up to t = 0.002673, 7% of the run"), "{}", figure.lead);
        assert!(figure.legend.iter().all(|entry| entry.0 != "threshold"));
    }
}

#[test]
fn a_missing_l1_points_to_the_fine_grid_which_gives_it() {
    let plan = plan(&coarse("closed-tube"), &[60]);
    let [without, with] =
        [false, true].map(|wanted| Figure::new(&swept(plan.clone().with_reference(wanted)), &View::default()));
    assert!(
        note(panel(&without, "l1_rho")).is_some_and(|note| note.contains("fine grid") && note.contains("--reference"))
    );
    let l1 = panel(&with, "l1_rho");
    assert!(has_data(l1) && note(l1).is_none() && l1.title.contains("N = 480"));
    // These runs stand down and go on to the end.
    assert!(with.panels().iter().all(|panel| !panel.y.label.contains("ran until")));
}

#[test]
fn a_correction_that_only_sharpens_says_so_and_marks_its_contacts() {
    let problem = Problem { cells: 400, ..Problem::preset("blast-waves").unwrap() };
    let run = subject(&problem, Target::Time(problem.time));
    let figure = |stage| Figure::new(&run, &View { tab: Tab::Correction, stage, ..View::default() });
    assert!(figure(0).lead.contains("Beyond the paper") && figure(3).lead.contains("not exactly"));
    assert!(figure(4).legend.iter().any(|entry| entry.0 == "sharpened contact"));
}

#[test]
fn a_correction_without_a_whole_packet_says_so_and_shows_what_it_wrote() {
    let problem = Problem { sharpen: false, ..Problem::preset("blast-waves").unwrap() };
    let run = subject(&problem, Target::Time(problem.time));
    for stage in 0..5 {
        let figure = Figure::new(&run, &View { tab: Tab::Correction, stage, ..View::default() });
        assert!(figure.panels()[0].title.contains("t = 0.017"), "{}", figure.panels()[0].title);
        assert!(figure.lead.contains(if stage < 4 { "No packet is whole" } else { "replace the cells" }));
    }
}
