//! The made-up faculty that opens when no problem is named.

use super::ProblemFile;

const FILES: &[(&str, &str)] = &[
    ("problem.toml", include_str!("../../assets/demo/problem.toml")),
    ("enrolments.csv", include_str!("../../assets/demo/enrolments.csv")),
    ("lectures.csv", include_str!("../../assets/demo/lectures.csv")),
    ("rosters.csv", include_str!("../../assets/demo/rosters.csv")),
    ("busy.csv", include_str!("../../assets/demo/busy.csv")),
    ("teams.csv", include_str!("../../assets/demo/teams.csv")),
    ("teachers.csv", include_str!("../../assets/demo/teachers.csv")),
    ("wishes.csv", include_str!("../../assets/demo/wishes.csv")),
];

/// The demo, from the files that are compiled in.
pub fn demo() -> ProblemFile {
    ProblemFile::embedded(FILES).expect("the tests read the same files")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Problem, Slot, StudentIndex};

    /// The students who are busy during every start that the event `id` has.
    fn never_free(problem: &Problem, id: &str) -> usize {
        let index = problem.event_named(id).unwrap();
        let event = &problem.events[index];
        let is_busy = |student: StudentIndex, start: Slot| {
            problem.students[student].agenda.busy.count(start.day, start.quanta(event.length)) > 0
        };
        event.students.iter().filter(|&&own| problem.places(index).all(|place| is_busy(own, place.start))).count()
    }

    #[test]
    fn the_demo_is_a_faculty_with_nothing_to_warn_of() {
        let demo = demo();
        assert_eq!(demo.warnings(), []);
        assert_eq!((demo.problem().students.len(), demo.problem().events.len()), (2000, 20));
        assert!(demo.problem().students.iter().all(|student| student.name.is_some()));
    }

    #[test]
    fn only_three_students_of_motors_can_never_be_free() {
        let demo = demo();
        for event in &demo.problem().spec.events {
            assert_eq!(never_free(demo.problem(), &event.id), if &*event.id == "MOT" { 3 } else { 0 }, "{}", event.id);
        }
    }
}
