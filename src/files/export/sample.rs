//! Small made-up problems and their timetables, for the tests of the exports.

use std::path::Path;
use std::sync::Arc;

use jiff::civil::date;

use crate::files::ProblemFile;
use crate::model::*;

/// Text that some format would take for more than text.
pub const HOSTILE: [&str; 9] = [
    "=1+1",
    "</script><img src=x onerror=\"alert(1)\">&amp;",
    "<r><t>rich</t></r>",
    "a\r\nEND:VEVENT\r\nURL:b",
    "../../outside",
    "C:\\CON;,",
    "&L&\"x\"_x0041_",
    "Đurić 王\u{1b}\u{ffff}",
    "https://example.org",
];

/// A term with alternate weeks, kept groups, teachers, travel, wishes and a waiting list.
pub fn term() -> (Problem, Timetable) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/program/publishing/term");
    let file = ProblemFile::load(&folder).unwrap();
    let timetable = file.read_timetable(&folder.join("timetable.csv")).unwrap().resolve(file.problem());
    (Problem::clone(file.problem()), timetable)
}

/// One event in one room. Its first student has a lab at 09:00, while busy; its second at 14:00.
pub struct SampleWeek {
    pub spec: Spec,
    pub tables: Tables,
    /// The start of each section, and its students by their row in the enrolments.
    pub sections: Vec<(Clock, Vec<usize>)>,
}

impl SampleWeek {
    /// The sample with these ids for its event, its room and its first student. They are the names too.
    pub fn named([event, room, student]: [&str; 3]) -> Self {
        let (day, course) = (date(2027, 3, 15), Id::from("course"));
        let spec = Spec {
            rooms: vec![RoomSpec {
                id: room.into(),
                workplaces: 2,
                availability: Availability { available: None, unavailable: vec!["19:00-20:00".parse().unwrap()] },
                changeover_minutes: 0,
                site: None,
            }],
            events: vec![EventSpec {
                name: Some(event.into()),
                courses: vec![course.clone()],
                ..EventSpec::new(event.into(), 90, vec![room.into()])
            }],
            ..Spec::new(format!("Week of {event}"), Calendar::of_days(vec![day]))
        };
        let enrol =
            |id: &str| EnrolmentRow { student: id.into(), course: course.clone(), group: None, name: Some(id.into()) };
        let (date, at) = (DayPattern::Date(day), |hour| Clock::at(hour, 0));
        let reason = Some("physiotherapy".into());
        let tables = Tables {
            enrolments: vec![enrol(student), enrol("002")],
            lectures: vec![LectureRow {
                course,
                group: None,
                date,
                start: at(12),
                end: at(14),
                room: Some(room.into()),
                site: None,
                teacher: None,
            }],
            busy: vec![BusyRow {
                student: student.into(),
                date,
                start: at(10),
                end: at(11),
                reason,
                room: None,
                site: None,
            }],
            ..Tables::default()
        };
        Self { spec, tables, sections: vec![(at(9), vec![0]), (at(14), vec![1])] }
    }

    /// The problem and its timetable.
    pub fn solved(&self) -> (Problem, Timetable) {
        let problem = Problem::build(self.spec.clone(), Arc::new(self.tables.clone()));
        let student = |row: &usize| problem.student_named(&self.tables.enrolments[*row].student).unwrap();
        let section = |(start, rows): &(Clock, Vec<usize>)| {
            let start = problem.calendar().slot_at(problem.calendar().days[0], *start).unwrap();
            let place = Place { start, room: RoomIndex::new(0) };
            Section::one_off(EventIndex::new(0), place, rows.iter().map(student).collect())
        };
        let timetable = Timetable::new(self.sections.iter().map(section).collect());
        (problem, timetable)
    }
}
