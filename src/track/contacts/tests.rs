//! Sharpening contacts whose place is known.

use super::Contacts;
use super::masses::{Located, Masses};
use super::smear::{Indicator, smears};
use super::unmix::unmix;
use crate::gas::Primitive;
use crate::solver::{Boundary, Cells};
use crate::track::tests::*;

/// A contact 0.3 of the way through cell 200, in gas that moves.
const POSITION: f64 = 200.3;

fn contact(left: f64, right: f64) -> Cells {
    let share = |cell: usize| (POSITION - cell as f64).clamp(0.0, 1.0);
    Cells::from_fn(GRID, |cell| GAS.conserved(Primitive::new(right + share(cell) * (left - right), 0.7, 1.0)))
}

#[test]
fn by_its_shape_a_contact_returns_to_its_place_with_the_same_totals() {
    let (mut cells, mut contacts) = (smeared(contact(1.0, 3.0), 3), Contacts::default());
    let before = cells.totals();
    contacts.sharpen(MEDIUM, &[], &mut cells);
    assert_close(GRID.position(contacts.sharpened[0].x), POSITION, 0.02);
    assert!(cells.totals().distance(before) < 1e-14);
    assert!(cells.iter().zip(contact(1.0, 3.0).iter()).all(|(cell, exact)| cell.distance(exact) < 0.02));
}

#[test]
fn smooth_waves_shocks_and_slight_jumps_are_no_smears() {
    let count = |cells: Cells| smears(&cells.parcels(MEDIUM), Indicator::Entropy, |_| false).len();
    let with_density = |rho: fn(f64) -> f64| cells_of(|x| Primitive::new(rho(x), 0.0, 1.0));
    assert_eq!(count(with_density(|x| 2.0 + (200.0 * x).sin())), 0);
    assert_eq!(count(with_density(|x| 2.0 + ((x - 0.5) / (4.0 * GRID.dx())).tanh())), 0);
    assert_eq!(count(smeared(contact(1.0, 1.04), 3)), 0);
    // Of Sod's three waves, only the contact.
    assert_eq!(count(smeared(sod_cells(0.2), 3)), 1);
}

#[test]
fn the_mass_beside_a_contact_finds_it_however_smeared() {
    let (found, mut masses) = (followed_sod(Boundary::Wall, 0.1), Masses::default());
    masses.remember(&found.stretches, &found.packets, &sod_cells(0.1), 0.1);
    let place = |cells: &Cells| masses.within(MEDIUM, cells, &(0..GRID.cells))[0].position;
    let exact = GRID.position(0.5 + 0.2 * SOD_VELOCITY);
    // Within its cell the mass is spread evenly, which is as near as the averages tell.
    assert_close(place(&sod_cells(0.2)), exact, 0.15);
    assert_close(place(&smeared(sod_cells(0.2), 30)), exact, 1.0);
    assert!(masses.within(MEDIUM, &sod_cells(0.2), &(0..200)).is_empty());
}

#[test]
fn unmixing_puts_the_leak_back_on_the_dense_side() {
    for (left, right) in [(1.0, 3.0), (3.0, 1.0)] {
        let cells = smeared(contact(left, right), 3);
        let position = super::masses::depth_of(left * POSITION, cells.mass.iter().copied()).unwrap();
        let (smear, sharp) =
            unmix(&cells.parcels(MEDIUM), &[1.0; 1000], &[Located { position, jump: f64::ln(right / left) }]).remove(0);
        assert_close(smear.cells().start as f64 + sharp.position, POSITION, 0.02);
        let mass: f64 = sharp.cells.iter().map(|cell| cell.mass).sum();
        assert_close(mass, cells.mass[smear.cells()].iter().sum(), 1e-13);
    }
}
