//! What a folder of calendars holds after one export, and after another on top of it.

use std::fs;

use tempfile::TempDir;

use super::lines::{unfold, value};
use super::*;
use crate::files::export::sample::{self, HOSTILE, SampleWeek};
use crate::model::{Calendar, Clock};

const NOW: Timestamp = Timestamp::constant(1_800_000_000, 0);

fn export(sample: &SampleWeek, out: &Path, now: Timestamp) -> Result<Vec<Diagnostic>, Error> {
    let (problem, timetable) = sample.solved();
    write(&Publication::new(&problem, &timetable), out, now)
}

fn exported(sample: &SampleWeek) -> TempDir {
    let out = TempDir::new().unwrap();
    export(sample, out.path(), NOW).unwrap();
    out
}

/// Every value of `property` in a calendar.
fn values(out: &TempDir, file: &str, property: &str) -> Vec<String> {
    let text = unfold(&fs::read_to_string(out.path().join(file)).unwrap());
    text.lines().filter_map(|line| value(line, property)).map(String::from).collect()
}

fn listed(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name()).collect();
    names.sort();
    names.into_iter().map(|name| name.into_string().unwrap()).collect()
}

#[test]
fn uids_are_the_same_in_every_release() {
    let out = exported(&SampleWeek::named(["E", "R", "S"]));
    assert_eq!(values(&out, "students/S.ics", "UID"), ["4443f08e-828561cfbf21164557333bda71d1f834-1@labweave"]);
}

#[test]
fn a_moved_lab_keeps_its_uid_and_gains_a_higher_sequence() {
    let mut sample = SampleWeek::named(["E", "R", "S"]);
    let (before, in_place, elsewhere) = (exported(&sample), exported(&sample), TempDir::new().unwrap());
    sample.sections[0].0 = Clock::at(16, 0);
    export(&sample, in_place.path(), NOW).unwrap();
    export(&sample, elsewhere.path(), NOW + jiff::SignedDuration::from_secs(1)).unwrap();
    for after in [in_place, elsewhere] {
        assert_eq!(values(&after, "students/S.ics", "DTSTART"), ["20270315T160000"]);
        for file in ["students/S.ics", "rooms/R.ics", "events/E.ics"] {
            assert_eq!(values(&after, file, "UID"), values(&before, file, "UID"));
            let sequence = |out| values(out, file, "SEQUENCE")[0].parse::<u32>().unwrap();
            assert!(sequence(&after) > sequence(&before));
        }
    }
}

#[test]
fn what_is_gone_is_cancelled_until_it_returns() {
    let mut sample = SampleWeek::named(["E", "R", "S"]);
    let out = exported(&sample);
    let gone = sample.sections.pop().unwrap();
    for _ in 0..2 {
        export(&sample, out.path(), NOW).unwrap();
        assert_eq!(values(&out, "students/002.ics", "STATUS"), ["CANCELLED"]);
        assert_eq!(values(&out, "events/E.ics", "STATUS"), ["CONFIRMED", "CANCELLED"]);
        assert_eq!(values(&out, "events/E.ics", "SUMMARY"), ["E", "Cancelled: E"]);
    }
    sample.sections.push(gone);
    export(&sample, out.path(), NOW).unwrap();
    assert_eq!(values(&out, "students/002.ics", "STATUS"), ["CONFIRMED"]);
}

#[test]
fn another_problem_replaces_the_calendars_and_spares_other_files() {
    let out = exported(&SampleWeek::named(["E", "R", "S"]));
    let students = out.path().join("students");
    fs::copy(students.join("S.ics"), students.join("kept.ics")).unwrap();
    fs::write(students.join("mine.ics"), "BEGIN:VCALENDAR").unwrap();
    export(&SampleWeek::named(["F", "R", "T"]), out.path(), NOW).unwrap();
    assert_eq!(listed(&students), ["002.ics", "T.ics", "kept.ics", "mine.ics"]);
    assert_eq!(values(&out, "students/002.ics", "SUMMARY"), ["F"]);
}

