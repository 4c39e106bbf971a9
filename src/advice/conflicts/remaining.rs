//! The conflicts that no proof covers, by their kind and by what keeps their students from another section.

use std::collections::BTreeMap;

use super::CauseWriter;
use crate::advice::bound::Seat;
use crate::advice::cause::distinct;
use crate::advice::{Cause, CauseKind, words};
use crate::model::{EventIndex, Problem, Section, Timetable};
use crate::rules::{self, Conflict, ConflictKind, SectionKey};

/// With more conflicts than this the search has hardly begun, and their students' other sections are not looked at.
const MOST_EXAMINED: usize = 3000;

/// Why a student stays where they have a conflict. The most hopeful comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Hindrance {
    /// A better section has a free seat.
    Nothing,
    /// A pin, their team or their kept group holds them.
    Held,
    Full,
    NoSection,
    /// The timetable is optimal.
    Optimal,
    NotExamined,
}

impl CauseWriter<'_> {
    /// The causes of `conflicts`. If the timetable `is_optimal`, they are proven: none can go without others coming.
    pub(super) fn remaining(&self, timetable: &Timetable, conflicts: Vec<Conflict>, is_optimal: bool) -> Vec<Cause> {
        let (problem, is_examined) = (self.options.problem(), conflicts.len() <= MOST_EXAMINED);
        let mut alike: BTreeMap<_, Vec<Conflict>> = BTreeMap::new();
        for conflict in conflicts {
            let events = distinct(conflict.sections.iter().map(|section| section.event).chain([conflict.event]));
            let of_event = |&event: &EventIndex| self.hindrance(timetable, Seat { event, student: conflict.student });
            let hindrance = match is_optimal {
                true => Hindrance::Optimal,
                false => events.iter().filter(|_| is_examined).map(of_event).min().unwrap_or(Hindrance::NotExamined),
            };
            let is_rounding = self.finer.as_ref().is_some_and(|finer| is_apart_in(finer.problem(), problem, &conflict));
            alike.entry((kind_of(conflict.kind), events, hindrance, is_rounding)).or_default().push(conflict);
        }
        let cause = |((kind, events, hindrance, is_rounding), conflicts): ((_, Vec<_>, _, _), Vec<_>)| {
            let text = format!("{}{}", self.what(&events, &conflicts), why(hindrance, kind));
            let cause = Cause { proven: is_optimal, ..self.cause(kind, &events, text, &conflicts) };
            self.noting_rounding(cause.with_titles(problem), is_rounding)
        };
        alike.into_iter().map(cause).collect()
    }

    fn hindrance(&self, timetable: &Timetable, seat: Seat) -> Hindrance {
        let (problem, rules) = (self.options.problem(), &self.options.problem().events[seat.event]);
        if rules.students.binary_search(&seat.student).is_err() {
            return Hindrance::NoSection;
        }
        let cost = |section: &Section| -> u64 {
            rules::conflicts_in(problem, timetable, seat.student, section).iter().map(|conflict| conflict.quanta).sum()
        };
        let now = timetable.seat_of(seat.student, seat.event).map(cost);
        let is_held = self.options.is_pinned(seat)
            || rules.spec.same_groups.is_some()
            || rules.teams.iter().any(|team| team.students.contains(&seat.student));
        let of_section = |section: &Section| {
            let seats = rules.room_use(section.place.room).map_or(0, |usage| usage.seats as usize);
            match section.students.len() < seats {
                false => Hindrance::Full,
                true if is_held => Hindrance::Held,
                true => Hindrance::Nothing,
            }
        };
        let better =
            timetable.sections_of(seat.event).iter().filter(|section| now.is_none_or(|now| cost(section) < now));
        better.map(of_section).min().unwrap_or(Hindrance::NoSection)
    }

    /// What is wrong. All `conflicts` are of one kind.
    fn what(&self, events: &[EventIndex], conflicts: &[Conflict]) -> String {
        let problem = self.options.problem();
        let (titles, who) =
            (words::events(problem, events.iter().copied()), |one, many| self.who(conflicts, one, many));
        match conflicts[0].kind {
            ConflictKind::Lab => format!("{} {titles} at once", who("has", "have")),
            ConflictKind::Busy { .. } => format!("{} busy during {titles}", who("is", "are")),
            ConflictKind::Teaching => format!("{} one of {titles} during the other", who("teaches", "teach")),
            ConflictKind::Travel { .. } => format!("{} the time to travel to or from {titles}", who("lacks", "lack")),
            ConflictKind::Limit { .. } => format!("{} more of {titles} than a limit allows", who("has", "have")),
            ConflictKind::Order { .. } => {
                format!("{} {titles} out of order, or too close together", who("has", "have"))
            }
            ConflictKind::Waiting => format!("{} for a seat in {titles}", who("waits", "wait")),
        }
    }
}

fn kind_of(conflict: ConflictKind) -> CauseKind {
    match conflict {
        ConflictKind::Lab => CauseKind::LabClash,
        ConflictKind::Busy { .. } => CauseKind::BusyClash,
        ConflictKind::Teaching => CauseKind::Teaching,
        ConflictKind::Travel { .. } => CauseKind::Travel,
        ConflictKind::Limit { .. } => CauseKind::Limit,
        ConflictKind::Order { .. } => CauseKind::StudentOrder,
        ConflictKind::Waiting => CauseKind::Waiting,
    }
}

fn why(hindrance: Hindrance, kind: CauseKind) -> &'static str {
    match (hindrance, kind) {
        (Hindrance::NotExamined, _) => "",
        (Hindrance::Optimal, _) => "; avoiding that would cost at least as many conflicts elsewhere",
        (Hindrance::Nothing, CauseKind::Waiting) => "; a section has a free seat",
        (Hindrance::Full, CauseKind::Waiting) => "; its sections are full",
        (Hindrance::NoSection, CauseKind::Waiting) => "; it has no section",
        (Hindrance::Nothing, _) => "; a section that suits them better has a free seat",
        (Hindrance::Held, _) => "; a pin, a team or a kept group keeps them from a section that suits them better",
        (Hindrance::Full, _) => "; the sections that suit them better are full",
        (Hindrance::NoSection, _) => "; no other section of this timetable suits them better",
    }
}

/// Whether `conflict` is an overlap of two things that share no quantum of the `finer` problem.
fn is_apart_in(finer: &Problem, problem: &Problem, conflict: &Conflict) -> bool {
    let hours = |key: &SectionKey| problem.hours(key.event, key.place.start);
    let other = match conflict.kind {
        ConflictKind::Lab | ConflictKind::Teaching => hours(&conflict.sections[1]),
        ConflictKind::Busy { commitment } => {
            let commitment = &problem.commitments[commitment as usize];
            (commitment.start, commitment.end)
        }
        _ => return false,
    };
    let [one, other] = [hours(&conflict.sections[0]), other].map(|(start, end)| finer.calendar().touched(start, end));
    one.end <= other.start || other.end <= one.start
}
