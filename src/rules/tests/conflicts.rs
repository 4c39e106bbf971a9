//! Each kind of conflict: its quanta and its words.

use super::{lab, listing, weekly};
use crate::model::{Period, StudentIndex, Timetable};
use crate::rules::{conflicts, conflicts_in, scores};
use crate::testing::{Draft, planted_problem};

/// The first student's conflicts, each as its quanta and words.
#[track_caller]
fn assert_lists(draft: Draft, sections: &str, expected: &[&str]) {
    let problem = draft.build();
    let all = conflicts(&problem, &listing(sections).resolve(&problem));
    let own = all.iter().filter(|conflict| conflict.student == StudentIndex::new(0));
    assert_eq!(Vec::from_iter(own.map(|one| format!("{}: {}", one.quanta, one.in_words(&problem)))), expected);
}

#[test]
fn two_lectures_at_once_count_as_one() {
    let busy = lab().lecture("Maths", [0], "Mon 08:00-09:00").lecture("Logic", [0], "Mon 08:00-10:00");
    let expected = [
        "1: A 08:00-10:00 overlaps a lecture of Maths 08:00-09:00, on Mon 7 Jan",
        "1: A 08:00-10:00 overlaps a lecture of Logic 08:00-10:00, on Mon 7 Jan",
        "1: A 08:00-10:00 overlaps B 09:00-10:00, on Mon 7 Jan",
        "1: B 09:00-10:00 overlaps a lecture of Logic 08:00-10:00, on Mon 7 Jan",
    ];
    assert_lists(busy.event("B", 60, &["S"], [0]), "A 7 08:00-10:00 R 0; B 7 09:00-10:00 S 0", &expected);
}

#[test]
fn a_weekly_conflict_is_listed_once_with_its_weeks() {
    let draft = weekly().lecture("Maths", [0], "Mon 09:00-10:00").event("B", 60, &["S"], [1]);
    let expected = [
        "3: A 08:00-10:00 overlaps a lecture of Maths 09:00-10:00, on Mon in weeks 1-3",
        "2: A 08:00-10:00 overlaps their teaching of B 08:00-09:00, on Mon in weeks 1,3",
    ];
    let draft = draft.weeks(&["1,3"]).weekdays(&["Mon Tue"]).taught_by(&["s000"]);
    assert_lists(draft, "A/x 7,14,21 08:00-10:00 R 0; B/x 7,8,21,22 08:00-09:00 S 1 s000", &expected);
}

#[test]
fn travel_names_both_sites_and_counts_like_rows_once() {
    let draft = lab().site("South").travel("North", "South", 75).event("B", 60, &["T"], [0]);
    let draft =
        draft.lecture_at("North", "Maths", [0], "Mon 08:00-09:00").lecture_at("North", "Logic", [0], "Mon 08:00-09:00");
    let short = "15 minutes short to get from North to South, between a lecture of Maths 08:00-09:00 and B 10:00-11:00";
    assert_lists(draft, "B 7 10:00-11:00 T 0", &[&format!("1: {short}, on Mon 7 Jan")]);
}

#[test]
fn a_limit_counts_the_shortest_meetings_and_the_minutes_beyond_it() {
    let (draft, sections) = (weekly().event("B", 60, &["S"], [0]), "A/x 7,14,21 08:00-10:00 R 0; B 15 08:00-09:00 S 0");
    let too_many = "1: 2 meetings in a week where the limit is 1 (A and B), in week 2";
    assert_lists(draft.clone().limit(Period::Week, Some(1), None), sections, &[too_many]);
    let too_long = "3: 2 h in a day where the limit is 1 h 30 min (A), on Mon in weeks 1-3";
    assert_lists(draft.limit(Period::Day, None, Some(90)), sections, &[too_long]);
}

#[test]
fn order_and_waiting_are_conflicts() {
    let later = weekly().event("B", 60, &["S"], [0]).each_student_after("A", 1);
    let early = "1: B must come at least 1 day after their A, on Mon 21 Jan";
    assert_lists(later.clone(), "A/x 7,14,21 08:00-10:00 R 0; B 21 11:00-12:00 S 0", &[early]);
    assert_lists(later, "A/x 7,14,21 08:00-10:00 R 0; B 22 08:00-09:00 S 0", &[]);
    assert_lists(weekly().waitlist(), "A/x 7,14,21 08:00-10:00 R 1", &["7: waits for a seat in A"]);
}

#[test]
fn the_list_adds_up_to_the_score_and_foretells_a_move() {
    for seed in 0..100 {
        let (problem, timetable) = planted_problem(seed);
        let all = conflicts(&problem, &timetable);
        assert_eq!(
            all.iter().map(|one| one.quanta).sum::<u64>(),
            scores(&problem, &timetable, None).conflicts,
            "seed {seed}"
        );
        assert!(all.iter().all(|conflict| conflict.quanta > 0 && !conflict.in_words(&problem).is_empty()));
        let mut sections = timetable.sections().to_vec();
        let Some(target) = sections.last().cloned() else { continue };
        let Some(&student) = problem.events[target.event].students.first() else { continue };
        sections
            .iter_mut()
            .filter(|one| one.event == target.event)
            .for_each(|one| one.students.retain(|&other| other != student));
        sections.last_mut().unwrap().students.push(student);
        let after = conflicts(&problem, &Timetable::new(sections));
        let foretold = conflicts_in(&problem, &timetable, student, &target);
        let own = after.iter().filter(|conflict| conflict.student == student).map(|conflict| conflict.quanta);
        assert_eq!(foretold.iter().map(|conflict| conflict.quanta).sum::<u64>(), own.sum::<u64>(), "seed {seed}");
    }
}
