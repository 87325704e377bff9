//! The clock that all views share.

use super::Direction;
use crate::files::Moment;
use crate::playback::{Frame, Request, Target};
use crate::run::Status;

/// At normal speed, a run lasts this many seconds.
const RUN_SECONDS: f64 = 8.0;

/// The clock gains at most this many seconds between two frames, so a slow run still shows frames.
const LONGEST_TICK: f64 = 0.1;

pub(in crate::app) const SPEEDS: [f64; 7] = [0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0];

/// Which moment of the run is asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Goal {
    StepAtClock,
    ExactlyAtClock,
    Step(usize),
}

#[derive(Clone, Debug)]
pub(in crate::app) struct Player {
    /// The time on show. A change of settings keeps it, and is recomputed up to it.
    pub clock: f64,
    goal: Goal,
    pub playing: bool,
    pub speed: f64,
    last_tick: Option<f64>,
}

impl Default for Player {
    fn default() -> Self {
        Self { clock: 0.0, goal: Goal::StepAtClock, playing: false, speed: 1.0, last_tick: None }
    }
}

impl Player {
    pub fn target(&self) -> Target {
        match self.goal {
            Goal::StepAtClock => Target::Time(self.clock),
            Goal::ExactlyAtClock => Target::Exactly(self.clock),
            Goal::Step(step) => Target::Step(step),
        }
    }

    pub fn seek(&mut self, time: f64) {
        (self.clock, self.goal, self.playing) = (time, Goal::StepAtClock, false);
    }

    pub fn land(&mut self, time: f64) {
        (self.clock, self.goal, self.playing) = (time, Goal::ExactlyAtClock, false);
    }

    pub fn play_from(&mut self, time: f64) {
        (self.clock, self.goal, self.playing, self.last_tick) = (time, Goal::StepAtClock, true, None);
    }

    pub fn go_to(&mut self, moment: Moment) {
        match moment {
            Moment { time, plays: true, .. } => self.play_from(time),
            Moment { time, is_exact: true, .. } => self.land(time),
            Moment { time, .. } => self.seek(time),
        }
    }

    /// The moment on show, of which `frame` is the picture if that is ready. A run that is playing is to play from its start.
    pub fn moment(&self, frame: Option<&Frame>) -> Moment {
        match (self.goal, frame) {
            _ if self.playing => Moment::PLAYING,
            (Goal::ExactlyAtClock, _) => Moment::exactly(self.clock),
            (_, Some(frame)) => Moment::of_step(frame.previous_time, frame.report.time, frame.problem.time),
            (_, None) => Moment::paused(self.clock),
        }
    }

    /// Goes to the step that `next` picks, if it picks one. It starts from the step last asked for,
    /// so that quick key presses add up.
    pub fn go_to_step(&mut self, shown: usize, next: impl FnOnce(usize) -> Option<usize>) {
        if let Some(step) = next(if let Goal::Step(step) = self.goal { step } else { shown }) {
            (self.goal, self.playing) = (Goal::Step(step), false);
        }
    }

    /// Keeps the time on show through a change of problem. The end stays the end.
    pub fn carry_over(&mut self, old_end: f64, new_end: f64) {
        self.clock = if self.clock >= old_end { new_end } else { self.clock.min(new_end) };
        if let Goal::Step(_) = self.goal {
            self.goal = Goal::StepAtClock;
        }
    }

    pub fn play_or_pause(&mut self, end: f64) {
        match self.playing {
            true => self.playing = false,
            false => self.play_from(if self.clock >= end { 0.0 } else { self.clock }),
        }
    }

    pub fn restart(&mut self) {
        if self.playing { self.play_from(0.0) } else { self.seek(0.0) }
    }

    pub fn change_speed(&mut self, direction: Direction) {
        self.speed = direction.next_stop(&SPEEDS, self.speed);
    }

    pub fn note_frame(&mut self, request: &Request, frame: &Frame) {
        if request.target == self.target() {
            if let Goal::Step(_) = self.goal {
                (self.clock, self.goal) = (frame.report.time, Goal::Step(frame.report.steps));
            }
            if frame.report.status == Status::Completed {
                self.clock = frame.report.time;
            }
            self.playing &= frame.report.status == Status::Running;
        }
    }

    /// How many more frames a slow run will ask for while it plays.
    pub fn ticks_left(&self, end: f64) -> f64 {
        if self.playing { (1.0 - self.clock / end) * RUN_SECONDS / (self.speed * LONGEST_TICK) } else { 0.0 }
    }

    /// Moves the clock on, if playing. `now` is the wall-clock time in seconds.
    pub fn advance(&mut self, now: f64, end: f64) {
        if self.playing {
            let elapsed = self.last_tick.replace(now).map_or(0.0, |last| now - last).clamp(1e-3, LONGEST_TICK);
            self.playing = self.clock < end;
            self.clock = (self.clock + elapsed * self.speed * end / RUN_SECONDS).min(end);
        }
    }
}
