//! A made-up fortnight whose tables come from tests, as other systems export them.

use super::folder::Folder;
use crate::files::ProblemFile;
use crate::model::{Agenda, Problem};

const RULES: &str = r#"
[calendar]
from = 2030-03-04
to = 2030-03-15
quantum_minutes = 5
timezone = "America/Chicago"

[[rooms]]
id = "L1"
workplaces = 9

[[teachers]]
id = "ada"

[[events]]
id = "E"
course = "BIO 1"
minutes = 60
rooms = ["L1"]
teachers = ["ada"]
"#;

/// Students 1 and 2 are in the groups A and B of `BIO 1`, and student 2 also takes `CHE 2`.
pub const ENROLMENTS: &str = "student,course,group\n1,BIO 1,A\n2,BIO 1,B\n2,CHE 2,\n";

/// The fortnight with the `settings` for `table`, which is `text` in `export.csv`.
pub fn with_export(table: &str, settings: &str, text: impl AsRef<[u8]>) -> Folder {
    let enrolments = if table == "enrolments" { "" } else { "enrolments = 'enrolments.csv'" };
    let folder = Folder::with_problem(&format!(
        "{RULES}[tables]\n{enrolments}\n[tables.{table}]\nfile = 'export.csv'\n{settings}\n"
    ));
    folder.write("enrolments.csv", ENROLMENTS).write("export.csv", text);
    folder
}

/// When `student` is busy, each time as the day of March and its hours: `4 09:00-10:00`.
pub fn busy_times(file: &ProblemFile, student: &str) -> String {
    let problem = file.problem();
    times_in(problem, &problem.students[problem.student_named(student).unwrap()].agenda)
}

/// The same for any agenda.
pub fn times_in(problem: &Problem, agenda: &Agenda) -> String {
    let all = agenda.commitments.iter().map(|&position| &problem.commitments[position as usize]);
    let mut times: Vec<_> = all.map(|own| (problem.calendar().days[own.day].day(), own.start, own.end)).collect();
    times.sort_unstable();
    times.dedup();
    times.iter().map(|(day, start, end)| format!("{day} {start}-{end}")).collect::<Vec<_>>().join(", ")
}

/// Asserts that one of the warnings of `file` has each of `parts`, and gives whether it is an omission.
#[track_caller]
pub fn warning_with(file: &ProblemFile, parts: &[&str]) -> bool {
    let found = file.warnings().iter().find(|warning| parts.iter().all(|part| warning.to_string().contains(part)));
    found.unwrap_or_else(|| panic!("wanted {parts:?} in {:#?}", file.warnings())).is_omission
}
