//! The spellings of days and times.

use jiff::civil::date;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::model::Weekdays;

fn windows(text: &str) -> String {
    Window::list(text).unwrap().iter().map(Window::to_string).collect::<Vec<_>>().join(", ")
}

#[test]
fn windows_survive_a_round_trip() {
    for text in ["Mon", "2009-11-17", "08:00-10:00", "Tue 08:00-10:00", "2009-11-17 00:00-24:00"] {
        assert_eq!(text.parse::<Window>().unwrap().to_string(), text);
    }
    for text in ["", "Month", "Mon 10:00-08:00", "Mon 10:00", "2009-13-01", "MWF", "1/2/2030", "Mon 17.11.2009"] {
        assert!(text.parse::<Window>().is_err(), "{text}");
    }
}

#[test]
fn available_needs_whole_quanta_and_unavailable_only_a_touch() {
    let calendar = Calendar::of_days(vec![date(2030, 1, 7), date(2030, 1, 8)]);
    let availability = Availability {
        available: Some(vec!["Mon 08:10-10:00".parse().unwrap()]),
        unavailable: vec!["09:50-09:55".parse().unwrap()],
    };
    let open = availability.quanta(&calendar);
    assert!(open.covers(DayIndex::new(0), 1..7));
    assert_eq!(open.size(), 6);
}

#[test]
fn several_weekdays() {
    let cases: [(&str, &[&str]); 7] = [
        (
            "Mon Wed",
            &["Mon, Wed", "Mon/Wed", "MW", "MoWe", "mon & wed", "Mondays and Wednesdays", "Mon.,Weds.", "MonWed"],
        ),
        ("Mon Wed Fri", &["MWF", "M W F", "M-W-F", "M-W-F--", "M,W,F", "mwf", "M_W_F"]),
        ("Tue Thu", &["TR", "TuTh", "TTh", "TTH", "T/Th", "Tues Thurs", "-T-R---", "T R", "TT"]),
        (
            "Mon Tue Wed Thu Fri",
            &["M-F", "Mon – Fri", "Monday to Friday", "MTWRF", "MTWTF", "M T W T F", "MTuWThF", "weekdays"],
        ),
        ("Mon Tue Wed Fri", &["Mon-Wed, Fri", "M-WF"]),
        ("Mon Sat Sun", &["Sat-Mon", "MSaSu", "SuMSa"]),
        ("Thu", &["Th", "TH", "R", "thur", "Donnerstag", "ČETVRTAK"]),
    ];
    for (meant, spellings) in cases {
        for text in spellings {
            assert_eq!(weekdays::read(text).map(|days| days.to_string()).as_deref(), Some(meant), "{text}");
        }
    }
    for text in ["", "-", "TBA", "ARR", "Month", "Summer", "FM", "Mon 9", "MM", "Wet", "č"] {
        assert_eq!(weekdays::read(text), None, "{text}");
    }
}

#[test]
fn a_time_takes_am_or_pm_from_the_other_end() {
    for (text, meant) in [
        ("1:30-3PM", "13:30-15:00"),
        ("11-1 pm", "11:00-13:00"),
        ("12-2p", "12:00-14:00"),
        ("10-12pm", "10:00-12:00"),
        ("11am-1", "11:00-13:00"),
        ("9 a.m. to noon", "09:00-12:00"),
        ("9pm-12", "21:00-24:00"),
        ("13:00-3pm", "13:00-15:00"),
        ("8am-9pm", "08:00-21:00"),
        ("0900–1050", "09:00-10:50"),
        ("8:00-21:00", "08:00-21:00"),
    ] {
        assert_eq!(windows(text), meant, "{text}");
    }
}

#[test]
fn a_window_may_have_several_days() {
    assert_eq!(windows("TR | 9:15 AM - 10:20 AM"), "Tue 09:15-10:20, Thu 09:15-10:20");
    assert_eq!(
        windows("Mon, Wed 9-11; Fri 2-4pm, 18-19"),
        "Mon 09:00-11:00, Wed 09:00-11:00, Fri 14:00-16:00, Fri 18:00-19:00"
    );
    assert_eq!(windows("Mon, Jan 7, 2030 from 9 to 11"), "2030-01-07 09:00-11:00");
    assert_eq!(windows("16.11.2009. 8.00-10.00"), "2009-11-16 08:00-10:00");
    assert_eq!(windows("2030-01-07, 2030-01-09"), "2030-01-07, 2030-01-09");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_days_and_hours_read_back(
        bits in 1..128u8,
        names in select(&["M T W R F S U", "M Tu W Th F Sa Su", "Mo Tu We Th Fr Sa Su", "MON TUE WED THU FRI SAT SUN"][..]),
        between_days in select(&["", " ", ", ", "/"][..]),
        before_hours in select(&[" ", " | ", ", ", ": "][..]),
        dash in select(&["-", " – ", "—", " to "][..]),
        start in 60..1380u32,
        length in 1..720u32,
        style in 0..5,
    ) {
        let chosen = |offset: &usize| bits >> offset & 1 == 1;
        let days: Vec<&str> = names.split(' ').enumerate().filter(|(offset, _)| chosen(offset)).map(|(_, name)| name).collect();
        let days = days.join(between_days);
        // These say Tuesday and Sunday, as a rule.
        prop_assume!(!days.contains("TU") || days.contains("TUE"));
        prop_assume!(!days.ends_with("SU") || days.contains('R'));
        let (start, end) = (Clock::from_minutes(start), Clock::from_minutes(start + length));
        let twelve = |time: Clock, has_suffix: bool| {
            let (hour, minute) = (time.minutes() / 60, time.minutes() % 60);
            format!("{}:{minute:02}{}", (hour + 11) % 12 + 1, if !has_suffix { "" } else if hour % 24 < 12 { "am" } else { " PM" })
        };
        let (first, last) = match style {
            0 => (start.to_string(), end.to_string()),
            1 => (start.to_string().replace(':', ""), end.to_string().replace(':', "")),
            _ => (twelve(start, style != 2), twelve(end, style != 3)),
        };
        let weekdays: Weekdays = (0..7).filter(chosen).map(|offset| Weekday::Monday.wrapping_add(offset as i64)).collect();
        let meant = weekdays.iter().map(|day| Window { day: Some(DayPattern::Weekday(day)), hours: Some((start, end)) });
        prop_assert_eq!(Window::list(&format!("{days}{before_hours}{first}{dash}{last}")), Ok(meant.collect()));
    }

    #[test]
    fn any_text_is_refused_or_reads_back_as_it_is_written(text in "(Mon|T|h|R|2030|01|9|30|pm|to|noon|č|[-–:.,;|/ ]){0,12}") {
        for window in Window::list(&text).unwrap_or_default() {
            prop_assert_eq!(window.to_string().parse(), Ok(window));
        }
    }
}
