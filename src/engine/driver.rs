//! The engine's thread: one run after another, each driven by commands and by its pool's results.

use std::sync::Arc;
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, at, never, select_biased};

use super::reporter::Reporter;
use super::run::Run;
use super::{Command, Job, Report, Start};
use crate::model::{Listing, Objective, Timetable};

/// Serves `commands` until their sender is dropped.
pub fn drive(job: Job, start: Start, paused: bool, commands: &Receiver<Command>, reports: &Sender<Report>) {
    let begin = |number, job: Job, drafts, paused, pace| {
        let reporter = Reporter::new(number, job.objectives.clone(), reports.clone());
        Run::new(job, drafts, reporter, paused, pace)
    };
    let (mut number, first_drafts) = (0, drafts(&job, start, None));
    let mut run = begin(number, job, first_drafts, paused, Duration::ZERO);
    loop {
        let alarm = run.advance().map_or_else(never, at);
        select_biased! {
            recv(commands) -> command => match command {
                Ok(Command::Rerun(job, start)) => {
                    let (drafts, paused, pace) = (drafts(&job, start, Some(&run)), run.is_held(), run.pace());
                    number += 1;
                    run = begin(number, *job, drafts, paused, pace);
                }
                Ok(command) => run.obey(command),
                Err(_) => return,
            },
            recv(run.messages()) -> message => message.into_iter().for_each(|message| run.receive(message)),
            recv(alarm) -> _ => {}
        }
    }
}

/// What the founders of a run are built from.
fn drafts(job: &Job, start: Start, last: Option<&Run>) -> Vec<Arc<Timetable>> {
    let inherited: Vec<_> = match (start, last) {
        (Start::Timetable(timetable), _) => vec![timetable],
        (Start::Population, Some(last)) => {
            let carry_over = |timetable| Arc::new(Listing::of(last.problem(), timetable).resolve(&job.problem));
            last.timetables().take(job.params.members()).map(carry_over).collect()
        }
        _ => Vec::new(),
    };
    let published = job.published.iter().map(|listing| Arc::new(listing.resolve(&job.problem)));
    match inherited.is_empty() {
        false => inherited,
        true if job.objectives.order().contains(&Objective::Changes) => published.collect(),
        // Where changes do not count, the published timetable is only a head start for one founder.
        true => published
            .flat_map(|draft| std::iter::once(draft).chain(vec![Arc::default(); job.params.members()]))
            .collect(),
    }
}
