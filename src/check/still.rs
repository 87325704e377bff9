//! A profile as the views draw it: its cells, spikes and waves, and its caption.

use super::analysis::Question;
use super::closing::{Ends, closed_between};
use super::packet::{Dating, OriginSource};
use super::samples::Samples;
use super::standard::Standard;
use super::totals::Start;
use crate::drv::Spikes;
use crate::gas::Parcel;
use crate::input::number::significant;
use crate::playback::{Curve, Layer, Ranges, Role, Still};
use crate::riemann::Origin;
use crate::solver::{Area, Boundary, Cells};
use crate::track::{Corrector, Reading};

pub(super) fn still(samples: &Samples, question: &Question, dating: Dating, standard: Option<&Standard>) -> Still {
    let (medium, time, cells) = (question.medium, dating.start.time, samples.cells(question.medium.gas()));
    let cells = cells
        .with_area(standard.and_then(|standard| standard.exact.area.as_ref()).filter(|area| is_within(area, samples)));
    let areas = cells.areas().unwrap_or_default().to_vec();
    // The spikes need the whole state.
    let ring = question.against.as_ref().and_then(|problem| problem.ring());
    let (reading, spikes) = if samples.is_whole() {
        let spikes = Spikes::of_tube(medium.gas(), &cells, ring);
        (read(samples, &cells, &spikes, question, dating), Curve::of_spikes(spikes))
    } else {
        (Reading::default(), std::array::from_fn(|_| Curve::new(samples.grid, vec![f64::NAN; samples.grid.cells])))
    };
    let exact = standard.map(|standard| standard.exact.clone());
    let trains = reading.sharp.iter().map(|(train, _)| train).chain(exact.as_ref().and_then(|exact| exact.train(time)));
    let mut parcels = cells.parcels(medium);
    parcels.extend(trains.flat_map(|train| &train.plateaus).map(|plateau| plateau.parcel()));
    parcels.extend(
        standard.and_then(|standard| standard.reference.as_ref()).into_iter().flat_map(|finer| finer.parcels(medium)),
    );
    let mut layer = Layer::new(Role::Imported, "profile".to_owned(), medium, cells);
    if !samples.is_whole() {
        layer.curves = layer.curves.changed(|x, state| samples.as_given(x, state));
    }
    Still {
        caption: caption(samples, question, dating),
        uniform: medium,
        time,
        end_time: time,
        spikes,
        reading,
        exact,
        ranges: Ranges::of_parcels(parcels.into_iter().zip(areas.into_iter().chain(std::iter::repeat(1.0)))),
        places: samples.grid.extent(),
        ring,
        layers: vec![layer],
        defect: None,
    }
}

/// Rows in ghost cells may lie where a duct has no area.
fn is_within(area: &Area, samples: &Samples) -> bool {
    area.of_cells(samples.grid).iter().all(|&area| area > 0.0)
}

fn read(samples: &Samples, cells: &Cells, spikes: &Spikes, question: &Question, dating: Dating) -> Reading {
    let (&Question { medium, newton, .. }, Start { origin, time }) = (question, dating.start);
    let origin = Origin { x: origin, t: 0.0 };
    let corrector = match &question.against {
        Some(problem) => Corrector::of_medium(medium, problem.boundaries, &problem.origins(), newton)
            .with_pistons(problem.end_speeds()),
        None => Corrector::of_medium(medium, [Boundary::Outflow; 2], &[origin], newton),
    };
    let reading = corrector.read_spikes(cells, spikes, time);
    let is_one_packet = match &question.against {
        Some(problem) => {
            problem.origins().len() == 1 && problem.is_open() && !problem.has_varying_area() && reading.sharp.is_empty()
        }
        None => dating.objection.is_none(),
    };
    if !is_one_packet {
        return reading;
    }
    let gas = samples.ends().map(|state| Parcel { state, medium });
    closed_between(&Ends { gas, places: samples.extent(), noise: samples.rounding }, reading, origin, time, newton)
}

fn caption(samples: &Samples, question: &Question, Dating { start, source, .. }: Dating) -> String {
    // An origin of zero is found only to round-off.
    let resolution = 10_f64.powf(samples.extent().width().log10().floor() - 6.0);
    let origin = (start.origin / resolution).round() * resolution;
    let [origin, time, gamma] = [origin, start.time, question.medium.gamma].map(|value| significant(value, 5));
    let how = match (source, question.origin, question.time) {
        (OriginSource::Unknown, ..) => {
            return format!("{}:  γ = {gamma},  no origin and time,  N = {}", samples.name, samples.count());
        }
        (OriginSource::Standing, ..) => {
            return format!(
                "{}:  γ = {gamma},  a wave that stands at {origin}, at any t,  N = {}",
                samples.name,
                samples.count()
            );
        }
        (OriginSource::Given, ..) => "",
        (OriginSource::Edges, ..) => " (both fitted to the waves)",
        (OriginSource::Totals, Some(_), _) => " (t from the totals)",
        (OriginSource::Totals, _, Some(_)) => " (origin from the totals)",
        (OriginSource::Totals, ..) => " (both from the totals)",
    };
    let whence = match &question.against {
        Some(problem) => format!("against {}", problem.title()),
        None => format!("origin {origin}"),
    };
    format!(
        "{}:  γ = {gamma},  {whence},  t = {time}{how},  N = {}, Newton {}",
        samples.name,
        samples.count(),
        question.newton
    )
}
