//! The threads that make timetables to order.

use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, unbounded};

use super::{Job, caught};
use crate::advice::Cause;
use crate::search::{Blueprint, Control, Floors, Order, Outcome, Oversight, Solution, Ticket, Workshop};

/// What a run's other threads tell it.
pub enum Mail {
    /// A timetable on the way to an outcome.
    Offer(Solution),
    /// The outcome of the order with this serial number.
    Done(u64, Outcome),
    /// The advisor's first word: floors, or why there is no timetable.
    Verdict(Result<Floors, Vec<Cause>>),
    Bound(u64),
    Failed(String),
}

struct Assignment {
    serial: u64,
    order: Order,
    controls: Controls,
    elapsed: Duration,
    time_left: Option<Duration>,
}

/// The switches of the orders that are out.
#[derive(Clone, Default)]
struct Controls {
    /// Never paused, so that a paused run still shows a first timetable.
    first_build: Control,
    work: Control,
}

/// The threads of one run, and the orders that are out with them.
pub struct Crew {
    assignments: Option<Sender<Assignment>>,
    threads: Vec<JoinHandle<()>>,
    controls: Controls,
    is_paused: bool,
    /// Oldest first.
    out: VecDeque<(u64, Ticket, Option<Outcome>)>,
    next_serial: u64,
}

impl Crew {
    /// Starts the job's threads. In a repeatable run they offer nothing that depends on their timing.
    pub fn start(job: &Job, mail: &Sender<Mail>) -> Self {
        let blueprint =
            Arc::new(Blueprint::new(Arc::clone(&job.problem), job.published.clone(), job.objectives.clone()));
        let (assignments, inbox) = unbounded();
        let is_repeatable = job.limits.is_repeatable();
        let spawn = |_| {
            let (blueprint, inbox, mail) = (Arc::clone(&blueprint), inbox.clone(), mail.clone());
            std::thread::spawn(move || {
                let _ = caught(|| work(&blueprint, &inbox, &mail, is_repeatable))
                    .map_err(|message| mail.send(Mail::Failed(message)));
            })
        };
        let threads = (0..job.threads.max(1)).map(spawn).collect();
        Self {
            assignments: Some(assignments),
            threads,
            controls: Controls::default(),
            is_paused: false,
            out: VecDeque::new(),
            next_serial: 0,
        }
    }

    /// Hands out an order. With `is_urgent`, its construction goes on during a pause.
    pub fn assign(
        &mut self,
        (order, ticket): (Order, Ticket),
        elapsed: Duration,
        time_left: Option<Duration>,
        is_urgent: bool,
    ) {
        let mut controls = self.controls.clone();
        if !is_urgent {
            controls.first_build = controls.work.clone();
        }
        let assignment = Assignment { serial: self.next_serial, order, controls, elapsed, time_left };
        self.out.push_back((self.next_serial, ticket, None));
        self.next_serial += 1;
        // If every thread has failed, their mail says so.
        if let Some(assignments) = &self.assignments {
            let _ = assignments.send(assignment);
        }
    }

    /// How many orders have not been collected.
    pub fn orders_out(&self) -> usize {
        self.out.len()
    }

    /// Files the outcome of an order, unless that was dismissed.
    pub fn file(&mut self, serial: u64, outcome: Outcome) {
        if let Some((.., slot)) = self.out.iter_mut().find(|(out, ..)| *out == serial) {
            *slot = Some(outcome);
        }
    }

    /// A filed outcome: with `in_order`, only that of the oldest order.
    pub fn collect(&mut self, in_order: bool) -> Option<(Outcome, Ticket)> {
        let position = self
            .out
            .iter()
            .position(|(.., outcome)| outcome.is_some())
            .filter(|&position| position == 0 || !in_order)?;
        self.out.remove(position).and_then(|(_, ticket, outcome)| Some((outcome?, ticket)))
    }

    /// Holds the work, or lets it go on.
    pub fn set_paused(&mut self, paused: bool) {
        self.is_paused = paused;
        self.controls.work.set_paused(paused);
    }

    /// Has the orders that are out finish at once, with what they have.
    pub fn recall(&mut self) {
        let Controls { first_build, work } = std::mem::take(&mut self.controls);
        first_build.cancel();
        work.cancel();
        self.controls.work.set_paused(self.is_paused);
    }

    /// Recalls the orders that are out, and forgets them.
    pub fn dismiss(&mut self) {
        self.recall();
        self.out.clear();
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.recall();
        self.assignments = None;
        self.threads.drain(..).for_each(|thread| _ = thread.join());
    }
}

fn work(blueprint: &Blueprint, inbox: &Receiver<Assignment>, mail: &Sender<Mail>, is_repeatable: bool) {
    let mut workshop = Workshop::new(blueprint);
    for Assignment { serial, order, controls, elapsed, time_left } in inbox {
        let offer_if =
            |is_welcome: bool, solution: &Solution| _ = is_welcome.then(|| mail.send(Mail::Offer(solution.clone())));
        let oversight = Oversight {
            building: &controls.first_build,
            breeding: &controls.work,
            elapsed,
            time_left,
            built: &|solution| offer_if(!is_repeatable || serial == 0, solution),
            offer: &|solution| offer_if(!is_repeatable, solution),
        };
        let is_recalled = controls.work.is_cancelled();
        let outcome = if is_recalled { Err(Vec::new()) } else { workshop.make(&order, oversight) };
        let _ = mail.send(Mail::Done(serial, outcome));
    }
}
