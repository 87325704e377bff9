//! A measured record of pressure against time, to lay over the gauges.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::input::InputError;
use crate::input::json::Field;
use crate::input::unit::Dimension;
use crate::playback::Point;
use crate::problem::{MOST_GAUGES, Problem};

/// A longer channel is thinned to about this many points.
const MOST_POINTS: usize = 4096;

/// What one transducer reads, as absolute pressure against time, in SI.
#[derive(Debug, PartialEq)]
pub(crate) struct Channel {
    pub points: Vec<Point>,
    /// The ambient pressure that was added to it, if it reads gauge pressure.
    pub ambient: Option<f64>,
    /// The gauge that its column was named for, from 0.
    pub gauge: Option<usize>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Record {
    pub name: String,
    pub channels: Vec<Channel>,
}

/// A record, and where it lies on the gauges' histories.
#[derive(Clone, Debug)]
pub(crate) struct Measured {
    pub record: Arc<Record>,
    /// What is added to its times.
    pub shift: f64,
    pub placement: Placement,
}

/// Which gauge each channel lies over. Gauges count from 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Placement {
    /// In order, with the last channel on the last gauge.
    AtEnd,
    /// In order, from this gauge on.
    From(usize),
    Each(Vec<usize>),
}

impl PartialEq for Measured {
    /// The window compares it in every frame, and as a rule with itself.
    fn eq(&self, other: &Self) -> bool {
        (self.shift, &self.placement) == (other.shift, &other.placement)
            && (Arc::ptr_eq(&self.record, &other.record) || self.record == other.record)
    }
}

impl Record {
    /// Of a long channel, the least and the greatest value in each stretch of time are kept.
    pub fn new(name: &str, channels: Vec<Channel>) -> Self {
        let thinned = |points: Vec<Point>| {
            if points.len() <= MOST_POINTS {
                return points;
            }
            let extremes = |stretch: &[Point]| {
                let by_value = |a: &&Point, b: &&Point| a.y.total_cmp(&b.y);
                let ends = [stretch.iter().min_by(by_value), stretch.iter().max_by(by_value)];
                let mut ends: Vec<_> = ends.into_iter().flatten().copied().collect();
                ends.sort_by(|a, b| a.x.total_cmp(&b.x));
                ends
            };
            points.chunks(points.len().div_ceil(MOST_POINTS / 2)).flat_map(extremes).collect()
        };
        let channels = channels.into_iter().map(|channel| Channel { points: thinned(channel.points), ..channel });
        Self { name: name.to_owned(), channels: channels.collect() }
    }
}

impl Measured {
    pub fn new(mut record: Record) -> Self {
        let gauges: Option<_> = record.channels.iter_mut().map(|channel| channel.gauge.take()).collect();
        Self {
            record: Arc::new(record),
            shift: 0.0,
            placement: gauges.filter(|it: &Vec<_>| !it.is_empty()).map_or(Placement::AtEnd, Placement::Each),
        }
    }

    /// The gauge of each channel, among so many. It may lie beyond them.
    pub fn gauges(&self, count: usize) -> Vec<usize> {
        let channels = self.record.channels.len();
        let first = match &self.placement {
            Placement::Each(gauges) => return gauges.clone(),
            &Placement::From(first) if first < count => first,
            Placement::From(_) | Placement::AtEnd => count.saturating_sub(channels),
        };
        (first..first + channels).collect()
    }

    /// Lays a channel over a gauge. One that lay there takes its old place.
    pub fn place(&mut self, channel: usize, gauge: usize, count: usize) {
        let mut gauges = self.gauges(count);
        match gauges.iter().position(|&other| other == gauge) {
            Some(other) => gauges.swap(channel, other),
            None => gauges[channel] = gauge,
        }
        let is_in_order = gauges.array_windows().all(|[a, b]| a + 1 == *b);
        self.placement = if is_in_order { Placement::From(gauges[0]) } else { Placement::Each(gauges) };
    }

    pub fn has_gauge_pressure(&self) -> bool {
        self.record.channels.iter().any(|channel| channel.ambient.is_some())
    }

    /// The channel that lies over a gauge, on the run's clock and with the problem's ambient pressure.
    pub fn over(&self, gauge: usize, problem: &Problem) -> Option<Vec<Point>> {
        let index = self.gauges(problem.gauges.len()).iter().position(|&own| own == gauge)?;
        let channel = self.record.channels.get(index).filter(|_| gauge < problem.gauges.len())?;
        let rise = channel.ambient.map_or(0.0, |added| problem.ambient() - added);
        Some(channel.points.iter().map(|point| Point::new(point.x + self.shift, point.y + rise)).collect())
    }

    /// The oldest format that can hold it.
    pub fn format(&self) -> u64 {
        if self.has_gauge_pressure() || matches!(self.placement, Placement::Each(_)) { 3 } else { 2 }
    }

    pub fn to_value(&self) -> Value {
        let channel = |(index, channel): (usize, &Channel)| {
            let (time, p): (Vec<_>, Vec<_>) = channel.points.iter().map(|point| (point.x, point.y)).unzip();
            let mut value = json!({ "time": time, "p": p });
            channel.ambient.into_iter().for_each(|ambient| value["ambient"] = ambient.into());
            if let Placement::Each(gauges) = &self.placement {
                value["gauge"] = (gauges[index] + 1).into();
            }
            value
        };
        let channels: Vec<_> = self.record.channels.iter().enumerate().map(channel).collect();
        let gauge = if let Placement::From(first) = self.placement { Some(first + 1) } else { None };
        json!({ "name": self.record.name, "shift": self.shift, "gauge": gauge, "channels": channels })
    }

    pub fn read(field: &Field) -> Result<Self, InputError> {
        let object = field.object(&["name", "shift", "gauge", "channels"])?;
        let gauge = |field: Field| Ok::<_, InputError>(field.count()?.min(2 * MOST_GAUGES).checked_sub(1));
        let channel = |field: &Field| {
            let channel = field.object(&["time", "p", "ambient", "gauge"])?;
            let values = |key: &str| channel.required(key)?.list(2 * MOST_POINTS, Field::real);
            let (time, p) = (values("time")?, values("p")?);
            if time.len() != p.len() {
                return Err(field.error("time and p must have the same number of values"));
            }
            Ok(Channel {
                points: time.into_iter().zip(p).map(|(time, p)| Point::new(time, p)).collect(),
                ambient: channel.get("ambient").map(|field| field.real_in(Dimension::Pressure)).transpose()?,
                gauge: channel.get("gauge").map(gauge).transpose()?.flatten(),
            })
        };
        let channels = object.required("channels")?.list(MOST_GAUGES, channel)?;
        let mut measured = Self::new(Record::new(&object.required("name")?.text()?, channels));
        object.update("shift", &mut measured.shift, |field| field.real_in(Dimension::Time))?;
        if let Some(first) = object.get("gauge").map(gauge).transpose()?.flatten() {
            measured.placement = Placement::From(first);
        }
        Ok(measured)
    }
}
