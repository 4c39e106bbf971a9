//! What fills each room on each day, as the workbook and the page both draw it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::publication::long_date;
use crate::model::{Calendar, CommitmentKind, DayIndex, Id, Problem, RoomIndex, Section, Slot, Timetable, words};

/// A day of the grid. The typical week comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum GridDay {
    /// A weekday of the typical week, from 0 for Monday. It shows the sections of events with `weeks`.
    Typical(i8),
    /// A day that has a one-off section. It shows every meeting on that day.
    Dated(DayIndex),
}

/// What a stretch of a room's day is used for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occupant<'a> {
    Free,
    Closed,
    Lecture {
        course: &'a Id,
    },
    /// A section, by its position in the timetable.
    Section(usize),
}

/// Consecutive quanta with one occupant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GridBlock<'a> {
    pub quanta: Range<u32>,
    pub occupant: Occupant<'a>,
}

/// A room's day, from opening to closing. In the typical week, sections that take turns in it have a row each.
#[derive(Clone, Debug)]
pub struct RoomDay<'a> {
    pub day: GridDay,
    pub room: RoomIndex,
    pub blocks: Vec<GridBlock<'a>>,
}

impl GridDay {
    fn typical(calendar: &Calendar, day: DayIndex) -> Self {
        Self::Typical(calendar.days[day].weekday().to_monday_zero_offset())
    }

    /// Whether it is a day of the typical week.
    pub fn is_typical(self) -> bool {
        matches!(self, Self::Typical(_))
    }

    /// The days of the calendar that it stands for.
    fn days(self, calendar: &Calendar) -> Vec<DayIndex> {
        match self {
            Self::Typical(_) => calendar.day_indices().filter(|&day| Self::typical(calendar, day) == self).collect(),
            Self::Dated(day) => vec![day],
        }
    }

    /// `Mondays`, or else `Monday 16 November 2009`, which is `Mon 16 Nov` in `short`.
    pub fn title(self, calendar: &Calendar, short: bool) -> String {
        let date = calendar.days[self.days(calendar)[0]];
        match self {
            Self::Typical(_) => date.strftime("%As").to_string(),
            Self::Dated(_) if short => date.strftime("%a %-d %b").to_string(),
            Self::Dated(_) => long_date(date),
        }
    }

    /// The weeks in which `section` meets on this day of the typical week. Empty on a dated day.
    pub fn weeks_of(self, calendar: &Calendar, section: &Section) -> String {
        let days = Vec::from_iter(section.days.iter().copied().filter(|&day| Self::typical(calendar, day) == self));
        if days.is_empty() { String::new() } else { words::weeks(calendar, &days) }
    }
}

/// The rows of each day and room that has a section, in that order.
pub fn rows<'a>(problem: &'a Problem, timetable: &Timetable) -> Vec<RoomDay<'a>> {
    let (calendar, sections) = (problem.calendar(), timetable.sections());
    let is_series = |section: &Section| problem.events[section.event].is_series();
    let dated = BTreeSet::from_iter(sections.iter().filter(|own| !is_series(own)).map(|own| own.place.start.day));
    let mut occupants: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (position, section) in sections.iter().enumerate() {
        for &day in section.days.iter() {
            let typical = is_series(section).then(|| GridDay::typical(calendar, day));
            for shown in typical.into_iter().chain(dated.contains(&day).then_some(GridDay::Dated(day))) {
                let Slot { day: first, quantum } = section.place.start;
                occupants.entry((shown, section.place.room)).or_default().insert((quantum, first, position));
            }
        }
    }
    let mut rows = Vec::new();
    for ((day, room), in_order) in occupants {
        let (background, mut lanes) = (before_labs(problem, day, room), Vec::<(u32, Vec<Occupant>)>::new());
        for (start, _, position) in in_order {
            let end = start + problem.events[sections[position].event].length;
            let lane = match lanes.iter().position(|&(taken_until, _)| taken_until <= start) {
                Some(free) => &mut lanes[free],
                None => lanes.push_mut((0, background.clone())),
            };
            lane.0 = end;
            paint(&mut lane.1, start..end, Occupant::Section(position));
        }
        rows.extend(lanes.iter().map(|(_, cells)| RoomDay { day, room, blocks: blocks(cells) }));
    }
    rows
}

