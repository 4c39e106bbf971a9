//! Shows a headless run on standard error: a bar on a terminal, and a line now and then in a log.

use std::io::IsTerminal;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::run::Run;
use crate::cli::output;
use crate::engine::Limits;

const STEPS: u64 = 1000;
const LOG_INTERVAL: Duration = Duration::from_secs(10);

/// The display of one run. Dropping it clears the bar.
pub struct ProgressDisplay {
    limits: Limits,
    began: Instant,
    bar: Option<ProgressBar>,
    last_logged: Option<Instant>,
}

impl ProgressDisplay {
    /// A bar that fills as `limits` are used up, or spins if there are none.
    pub fn new(limits: Limits) -> Self {
        let bounded = limits.deadline.is_some() || limits.generations.is_some();
        let template = if bounded { "{bar:12} {elapsed} {wide_msg}" } else { "{spinner} {elapsed} {wide_msg}" };
        let style = ProgressStyle::with_template(template).ok().filter(|_| std::io::stderr().is_terminal());
        let bar = style.map(|style| ProgressBar::new(STEPS).with_style(style));
        Self { limits, began: Instant::now(), bar, last_logged: None }
    }

    /// Shows how `run` stands.
    pub fn show(&mut self, run: &Run) {
        if let Some(bar) = &self.bar {
            bar.set_position((self.share_done(run) * STEPS as f64) as u64);
            bar.set_message(standing(run));
        } else if run.best.is_some() && self.last_logged.is_none_or(|then| then.elapsed() >= LOG_INTERVAL) {
            self.last_logged = Some(Instant::now());
            output::note(format_args!("{:.1} s: {}", self.began.elapsed().as_secs_f64(), standing(run)));
        }
    }

    fn share_done(&self, run: &Run) -> f64 {
        let of_time = self.limits.deadline.map_or(0.0, |end| self.began.elapsed().div_duration_f64(end - self.began));
        let of_generations = self.limits.generations.map_or(0.0, |most| run.generations as f64 / most as f64);
        of_time.max(of_generations).min(1.0)
    }
}

impl Drop for ProgressDisplay {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

fn standing(run: &Run) -> String {
    let Some(best) = &run.best else { return "seeking a first valid timetable".to_owned() };
    let scores = best.scores;
    let changes = if scores.changes > 0 { format!(", changes {}", scores.changes) } else { String::new() };
    let preferences =
        if scores.preferences > 0 { format!(", preferences {}", scores.preferences) } else { String::new() };
    format!(
        "conflicts {} (bound {}){changes}, staff {} h{preferences}, discomfort {}, generation {}",
        scores.conflicts,
        run.bound,
        scores.staff_minutes / 60,
        scores.discomfort,
        run.generations
    )
}
