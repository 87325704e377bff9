//! Axes, pens and marks that more than one view uses.

use crate::figure::choices::SPIKE_NAMES;
use crate::figure::{Axis, Dash, Ink, Mark, PanelKind, Pen, Scale, Show, Symbol, View};
use crate::gas::{Quantity, Sign};
use crate::playback::{Point, Ranges, Role, Still};
use crate::problem::Problem;
use crate::riemann::{Family, Interval, Kind, PerSide, Side, Train};

use crate::track::{Reading, WaveReading};

pub(super) const NO_TEMPERATURE: &str = "A temperature needs a gas constant. Give the tube a named gas, or its R.";

pub(super) const PISTON: Pen = Pen(Ink::Fixed([96, 100, 112, 255]), 2.6, Dash::Solid);
pub(super) const PISTON_BODY: Ink = Ink::Fixed([128, 132, 142, 70]);

pub(super) fn x_axis(domain: Interval, view: &View) -> Axis {
    Axis::new("x", domain, Scale::Linear).zoomable("x", &view.zoom)
}

/// The axis that holds a quantity through the whole run, before padding and zoom.
pub(super) fn value_axis(ranges: &Ranges, quantity: Quantity, view: &View) -> Axis {
    let label = format!("{} {}", quantity.name(), quantity.symbol());
    let (range, size) = (ranges.linear(quantity), ranges.size(quantity));
    // A quantity that is constant but for round-off is drawn as constant.
    let is_constant = range.width() < 1e-9 * size;
    let range = if is_constant { range.widened(0.5 * size) } else { range };
    match (view.log.contains(&quantity), quantity.sign()) {
        (true, Sign::Either) => Axis::new(label, range, Scale::Signed(1e-3 * size)),
        (true, _) if !is_constant => Axis::new(label, ranges.positive(quantity), Scale::Log),
        _ => Axis::new(label, range, Scale::Linear),
    }
}

/// The height of a spike at the largest jump that the run can have.
pub(super) fn spike_height(still: &Still, family: Family, dx: f64) -> f64 {
    let spread = |quantity| still.ranges.linear(quantity).width();
    let (jump, least) = match family {
        // Where the entropy is uniform, the lane must not magnify the solver's small errors in it.
        Family::Contact => {
            (spread(Quantity::Entropy), (spread(Quantity::Density) / still.ranges.size(Quantity::Density)).max(1e-6))
        }
        _ => (2.0 * spread(Quantity::Velocity), 1e-6 * still.ranges.size(Quantity::Velocity)),
    };
    0.4 * jump.max(least) / dx
}

/// The scale on which both a jump's spike and a fan's shelf can be seen.
pub(super) fn spike_scale(still: &Still, family: Family, height: f64) -> Scale {
    let shelf = 4.0 / ((still.uniform.gamma + 1.0) * still.end_time);
    Scale::Signed(if family == Family::Contact { 0.03 * height } else { (0.4 * shelf).min(0.1 * height) })
}

pub(super) fn spike_axis(still: &Still, family: Family, view: &View) -> Axis {
    let height = spike_height(still, family, still.cells().grid().dx());
    let scale = if view.log_spikes { spike_scale(still, family, height) } else { Scale::Linear };
    Axis::new(SPIKE_NAMES[family.index()], Interval::new(-height, height), scale)
        .padded(0.06)
        .steady()
        .zoomable(PanelKind::Spike(family).key(), &view.zoom)
}

pub(super) fn role_pen(role: Role) -> Pen {
    match role {
        Role::Corrected | Role::Imported => Pen::MAIN,
        Role::Uncorrected => Pen::UNCORRECTED,
        Role::Reference => Pen(Ink::Muted, 1.2, Dash::Dotted),
        Role::Pinned(index) => Pen::pin(index),
    }
}

/// The run that the others are compared with is solid, also when it is uncorrected.
pub(super) fn run_pen(still: &Still, role: Role) -> Pen {
    let Pen(ink, weight, dash) = role_pen(role);
    Pen(ink, weight, if role == still.layers[0].role { Dash::Solid } else { dash })
}

pub(crate) fn is_shown(still: &Still, role: Role, view: &View) -> bool {
    match role {
        Role::Corrected | Role::Imported => view.shows(Show::Corrected),
        // With the correction off there is one run, and either switch shows it.
        Role::Uncorrected => {
            view.shows(Show::Uncorrected) || (still.layers[0].role == role && view.shows(Show::Corrected))
        }
        Role::Reference | Role::Pinned(_) => true,
    }
}

