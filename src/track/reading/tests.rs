//! What is read from cells whose waves are known.

use super::matching::Matcher;
use super::star::SampledStar;
use super::steepening::{CellSpikes, Steepening};
use super::untracked::clear_waves;
use crate::drv::Spikes;
use crate::drv::detect::sightings;
use crate::gas::Primitive;
use crate::riemann::{Family, Interval, Kind};
use crate::solver::{Boundary, Cells};
use crate::track::EventKind;
use crate::track::tests::*;

fn untracked(cells: &Cells) -> Vec<(Kind, Interval)> {
    let spikes = Spikes::of_all(GAS, cells);
    let mut waves = clear_waves(&spikes, &sightings(&spikes), 0.2);
    waves.sort_by_key(|wave| wave.family.index());
    waves.iter().map(|wave| (wave.kind, wave.edges)).collect()
}

#[test]
fn followed_waves_are_detected_where_they_are_reconstructed() {
    let (found, cells) = (followed_sod(Boundary::Outflow, 0.2), smeared(sod_cells(0.2), 3));
    let spikes = Spikes::of_all(GAS, &cells);
    let reading = Matcher::new(MEDIUM, &found.packets, &found.stretches, &cells, &spikes, 0.2).read(&[]);
    let [_, contact, shock] = reading.packets[0].waves;
    for (wave, speed) in [(contact, SOD_VELOCITY), (shock, SOD_SHOCK_SPEED)] {
        assert_close(wave.reconstructed.unwrap()[0], 0.5 + 0.2 * speed, 1e-13);
        assert_close(wave.detected.unwrap()[0], 0.5 + 0.2 * speed, 1.5 * GRID.dx());
    }
    assert_close(shock.mach.unwrap(), SOD_SHOCK_SPEED / f64::sqrt(1.12), 1e-12);
    assert!(reading.other_waves.is_empty());
}

#[test]
fn untracked_waves_are_listed_and_smooth_ones_are_not() {
    let waves = untracked(&smeared(sod_cells(0.2), 3));
    assert_eq!(waves.iter().map(|wave| wave.0).collect::<Vec<_>>(), [Kind::Rarefaction, Kind::Contact, Kind::Shock]);
    assert_close(waves[0].1.low, 0.5 - 0.2 * f64::sqrt(1.4), 2.0 * GRID.dx());
    assert_eq!(untracked(&cells_of(|x| Primitive::new(1.0 + 0.2 * (150.0 * x).sin(), 0.0, 1.0))), []);
}

#[test]
fn a_star_state_is_sampled_only_from_a_plateau() {
    let cells = smeared(sod_cells(0.2), 3);
    let waves = untracked(&cells);
    let detected = Family::ALL.map(|family| Some(waves[family.index()].1));
    let sampled = SampledStar::new(MEDIUM, &cells, GRID.extent(), &detected);
    assert_close(sampled.star.p, SOD_PRESSURE, 1e-12);
    assert!(sampled.span.is_some());
    let slope = cells_of(|x| Primitive::new(1.0, 0.0, 0.1 + x));
    assert_eq!(SampledStar::new(MEDIUM, &slope, GRID.extent(), &detected).span, None);
}

#[test]
fn a_simple_wave_breaks_when_its_characteristics_cross() {
    // u = −a tanh((ξ − 0.3)/w) travels at c₀ + 1.2 u, with c₀ = 1, and so breaks at w/(1.2 a).
    let (amplitude, width) = (0.15, 0.06);
    let breaks_at = width / (1.2 * amplitude);
    let initial = |start: f64| -amplitude * ((start - 0.3) / width).tanh();
    let state = |x: f64, time: f64| {
        let halved = |span: Interval, _| match span.middle() + (1.0 + 1.2 * initial(span.middle())) * time < x {
            true => Interval::new(span.middle(), span.high),
            false => Interval::new(span.low, span.middle()),
        };
        let u = initial((0..50).fold(Interval::new(-1.0, 2.0), halved).middle());
        let c = 1.0 + 0.2 * u;
        Primitive::new(c.powi(5), u, c.powi(7) / 1.4)
    };
    let (mut steepening, mut births) = (Steepening::default(), Vec::new());
    for time in (1..=110).map(|count| 0.01 * breaks_at * f64::from(count)) {
        let cells = cells_of(|x| state(x, time));
        let flow = CellSpikes { ring: None, uniform: MEDIUM, cells: &cells, spikes: &Spikes::of_all(GAS, &cells) };
        births.extend(steepening.advance(&flow, time));
    }
    assert_eq!(births.iter().map(|birth| birth.kind).collect::<Vec<_>>(), [EventKind::Formation]);
    assert_close(births[0].t / breaks_at, 1.0, 0.03);
    assert_close(births[0].x, 0.3 + births[0].t, 2.0 * GRID.dx());
}
