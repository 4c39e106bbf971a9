//! iCalendar files as tables. The clocks of Chicago go forward on 10 March 2030, between the two weeks.

use proptest::prelude::*;

use super::exports::{busy_times, with_export};
use super::folder::Folder;
use super::mangled::seeded;
use crate::files::table::LeftOut;

const OUTLOOK_ZONE: &str = "BEGIN:VTIMEZONE\nTZID:(UTC-06:00) Central Time\n\
    BEGIN:STANDARD\nDTSTART:16010101T020000\nTZOFFSETFROM:-0500\nTZOFFSETTO:-0600\nRRULE:FREQ=YEARLY;BYDAY=1SU;BYMONTH=11\nEND:STANDARD\n\
    BEGIN:DAYLIGHT\nDTSTART:16010101T020000\nTZOFFSETFROM:-0600\nTZOFFSETTO:-0500\nRRULE:FREQ=YEARLY;BYDAY=2SU;BYMONTH=3\nEND:DAYLIGHT\n\
    END:VTIMEZONE\n";

/// A calendar of `BIO 1`. The lines of each event are parted by `/ `, and all events are of one series.
pub fn calendar(events: &[&str]) -> String {
    let event = |lines: &&str| {
        format!(
            "BEGIN:VEVENT\nUID:1\nSUMMARY:BI\n O 1\n{}\nBEGIN:VALARM\nDURATION:PT5M\nEND:VALARM\nEND:VEVENT\n",
            lines.replace("/ ", "\n")
        )
    };
    format!("BEGIN:VCALENDAR\n{OUTLOOK_ZONE}{}END:VCALENDAR\n", events.iter().map(event).collect::<String>())
        .replace('\n', "\r\n")
}

fn lectures(events: &[&str]) -> Folder {
    with_export("lectures", "columns = { course = 'SUMMARY', room = 'LOCATION' }", calendar(events))
}

#[track_caller]
fn times(events: &[&str]) -> String {
    busy_times(&lectures(events).load(), "1")
}

#[test]
fn a_series_follows_the_clocks_of_its_own_zone() {
    for start in [
        ":20300225T090000",
        ";TZID=America/Chicago:20300225T090000",
        ";TZID=\"(UTC-06:00) Central Time\":20300225T090000",
        ";TZID=/x.org/2005/America/New_York:20300225T100000",
    ] {
        assert_eq!(
            times(&[&format!("DTSTART{start}/ DURATION:PT1H/ RRULE:FREQ=WEEKLY")]),
            "4 09:00-10:00, 11 09:00-10:00",
            "{start}"
        );
    }
    assert_eq!(
        times(&["DTSTART:20300304T150000Z/ DTEND:20300304T160000Z/ RRULE:FREQ=WEEKLY"]),
        "4 09:00-10:00, 11 10:00-11:00"
    );
}

#[test]
fn a_series_ends_by_count_or_by_date() {
    let series = |end: &str| {
        times(&[&format!(
            "DTSTART;TZID=America/Chicago:20300304T090000/ DURATION:PT1H/ RRULE:FREQ=WEEKLY;BYDAY=MO,TH;{end}"
        )])
    };
    for end in ["COUNT=3", "UNTIL=20300311", "UNTIL=20300311T140000Z", "UNTIL=20300314T135959Z"] {
        assert_eq!(series(end), "4 09:00-10:00, 7 09:00-10:00, 11 09:00-10:00", "{end}");
    }
}

#[test]
fn occurrences_are_added_removed_moved_and_cancelled() {
    let folder = lectures(&[
        "DTSTART;TZID=America/Chicago:20300304T090000/ DTEND;TZID=America/Chicago:20300304T100000/ RRULE:FREQ=DAILY;COUNT=5/ \
         EXDATE:20300305T150000Z/ EXDATE;VALUE=DATE:20300306/ RDATE:20300312T160000Z,20300313T160000Z/PT2H",
        "RECURRENCE-ID;TZID=America/Chicago:20300307T090000/ DTSTART:20300314T130000/ DTEND:20300314T133000/ LOCATION:Hall\\, L1",
        "RECURRENCE-ID:20300308T150000Z/ DTSTART:20300308T090000/ STATUS:CANCELLED",
        "DTSTART;VALUE=DATE:20300311/ TRANSP:TRANSPARENT",
        "DTSTART;VALUE=DATE:20300315",
    ]);
    let file = folder.load();
    assert_eq!(busy_times(&file, "1"), "4 09:00-10:00, 12 11:00-12:00, 13 11:00-13:00, 14 13:00-13:30, 15 00:00-24:00");
    assert_eq!(file.accounts()[1].left_out, [(LeftOut::Cancelled, 1), (LeftOut::Transparent, 1)].into());
    assert_eq!((file.problem().rooms[0].lectures.len(), file.warnings()), (1, &[][..]));
}

#[test]
fn a_fold_may_cut_a_character() {
    let text = calendar(&["DTSTART:20300304T090000/ DURATION:PT1H/ LOCATION:č"]);
    let (head, tail) = text.as_bytes().split_at(text.find('č').unwrap() + 1);
    let file = lectures(&[]).write("export.csv", [head, b"\r\n ", tail].concat()).load();
    assert_eq!(file.problem().tables.lectures[0].room.as_deref(), Some("č"));
}

#[test]
fn what_cannot_be_worked_out_is_refused_with_its_line() {
    let zoned = lectures(&["DTSTART:20300304T150000Z"]);
    zoned
        .edit("problem.toml", "timezone =", "#")
        .assert_refused(&["export.csv:21: the time has a zone", "set `timezone`"]);
    for (lines, complaint) in [
        ("DTSTART;TZID=Mars:20300304T090000", "`Mars` is unknown"),
        ("DTSTART:20300304T090000/ DTEND:20300304T080000", "no length"),
        ("DTSTART:20300304T090000/ RRULE:FREQ=SECONDLY", "the limit of 24 times a day"),
        ("DTSTART:20300304T090000/ RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30", "never come"),
        ("DTSTART:20300304T090000/ RRULE:FREQ=OFTEN", "cannot be read"),
        ("DTSTART:18000304T090000/ RRULE:FREQ=HOURLY", "the limit of 1,000,000 times"),
    ] {
        lectures(&[lines]).assert_refused(&["export.csv:2", complaint]);
    }
    lectures(&[]).edit("export.csv", "END:VCALENDAR", "").assert_refused(&["the file ends inside"]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_weekly_rule_gives_the_days_that_counting_does(bits in 0..16u8, weeks_before in 0..6i32, interval in 1..4i32, count in 1..20usize) {
        // Each has Mondays, and begins on one.
        let has = |offset: i32| offset == 0 || bits >> (offset - 1) & 1 == 1;
        let days: Vec<_> = (0..5).filter(|&offset| has(offset)).map(|offset| ["MO", "TU", "WE", "TH", "FR"][offset as usize]).collect();
        let first = jiff::civil::date(2030, 3, 4) - jiff::Span::new().weeks(weeks_before);
        let all = (0..200).filter(|day| has(day % 7) && day / 7 % interval == 0).take(count).map(|day| day + 4 - 7 * weeks_before);
        let meant: Vec<_> = all.filter(|day| (4..16).contains(day)).map(|day| format!("{day} 09:00-10:00")).collect();
        let rule = format!("RRULE:FREQ=WEEKLY;INTERVAL={interval};COUNT={count};BYDAY={}", days.join(","));
        prop_assert_eq!(times(&[&format!("DTSTART;TZID=America/Chicago:{}T090000/ DURATION:PT1H/ {rule}", first.strftime("%Y%m%d"))]), meant.join(", "));
    }
}
