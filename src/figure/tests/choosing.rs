//! Chosen panels on sheets of every size, fitted axes, and legends.

use pollster::FutureExt;

use super::*;
use crate::riemann::{Family, Interval};

const RHO: PanelKind = PanelKind::Profile(Quantity::Density);

fn at_end(name: &str) -> Subject {
    let problem = Problem { cells: 200, ..Problem::preset(name).unwrap() };
    subject(&problem, Target::Time(problem.time))
}

fn with_panels(panels: &[PanelKind]) -> View {
    View { chosen_panels: Some(panels.to_vec()), ..View::default() }
}

fn names(figure: &Figure) -> Vec<String> {
    figure.drawn_legend().into_iter().map(|entry| entry.0).collect()
}

#[test]
fn any_choice_of_panels_is_laid_out_in_order_and_with_room() {
    let (run, mut all) = (at_end("air-air"), PanelKind::all());
    // With the two of a duct as well, the smallest sheet has too little room for every panel at once.
    all.retain(|kind| Quantity::OF_DUCTS.iter().all(|&it| *kind != PanelKind::Profile(it)));
    let small = Style { em: 10.67, ..STYLE };
    for choice in (1_usize..1 << all.len()).step_by(293) {
        let mut panels: Vec<_> = (0..all.len()).filter(|bit| choice >> bit & 1 == 1).map(|bit| all[bit]).collect();
        panels.rotate_left(choice % choice.count_ones() as usize);
        let figure = Figure::new(&run, &with_panels(&panels)).fitted();
        let column = [326.4, Scene::height_for(&figure, 326.4, small)];
        for size in [column, [672.0, 528.0], [853.0, 480.0]] {
            let areas = Scene::new(&figure, size, small).areas;
            let keyed: Vec<_> = areas.iter().filter(|area| area.y.key.is_some()).collect();
            let wanted = panels.iter().filter(|kind| matches!(kind, PanelKind::Profile(_) | PanelKind::Spike(_)));
            assert_eq!(keyed.len(), wanted.clone().count());
            assert!(keyed.iter().all(|area| area.rect.height() > 2.0 * small.em), "{panels:?} on {size:?}");
            for area in &areas {
                let below = |other: &&PlotArea| other.rect.left == area.rect.left && other.rect.top > area.rect.top;
                assert!(areas.iter().filter(below).all(|other| other.rect.top > area.rect.bottom));
                assert!(area.rect.bottom < size[1] && (area.x.labelled || areas.iter().any(|other| below(&other))));
            }
            if size == column {
                assert!(keyed.iter().map(|area| area.y.key.unwrap()).eq(wanted.map(|kind| {
                    if let PanelKind::Profile(quantity) = kind { quantity.axis_key() } else { kind.key() }
                })));
            }
        }
    }
}

#[test]
fn sound_speed_mach_number_and_entropy_have_their_values() {
    let quantities = [Quantity::SoundSpeed, Quantity::Mach, Quantity::Entropy];
    let view = with_panels(&quantities.map(PanelKind::Profile));
    let figure = Figure::new(&at_end("sod"), &view);
    // On Sod's left star plateau, which the fan has reached at constant entropy.
    let (c, u) = ((1.4 * 0.303_130_178_f64 / 0.426_319_428).sqrt(), 0.927_452_62);
    for (key, expected) in [("c", c), ("mach", u / c), ("s", 0.0)] {
        let Some(Mark::Line(points, _)) = panel(&figure, key).marks.last() else { panic!("no curve") };
        assert!((points[118].y - expected).abs() < 1e-7, "{key}");
    }
}

#[test]
fn an_enlarged_panel_fills_any_view() {
    let run = at_end("sod");
    for (tab, number, key) in [(Tab::Profiles, 3, "u"), (Tab::Phase, 0, "phase_p"), (Tab::Correction, 3, "star_error")]
    {
        let figure = Figure::new(&run, &View { tab, enlarged: Some(number), ..View::default() });
        let [area] = &Scene::new(&figure, [1000.0, 600.0], STYLE).areas[..] else { panic!("not one panel") };
        assert!(area.y.key == Some(key) && area.x.labelled && area.rect.width() > 850.0 && area.rect.height() > 400.0);
    }
}

