//! Writes the made-up cases, which are the same on every run.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};

use crate::Result;
use crate::lab::Lab;

/// What a suite gives as its folder to have these cases.
pub const FOLDER: &str = "made-up";

const WEEKDAYS: [&str; 5] = ["Mon", "Tue", "Wed", "Thu", "Fri"];

/// Writes each case, and gives the paths of the problem files.
pub fn write_all(lab: &Lab) -> Result<Vec<PathBuf>> {
    Ok(vec![rotation(&lab.case_folder("rotation")?)?, faculty(&lab.case_folder("faculty")?)?])
}

/// 240 students do each of 6 experiments once, one a week, for 6 weeks. Every seat is needed.
///
/// Each experiment has a room of 10 seats, free on four afternoons a week. Each student is busy on one of those.
fn rotation(folder: &Path) -> Result<PathBuf> {
    let mut problem = String::from(
        "format = 1\nname = 'A made-up rotation'\n\
         calendar = { from = '2030-01-07', to = '2030-02-15', weekdays = ['Mon', 'Tue', 'Wed', 'Thu'] }\n\
         tables = { enrolments = 'enrolments.csv', lectures = 'lectures.csv' }\n\
         limits = [{ per = 'week', max_meetings = 1 }]\n",
    );
    for number in 1..=6 {
        writeln!(problem, "\n[[rooms]]\nid = 'R{number}'\nworkplaces = 10")?;
        writeln!(problem, "\n[[events]]\nid = 'EXP-{number}'\ncourse = 'PHYS'\nminutes = 180\nrooms = ['R{number}']")?;
        writeln!(problem, "available = ['14:00-17:00']\nmax_sections = 24")?;
    }
    let enrolments = (0..240).map(|student| format!("s{student},PHYS,{}\n", student % 4));
    let lectures = (0..4).map(|group| format!("PHYS,{group},{},14:00,16:00\n", WEEKDAYS[group]));
    write(folder, &problem, &String::from_iter(enrolments), &String::from_iter(lectures))
}

/// One crowded week: 1,500 students take 4 of 20 courses, each with two lectures a week and a lab.
fn faculty(folder: &Path) -> Result<PathBuf> {
    const COURSES: usize = 20;
    const ROOMS: usize = 12;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut problem = String::from(
        "format = 1\nname = 'A made-up faculty'\ncalendar = { from = '2030-01-07', to = '2030-01-11' }\n\
         tables = { enrolments = 'enrolments.csv', lectures = 'lectures.csv' }\n",
    );
    for room in 0..ROOMS {
        writeln!(problem, "\n[[rooms]]\nid = 'R{room}'\nworkplaces = {}", 20 + 4 * (room % 4))?;
    }
    let (mut enrolments, mut lectures) = (String::new(), String::new());
    for course in 0..COURSES {
        let rooms = Vec::from_iter(sample(&mut random, ROOMS, 3).iter().map(|room| format!("R{room}")));
        let minutes = [90, 120, 180][course % 3];
        writeln!(problem, "\n[[events]]\nid = 'LAB-{course}'\ncourse = 'C{course}'")?;
        writeln!(problem, "minutes = {minutes}\nrooms = {rooms:?}")?;
        for day in sample(&mut random, WEEKDAYS.len(), 2) {
            let hour = random.random_range(8..17);
            writeln!(lectures, "C{course},,{},{hour}:00,{}:00", WEEKDAYS[day], hour + 2)?;
        }
    }
    for student in 0..1500 {
        sample(&mut random, COURSES, 4).iter().try_for_each(|course| writeln!(enrolments, "s{student},C{course},"))?;
    }
    write(folder, &problem, &enrolments, &lectures)
}

fn write(folder: &Path, problem: &str, enrolments: &str, lectures: &str) -> Result<PathBuf> {
    fs::write(folder.join("enrolments.csv"), format!("student,course,group\n{enrolments}"))?;
    fs::write(folder.join("lectures.csv"), format!("course,group,date,start,end\n{lectures}"))?;
    fs::write(folder.join("problem.toml"), problem)?;
    Ok(folder.join("problem.toml"))
}
