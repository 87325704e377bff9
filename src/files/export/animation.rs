//! A view as an animated GIF with steady axes.

use std::collections::HashMap;
use std::sync::Arc;

use color_quant::NeuQuant;
use resvg::tiny_skia::Pixmap;

use crate::figure::{Figure, Ink, STAGES, Subject, Tab, View};
use crate::files::error::ExportFailure;
use crate::files::{Sheet, pixmap};
use crate::input::number::exact;
use crate::playback::{Point, Request, Runner, Target};
use crate::run::{Progress, goes_on};
use crate::study::Trace;
use crate::study::sweep::Sweep;

const LONGEST_SIDE: u32 = 1280;
const MOST_FRAMES: f64 = 1500.0;
/// Going through every frame twice would add a quarter to the time.
const LEGEND_MOMENTS: u32 = 12;

/// The delay of a frame that is meant to be read, in hundredths of a second.
const READING: u16 = 250;

/// How long an animation plays, and how many frames it shows in a second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Animation {
    pub seconds: f64,
    pub rate: f64,
}

impl Animation {
    pub const USUAL: Self = Self { seconds: 4.8, rate: 12.5 };

    pub fn checked(self) -> Result<Self, String> {
        // Browsers slow down a GIF that asks for more.
        if !(1.0..=50.0).contains(&self.rate) {
            return Err(format!("a GIF has 1 to 50 frames a second, not {}", exact(self.rate)));
        }
        let frames = (self.seconds * self.rate).round();
        let refusal = || format!("a GIF has 2 to {MOST_FRAMES} frames, and this would have {}", exact(frames));
        (2.0..=MOST_FRAMES).contains(&frames).then_some(self).ok_or_else(refusal)
    }

    fn frames(self) -> usize {
        (self.seconds * self.rate).round() as usize
    }

    /// A GIF counts in hundredths of a second. Rounding each frame's end keeps the whole length true.
    fn delay(self, frame: usize, frames: usize) -> u16 {
        let end = |frame: usize| (100.0 * self.seconds * frame as f64 / frames as f64).round();
        (end(frame + 1) - end(frame)) as u16
    }
}

/// A run plays from start to end. The correction view goes through its five steps, and a sweep or
/// a trace grows from the left.
pub(in crate::files) async fn gif(
    subject: &Subject,
    request: Option<&Request>,
    view: &View,
    sheet: Sheet,
    animation: Animation,
    progress: Progress<'_>,
) -> Result<Vec<u8>, ExportFailure> {
    let mut view = view.clone();
    let is_walk = matches!(subject, Subject::Run(_)) && view.tab == Tab::Correction;
    let count = match subject {
        Subject::Analysis(_) | Subject::Convergence(_) => {
            return Err(ExportFailure::Other("a profile cannot be animated".to_owned()));
        }
        Subject::Sweep(sweep) => sweep.runs.len().min(animation.frames()).max(2),
        _ if is_walk => STAGES.len(),
        _ => animation.frames(),
    };
    let mut runner = Runner::default();
    let mut subject_at = async |share: f64, done: f64| {
        let subject = match (subject, request) {
            _ if !goes_on(progress, done).await => None,
            (Subject::Run(frame), Some(request)) if !is_walk => {
                let request = Request { target: Target::Time(share * frame.problem.time), ..request.clone() };
                runner.frame(&request, &|_| progress(done)).await.map(|frame| Subject::Run(Arc::new(frame)))
            }
            (subject, _) => Some(first_part(subject, share)),
        };
        subject.ok_or(ExportFailure::Cancelled)
    };

    // The last frame decides the axes and the palette.
    let last = Figure::new(&subject_at(1.0, 0.0).await?, &view);
    if !is_walk {
        last.hold_axes(&mut view);
    }
    // One legend serves all frames, and has whatever is drawn at any of some even moments.
    let mut legend = last.drawn_legend();
    for moment in (0..LEGEND_MOMENTS).filter(|_| matches!(subject, Subject::Run(_)) && !is_walk) {
        let figure = Figure::new(&subject_at(f64::from(moment) / f64::from(LEGEND_MOMENTS), 0.0).await?, &view);
        let new: Vec<_> =
            figure.drawn_legend().into_iter().filter(|new| legend.iter().all(|old| old.0 != new.0)).collect();
        legend.extend(new);
    }
    legend.sort_by_key(|entry| last.legend.iter().position(|listed| listed.0 == entry.0).unwrap_or(usize::MAX));
    let with_legend = |figure: Figure| {
        if is_walk { figure } else { Figure { legend: legend.clone(), lists_whole_legend: true, ..figure } }
    };
    let last = with_legend(last);
    let sheet = sheet.for_figure(&last).within(LONGEST_SIDE, LONGEST_SIDE);
    let mut palette = Palette::new(&pixmap(&last, sheet)?, sheet.style.dark);
    let [width, height] = [sheet.width, sheet.height].map(|side| side as u16);
    let failed = |error: gif::EncodingError| ExportFailure::Other(error.to_string());
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, &palette.colours).map_err(failed)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
    for index in 0..count {
        let done = index as f64 / count as f64;

        let view = View { stage: if is_walk { index } else { view.stage }, ..view.clone() };
        let figure = Figure::new(&subject_at(index as f64 / (count - 1) as f64, done).await?, &view);
        let pixmap = pixmap(&with_legend(figure), sheet)?;
        let mut frame = gif::Frame::from_indexed_pixels(width, height, palette.indices(&pixmap), None);
        frame.delay = if is_walk || index + 1 == count { READING } else { animation.delay(index, count) };
        encoder.write_frame(&frame).map_err(failed)?;
    }
    encoder.into_inner().map_err(failed)
}