#[test]
fn a_still_fits_the_data_in_view_and_keeps_a_zoom() {
    let run = at_end("blast-waves");
    let pressure = &run.still().unwrap().layers[0].curves[Quantity::Pressure].values;
    let filled = |figure: &Figure| Interval::around(pressure.iter().copied()).map(panel(figure, "p").y.mapping());
    let steady = Figure::new(&run, &View::default());
    assert!(filled(&steady).width() < 0.45);
    let fitted = filled(&steady.fitted());
    assert!(fitted.width() > 0.8 && fitted.low > 0.0 && fitted.high < 1.0);

    let zoom =
        [("x", Interval::new(0.6, 0.8)), ("u", Interval::new(-3.0, 3.0))].map(|(key, range)| (key.into(), range));
    let contact = Figure::new(&at_end("sod"), &View { zoom: zoom.into(), ..View::default() }).fitted();
    let rho = panel(&contact, "rho").y.range;
    assert!(rho.low > 0.24 && rho.high < 0.45 && panel(&contact, "u").y.range == Interval::new(-3.0, 3.0));
}

#[test]
fn the_legend_lists_only_what_is_drawn() {
    let (run, mut view) = (at_end("sod"), with_panels(&[RHO]));
    assert_eq!(names(&Figure::new(&run, &view)), ["corrected", "uncorrected", "exact", "reconstructed"]);
    view.zoom.insert("x".to_owned(), Interval::new(0.6, 0.8));
    let Mark::Names(waves) = panel(&Figure::new(&run, &view), "rho").marks[0].clone() else { panic!("no names") };
    assert_eq!(waves.iter().map(|wave| wave.1).collect::<Vec<_>>(), ["contact"]);
    view.chosen_panels = Some(vec![PanelKind::Spike(Family::Left)]);
    assert_eq!(names(&Figure::new(&run, &view)), ["contact"]);
    assert!(names(&Figure::new(&run, &with_panels(&[PanelKind::Table]))).is_empty());
}

#[test]
fn cells_lie_on_top_and_runs_differ_without_colour() {
    let sod = Problem { cells: 100, ..Problem::preset("sod").unwrap() };
    let pins = (1..=4).map(|every| Arc::new(Problem { every, ..sod.clone() })).collect();
    let request = Request { uncorrected: true, reference: true, pins, ..Request::new(Arc::new(sod), None) };
    let run = Subject::Run(Arc::new(Runner::default().frame(&request, &|_| true).block_on().unwrap()));
    let mut view =
        View { show: [Show::Corrected, Show::Uncorrected, Show::Exact, Show::Sharp].into(), ..with_panels(&[RHO]) };
    let pens = |view: &View| -> Vec<Pen> {
        let marks = Figure::new(&run, view).panels()[0].marks.clone();
        marks.into_iter().filter_map(|mark| if let Mark::Line(_, pen) = mark { Some(pen) } else { None }).collect()
    };
    let lines = pens(&view);
    assert_eq!((&lines[..2], lines.len()), (&[Pen::EXACT, Pen::SHARP][..], 9));
    assert!((2..9).all(|index| lines[2..index].iter().all(|other| other.2 != lines[index].2)));
    assert_eq!(wave_table(run.still().unwrap()).to_text().matches("N = 100, K = ").count(), 4);

    view.set(Show::Cells, true);
    let figure = Figure::new(&run, &view);
    let Some(Mark::Cells(points, _)) = figure.panels()[0].marks.last() else { panic!("no markers on top") };
    assert!(points.len() == 100 && points[0] == Point::new(0.005, 1.0) && pens(&view)[0] == Pen::EXACT_AMONG_MARKERS);
}

#[test]
fn the_solvers_region_is_marked_at_its_edge_and_can_be_switched_off() {
    let problem = Problem { cells: 200, sharpen: false, ..Problem::preset("blast-waves").unwrap() };
    let run = subject(&problem, Target::Time(problem.time));
    let view = View { tab: Tab::Xt, show: [].into(), ..View::default() };
    let marked = Figure::new(&run, &view);
    let is_line = |mark: &&Mark| matches!(mark, Mark::Line(..));
    for mark in marked.panels()[0].marks.iter().filter(is_line) {
        let Mark::Line(points, _) = mark else { continue };
        // On this grid nothing is followed once the second fan is about to reach its wall.
        let times = Interval::around(points.iter().map(|point| point.y));
        let arrivals = [1000.0, 100.0].map(|p: f64| 0.1 / (1.4 * p).sqrt());
        assert!((times.low - arrivals[0]).abs() < 1e-3 && (times.high - arrivals[1]).abs() < 1e-3, "{times:?}");
    }
    let plain = Figure::new(&run, &View { solver_region: false, ..view });
    let says = |figure: &Figure| names(figure).iter().any(|name| name.contains("solver"));
    assert!(says(&marked) && !says(&plain) && !plain.panels()[0].marks.iter().any(|mark| is_line(&mark)));
}
