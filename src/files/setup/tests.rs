//! Sets up made-up exports, and loads what was written.

use std::fs;

use jiff::civil::date;

use super::*;
use crate::files::ProblemFile;

const STUDENTS: (&str, &str) = (
    "students.csv",
    "Student ID,Full Name,Module Code,Group\n1001,Ana B,BIO 1,A\n1002,Ivo C,BIO 1,B\n1002,Ivo C,CHE 2,\n",
);

/// Sets up `files`. The user gives the `answer` to every question.
fn set_up(files: &[(&str, &str)], answer: Option<usize>) -> (Setup, Result<ProblemFile, Error>, String) {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<PathBuf> = files.iter().map(|(name, _)| folder.path().join(name)).collect();
    paths.iter().zip(files).for_each(|(path, (_, text))| fs::write(path, text).unwrap());
    let defaults =
        LocalDefaults { name: "Test".into(), timezone: Some("Europe/Zagreb".into()), today: date(2030, 3, 1) };
    let setup = write_setup(&folder.path().join("new"), &paths, false, defaults, &mut |_| answer).unwrap();
    let (file, text) = (ProblemFile::load(&setup.path), fs::read_to_string(&setup.path).unwrap());
    (setup, file, text)
}

/// How many times each student is busy.
fn commitments(file: &ProblemFile) -> Vec<usize> {
    file.problem().students.iter().map(|student| student.agenda.commitments.len()).collect()
}

#[test]
fn a_registrar_s_headings_need_no_help() {
    let classes = "Spring classes\nCRN,Subject,Number,Title,Section,Days,Start Time,End Time,Start Date,End Date,Status\n\
        40001,BIO,1,Cells,A,MWF,09:00 AM,09:50 AM,03/04/2030,03/15/2030,Open\n\
        40002,BIO,1,Cells,B,TR,01:30 PM,02:45 PM,03/11/2030,03/15/2030,Open\n\
        40003,CHE,2,Salts,,F,01:30 PM,02:45 PM,03/04/2030,03/15/2030,Cancelled\n";
    let (setup, file, text) = set_up(&[STUDENTS, ("classes.csv", classes)], None);
    let (file, findings) = (file.unwrap(), setup.sources.iter().flat_map(|source| &source.findings));
    assert!(findings.clone().all(|finding| finding.certainty == Certainty::Understood), "{text}");
    assert_eq!((commitments(&file), file.warnings()), (vec![6, 2], &[][..]), "{text}");
    let problem = file.problem();
    assert_eq!((problem.calendar().days.len(), problem.events.len(), problem.seats()), (10, 2, 3));
    assert_eq!(problem.students[0].name.as_deref(), Some("Ana B"));
    assert!(text.contains("file = \"../classes.csv\"") && text.contains("[[events]] # PLACEHOLDER"));
}

#[test]
fn the_cells_tell_where_the_headings_do_not() {
    let students = "Opiskelija;Nimi;Kurssi;Ryhmä\n1001;Ana B;BIO1;A\n1002;Ivo C;BIO1;B\n1002;Ivo C;CHE2;\n";
    let classes = "Aihe;Kurssi;Ryhmä;Päivä;Alkaa;Päättyy;Viikot\nCells;BIO1;A;Mon;9:15;11:00;1-3\nCells;BIO1;B;Tue;12:15;14:00;2\nSalts;CHE2;;Wed;8:15;10:00;1, 3\n";
    let (_, file, text) = set_up(&[("a.csv", students), ("b.csv", classes)], None);
    assert_eq!(commitments(&file.unwrap()), [3, 3], "{text}");
    assert!(text.contains("# GUESSED: Which column has the students? `Opiskelija` (`1001`, `1002`)"), "{text}");
}

#[test]
fn a_doubt_is_asked_about_or_else_marked() {
    let files = [STUDENTS, ("answers.csv", "Id,Mon 9-11,Tue 9-11\n1001,x,\n")];
    let (guessed, _, text) = set_up(&files, None);
    assert!(
        guessed.sources[1].table == Some("free") && text.contains("# GUESSED: What are the times of `Mon 9-11`"),
        "{text}"
    );
    let (answered, file, text) = set_up(&files, Some(1));
    assert!(answered.sources[1].table == Some("busy") && !text.contains("# GUESSED"), "{text}");
    assert_eq!(commitments(&file.unwrap()), [1, 0]);
}

#[test]
fn a_file_that_is_not_understood_is_left_for_the_user() {
    let (setup, file, text) =
        set_up(&[STUDENTS, ("notes.csv", "What,Why\nBuy more,It ran out\nCall back,No answer\n")], None);
    assert_eq!(setup.sources[1].findings[0].certainty, Certainty::Open);
    assert!(
        text.contains("# TO DO: Which column has the students?") && text.contains("# file = \"../notes.csv\""),
        "{text}"
    );
    assert_eq!(file.unwrap().problem().seats(), 3);
}

#[test]
fn lists_of_one_course_each_become_a_pattern() {
    let list = "Student,ID,SIS User ID,Section,Quiz\n Points Possible,,,,10\n\"B, Ana\",1,1001,A and Honours,7\n\"Student, Test\",2,,A,\n";
    let (_, file, text) = set_up(&[("BIO 1.csv", list), ("CHE 2.csv", list)], None);
    assert!(text.contains("file = \"../*.csv\"") && text.contains("course = \"{file}\""), "{text}");
    assert_eq!(
        file.unwrap().problem().events.iter().map(|event| (&*event.spec.id, event.students.len())).collect::<Vec<_>>(),
        [("BIO 1", 1), ("CHE 2", 1)]
    );
}

#[test]
fn a_calendar_file_gives_its_timezone() {
    let event = "BEGIN:VEVENT\nSUMMARY:CHE 2\nDTSTART;TZID=Asia/Tokyo:20300305T090000\nDURATION:PT1H\nRRULE:FREQ=WEEKLY;COUNT=3\nEND:VEVENT\n";
    let file = set_up(&[STUDENTS, ("term.ics", &format!("BEGIN:VCALENDAR\n{event}END:VCALENDAR\n"))], None).1.unwrap();
    let calendar = file.problem().calendar();
    assert_eq!(
        (calendar.timezone.as_deref(), calendar.days.len(), commitments(&file)),
        (Some("Asia/Tokyo"), 15, vec![0, 3])
    );
}

#[test]
fn neither_a_timetable_nor_unreadable_days_pass_for_another_table() {
    let timetable = ("labs.csv", "event,date,start,end,room,student\nE,2030-03-04,09:00,10:00,L1,1001\n");
    let (setup, file, text) = set_up(
        &[STUDENTS, timetable, ("b.csv", "Kurssi,Päivä,Alkaa,Päättyy\nBIO1,ma,9:15,11:00\nCHE2,ti,8:15,10:00\n")],
        None,
    );
    assert_eq!(
        setup.sources.iter().map(|source| source.table).collect::<Vec<_>>(),
        [Some("enrolments"), None, Some("lectures")]
    );
    assert!(text.contains("# TO DO: It has times") && file.unwrap().accounts().len() == 1, "{text}");
}

#[test]
fn a_list_s_course_is_guessed_from_its_name_or_from_what_is_left() {
    let lectures = ("l.csv", "course,date,start,end\nBIO 1,Mon,9:00,10:00\nCHE 2,MW,11:00,12:00\n");
    let (_, file, text) =
        set_up(&[("export.csv", "student\n1001\n"), ("chemistry.csv", "student\n1002\n"), lectures], None);
    assert_eq!((commitments(&file.unwrap()), text.matches("# GUESSED: Which course").count()), (vec![1, 2], 2));
}
