//! Each kind of conflict is told in words, and the causes always add up.

use super::{conflict_causes, student_causes};
use crate::advice::CauseKind::{self, *};
use crate::model::{EventIndex, Period, Place, Problem, RoomIndex, Section, Slot, StudentIndex, Timetable};
use crate::rules;
use crate::testing::{Draft, best_timetable, crowded_problem, planted_problem, tiny_problem, window};

/// A cause's kind, whether it is proven, its conflicts and its text.
type Told<'a> = (CauseKind, bool, u64, &'a str);

#[track_caller]
fn assert_causes(problem: &Problem, timetable: &Timetable, bound: u64, expected: &[Told]) {
    assert_eq!(rules::violations(problem, timetable), []);
    let causes = conflict_causes(problem, timetable, bound);
    let told: Vec<Told> =
        causes.iter().map(|cause| (cause.kind, cause.proven, cause.conflicts, &*cause.text)).collect();
    assert_eq!(told, expected);
}

#[track_caller]
fn assert_proven(draft: Draft, kind: CauseKind, conflicts: u64, text: &str) {
    let problem = draft.build();
    assert_causes(&problem, &best_timetable(&problem).unwrap().1, 0, &[(kind, true, conflicts, text)]);
}

/// Monday's sections as (event, quantum, students). Each event is in the room of its own number.
fn monday(sections: &[(usize, u32, &[usize])]) -> Timetable {
    let section = |&(event, quantum, students): &(usize, u32, &[usize])| {
        Section::one_off(
            EventIndex::new(event),
            Place { start: Slot { quantum, ..Slot::default() }, room: RoomIndex::new(event) },
            students.iter().copied().map(StudentIndex::new).collect(),
        )
    };
    Timetable::new(sections.iter().map(section).collect())
}

fn morning() -> Draft {
    Draft::new(1, "08:00-12:00").room("R", 2).room("S", 2)
}

#[test]
fn students_who_are_always_busy_share_one_cause() {
    let event = || morning().event("A", 180, &["R"], 0..2);
    let text = "2 students have a lecture during every time that A may run (Mon, 3 h in R)";
    assert_proven(event().lecture("Maths", 0..2, "Mon 09:00-10:00"), AlwaysBusy, 2, text);
    let text = "1 student is busy during every time that A may run (Mon, 3 h in R)";
    assert_proven(event().busy([1], "Mon 09:00-11:00"), AlwaysBusy, 2, text);
}

#[test]
fn pins_and_teams_are_named() {
    let event = || morning().event("A", 120, &["R"], 0..2).busy([0], "Mon 08:00-10:00");
    assert_proven(event().pin("Mon 08:00", "R", &[0]), Pin, 2, "1 student is pinned to a section of A at a busy time");
    let text = "No time that A may run (Mon, 2 h in R) suits all members of 1 team";
    assert_proven(event().busy([1], "Mon 10:00-12:00").team(0..2), Team, 2, text);
}

#[test]
fn only_the_events_that_overfill_a_week_are_named() {
    let draft = Draft::new(2, "08:00-12:00").room("R", 2).room("S", 2).event("C", 60, &["R"], 0..2);
    let draft = draft.event("A", 180, &["R"], 0..2).during(&["Mon"]).event("B", 120, &["S"], 0..2).during(&["Mon"]);
    assert_proven(draft, FullWeek, 2, "2 students have too little free time for A (Mon, 3 h) and B (Mon, 2 h)");
}

#[test]
fn too_few_seats_and_too_few_sections_are_told_apart() {
    let text = "A can seat only 2 of the 3 students who depend on the same few times (Mon, 2 h in R)";
    assert_proven(morning().event("A", 120, &["R"], 0..3).busy(0..3, "Mon 10:00-12:00"), FewSeats, 2, text);
    let draft = morning().event("A", 120, &["R"], 0..2).with(|a| a.max_sections = Some(1));
    let text = "No choice of times for A (Mon, 2 h in R, max_sections = 1) suits all of its students";
    assert_proven(draft.busy([0], "Mon 08:00-10:00").busy([1], "Mon 10:00-12:00"), FewSections, 2, text);
}

#[test]
fn only_the_unavoidable_part_of_a_clash_is_proven() {
    let problem = morning().event("A", 180, &["R"], [0]).busy([0], "Mon 08:00-10:00").build();
    let always = "1 student is busy during every time that A may run (Mon, 3 h in R)";
    let rest = "1 student is busy during A; no other section of this timetable suits them better";
    assert_causes(&problem, &monday(&[(0, 0, &[0])]), 1, &[(AlwaysBusy, true, 1, always), (BusyClash, false, 1, rest)]);
}

#[test]
fn unproven_clashes_say_what_keeps_the_students_there() {
    let problem = morning().event("A", 60, &["R"], 0..3).event("B", 60, &["S"], [0]).build();
    let text = "1 student has A and B at once; the sections that suit them better are full";
    let full = monday(&[(0, 0, &[0]), (0, 1, &[1, 2]), (1, 0, &[0])]);
    assert_causes(&problem, &full, 0, &[(LabClash, false, 1, text)]);
    let text = "1 student has A and B at once; a section that suits them better has a free seat";
    assert_causes(&problem, &monday(&[(0, 0, &[0, 1]), (0, 1, &[2]), (1, 0, &[0])]), 0, &[(LabClash, false, 1, text)]);
    let text = "1 student has A and B at once; avoiding that would cost at least as many conflicts elsewhere";
    assert_causes(&problem, &full, 1, &[(LabClash, true, 1, text)]);
}