/// A line for each family's jumps, and a band for its fans.
pub(super) fn family_legend() -> impl Iterator<Item = (String, Symbol)> {
    let band = |family| Symbol::Patch(Ink::Band(family));
    let line = |family| Symbol::Line(Pen::family(family));
    let (left, right) = (Family::Left, Family::Right);
    let entries = [
        ("1-fan", band(left)),
        ("1-wave", line(left)),
        ("contact", line(Family::Contact)),
        ("3-wave", line(right)),
        ("3-fan", band(right)),
    ];
    entries.into_iter().map(|(name, symbol)| (name.to_owned(), symbol))
}

/// Every wave of a reading that exists, vacuum aside.
pub(super) fn waves(reading: &Reading) -> impl Iterator<Item = &WaveReading> {
    let all = reading.packets.iter().flat_map(|packet| &packet.waves).chain(&reading.other_waves);
    all.filter(|wave| !matches!(wave.kind, Kind::None | Kind::Vacuum))
}

/// A line for a jump, and a band for a fan. A fan too thin to see gets the line as well.
pub(super) fn wave_marks(family: Family, edges: Interval, x: &Axis) -> impl Iterator<Item = Mark> + use<> {
    let line = (edges.map(x.mapping()).width() < 0.01).then(|| Mark::Vertical(edges.middle(), Pen::family(family)));
    (edges.width() > 0.0).then_some(Mark::Fill(edges, Interval::ALL, Ink::Band(family))).into_iter().chain(line)
}

/// Where some edges lie in the tube. In a ring they may lie on both sides of the seam.
pub(super) fn pieces(still: &Still, edges: Interval) -> Vec<Interval> {
    match still.ring.filter(|_| edges.width() > 0.0) {
        Some(ring) => ring.pieces(edges).map(|(piece, _)| piece).collect(),
        None => vec![edges],
    }
}

/// The pistons as they stand now: what lies behind each, and its face.
pub(super) fn piston_marks(still: &Still) -> Vec<Mark> {
    let Some(exact) = still.exact.as_ref() else { return Vec::new() };
    let of_side = |side: Side| {
        let face = exact.extent(still.time)[side];
        let body = Interval::around([face, Interval::ALL[side]]);
        [Mark::Fill(body, Interval::ALL, PISTON_BODY), Mark::Vertical(face, PISTON)]
    };
    exact.motion.moving_sides().flat_map(of_side).collect()
}

/// A sharp profile between two places. Fans are sampled where they are in view, so any zoom is smooth.
pub(super) fn train_points(still: &Still, train: &Train, places: Interval, quantity: Quantity) -> Vec<Point> {
    let time = still.time;
    const FAN_POINTS: usize = 120;
    let mut points = Vec::new();
    for (index, plateau) in train.plateaus.iter().enumerate() {
        let span = train.plateau_span(index, time, places);
        // At t = 0 the star plateaus have no width, and no gas has their state.
        if span.width() > 0.0 {
            points.extend(span.ends().map(|x| Point::new(x, still.value(quantity, plateau.parcel(), x))));
        }
        let Some(fan) = train.fronts.get(index).map(|front| front.edges(time)) else { break };
        let visible = fan.overlap(places);
        if visible.width() > 0.0 {
            let state = |x: f64| train.fan_state(index, (x - fan.low) / fan.width());
            let places = (0..=FAN_POINTS).map(|point| visible.at(point as f64 / FAN_POINTS as f64));
            points.extend(places.map(|x| Point::new(x, still.value(quantity, state(x), x))));
        }
    }
    points
}

/// Even starting places for the points that move at a family's speed, `count` of them in the tube.
/// They go on beyond an open end as far as such points will flow in through it.
pub(super) fn starting_places(problem: &Problem, family: Family, count: i32) -> impl Iterator<Item = f64> + use<> {
    let (parcels, tube) = (problem.initial_parcels(), problem.extent());
    let spacing = tube.width() / f64::from(count);
    let beyond = PerSide::from_fn(|side| {
        let parcel = parcels[side.pick(0, parcels.len() - 1)];
        let inflow = -side.sign() * (parcel.state.u + family.sign() * parcel.sound_speed()) * problem.time;
        if problem.boundary(side).is_open() { ((inflow / spacing).ceil() as i32).clamp(0, 5 * count) } else { 0 }
    });
    (-beyond.left..count + beyond.right).map(move |index| tube.low + spacing * (f64::from(index) + 0.5))
}
