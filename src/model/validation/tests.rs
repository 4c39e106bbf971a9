use crate::model::SpecList::{Events, Pins, Rooms};
use crate::model::SpecPart::{self, Entry};
use crate::model::{Clock, EnrolmentRow, EventSpec, Id, RoomSpec, Spec, Student, Tables, TeamRow, limits};
use crate::testing::Draft;

fn draft() -> Draft {
    Draft::new(2, "08:00-12:00").room("R", 3).event("A", 60, &["R"], 0..6).pin("Mon 08:00", "R", &[0])
}

/// The entry and key of each fault that `change` brings.
fn faults_after(change: impl FnOnce(&mut Spec)) -> Vec<(SpecPart, &'static str)> {
    let mut problem = draft().build();
    change(&mut problem.spec);
    problem.spec.faults(&problem.tables).iter().map(|fault| (fault.part, fault.key)).collect()
}

#[test]
fn each_fault_names_its_entry_and_key() {
    assert_eq!(faults_after(|_| ()), []);
    assert_eq!(faults_after(|spec| spec.calendar.quantum_minutes = 0), [(SpecPart::Calendar, "quantum_minutes")]);
    assert_eq!(faults_after(|spec| spec.calendar.closes = Clock::at(7, 0)), [(SpecPart::Calendar, "closes")]);
    assert_eq!(faults_after(|spec| spec.comfort.idle = u32::MAX), [(SpecPart::Comfort, "idle")]);
    assert_eq!(faults_after(|spec| spec.rooms.push(spec.rooms[0].clone())), [(Entry(Rooms, 1), "id")]);
    assert_eq!(faults_after(|spec| spec.events[0].minutes = 241), [(Entry(Events, 0), "minutes")]);
    assert_eq!(faults_after(|spec| spec.events[0].assets.push("rig".into())), [(Entry(Events, 0), "assets")]);
    assert_eq!(faults_after(|spec| spec.pins[0].start = Clock::at(8, 5)), [(Entry(Pins, 0), "start")]);
    assert_eq!(faults_after(|spec| spec.pins[0].students.push("nobody".into())), [(Entry(Pins, 0), "students")]);
    assert_eq!(faults_after(|spec| spec.calendar.days = vec![spec.calendar.days[1]]), [(Entry(Pins, 0), "date")]);
}

#[test]
fn only_those_who_attend_make_a_team_too_large() {
    let faults = |draft: Draft| {
        let problem = draft.build();
        problem.spec.faults(&problem.tables).len()
    };
    assert_eq!([draft().team(0..3), draft().team(3..9), draft().team(0..4)].map(faults), [0, 0, 1]);
}

#[test]
fn the_teams_of_every_course_must_fit_unless_students_may_wait() {
    let problem = draft().team(0..4).build();
    let (mut spec, mut tables) = (problem.spec.clone(), (*problem.tables).clone());
    spec.events[0].courses.insert(0, "other".into());
    tables.teams.push(TeamRow { course: "other".into(), ..tables.teams[0].clone() });
    assert_eq!(spec.faults(&tables).len(), 1);
    spec.events[0].waitlist = true;
    assert_eq!(spec.faults(&tables), []);
}

#[test]
fn too_many_rooms_events_or_sections_are_refused_before_all_else() {
    let rooms = |spec: &mut Spec| spec.rooms = vec![RoomSpec::default(); limits::ROOMS + 1];
    let events = |spec: &mut Spec| spec.events = vec![EventSpec::new("A".into(), 0, Vec::new()); limits::EVENTS + 1];
    assert_eq!(faults_after(rooms), [(SpecPart::Whole, "rooms")]);
    assert_eq!(faults_after(events), [(SpecPart::Whole, "events")]);
    assert_eq!(faults_after(|spec| spec.events[0].min_sections = u32::MAX), [(SpecPart::Whole, "events")]);
}

#[test]
fn too_many_choices_or_meetings_are_refused_by_the_name_of_their_limit() {
    let problem =
        Draft::term(100, 5, "08:00-12:00").room("R", 3).event("A", 60, &["R"], 0..900).weeks(&["1-100"]).build();
    let refusal = |change: fn(&mut EventSpec)| {
        let mut event = problem.spec.events[0].clone();
        change(&mut event);
        let events = (0..25).map(|number| EventSpec { id: format!("A{number}").into(), ..event.clone() }).collect();
        let mut tables = Tables::clone(&problem.tables);
        let enrol =
            |own: &Student| EnrolmentRow { student: own.id.clone(), course: "all".into(), group: None, name: None };
        tables.enrolments = problem.students.iter().map(enrol).collect();
        Spec { events, ..problem.spec.clone() }.faults(&tables).remove(0).message
    };
    let daily = refusal(|event| {
        (event.courses, event.weekdays) = (vec!["all".into()], vec!["Mon Tue Wed Thu Fri".parse().unwrap()]);
    });
    assert_eq!(daily, "the problem has 11,250,000 meetings of students, and the limit is 10,000,000");
    let endless = refusal(|event| event.weeks = vec![event.weeks[0].clone(); 300]);
    assert!(endless.ends_with("choices of weeks and weekdays times days, and the limit is 20,000,000"), "{endless}");
}

#[test]
fn too_many_students_or_seats_are_refused() {
    let (mut spec, course) = (Spec { pins: Vec::new(), ..draft().build().spec }, Id::from("C"));
    let enrol = |number: usize| EnrolmentRow {
        student: number.to_string().into(),
        course: course.clone(),
        group: None,
        name: None,
    };
    let tables = Tables { enrolments: (0..=limits::STUDENTS).map(enrol).collect(), ..Tables::default() };
    let event = |number: usize| EventSpec {
        id: number.to_string().into(),
        courses: vec![course.clone()],
        ..spec.events[0].clone()
    };
    spec.events = (0..20).map(event).collect();
    let messages: Vec<String> = spec.faults(&tables).into_iter().map(|fault| fault.message).collect();
    let expected = [
        "the problem has 500,001 students, and the limit is 500,000",
        "the problem has 10,000,020 seats, and the limit is 10,000,000",
    ];
    assert_eq!(messages, expected);
}
