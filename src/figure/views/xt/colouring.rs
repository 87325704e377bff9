//! The colour map under the x–t view, and its bar.

use super::characteristic_families;
use crate::exact::Exact;
use crate::figure::style::Ramp;
use crate::figure::views::common::{spike_height, spike_scale, value_axis};
use crate::figure::{Axis, Bitmap, Colour, Ink, MapField, Panel, View};
use crate::gas::Quantity;
use crate::playback::{Frame, History, Row};
use crate::riemann::{Family, Interval};
use crate::solver::Grid;

const PIXELS: [usize; 2] = [640, 480];

/// How a cell gets its colour.
pub(super) enum Colouring {
    Value(Quantity, Axis, Box<Ramp>),
    /// Each spike has its family's colour, on an axis of its own. The tallest wins.
    Spikes(Box<[Axis; 3]>, Box<[Ramp; 3]>),
}

impl Colouring {
    pub fn new(frame: &Frame, view: &View) -> Self {
        if let MapField::Value(quantity) = view.field {
            // Lines across the whole map need it paler.
            let ramp = Ramp::shades(if characteristic_families(view).next().is_some() { 0.55 } else { 1.0 });
            let axis =
                Axis { unit: frame.problem.unit(quantity.unit()), ..value_axis(&frame.still.ranges, quantity, view) };
            return Self::Value(quantity, axis, Box::new(ramp));
        }
        let dx = frame.history.rows[0].cells.grid().dx();
        let axes = Family::ALL.map(|family| {
            let height = spike_height(&frame.still, family, dx);
            Axis::new("", Interval::new(0.0, height), spike_scale(&frame.still, family, height))
        });
        Self::Spikes(Box::new(axes), Box::new(Family::ALL.map(|family| Ramp::tint(Ink::Family(family).colour(false)))))
    }

    fn colours(&self, row: &Row, cells: &[Option<usize>]) -> Vec<Colour> {
        let each = |colour: &dyn Fn(usize) -> Colour| cells.iter().map(|cell| cell.map_or([0; 4], colour)).collect();
        match self {
            Self::Value(quantity, axis, ramp) => {
                let (share, parcels) = (axis.mapping(), row.parcels());
                each(&|cell| {
                    ramp.at(if parcels[cell].state.is_vacuum() {
                        f64::NAN
                    } else {
                        share(quantity.across(parcels[cell], row.cells.area(cell)))
                    })
                })
            }
            Self::Spikes(axes, ramps) => {
                let (shares, spikes) = (axes.each_ref().map(Axis::mapping), row.spikes());
                each(&|cell| {
                    let acoustic = if spikes[0][cell].abs() > spikes[2][cell].abs() { 0 } else { 2 };
                    let [wave, contact] = [acoustic, 1].map(|family| shares[family](spikes[family][cell].abs()));
                    if contact > 1.5 * wave { ramps[1].at(contact) } else { ramps[acoustic].at(wave) }
                })
            }
        }
    }

    pub fn bar(&self) -> (Axis, Bitmap) {
        match self {
            Self::Value(_, axis, ramp) => (axis.clone(), Bitmap::from_fn(1, 128, |_, share| ramp.at(share))),
            Self::Spikes(axes, ramps) => {
                let bitmap = Bitmap::from_fn(24, 128, |across, share| ramps[(3.0 * across) as usize].at(share));
                (Axis { label: "|z̊| and |ẘ|,  with |s̊| to its own scale".to_owned(), ..axes[0].clone() }, bitmap)
            }
        }
    }
}

pub(super) fn colour_map(history: &History, exact: &Exact, panel: &Panel, colouring: &Colouring) -> Bitmap {
    let ([width, height], rows) = (PIXELS, &history.rows);
    let places: Vec<_> = (0..width).map(|column| panel.x.value((column as f64 + 0.5) / width as f64)).collect();
    let cells_of =
        |grid: Grid| places.iter().map(|&x| grid.extent().contains(x).then(|| grid.cell_at(x))).collect::<Vec<_>>();
    let (mut grid, is_at_rest) = (rows[0].cells.grid(), exact.motion.is_at_rest());
    let mut cells = cells_of(grid);

    let mut pixels = vec![[0; 4]; width * height];
    let mut line: Option<(usize, Vec<Colour>)> = None;
    for (index, pixels) in pixels.chunks_mut(width).enumerate() {
        let time = panel.y.value(1.0 - (index as f64 + 0.5) / height as f64);
        let later = rows.partition_point(|row| row.time < time);
        if time < 0.0 || later == rows.len() {
            continue;
        }
        let nearest = later - usize::from(later > 0 && time - rows[later - 1].time < rows[later].time - time);
        line.take_if(|line| line.0 != nearest || !is_at_rest);
        if !is_at_rest {
            grid.domain = exact.extent(time).ends();
            cells = cells_of(grid);
        }
        pixels.copy_from_slice(&line.get_or_insert_with(|| (nearest, colouring.colours(&rows[nearest], &cells))).1);
    }
    Bitmap { width, pixels }
}