#[test]
fn each_kind_of_conflict_has_its_own_cause() {
    let text = "2 students wait for a seat in A, which can seat only 2 of 4 students (Mon, 4 h in R)";
    assert_proven(morning().event("A", 240, &["R"], 0..4).waitlist(), Waiting, 10, text);
    let far = morning().site("North").travel("North", "South", 60).event("A", 180, &["S"], [0]);
    let text = "1 student is busy or too far away at every time that A may run (Mon, 3 h in S)";
    assert_proven(far.lecture_at("South", "Maths", [0], "Mon 11:00-12:00"), Travel, 1, text);
    let two = || morning().event("A", 120, &["R"], [0]).event("B", 120, &["S"], [0]);
    let text = "1 student has more of A and B than 1 day can hold, at 1 meeting a day";
    assert_proven(two().limit(Period::Day, Some(1), None), Limit, 2, text);

    let (problem, full) = (two().each_student_after("A", 0).build(), monday(&[(0, 2, &[0]), (1, 0, &[0])]));
    let text = "1 student has A and B out of order, or too close together; no other section of this timetable suits them better";
    assert_causes(&problem, &full, 0, &[(StudentOrder, false, 2, text)]);
}

#[test]
fn full_sections_are_a_cause_of_their_own() {
    let draft = Draft::new(1, "08:00-11:00").room("R", 2).room("S", 2).event("A", 60, &["R", "S"], 0..4);
    let draft = draft.with(|a| a.max_sections = Some(2)).busy(0..3, "Mon 09:00-11:00").busy([3], "Mon 08:00-10:00");
    let text = "Wherever the sections of A (Mon, 1 h in R and S, max_sections = 2) are, those that suit some of its \
                students are full";
    assert_proven(draft, FullSections, 1, text);
}

#[test]
fn one_lecture_or_one_closed_day_spoils_a_weekly_time() {
    let weekly = |draft: Draft| draft.event("A", 120, &["R"], [0]).weeks(&["1-3"]);
    let once = weekly(Draft::term(3, 1, "08:00-10:00").room("R", 2)).lecture("Maths", [0], "2030-01-14 08:00-09:00");
    let text = "1 student has a lecture during every time that A may run (Mon in weeks 1-3, 2 h in R); Mon 08:00 would \
                do but for Mon 14 Jan, when there is a lecture of Maths";
    assert_proven(once, AlwaysBusy, 1, text);
    let room = Draft::term(3, 2, "08:00-10:00").room("R", 2);
    let closed = weekly(room.room_with(|room| room.availability.unavailable = vec![window("2030-01-22")]));
    let text = "1 student is busy during every time that A may run (Mon in weeks 1-3, 2 h in R); Tue 08:00 would do but \
                for Tue 22 Jan, when R is not free";
    assert_proven(closed.busy([0], "Mon"), AlwaysBusy, 6, text);
}

#[test]
fn only_the_students_who_are_busy_by_rounding_are_told_so() {
    let draft = morning().event("A", 60, &["R"], 0..2).busy(0..2, "Mon 08:00-09:30").busy([0], "Mon 10:30-12:00");
    let problem = draft.busy([1], "Mon 10:00-12:00").build();
    let causes = conflict_causes(&problem, &best_timetable(&problem).unwrap().1, 0);
    let told =
        Vec::from_iter(causes.iter().map(|it| (it.students[0].get(), it.finer_quantum, it.text.contains("rounding"))));
    assert_eq!(told, [(1, None, false), (0, Some(30), true)]);
}

#[test]
fn a_student_gets_their_own_cause_by_name_and_the_lecture_is_named() {
    let problem = morning().event("A", 180, &["R"], 0..2).lecture("Maths", 0..2, "Mon 09:00-10:00").build();
    let causes = student_causes(&problem, &monday(&[(0, 0, &[0, 1])]), StudentIndex::new(1), 0);
    let [cause] = &causes[..] else { panic!("{causes:?}") };
    assert_eq!(cause.text, "Student s001 has a lecture during every time that A may run (Mon, 3 h in R)");
    assert_eq!(cause.details, ["A 08:00-11:00 overlaps a lecture of Maths 09:00-10:00, on Mon 7 Jan"]);
    assert_eq!((cause.conflicts, &cause.students[..]), (1, &[StudentIndex::new(1)][..]));
}

#[test]
fn causes_add_up_and_name_students_in_conflict() {
    let solved = |problem: Problem| best_timetable(&problem).map(|(_, timetable)| (problem, timetable));
    let tiny = (0..200).flat_map(|seed| [tiny_problem(seed), crowded_problem(seed)]).filter_map(solved);
    for (case, (problem, timetable)) in tiny.chain((0..3).map(planted_problem)).enumerate() {
        let (causes, clashes) = (conflict_causes(&problem, &timetable, 0), rules::conflicts(&problem, &timetable));
        let conflicts = rules::scores(&problem, &timetable, None).conflicts;
        assert_eq!(causes.iter().map(|cause| cause.conflicts).sum::<u64>(), conflicts, "case {case}");
        let clashes_somewhere = |student: &StudentIndex| clashes.iter().any(|clash| clash.student == *student);
        if let Some(student) = clashes.first().map(|clash| clash.student) {
            let own: u64 = clashes.iter().filter(|clash| clash.student == student).map(|clash| clash.quanta).sum();
            let causes = student_causes(&problem, &timetable, student, 0);
            assert_eq!(causes.iter().map(|cause| cause.conflicts).sum::<u64>(), own, "case {case}");
        }
        for cause in &causes {
            assert!(!cause.students.is_empty() && cause.students.iter().all(clashes_somewhere), "case {case}");
        }
    }
}
