//! Puts proofs into words, one cause for all the students who share it.

use std::collections::BTreeMap;

use super::{CauseWriter, students_of};
use crate::advice::bound::{self, Argument, LimitExcess, Proof, ProofSet, Seat, StepBudget};
use crate::advice::cause::distinct;
use crate::advice::domains::Restrictions;
use crate::advice::{Cause, CauseKind, series, words};
use crate::model::{CommitmentKind, EventIndex, Period, StudentIndex};
use crate::rules::{Conflict, ConflictKind};

/// With more events than this, their times and rooms go on lines of their own.
const MOST_INLINE: usize = 2;

/// The conflicts that share a cause, and the proofs behind it. None stands behind a single seat.
#[derive(Default)]
struct Share<'a> {
    conflicts: Vec<Conflict>,
    proofs: Vec<&'a Proof>,
}

impl CauseWriter<'_> {
    /// The causes that `proofs` give. Their quanta are taken out of `conflicts`, which are in student order.
    pub(super) fn proven(&self, proofs: &ProofSet, conflicts: &mut [Conflict], budget: &mut StepBudget) -> Vec<Cause> {
        let options = self.options;
        let mut shares: BTreeMap<(CauseKind, Vec<EventIndex>, bool), Share> = BTreeMap::new();
        for (seat, floor) in distinct(options.floors.iter().map(|(&seat, &floor)| (seat, floor))) {
            let taken = take_among(conflicts, &[seat], floor.into());
            let kind = match options.is_pinned(seat) {
                true => CauseKind::Pin,
                false if options.waiting_cost(seat) == Some(floor) => CauseKind::Waiting,
                false if taken.iter().any(|it| matches!(it.kind, ConflictKind::Travel { .. })) => CauseKind::Travel,
                false => CauseKind::AlwaysBusy,
            };
            let is_rounding = self.finer.as_ref().is_some_and(|finer| finer.least(seat) == 0);
            shares.entry((kind, vec![seat.event], is_rounding)).or_default().conflicts.extend(taken);
        }
        for proof in proofs.counted() {
            let taken = take_among(conflicts, &proof.seats, proof.gain);
            let kind = match proof.argument {
                Argument::Team => CauseKind::Team,
                Argument::OneStudent => CauseKind::FullWeek,
                Argument::Crowding { .. } if taken.iter().all(|it| it.kind == ConflictKind::Waiting) => {
                    CauseKind::Waiting
                }
                Argument::Crowding { .. } => CauseKind::FewSeats,
                Argument::SectionTimes => CauseKind::FewSections,
                Argument::Capacity => CauseKind::FullSections,
            };
            let is_rounding = self.finer.as_ref().is_some_and(|finer| bound::is_refuted(finer, proof, budget));
            let share = shares.entry((kind, proof.events().collect(), is_rounding)).or_default();
            share.conflicts.extend(taken);
            share.proofs.push(proof);
        }
        shares.retain(|_, share| !share.conflicts.is_empty());
        let of_share = |((kind, events, is_rounding), share): ((CauseKind, Vec<EventIndex>, bool), Share)| {
            let mut cause = self.cause(kind, &events, self.text(kind, &events, &share), &share.conflicts);
            if !self.is_inline(&events) {
                let line = |&event: &EventIndex| {
                    format!("{} ({})", words::id_and_title(options.problem(), event), self.sections(event))
                };
                cause.details.splice(..0, events.iter().map(line));
            }
            self.noting_rounding(series::with_spoiling_date(options.problem(), cause), is_rounding)
        };
        let of_limits = proofs.limit_excesses.iter().filter_map(|excess| self.limit_cause(excess, conflicts));
        shares.into_iter().map(of_share).chain(of_limits).collect()
    }

    fn text(&self, kind: CauseKind, events: &[EventIndex], share: &Share) -> String {
        let problem = self.options.problem();
        let (titles, who) =
            (words::events(problem, events.iter().copied()), |one, many| self.who(&share.conflicts, one, many));
        let each_with = |detail: fn(&Self, EventIndex) -> String| {
            let with_detail =
                |&event: &EventIndex| format!("{} ({})", problem.events[event].title(), detail(self, event));
            if self.is_inline(events) { words::list(events.iter().map(with_detail)) } else { titles.clone() }
        };
        let (place, their) = (self.when_and_where(events[0]), if events.len() == 1 { "its" } else { "their" });
        match (share.proofs.first().map(|proof| proof.argument), kind) {
            (None, CauseKind::Pin) => format!("{} pinned to a section of {titles} at a busy time", who("is", "are")),
            (None, CauseKind::Waiting) => {
                format!("{} for a seat in {titles}, which has no time for them", who("waits", "wait"))
            }
            (None, CauseKind::Travel) => {
                format!("{} busy or too far away at every time that {titles} may run ({place})", who("is", "are"))
            }
            (None, _) if self.has_only_lectures(events[0], &students_of(&share.conflicts)) => {
                format!("{} a lecture during every time that {titles} may run ({place})", who("has", "have"))
            }
            (None, _) => format!("{} busy during every time that {titles} may run ({place})", who("is", "are")),
            (Some(Argument::Team), _) => {
                let teams = self.only.map_or(words::count(share.proofs.len(), "team"), |student| {
                    format!("the team of {}", words::student(problem, student))
                });
                format!("No time that {titles} may run ({place}) suits all members of {teams}")
            }
            (Some(Argument::OneStudent), _) => {
                format!("{} too little free time for {}", who("has", "have"), each_with(Self::when))
            }
            (Some(Argument::Crowding { students, seats }), _) => {
                let (seats, students) = (words::number(seats), words::count(students, "student"));
                match kind {
                    CauseKind::Waiting => {
                        format!(
                            "{} for a seat in {titles}, which can seat only {seats} of {students} ({place})",
                            who("waits", "wait")
                        )
                    }
                    _ => format!(
                        "{titles} can seat only {seats} of the {students} who depend on the same few times ({place})"
                    ),
                }
            }
            (Some(Argument::SectionTimes), _) => {
                format!("No choice of times for {} suits all of {their} students", each_with(Self::sections))
            }
            (Some(Argument::Capacity), _) => format!(
                "Wherever the sections of {} are, those that suit some of {their} students are full",
                each_with(Self::sections)
            ),
        }
    }

    fn limit_cause(&self, excess: &LimitExcess, conflicts: &mut [Conflict]) -> Option<Cause> {
        let problem = self.options.problem();
        let is_of_limit = |it: &Conflict| matches!(it.kind, ConflictKind::Limit { limit, .. } if limit == excess.limit);
        let take_own = |&student: &StudentIndex| take(conflicts, &[student], excess.conflicts_each, &is_of_limit);
        let taken = Vec::from_iter(excess.students.iter().flat_map(take_own));
        let spec = &problem.limits[excess.limit].spec;
        let period = if spec.per == Period::Day { "day" } else { "week" };
        let meetings = spec.max_meetings.map(|most| words::count(most, "meeting"));
        let text = format!(
            "{} more of {} than {} can hold, at {} a {period}",
            self.who(&taken, "has", "have"),
            words::events(problem, excess.events.iter().copied()),
            words::count(excess.periods, period),
            words::list(meetings.into_iter().chain(spec.max_minutes.map(words::duration))),
        );
        (!taken.is_empty()).then(|| self.cause(CauseKind::Limit, &excess.events, text, &taken).with_titles(problem))
    }

    fn is_inline(&self, events: &[EventIndex]) -> bool {
        events.len() <= MOST_INLINE && words::lists_titles(self.options.problem(), events)
    }

    /// Whether nothing but lectures keeps `students` busy on the days of `event`.
    fn has_only_lectures(&self, event: EventIndex, students: &[StudentIndex]) -> bool {
        let (problem, open) = (self.options.problem(), &self.options.problem().events[event].open);
        let commitments = students.iter().flat_map(|&student| &problem.students[student].agenda.commitments);
        (commitments.map(|&position| &problem.commitments[position as usize]))
            .all(|it| matches!(it.kind, CommitmentKind::Lecture { .. }) || open.quanta_of(it.day).next().is_none())
    }

    /// `Mon to Wed, 4 h`.
    fn when(&self, event: EventIndex) -> String {
        let (problem, times) = (self.options.problem(), self.options.domains.times(event, Restrictions::ALL));
        format!("{}, {}", words::days_of(problem, event, times), words::duration(problem.events[event].spec.minutes))
    }

    /// `Mon to Wed, 4 h in C5-01`.
    fn when_and_where(&self, event: EventIndex) -> String {
        let rooms = self.options.problem().events[event].rooms.iter().map(|usage| usage.room);
        format!("{} in {}", self.when(event), words::rooms(self.options.problem(), rooms))
    }

    /// `Wed, 3 h in A102, max_sections = 1`.
    fn sections(&self, event: EventIndex) -> String {
        let most = self.options.problem().events[event].spec.max_sections;
        self.when_and_where(event) + &most.map_or(String::new(), |most| format!(", max_sections = {most}"))
    }
}

