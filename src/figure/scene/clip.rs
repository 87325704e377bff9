//! Cutting lines to the unit square, in double precision so that any zoom is safe.

/// The pieces of a line that lie inside the square. A point that is not finite is a gap.
pub(super) fn visible_pieces(points: impl Iterator<Item = [f64; 2]>) -> Vec<Vec<[f64; 2]>> {
    let mut pieces: Vec<Vec<[f64; 2]>> = Vec::new();
    let (mut previous, mut is_open) = ([f64::NAN; 2], false);
    for point in points {
        let Some([from, to]) = visible_shares(previous, point) else {
            (previous, is_open) = (point, false);
            continue;
        };
        let along =
            |share: f64| [0, 1].map(|axis| (previous[axis] + share * (point[axis] - previous[axis])).clamp(0.0, 1.0));
        match pieces.last_mut() {
            Some(piece) if is_open && from == 0.0 => piece.push(along(to)),
            _ => pieces.push(vec![along(from), along(to)]),
        }
        (previous, is_open) = (point, to == 1.0);
    }
    pieces
}

/// The part of a segment inside the square, by the method of Liang and Barsky.
fn visible_shares(start: [f64; 2], end: [f64; 2]) -> Option<[f64; 2]> {
    let (mut from, mut to) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let change = end[axis] - start[axis];
        if !change.is_finite() || (change == 0.0 && !(0.0..=1.0).contains(&start[axis])) {
            return None;
        }
        if change != 0.0 {
            let (low, high) = (-start[axis] / change, (1.0 - start[axis]) / change);
            (from, to) = (from.max(low.min(high)), to.min(low.max(high)));
        }
    }
    (from <= to).then_some([from, to])
}

/// Drops the points that change a line by less than a fraction of a pixel: of the points that
/// share a column of this width, the first, the last and the two extremes stay.
pub(super) fn thinned(points: Vec<[f32; 2]>, column: f32) -> Vec<[f32; 2]> {
    let mut kept: Vec<[f32; 2]> = Vec::with_capacity(points.len());
    for run in points.chunk_by(|a, b| (a[0] / column).floor() == (b[0] / column).floor()) {
        let by_height = |a: &usize, b: &usize| run[*a][1].total_cmp(&run[*b][1]);
        let (low, high) =
            ((0..run.len()).min_by(by_height).unwrap_or(0), (0..run.len()).max_by(by_height).unwrap_or(0));
        for point in [0, low.min(high), low.max(high), run.len() - 1].map(|index| run[index]) {
            match kept[..] {
                [.., last] if (last[0] - point[0]).abs() + (last[1] - point[1]).abs() < 0.05 => {}
                [.., before, ref mut last]
                    if before[1] == last[1] && last[1] == point[1] && (before[0] < last[0]) == (last[0] < point[0]) =>
                {
                    *last = point
                }
                _ => kept.push(point),
            }
        }
    }
    kept
}
