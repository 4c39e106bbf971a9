//! Makes new cases by changing a case.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, absolute};

use toml::{Table, Value, toml};

use crate::Result;
use crate::case::Case;
use crate::lab::Lab;
use crate::process::succeed;

const UNUSED_ROOMS: usize = 60;
const DAMAGED_PAIRS: usize = 3;
/// An event loses a day only if its sections then fill at most this share of its rooms' time.
const FULLEST_SHARE: f64 = 0.6;
const MINUTES_OPEN: i64 = 12 * 60;

/// A way to derive a case from another.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    None,
    /// A university so many times the size.
    Scaled(u32),
    UnusedRooms,
    /// Every event needs an asset that never runs out.
    AmpleAsset,
    HalfHourQuanta,
    /// The largest event may have two sections.
    TwoSections,
    /// The smallest event is twice as long.
    DoubleLength,
    /// Starts `--from` a solution in which some events have swapped their times.
    Damaged,
    /// Every room is closed for one hour of the week.
    ClosedHour,
    /// Each event may have a tenth fewer sections, if those can seat its students.
    FewerSections,
    /// Each event with three rooms or more loses its smallest.
    FewerRooms,
    /// Each event loses its last day, if the others leave it ample time.
    FewerDays,
    NoPreferences,
    /// Weighs `staff_idle` and `setup`.
    StaffComfort,
    /// Every section meets in each of so many weeks.
    Weekly(u32),
}

impl Change {
    /// What the case called `original` is called after this change.
    pub fn name_of(self, original: &str) -> String {
        let ending = match self {
            Self::None | Self::Scaled(1) => return original.to_owned(),
            Self::Scaled(times) => &format!("x{times}"),
            Self::UnusedRooms => "unused-rooms",
            Self::AmpleAsset => "ample-asset",
            Self::HalfHourQuanta => "half-hour-quanta",
            Self::TwoSections => "two-sections",
            Self::DoubleLength => "double-length",
            Self::Damaged => "damaged",
            Self::ClosedHour => "closed-hour",
            Self::FewerSections => "fewer-sections",
            Self::FewerRooms => "fewer-rooms",
            Self::FewerDays => "fewer-days",
            Self::NoPreferences => "no-preferences",
            Self::StaffComfort => "staff-comfort",
            Self::Weekly(weeks) => &format!("weeks-{weeks}"),
        };
        format!("{original}-{ending}")
    }

    /// Writes the changed `case` into a folder of its own.
    pub fn apply(self, lab: &Lab, case: &Case) -> Result<Case> {
        if matches!(self, Self::None | Self::Scaled(1)) {
            return Ok(case.clone());
        }
        let folder = lab.case_folder(&self.name_of(&case.name))?;
        let mut derived = Case::at(&case.name, folder.join("problem.toml"));
        if let Self::Scaled(times) = self {
            succeed(lab.tool("scale.py")?.arg(&case.problem).arg(times.to_string()).arg(&folder))?;
            return Ok(derived);
        }
        let mut problem: Table = fs::read_to_string(&case.problem)?.parse()?;
        for (_, path) in table(&mut problem, "tables").iter_mut() {
            let beside = case.problem.with_file_name(path.as_str().ok_or("a table is not given by its path")?);
            *path = absolute(beside)?.to_string_lossy().as_ref().into();
        }
        self.edit(&mut problem)?;
        fs::write(&derived.problem, toml::to_string(&problem)?)?;
        match self {
            Self::StaffComfort => derived.adopted.clone_from(&case.adopted),
            Self::Damaged => damage(lab, &derived.problem, derived.published.insert(folder.join("damaged.csv")))?,
            _ => {}
        }
        Ok(derived)
    }

    fn edit(self, problem: &mut Table) -> Result<()> {
        match self {
            Self::None | Self::Scaled(_) | Self::Damaged => {}
            Self::UnusedRooms => {
                let ids = (0..UNUSED_ROOMS).map(|number| format!("UNUSED{number}"));
                let rooms = problem.get_mut("rooms").and_then(Value::as_array_mut).ok_or("there are no rooms")?;
                rooms.extend(ids.map(|id| Value::Table(toml! { id = id workplaces = 30 })));
            }
            Self::AmpleAsset => {
                problem.extend(toml! { assets = [{ id = "ample", quantity = 10_000 }] });
                entries(problem, "events").for_each(|event| event.extend(toml! { assets = ["ample"] }));
            }
            Self::HalfHourQuanta => table(problem, "calendar").extend(toml! { quantum_minutes = 30 }),
            Self::TwoSections => {
                let (largest, _) = events_with_sizes(problem)?.max_by_key(|&(_, size)| size).ok_or("no event")?;
                largest.extend(toml! { max_sections = 2 });
            }
            Self::DoubleLength => {
                let attended = events_with_sizes(problem)?.filter(|&(_, size)| size > 0);
                let (smallest, _) = attended.min_by_key(|&(_, size)| size).ok_or("no event has students")?;
                smallest.insert("minutes".into(), (2 * integer(smallest, "minutes")).into());
            }
            Self::ClosedHour => {
                entries(problem, "rooms").for_each(|room| room.extend(toml! { unavailable = ["Wed 13:00-14:00"] }));
            }
            Self::FewerSections => events_with_sizes(problem)?.for_each(|(event, size)| take_sections(event, size)),
            Self::FewerRooms => entries(problem, "events").for_each(take_room),
            Self::FewerDays => entries(problem, "events").for_each(take_day),
            Self::NoPreferences => _ = table(problem, "tables").remove("preferences"),
            Self::StaffComfort => table(problem, "comfort").extend(toml! { staff_idle = 10 setup = 20 }),
            Self::Weekly(weeks) => {
                let from: jiff::civil::Date = problem["calendar"]["from"].as_str().unwrap_or_default().parse()?;
                let last_friday = from + jiff::Span::new().days(7 * weeks - 3);
                table(problem, "calendar").insert("to".into(), last_friday.to_string().into());
                entries(problem, "events").for_each(|it| _ = it.insert("weeks".into(), format!("1-{weeks}").into()));
            }
        }
        Ok(())
    }
}

