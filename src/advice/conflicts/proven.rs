//! Puts proofs into words, one cause for all the students who share it.

use std::collections::BTreeMap;

use super::Unexplained;
use crate::advice::bound::{Choices, Ground, Proof, Proofs, Seat};
use crate::advice::cause::distinct;
use crate::advice::{Cause, CauseKind, words};
use crate::model::{CommitmentKind, EventIndex, StudentIndex};

/// With more events than this, a cause gives only their titles.
const MOST_DETAILED: usize = 2;

/// Students who share a cause, and their conflicts.
#[derive(Default)]
struct Share<'a> {
    students: Vec<StudentIndex>,
    conflicts: u64,
    /// None stands behind a single seat.
    proofs: Vec<&'a Proof>,
}

/// The causes that `proofs` give. Their conflicts are taken from `unexplained`.
pub fn causes(choices: &Choices, proofs: &Proofs, unexplained: &mut Unexplained) -> Vec<Cause> {
    let mut shares: BTreeMap<(CauseKind, Vec<EventIndex>), Share> = BTreeMap::new();
    let mut add = |kind, seats: &[Seat], conflicts, proof| {
        let share = shares.entry((kind, distinct(seats.iter().map(|seat| seat.event)))).or_default();
        share.students.extend(unexplained.take(seats, conflicts));
        share.conflicts += conflicts;
        share.proofs.extend::<Option<&Proof>>(proof);
    };
    for &(seat, floor) in &proofs.floors {
        add(if choices.is_pinned(seat) { CauseKind::Pin } else { CauseKind::AlwaysBusy }, &[seat], floor.into(), None);
    }
    for proof in proofs.counted() {
        let kind = match proof.ground {
            Ground::Team => CauseKind::Team,
            Ground::OneStudent => CauseKind::FullWeek,
            Ground::Crowding { .. } => CauseKind::FewSeats,
            Ground::Layouts => CauseKind::FewSections,
        };
        add(kind, &proof.seats, proof.gain, Some(proof));
    }
    let cause = |((kind, events), share): ((CauseKind, Vec<EventIndex>), Share)| {
        let rooms = events.iter().flat_map(|&event| &choices.problem().events[event].rooms).map(|usage| usage.room);
        let cause = Cause::new(kind, events.iter().copied(), text(choices, kind, &events, &share));
        Cause { conflicts: share.conflicts, ..cause.in_rooms(rooms).of_students(share.students) }
    };
    shares.into_iter().map(cause).collect()
}

fn text(choices: &Choices, kind: CauseKind, events: &[EventIndex], share: &Share) -> String {
    let problem = choices.problem();
    let (titles, many) = (words::events(problem, events.iter().copied()), share.students.len());
    let each_with = |detail: fn(&Choices, EventIndex) -> String| {
        if events.len() > MOST_DETAILED {
            return titles.clone();
        }
        words::list(
            events.iter().map(|&event| format!("{} ({})", problem.events[event].title(), detail(choices, event))),
        )
    };
    match share.proofs.first().map(|proof| proof.ground) {
        None if kind == CauseKind::Pin => {
            format!("{} pinned to a section of {titles} at a busy time", words::students(many, "is", "are"))
        }
        None => {
            let who = if only_lectures(choices, events[0], &share.students) {
                words::students(many, "has a lecture", "have a lecture")
            } else {
                words::students(many, "is busy", "are busy")
            };
            format!("{who} during every time that {titles} may run ({})", when_and_where(choices, events[0]))
        }
        Some(Ground::Team) => format!(
            "No time that {titles} may run ({}) suits all members of {}",
            when_and_where(choices, events[0]),
            words::count(share.proofs.len(), "team")
        ),
        Some(Ground::OneStudent) => {
            format!("{} too little free time for {}", words::students(many, "has", "have"), each_with(when))
        }
        Some(Ground::Crowding { students, seats }) => format!(
            "{titles} can seat only {} of the {} who depend on the same few times ({})",
            words::number(seats),
            words::count(students, "student"),
            when_and_where(choices, events[0])
        ),
        Some(Ground::Layouts) => {
            let their = if events.len() == 1 { "its" } else { "their" };
            format!("No choice of times for {} suits all of {their} students", each_with(sections))
        }
    }
}

/// Whether nothing but lectures keeps `students` busy on the days of `event`.
fn only_lectures(choices: &Choices, event: EventIndex, students: &[StudentIndex]) -> bool {
    let (problem, days) = (choices.problem(), distinct(choices.starts(event).iter().map(|start| start.day)));
    let commitments = students.iter().flat_map(|&student| &problem.students[student].agenda.commitments);
    (commitments.map(|&position| &problem.commitments[position as usize]))
        .all(|commitment| matches!(commitment.kind, CommitmentKind::Lecture { .. }) || !days.contains(&commitment.day))
}

/// `Mon to Wed, 4 h`.
fn when(choices: &Choices, event: EventIndex) -> String {
    let (problem, days) = (choices.problem(), choices.starts(event).iter().map(|start| start.day));
    format!("{}, {}", words::days(problem, days), words::duration(problem.events[event].spec.minutes))
}

/// `Mon to Wed, 4 h in C5-01`.
fn when_and_where(choices: &Choices, event: EventIndex) -> String {
    let rooms = choices.problem().events[event].rooms.iter().map(|usage| usage.room);
    format!("{} in {}", when(choices, event), words::rooms(choices.problem(), rooms))
}

/// `Wed, 3 h in A102, max_sections = 1`.
fn sections(choices: &Choices, event: EventIndex) -> String {
    let most = choices.problem().events[event].spec.max_sections;
    when_and_where(choices, event) + &most.map_or(String::new(), |most| format!(", max_sections = {most}"))
}