/// The stretches of the day that begin on a full hour, or at opening time. They head the grid.
pub fn hours(problem: &Problem) -> Vec<Range<u32>> {
    let calendar = problem.calendar();
    let quanta = Vec::from_iter(0..calendar.quanta_per_day());
    let hour = |quantum: &u32| calendar.clock(*quantum).minutes() / 60;
    quanta.chunk_by(|a, b| hour(a) == hour(b)).map(|run| run[0]..run[0] + run.len() as u32).collect()
}

/// The lectures and closed time that `room` has on more than half the days that `day` stands for.
fn before_labs(problem: &Problem, day: GridDay, room: RoomIndex) -> Vec<Occupant<'_>> {
    let days = Vec::from_iter(day.days(problem.calendar()).into_iter().map(|day| on_day(problem, day, room)));
    let usual = |quantum: usize| {
        let all = days.iter().map(|cells| cells[quantum]);
        all.clone().find(|&one| 2 * all.clone().filter(|&other| other == one).count() > days.len())
    };
    (0..days[0].len()).map(|quantum| usual(quantum).unwrap_or(Occupant::Free)).collect()
}

fn on_day(problem: &Problem, day: DayIndex, room: RoomIndex) -> Vec<Occupant<'_>> {
    let (calendar, room) = (problem.calendar(), &problem.rooms[room]);
    let state = |quantum| if room.open.contains(Slot { day, quantum }) { Occupant::Free } else { Occupant::Closed };
    let mut cells: Vec<_> = (0..calendar.quanta_per_day()).map(state).collect();
    for lecture in room.lectures.iter().map(|&position| &problem.commitments[position as usize]) {
        if let CommitmentKind::Lecture { course } = &lecture.kind
            && lecture.day == day
        {
            paint(&mut cells, calendar.touched(lecture.start, lecture.end), Occupant::Lecture { course });
        }
    }
    cells
}

fn paint<'a>(cells: &mut [Occupant<'a>], quanta: Range<u32>, occupant: Occupant<'a>) {
    cells.iter_mut().skip(quanta.start as usize).take(quanta.len()).for_each(|cell| *cell = occupant);
}

fn blocks<'a>(cells: &[Occupant<'a>]) -> Vec<GridBlock<'a>> {
    let mut end = 0;
    let block = |run: &[Occupant<'a>]| {
        let start = end;
        end += run.len() as u32;
        GridBlock { quanta: start..end, occupant: run[0] }
    };
    cells.chunk_by(|a, b| a == b).map(block).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::export::sample::{self, SampleWeek};

    #[test]
    fn a_row_shows_closed_time_lectures_and_sections_side_by_side() {
        let (problem, timetable) = SampleWeek::named(["E", "R", "S"]).solved();
        let course = Id::from("course");
        let expected = [
            (0..4, Occupant::Free),
            (4..10, Occupant::Section(0)),
            (10..16, Occupant::Free),
            (16..24, Occupant::Lecture { course: &course }),
            (24..30, Occupant::Section(1)),
            (30..44, Occupant::Free),
            (44..48, Occupant::Closed),
        ];
        let expected = expected.map(|(quanta, occupant)| GridBlock { quanta, occupant });
        assert_eq!(rows(&problem, &timetable)[0].blocks, expected);
    }

    #[test]
    fn alternate_weeks_have_a_row_each_and_a_closure_on_one_date_is_not_typical() {
        let (problem, timetable) = sample::term();
        let rows = rows(&problem, &timetable);
        let typical = rows.iter().filter(|row| row.day.is_typical());
        let occupants = typical.map(|row| row.blocks.iter().map(|block| block.occupant).collect::<Vec<_>>());
        let lane = |position| vec![Occupant::Free, Occupant::Section(position), Occupant::Free, Occupant::Closed];
        assert_eq!(Vec::from_iter(occupants), [lane(0), lane(1)]);
        assert_eq!(rows[1].day.weeks_of(problem.calendar(), &timetable.sections()[1]), "weeks 2,4");
    }

    #[test]
    fn the_first_hour_is_short_when_the_day_opens_within_it() {
        let mut sample = SampleWeek::named(["E", "R", "S"]);
        sample.spec.calendar.opens = "08:30".parse().unwrap();
        assert_eq!(hours(&sample.solved().0)[..2], [0..2, 2..6]);
    }
}
