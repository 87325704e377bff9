//! What the views say of a real tube, against the shock relations.

use super::ticks::Ticks;
use super::*;
use crate::files::Lesson;

fn at(name: &str, time: f64) -> (Subject, View) {
    let problem = Problem { cells: 300, time, ..Problem::preset(name).unwrap() };
    (subject(&problem, Target::Time(time)), View::of_problem(&problem))
}

fn frame(subject: &Subject) -> &Frame {
    let Subject::Run(frame) = subject else { panic!("no run") };
    frame
}

fn lines(panel: &Panel, wanted: Pen) -> Vec<&Vec<Point>> {
    let line = |mark| if let &Mark::Line(ref points, pen) = mark { (pen == wanted).then_some(points) } else { None };
    panel.marks.iter().filter_map(line).collect()
}

fn value_at(points: &[Point], time: f64) -> f64 {
    points.iter().find(|point| point.x >= time).unwrap().y
}

#[test]
fn the_tables_have_the_numbers_of_the_helium_tube() {
    let (run, view) = at("helium-air", 0.0105);
    let (frame, still) = (frame(&run), run.still().unwrap());
    let regions = region_table(still, Some(frame)).to_text();
    for row in
        ["p (kPa)\tT (K)", "1  air\t100\t300\t", "2  air\t458.982\t", "4  helium\t1000\t", "5  air\t1548.107\t760.58\t"]
    {
        assert!(regions.contains(row), "{row} in {regions}");
    }
    assert!(speed_table(still).to_text().contains("\t2.019155\t4.5898\t"));
    assert!(wave_table(still).to_text().contains("p* = 1548.107 kPa,  u* = 0 m/s"));

    // Each number stands in gas that has its row's pressure.
    let map = Figure::new(&run, &View { tab: Tab::Xt, ..view.clone() });
    let badge = |mark: &Mark| if let Mark::Badge(at, number) = mark { Some((*at, number.clone())) } else { None };
    let bars = map.panels()[0].marks.iter().filter_map(badge).map(|(at, number)| {
        let row = frame.history.rows.iter().find(|row| row.time >= at.y).unwrap();
        format!("{number}: {:.1}", row.parcels()[row.cells.grid().cell_at(at.x)].state.p / 1e5)
    });
    assert_eq!(bars.collect::<Vec<_>>(), ["1: 1.0", "2: 4.6", "3: 4.6", "4: 10.0", "5: 15.5"]);

    let profiles = Figure::new(&run, &view);
    let label = |axis: &Axis| Ticks::new(axis, 5.0, false).label;
    assert_eq!(
        [&panel(&profiles, "p").y, &panel(&profiles, "temperature").y].map(label),
        ["pressure p (kPa)", "temperature T (K)"]
    );
    assert_eq!([&map.panels()[0].x, &map.panels()[0].y].map(label), ["x (m)", "t (ms)"]);
    assert!(profiles.drawn_legend().iter().any(|entry| entry.0 == "helium"));
}

#[test]
fn the_exact_overlay_outlives_the_fans_reflection_and_keeps_out_of_it() {
    let (run, view) = at("helium-air", 0.0105);
    assert!(frame(&run).exact.end.unwrap().t < 0.006);
    let figure = Figure::new(&run, &view);
    let [exact] = lines(panel(&figure, "p"), Pen::EXACT)[..] else { panic!("not one part") };
    assert!(exact[0].x > -3.0 && (exact[0].y - 458_982.0).abs() < 0.1);
    assert!(exact.last().is_some_and(|end| end.x == 6.0 && (end.y - 1_548_107.0).abs() < 1.0));
}

#[test]
fn the_reflected_shock_has_its_wave_curves() {
    let (run, view) = at("air-air", 0.0125);
    let figure = Figure::new(&run, &View { tab: Tab::Phase, packet: 1, ..view });
    assert!(
        figure.lead.contains("at the wall") && figure.lead.contains("p* = 701.253 kPa, u* = 0 m/s"),
        "{}",
        figure.lead
    );
}

#[test]
fn a_gauge_sees_each_shock_when_it_is_due() {
    let (run, view) = at("helium-air", 0.0105);
    let figure = Figure::new(&run, &View { tab: Tab::Gauges, ..view });
    let speed = 2.019_155 * (1.4 * 287.05 * 300.0_f64).sqrt();
    for (gauge, x, behind) in [(1, 5.5, 458_982.0), (2, 6.0, 1_548_107.0)] {
        for (pen, blur, tolerance) in [(Pen::EXACT, 1e-8, 1e-6), (Pen::MAIN, 4e-4, 0.02)] {
            let history = lines(figure.panels()[gauge], pen)[0];
            let before = history.iter().rfind(|point| point.x < x / speed - blur).unwrap();
            assert!((before.y / 1e5 - 1.0).abs() < tolerance);
            assert!((value_at(history, x / speed + blur) / behind - 1.0).abs() < tolerance, "{gauge} {pen:?}");
        }
    }
}

#[test]
fn a_tube_without_r_says_why_it_has_no_temperature() {
    let (run, view) = at("sod", 0.1);
    let view = View { chosen_panels: Some(vec![PanelKind::Profile(Quantity::Temperature)]), ..view };
    let figure = Figure::new(&run, &view);
    assert!(
        figure.panels()[0].marks.iter().any(|mark| matches!(mark, Mark::Note(note) if note.contains("gas constant")))
    );
}

#[test]
fn the_tunnels_pressure_falls_unless_it_is_tailored() {
    let lesson = Lesson::built_in().into_iter().find(|lesson| lesson.title.contains("tunnel")).unwrap();
    let [untailored, tailored] = [1, 3].map(|page| {
        let page = &lesson.pages[page];
        let problem = Problem { cells: 400, ..page.screen.problem.clone() };
        let figure = Figure::new(&subject(&problem, Target::Time(problem.time)), &page.screen.view);
        let wall = lines(figure.panels()[2], Pen::MAIN)[0];
        wall.last().unwrap().y / value_at(wall, 0.72 * problem.time)
    });
    assert!(untailored < 0.7 && (tailored - 1.0).abs() < 1e-3, "{untailored} {tailored}");
}
