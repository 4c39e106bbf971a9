//! How the screen words numbers, times and names.

pub use crate::model::words::{count, duration, number};
use crate::model::{
    Commitment, CommitmentKind, DayIndex, Event, Objective, Problem, Section, Slot, StudentIndex, TeacherIndex,
    Weekdays, words,
};
use crate::rules::{Conflict, ConflictKind, TeacherLoad};

const LONGEST_TAG: usize = 6;

/// What an objective's score is called.
pub fn objective(problem: &Problem, objective: Objective) -> &'static str {
    match objective {
        Objective::Conflicts if conflicts_are_hours(problem) => "clashes",
        Objective::Comfort => "discomfort",
        _ => objective.name(),
    }
}

/// A score in its objective's unit.
pub fn score(problem: &Problem, objective: Objective, value: u64) -> String {
    match objective {
        Objective::Conflicts if conflicts_are_hours(problem) => quanta(problem, value),
        Objective::Staff => hours(value),
        _ => number(value),
    }
}

/// `3 h of clashes`, `no clashes`, or where students may wait `43 conflicts`.
pub fn conflicts(problem: &Problem, conflicts: u64) -> String {
    match conflicts {
        _ if !conflicts_are_hours(problem) => count(conflicts, "conflict"),
        0 => "no clashes".to_owned(),
        _ => format!("{} of clashes", quanta(problem, conflicts)),
    }
}

/// Waiting counts among the conflicts, and is no length of time.
fn conflicts_are_hours(problem: &Problem) -> bool {
    problem.spec.events.iter().all(|event| !event.waitlist)
}

/// `45 min`, `2 h`, `1.25 h`, `348.5 h`.
pub fn hours(minutes: u64) -> String {
    match (minutes + 3) / 6 {
        _ if (1..60).contains(&minutes) => format!("{minutes} min"),
        _ if minutes < 600 && minutes % 30 == 15 => format!("{} h", minutes as f64 / 60.0),
        tenths if tenths.is_multiple_of(10) => format!("{} h", number(tenths / 10)),
        tenths => format!("{}.{} h", number(tenths / 10), tenths % 10),
    }
}

/// So many quanta, as [`hours`].
pub fn quanta(problem: &Problem, quanta: u64) -> String {
    hours(quanta * u64::from(problem.calendar().quantum_minutes))
}

