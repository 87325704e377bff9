//! Words and numbers in a panel, placed so that none lies on another.

use super::{Align, Item, Rect, Scene, text};
use crate::figure::{Axis, Ink};
use crate::riemann::Side;

/// Above `rect`, each name over its x. Neighbours push each other aside, and one that would be far off is left out.
/// More than the panel can hold are all left out.
pub(super) fn names(scene: &mut Scene, names: &[(f64, &str, Ink)], axis: &Axis, rect: Rect) {
    let size = 0.9 * scene.style.em;
    let wanted = |x: f64| rect.left + axis.share(x) as f32 * rect.width();
    let half = |name: &str| 0.5 * text::width(name, size) + 0.25 * size;
    let mut names: Vec<_> = names.iter().filter(|name| axis.range.contains(name.0)).collect();
    names.sort_by(|a, b| a.0.total_cmp(&b.0));
    let halves: Vec<_> = names.iter().map(|name| half(name.1)).collect();
    if 2.0 * halves.iter().sum::<f32>() > rect.width() {
        return;
    }
    let wanted: Vec<_> = names.iter().map(|name| wanted(name.0)).collect();
    // The mean of pushing them right and left keeps their order and their gaps. Then they are kept within the panel.
    let (right, left) =
        (pushed(&wanted, &halves, Side::Right, f32::NEG_INFINITY), pushed(&wanted, &halves, Side::Left, f32::INFINITY));
    let mean: Vec<_> = right.into_iter().zip(left).map(|(right, left)| right.midpoint(left)).collect();
    let places = pushed(&pushed(&mean, &halves, Side::Right, rect.left), &halves, Side::Left, rect.right + size);
    for (index, &&(_, name, ink)) in names.iter().enumerate() {
        if (places[index] - wanted[index]).abs() < 4.5 * size && places[index] - halves[index] > rect.left - size {
            scene.text([places[index], rect.top - 0.9 * scene.style.em], name.to_owned(), size, ink, Align::Middle);
        }
    }
}

/// The middles of words with these half widths, each moved toward one side until it is clear of `edge` and the last.
fn pushed(middles: &[f32], halves: &[f32], toward: Side, mut edge: f32) -> Vec<f32> {
    let (mut middles, sign) = (middles.to_vec(), toward.sign() as f32);
    for step in 0..middles.len() {
        let index = toward.pick(middles.len() - 1 - step, step);
        middles[index] = sign * (sign * middles[index]).max(sign * edge + halves[index]);
        edge = middles[index] + sign * halves[index];
    }
    middles
}

/// A number on a disc, unless that would lie on an earlier one.
pub(super) fn badge(scene: &mut Scene, number: &str, [x, y]: [f32; 2], rect: Rect) {
    let size = 0.8 * scene.style.em;
    let radius = (0.5 * text::width(number, size) + 0.25 * size).max(0.68 * size);
    let centre = [x.max(rect.left + radius).min(rect.right - radius), y];
    let is_in_the_way = |&([x, y], other): &([f32; 2], f32)| (x - centre[0]).hypot(y - centre[1]) < radius + other;
    if scene.badges.iter().any(is_in_the_way) {
        return;
    }
    scene.badges.push((centre, radius));
    for (ink, outline) in [(Ink::Background, None), (Ink::Text, Some(0.8 * scene.style.line))] {
        scene.items.push(Item::Circle { centre, radius, colour: ink.colour(false), outline });
    }
    scene.text(centre, number.to_owned(), size, Ink::Text.on_map(), Align::Middle);
}