/// The first `share` of a sweep or of some traces.
fn first_part(subject: &Subject, share: f64) -> Subject {
    match subject {
        Subject::Sweep(sweep) => {
            let mut part = Sweep::clone(sweep);
            part.change_all(|Sweep { runs, .. }| {
                runs.sort_by_key(|run| run.every);
                runs.truncate((share * runs.len() as f64).ceil() as usize);
            });
            Subject::Sweep(Arc::new(part))
        }
        Subject::Traces(traces) => {
            let cut = |trace: &Arc<Trace>| {
                let until = |points: &[Point]| {
                    points.iter().copied().take_while(|point| point.x <= share * trace.problem.time).collect()
                };
                Arc::new(Trace {
                    problem: trace.problem.clone(),
                    exact_end: trace.exact_end,
                    plateau: until(&trace.plateau),
                    l1_rho: until(&trace.l1_rho),
                })
            };
            Subject::Traces(traces.iter().map(cut).collect())
        }
        other => other.clone(),
    }
}

/// One palette for all frames, so that no colour flickers. It holds the inks exactly, and their
/// blends with the background, whether or not the sample has them.
struct Palette {
    colours: Vec<u8>,
    nearest: HashMap<[u8; 4], u8>,
}

impl Palette {
    fn new(sample: &Pixmap, dark: bool) -> Self {
        let background = Ink::Background.colour(dark);
        let mut colours = background[..3].to_vec();
        for ink in Ink::LINES.map(|ink| ink.colour(dark)) {
            for share in [1.0, 0.7, 0.4, 0.12] {
                colours.extend([0, 1, 2].map(|channel| {
                    (share * f64::from(ink[channel]) + (1.0 - share) * f64::from(background[channel])) as u8
                }));
            }
        }
        let pixels = sample.data().as_chunks::<4>().0.iter().filter(|&&pixel| pixel != background);
        let drawn: Vec<u8> = pixels.chain([&background; 512]).flatten().copied().collect();
        colours.extend(NeuQuant::new(3, 256 - colours.len() / 3, &drawn).color_map_rgb());
        Self { colours, nearest: HashMap::new() }
    }

    fn indices(&mut self, pixmap: &Pixmap) -> Vec<u8> {
        let mut indices = Vec::with_capacity(pixmap.pixels().len());
        for run in pixmap.data().as_chunks::<4>().0.chunk_by(|a, b| a == b) {
            let distance = |colour: &[u8; 3]| {
                (0..3).map(|channel| u32::from(colour[channel].abs_diff(run[0][channel])).pow(2)).sum::<u32>()
            };
            let search = || {
                (0..=255)
                    .zip(self.colours.as_chunks::<3>().0)
                    .min_by_key(|(_, colour)| distance(colour))
                    .map_or(0, |found| found.0)
            };
            indices.resize(indices.len() + run.len(), *self.nearest.entry(run[0]).or_insert_with(search));
        }
        indices
    }
}
