//! The cross-section of a problem's tube. Anything but a plain tube goes beyond the paper.

use std::f64::consts::PI;

use super::Problem;
use super::as_typed::Given;
use crate::input::number::{exact, significant};
use crate::input::{InputError, Typed};
use crate::riemann::{Interval, Side};
use crate::solver::{Area, Boundary};

/// A formula is tried at so many even places, or at twice as many as there are cells.
const AREA_SAMPLES: usize = 4000;
const AREAS: Interval = Interval::new(1e-50, 1e50);

/// From face to face the area changes by at most this factor. More is a step, which a duct's equations do not describe.
const STEEPEST: f64 = 100.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Geometry {
    #[default]
    Planar,
    Cylindrical,
    Spherical,
    /// With its area, which may be a formula in x.
    Duct(Typed),
}

impl Geometry {
    /// Those that `geometry` names in a file.
    pub const NAMED: [(&str, &Self); 3] =
        [("planar", &Self::Planar), ("cylindrical", &Self::Cylindrical), ("spherical", &Self::Spherical)];

    pub fn is_radial(&self) -> bool {
        matches!(self, Self::Cylindrical | Self::Spherical)
    }

    /// The number of dimensions in which a wave from x = 0 spreads. `None` for an area that is a formula.
    pub fn dimensions(&self) -> Option<i32> {
        match self {
            Self::Planar => Some(1),
            Self::Cylindrical => Some(2),
            Self::Spherical => Some(3),
            Self::Duct(area) => (!area.is_formula()).then_some(1),
        }
    }

    /// `None` for a plain tube.
    pub fn area(&self) -> Option<Area> {
        match self.clone() {
            Self::Planar => None,
            Self::Cylindrical => Some(Area::new(|x| 2.0 * PI * x)),
            Self::Spherical => Some(Area::new(|x| 4.0 * PI * x * x)),
            Self::Duct(area) => Some(Area::new(move |x| area.at(x))),
        }
    }

    /// The width of a drawing of it, in any unit. That of a duct is its area, and a cylinder or a sphere is a wedge.
    pub fn width(&self, x: f64) -> f64 {
        match self {
            Self::Planar => 1.0,
            Self::Cylindrical | Self::Spherical => x.max(0.0),
            Self::Duct(area) => area.at(x).max(0.0),
        }
    }

    /// Its width at each place, as a share of the greatest within a `span`.
    pub fn outline(&self, span: Interval) -> impl Fn(f64) -> f64 {
        let widest =
            (0..=200).map(|place| self.width(span.at(f64::from(place) / 200.0))).fold(f64::MIN_POSITIVE, f64::max);
        move |x| (self.width(x) / widest).min(1.0)
    }
}

impl Given {
    /// The volume that a state fills.
    pub(super) fn volume(&self, index: usize) -> f64 {
        self.geometry.area().map_or(self.span(index).width(), |area| area.volume(self.span(index)))
    }
}

impl Problem {
    pub(crate) fn geometry(&self) -> &Geometry {
        &self.given.geometry
    }

    pub(crate) fn area(&self) -> Option<Area> {
        self.geometry().area()
    }

    pub(crate) fn has_varying_area(&self) -> bool {
        self.geometry().dimensions() != Some(1)
    }

    pub(super) fn validate_area(&self) -> Result<(), InputError> {
        let (Some(area), reach) = (self.area(), self.motion().reach()) else { return Ok(()) };
        if self.geometry().is_radial() {
            return self.validate_radii(reach);
        }
        let (count, refuse) =
            (AREA_SAMPLES.max(2 * self.cells), |cause: String| Err(InputError::at_key("area", cause)));
        if let Some((place, value)) = area.samples(reach, count).enumerate().find(|&(_, value)| !AREAS.contains(value))
        {
            let cause = match value {
                _ if value.is_nan() => "has no finite value".to_owned(),
                ..=0.0 => format!("must be positive, but is {}", significant(value, 4)),
                _ => "is outside 1e-50 to 1e50".to_owned(),
            };
            return refuse(format!("{cause} at x = {}", significant(reach.at(place as f64 / count as f64), 6)));
        }
        let (grid, faces): (_, Vec<_>) = (self.grid(), area.samples(self.extent(), self.cells).collect());
        let is_step = |(&[left, right], mean): (&[f64; 2], f64)| {
            !(left.max(right).max(mean) < STEEPEST * left.min(right).min(mean) && mean > 0.0)
        };
        if let Some(cell) = faces.array_windows().zip(area.of_cells(grid)).position(is_step) {
            let x = significant(grid.centre(cell), 6);
            return refuse(format!(
                "it changes over {STEEPEST}-fold within the cell at x = {x}; spread the change, or raise N"
            ));
        }
        if self.ring().is_some() && (faces[0] / faces[self.cells] - 1.0).abs() > 1e-13 {
            return refuse("it must be the same at both ends of a ring".to_owned());
        }
        Ok(())
    }

    fn validate_radii(&self, reach: Interval) -> Result<(), InputError> {
        let (inner, refuse) = (self.extent().low, |key: &str, cause: &str| Err(InputError::at_key(key, cause)));
        match self.boundary(Side::Left) {
            _ if inner < 0.0 => {
                refuse("domain[0]", &format!("x is the radius, which cannot be negative, but is {}", exact(inner)))
            }
            Boundary::Wall => Ok(()),
            _ if inner == 0.0 => refuse("boundaries[0]", "the centre, at x = 0, must be a wall"),
            Boundary::Periodic => refuse("boundaries[0]", "a cylinder or a sphere cannot be periodic"),
            _ if reach.low <= 0.0 => {
                refuse("boundaries[0].piston", "it would reach the centre; end the run before, or slow it")
            }
            Boundary::Outflow | Boundary::Piston | Boundary::Reservoir | Boundary::Pressure => Ok(()),
        }
    }
}