#[test]
fn a_calendar_whose_file_name_changes_is_not_cancelled() {
    let mut sample = SampleWeek::named(["E", "R", "S"]);
    let out = exported(&sample);
    sample.tables.enrolments[1].student = "s".into();
    export(&sample, out.path(), NOW).unwrap();
    assert!(!out.path().join("students/S.ics").exists());
    let renamed = format!("students/S~{}.ics", short_digest("S"));
    assert_eq!(values(&out, &renamed, "STATUS"), ["CONFIRMED"]);
}

#[test]
fn names_become_neither_properties_nor_paths() {
    for name in HOSTILE {
        let out = exported(&SampleWeek::named([name; 3]));
        assert_eq!(listed(out.path()), ["events", "rooms", "students"]);
        let [file] = &listed(&out.path().join("rooms"))[..] else { panic!("{name}") };
        assert_eq!(values(&out, &format!("rooms/{file}"), "END"), ["VEVENT", "VEVENT", "VCALENDAR"]);
    }
}

#[test]
fn an_unknown_zone_or_a_file_in_the_way_is_an_error() {
    let (mut sample, out) = (SampleWeek::named(["E", "R", "S"]), TempDir::new().unwrap());
    let file = out.path().join("week.ics");
    fs::write(&file, "").unwrap();
    assert!(export(&sample, &file, NOW).unwrap_err().to_string().ends_with("name a folder"));
    sample.spec.calendar.timezone = Some("Europe/Atlantis".into());
    assert!(export(&sample, out.path(), NOW).unwrap_err().to_string().contains("Europe/Atlantis"));
    assert_eq!(listed(out.path()), ["week.ics"]);
}

#[test]
fn a_series_has_every_meeting_at_its_hour_across_a_change_of_the_clocks() {
    let ((problem, timetable), out) = (sample::term(), TempDir::new().unwrap());
    assert_eq!(write(&Publication::new(&problem, &timetable), out.path(), NOW), Ok(Vec::new()));
    assert_eq!(values(&out, "teachers/ben.ics", "DTSTART"), ["20270323T090000Z", "20270406T080000Z"]);
    assert_eq!(listed(&out.path().join("teachers")), ["ada.ics", "ben.ics"]);
    assert_eq!(values(&out, "students/001.ics", "SUMMARY"), ["Chemistry", "Lenses", "Chemistry", "Lasers"]);
    assert_eq!(BTreeSet::from_iter(values(&out, "events/CHEM.ics", "UID")).len(), 4);
    let description = "CHEM · section 1 · Ada Novak · 2 students · Spring labs";
    assert_eq!(values(&out, "students/001.ics", "DESCRIPTION")[0], description);
}

#[test]
fn no_zone_no_name_and_a_folder_of_other_dates_each_get_a_warning() {
    let (mut sample, out) = (SampleWeek::named(["E", "R", "S"]), TempDir::new().unwrap());
    let mut warnings = |edit: &dyn Fn(&mut SampleWeek)| {
        edit(&mut sample);
        Vec::from_iter(export(&sample, out.path(), NOW).unwrap().into_iter().map(|warning| warning.message)).concat()
    };
    assert!(warnings(&|_| ()).contains("no `timezone`"));
    // In this zone the first lab starts on the day before, by UTC.
    let zone = Some("Pacific/Kiritimati".to_owned());
    assert_eq!(warnings(&|sample| sample.spec.calendar.timezone.clone_from(&zone)), "");
    assert_eq!(warnings(&|sample| sample.sections.truncate(1)), "");
    assert!(warnings(&|sample| sample.spec.name.clear()).ends_with("any other timetable without one"));
    let next_week = Calendar { timezone: zone, ..Calendar::of_days(vec![jiff::civil::date(2027, 3, 22)]) };
    assert!(warnings(&|sample| sample.spec.calendar = next_week.clone()).contains("other dates, 2027-03-15 to"));
}
