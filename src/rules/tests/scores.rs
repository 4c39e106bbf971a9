//! Comfort, preferences, ties, and the scores in words.

use super::{lab, listing, weekly};
use crate::model::{EventIndex, Listing, StudentIndex, Ties};
use crate::rules::{ComfortTerms, check, day_comfort, missed_choice, scores, verdict, why_nobody_is_timetabled};
use crate::testing::{Draft, planted_problem};

#[test]
fn staff_comfort_counts_only_where_it_has_a_weight() {
    let sections =
        listing("A 7 08:00-10:00 R 0 1; B 7 10:00-11:00 R 0 ada; A 7 12:00-14:00 R 2; B 7 12:00-13:00 S ada");
    let draft = lab().event("B", 60, &["R", "S"], [0]).taught_by(&["ada"]);
    let counts = |draft: Draft| serde_json::to_string(&check(&draft.build(), &sections).comfort).unwrap();
    assert_eq!(counts(draft.clone()), r#"{"lone_day":2,"late":0,"long_run":0,"idle":0}"#);
    let weighted = counts(draft.comfort(|weights| [weights.staff_idle, weights.setup, weights.uneven] = [1; 3]));
    assert!(weighted.ends_with(r#""staff_idle":3,"setup":2,"uneven":2}"#), "{weighted}");
}

#[test]
fn ties_count_loads_starts_and_sizes() {
    let mut draft = weekly().taught_by(&["ada"]).teacher_with("ada", |ada| ada.max_minutes = Some(1440));
    draft.spec.calendar.quantum_minutes = 15;
    let problem = draft.build();
    let timetable = listing("A/x 7,14,21 08:30-10:30 R 0 1 ada; A/y 8,15,22 08:15-10:15 R 2 ada").resolve(&problem);
    let ties = Ties { teacher_load: Ties::of_load(&problem.teachers[0], 720), odd_starts: 3, section_sizes: 5 };
    assert_eq!(scores(&problem, &timetable, None).ties, ties);
}

#[test]
fn a_missed_first_choice_has_its_reason() {
    let reason = |draft: Draft, first_choice: &str| {
        let problem = draft.wish("s000", 1, "Tue").wish("s000", 2, "Mon").build();
        let timetable = listing(&format!("A 7 08:00-10:00 R 0{first_choice}")).resolve(&problem);
        missed_choice(&problem, &timetable, StudentIndex::new(0), EventIndex::new(0)).unwrap().in_words(&problem)
    };
    let (full, free) = ("; A 8 08:00-10:00 S 1 2", "; A 8 08:00-10:00 R 1 2");
    assert_eq!(reason(lab(), " 1 2"), "their first choice was not opened");
    assert_eq!(reason(lab(), full), "their first choice was full");
    assert_eq!(reason(lab(), free), "their first choice has a free seat");
    assert!(reason(lab().pin("Mon 08:00", "R", &[0]), free).contains("keeps them from it"));
    let clashed = "their first choice clashed: A 08:00-10:00 overlaps busy time 09:00-10:00, on Tue 8 Jan";
    assert_eq!(reason(lab().busy([0], "Tue 09:00-10:00"), full), clashed);
}

#[test]
fn the_headline_speaks_of_students_and_hours() {
    let draft = weekly().waitlist().wish("s000", 1, "Mon").wish("s001", 1, "Tue").busy([0], "Mon 09:00-10:00");
    let problem = draft.busy([1], "Mon 12:00-13:00").build();
    let found = check(&problem, &listing("A/x 7,14,21 08:00-10:00 R 0 1"));
    assert_eq!(found.clashes_in_words(&problem), "1 student, 3 h of clashes");
    assert_eq!(found.waiting_in_words().unwrap(), "1 student waits for a seat");
    assert_eq!(found.idle_in_words(&problem), "idle 0.7 h a student a week");
    assert_eq!(found.choices_in_words().unwrap(), "1 first choice (50%), 1 second (50%), 0 later (0%)");
    assert_eq!((found.conflicts, found.preferences, why_nobody_is_timetabled(&problem)), (10, Some(1), None));
    let staffing = Draft::new(1, "08:00-10:00").room("R", 1).event("A", 60, &["R"], []).taught_by(&["ada"]);
    let why = |draft: Draft| why_nobody_is_timetabled(&draft.build()).unwrap();
    assert_eq!(why(staffing.clone()), "Nobody is being timetabled: the problem has no enrolments and no rosters");
    assert!(why(staffing.pin("Mon 08:00", "R", &[])).starts_with("Only teachers"));
}

#[test]
fn a_listing_scores_as_its_timetable_and_the_days_add_up() {
    for seed in 0..100 {
        let (problem, timetable) = planted_problem(seed);
        let found = check(&problem, &Listing::of(&problem, &timetable));
        assert_eq!(found, verdict(&problem, &timetable), "seed {seed}");
        let mut terms = ComfortTerms::default();
        for student in StudentIndex::all(problem.students.len()).filter(|&s| !problem.students[s].events.is_empty()) {
            problem.calendar().day_indices().for_each(|day| terms += day_comfort(&problem, &timetable, student, day));
        }
        assert_eq!(terms, found.comfort.students, "seed {seed}");
    }
}
