//! How the screen words numbers, times and names.

pub use crate::model::words::{count, duration, number};
use crate::model::{
    Commitment, CommitmentKind, DayIndex, Event, EventIndex, Objective, Place, Problem, Section, Slot, StudentIndex,
};

const LONGEST_TAG: usize = 6;

/// What an objective's score is called.
pub fn objective(objective: Objective) -> &'static str {
    if objective == Objective::Comfort { "discomfort" } else { objective.name() }
}

/// A score in its objective's unit.
pub fn score(objective: Objective, value: u64) -> String {
    match objective {
        Objective::Staff if value.is_multiple_of(60) => format!("{} h", number(value / 60)),
        Objective::Staff => format!("{}.{} h", number(value / 60), value % 60 / 6),
        _ => number(value),
    }
}

/// `+4 conflicts`, `−1 conflict`, `same conflicts`.
pub fn conflict_change(change: i64) -> String {
    let sign = if change < 0 { "−" } else { "+" };
    let size = count(change.unsigned_abs(), "conflict");
    if change == 0 { "same conflicts".to_owned() } else { format!("{sign}{size}") }
}

/// `Tue`, or `Tue 17 Nov` in a calendar of more than a week.
pub fn day(problem: &Problem, day: DayIndex) -> String {
    let calendar = problem.calendar();
    let one_week = calendar.day_indices().next_back().is_some_and(|last| calendar.day_number(last) < 7);
    calendar.days[day].strftime(if one_week { "%a" } else { "%a %-d %b" }).to_string()
}

/// `Tue 10:00`.
pub fn moment(problem: &Problem, slot: Slot) -> String {
    format!("{} {}", day(problem, slot.day), problem.calendar().clock(slot.quantum))
}

/// `Tue 10:00-12:00`.
pub fn sitting(problem: &Problem, event: EventIndex, start: Slot) -> String {
    format!("{}-{}", moment(problem, start), problem.hours(event, start).1)
}

/// `Tue 10:00 in A101`.
pub fn place(problem: &Problem, place: Place) -> String {
    format!("{} in {}", moment(problem, place.start), problem.rooms[place.room].spec.id)
}

/// `Physics 2, Tue 10:00 in A101`.
pub fn section(problem: &Problem, section: &Section) -> String {
    format!("{}, {}", problem.events[section.event].title(), place(problem, section.place))
}

/// `22/24`: the seats that a section uses, and has.
pub fn seats(problem: &Problem, section: &Section) -> String {
    let seats = problem.events[section.event].room_use(section.place.room).map_or(0, |usage| usage.seats);
    format!("{}/{seats}", section.students.len())
}

/// A student's name, or their id if they have none.
pub fn student(problem: &Problem, student: StudentIndex) -> &str {
    let student = &problem.students[student];
    student.name.as_deref().unwrap_or(&student.id)
}

/// A student's id, and their name if they have one.
pub fn student_in_full(problem: &Problem, student: StudentIndex) -> String {
    let student = &problem.students[student];
    student.name.as_ref().map_or_else(|| student.id.to_string(), |name| format!("{} {name}", student.id))
}

/// `lecture 31500`, or the reason for being busy.
pub fn commitment(commitment: &Commitment) -> String {
    match &commitment.kind {
        CommitmentKind::Lecture { course } => format!("lecture {course}"),
        CommitmentKind::Busy { reason } => reason.as_deref().unwrap_or("busy time").to_owned(),
    }
}

/// A few letters for an event: its id, unless that is a long code and it has a name to shorten.
pub fn tag(event: &Event) -> String {
    let id: String = event.spec.id.chars().filter(|letter| letter.is_alphanumeric()).collect();
    let shortened =
        event.spec.name.as_deref().filter(|_| !(1..=LONGEST_TAG).contains(&id.chars().count())).map(shorten);
    [shortened.unwrap_or_default(), id]
        .into_iter()
        .find(|tag| !tag.is_empty())
        .unwrap_or_else(|| event.spec.id.to_string())
}

/// The initials of the long words, or the start of the only one, and the number at the end.
fn shorten(name: &str) -> String {
    let is_long = |word: &&str| word.chars().count() > 2 && word.chars().all(char::is_alphabetic);
    let words = Vec::from_iter(name.split(|letter: char| !letter.is_alphanumeric()).filter(is_long));
    let letters: String = match words[..] {
        [only] => only.chars().take(3).collect(),
        _ => words.iter().take(3).filter_map(|word| word.chars().next()).flat_map(char::to_uppercase).collect(),
    };
    letters + &name[name.trim_end_matches(|letter: char| letter.is_ascii_digit()).len()..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_names_shorten_to_tags() {
        assert_eq!(["Digitalna logika, LAB12", "Physics 2", "čip i šum"].map(shorten), ["DL12", "Phy2", "ČŠ"]);
    }

    #[test]
    fn numbers_read_as_people_write_them() {
        assert_eq!(score(Objective::Staff, 20_910), "348.5 h");
        assert_eq!([-1, 0, 4].map(conflict_change), ["−1 conflict", "same conflicts", "+4 conflicts"]);
    }
}