/// Takes `quanta` out of the conflicts that lie wholly among `seats`, which are in order.
fn take_among(conflicts: &mut [Conflict], seats: &[Seat], quanta: u64) -> Vec<Conflict> {
    let is_among = |conflict: &Conflict| {
        bound::counted_seats(conflict).is_some_and(|own| own.iter().all(|seat| seats.binary_search(seat).is_ok()))
    };
    take(conflicts, &distinct(seats.iter().map(|seat| seat.student)), quanta, &is_among)
}

/// Takes `quanta` out of the conflicts of `students` that `count`, and returns the parts that it took.
fn take(
    conflicts: &mut [Conflict],
    students: &[StudentIndex],
    mut quanta: u64,
    count: &dyn Fn(&Conflict) -> bool,
) -> Vec<Conflict> {
    let mut parts = Vec::new();
    for &student in students {
        let first = conflicts.partition_point(|conflict| conflict.student < student);
        for conflict in conflicts[first..].iter_mut().take_while(|conflict| conflict.student == student) {
            let taken = quanta.min(conflict.quanta);
            if taken > 0 && count(conflict) {
                (conflict.quanta, quanta) = (conflict.quanta - taken, quanta - taken);
                parts.push(Conflict { quanta: taken, ..conflict.clone() });
            }
        }
    }
    parts
}