fn table<'a>(problem: &'a mut Table, key: &str) -> &'a mut Table {
    problem.entry(key).or_insert(Table::new().into()).as_table_mut().expect("the format has a table there")
}

fn entries<'a>(problem: &'a mut Table, key: &str) -> impl Iterator<Item = &'a mut Table> + use<'a> {
    problem.get_mut(key).and_then(Value::as_array_mut).into_iter().flatten().filter_map(Value::as_table_mut)
}

fn integer(entry: &Table, key: &str) -> i64 {
    entry.get(key).and_then(Value::as_integer).unwrap_or_default()
}

/// Each event, and the length of its roster.
fn events_with_sizes(problem: &mut Table) -> Result<impl Iterator<Item = (&mut Table, i64)>> {
    let rosters = table(problem, "tables").get("rosters").and_then(Value::as_str).ok_or("there are no rosters")?;
    let mut sizes = HashMap::<String, i64>::new();
    for row in csv::Reader::from_path(rosters)?.deserialize::<HashMap<String, String>>() {
        *sizes.entry(row?.remove("event").unwrap_or_default()).or_default() += 1;
    }
    Ok(entries(problem, "events").map(move |event| {
        let size = event["id"].as_str().and_then(|id| sizes.get(id)).copied().unwrap_or_default();
        (event, size)
    }))
}

/// The seats of each of the event's rooms, the smallest first.
fn seats_by_room(event: &Table) -> Vec<(i64, String)> {
    let rooms = event.get("max_students").and_then(Value::as_table).into_iter().flatten();
    let mut seats = Vec::from_iter(rooms.filter_map(|(room, seats)| Some((seats.as_integer()?, room.clone()))));
    seats.sort();
    seats
}

fn take_sections(event: &mut Table, students: i64) {
    let (sections, seats) = (integer(event, "max_sections"), seats_by_room(event));
    let fewer = sections - (sections + 9) / 10;
    // Rooms are shared, so the event cannot count on having its largest one all the time.
    if seats.get(seats.len() / 2).is_some_and(|(median, _)| fewer * median >= students) {
        event.insert("max_sections".into(), fewer.into());
    }
}

fn take_room(event: &mut Table) {
    if let [(_, smallest), _, _, ..] = seats_by_room(event).as_slice() {
        table(event, "max_students").remove(smallest);
        let rooms = Vec::from_iter(table(event, "max_students").keys().cloned());
        event.insert("rooms".into(), rooms.into());
    }
}

fn take_day(event: &mut Table) {
    let needed = integer(event, "max_sections") * integer(event, "minutes");
    let each_day = MINUTES_OPEN * integer(event, "max_rooms");
    if let Some(days) = event.get_mut("available").and_then(Value::as_array_mut)
        && needed as f64 <= FULLEST_SHARE * (each_day * (days.len() as i64 - 1)) as f64
    {
        days.pop();
    }
}

/// Solves `problem`, swaps the times of a few pairs of events, and leaves the result at `out`.
fn damage(lab: &Lab, problem: &Path, out: &Path) -> Result<()> {
    const TIME_COLUMNS: std::ops::Range<usize> = 1..4;
    let options = ["--target=0", "--threads=1", "--time-limit=60", "--out"];
    succeed(lab.labweave("solve").arg(problem).args(options).arg(out))?;
    let solved = fs::read_to_string(out)?;
    let mut rows = Vec::from_iter(solved.lines().map(|line| Vec::from_iter(line.split(','))));
    let mut events = rows[1..].to_vec();
    events.sort();
    events.dedup_by_key(|row| row[0]);
    let chosen = Vec::from_iter(events.iter().step_by(events.len().div_ceil(2 * DAMAGED_PAIRS).max(1)));
    for pair in chosen.chunks_exact(2) {
        for row in &mut rows {
            if let Some(side) = pair.iter().position(|event| event[0] == row[0]) {
                row[TIME_COLUMNS].copy_from_slice(&pair[1 - side][TIME_COLUMNS]);
            }
        }
    }
    Ok(fs::write(out, String::from_iter(rows.iter().map(|row| row.join(",") + "\n")))?)
}
