//! What a laboratory asks of a tube: its summary as a shock tunnel, and a record against the ideal.

use crate::exact::Tunnel;
use crate::figure::{Ink, Table};
use crate::input::number::significant;
use crate::playback::Frame;
use crate::study::{Measured, Pair, ShockComparison};

/// `None` where no shock reflects from an end wall.
pub(crate) fn tunnel_summary(frame: &Frame) -> Option<String> {
    let (Tunnel { mach, p5, temperature, arrival, test_time, .. }, still) =
        (frame.exact.tunnel(&frame.problem)?, &frame.still);
    let heat = temperature.map_or(String::new(), |kelvin| format!(" and T₅ = {}", still.text(kelvin, "K", 6)));
    let test = test_time.map_or("No later wave reaches the wall.".to_owned(), |test| {
        let [test, end] = [test, arrival + test].map(|time| still.text(time, "s", 4));
        let least = significant(100.0 * Tunnel::STEADY, 1);
        format!(
            "The test time is {test}, until the next wave at the wall, at {end}. Waves under {least}% do not count."
        )
    });
    let (mach, arrival, p5) = (significant(mach, 7), still.text(arrival, "s", 4), still.text(p5, "Pa", 7));
    Some(format!(
        "The ideal shock of Mach {mach} reaches the end wall at {arrival}, and leaves p₅ = {p5}{heat}. {test}"
    ))
}

/// The arrival and the plateau at each gauge, and the shock's speed between two of them.
pub(crate) fn measured_table(frame: &Frame, measured: &Measured) -> Table {
    let cells = |pair: Pair, unit: &'static str| {
        let text = |value: Option<f64>| value.map_or("–".to_owned(), |value| frame.still.text(value, unit, 4));
        let percent = pair.percent().map_or(String::new(), |percent| {
            if percent.abs() < 0.05 { "0%".to_owned() } else { format!("{percent:+.1}%") }
        });
        [text(pair.ideal), text(pair.measured), percent]
    };
    let row = |ink: Ink, name: String, first: [String; 3], second: [String; 3]| {
        (ink, [&[name][..], &first, &second].concat())
    };
    let heading = |name: &str| [format!("ideal {name}"), "measured".to_owned(), String::new()];
    let gauges = measured.against_ideal(frame);
    let mut rows = vec![row(Ink::Muted, String::new(), heading("arrival"), heading("plateau"))];
    rows.extend(
        gauges
            .iter()
            .map(|it| row(Ink::Text, format!("gauge {}", it.gauge), cells(it.arrival, "s"), cells(it.p, "Pa"))),
    );
    if let Some(ShockComparison { gauges: [first, last], speed, mach }) = ShockComparison::of(&gauges) {
        rows.push(row(Ink::Muted, String::new(), heading("speed"), heading("Mach")));
        rows.push(row(Ink::Text, format!("from {first} to {last}"), cells(speed, "m/s"), cells(mach, "")));
    }
    Table(rows)
}