/// `clashes +1 h`, `clashes −45 min`, `no new clash`.
pub fn conflict_change(problem: &Problem, change: i64) -> String {
    match change {
        0 => "no new clash".to_owned(),
        _ => {
            let (name, sign) = (objective(problem, Objective::Conflicts), if change < 0 { '−' } else { '+' });
            format!("{name} {sign}{}", score(problem, Objective::Conflicts, change.unsigned_abs()))
        }
    }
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

/// `Tue`, `Tue 17 Nov`, or the weekdays of several `days`.
fn days(problem: &Problem, days: &[DayIndex]) -> String {
    match days {
        [only] => day(problem, *only),
        _ => Weekdays::from_iter(days.iter().map(|&day| problem.calendar().days[day].weekday())).to_string(),
    }
}

/// ` wk 1-6,8` or ` odd wk 1-11` for several `days`, and nothing for one.
fn weeks(problem: &Problem, days: &[DayIndex]) -> String {
    let mut numbers = Vec::from_iter(days.iter().map(|&day| problem.calendar().week_of(day)));
    numbers.dedup();
    match numbers[..] {
        [] | [_] => String::new(),
        [first, _, _, .., last] if numbers.windows(2).all(|pair| pair[1] == pair[0] + 2) => {
            format!(" {} wk {first}-{last}", if first % 2 == 0 { "even" } else { "odd" })
        }
        _ => format!(" {}", words::weeks(problem.calendar(), days).replacen("weeks", "wk", 1)),
    }
}

/// `Tue 10:00-12:00`, or `Tue 10:00-12:00 wk 1-6`.
pub fn time(problem: &Problem, section: &Section) -> String {
    let (start, end) = problem.hours(section.event, section.place.start);
    format!("{} {start}-{end}{}", days(problem, &section.days), weeks(problem, &section.days))
}

/// `Tue 10:00 in A101`, or `Tue 10:00 wk 1-6 in A101`.
pub fn place(problem: &Problem, section: &Section) -> String {
    let (start, room) =
        (problem.calendar().clock(section.place.start.quantum), &problem.rooms[section.place.room].spec.id);
    format!("{} {start}{} in {room}", days(problem, &section.days), weeks(problem, &section.days))
}

/// `Physics 2`, or `Physics 2 G3` where sections have names.
pub fn group(problem: &Problem, section: &Section) -> String {
    let title = problem.events[section.event].title();
    section.name.as_ref().map_or_else(|| title.to_owned(), |name| format!("{title} {name}"))
}

/// `Physics 2, Tue 10:00 in A101`.
pub fn section(problem: &Problem, section: &Section) -> String {
    format!("{}, {}", group(problem, section), place(problem, section))
}

/// `Tue 10:00-12:00 · A101 · 22/24 seats · Ada`.
pub fn section_facts(problem: &Problem, section: &Section) -> String {
    let room = &problem.rooms[section.place.room].spec.id;
    let staff = match &section.teachers[..] {
        [] => format!("{} staff", problem.events[section.event].spec.staff_in(room)),
        teachers => Vec::from_iter(teachers.iter().map(|&teacher| problem.teachers[teacher].title())).join(", "),
    };
    format!("{} · {room} · {} seats · {staff}", time(problem, section), seats(problem, section))
}

/// `2 of 3 sections, 24 h of 36 h`. A maximum is left out where the teacher has none.
pub fn load(problem: &Problem, teacher: TeacherIndex, load: TeacherLoad) -> String {
    let spec = &problem.teachers[teacher].spec;
    let sections = match spec.max_sections {
        Some(most) => format!("{} of {}", load.sections, count(most, "section")),
        None => count(load.sections, "section"),
    };
    let most = spec.max_minutes.map(|most| format!(" of {}", hours(most.into())));
    format!("{sections}, {}{}", hours(load.minutes), most.unwrap_or_default())
}

/// A conflict in few letters: `PH × lecture Fields, Thu 10:00`.
pub fn conflict_in_brief(problem: &Problem, conflict: &Conflict) -> String {
    let lab = tag(&problem.events[conflict.event]);
    let Some(first) = conflict.sections.first() else { return format!("for a seat in {lab}") };
    let (start, what) = (problem.calendar().clock(first.place.start.quantum), obstacle(problem, conflict, 0));
    format!("{lab} {what}, {} {start}{}", days(problem, &conflict.days), weeks(problem, &conflict.days))
}

/// What `section` is in conflict with, and on which of its days: `× lecture Fields wk 1-3`.
pub fn conflict_of(problem: &Problem, conflict: &Conflict, section: &Section) -> String {
    let own = conflict.sections.iter().position(|key| key.place == section.place).unwrap_or(0);
    let when = match conflict.days[..] {
        _ if conflict.days[..] == section.days[..] => String::new(),
        [only] => format!(" on {}", day(problem, only)),
        _ => weeks(problem, &conflict.days),
    };
    obstacle(problem, conflict, own) + &when
}

/// What the conflict's section at the position `own` is up against.
fn obstacle(problem: &Problem, conflict: &Conflict, own: usize) -> String {
    let other = || tag(&problem.events[conflict.sections[usize::from(own == 0)].event]);
    match conflict.kind {
        ConflictKind::Teaching if own == 0 => format!("× teaching {}", other()),
        ConflictKind::Lab | ConflictKind::Teaching => format!("× {}", other()),
        ConflictKind::Busy { commitment: busy } => format!("× {}", commitment(&problem.commitments[busy as usize])),
        ConflictKind::Travel { from, to, minutes, .. } => {
            format!("{minutes} min short, {} to {}", problem.sites[from], problem.sites[to])
        }
        ConflictKind::Limit { .. } => "over a limit".to_owned(),
        ConflictKind::Order { .. } => format!("too soon {} {}", if own == 0 { "after" } else { "before" }, other()),
        ConflictKind::Waiting => String::new(),
    }
}

/// `clause`, with a capital letter.
pub fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// `choice 2`.
pub fn choice(rank: Option<u32>) -> String {
    rank.map(|rank| format!("choice {rank}")).unwrap_or_default()
}

/// The parts that are not empty, with dots between them.
pub fn dotted(parts: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" · ")
}

/// The first of `students`, and `and team` if there are more.
pub fn team(problem: &Problem, students: &[StudentIndex]) -> String {
    format!("{}{}", student(problem, students[0]), if students.len() > 1 { " and team" } else { "" })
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
        assert_eq!([45, 60, 105, 110, 20_910].map(hours), ["45 min", "1 h", "1.75 h", "1.8 h", "348.5 h"]);
    }
}
